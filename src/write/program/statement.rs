//! What a theorem states in a proof assistant: its atoms quantified, and its open assumptions as hypotheses.

use super::Mention;
use crate::support::{Meter, Stop, Table, Walk};
use crate::term::{Formula, Proof, Store};
use crate::theorem::{Claim, Theorem};

/// What a theorem states in Coq or Lean: `forall atoms, hypotheses -> conclusion`.
pub(in crate::write) struct TheoremStatement<'s> {
    /// Each stands for all the open assumptions of its formula.
    pub(in crate::write) hypotheses: Vec<Formula<'s>>,
    pub(in crate::write) conclusion: Formula<'s>,
    /// The hypotheses and the conclusion as one formula, if that is to be written under one name.
    pub(in crate::write) whole: Option<Formula<'s>>,
}

impl<'s> TheoremStatement<'s> {
    pub(in crate::write) fn new(store: &Store<'s>, theorem: &Theorem<'s>) -> Result<Self, Stop> {
        let judgement = theorem.judgement(store)?;
        let whole = whole(store, theorem.proof(), &judgement)?;
        let Claim { assumptions: hypotheses, conclusion } = judgement;
        Ok(TheoremStatement { hypotheses, conclusion, whole })
    }

    /// The hypotheses, then the conclusion.
    pub(in crate::write) fn formulas(&self) -> impl Iterator<Item = Formula<'s>> {
        self.hypotheses.iter().copied().chain([self.conclusion])
    }

    /// The `numbers` of the atoms, in the order in which they occur. They are not kept, since many
    /// theorems can each have very many.
    pub(in crate::write) fn atoms(
        &self,
        numbers: &Table<u32>,
        meter: &Meter,
    ) -> Result<Vec<u32>, Stop> {
        let mut atoms = Vec::new();
        Walk::each(self.formulas(), meter, |a| {
            if a.atom_name().is_some() {
                atoms.push(numbers.get(a));
            }
        })?;
        Ok(atoms)
    }

    pub(in crate::write) fn mentions(&self) -> impl Iterator<Item = Mention<'s>> {
        // Twice, so that it counts as shared and gets a name.
        let whole = self.whole.into_iter().flat_map(|a| [Mention::aside(a); 2]);
        let hypotheses = self.hypotheses.iter().map(|&a| Mention::aside(a));
        hypotheses.chain([Mention::statement(self.conclusion)]).chain(whole)
    }
}

/// The whole statement as one implication, if it has many long hypotheses that each stand for one
/// assumption. A name in a statement takes its atoms as arguments, so naming each hypothesis would
/// be quadratic.
fn whole<'s>(
    store: &Store<'s>,
    proof: Proof<'s>,
    Claim { assumptions, conclusion }: &Claim<'s>,
) -> Result<Option<Formula<'s>>, Stop> {
    const MANY: usize = 16;
    if assumptions.iter().filter(|&&a| !Mention::aside(a).is_in_full()).nth(MANY).is_none() {
        return Ok(None);
    }
    for &a in assumptions {
        if store.open_index_bound(proof, a)? > 1 {
            return Ok(None);
        }
    }
    Ok(Some(assumptions.iter().rev().fold(*conclusion, |rest, &a| store.implies(a, rest))))
}
