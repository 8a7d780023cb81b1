//! A theorem outside its store, as references into [`SavedDag`](super::SavedDag).

use super::source_names::SourceNames;
use super::{Claim, Saver, Stopped, Theorem};
use crate::support::Stop;
use crate::term::{Formula, Proof};

/// A [`Theorem`] with the numbers of rows in place of its proof and formulas.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct SavedTheorem {
    pub(super) name: String,
    pub(super) proof: u32,
    /// The assumptions of the claim, whose conclusion is the proof's.
    claim: Option<Vec<u32>>,
    stopped: Option<Stopped>,
    source_names: SourceNames,
}

impl SavedTheorem {
    pub(super) fn save<'s>(saver: &mut Saver<'_, 's>, theorem: &Theorem<'s>) -> Result<Self, Stop> {
        let proof = saver.proof(theorem.proof)?;
        let claim = theorem.claim().map(|c| c.assumptions.iter().map(|&a| saver.formula(a)));
        Ok(SavedTheorem {
            name: theorem.name.clone(),
            proof,
            claim: claim.map(Iterator::collect).transpose()?,
            stopped: theorem.stopped,
            source_names: theorem.source_names.clone(),
        })
    }

    /// The theorem again, given its loaded proof and a way to load the formula of a row.
    pub(super) fn load<'s>(
        &self,
        proof: Proof<'s>,
        formula: impl FnMut(u32) -> Result<Formula<'s>, Stop>,
    ) -> Result<Theorem<'s>, Stop> {
        let assumptions = self.claim.as_ref().map(|rows| rows.iter().copied().map(formula));
        let assumptions = assumptions.map(Iterator::collect).transpose()?;
        Ok(Theorem {
            name: self.name.clone(),
            claim: assumptions
                .map(|assumptions| Claim { assumptions, conclusion: proof.conclusion() }),
            proof,
            stopped: self.stopped,
            source_names: self.source_names.clone(),
        })
    }
}
