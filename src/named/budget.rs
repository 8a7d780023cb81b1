//! When the clock starts for the work on a program.

use std::cell::Cell;

use crate::support::{Limits, Stop};
use crate::term::Store;

/// The work that reading a program may do before the time limit starts.
///
/// Reading is not timed, so that a timeout loses nothing. But instances and patterns can take
/// exponentially longer than their input is, so the clock starts once they have far outgrown it.
pub(crate) struct ReadBudget<'a, 's> {
    pub(super) store: &'a Store<'s>,
    /// The work that is left, and the limits that come in force after it.
    untimed: Cell<Option<(usize, &'a Limits)>>,
}

impl<'a, 's> ReadBudget<'a, 's> {
    /// Puts `limits` in force without their clock, for an input of this length.
    pub(crate) fn for_input(store: &'a Store<'s>, limits: &'a Limits, length: usize) -> Self {
        store.set_limits(limits.untimed());
        let work = length.saturating_mul(4).saturating_add(1 << 14);
        ReadBudget { store, untimed: Cell::new(Some((work, limits))) }
    }

    /// A budget with no untimed work, which leaves the store's limits as they are.
    pub(super) fn under_present_limits(store: &'a Store<'s>) -> Self {
        ReadBudget { store, untimed: Cell::new(None) }
    }

    /// Counts work that the length of the input does not bound.
    #[inline]
    pub(super) fn spend(&self, work: usize) -> Result<(), Stop> {
        if let Some((left, limits)) = self.untimed.get() {
            self.untimed.set(left.checked_sub(work).map(|left| (left, limits)));
            if work > left {
                self.store.set_limits(limits.clone());
            }
        }
        self.store.meter.charge(work);
        self.store.tick()
    }
}
