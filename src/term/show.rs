//! Formulas and proofs as text.

use std::fmt;

use smallvec::SmallVec;

use super::{Connective, Formula, FormulaView, Proof};
use crate::support::{Dag, Keyed, push_name};

/// How a format spells the connectives.
pub(crate) struct Notation {
    pub(crate) falsum: &'static str,
    /// The word for `~false`, if there is one.
    pub(crate) truth: Option<&'static str>,
    pub(crate) not: &'static str,
    /// The sign of each [`Connective`], in their order.
    pub(crate) infix: [&'static str; 3],
    /// The sign for `(A -> B) & (B -> A)`, if there is one, and how tightly it binds.
    pub(crate) iff: Option<(&'static str, Precedence)>,
}

/// How tightly a connective binds. A formula is bracketed where its place demands a higher
/// precedence.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Precedence {
    Least,
    Implies,
    /// What a premise of `->` demands.
    Premise,
    Or,
    And,
    Most,
}

impl Notation {
    pub(crate) const ND: Notation = Notation {
        falsum: "false",
        truth: None,
        not: "~",
        infix: [" -> ", " | ", " & "],
        iff: None,
    };
    pub(crate) const UNICODE: Notation = Notation {
        falsum: "⊥",
        truth: None,
        not: "¬",
        infix: [" → ", " ∨ ", " ∧ "],
        iff: Some((" ↔ ", Precedence::Least)),
    };

    /// The sign of a binary formula and its precedence, then each side with the precedence that it
    /// needs.
    #[inline]
    fn split<'s>(
        &self,
        formula: Formula<'s>,
    ) -> (&'static str, Precedence, [(Formula<'s>, Precedence); 2]) {
        use Precedence::*;
        if let Some((sign, own)) = self.iff
            && let Some((a, b)) = formula.equivalents()
            // The two sides of `false <-> false` are `~false`, and have to be written as that.
            && !(self.truth.is_some() && a.is_false() && b.is_false())
        {
            let sides = if own == Least { Implies } else { Or };
            return (sign, own, [(a, sides), (b, sides)]);
        }
        let (by, a, b) = formula.binary().expect("it is binary");
        let (left, own) = [(Premise, Implies), (And, Or), (Most, And)][by as usize];
        (self.infix[by as usize], own, [(a, left), (b, own)])
    }
}

impl<'s> Formula<'s> {
    /// Whether this is `~false`.
    pub(crate) fn is_truth(self) -> bool {
        self.negated().is_some_and(Formula::is_false)
    }

    /// `A` and `B`, if this is `A <-> B`.
    fn equivalents(self) -> Option<(Formula<'s>, Formula<'s>)> {
        let (Connective::And, there, back) = self.binary()? else { return None };
        let (Connective::Implies, a, b) = there.binary()? else { return None };
        (back.view() == FormulaView::Implies(b, a)).then_some((a, b))
    }
}

/// A formula as a DAG in which `A <-> B` is one connective, with the children `A` and `B`.
#[derive(Clone, Copy)]
pub(crate) struct WithIff<'s>(pub(crate) Formula<'s>);

impl Keyed for WithIff<'_> {
    fn key(self) -> usize {
        self.0.key()
    }
}

impl Dag for WithIff<'_> {
    fn children(self) -> impl Iterator<Item = Self> {
        let sides = self.0.equivalents().or_else(|| self.0.binary().map(|(_, a, b)| (a, b)));
        sides.into_iter().flat_map(|(a, b)| [WithIff(a), WithIff(b)])
    }
}

