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

use super::Reducer;
use crate::support::{Count, Degree, Map, Natural, Stack, Stop, Table};
use crate::term::{Premises, Proof, Rule, Store};

/// A result of `lower`, and how many steps STEP takes to get there.
#[derive(Clone, Copy)]
pub(super) struct Lowered<'s> {
    pub(super) proof: Proof<'s>,
    pub(super) steps: Count,
}

/// The first result of `lower` for a node, with the threshold that was `asked`. Most nodes get one,
/// so it is packed small.
#[derive(Clone, Copy)]
struct FirstResult<'s> {
    asked: Degree,
    proof: Proof<'s>,
    /// The count, or [`MANY`].
    steps: u32,
}

/// Stands for a count of steps that is in [`LowerMemo::many_steps`].
const MANY: u32 = u32::MAX;

/// The memo of `lower`, by proof and threshold.
#[derive(Default)]
pub(super) struct LowerMemo<'s> {
    /// Each node's first result. Most nodes are only ever lowered to one threshold.
    first: Table<Option<FirstResult<'s>>>,
    many_steps: Table<Count>,
    others: Map<(Proof<'s>, Degree), Lowered<'s>>,
}

impl<'s> LowerMemo<'s> {
    /// `lower(p, t)`, if it is `p` itself or has been memoized.
    #[inline]
    fn get(&self, store: &Store<'s>, p: Proof<'s>, t: Degree) -> Option<Lowered<'s>> {
        if store.is_below(p.max_degree(), t) {
            return Some(Lowered { proof: p, steps: Count::ZERO });
        }
        // STEP stops at the same proof for every threshold from there down to that proof's degree.
        let FirstResult { asked, proof, steps } = self.first.get(p)?;
        if !store.is_below(asked, t) && store.is_below(proof.max_degree(), t) {
            let steps =
                if steps == MANY { self.many_steps.get(p) } else { Count::of(steps.into()) };
            return Some(Lowered { proof, steps });
        }
        self.others.get(&(p, t)).copied()
    }

    #[inline]
    fn set(&mut self, p: Proof<'s>, t: Degree, lowered: Lowered<'s>) {
        match self.first.slot(p) {
            slot @ None => {
                let steps = lowered.steps.to_u32().unwrap_or(MANY);
                *slot = Some(FirstResult { asked: t, proof: lowered.proof, steps });
                if steps == MANY {
                    self.many_steps.set(p, lowered.steps);
                }
            }
            Some(_) => drop(self.others.insert((p, t), lowered)),
        }
    }
}

/// A call of `lower(p, t)` in progress, on the explicit stack.
struct Call<'s> {
    p: Proof<'s>,
    t: Degree,
    /// The degree of the root, once the main premise has had its first lowering.
    d: Degree,
    premises: Premises<'s>,
    steps: Count,
    stage: Stage,
}

/// Which inner call a [`Call`] is waiting for.
#[derive(Clone, Copy)]
enum Stage {
    Main,
    Premise(u8),
    /// The tail call, whose result is this call's own.
    Last,
}

impl<'s> Reducer<'_, 's> {
    /// NORMALIZE: exactly the proof that repeating [`step`](Self::step) ends in.
    ///
    /// In the lambda calculus [`Store::normalize`] is much quicker, and in NK also makes the merges.
    pub fn normalize(&mut self, proof: Proof<'s>) -> Result<Proof<'s>, Stop> {
        let normal = self.lower_fully(proof)?.proof;
        self.settle(normal)
    }

    /// How many times NORMALIZE repeats STEP. After [`normalize`](Self::normalize) only the
    /// additions are left to do.
    pub fn step_count(&mut self, proof: Proof<'s>) -> Result<Natural, Stop> {
        let steps = self.lower_fully(proof)?.steps;
        self.store.exact_count(steps)
    }

    fn lower_fully(&mut self, proof: Proof<'s>) -> Result<Lowered<'s>, Stop> {
        Ok(self.lower(proof, Degree::ONE, u64::MAX)?.expect("the work has no bound"))
    }

    /// `lower(p, t)`, unless the store comes to have more than `most` nodes first.
    pub(super) fn lower(
        &mut self,
        mut p: Proof<'s>,
        mut t: Degree,
        most: u64,
    ) -> Result<Option<Lowered<'s>>, Stop> {
        let mut calls = Stack::<Call<'s>>::default();
        loop {
            self.store.tick()?;
            let Some(mut result) = self.lowered.get(self.store, p, t) else {
                if self.store.nodes_made() > most {
                    return Ok(None);
                }
                let call;
                (call, p, t) = self.begin(p, t)?;
                calls.push(call);
                continue;
            };
            (p, t) = loop {
                let Some(call) = calls.last_mut() else { return Ok(Some(result)) };
                call.steps = self.store.add(call.steps, result.steps);
                if let Some(inner) = self.resume(call, &mut result.proof)? {
                    break inner;
                }
                result.steps = call.steps;
                self.lowered.set(call.p, call.t, result);
                calls.pop();
                self.store.tick()?;
            };
        }
    }

    /// Begins the call `lower(p, t)`. Returns it, and the arguments of its first inner call.
    #[inline]
    fn begin(&mut self, p: Proof<'s>, t: Degree) -> Result<(Call<'s>, Proof<'s>, Degree), Stop> {
        let store = self.store;
        let call = |stage, d| Call { p, t, d, premises: p.slots(), steps: Count::ZERO, stage };
        if p.waiting().is_some() {
            return Ok((call(Stage::Last, Degree::ZERO), self.settle(p)?, t));
        }
        let first = p.premise(0);
        Ok(if p.rule().is_elimination() {
            // Only cuts of a higher degree can change the last rule of the main premise.
            let above = store.greater_of(t, store.plus(first.conclusion().size(), 2));
            (call(Stage::Main, Degree::ZERO), first, above)
        } else {
            let d = store.degree(p);
            (call(Stage::Premise(0), d), first, store.greater_of(t, d))
        })
    }

    /// Gives `call` the result of its inner call. Returns the arguments of its next one, or
    /// leaves its own result in `proof`.
    #[inline]
    fn resume(
        &mut self,
        call: &mut Call<'s>,
        proof: &mut Proof<'s>,
    ) -> Result<Option<(Proof<'s>, Degree)>, Stop> {
        let store = self.store;
        let next = match call.stage {
            Stage::Last => return Ok(None),
            Stage::Main => {
                call.premises[0] = Some(*proof);
                call.d = store.root_degree(call.p.rule(), call.p.conclusion(), Some(*proof));
                let blocking = proof.rule() == Rule::Case && !store.is_below(call.d, call.t);
                u8::from(blocking)
            }
            Stage::Premise(place) => {
                call.premises[usize::from(place)] = Some(*proof);
                place + 1
            }
        };
        let threshold = store.greater_of(call.t, call.d);
        for place in next..3 {
            if let Some(premise) = call.premises[usize::from(place)]
                && !store.is_below(premise.max_degree(), threshold)
            {
                call.stage = Stage::Premise(place);
                return Ok(Some((premise, threshold)));
            }
        }
        if store.is_below(call.d, call.t) {
            *proof = store.rebuild(call.p, call.premises);
            return Ok(None);
        }
        (call.stage, call.steps) = (Stage::Last, store.add(call.steps, Count::ONE));
        Ok(Some((self.contractum(call.p, call.premises)?, call.t)))
    }
}
