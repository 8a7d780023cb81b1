//! The eliminators of NK: `m{A, K}`.
//!
//! In the lambda calculus the walk is after the leaves `ass[~A]@k` of the one `raa` that goes away.
//! Like substitution (`put.rs`), it lowers the indices beyond `k`, and lifts `K` under each discharger.

use std::cell::RefCell;

use super::context::Context;
use super::graft::TargetLeaves;
use super::put::Grafter;
use super::{Eliminator, Reducer};
use crate::support::{Map, Stack, Stop};
use crate::term::{Calculus, Formula, OpenLeaves, PremiseMask, Premises, Proof, Rewrite, Rule};

/// What an eliminator's walk knows of the dischargers around it. In the paper's calculus that never
/// changes.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct EliminatorScope {
    /// The index, here, of the leaves `ass[~A]` that are eliminated.
    k: u32,
    /// `K` as it is lifted here: 0 for as it was given, or else its number among the [`LiftedContexts`].
    context: u32,
}

/// The forms that the context `K` has taken under dischargers. Each is numbered once, so that equal
/// scopes compare equal.
#[derive(Default)]
struct LiftedContexts<'s> {
    contexts: Stack<Context<'s>>,
    numbers: Map<Context<'s>, u32>,
}

/// The line of the paper's table of eliminators that fits a subproof.
enum TableLine<'s> {
    /// `ass[~A]`
    Bare,
    /// `app(ass[~A], raa[A](x))`
    OnRaa(Proof<'s>),
    /// `app(ass[~A], x)`
    On(Proof<'s>),
    Other,
}

/// The rewrite `m{A, K}`.
struct Eliminate<'a, 's> {
    a: Formula<'s>,
    given: Context<'s>,
    /// The leaves `ass[~A]`.
    target: TargetLeaves<'a, 's>,
    /// `None` in the paper's calculus.
    grafter: Option<&'a Grafter<'s>>,
    lifted: RefCell<LiftedContexts<'s>>,
}

impl<'a, 's> Eliminate<'a, 's> {
    #[inline]
    fn line(&self, proof: Proof<'s>, k: u32) -> TableLine<'s> {
        let is_target = |x: Proof<'s>| x.is_leaf(self.target.formula, k);
        match proof.rule() {
            Rule::Ass if is_target(proof) => TableLine::Bare,
            Rule::App if is_target(proof.premise(0)) => match proof.premise(1) {
                x if x.rule() == Rule::Raa => TableLine::OnRaa(x.premise(0)),
                x => TableLine::On(x),
            },
            _ => TableLine::Other,
        }
    }

    fn beyond(&self) -> Option<OpenLeaves<'a, 's>> {
        self.grafter.map(|_| OpenLeaves(self.target.store, self.target.formula))
    }

    fn occurs_in(&self, proof: Proof<'s>, k: u32) -> Result<bool, Stop> {
        self.beyond().map_or_else(|| self.target.occurs_in(proof), |it| it.occurs_in(proof, k))
    }

    /// The `x` of [`TableLine::OnRaa`], once its `raa` has gone and its leaves are the walk's own.
    fn without_raa(&self, proof: Proof<'s>, x: Proof<'s>) -> Result<Proof<'s>, Stop> {
        self.grafter.map_or(Ok(x), |it| it.put(self.target.store, x, proof.premise(0)))
    }

    fn context(&self, scope: EliminatorScope) -> Context<'s> {
        scope
            .context
            .checked_sub(1)
            .map_or(self.given, |at| self.lifted.borrow().contexts[at as usize])
    }

    /// The scope under a discharger of `B`.
    fn under(&self, scope: EliminatorScope, b: Formula<'s>) -> Result<EliminatorScope, Stop> {
        let (k, outside) = (scope.k + u32::from(b == self.target.formula), self.context(scope));
        let inside = outside.under(self.target.store, b)?;
        if inside == outside {
            return Ok(EliminatorScope { k, ..scope });
        }
        let LiftedContexts { contexts, numbers } = &mut *self.lifted.borrow_mut();
        let context = *numbers.entry(inside).or_insert_with(|| {
            contexts.push(inside);
            contexts.len() as u32
        });
        Ok(EliminatorScope { k, context })
    }
}

impl<'s> Rewrite<'s> for Eliminate<'_, 's> {
    type Scope = EliminatorScope;

    fn places(
        &self,
        proof: Proof<'s>,
        EliminatorScope { k, .. }: EliminatorScope,
    ) -> Result<PremiseMask, Stop> {
        let x = match (self.line(proof, k), self.beyond()) {
            (TableLine::Bare | TableLine::Other, None) => return self.target.places(proof),
            (TableLine::Bare | TableLine::Other, Some(beyond)) => return beyond.places(proof, k),
            (TableLine::OnRaa(x), _) => self.without_raa(proof, x)?,
            (TableLine::On(x), _) => x,
        };
        Ok(PremiseMask::from(self.occurs_in(x, k)?) << 1)
    }

    fn part(
        &self,
        proof: Proof<'s>,
        place: usize,
        scope: EliminatorScope,
    ) -> Result<(Proof<'s>, EliminatorScope), Stop> {
        if let TableLine::OnRaa(x) = self.line(proof, scope.k) {
            let x = self.without_raa(proof, x)?;
            x.mark_shared();
            return Ok((x, scope));
        }
        let discharged = self.grafter.and_then(|_| proof.discharges(place));
        Ok((proof.premise(place), discharged.map_or(Ok(scope), |b| self.under(scope, b))?))
    }

    fn build(
        &self,
        proof: Proof<'s>,
        scope: EliminatorScope,
        images: Premises<'s>,
    ) -> Result<Proof<'s>, Stop> {
        let (store, a, k) = (self.target.store, self.a, self.context(scope));
        match self.line(proof, scope.k) {
            TableLine::Bare => Ok(store.abs(a, k.under(store, a)?.around(store, store.ass(a))?)),
            TableLine::OnRaa(x) => images[1].map_or_else(|| self.without_raa(proof, x), Ok),
            TableLine::On(x) => k.around(store, images[1].unwrap_or(x)),
            TableLine::Other if proof.rule() == Rule::Ass => {
                store.indexed(proof.conclusion(), proof.index() - 1)
            }
            TableLine::Other => Ok(store.rebuild(proof, images)),
        }
    }
}

impl<'s> Reducer<'_, 's> {
    /// `m{A, K}`: rewrites the uses of the assumption `~A` in `m`, so that each hands its proof of
    /// `A` to the context `K`.
    ///
    /// In the lambda calculus those are the uses of the first open assumption of `~A`, and the
    /// others move up.
    pub fn eliminate(&mut self, m: Proof<'s>, k: Eliminator<'s>) -> Result<Proof<'s>, Stop> {
        let (store, m, a) = (self.store, self.settle(m)?, k.0.formula(self.store));
        let walk = Eliminate {
            a,
            given: k.0,
            target: self.target(store.not(a)),
            grafter: (store.calculus() == Calculus::Lambda).then_some(&self.grafter),
            lifted: RefCell::default(),
        };
        if walk.occurs_in(m, 0)? {
            self.eliminating.run(store, &walk, m, EliminatorScope::default())
        } else {
            Ok(m)
        }
    }
}
