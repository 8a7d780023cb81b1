//! Jumping to step K of NORMALIZE.
//!
//! STEP clears one degree at a time. Within a degree it goes through the tree from right to left,
//! and does the same to every occurrence of a subproof. So the steps that clear a subproof are
//! taken once, and skipped in one subtraction at each later occurrence that they fit in.
//!
//! Each degree rebuilds the paths to its cuts, which is quadratic when there are many. So a long
//! jump has `lower` clear them in leaps that double for as long as they fit.

use rustc_hash::FxHashSet;

use super::Reducer;
use super::step::reducible_premise;
use crate::memory::TrackedBytes;
use crate::support::{Degree, Map, Natural, Stack, Stop};
use crate::term::Proof;

/// A jump through no more degrees than this takes them one by one.
const MOST_SINGLE_DEGREES: usize = 3;

/// An entry of the jump's explicit stack: a subproof in which steps are taken until its max degree
/// falls.
struct Clearing<'s> {
    from: Proof<'s>,
    /// The steps that were left when it was begun.
    left: Natural,
    now: Proof<'s>,
    /// The premise of `now` that the next entry on the stack is clearing.
    inside: usize,
}

impl<'a, 's> Reducer<'a, 's> {
    /// The proof after `steps` repeats of [`step`](Self::step), or the normal form if that comes
    /// sooner. The work goes with the DAG, not with `steps`.
    pub fn jump(&mut self, mut proof: Proof<'s>, steps: &Natural) -> Result<Proof<'s>, Stop> {
        let (store, mut left, mut degrees) = (self.store, steps.clone(), Vec::new());
        // How many degrees to clear at once, and the nodes that the last one on its own took.
        let (mut span, mut cost, mut taken_singly) = (1, 0, 0);
        while !left.is_zero() && !proof.is_normal() {
            if span > 1 {
                let below = degrees.partition_point(|&d| store.is_below(d, proof.max_degree()));
                let t = degrees[below.saturating_sub(span)];
                let is_cleared = self.leap(&mut proof, t, &mut left, cost * span as u64)?;
                span = if is_cleared { span * 2 } else { span / 2 };
                continue;
            }
            let before = store.nodes_made();
            let lower = self.spend_on_max_degree(proof, &mut left)?;
            proof = self.settle(lower)?;
            (cost, taken_singly) = (store.nodes_made() - before + 1, taken_singly + 1);
            if taken_singly == MOST_SINGLE_DEGREES {
                degrees = self.degrees_ahead(proof)?;
            }
            span += usize::from(taken_singly >= MOST_SINGLE_DEGREES);
        }
        Ok(proof)
    }

    /// Clears every degree from `t` up, if that takes no more steps than are left. What lies beyond
    /// those steps may blow up, so it gives up after making `nodes`.
    fn leap(
        &mut self,
        proof: &mut Proof<'s>,
        t: Degree,
        left: &mut Natural,
        nodes: u64,
    ) -> Result<bool, Stop> {
        let Some(lowered) = self.lower(*proof, t, self.store.nodes_made() + nodes)? else {
            return Ok(false);
        };
        let Some(rest) = left.checked_sub(&self.store.exact_count(lowered.steps)?) else {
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
            Some(steps) if !self.jump(proof, steps)?.is_normal() => steps.clone(),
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

    /// Repeats STEP on `root` until its max degree falls or the budget `left` is spent, and
    /// subtracts the steps taken from `left`.
    fn spend_on_max_degree(
        &mut self,
        root: Proof<'s>,
        left: &mut Natural,
    ) -> Result<Proof<'s>, Stop> {
        let (store, d) = (self.store, root.max_degree());
        let mut cleared = Map::<Proof<'s>, (Proof<'s>, Natural)>::default();
        let start =
            |from, left: &Natural| Clearing { from, left: left.clone(), now: from, inside: 0 };
        let (mut top, mut stack) = (start(root, left), Stack::default());
        // The digits of the counts in those two.
        let digits = TrackedBytes::default();
        loop {
            store.meter.charge(left.words() / 8);
            store.tick()?;
            if left.is_zero() || top.now.max_degree() != d {
                let Some(parent) = stack.pop() else { return Ok(top.now) };
                let done = std::mem::replace(&mut top, parent);
                top.now = store.replace(top.now, top.inside, done.now);
                digits.remove(done.left.bytes());
                let cost = Natural(done.left.0 - &left.0);
                digits.add(cost.bytes());
                cleared.insert(done.from, (done.now, cost));
            } else if let Some(place) = reducible_premise(store, top.now, 3) {
                let premise = top.now.premise(place);
                match cleared.get(&premise) {
                    Some((result, cost)) if cost <= left => {
                        left.0 -= &cost.0;
                        top.now = store.replace(top.now, place, *result);
                    }
                    _ => {
                        top.inside = place;
                        digits.add(left.bytes());
                        stack.push(std::mem::replace(&mut top, start(premise, left)));
                    }
                }
            } else {
                left.0 -= 1u32;
                top.now = self.contractum(top.now, top.now.slots())?;
            }
        }
    }
}
