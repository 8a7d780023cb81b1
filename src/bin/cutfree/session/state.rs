//! One run of the program: its flags, its limits, and how it will end.

use std::cell::{Cell, RefCell};
use std::process::ExitCode;

use cutfree::internal::Budget;
use cutfree::read::ErrorKind;
use cutfree::reduce::{Reading, Strategy};
use cutfree::{Calculus, Control, Limits, Stop, write};
use indicatif::HumanBytes;

use crate::args::{RunFlags, SharedFlags};
use crate::guard::Guard;
use crate::report::{self, Exit, Failure};
use crate::{memory, signals};

/// One run of the program: the shared flags, the limits, and the exit code so far.
pub(crate) struct Session {
    pub(crate) flags: SharedFlags,
    pub(crate) control: Control,
    pub(crate) memory: Budget,
    pub(crate) threads: usize,
    pub(super) guard: Guard,
    exit: Cell<Exit>,
    /// How proofs are written if no flag says, which depends on the input.
    pub(crate) usual_format: Cell<write::Format>,
    /// The strategy, if `--strategy` or `--without` has chosen one.
    pub(crate) strategy: Cell<Option<Strategy>>,
    /// What to suggest when a limit stops a theorem.
    pub(crate) remedies: RefCell<Vec<&'static str>>,
    /// A note that is printed last, where it is not scrolled away.
    pub(super) summary: RefCell<Option<String>>,
}

impl Session {
    pub(crate) fn start(flags: SharedFlags) -> Self {
        let (memory, threads) = memory::set_up(&flags);
        let control = Control::default();
        signals::watch(control.clone());
        Session {
            flags,
            control,
            memory,
            threads,
            guard: Guard::default(),
            exit: Exit::Done.into(),
            usual_format: Cell::default(),
            strategy: Cell::default(),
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
        Err(Failure::usage(format!("--graft all is for the paper's calculus, and {why}")))
    }

    /// Takes the strategy from the flags. `paper_only` names a flag that is given and admits no other.
    pub(crate) fn follow(&self, run: &RunFlags, paper_only: Option<&str>) -> Result<(), Failure> {
        self.strategy.set(match (run.strategy, &run.without[..]) {
            (strategy, []) => strategy,
            (None | Some(Strategy::Innermost), kinds) => {
                Some(Strategy::Without(kinds.iter().copied().collect()))
            }
            (Some(other), _) => {
                let message = format!("--without takes the strategy innermost, and not {other}");
                return Err(Failure::usage(message));
            }
        });
        match paper_only.filter(|_| self.strategy.get().unwrap_or_default() != Strategy::Paper) {
            Some(flag) => Err(Failure::usage(format!("{flag} is for the strategy paper only"))),
            None => Ok(()),
        }
    }

    /// Chooses the advice for a theorem that a limit stops while it is normalized in `calculus`:
    /// the other calculus, and `--shrink` if the command has that flag.
    pub(crate) fn will_normalize(&self, calculus: Calculus, has_shrink: bool) {
        let mut remedies = self.remedies.borrow_mut();
        remedies.clear();
        if calculus == Calculus::Paper {
            remedies.push("--calculus lambda often needs far less");
        }
        if has_shrink {
            remedies.push("if any normal proof will do, try --shrink");
        }
    }

    /// The limits for the work on one theorem.
    pub(crate) fn limits(&self) -> Limits {
        let limits = Limits::from(self.memory).control(self.control.clone());
        match self.flags.timeout {
            Some(time) => limits.time(time),
            None => limits,
        }
    }

    pub(crate) fn report(&self, failure: Failure) {
        match failure {
            Failure::Input(error) => match error.kind() {
                ErrorKind::Stopped(stop) if error.file().is_none() => {
                    self.report(Failure::Stopped(stop, "reading"))
                }
                kind => {
                    report::input_error(&error);
                    self.raise(if let ErrorKind::Stopped(it) = kind {
                        it.into()
                    } else {
                        Exit::Failed
                    });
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
            (Stop::Memory, _) if self.flags.max_memory > Some(self.memory.most()) => {
                format!("{stop} (ulimit leaves room for {})", HumanBytes(self.memory.most()))
            }
            (Stop::Memory, _) => {
                format!("{stop} (--max-memory is {})", HumanBytes(self.memory.most()))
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
