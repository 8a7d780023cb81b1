//! What pictures call the rules.

use strum::{IntoStaticStr, VariantArray};

use crate::term::{Proof, Rule};

/// The names of the rules in pictures.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum Labels {
    /// Those of the paper and of `.nd`: `abs`, `app` and so on.
    #[default]
    Paper,
    /// `→I`, `→E`, `∧I`, `∧E`, `∨I`, `∨E`, `⊥E` and `RAA`, with `¬I` and `¬E` on negations.
    Textbook,
}

impl Labels {
    /// Every set of labels.
    pub const ALL: &[Labels] = Self::VARIANTS;

    /// `paper` or `textbook`.
    pub fn name(self) -> &'static str {
        self.into()
    }

    /// The name of a proof's last rule.
    pub(super) fn of(self, proof: Proof<'_>) -> &'static str {
        let is_negation = |proof: Proof<'_>| proof.conclusion().negated().is_some();
        match proof.rule() {
            rule if self == Labels::Paper => rule.name(),
            Rule::Ass => "assumption",
            Rule::Abs if is_negation(proof) => "¬I",
            Rule::Abs => "→I",
            Rule::App if is_negation(proof.premise(0)) => "¬E",
            Rule::App => "→E",
            Rule::Pair => "∧I",
            Rule::Fst | Rule::Snd => "∧E",
            Rule::Left | Rule::Right => "∨I",
            Rule::Case => "∨E",
            Rule::Emp => "⊥E",
            Rule::Raa => "RAA",
        }
    }
}
