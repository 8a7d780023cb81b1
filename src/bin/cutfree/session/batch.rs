//! Running a [`Batch`](cutfree::batch::Batch) for a command, with progress and messages.

use cutfree::Stop;
use cutfree::batch::{Batch, Halt, Job, JobError, Outcome};
use cutfree::read::Input;

use crate::progress::Progress;
use crate::report::{Exit, Failure, counted};
use crate::session::Session;
use crate::signals;

impl Session {
    /// A batch as the flags ask for it.
    pub(crate) fn batch(&self) -> Batch {
        let batch = Batch::default().limits(self.limits()).reading(self.flags.graft);
        batch.strategy(self.strategy.get().unwrap_or_default()).threads(self.threads)
    }

    /// Does `job` for every theorem, gives `receive` each name and outcome in order, and reports
    /// those that were stopped.
    pub(crate) fn each<'s, T: Default + Send>(
        &self,
        input: &Input<'_, 's>,
        doing: &'static str,
        job: impl Job<T>,
        receive: impl FnMut(&str, Outcome<'s, T>) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        self.each_in(&self.batch(), input, doing, job, receive)
    }

    pub(crate) fn each_in<'s, T: Default + Send>(
        &self,
        batch: &Batch,
        input: &Input<'_, 's>,
        doing: &'static str,
        job: impl Job<T>,
        mut receive: impl FnMut(&str, Outcome<'s, T>) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        signals::begin_work();
        let (names, mut waiting) = (input.names(), 0);
        let progress = Progress::show(doing, Some(names.len() as u64), &self.control);
        let received = batch.run(input, job, |outcome| {
            progress.advance();
            let (name, error) = (names[outcome.index], outcome.result.as_ref().err().cloned());
            receive(name, outcome)?;
            match error {
                Some(JobError::Stopped(Halt { stop: Stop::Interrupt, nodes: 0, .. })) => {
                    waiting += 1
                }
                Some(JobError::Stopped(halt)) => self.report_halt(name, halt),
                Some(why) => self
                    .error(Exit::Failed, &format!("theorem `{name}`: a fault of cutfree: {why}")),
                None => {}
            }
            Ok(())
        });
        if waiting > 0 {
            let message = format!("interrupted with {} not done", counted(waiting, "theorem"));
            self.error(Stop::Interrupt.into(), &message);
        }
        received
    }

    pub(crate) fn report_halt(&self, name: &str, halt: Halt) {
        let (why, nodes) = (self.describe(halt.stop), counted(halt.nodes, "node"));
        let seconds = halt.time.as_secs_f64();
        let mut message = format!("theorem `{name}`: {why} after making {nodes} in {seconds:.2} s");
        if halt.stop == Stop::Endless {
            message += "; `trace --steps K` shows its beginning, and the strategies paper and innermost always end";
        } else if halt.stop != Stop::Interrupt {
            for remedy in self.remedies.borrow().iter() {
                message += &format!("; {remedy}");
            }
        }
        self.error(halt.stop.into(), &message);
    }
}
