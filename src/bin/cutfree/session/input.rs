//! Reading a command's input, and saying what is wrong with it.

use std::io;
use std::path::Path;

use cutfree::read::{self, Input};
use cutfree::{internal, write};
use indicatif::HumanCount;

use super::Session;
use crate::args::{InputFlags, ReadFlags};
use crate::progress::Progress;
use crate::report::{self, Failure, counted};

impl Session {
    /// The options for reading, as the flags ask for them.
    fn read_options(&self, source: &ReadFlags) -> read::Options {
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

    /// Reads the input, reports its errors, and runs `command` on the theorems that are right.
    pub(crate) fn read_leniently(
        &self,
        source: &InputFlags,
        command: impl FnOnce(&Input<'_, '_>) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let options = self.read_options(&source.reading);
        let progress = Progress::show("reading", None, &self.control);
        let work = |input: &Input<'_, '_>| {
            drop(progress);
            self.admit(input.store().calculus())?;
            input.errors().iter().for_each(|error| self.report(Failure::Input(error.clone())));
            input.notes().iter().for_each(|note| report::note(note));
            if matches!(input.format(), read::Format::Lam | read::Format::Coq) {
                self.usual_format.set(write::Format::Lam);
            }
            let facts = internal::facts(input);
            for (name, stop) in facts.stopped_lemmas {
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
            self.guard.note_read(facts.includes.iter().chain([&source.file]).cloned());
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
}
