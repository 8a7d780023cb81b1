//! Theorems sent from one store to another one at a time, and what they share only once.

use std::convert::Infallible;

use super::saved_theorem::SavedTheorem;
use super::{SavedDag, Saver, Theorem};
use crate::support::Stop;
use crate::term::{Formula, Proof, Store};

/// A theorem, without the nodes that went in the earlier parcels of its [`Saver`].
pub(crate) struct TheoremDelta {
    rows: SavedDag,
    entry: SavedTheorem,
}

impl TheoremDelta {
    pub(crate) fn pack<'s>(saver: &mut Saver<'_, 's>, theorem: Theorem<'s>) -> Result<Self, Stop> {
        let entry = SavedTheorem::save(saver, &theorem)?;
        Ok(TheoremDelta { rows: saver.take(), entry })
    }

    /// The subproofs and subformulas that are new in this one.
    pub(crate) fn footprint(&self) -> u64 {
        self.rows.len() as u64
    }
}

/// Takes all the parcels of one [`Saver`], in their order, into a store like the saver's.
#[derive(Default)]
pub(crate) struct DeltaLoader<'s> {
    formulas: Vec<Formula<'s>>,
    proofs: Vec<Proof<'s>>,
}

impl<'s> DeltaLoader<'s> {
    pub(crate) fn unpack(&mut self, store: &Store<'s>, delta: TheoremDelta) -> Theorem<'s> {
        delta.rows.append(store, &mut self.formulas, &mut self.proofs);
        let formula = |row| Ok::<_, Infallible>(self.formulas[row as usize]);
        let Ok(theorem) = delta.entry.load(self.proofs[delta.entry.proof as usize], formula);
        theorem
    }
}
