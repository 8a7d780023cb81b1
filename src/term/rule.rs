//! The names of the rules.

use strum::{Display, EnumString, IntoStaticStr, VariantArray};

/// A rule of natural deduction.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, Hash, Display, EnumString, IntoStaticStr, VariantArray,
)]
#[strum(serialize_all = "lowercase")]
pub enum Rule {
    /// An assumption.
    Ass,
    /// Introduces `->`.
    Abs,
    /// Eliminates `->`.
    App,
    /// Introduces `&`.
    Pair,
    /// Eliminates `&`, for its left side.
    Fst,
    /// Eliminates `&`, for its right side.
    Snd,
    /// Introduces `|`, from its left side.
    Left,
    /// Introduces `|`, from its right side.
    Right,
    /// Eliminates `|`.
    Case,
    /// Concludes anything from `false`. NJ only.
    Emp,
    /// Reductio ad absurdum. NK only.
    Raa,
}

impl Rule {
    /// The rule's name in the paper and in `.nd` files.
    pub fn name(self) -> &'static str {
        self.into()
    }

    /// Whether this is `app`, `fst`, `snd` or `case`, whose first premise is the main one.
    #[inline]
    pub fn is_elimination(self) -> bool {
        matches!(self, Rule::App | Rule::Fst | Rule::Snd | Rule::Case)
    }

    /// Whether this is `ass`, `app`, `fst` or `snd`: a rule on which no elimination is a cut.
    #[inline]
    pub(crate) fn is_neutral(self) -> bool {
        matches!(self, Rule::Ass | Rule::App | Rule::Fst | Rule::Snd)
    }

    /// How many premises the rule has.
    pub(crate) fn arity(self) -> usize {
        match self {
            Rule::Ass => 0,
            Rule::App | Rule::Pair => 2,
            Rule::Case => 3,
            _ => 1,
        }
    }
}
