//! Proofs with a hole: an elimination `E<_>`, and the context `K<_>` of an eliminator.

use crate::support::Stop;
use crate::term::{Calculus, Formula, Premises, Proof, Rule, Store};

/// `E<_>`: an elimination around its main premise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Elimination<'s> {
    pub(super) rule: Rule,
    pub(super) conclusion: Formula<'s>,
    /// The premises. The first stands for the hole, so only its conclusion counts.
    pub(super) premises: Premises<'s>,
}

impl<'s> Elimination<'s> {
    /// `E<main>`: the elimination with `main` in its hole.
    pub(super) fn around(self, store: &Store<'s>, main: Proof<'s>) -> Proof<'s> {
        let [_, m, n] = self.premises;
        store.node(self.rule, self.conclusion, [Some(main), m, n])
    }

    /// The elimination with its other premises lifted, so that it can stand under one more
    /// discharger of `B`.
    #[inline]
    pub(super) fn under(mut self, store: &Store<'s>, b: Formula<'s>) -> Result<Self, Stop> {
        let discharged = (self.rule == Rule::Case).then(|| self.main_formula().sides());
        let (left, right) = discharged.unzip();
        for (place, own) in [(1, left), (2, right)] {
            if let Some(premise) = &mut self.premises[place] {
                *premise = store.lift_from(*premise, b, u32::from(own == Some(b)))?;
            }
        }
        Ok(self)
    }

    fn main_formula(self) -> Formula<'s> {
        self.premises[0].expect("it has a main premise").conclusion()
    }
}

/// A formula `A` with a context `K<_>` that turns a proof of `A` into a proof of `false`.
/// These are the paper's six eliminators.
#[derive(Clone, Copy, Debug)]
pub struct Eliminator<'s>(pub(super) Context<'s>);

/// `K<_>`, the context of an eliminator. A number is the index of the leaf that the context adds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Context<'s> {
    /// `_`
    Hole,
    /// `app(_, ass[A])`
    Negation(Formula<'s>, u32),
    /// `E<_>`, for a `case` that concludes `false`
    Case(Elimination<'s>),
    /// `app(ass[~C], E<_>)`
    Refuted(Elimination<'s>, u32),
}

impl<'s> Eliminator<'s> {
    /// The eliminator for `false`, whose context is the bare hole.
    pub fn falsum() -> Self {
        Eliminator(Context::Hole)
    }

    /// The eliminator for `~A`, whose context is `app(_, ass[A])`.
    pub fn negation(a: Formula<'s>) -> Self {
        Eliminator(Context::Negation(a, 0))
    }

    /// The eliminator for the main premise of `E<_>`, if `proof` is an elimination. Its context is
    /// `app(ass[~C], E<_>)`, where `C` is the conclusion; for a `case` that concludes `false`, it
    /// is `E<_>` itself.
    pub fn elimination(proof: Proof<'s>) -> Option<Self> {
        let (rule, conclusion, premises) = (proof.rule(), proof.conclusion(), proof.slots());
        rule.is_elimination().then(|| Eliminator::of(Elimination { rule, conclusion, premises }))
    }

    pub(super) fn of(e: Elimination<'s>) -> Self {
        let is_absurd = e.rule == Rule::Case && e.conclusion.is_false();
        Eliminator(if is_absurd { Context::Case(e) } else { Context::Refuted(e, 0) })
    }
}

impl<'s> Context<'s> {
    /// `A`, the formula of the hole.
    pub(super) fn formula(self, store: &Store<'s>) -> Formula<'s> {
        match self {
            Context::Hole => store.falsum(),
            Context::Negation(a, _) => store.not(a),
            Context::Case(e) | Context::Refuted(e, _) => e.main_formula(),
        }
    }

    /// `K<x>`: the context with `x` in its hole.
    pub(super) fn around(self, store: &Store<'s>, x: Proof<'s>) -> Result<Proof<'s>, Stop> {
        let refute = |not, x| store.node(Rule::App, store.falsum(), [Some(not), Some(x), None]);
        Ok(match self {
            Context::Hole => x,
            Context::Negation(a, k) => refute(x, store.indexed(a, k)?),
            Context::Case(e) => e.around(store, x),
            Context::Refuted(e, k) => {
                refute(store.indexed(store.not(e.conclusion), k)?, e.around(store, x))
            }
        })
    }

    /// The context lifted, so that it can stand under one more discharger of `B`.
    pub(super) fn under(self, store: &Store<'s>, b: Formula<'s>) -> Result<Self, Stop> {
        Ok(match self {
            _ if store.calculus() == Calculus::Paper => self,
            Context::Hole => self,
            Context::Negation(a, k) => Context::Negation(a, k + u32::from(a == b)),
            Context::Case(e) => Context::Case(e.under(store, b)?),
            Context::Refuted(e, k) => Context::Refuted(
                e.under(store, b)?,
                k + u32::from(b.negated() == Some(e.conclusion)),
            ),
        })
    }
}
