//! The machine that runs a strategy on the DAG: one memoized recurrence, on an explicit stack.
//!
//! A [`Goal`] says how far a proof is to be reduced, and where the next step lies. A [`Tally`] says
//! what is noted of the steps. The result is memoized with that note, so a shared subproof is reduced
//! once, however often the run on the tree would get to it:
//!
//! ```text
//! run(p, goal):
//!     if p meets the goal: return p
//!     while the goal's next move is into a premise: premise = run(premise, its own goal)
//!     if the next move is to contract the root: return run(the contractum, goal), one step later
//!     return p with the new premises
//! ```

use std::hash::Hash;

use super::Reducer;
use super::memo::{Memo, Reached};
use crate::support::{Count, Stack, Stop};
use crate::term::{Premises, Proof, Store};

/// How far to reduce a proof, and in which order.
pub(super) trait Goal<'s>: Copy + Eq + Hash {
    /// Whether every run is known to end, so that the machine need not watch for a cycle.
    const ALWAYS_ENDS: bool = false;

    /// Whether `p` is reduced far enough as it is.
    fn is_met(self, reducer: &mut Reducer<'_, 's>, p: Proof<'s>) -> Result<bool, Stop>;

    /// Where the next step lies in `p`, once it has these premises in place of its own. If the last move
    /// was into one of them, it comes `after` that.
    fn next(
        self,
        reducer: &mut Reducer<'_, 's>,
        p: Proof<'s>,
        premises: &Premises<'s>,
        after: Option<u8>,
    ) -> Result<Move<Self>, Stop>;

    /// Whether a run for the goal `asked`, which ended in `result`, is also the run for this one.
    fn is_served_by(self, _: &Store<'s>, asked: Self, _result: Proof<'s>) -> bool {
        self == asked
    }
}

/// What a [`Goal`] does next with a proof.
pub(super) enum Move<G> {
    /// Reduces the premise at this place, for a goal of its own.
    Premise(u8, G),
    Contract,
    /// Nothing: the goal is met.
    Done,
}

/// A step that has been taken, at the root of `p` with these `premises` in place of its own.
pub(super) struct Contracted<'s> {
    pub(super) p: Proof<'s>,
    pub(super) premises: Premises<'s>,
    pub(super) contractum: Proof<'s>,
    pub(super) nodes_made: u64,
}

/// What the machine notes of the steps of a run: their number, how many are left, or a log of them.
pub(super) trait Tally<'s> {
    /// The note for some successive steps. The default is for none. Most fit in 32 bits.
    type Steps: Clone + Default + From<u32> + TryInto<u32>;

    /// The note for one step.
    #[inline]
    fn step(&mut self, _: &mut Reducer<'_, 's>, _: Contracted<'s>) -> Result<Self::Steps, Stop> {
        Ok(1.into())
    }

    /// The note for the `first` steps followed by the `second`.
    fn then(&mut self, store: &Store<'s>, first: Self::Steps, second: Self::Steps) -> Self::Steps;

    /// Takes these steps in one go, and returns true, unless they would go too far.
    fn take(&mut self, _: &Self::Steps) -> bool {
        true
    }

    /// Whether the run is to end here, short of its goal. Its memo must not be used again then.
    fn is_spent(&self) -> bool {
        false
    }

    /// Decides what becomes of a run in which the first of these calls is about to be made again.
    fn cycle<G>(&mut self, _: &[Call<'s, G, Self::Steps>]) -> Result<(), Stop> {
        Err(Stop::Endless)
    }

    /// Receives the steps that each unfinished call had taken when the run was stopped, in their order.
    fn stopped(&mut self, _: Self::Steps) {}
}

/// The [`Tally`] that counts the steps.
pub(super) struct StepCount;

impl<'s> Tally<'s> for StepCount {
    type Steps = Count;

    #[inline]
    fn then(&mut self, store: &Store<'s>, first: Count, second: Count) -> Count {
        store.add(first, second)
    }
}

/// A call of `run(p, goal)` in progress, on the explicit stack.
pub(super) struct Call<'s, G, S> {
    p: Proof<'s>,
    goal: G,
    premises: Premises<'s>,
    pub(super) steps: S,
    /// The premise that the next call on the stack is for. It is `None` for the tail call on the
    /// contractum, whose result is this call's own.
    pub(super) inside: Option<u8>,
}

