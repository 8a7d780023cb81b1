//! The result of a reader.

use std::path::PathBuf;

use super::Error;

/// What a reader has made of a source. [`Input`](super::Input) explains the fields.
pub(super) struct Parsed<T> {
    pub(super) content: T,
    pub(super) errors: Vec<Error>,
    pub(super) skipped: usize,
    pub(super) is_whole: bool,
    pub(super) includes: Vec<PathBuf>,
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
