//! NORMALIZE, without taking its steps.
//!
//! `lower(p, t)` is the proof that STEP reaches from `p` once no cut of degree `t` or more is
//! left. It is memoized, so a shared subproof is lowered once however often STEP would get to it:
//!
//! ```text
//! lower(p, t):
//!     if max_degree(p) < t: return p
//!     if p is an elimination: main = lower(main, max(t, |conclusion(main)| + 2))
//!     d = the degree of the root, with that main premise
//!     lower each premise to max(t, d), but not a main premise that ends in case if d >= t
//!     if d >= t: return lower(the contractum, t), counting one step
//!     return p with the new premises
//! ```

use super::machine::{Goal, Move, StepCount, Tally};
use super::memo::{Memo, Reached};
use super::order::Order;
use super::{Reducer, Strategy};
use crate::support::{Count, Degree, Natural, Stop};
use crate::term::{Premises, Proof, Rule, Store};

/// The goal of `lower(p, t)`: no cut of degree `t` or more.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Lower(Degree);

impl<'s> Goal<'s> for Lower {
    /// This is the paper's theorem: each step lowers the cut-rank.
    const ALWAYS_ENDS: bool = true;

    #[inline(always)]
    fn is_met(self, reducer: &mut Reducer<'_, 's>, p: Proof<'s>) -> Result<bool, Stop> {
        Ok(reducer.store.is_below(p.max_degree(), self.0))
    }

    #[inline(always)]
    fn next(
        self,
        reducer: &mut Reducer<'_, 's>,
        p: Proof<'s>,
        premises: &Premises<'s>,
        after: Option<u8>,
    ) -> Result<Move<Self>, Stop> {
        let (store, Lower(t)) = (reducer.store, self);
        let reaches = |premise: Proof<'s>, t| !store.is_below(premise.max_degree(), t);
        let main = premises[0].filter(|_| p.rule().is_elimination());
        if let Some(main) = main.filter(|&main| after.is_none() && reaches(main, t)) {
            // Only cuts of a higher degree can change the last rule of the main premise.
            let above = store.greater_of(t, store.plus(main.conclusion().size(), 2));
            if reaches(main, above) {
                return Ok(Move::Premise(0, Lower(above)));
            }
        }
        let d = store.root_degree(p.rule(), p.conclusion(), premises[0]);
        let (is_cut, threshold) = (!store.is_below(d, t), store.greater_of(t, d));
        let is_blocking = is_cut && main.is_some_and(|main| main.rule() == Rule::Case);
        for place in after.unwrap_or(0).max(is_blocking.into())..3 {
            if premises[usize::from(place)].is_some_and(|premise| reaches(premise, threshold)) {
                return Ok(Move::Premise(place, Lower(threshold)));
            }
        }
        Ok(if is_cut { Move::Contract } else { Move::Done })
    }

    /// STEP stops at the same proof for every threshold from the one asked down to that proof's degree.
    #[inline]
    fn is_served_by(self, store: &Store<'s>, Lower(asked): Self, result: Proof<'s>) -> bool {
        !store.is_below(asked, self.0) && store.is_below(result.max_degree(), self.0)
    }
}

/// The memos for both kinds of goal, with notes of steps of type `S`.
#[derive(Default)]
pub(super) struct Memos<'s, S: Default> {
    lowered: Memo<'s, Lower, S>,
    pub(super) ordered: Memo<'s, Order, S>,
}

impl<'s> Reducer<'_, 's> {
    /// NORMALIZE: exactly the proof that repeating [`step`](Self::step) ends in.
    ///
    /// If that is found to be [too high](Self::is_too_high) for the limits, the error is
    /// [`Stop::Memory`] before the memory is full. In the lambda calculus [`Store::normalize`] is much
    /// quicker, and in NK also makes the merges.
    pub fn normalize(&mut self, proof: Proof<'s>) -> Result<Proof<'s>, Stop> {
        self.too_high = None;
        let end = self.counted_run(proof)?.proof;
        let settled = self.settle_unless_too_high(end)?;
        self.too_high = settled.is_none().then_some(proof);
        settled.ok_or(Stop::Memory)
    }

    /// [`normalize`](Self::normalize), but it builds the normal form however high that is, so the work
    /// that it does is the same under all limits.
    pub(crate) fn normalize_without_counting(&mut self, p: Proof<'s>) -> Result<Proof<'s>, Stop> {
        let end = self.counted_run(p)?.proof;
        self.settle(end)
    }

    /// How many times NORMALIZE repeats [`step`](Self::step). That is known before the normal form
    /// is built, and after [`normalize`](Self::normalize) only the additions are left to do.
    pub fn step_count(&mut self, proof: Proof<'s>) -> Result<Natural, Stop> {
        let steps = self.counted_run(proof)?.steps;
        self.store.exact_count(steps)
    }

    /// The first proof of STEP's run in which no cut has a degree above `degree`.
    pub fn normalize_to(&mut self, proof: Proof<'s>, degree: &Natural) -> Result<Proof<'s>, Stop> {
        let lowered = self.lower(proof, self.store.degree_of(degree + &1.into()))?;
        if lowered.proof.is_normal() && self.strategy == Strategy::Paper {
            return self.normalize(proof);
        }
        self.settle(lowered.proof)
    }

    /// `lower(p, t)`, with its step count.
    pub(super) fn lower(&mut self, p: Proof<'s>, t: Degree) -> Result<Reached<'s, Count>, Stop> {
        let mut memo = std::mem::take(&mut self.counted.lowered);
        let reached = self.run(&mut memo, &mut StepCount, (p, Lower(t)));
        self.counted.lowered = memo;
        reached
    }

    /// The whole run of the reducer's strategy, with its step count.
    pub(super) fn counted_run(&mut self, p: Proof<'s>) -> Result<Reached<'s, Count>, Stop> {
        let mut memos = std::mem::take(&mut self.counted);
        let reached = self.whole_run(&mut memos, &mut StepCount, p);
        self.counted = memos;
        reached
    }

    /// The whole run of the reducer's strategy, by its quickest recurrence. The tally gets the steps
    /// that the run has, but for STEP in another order.
    pub(super) fn whole_run<T: Tally<'s>>(
        &mut self,
        memos: &mut Memos<'s, T::Steps>,
        tally: &mut T,
        p: Proof<'s>,
    ) -> Result<Reached<'s, T::Steps>, Stop> {
        match self.strategy {
            Strategy::Paper => self.run(&mut memos.lowered, tally, (p, Lower(Degree::ONE))),
            _ => self.run(&mut memos.ordered, tally, (p, self.order(p))),
        }
    }

    /// Takes the steps of the run from `proof`, and leaves its waiting grafts and its sums for later.
    pub(crate) fn take_steps(&mut self, proof: Proof<'s>) -> Result<(), Stop> {
        self.counted_run(proof).map(drop)
    }
}
