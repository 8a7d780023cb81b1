//! What can go wrong, how it is told on standard error, and the exit code that it leads to.

use std::io::{self, Write};

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use cutfree::internal::visible;
use cutfree::{Stop, read};

/// How a command ends, which gives its exit code. If several apply, the one that is listed later
/// wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Exit {
    Done,
    Limited,
    Failed,
    Usage,
    Interrupted,
}

impl Exit {
    pub(crate) fn code(self) -> u8 {
        match self {
            Exit::Done => 0,
            Exit::Failed => 1,
            Exit::Usage => 2,
            Exit::Limited => 3,
            Exit::Interrupted => 130,
        }
    }
}

impl From<Stop> for Exit {
    fn from(stop: Stop) -> Self {
        if stop == Stop::Interrupt { Exit::Interrupted } else { Exit::Limited }
    }
}

/// Why a command ended early, and what is still to be said about it.
pub(crate) enum Failure {
    Input(read::Error),
    Message(Exit, String),
    /// A limit ended the whole command, while it was doing this.
    Stopped(Stop, &'static str),
    /// There is nothing more to say: the errors are out, or the reader of the output has gone.
    Silent,
}

impl Failure {
    /// Wrong usage that the parser of arguments cannot see.
    pub(crate) fn usage(message: impl Into<String>) -> Self {
        Failure::Message(Exit::Usage, message.into())
    }

    /// The failure for an output called `name` that could not be written. A closed pipe is silent.
    pub(crate) fn writing(name: &str, error: &io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Failure::Silent,
            _ => Failure::Message(Exit::Failed, format!("cannot write {name}: {error}")),
        }
    }
}

pub(crate) fn error(message: &str) {
    print(Group::with_title(Level::ERROR.primary_title(visible(message))));
}

pub(crate) fn note(message: &str) {
    print(Group::with_title(Level::NOTE.primary_title(visible(message))));
}

/// Prints an error in an input: its message, and the line at fault with a caret.
pub(crate) fn input_error(error: &read::Error) {
    let (file, message) = (error.file().unwrap_or_default(), error.message());
    let group = match error.place() {
        Some(place) => {
            // The place goes in the title, since the excerpt of a long line has other columns.
            let title = format!("{file}:{}:{}: {message}", place.line(), place.column());
            let (excerpt, span) = place.excerpt();
            let snippet = Snippet::source(excerpt).line_start(place.line());
            let caret = snippet.annotation(AnnotationKind::Primary.span(span));
            Level::ERROR.primary_title(title).element(caret)
        }
        None => Group::with_title(Level::ERROR.primary_title(format!("{file}: {message}"))),
    };
    print(group.elements(error.help().map(|help| Level::HELP.message(help))));
}

fn print(group: Group<'_>) {
    let text = Renderer::styled().term_width(200).render(&[group]);
    // With standard error gone there is nobody to tell.
    let _ = crate::progress::aside(|| writeln!(anstream::stderr(), "{text}"));
}

/// A number with its noun: `1 theorem`, `1,309 theorems`.
pub(crate) fn counted(count: u64, noun: &str) -> String {
    format!("{} {noun}{}", indicatif::HumanCount(count), if count == 1 { "" } else { "s" })
}
