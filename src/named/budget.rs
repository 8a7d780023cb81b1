//! When the clock starts for the work on a program.

use std::cell::Cell;
use std::time::Duration;

use crate::support::{Limits, Stop};
use crate::term::Store;

/// The work that reading a program may do before the time limit starts.
///
/// Reading is not timed, so that a timeout loses nothing. But instances and patterns can take
/// exponentially longer than their input is, so the clock starts once they have far outgrown it.
pub(crate) struct ReadBudget<'a, 's> {
    pub(super) store: &'a Store<'s>,
    /// The work that is left, and the time limit that starts after it.
    untimed: Cell<Option<(usize, Duration)>>,
}

impl<'a, 's> ReadBudget<'a, 's> {
    /// The budget for an input of this `length`, which then has this much `time`. The clock ends
    /// with the present [scope](crate::support::Meter::under) of limits.
    pub(crate) fn for_input(store: &'a Store<'s>, time: Option<Duration>, length: usize) -> Self {
        let work = length.saturating_mul(4).saturating_add(1 << 14);
        ReadBudget { store, untimed: Cell::new(time.map(|time| (work, time))) }
    }

    /// Counts work that the length of the input does not bound.
    #[inline]
    pub(super) fn spend(&self, work: usize) -> Result<(), Stop> {
        if let Some((left, time)) = self.untimed.get() {
            self.untimed.set(left.checked_sub(work).map(|left| (left, time)));
            if work > left {
                self.store.set_limits(Limits::default().time(time));
            }
        }
        self.store.meter.charge(work);
        self.store.tick()
    }
}
