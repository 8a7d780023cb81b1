//! Jumping to step K of a run, and sampling a run at chosen steps.
//!
//! A strategy does the same to every occurrence of a subproof. So the steps for a subproof are taken
//! once, and skipped in one subtraction at each later occurrence that they fit in.
//!
//! STEP rebuilds the paths to the cuts of each degree, which is quadratic when there are many. So a
//! long jump has `lower` clear them in leaps that double for as long as they fit.

use num_bigint::BigUint;
use rustc_hash::FxHashSet;

use super::machine::{Call, Tally};
use super::memo::Memo;
use super::{Reducer, Strategy};
use crate::memory::TrackedBytes;
use crate::support::{Degree, Natural, Stop};
use crate::term::{Proof, Store};

/// A jump through no more degrees than this takes them one by one.
const MOST_SINGLE_DEGREES: usize = 3;

/// The [`Tally`] that ends a run after so many steps.
struct Countdown<'n> {
    left: &'n mut Natural,
    /// The digits of the step counts on the machine's stack and in its memo.
    digits: TrackedBytes,
}

impl<'s> Tally<'s> for Countdown<'_> {
    type Steps = BigUint;

    fn then(&mut self, store: &Store<'s>, first: BigUint, second: BigUint) -> BigUint {
        let (before, sum) = (first.iter_u64_digits().len(), Natural(first + second));
        self.digits.add((sum.words() - before) * 8);
        store.meter.charge(sum.words() / 4);
        sum.0
    }

    fn take(&mut self, steps: &BigUint) -> bool {
        let fits = *steps <= self.left.0;
        if fits {
            self.left.0 -= steps;
        }
        fits
    }

    fn is_spent(&self) -> bool {
        self.left.is_zero()
    }

    /// A cycle of tail calls comes back to the same whole proof, so its rounds are skipped. Any other
    /// makes the proof grow, and is followed.
    fn cycle<G>(&mut self, calls: &[Call<'s, G, BigUint>]) -> Result<(), Stop> {
        if calls.iter().all(|call| call.inside.is_none()) {
            self.left.0 %= calls.iter().map(|call| &call.steps).sum::<BigUint>();
        }
        Ok(())
    }
}

impl<'a, 's> Reducer<'a, 's> {
    /// The proof after `steps` repeats of [`step`](Self::step), or the end of the run if that comes
    /// sooner. The work goes with the DAG, not with `steps`.
    pub fn jump(&mut self, mut proof: Proof<'s>, steps: &Natural) -> Result<Proof<'s>, Stop> {
        let (store, mut left, mut degrees) = (self.store, steps.clone(), Vec::new());
        if self.strategy != Strategy::Paper {
            return self.spend(proof, &mut left);
        }
        // How many degrees to clear at once, and the work that the last one on its own took.
        let (mut span, mut cost, mut taken_singly) = (1, 0, 0);
        while !left.is_zero() && !proof.is_normal() {
            if span > 1 {
                let below = degrees.partition_point(|&d| store.is_below(d, proof.max_degree()));
                let t = degrees[below.saturating_sub(span)];
                let is_cleared = self.leap(&mut proof, t, &mut left, cost * span as u64)?;
                span = if is_cleared { span * 2 } else { span / 2 };
                continue;
            }
            let before = store.meter.work();
            proof = self.spend(proof, &mut left)?;
            (cost, taken_singly) = (store.meter.work() - before + 1, taken_singly + 1);
            if taken_singly == MOST_SINGLE_DEGREES {
                degrees = self.degrees_ahead(proof)?;
            }
            span += usize::from(taken_singly >= MOST_SINGLE_DEGREES);
        }
        Ok(proof)
    }

    /// Takes steps from `proof` until none is `left` or the run ends, and subtracts them from `left`.
    /// STEP also stops once the max degree falls.
    fn spend(&mut self, proof: Proof<'s>, left: &mut Natural) -> Result<Proof<'s>, Stop> {
        let mut countdown = Countdown { left, digits: TrackedBytes::default() };
        let reached = self.run(&mut Memo::default(), &mut countdown, (proof, self.order(proof)))?;
        self.settle(reached.proof)
    }

    /// Clears every degree from `t` up, if that takes no more steps than are left. What lies beyond
    /// those steps may blow up, so it gives up after this much `work`.
    fn leap(
        &mut self,
        proof: &mut Proof<'s>,
        t: Degree,
        left: &mut Natural,
        work: u64,
    ) -> Result<bool, Stop> {
        let store = self.store;
        let Some(lowered) = store.meter.within(work, || self.lower(*proof, t))? else {
            return Ok(false);
        };
        let Some(rest) = left.checked_sub(&store.exact_count(lowered.steps)?) else {
            return Ok(false);
        };
        (*proof, *left) = (self.settle(lowered.proof)?, rest);
        Ok(true)
    }

    /// About the degrees that the rest of the run can meet, rising from 1.
    fn degrees_ahead(&self, proof: Proof<'s>) -> Result<Vec<Degree>, Stop> {
        let store = self.store;
        let formulas = store.subformulas(&store.formulas(proof)?)?;
        let mut sizes = Vec::from_iter(FxHashSet::from_iter(formulas.iter().map(|a| a.size())));
        sizes.sort_unstable_by(|&a, &b| store.is_below(b, a).cmp(&store.is_below(a, b)));
        Ok(sizes)
    }

    /// `count` evenly spaced steps of the run from `proof`, or of its first `steps`, each with the
    /// proof after it. The first and the last are among them, and a short run gives all of its own.
    pub fn samples<'r>(
        &'r mut self,
        mut proof: Proof<'s>,
        count: u64,
        steps: Option<&Natural>,
    ) -> Result<impl Iterator<Item = Result<(Natural, Proof<'s>), Stop>> + use<'r, 'a, 's>, Stop>
    {
        let length = match steps {
            // The whole run may be out of reach when its beginning is not.
            Some(steps) if self.jump(proof, steps).and_then(|p| self.has_step(p))? => steps.clone(),
            _ => self.step_count(proof)?,
        };
        let count = count.min(length.to_u64().unwrap_or(u64::MAX).saturating_add(1));
        let mut taken = Natural::default();
        Ok((0..count).map(move |sample| {
            let step = Natural(&length.0 * sample / (count - 1).max(1));
            proof = self.jump(proof, &Natural(&step.0 - &taken.0))?;
            taken = step.clone();
            Ok((step, proof))
        }))
    }

    /// Step 0 of STEP's run from `proof` and each step at which the max degree falls, up to `steps` if
    /// that is given, each with the proof after it.
    pub fn by_degree<'r>(
        &'r mut self,
        proof: Proof<'s>,
        steps: Option<&Natural>,
    ) -> Result<impl Iterator<Item = Result<(Natural, Proof<'s>), Stop>> + use<'r, 'a, 's>, Stop>
    {
        let store = self.store;
        let last = steps.map(|steps| Reducer::new(store, self.reading).jump(proof, steps));
        let last_degree = last.transpose()?.map_or(Degree::ZERO, Proof::max_degree);
        let first = (Natural::default(), proof);
        let mut latest = Some(first.clone());
        Ok([Ok(first)].into_iter().chain(std::iter::from_fn(move || {
            let (taken, proof) = latest.take().filter(|(_, it)| it.max_degree() != last_degree)?;
            let next = self.lower(proof, proof.max_degree()).and_then(|lowered| {
                Ok((&taken + &store.exact_count(lowered.steps)?, self.settle(lowered.proof)?))
            });
            latest = next.clone().ok();
            Some(next)
        })))
    }
}
