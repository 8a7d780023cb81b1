//! The strategies as recurrences that take the steps in the run's own order.
//!
//! A single step, the jump and the peak need that order. STEP has it one degree `e` at a time:
//!
//! ```text
//! clear(p, e):  p itself, if its max degree is below e
//!               clear of each premise, from the right, but not of a case that blocks the root
//!               if the root then has degree e: clear(the contractum, e)
//!
//! inner(p):     inner of each premise, from the right
//!               if the root is then a cut: inner(the contractum)
//!
//! outer(p):     if p is an elimination, head of its main premise
//!               if the root is then a cut: outer(the contractum)
//!               otherwise outer of each premise, from the left
//! head(p):      p itself, unless it ends in app, fst or snd
//!               then as outer(p), but with head(the contractum)
//! ```

use super::machine::{Goal, Move};
use super::step::reducible_premise;
use super::{Contraction, Reducer, Strategy};
use crate::support::{Degree, Stop, Walk};
use crate::term::{Premises, Proof};

/// The goal of one of the [recurrences](self) `clear`, `inner`, `outer` and `head`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Order {
    Clear(Degree),
    Inner,
    Outer,
    Head,
}

impl<'s> Goal<'s> for Order {
    #[inline]
    fn is_met(self, reducer: &mut Reducer<'_, 's>, p: Proof<'s>) -> Result<bool, Stop> {
        Ok(match self {
            Order::Clear(e) => reducer.store.is_below(p.max_degree(), e),
            Order::Inner => !reducer.has_step(p)?,
            Order::Outer => p.is_normal(),
            Order::Head => p.is_normal() || !p.rule().is_neutral(),
        })
    }

    #[inline(always)]
    fn next(
        self,
        reducer: &mut Reducer<'_, 's>,
        p: Proof<'s>,
        premises: &Premises<'s>,
        _: Option<u8>,
    ) -> Result<Move<Self>, Stop> {
        let d = reducer.store.root_degree(p.rule(), p.conclusion(), premises[0]);
        let root_if = |is_cut| if is_cut { Move::Contract } else { Move::Done };
        let mut places = (0..3).filter_map(|place| Some((place, premises[usize::from(place)]?)));
        Ok(match self {
            Order::Clear(e) => match reducible_premise(reducer.store, (p, premises), e, 3) {
                Some(place) => Move::Premise(place, self),
                None => root_if(d == e),
            },
            Order::Inner => {
                for (place, premise) in places.rev() {
                    if reducer.has_step(premise)? {
                        return Ok(Move::Premise(place, self));
                    }
                }
                root_if(d != Degree::ZERO && reducer.contracts(p, premises[0]))
            }
            _ if d != Degree::ZERO => Move::Contract,
            _ => match places.find(|(_, premise)| !premise.is_normal()) {
                Some((0, _)) if p.rule().is_elimination() => Move::Premise(0, Order::Head),
                Some((place, _)) => Move::Premise(place, Order::Outer),
                None => Move::Done,
            },
        })
    }
}

impl<'s> Reducer<'_, 's> {
    /// The goal with which the run from `p` begins. For STEP it is the first of several.
    pub(super) fn order(&self, p: Proof<'s>) -> Order {
        match self.strategy {
            Strategy::Paper => Order::Clear(self.store.greater_of(p.max_degree(), Degree::ONE)),
            Strategy::Innermost | Strategy::Without(_) => Order::Inner,
            Strategy::Outermost => Order::Outer,
        }
    }

    /// Whether the root of `p`, with this `first` premise, is a cut that is not left standing.
    fn contracts(&self, p: Proof<'s>, first: Option<Proof<'s>>) -> bool {
        Contraction::with_first(p, first).is_some_and(|contraction| match self.strategy {
            Strategy::Without(standing) => !standing.contains(contraction.kind()),
            _ => true,
        })
    }

    /// Whether `proof` has a cut that is not left standing, or a waiting graft that may hold one.
    #[inline]
    pub(super) fn has_step(&mut self, proof: Proof<'s>) -> Result<bool, Stop> {
        if proof.is_normal() || !matches!(self.strategy, Strategy::Without(_)) {
            return Ok(!proof.is_normal());
        }
        let (mut walk, meter) = (Walk::from(proof), &self.store.meter);
        while let Some(p) = walk.next(meter, |p| p.is_normal() || self.steps_in.get(p).is_some())? {
            let in_premise = p.premises().any(|premise| self.steps_in.get(premise) == Some(true));
            let has = in_premise || p.waiting().is_some() || self.contracts(p, p.slot(0));
            self.steps_in.set(p, Some(has));
        }
        Ok(self.steps_in.get(proof) == Some(true))
    }
}