impl<'s, G: Goal<'s>, S: Default> Call<'s, G, S> {
    /// Takes the result of the inner call. If that was the tail call, its proof is handed back.
    #[inline(always)]
    fn receive(
        &mut self,
        store: &Store<'s>,
        tally: &mut impl Tally<'s, Steps = S>,
        Reached { proof, steps }: Reached<'s, S>,
    ) -> Option<Proof<'s>> {
        self.steps = tally.then(store, std::mem::take(&mut self.steps), steps);
        let Some(place) = self.inside else { return Some(proof) };
        self.premises[usize::from(place)] = Some(proof);
        None
    }

    /// Makes the goal's next move. Returns the arguments of the inner call, or `None` if it is done.
    #[inline(always)]
    fn advance(
        &mut self,
        reducer: &mut Reducer<'_, 's>,
        tally: &mut impl Tally<'s, Steps = S>,
    ) -> Result<Option<(Proof<'s>, G)>, Stop> {
        if tally.is_spent() {
            return Ok(None);
        }
        Ok(match self.goal.next(reducer, self.p, &self.premises, self.inside)? {
            Move::Premise(place, goal) => {
                self.inside = Some(place);
                Some((self.premises[usize::from(place)].expect("the goal chose it"), goal))
            }
            Move::Contract => {
                let (store, before) = (reducer.store, reducer.store.nodes_made());
                let contractum = reducer.contractum(self.p, &self.premises)?;
                let contractum = reducer.opened(contractum, self.goal)?;
                let (p, premises, nodes_made) =
                    (self.p, self.premises, store.nodes_made() - before);
                let step =
                    tally.step(reducer, Contracted { p, premises, contractum, nodes_made })?;
                tally.take(&step);
                self.steps = tally.then(store, std::mem::take(&mut self.steps), step);
                self.inside = None;
                Some((contractum, self.goal))
            }
            Move::Done => None,
        })
    }
}

/// One run of the machine.
struct Machine<'r, 'a, 's, G, T: Tally<'s>> {
    reducer: &'r mut Reducer<'a, 's>,
    memo: &'r mut Memo<'s, G, T::Steps>,
    tally: &'r mut T,
    calls: Stack<Call<'s, G, T::Steps>>,
}

impl<'s> Reducer<'_, 's> {
    /// `run(p, goal)`. Grafts may still wait in its result.
    pub(super) fn run<G: Goal<'s>, T: Tally<'s>>(
        &mut self,
        memo: &mut Memo<'s, G, T::Steps>,
        tally: &mut T,
        (p, goal): (Proof<'s>, G),
    ) -> Result<Reached<'s, T::Steps>, Stop> {
        let mut machine = Machine { reducer: self, memo, tally, calls: Stack::default() };
        machine.run(p, goal).inspect_err(|_| {
            machine.calls.iter().for_each(|call| machine.tally.stopped(call.steps.clone()));
        })
    }

    /// `p`, but settled if it is a waiting graft that may have steps to take. Those need its premises.
    #[inline(always)]
    fn opened(&mut self, p: Proof<'s>, goal: impl Goal<'s>) -> Result<Proof<'s>, Stop> {
        if p.waiting().is_some() && !goal.is_met(self, p)? { self.settle(p) } else { Ok(p) }
    }
}

impl<'s, G: Goal<'s>, T: Tally<'s>> Machine<'_, '_, 's, G, T> {
    fn run(&mut self, p: Proof<'s>, goal: G) -> Result<Reached<'s, T::Steps>, Stop> {
        let store = self.reducer.store;
        let mut inner = (p, goal);
        loop {
            store.tick()?;
            let mut returned = self.call(inner.0, inner.1)?;
            inner = loop {
                let Some(call) = self.calls.last_mut() else {
                    return Ok(returned.expect("the first call has returned"));
                };
                let result = returned.and_then(|it| call.receive(store, self.tally, it));
                let proof = match result {
                    Some(proof) => proof,
                    None => match call.advance(self.reducer, self.tally)? {
                        Some(inner) => break inner,
                        None => store.rebuild(call.p, call.premises),
                    },
                };
                let reached = Reached { proof, steps: std::mem::take(&mut call.steps) };
                self.memo.set(call.p, call.goal, reached.clone());
                self.calls.pop();
                returned = Some(reached);
                store.tick()?;
            };
        }
    }

    /// The result of `run(p, goal)` if that is known. Otherwise the call goes on the stack.
    #[inline(always)]
    fn call(&mut self, p: Proof<'s>, goal: G) -> Result<Option<Reached<'s, T::Steps>>, Stop> {
        let (store, p) = (self.reducer.store, self.reducer.opened(p, goal)?);
        if goal.is_met(self.reducer, p)? {
            return Ok(Some(Reached { proof: p, steps: Default::default() }));
        }
        let known = self.memo.get(store, p, goal);
        if known.as_ref().is_some_and(|known| self.tally.take(&known.steps)) {
            return Ok(known);
        }
        // Once a call has met itself the stack is periodic. Brent's method finds that with no table:
        // it compares each call with the one at the last power of two.
        if !G::ALWAYS_ENDS
            && let Some(power) = self.calls.len().checked_ilog2()
            && let since @ [earlier, ..] = &self.calls[(1 << power) - 1..]
            && (earlier.p, earlier.goal) == (p, goal)
        {
            self.tally.cycle(since)?;
        }
        let (premises, steps) = (p.slots(), Default::default());
        self.calls.push(Call { p, goal, premises, steps, inside: None });
        Ok(None)
    }
}
