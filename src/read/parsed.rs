//! The result of a reader.

use std::path::PathBuf;

use super::Error;

/// What a reader has made of a source. [`Input`](super::Input) explains the other fields.
pub(crate) struct Parsed<T> {
    pub(crate) content: T,
    pub(super) errors: Vec<Error>,
    pub(super) skipped: usize,
    /// Whether no theorem of the source is wrong, skipped or not asked for. In a `.nd` file, every
    /// `proof` must also be cited.
    pub(crate) is_whole: bool,
    /// The other files that were read, because this one includes them.
    pub(crate) includes: Vec<PathBuf>,
    pub(super) notes: Vec<String>,
}

impl<T> Parsed<T> {
    /// The whole of a source with nothing wrong in it.
    pub(super) fn new(content: T) -> Self {
        Parsed {
            content,
            errors: Vec::new(),
            skipped: 0,
            is_whole: true,
            includes: Vec::new(),
            notes: Vec::new(),
        }
    }

    pub(super) fn map<U>(self, wrap: impl FnOnce(T) -> U) -> Parsed<U> {
        let Parsed { content, errors, skipped, is_whole, includes, notes } = self;
        Parsed { content: wrap(content), errors, skipped, is_whole, includes, notes }
    }
}
