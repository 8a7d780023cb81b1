//! What is left of a shortening that a limit stops, and its way out of a scratch store.

use crate::support::{Spared, Stop};
use crate::term::{Logic, Proof, Store};
use crate::theorem::Saver;

/// A shortening that a limit stopped, with what it had found by then.
pub(crate) struct Unfinished<'s> {
    /// Why the work ended.
    pub(crate) stop: Stop,
    /// The smallest normal proof of the judgement so far, if there was one.
    pub(crate) best: Option<Proof<'s>>,
}

impl From<Stop> for Unfinished<'_> {
    fn from(stop: Stop) -> Self {
        Unfinished { stop, best: None }
    }
}

/// A normal proof, or what there is of one.
pub(crate) type Attempt<'s> = Result<Proof<'s>, Unfinished<'s>>;

/// What `work` makes of a copy of `proof` in a scratch store of this `logic`, brought back to `store`.
pub(super) fn in_scratch_store<'s>(
    store: &Store<'s>,
    logic: Logic,
    proof: Proof<'s>,
    work: impl for<'t> FnOnce(&Store<'t>, Proof<'t>) -> Attempt<'t>,
) -> Attempt<'s> {
    let (saved, stop) = store.with_scratch_copy(logic, proof, |scratch, copy| {
        let (found, stop) = match work(scratch, copy) {
            Ok(found) => (found, None),
            Err(Unfinished { stop, best }) => (best.ok_or(stop)?, Some(stop)),
        };
        let save = || Saver::rows_of(scratch, &[], found);
        // The nodes alone may fill the limit. The rows are far smaller, and are worth passing it for.
        Ok::<_, Stop>((scratch.meter.sparing(Spared::All, save)?, stop))
    })??;
    // The scratch store is gone, so there is room even after a stop by the memory limit.
    let found: Result<_, Stop> =
        store.meter.sparing(Spared::AllButMemory, || Ok(saved.load(store, &[])?.proof()));
    match stop {
        Some(stop) => Err(Unfinished { stop, best: found.ok() }),
        None => Ok(found?),
    }
}
