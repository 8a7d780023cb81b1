//! The output formats, and what the caller can ask of a writer.

use strum::{IntoStaticStr, VariantArray};

use super::picture::Labels;
use crate::memory::estimates::Writing;
use crate::support::Instalment;

/// A format that proofs can be written in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum Format {
    /// This crate's own `.nd`, which reads back as the same proofs.
    #[default]
    Nd,
    /// Proof trees for a terminal, or outlines where those are too wide.
    Tree,
    /// A LaTeX document with `ebproof` trees.
    Latex,
    /// The DAG, for Graphviz.
    Dot,
    /// One self-contained web page.
    Html,
    /// A Coq file that states each theorem and gives its proof term.
    Coq,
    /// Terms of the lambda calculus, with named variables, which read back with the same normal
    /// forms in that calculus.
    Lam,
    /// A Lean 4 file that states each theorem and gives its proof term.
    Lean,
}

impl Format {
    /// Every format.
    pub const ALL: &[Format] = Self::VARIANTS;

    /// The name on the command line: `nd`, `tree`, `latex`, `dot`, `html`, `coq`, `lam` or `lean`.
    pub fn name(self) -> &'static str {
        self.into()
    }

    /// What writing this format needs of memory.
    pub(crate) fn writing(self) -> Writing {
        match self {
            Format::Nd => Writing::Nd,
            Format::Lam => Writing::Lam,
            Format::Coq | Format::Lean => Writing::Terms,
            Format::Tree | Format::Latex | Format::Dot | Format::Html => Writing::Picture,
        }
    }
}

/// How to write. The default is `.nd`.
#[derive(Clone, Debug)]
pub struct Options {
    pub(super) format: Format,
    pub(super) width: usize,
    pub(super) labels: Labels,
    pub(super) namespace: Box<str>,
    pub(crate) instalment: Instalment,
}

impl Options {
    /// Writes `format`.
    pub fn new(format: Format) -> Self {
        let (labels, instalment) = (Labels::default(), Instalment::default());
        Options { format, width: 100, labels, namespace: "Short".into(), instalment }
    }

    /// The columns that a [`Format::Tree`] may take up: 100 by default.
    #[must_use]
    pub fn width(self, width: usize) -> Self {
        Options { width, ..self }
    }

    /// What pictures call the rules: by default, what the paper does.
    #[must_use]
    pub fn labels(self, labels: Labels) -> Self {
        Options { labels, ..self }
    }

    /// The namespace of the theorems in [`Format::Lean`], which keeps them apart from Lean's own:
    /// `Short` by default.
    #[must_use]
    pub fn namespace(self, namespace: &str) -> Self {
        Options { namespace: namespace.into(), ..self }
    }
}

impl Default for Options {
    fn default() -> Self {
        Options::new(Format::default())
    }
}
