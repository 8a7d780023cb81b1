//! The unique normal form of the lambda calculus: what is left when no contraction and no merge
//! applies.
//!
//! There are two ways to it, substitution and evaluation, and [`Store::normalize`] chooses between
//! them as it goes.

pub(crate) mod evaluation;
mod merge;
mod substitution;
mod turns;

use std::num::NonZeroU16;

use crate::reduce::{Reading, Reducer};
use crate::support::Stop;
use crate::term::{Calculus, Logic, Proof, Rule, Store};
use evaluation::Evaluation;
use substitution::{Strategy, Substitution};
use turns::Schedule;

/// A way to the unique normal form, for a test or a benchmark to run alone. They differ only in time
/// and memory.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Method {
    /// Evaluation for as long as it keeps pace with the input and the result, and after that both
    /// in turns. This is what [`Store::normalize`] does.
    #[default]
    Adaptive,
    /// Premises first, each distinct subproof once. It is quadratic on chains of lemmas, and
    /// normalizes arguments that are never used.
    Substitution,
    /// Call by need. It is exponential where a function does much to reach a small normal form,
    /// and is called often, as in a chain of functions that each call the last twice.
    Evaluation,
    /// Both from the start, in turns of about this many steps.
    Turns(NonZeroU16),
}

impl Method {
    /// The normal form of `proof`. A store remembers those that it has found, by any method.
    ///
    /// In a store of the paper's calculus every method is [`Store::normalize`].
    pub fn normalize<'s>(self, store: &Store<'s>, proof: Proof<'s>) -> Result<Proof<'s>, Stop> {
        if store.calculus() == Calculus::Paper {
            return Reducer::new(store, Reading::default()).normalize(proof);
        }
        store.tick()?;
        let normal = match (store.known_normal_form(proof), self) {
            (Some(normal), _) => return Ok(normal),
            (_, Method::Adaptive) => turns::take(store, proof, Schedule::USUAL)?,
            (_, Method::Substitution) => {
                Substitution::new(store, proof, Strategy::PremisesFirst).finish()?
            }
            (_, Method::Evaluation) => {
                Evaluation::new(store, proof).finish(Schedule::USUAL.turn)?
            }
            (_, Method::Turns(steps)) => {
                let schedule =
                    Schedule { turn: steps.get().into(), steps_per_node: 0, units_per_node: 0 };
                turns::take(store, proof, schedule)?
            }
        };
        store.set_normal_form(proof, normal);
        Ok(normal)
    }
}

/// Reduction. The rest of it is in [`Reducer`].
impl<'s> Store<'s> {
    /// The normal form of `proof`. In the paper's calculus that is the one that STEP reaches under
    /// the default reading of the graft, and in the lambda calculus there is only one.
    pub fn normalize(&self, proof: Proof<'s>) -> Result<Proof<'s>, Stop> {
        Method::default().normalize(self, proof)
    }

    /// The unique normal form of `proof`, if that is `proof` itself or has been memoized.
    #[inline]
    fn known_normal_form(&self, proof: Proof<'s>) -> Option<Proof<'s>> {
        // A merge is no cut, so in NK a normal proof may still have some to make.
        if proof.is_normal() && (self.logic() == Logic::Nj || proof.rule() == Rule::Ass) {
            Some(proof)
        } else {
            self.normal_forms.borrow().get(proof)
        }
    }

    fn set_normal_form(&self, proof: Proof<'s>, normal: Proof<'s>) {
        self.normal_forms.borrow_mut().set(proof, Some(normal));
        if self.logic() == Logic::Nk {
            self.normal_forms.borrow_mut().set(normal, Some(normal));
        }
    }
}
