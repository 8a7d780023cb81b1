//! Proofs as terms with variables: what `.lam`, Coq and Lean write. A [`Language`] tells them apart.
//!
//! A small proof is one term. In a large one, each shared subproof is a *part*: it is defined once,
//! in a scope that holds all its uses, and takes as parameters the variables that are
//! bound between there and a use. A part that several theorems use is a definition of the file.

mod assumptions;
mod bindings;
mod build;
mod file;
mod identifiers;
mod language;
mod layout;
mod needs;
mod parts;
mod print;
mod scopes;
mod truth;

use std::ops::Range;

pub(super) use assumptions::FileAssumption;
pub(super) use bindings::Bindings;
pub(super) use file::{FilePlan, Lexicon};
pub(super) use identifiers::Identifiers;
pub(super) use language::{CaseSyntax, Language, LetPolicy, PairSyntax, Syntax, TypeChecker};
pub(super) use layout::{Gap, Layout};
pub(super) use needs::Needs;
pub(super) use print::{Printer, Speller};

use super::formulas::{Spelling, depth, symbols};
use super::names::Abbreviations;
use super::variables::TextVariable;
use crate::support::{Meter, Stack, Stop};
use crate::term::{Formula, FormulaView, Precedence, Rule};

/// One token of a term, which is a sequence of these in prefix order. A token that is `stated`
/// needs a formula written with it.
#[derive(Clone, Copy)]
pub(super) enum TermToken<'s> {
    /// A rule other than `ass`, before its premises. Its variables are numbered from `binds`, the
    /// right branch of a `case` first.
    Rule { rule: Rule, conclusion: Formula<'s>, binds: u32, stated: bool },
    /// A bound variable.
    Bound(u32),
    /// An open assumption.
    Open(u32),
    /// A part, before a variable for each of its parameters.
    Cite { part: u32, stated: bool },
    /// Before the term of a part and, unless that is global, the term in which it is in scope.
    Let(u32),
}

/// A subproof that is defined once, by a `let` or a definition of the file, and then cited by name.
pub(super) struct Part<'s> {
    pub(super) conclusion: Formula<'s>,
    /// Each variable, and the index that it has among the part's open assumptions of its formula.
    pub(super) parameters: Vec<(u32, u32)>,
    pub(super) is_global: bool,
}

/// Where in an [`OutputProgram`] the tokens of one theorem are.
pub(super) struct TheoremTokens {
    /// The global parts that no earlier theorem needs.
    pub(super) definitions: Vec<Range<usize>>,
    pub(super) term: Range<usize>,
}

/// Theorems as terms with variables and shared parts, ready to be printed as `.lam`, Coq or Lean.
pub(super) struct OutputProgram<'s> {
    language: Language,
    pub(super) tokens: Stack<TermToken<'s>>,
    pub(super) variables: Stack<TextVariable<'s>>,
    /// The parts, in the order of their definitions.
    pub(super) parts: Stack<Part<'s>>,
    pub(super) assumptions: Vec<FileAssumption<'s>>,
    pub(super) items: Vec<TheoremTokens>,
}

impl<'s> OutputProgram<'s> {
    /// Whether the definition of a part gives its formulas.
    fn has_signature(&self, part: &Part<'s>) -> bool {
        part.is_global || self.language.checker.needs_signature_of_let
    }

    /// The other side of a `left` or `right` into a long disjunction, if the language needs it.
    fn other_side(&self, token: TermToken<'s>) -> Option<Formula<'s>> {
        let long = self.language.checker.long_disjunction?;
        let TermToken::Rule { rule: rule @ (Rule::Left | Rule::Right), conclusion, .. } = token
        else {
            return None;
        };
        let is_long = |side: usize| {
            let next = |a: &Formula<'s>| match a.view() {
                FormulaView::Or(a, b) => Some([a, b][side]),
                _ => None,
            };
            std::iter::successors(Some(conclusion), next).nth(long).is_some()
        };
        let (a, b) = conclusion.sides();
        (is_long(0) || is_long(1)).then_some(if rule == Rule::Left { b } else { a })
    }

