//! Why an item could not be read.

use std::ops::Range;

use super::lexer::{Lexer, Lexicon};
use crate::named::{ItemId, Origin};
use crate::read::{Error, Source};
use crate::support::Stop;

/// Why one item of a file of named terms could not be read. The others are read all the same.
pub(crate) enum Fault {
    Error(Error),
    /// It uses the name at this offset, whose own fault is known. That may be an item's.
    Inherited(Origin, Option<ItemId>),
}

impl<E: Into<Error>> From<E> for Fault {
    fn from(error: E) -> Self {
        Fault::Error(error.into())
    }
}

impl Fault {
    /// Fails if this fault is a limit's, since that ends the whole reading.
    pub(crate) fn unless_stopped(&self) -> Result<(), Stop> {
        match self {
            Fault::Error(error) => error.stop().map_or(Ok(()), Err),
            _ => Ok(()),
        }
    }
}

/// The span of the token that begins at `start`, for an error about it.
pub(crate) fn token_span<L: Lexicon>(source: &Source, start: Origin) -> Range<usize> {
    let (text, start) = (&source.text, start.0 as usize);
    // What the parser has made up at the end of a term stands on the white space after it.
    let span = Lexer::<L>::new(text, start..text.len()).span();
    if span.start == start { span } else { start..start }
}
