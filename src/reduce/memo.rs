//! The memo of the [machine](super::machine): where the run from a proof to a goal ends.

use super::machine::Goal;
use crate::support::{Map, Table};
use crate::term::{Proof, Store};

/// The proof in which a run ends, and a tally's note of the steps that lead there.
#[derive(Clone, Copy)]
pub(super) struct Reached<'s, S> {
    pub(super) proof: Proof<'s>,
    pub(super) steps: S,
}

/// The first result for a node, with the goal that was `asked`. Most nodes get one, so it is packed
/// small.
#[derive(Clone, Copy)]
struct FirstResult<'s, G> {
    asked: G,
    proof: Proof<'s>,
    /// The note of the steps, or [`MANY`].
    steps: u32,
}

/// Stands for a note of steps that is in [`Memo::many_steps`].
const MANY: u32 = u32::MAX;

/// The results of `run(p, goal)`, for goals of type `G` and with notes of steps of type `S`.
pub(super) struct Memo<'s, G, S> {
    /// Each node's first result. Most nodes are only ever given one goal.
    first: Table<Option<FirstResult<'s, G>>>,
    many_steps: Table<S>,
    others: Map<(Proof<'s>, G), Reached<'s, S>>,
}

impl<G, S: Default> Default for Memo<'_, G, S> {
    fn default() -> Self {
        Memo { first: Table::default(), many_steps: Table::default(), others: Map::default() }
    }
}

impl<'s, G: Goal<'s>, S: Clone + Default + From<u32> + TryInto<u32>> Memo<'s, G, S> {
    #[inline(always)]
    pub(super) fn get(&self, store: &Store<'s>, p: Proof<'s>, goal: G) -> Option<Reached<'s, S>> {
        let FirstResult { asked, proof, steps } = self.first.get(p)?;
        if !goal.is_served_by(store, asked, proof) {
            return self.others.get(&(p, goal)).cloned();
        }
        let steps = if steps == MANY { self.many_steps.peek(p)?.clone() } else { steps.into() };
        Some(Reached { proof, steps })
    }

    #[inline(always)]
    pub(super) fn set(&mut self, p: Proof<'s>, goal: G, reached: Reached<'s, S>) {
        match self.first.slot(p) {
            slot @ None => {
                let steps = reached.steps.clone().try_into().unwrap_or(MANY);
                *slot = Some(FirstResult { asked: goal, proof: reached.proof, steps });
                if steps == MANY {
                    self.many_steps.set(p, reached.steps);
                }
            }
            Some(_) => drop(self.others.insert((p, goal), reached)),
        }
    }
}
