//! Why proofs could not be written.

use std::io;

use crate::support::{Stop, visible};

/// Why proofs could not be written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The destination failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The store's limits stopped the work.
    #[error(transparent)]
    Stopped(#[from] Stop),
    /// A picture would be too large to look at. The text gives its size and what to do instead.
    #[error("{0}")]
    #[non_exhaustive]
    TooLarge(String),
    /// Some theorems were too much for the memory limit or for a picture. The others have been
    /// written, as a whole file.
    #[error("{} of the theorems had to be left out: {cause}", names.len())]
    #[non_exhaustive]
    LeftOut {
        /// The names of those that were left out.
        names: Vec<String>,
        /// What kept all from being written: [`Stopped`](Self::Stopped) or [`TooLarge`](Self::TooLarge).
        cause: Box<Error>,
    },
    /// Two theorems have this name, so the `.nd` or `.lam` would not read back.
    #[error("two theorems are named `{}`", visible(.0))]
    DuplicateName(String),
}
