//! The result of a reader.

use std::path::PathBuf;

use super::Error;

/// What a reader makes of a source: its theorems or its library, and what else it has found.
pub(super) type Parsed<T> = (T, Findings);

/// What a reader has to report of a source, beside its theorems. [`Input`](super::Input) explains
/// the other fields.
#[derive(Default)]
pub(crate) struct Findings {
    pub(super) errors: Vec<Error>,
    pub(super) skipped: usize,
    /// Whether a `.nd` file has a theorem that is wrong or not asked for, or a `proof` that is not
    /// cited.
    pub(crate) is_partial: bool,
    /// The other files that were read, because this one includes them.
    pub(crate) includes: Vec<PathBuf>,
    pub(super) notes: Vec<String>,
}
