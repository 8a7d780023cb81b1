//! What went wrong in an input, and where.

use std::fmt;
use std::ops::Range;

use crate::support::{Stop, visible};

/// Reading goes on after an error, to report every failing theorem, until there are this many.
pub(super) const MOST_ERRORS: usize = 10_000;

/// A place in an input, with the text around it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    pub(super) line: usize,
    pub(super) column: usize,
    pub(super) excerpt: String,
    pub(super) span: Range<usize>,
}

impl Place {
    /// The line, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column in characters, counted from 1.
    pub fn column(&self) -> usize {
        self.column
    }

    /// The line, cut short if it is long and safe to print, and the bytes of it that are at fault.
    pub fn excerpt(&self) -> (&str, Range<usize>) {
        (&self.excerpt, self.span.clone())
    }
}

/// An input that is unreadable or wrong, or whose reading a limit stopped. Its text is safe to
/// print: control characters from the input are escaped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<ErrorDetails>);

/// What kind of thing is wrong with an input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file cannot be opened, decompressed or decoded as text.
    Unreadable,
    /// The text does not follow the grammar of its format.
    Syntax,
    /// The text ends too soon, or a part of it has been left out.
    Incomplete,
    /// A name is used that nothing before it defines, declares or binds.
    UnknownName,
    /// A name is defined twice.
    DuplicateName,
    /// A rule does not take its premises, a term has no formula, or an axiom is not valid.
    InvalidProof,
    /// The proof is well-formed, but does not prove what its theorem claims.
    UnprovedClaim,
    /// The proof needs NK, and is read in NJ.
    Classical,
    /// The input may be right, but is beyond propositional logic or beyond a bound of the reader.
    Unsupported,
    /// A theorem uses something that has an error of its own.
    WrongDependency,
    /// The input has no theorem, or not the one that was asked for.
    NoTheorem,
    /// There were so many errors before this that the rest are not reported.
    TooManyErrors,
    /// A limit stopped the reading.
    Stopped(Stop),
}

/// The content of an [`Error`], which is boxed to keep results small.
#[derive(Clone, Debug, PartialEq, Eq)]
struct ErrorDetails {
    kind: ErrorKind,
    message: String,
    file: Option<String>,
    place: Option<Place>,
    theorem: Option<String>,
    help: Option<String>,
}

impl Error {
    /// What kind of thing is wrong.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// What is wrong, beginning with the theorem if there is one.
    pub fn message(&self) -> String {
        match &self.0.theorem {
            Some(name) => format!("theorem {}: {}", quoted(name), self.0.message),
            None => self.0.message.clone(),
        }
    }

    /// The file at fault.
    pub fn file(&self) -> Option<&str> {
        self.0.file.as_deref()
    }

    /// Where in the file, unless it is about the whole.
    pub fn place(&self) -> Option<&Place> {
        self.0.place.as_ref()
    }

    /// The theorem that this error spoils.
    pub fn theorem(&self) -> Option<&str> {
        self.0.theorem.as_deref()
    }

    /// A suggestion.
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    /// The limit that was reached, if that is all that is wrong.
    pub(super) fn stop(&self) -> Option<Stop> {
        if let ErrorKind::Stopped(stop) = self.kind() { Some(stop) } else { None }
    }

    /// An error of [`Syntax`](ErrorKind::Syntax), until it is given [another kind](Self::of_kind).
    pub(super) fn new(file: String, place: Option<Place>, message: &str) -> Self {
        let mut error = Error::unplaced(ErrorKind::Syntax, visible(message));
        error.0.file = Some(visible(&file));
        error.0.place = place;
        error
    }

    /// An error that names no file. Its message must be safe to print.
    fn unplaced(kind: ErrorKind, message: String) -> Self {
        let details =
            ErrorDetails { kind, message, file: None, place: None, theorem: None, help: None };
        Error(Box::new(details))
    }

    /// The error of an item that uses a name whose own error is known. It is only reported for a
    /// theorem, so it has no place or message yet.
    pub(super) fn inherited() -> Self {
        Error::unplaced(ErrorKind::WrongDependency, String::new())
    }

    pub(super) fn is_inherited(&self) -> bool {
        self.kind() == ErrorKind::WrongDependency && self.file().is_none()
    }

    pub(super) fn with_help(mut self, help: impl Into<Option<String>>) -> Self {
        self.0.help = help.into().map(|help| visible(&help));
        self
    }

    pub(super) fn of_kind(mut self, kind: ErrorKind) -> Self {
        self.0.kind = kind;
        self
    }

    /// Whether a limit has stopped the reading as a whole, and not the work on one item.
    pub(super) fn ends_reading(&self) -> bool {
        self.stop() == Some(Stop::Interrupt) || self.stop().is_some() && self.file().is_none()
    }

    pub(super) fn in_theorem(mut self, name: &str) -> Self {
        self.0.theorem = Some(name.into());
        self
    }
}

impl From<Stop> for Error {
    fn from(stop: Stop) -> Self {
        Error::unplaced(ErrorKind::Stopped(stop), stop.to_string())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.file(), self.place()) {
            (Some(file), Some(at)) => write!(f, "{file}:{}:{}: ", at.line, at.column)?,
            (Some(file), None) => write!(f, "{file}: ")?,
            (None, _) => {}
        }
        f.write_str(&self.message())?;
        self.help().map_or(Ok(()), |help| write!(f, " ({help})"))
    }
}

impl std::error::Error for Error {}

/// Words longer than this are cut short in a message, and get no suggestion.
const LONGEST: usize = 80;

/// A word of the input in backquotes, cut short and made safe to print, for a message.
pub(super) fn quoted(word: &str) -> String {
    match word.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("`{}…`", visible(&word[..end])),
        None => format!("`{}`", visible(word)),
    }
}

/// A question that offers the known word which `word` is most likely a slip for.
pub(super) fn nearest<'n>(word: &str, known: impl IntoIterator<Item = &'n str>) -> Option<String> {
    if word.len() > LONGEST {
        return None;
    }
    let most = (word.chars().count() / 3).max(1);
    let close = known.into_iter().filter(|known| known.len().abs_diff(word.len()) <= 2 * most);
    // A summary's lemma `[7]` is easily asked for without its brackets.
    let bare = |known: &str| known.trim_matches(['[', ']']).to_lowercase();
    let rated = close.map(|known| (strsim::osa_distance(&bare(word), &bare(known)), known));
    let (distance, best) = rated.min()?;
    (distance <= most).then(|| format!("did you mean {}?", quoted(best)))
}
