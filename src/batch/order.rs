//! Puts outcomes back in the order of the input.

use rustc_hash::FxHashMap;

use super::Outcome;
use crate::support::Control;

/// A reorder buffer: takes outcomes in any order, and passes them to `receive` in the order of the
/// input.
pub(super) struct InOrder<'a, 's, T, E, R> {
    /// The indices that `receive` has yet to get.
    due: &'a [usize],
    early: FxHashMap<usize, Outcome<'s, T>>,
    receive: R,
    result: Result<(), E>,
    /// Cancelled when `receive` fails or a thread panics.
    end: &'a Control,
}

impl<'a, 's, T, E, R: FnMut(Outcome<'s, T>) -> Result<(), E>> InOrder<'a, 's, T, E, R> {
    pub(super) fn new(due: &'a [usize], end: &'a Control, receive: R) -> Self {
        InOrder { due, early: FxHashMap::default(), receive, result: Ok(()), end }
    }

    pub(super) fn accept(&mut self, outcome: Outcome<'s, T>) {
        if self.end.is_cancelled() {
            return;
        }
        self.early.insert(outcome.index, outcome);
        while let Some(next) = self.due.first().and_then(|index| self.early.remove(index)) {
            (self.due, self.result) = (&self.due[1..], (self.receive)(next));
            if self.result.is_err() {
                return self.end.cancel();
            }
        }
    }

    pub(super) fn finish(self) -> Result<(), E> {
        assert!(self.due.is_empty() || self.result.is_err(), "every theorem has an outcome");
        self.result
    }
}
