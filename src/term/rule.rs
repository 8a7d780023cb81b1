//! The names of the rules.

use std::fmt;

/// A rule of natural deduction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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
    pub(crate) const ALL: [Rule; 11] = {
        use Rule::*;
        [Ass, Abs, App, Pair, Fst, Snd, Left, Right, Case, Emp, Raa]
    };

    /// The rule's name in the paper and in `.nd` files.
    pub fn name(self) -> &'static str {
        ["ass", "abs", "app", "pair", "fst", "snd", "left", "right", "case", "emp", "raa"]
            [self as usize]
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

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
