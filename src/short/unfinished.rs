//! What is left of a shortening that a limit stops, and its way out of a scratch store.

use crate::support::{Limits, Stop};
use crate::term::{Logic, Proof, Store};
use crate::theorem::Saver;

/// A shortening that a limit stopped, with what it had found by then.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{stop}")]
#[non_exhaustive]
pub struct Unfinished<'s> {
    /// Why the work ended.
    pub stop: Stop,
    /// The smallest normal proof of the judgement so far, if there was one.
    pub best: Option<Proof<'s>>,
}

impl From<Stop> for Unfinished<'_> {
    fn from(stop: Stop) -> Self {
        Unfinished { stop, best: None }
    }
}

/// A normal proof, or what there is of one.
pub(super) type Attempt<'s> = Result<Proof<'s>, Unfinished<'s>>;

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
        let save = || {
            let mut saver = Saver::new(scratch, &[])?;
            saver.proof(found).map(|_| saver.rows)
        };
        // The nodes alone may fill the limit. The rows are far smaller, and are worth passing it for.
        let saved = scratch.meter.under_memory_limits(save);
        Ok::<_, Stop>((saved.or_else(|_| scratch.meter.under(Limits::default(), save))?, stop))
    })??;
    // The scratch store is gone, so there is room even after a stop by the memory limit.
    let found = store.meter.under_memory_limits(|| saved.proof_with(store, &[]));
    match stop {
        Some(stop) => Err(Unfinished { stop, best: found.ok() }),
        None => Ok(found?),
    }
}
