//! One run of the program: its limits, its input, and how it will end.

use std::cell::{Cell, RefCell};
use std::io;
use std::path::Path;
use std::process::ExitCode;

use cutfree::read::{self, Input};
use cutfree::reduce::Reading;
use cutfree::{Calculus, Control, Limits, Stop, Store, Theorem, resident_bytes, write};
use indicatif::{HumanBytes, HumanCount};

use crate::args::{InputFlags, SharedFlags};
use crate::guard::{Guard, Loss};
use crate::output::Output;
use crate::progress::Progress;
use crate::report::{self, Exit, Failure, counted};
use crate::{allocator, machine, signals};

/// One run of the program: the shared flags, the limits, and the exit code so far.
pub(crate) struct Session {
    pub(crate) flags: SharedFlags,
    pub(crate) control: Control,
    pub(crate) max_memory: u64,
    pub(crate) threads: usize,
    guard: Guard,
    exit: Cell<Exit>,
    /// How proofs are written if no flag says, which depends on the input.
    pub(crate) usual_format: Cell<write::Format>,
    /// What to suggest when a limit stops a theorem.
    pub(crate) remedies: RefCell<Vec<&'static str>>,
    /// A note that is printed last, where it is not scrolled away.
    summary: RefCell<Option<String>>,
}

impl Session {
    pub(crate) fn start(flags: SharedFlags) -> Self {
        let max_memory = machine::memory_limit(flags.max_memory);
        let threads = machine::threads(flags.jobs, max_memory);
        allocator::configure(max_memory, threads);
        if let Some(heaps) = machine::spare_heaps(max_memory) {
            allocator::add_at_most(heaps);
        }
        let control = Control::default();
        signals::watch(control.clone());
        Session {
            flags,
            control,
            max_memory,
            threads,
            guard: Guard::default(),
            exit: Exit::Done.into(),
            usual_format: Cell::default(),
            remedies: RefCell::default(),
            summary: RefCell::default(),
        }
    }

    /// Refuses flags that make no sense in `calculus`.
    pub(crate) fn admit(&self, calculus: Calculus) -> Result<(), Failure> {
        if (calculus, self.flags.graft) != (Calculus::Lambda, Reading::All) {
            return Ok(());
        }
        let why = match self.flags.calculus {
            Some(_) => "it does not combine with --calculus lambda",
            None => "this input is in the lambda calculus; --calculus paper forgets its variables",
        };
        Err(Failure::Message(
            Exit::Usage,
            format!("--graft all is for the paper's calculus, and {why}"),
        ))
    }

    /// Chooses the advice for a theorem that a limit stops while it is normalized in `calculus`:
    /// the other calculus, and `--shrink` if the command has that flag.
    pub(crate) fn will_normalize(&self, calculus: Calculus, has_shrink: bool) {
        let mut remedies = self.remedies.borrow_mut();
        if calculus == Calculus::Paper {
            remedies.push("--calculus lambda often needs far less");
        }
        if has_shrink {
            remedies.push("if any normal proof will do, try --shrink");
        }
    }

    /// The limit on memory alone, for work that has to outlast a timeout or an interrupt.
    pub(crate) fn memory_limit(&self) -> Limits {
        Limits::default().memory(self.max_memory).release_with(allocator::release)
    }

    /// The limit for writing. A stopped theorem's garbage may fill the memory, and what is small
    /// must still get out, or what is known to need these `bytes`.
    pub(crate) fn writing_limit(&self, bytes: u64) -> Limits {
        allocator::release();
        let least = resident_bytes() + self.max_memory / 8;
        self.memory_limit().memory(self.max_memory.max(least).saturating_add(bytes))
    }

    /// The limits for the work on one theorem.
    pub(crate) fn limits(&self) -> Limits {
        let limits = self.memory_limit().control(self.control.clone());
        match self.flags.timeout {
            Some(time) => limits.time(time),
            None => limits,
        }
    }

    /// The options for reading, as the flags ask for them.
    fn read_options(&self, source: &InputFlags) -> read::Options {
        let mut options = read::Options::default().inline(source.inline).limits(self.limits());
        if let Some(format) = source.from {
            options = options.format(format);
        }
        if let Some(logic) = self.flags.logic {
            options = options.logic(logic);
        }
        if let Some(calculus) = self.flags.calculus {
            options = options.calculus(calculus);
        }
        for name in &source.theorem {
            options = options.theorem(name);
        }
        options
    }

    /// Opens what `-o` names, for a result that may not replace the input.
    pub(crate) fn output(&self) -> Result<Output, Failure> {
        self.output_at(Loss::OTHER_FORMAT)
    }

    /// Opens what `-o` names, for a result that would replace the input at this `loss`.
    pub(crate) fn output_at(&self, loss: Loss) -> Result<Output, Failure> {
        self.guard.open(self.flags.output.as_deref().unwrap_or(Path::new("-")), loss)
    }

