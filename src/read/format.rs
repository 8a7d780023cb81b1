//! The input formats.

/// A format that proofs can be read from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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
    pub const ALL: &[Format] = &[
        Format::Nd,
        Format::Metamath,
        Format::Pmproofs,
        Format::Summary,
        Format::Lam,
        Format::Coq,
    ];

    /// The name on the command line: `nd`, `metamath`, `pmproofs`, `summary`, `lam` or `coq`.
    pub fn name(self) -> &'static str {
        match self {
            Format::Nd => "nd",
            Format::Metamath => "metamath",
            Format::Pmproofs => "pmproofs",
            Format::Summary => "summary",
            Format::Lam => "lam",
            Format::Coq => "coq",
        }
    }
}
