//! Opening the files that a command's results go to, and writing theorems there.

use std::io;
use std::path::Path;

use cutfree::{Store, Theorem, write};

use super::Session;
use crate::guard::Loss;
use crate::output::Output;
use crate::report::{Exit, Failure};

impl Session {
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
}
