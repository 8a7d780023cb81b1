//! Where a command's results go, and in which format.

use std::io::{self, IsTerminal};
use std::path::Path;

use cutfree::write::{Format, Options};

use crate::args::{InputFlags, OutputFlags};
use crate::compress;
use crate::output::Output;
use crate::report::{Exit, Failure};
use crate::session::Session;

impl InputFlags {
    /// The output, for a result that may not replace this input.
    pub(super) fn other_output(&self, session: &Session) -> Result<Output, Failure> {
        Output::apart_from(&self.file, session.flags.output.as_deref())
    }

    /// The output of a plot of this input.
    pub(super) fn plot_output(
        &self,
        session: &Session,
        plot: Option<&Path>,
    ) -> Result<Option<Output>, Failure> {
        if let Some(path) = plot {
            Output::refuse_input(&self.file, path)?;
        }
        plot_output(session, plot)
    }
}

/// The output of a plot, which the rows must not then replace.
pub(super) fn plot_output(
    session: &Session,
    plot: Option<&Path>,
) -> Result<Option<Output>, Failure> {
    let Some(plot) = plot else { return Ok(None) };
    if compress::extension(plot).is_some_and(|extension| !extension.eq_ignore_ascii_case("svg")) {
        return Err(Failure::Message(Exit::Usage, "--plot writes SVG; name its file so".into()));
    }
    let rows = session.flags.output.as_deref().unwrap_or(Path::new("-"));
    if plot != Path::new("/dev/null")
        && std::path::absolute(plot).ok() == std::path::absolute(rows).ok()
    {
        let message = "--plot and the rows have the same destination; give them another with -o";
        return Err(Failure::Message(Exit::Usage, message.into()));
    }
    Output::open(Some(plot)).map(Some)
}

impl OutputFlags {
    /// The format of proofs that `--to` or the output's name asks for.
    pub(super) fn format(&self, session: &Session) -> Option<Format> {
        let extension = || compress::extension(session.flags.output.as_ref()?);
        self.to.or_else(|| Format::from_extension(extension()?))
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
