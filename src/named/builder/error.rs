//! What is wrong with the terms that were given to a builder.

use std::panic::Location;

use super::handles::{Term, Variable};
use crate::support::Stop;

/// Why [`finish`](super::TermBuilder::finish) gave no theorems. Its text begins with the place in
/// the caller's source code where the wrong term was made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}{message}", .location.map(|call| format!("{call}: ")).unwrap_or_default())]
pub struct Error {
    pub(super) kind: ErrorKind,
    pub(super) term: Option<Term>,
    pub(super) location: Option<&'static Location<'static>>,
    pub(super) message: String,
}

/// What kind of thing is wrong with a [term](Error::term).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The term uses this variable, and some theorem or definition has it where nothing binds that.
    OutOfScope(Variable),
    /// The term has no formula, because those of its premises do not fit its rule.
    Mismatch,
    /// The term has no formula, because one would have to contain itself, as in `\x. x x`.
    Circular,
    /// The term is a `raa`, and the store is in NJ.
    Classical,
    /// The store is for the paper's calculus, which knows an assumption only by its formula. This
    /// variable or assumption needs an index: it is used under another binder of its formula, which
    /// in NK can be the `raa` around a `case` or `emp`, or its formula has been assumed before.
    Captured,
    /// A handle was made by another builder.
    ForeignHandle,
    /// The store's limits stopped the work. No term is at fault.
    Stopped(Stop),
}

impl Error {
    /// What kind of thing is wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The term at fault, unless a limit stopped the work or a foreign definition was cited.
    pub fn term(&self) -> Option<Term> {
        self.term
    }

    /// The call in the caller's source code that made that term, or that was given a foreign handle.
    pub fn location(&self) -> Option<&'static Location<'static>> {
        self.location
    }
}

impl From<Stop> for Error {
    fn from(stop: Stop) -> Self {
        Error {
            kind: ErrorKind::Stopped(stop),
            term: None,
            location: None,
            message: stop.to_string(),
        }
    }
}
