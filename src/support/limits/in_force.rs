//! The limits that hold at one place in the work: those of each scope around it.

use std::time::Instant;

use super::Limits;
use crate::memory::Budget;

/// The limits of one scope, whose clock has started.
#[derive(Clone, Default)]
pub(super) struct Scope {
    pub(super) limits: Limits,
    pub(super) deadline: Option<Instant>,
}

/// The limits of nested scopes, from the outermost. All of them hold.
#[derive(Clone, Default)]
pub(crate) struct InForce(pub(super) Vec<Scope>);

impl InForce {
    /// Adds an innermost scope, and starts its clock.
    pub(super) fn push(&mut self, mut limits: Limits) {
        // A control that is here twice would count each node twice.
        limits.control.take_if(|new| self.all().flat_map(|it| &it.control).any(|old| old.is(new)));
        let deadline = limits.time.and_then(|time| Instant::now().checked_add(time));
        self.0.push(Scope { limits, deadline });
    }

    pub(super) fn all(&self) -> impl Iterator<Item = &Limits> {
        self.0.iter().map(|scope| &scope.limits)
    }

    /// The least of `budget` and the bounds here on the memory of the process.
    pub(crate) fn least_budget(&self, budget: Budget) -> Budget {
        self.all().fold(
            budget,
            |least, it| if it.memory.most() < least.most() { it.memory } else { least },
        )
    }

    /// These limits for the fresh stores of a batch. Only the store that a batch began in can be full.
    pub(crate) fn for_fresh_stores(mut self) -> InForce {
        self.0.iter_mut().for_each(|scope| scope.limits.full_at = None);
        self
    }
}
