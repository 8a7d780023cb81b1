//! The tokens of named terms. A dialect decides which of them it has, and how they are spelt.

use crate::read::syntax::Infix;

/// The kind of a token of `.lam` or of Coq's terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Token {
    Name,
    Quoted,
    /// A reserved word for a rule. In a formula it is a name like any other.
    Rule(Constant),
    Keyword(Keyword),
    /// `\`, `λ` or `fun`.
    Lambda,
    False,
    True,
    Not,
    Infix(Infix),
    /// `=>`
    Yields,
    /// `.1` or `.2`, after an operand.
    Projection(Constant),
    /// `^~`, between a function and its second argument.
    Flip,
    /// `[eta`, which a closing bracket ends.
    Eta,
    /// `::`
    DoubleColon,
    /// One of `( ) , : = ; . | ' @`. `:=` is `=`.
    Mark(u8),
    BadQuote,
    OpenComment,
    Stray,
    End,
}

/// A reserved word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Keyword {
    Logic,
    Formula,
    Assume,
    Def,
    Theorem,
    Let,
    In,
    Match,
    With,
    End,
    If,
    Then,
    Else,
    Return,
    As,
    Forall,
    Exists,
    Fix,
}

/// A name that stands for a rule, or for a term that is derived from the rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Constant {
    Fst,
    Snd,
    Inl,
    Inr,
    Abort,
    Raa,
    Conj,
    AndInd,
    OrInd,
    I,
    TrueInd,
    Classic,
    Reflexivity,
    Symmetry,
    Transitivity,
    /// `\x. x`
    Identity,
    /// `\x. f x`, given `f`.
    Eta,
    /// `\x. f x y`, given `f` and `y`.
    Flip,
}

impl Constant {
    /// How many proofs the rule takes.
    pub(super) fn arity(self) -> u8 {
        match self {
            Constant::I | Constant::Classic | Constant::Reflexivity | Constant::Identity => 0,
            Constant::Conj | Constant::AndInd | Constant::TrueInd => 2,
            Constant::Transitivity | Constant::Flip => 2,
            Constant::OrInd => 3,
            _ => 1,
        }
    }

    /// How many formulas come before the terms where formulas are arguments, with or without `@`.
    pub(crate) fn formulas(self, is_explicit: bool) -> u8 {
        match self {
            Constant::Abort | Constant::Raa | Constant::Classic => 1,
            // A relation comes with its domain, and with the proof that it has the property.
            Constant::Reflexivity if is_explicit => 4,
            Constant::Reflexivity => 1,
            _ if !is_explicit => 0,
            Constant::I => 0,
            Constant::TrueInd | Constant::Identity => 1,
            Constant::Symmetry => 5,
            Constant::Transitivity => 6,
            Constant::AndInd | Constant::OrInd => 3,
            _ => 2,
        }
    }
}
