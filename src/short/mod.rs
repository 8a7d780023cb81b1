//! Short normal proofs, for when any proof of a judgement will do.
//!
//! [`Store::shorten`] is the call to use. It finds a first normal proof by guided reading or by
//! normalizing, whichever gets there first, and then reads that again in rounds while it gets smaller.
//! This module is for those who want to test or to time the parts.
//!
//! ```
//! use cutfree::{Logic, Store, generate::Family, short::Method};
//!
//! Store::scope(Logic::Nj, |store| {
//!     let proof = Family::Sharing.build(store, 1000)?;
//!     assert_eq!(Method::Guided.shorten(store, proof)?.to_string(), "app(ass[q -> p], ass[q])");
//!     Ok::<(), cutfree::Stop>(())
//! })?;
//! # Ok::<(), cutfree::Stop>(())
//! ```

mod guided;
mod race;
mod rounds;
mod shrink;

use std::num::NonZeroU16;

use crate::reduce::{RaaRemover, Reading};
use crate::support::Stop;
use crate::term::{Logic, OpenNumbers, Proof, Store};
use guided::{GuidedReader, Style};
use race::{RaceResult, Schedule};
use rounds::Candidate;

/// A way to a short normal proof. Each gives one of the same judgement, but not always the same one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Guided reading with a head start, then both it and normalizing in turns, and then the rounds.
    /// This is what [`Store::shorten`] does.
    #[default]
    Adaptive,
    /// One guided reading and nothing else. It can be exponential where normalizing is not, and can
    /// make a normal proof larger.
    Guided,
    /// Like `Adaptive`, but with no head start, and with a first turn of about this many steps.
    Turns(NonZeroU16),
    /// Like `Adaptive`, but a constructive proof stays so, even in NK, where a classical one may be
    /// shorter. Lean and Coq then need no axiom for it. The result can be longer than a normal input,
    /// and in the lambda calculus its bound variables can have indices.
    Constructive,
}

impl Method {
    /// A short normal proof with the conclusion of `proof` and no new assumption.
    pub fn shorten<'s>(self, store: &Store<'s>, proof: Proof<'s>) -> Result<Proof<'s>, Stop> {
        self.shorten_with(store, proof, Reading::default())
    }

    /// [`shorten`](Self::shorten), with this reading of the graft wherever it normalizes.
    pub(crate) fn shorten_with<'s>(
        self,
        store: &Store<'s>,
        proof: Proof<'s>,
        reading: Reading,
    ) -> Result<Proof<'s>, Stop> {
        store.in_scratch_store(proof, |store, proof| match self {
            Method::Constructive if store.logic() == Logic::Nk => {
                constructively(store, proof, reading)
            }
            Method::Adaptive | Method::Constructive => {
                in_turns(store, proof, reading, Schedule::USUAL)
            }
            Method::Turns(steps) => in_turns(
                store,
                proof,
                reading,
                Schedule { head_start: 0, turn: steps.get().into() },
            ),
            Method::Guided => {
                let assumptions = store.assumptions(proof)?;
                let mut reader = GuidedReader::new(store, proof, &assumptions, Style::Plain)?;
                let short = reader.resume(u64::MAX)?.expect("the work has no bound");
                OpenNumbers::of(store, proof, &assumptions)?.renumber(store, short)
            }
        })
    }
}

/// Guided reading and normalizing in turns, and then the rounds. `store` is a new scratch store.
fn in_turns<'s>(
    store: &Store<'s>,
    proof: Proof<'s>,
    reading: Reading,
    schedule: Schedule,
) -> Result<Proof<'s>, Stop> {
    let assumptions = store.assumptions(proof)?;
    let RaceResult { guided, exact } = race::run(store, proof, &assumptions, reading, schedule)?;
    // The exact route comes first, so that its proof stays unless another is surely smaller.
    let mut starts = Vec::<Candidate<'_>>::new();
    if let Some(normal) = exact {
        starts.push(Candidate::shrunk(store, normal)?);
    }
    if let Some(normal) = guided
        && guided != exact
    {
        starts.push(Candidate::shrunk(store, normal)?);
    }
    starts.dedup_by_key(|start| start.proof);
    let mut best = starts[0];
    for start in starts {
        let end = start.improved(store, &assumptions)?;
        if end.is_smaller_than(best) {
            best = end;
        }
    }
    OpenNumbers::of(store, proof, &assumptions)?.renumber(store, best.proof)
}

/// The usual short proof, unless that is classical and `proof` is not. Then the work is done again in NJ.
fn constructively<'s>(
    store: &Store<'s>,
    proof: Proof<'s>,
    reading: Reading,
) -> Result<Proof<'s>, Stop> {
    let short = in_turns(store, proof, reading, Schedule::USUAL)?;
    let mut remover = RaaRemover::new(store);
    if !remover.release(short, &[])?.has_raa {
        return Ok(short);
    }
    let given = remover.release(proof, &[])?;
    if given.has_raa {
        return Ok(short);
    }
    store.in_scratch_store_of(Logic::Nj, given.proof, |store, proof| {
        in_turns(store, proof, reading, Schedule::USUAL)
    })
}

/// Short proofs.
impl<'s> Store<'s> {
    /// A short normal proof with the conclusion of `proof` and no new assumption.
    ///
    /// It need not be the normal form of `proof`, which it seldom has to find, nor the shortest
    /// proof there is. In the lambda calculus it may be another program: its only
    /// [indices](Proof::index) are the numbers of open assumptions that `proof` uses too. If `proof` is normal, the result has no more rules than it.
    ///
    /// The result depends on `proof` alone, and not on what else the store holds, because the work
    /// is done on a copy. Only the result is added to the store.
    ///
    /// ```
    /// use cutfree::{Logic, Store, generate::Family};
    ///
    /// Store::scope(Logic::Nj, |store| {
    ///     // The normal form of this proof fits in no machine.
    ///     let proof = Family::Tower.build(store, 5)?;
    ///     assert_eq!(store.shorten(proof)?.to_string(), "abs[p -> p](ass[p -> p])");
    ///     Ok::<(), cutfree::Stop>(())
    /// })?;
    /// # Ok::<(), cutfree::Stop>(())
    /// ```
    pub fn shorten(&self, proof: Proof<'s>) -> Result<Proof<'s>, Stop> {
        Method::default().shorten(self, proof)
    }
}
