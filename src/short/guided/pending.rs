//! The goals that have been begun and are not proved yet.

use super::scope::Depth;
use crate::support::{Stack, Table};
use crate::term::Formula;

/// A formula to be proved, and how far the reading had got when it was begun.
#[derive(Clone, Copy)]
pub(super) struct Goal<'s> {
    pub(super) formula: Formula<'s>,
    /// The depth of its scope.
    pub(super) depth: Depth,
    /// The lengths of the reading's two stacks.
    pub(super) tasks: u32,
    pub(super) premises: u32,
}

/// The stack of the goals that have been begun and are not proved yet.
#[derive(Default)]
pub(super) struct PendingGoals<'s> {
    /// From the outermost, so their depths never decrease. Each has the place of the next goal
    /// further out that has the same formula.
    goals: Stack<(Goal<'s>, Option<u32>)>,
    /// By formula: the place of its innermost goal.
    innermost: Table<Option<u32>>,
}

impl<'s> PendingGoals<'s> {
    /// Makes `goal` the current one.
    pub(super) fn begin(&mut self, goal: Goal<'s>) {
        let same_formula = self.innermost.slot(goal.formula).replace(self.goals.len() as u32);
        self.goals.push((goal, same_formula));
    }

    /// The innermost goal.
    pub(super) fn current(&self) -> Option<Goal<'s>> {
        Some(self.goals.last()?.0)
    }

    /// Ends the current goal.
    pub(super) fn end(&mut self) {
        let (goal, same_formula) = self.goals.pop().expect("a goal is pending");
        self.innermost.set(goal.formula, same_formula);
    }

    /// The outermost goal that a proof of `C` settles, if the proof's deepest assumption is at
    /// `depth`. A proof of `false` settles a goal of any formula. The goals inside that one are ended.
    pub(super) fn return_to_settled(&mut self, c: Formula<'s>, depth: Depth) -> Option<Goal<'s>> {
        let mut outermost = None;
        let mut next = if c.is_false() {
            (self.goals.len() as u32).checked_sub(1)
        } else {
            self.innermost.get(c)
        };
        while let Some(place) = next
            && let (goal, same_formula) = self.goals[place as usize]
            && goal.depth >= depth
        {
            outermost = Some(place as usize);
            next = if c.is_false() { place.checked_sub(1) } else { same_formula };
        }
        while self.goals.len() > outermost? + 1 {
            self.end();
        }
        self.current()
    }
}
