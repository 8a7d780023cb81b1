//! The format that a command writes proofs in.

use std::io::{self, IsTerminal};

use cutfree::internal::Compression;
use cutfree::write::{Format, Options};

use crate::args::OutputFlags;
use crate::session::Session;

impl OutputFlags {
    /// The format of proofs that `--to` or the output's name asks for.
    pub(super) fn format(&self, session: &Session) -> Option<Format> {
        let extension = || Compression::inner_extension(session.flags.output.as_ref()?);
        self.to.or_else(|| of_extension(&extension()?))
    }

    /// The format that proofs are written in.
    pub(super) fn written(&self, session: &Session) -> Format {
        self.format(session).unwrap_or(session.usual_format.get())
    }

    pub(super) fn options(&self, session: &Session) -> Options {
        let is_terminal = session.flags.output.is_none() && io::stdout().is_terminal();
        let columns = || Some(terminal_size::terminal_size().filter(|_| is_terminal)?.0.0.into());
        let options =
            Options::new(self.written(session)).labels(self.labels).namespace(&self.namespace);
        match self.width.or_else(columns) {
            Some(width) => options.width(width),
            None => options,
        }
    }
}

/// The format that files with this extension, in lower case and without its dot, are in.
fn of_extension(extension: &str) -> Option<Format> {
    match extension {
        "tex" => Some(Format::Latex),
        "gv" => Some(Format::Dot),
        "htm" => Some(Format::Html),
        "v" => Some(Format::Coq),
        other => Format::ALL.iter().copied().find(|format| format.name() == other),
    }
}
