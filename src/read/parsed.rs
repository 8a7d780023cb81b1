//! The result of a reader.

use std::path::PathBuf;

use super::Error;

/// What a reader has made of a source.
pub(super) struct Parsed<T> {
    pub(super) content: T,
    pub(super) errors: Vec<Error>,
    pub(super) skipped: usize,
    pub(super) is_whole: bool,
    pub(super) includes: Vec<PathBuf>,
}

impl<T> Parsed<T> {
    pub(super) fn map<U>(self, wrap: impl FnOnce(T) -> U) -> Parsed<U> {
        let Parsed { content, errors, skipped, is_whole, includes } = self;
        Parsed { content: wrap(content), errors, skipped, is_whole, includes }
    }
}