    /// The formulas that are written in a theorem's term and definitions.
    pub(super) fn stated(&self, item: &TheoremTokens) -> impl Iterator<Item = Formula<'s>> {
        let start = item.definitions.first().unwrap_or(&item.term).start;
        self.tokens[start..item.term.end].iter().flat_map(|&token| {
            let (own, parameters): (_, &[_]) = match token {
                TermToken::Rule { rule: Rule::Abs, conclusion, stated: true, .. } => {
                    (Some(conclusion.sides().0), &[])
                }
                TermToken::Rule { conclusion, stated: true, .. } => (Some(conclusion), &[]),
                TermToken::Cite { part, stated: true } => (Some(self.part(part).conclusion), &[]),
                TermToken::Let(part) if self.has_signature(self.part(part)) => {
                    (Some(self.part(part).conclusion), &self.part(part).parameters)
                }
                _ => (None, &[]),
            };
            own.into_iter()
                .chain(self.other_side(token))
                .chain(parameters.iter().map(|&(x, _)| self.variable(x).formula))
        })
    }

    /// Whether any term has a `raa`.
    pub(super) fn is_classical(&self) -> bool {
        self.tokens.iter().any(|token| matches!(token, TermToken::Rule { rule: Rule::Raa, .. }))
    }

    /// What the term that starts with a token concludes. For a `Let`, that of the part.
    pub(super) fn formula_of(&self, token: TermToken<'s>) -> Formula<'s> {
        match token {
            TermToken::Rule { conclusion, .. } => conclusion,
            TermToken::Bound(variable) => self.variable(variable).formula,
            TermToken::Open(number) => self.assumptions[number as usize].formula,
            TermToken::Cite { part, .. } | TermToken::Let(part) => self.part(part).conclusion,
        }
    }

    pub(super) fn part(&self, part: u32) -> &Part<'s> {
        &self.parts[part as usize]
    }

    pub(super) fn variable(&self, variable: u32) -> &TextVariable<'s> {
        &self.variables[variable as usize]
    }
}

/// A formula where it is written, and up to how many symbols it is written there in full.
#[derive(Clone, Copy)]
pub(super) struct Mention<'s>(pub(super) Formula<'s>, usize);

impl<'s> Mention<'s> {
    /// A formula as what a theorem concludes, which a reader wants to see whole.
    pub(super) fn statement(a: Formula<'s>) -> Self {
        Mention(a, 2000)
    }

    /// A formula in a term or an assumption. There may be many of those, so only a short one is
    /// written in full.
    pub(super) fn aside(a: Formula<'s>) -> Self {
        Mention(a, 48)
    }

    /// This mention, but as an [aside](Self::aside) if it would be written in full and be deeper
    /// than `most`.
    pub(super) fn at_most_deep(self, most: usize) -> Self {
        if self.is_in_full() && depth(self.0) > most { Mention::aside(self.0) } else { self }
    }

    pub(super) fn is_in_full(self) -> bool {
        // So few atoms do no harm, however long they are.
        self.0.size().saturated() <= 7 || symbols(self.0, self.1).is_some()
    }

    /// Names the shared or very long parts of the formulas that are not written in full, and enough
    /// others that no text is deeper than `deepest`.
    pub(super) fn names<'n>(
        groups: impl IntoIterator<Item = impl IntoIterator<Item = Self>>,
        taken: impl Iterator<Item = &'n str>,
        deepest: Option<usize>,
        meter: &Meter,
    ) -> Result<Abbreviations<Formula<'s>>, Stop> {
        let long = |mention: Self| (!mention.is_in_full()).then_some(mention.0);
        let groups = groups.into_iter().map(|group| group.into_iter().filter_map(long));
        Abbreviations::of_formulas_with_iff(groups, (48, 2000), deepest, taken, meter)
    }

    pub(super) fn push(
        self,
        out: &mut String,
        place: Precedence,
        (names, spelling): (&Abbreviations<Formula<'s>>, &Spelling<'_, 's>),
    ) {
        if self.is_in_full() {
            spelling.push_in_full(out, (self.0, place));
        } else {
            names.push_spelt(out, (self.0, place), None, spelling);
        }
    }
}
