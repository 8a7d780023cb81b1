//! What all the stages of a shortening share: the given proof, and the best result so far.

use super::candidate::Candidate;
use super::unfinished::{Attempt, Unfinished};
use crate::reduce::Reading;
use crate::support::Stop;
use crate::term::{Formula, OpenNumbers, Proof, Store};

/// The search for a short normal proof, which always has its best one ready for a stop.
pub(super) struct Search<'a, 's> {
    pub(super) store: &'a Store<'s>,
    pub(super) proof: Proof<'s>,
    pub(super) assumptions: Vec<Formula<'s>>,
    pub(super) reading: Reading,
    numbers: OpenNumbers,
    /// The smallest normal proof so far, as it is handed back, and its rules as a tree. Those
    /// of the first are not counted, since a stop could come before that is done.
    kept: Option<(Proof<'s>, f64)>,
}

impl<'a, 's> Search<'a, 's> {
    pub(super) fn new(
        store: &'a Store<'s>,
        proof: Proof<'s>,
        reading: Reading,
    ) -> Result<Self, Stop> {
        let assumptions = store.assumptions(proof)?;
        let numbers = OpenNumbers::of(store, proof, &assumptions)?;
        let given = proof.is_normal().then(|| Candidate::of(store, proof)).transpose()?;
        let kept = given.map(|given| (proof, given.size));
        Ok(Search { store, proof, assumptions, reading, numbers, kept })
    }

    /// Ends the search, with a result that has no index or with a stop.
    pub(super) fn finish(self, result: Result<Proof<'s>, Stop>) -> Attempt<'s> {
        let renumbered = result.and_then(|short| self.numbers.renumber(self.store, short));
        renumbered.map_err(|stop| Unfinished { stop, best: self.kept.map(|(best, _)| best) })
    }

    /// What replacement makes of a normal proof. It is kept if it is the smallest so far.
    pub(super) fn shrunk(&mut self, normal: Proof<'s>) -> Result<Candidate<'s>, Stop> {
        let new = Candidate::of(self.store, self.store.replace_subproofs(normal)?)?;
        if self.kept.is_none_or(|(_, size)| new.size < size) {
            self.kept = Some((self.numbers.renumber(self.store, new.proof)?, new.size));
        }
        Ok(new)
    }

    /// Keeps what guided reading has found, unless there is a normal proof already.
    pub(super) fn keep_guided(&mut self, normal: Proof<'s>) -> Result<(), Stop> {
        if self.kept.is_none() {
            self.kept = Some((self.numbers.renumber(self.store, normal)?, f64::INFINITY));
        }
        Ok(())
    }

    /// Keeps the normal form, which has its own indices, unless there is a normal proof already.
    pub(super) fn keep_exact(&mut self, normal: Proof<'s>) {
        self.kept.get_or_insert((normal, f64::INFINITY));
    }
}