    /// Writes `theorems`, and reports those that had to be left out.
    pub(crate) fn write_theorems<'s>(
        &self,
        store: &Store<'s>,
        theorems: &[Theorem<'s>],
        options: &write::Options,
        out: &mut dyn io::Write,
    ) -> Result<(), write::Error> {
        match write::theorems(store, theorems, options, out) {
            Err(write::Error::LeftOut { names, cause, .. }) => {
                let why = match *cause {
                    write::Error::Stopped(stop) => format!("writing was {}", self.describe(stop)),
                    too_large => too_large.to_string(),
                };
                self.report_left_out(Exit::Limited, &why, names.iter().map(String::as_str));
                Ok(())
            }
            result => result,
        }
    }

    pub(crate) fn report_left_out<'n>(
        &self,
        exit: Exit,
        why: &str,
        names: impl Iterator<Item = &'n str>,
    ) {
        // Printing a message takes many times its bytes.
        for names in Vec::from_iter(names).chunks(1000) {
            self.error(exit, &format!("{why}; these are left out: `{}`", names.join("`, `")));
        }
    }

    /// Opens what `--plot` names, if it was given.
    pub(crate) fn plot_output(&self, plot: Option<&Path>) -> Result<Option<Output>, Failure> {
        plot.map(|path| self.guard.open(path, Loss::OTHER_FORMAT)).transpose()
    }

    /// Reads the input, reports its errors, and runs `command` on the theorems that are right.
    pub(crate) fn read_leniently(
        &self,
        source: &InputFlags,
        command: impl FnOnce(&Input<'_, '_>) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let options = self.read_options(source);
        let progress = Progress::show("reading", None, &self.control);
        let work = |input: &Input<'_, '_>| {
            drop(progress);
            self.admit(input.store().calculus())?;
            input.errors().iter().for_each(|error| self.report(Failure::Input(error.clone())));
            input.notes().iter().for_each(|note| report::note(note));
            if matches!(input.format(), read::Format::Lam | read::Format::Coq) {
                self.usual_format.set(write::Format::Lam);
            }
            for (name, stop) in input.stopped_lemmas() {
                let why = self.describe(stop);
                report::note(&format!(
                    "lemma `{name}` was {why}, so it is inlined where it is cited"
                ));
            }
            if input.skipped() > 0 {
                let taken = counted(input.names().len() as u64, "theorem");
                let (logic, skipped) = (input.store().logic(), HumanCount(input.skipped() as u64));
                let mut summary = format!("took {taken} in {logic}, and skipped {skipped}");
                // The notes on Coq's lemmas have given each its cause.
                if input.format() != read::Format::Coq {
                    summary +=
                        &format!(" whose statement or proof lies outside propositional {logic}");
                }
                self.summary.replace(Some(summary));
            }
            self.guard.note_read(input.includes().iter().chain([&source.file]).cloned());
            command(input)
        };
        if source.file == Path::new("-") {
            read::with_stream("<stdin>", io::stdin().lock(), &options, work)
        } else {
            read::with_file(&source.file, &options, work)
        }
        .map_err(Failure::Input)?
    }

    /// Like [`read_leniently`](Self::read_leniently), but an import with nothing right, or any
    /// other file with an error, ends the command.
    pub(crate) fn read(
        &self,
        source: &InputFlags,
        command: impl FnOnce(&Input<'_, '_>) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        self.read_leniently(source, |input| {
            let is_import = !matches!(input.format(), read::Format::Nd | read::Format::Lam);
            let goes_on = is_import && !input.names().is_empty();
            if input.errors().is_empty() || goes_on { command(input) } else { Err(Failure::Silent) }
        })
    }

    pub(crate) fn report(&self, failure: Failure) {
        match failure {
            Failure::Input(error) => match error.stop() {
                Some(stop) if error.file().is_none() => {
                    self.report(Failure::Stopped(stop, "reading"))
                }
                stop => {
                    report::input_error(&error);
                    self.raise(stop.map_or(Exit::Failed, Exit::from));
                }
            },
            Failure::Message(exit, message) => self.error(exit, &message),
            Failure::Stopped(stop, doing) => {
                self.error(stop.into(), &format!("{} while {doing}", self.describe(stop)));
            }
            Failure::Silent => drop(self.summary.take()),
        }
    }

    pub(crate) fn error(&self, exit: Exit, message: &str) {
        report::error(message);
        self.raise(exit);
    }

    /// A stop in words, with its flag: `stopped by the memory limit (--max-memory is 500.00 MiB)`.
    pub(crate) fn describe(&self, stop: Stop) -> String {
        match (stop, self.flags.timeout) {
            (Stop::Memory, _) if self.flags.max_memory > Some(self.max_memory) => {
                format!("{stop} (ulimit leaves room for {})", HumanBytes(self.max_memory))
            }
            (Stop::Memory, _) => {
                format!("{stop} (--max-memory is {})", HumanBytes(self.max_memory))
            }
            (Stop::Timeout, Some(time)) => {
                format!("{stop} (--timeout is {} s)", time.as_secs_f64())
            }
            _ => stop.to_string(),
        }
    }

    fn raise(&self, exit: Exit) {
        self.exit.set(self.exit.get().max(exit));
    }

    pub(crate) fn finish(self) -> ExitCode {
        if let Some(summary) = self.summary.take() {
            report::note(&summary);
        }
        signals::die_if_signalled();
        self.exit.get().code().into()
    }
}
