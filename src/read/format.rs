//! The input formats.

use strum::{IntoStaticStr, VariantArray};

/// A format that proofs can be read from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum Format {
    /// This crate's own `.nd`.
    Nd,
    /// A Metamath database.
    Metamath,
    /// Condensed-detachment proofs laid out as in Metamath's `pmproofs.txt`.
    Pmproofs,
    /// A proof summary of pmGenerator.
    Summary,
    /// This crate's `.lam`: terms with named variables, whose formulas are inferred.
    Lam,
    /// The terms that Coq's `Print` shows.
    Coq,
}

impl Format {
    /// Every format.
    pub const ALL: &[Format] = Self::VARIANTS;

    /// The name on the command line: `nd`, `metamath`, `pmproofs`, `summary`, `lam` or `coq`.
    pub fn name(self) -> &'static str {
        self.into()
    }
}
