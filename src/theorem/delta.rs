//! Sending theorems from one store to another, one at a time, so that what they share is sent once.

use super::saved_dag::Loaded;
use super::saved_theorem::SavedTheorem;
use super::{SavedDag, Saver, Theorem};
use crate::support::Stop;
use crate::term::Store;

/// A theorem on its way to another store: only the nodes that its [`Saver`] has not sent with an
/// earlier theorem.
pub(crate) struct TheoremDelta {
    rows: SavedDag,
    entry: SavedTheorem,
}

impl TheoremDelta {
    pub(crate) fn pack<'s>(saver: &mut Saver<'_, 's>, theorem: Theorem<'s>) -> Result<Self, Stop> {
        let entry = SavedTheorem::save(saver, &theorem)?;
        Ok(TheoremDelta { rows: saver.take(), entry })
    }

    /// How many subproofs and subformulas this delta adds.
    pub(crate) fn footprint(&self) -> u64 {
        self.rows.len() as u64
    }
}

/// The receiver of all the deltas of one [`Saver`], which loads them in their order into a store of
/// the same logic and calculus.
pub(crate) struct DeltaLoader<'s>(Result<Loaded<'s>, Stop>);

impl Default for DeltaLoader<'_> {
    fn default() -> Self {
        DeltaLoader(Ok(Loaded::default()))
    }
}

impl<'s> DeltaLoader<'s> {
    /// The theorem of the next delta. A stop fails the later ones too, since they rest on its rows.
    pub(crate) fn unpack(
        &mut self,
        store: &Store<'s>,
        delta: TheoremDelta,
    ) -> Result<Theorem<'s>, Stop> {
        let loaded = self.0.as_mut().map_err(|stop| *stop)?;
        let theorem = delta.rows.append(store, &[], loaded).map(|()| delta.entry.among(loaded));
        theorem.inspect_err(|&stop| self.0 = Err(stop))
    }
}
