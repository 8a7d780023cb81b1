//! When the clock starts.

use std::cell::Cell;

use crate::read::{Options, Source};
use crate::support::{Limits, Stop};
use crate::term::Store;

/// Reading is not timed, so that a timeout loses nothing. But instances and patterns can take
/// exponentially longer than their text, so the clock starts once they have far outgrown it.
pub(crate) struct Pace<'a, 's> {
    pub(crate) store: &'a Store<'s>,
    limits: &'a Limits,
    /// The work that is still free of the clock.
    allowance: Cell<Option<usize>>,
}

impl<'a, 's> Pace<'a, 's> {
    pub(crate) fn new(store: &'a Store<'s>, source: &Source, options: &'a Options) -> Self {
        store.set_limits(options.limits.untimed());
        let allowance = source.text.len().saturating_mul(4).saturating_add(1 << 14);
        Pace { store, limits: &options.limits, allowance: Cell::new(Some(allowance)) }
    }

    /// Counts work that the length of the text does not bound.
    #[inline]
    pub(crate) fn spend(&self, work: usize) -> Result<(), Stop> {
        if let Some(allowance) = self.allowance.get() {
            self.allowance.set(allowance.checked_sub(work));
            if work > allowance {
                self.store.set_limits(self.limits.clone());
            }
        }
        self.store.meter.charge(work);
        self.store.tick()
    }
}