/// Writes `formula` with as few parentheses as its `place` needs. `word` writes each atom, and
/// each subformula that `is_word` picks by itself and its depth.
pub(crate) fn push_formula<'s>(
    out: &mut String,
    (mut formula, mut place): (Formula<'s>, Precedence),
    notation: &Notation,
    is_word: &impl Fn(Formula<'s>, usize) -> bool,
    word: &impl Fn(&mut String, Formula<'s>),
) {
    // The right sides still to come, each with the parentheses that close after it.
    let (mut later, mut depth, mut closing) = (SmallVec::<[_; 8]>::new(), 0, 0);
    loop {
        if formula.is_false() {
            out.push_str(notation.falsum);
        } else if let Some(truth) = notation.truth
            && formula.is_truth()
        {
            out.push_str(truth);
        } else if formula.binary().is_none() || is_word(formula, depth) {
            word(out, formula);
        } else if let Some(a) = formula.negated() {
            out.push_str(notation.not);
            (formula, place, depth) = (a, Precedence::Most, depth + 1);
            continue;
        } else {
            let (sign, own, [left, right]) = notation.split(formula);
            if own < place {
                out.push('(');
                closing += 1;
            }
            depth += 1;
            later.push((sign, right, depth, std::mem::take(&mut closing)));
            (formula, place) = left;
            continue;
        }
        (0..closing).for_each(|_| out.push(')'));
        let Some((sign, right, level, brackets)) = later.pop() else { return };
        out.push_str(sign);
        ((formula, place), depth, closing) = (right, level, brackets);
    }
}

/// How many symbols of a formula, or rules of a proof, are shown.
const SHOWN: usize = 120;

/// The deepest level of `root` as a tree that can be shown in full.
fn shown_depth<N: Dag>(root: N) -> usize {
    let (mut shown, mut level, mut depth) = (Vec::with_capacity(4 * SHOWN), 0..1, 0);
    shown.push(root);
    loop {
        level.clone().for_each(|at| shown[at].children().for_each(|child| shown.push(child)));
        level = level.end..shown.len();
        if level.is_empty() || shown.len() > SHOWN {
            return depth;
        }
        depth += 1;
    }
}

impl Formula<'_> {
    /// The formula, with `…` for the deeper parts of one of over 120 symbols.
    pub(crate) fn abbreviated(self, notation: &Notation) -> String {
        let deepest = match notation.iff {
            _ if self.size().saturated() as usize <= SHOWN => usize::MAX,
            Some(_) => shown_depth(WithIff(self)),
            None => shown_depth(self),
        };
        let word = |out: &mut String, a: Formula<'_>| match a.view() {
            FormulaView::Atom(name) => match name.char_indices().nth(SHOWN) {
                Some((end, _)) => push_name(out, &format!("{}…", &name[..end]), false),
                None => push_name(out, name, false),
            },
            _ => out.push('…'),
        };
        let (mut out, is_cut) = (String::new(), |_, depth| depth == deepest);
        push_formula(&mut out, (self, Precedence::Least), notation, &is_cut, &word);
        out
    }
}

/// In `.nd` notation, with `…` for the deeper parts of a formula of over 120 symbols.
impl fmt::Display for Formula<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.abbreviated(&Notation::ND))
    }
}

/// In `.nd` notation, with `…` for the deeper parts of a proof of over 120 rules. For the whole
/// proof, use [`write::proof_to_text`](crate::write::proof_to_text).
impl fmt::Display for Proof<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // It recurses no deeper than `SHOWN`.
        fn term(f: &mut fmt::Formatter<'_>, proof: Proof<'_>, levels: usize) -> fmt::Result {
            write!(f, "{}", proof.rule())?;
            if let Some(a) = proof.bracket() {
                write!(f, "[{a}]")?;
            }
            if proof.index() > 0 {
                write!(f, "@{}", proof.index())?;
            }
            for (place, premise) in proof.premises().enumerate() {
                f.write_str(if place == 0 { "(" } else { ", " })?;
                match levels.checked_sub(1) {
                    Some(levels) => term(f, premise, levels)?,
                    None => f.write_str("…")?,
                }
            }
            f.write_str(if proof.rule().arity() > 0 { ")" } else { "" })
        }
        term(f, *self, shown_depth(*self))
    }
}

/// A clause that says where two unequal formulas first differ, unless that is plain to see.
pub(crate) fn first_difference<'s>(expected: Formula<'s>, found: Formula<'s>) -> String {
    let (mut a, mut b, mut depth) = (expected, found, 0);
    while let (Some((x, a0, a1)), Some((y, b0, b1))) = (a.binary(), b.binary())
        && x == y
    {
        (a, b) = if a0 == b0 { (a1, b1) } else { (a0, b0) };
        depth += 1;
    }
    if depth == 0 || expected.size().saturated() < 10 {
        return String::new();
    }
    format!("; they first differ at depth {depth}, where `{a}` is expected and `{b}` is found")
}
