//! Sending theorems from one store to another, one at a time, so that what they share is sent once.

use std::convert::Infallible;

use super::saved_theorem::SavedTheorem;
use super::{SavedDag, Saver, Theorem};
use crate::support::Stop;
use crate::term::{Formula, Proof, Store};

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
