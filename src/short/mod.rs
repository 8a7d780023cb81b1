//! Short normal proofs, for when any proof of a judgement will do.
//!
//! [`Store::shorten`] is the call to use. It finds a first normal proof by guided reading or by
//! normalizing, whichever gets there first, and then reads that again in rounds while it gets smaller.
//! [`Method::Constructive`] is for proofs that go on to Lean or Coq.

mod candidate;
mod course;
mod guided;
pub(crate) mod parts;
mod race;
mod rounds;
mod search;
mod shrink;
mod unfinished;

use crate::reduce::{RaaRemover, Reading};
use crate::support::Stop;
use crate::term::{Logic, Proof, Store};
use race::Schedule;
use unfinished::{Attempt, Unfinished, in_scratch_store};

/// A way to a short normal proof. Each gives one of the same judgement, but not always the same one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The shortest that is found, classical or not. This is what [`Store::shorten`] does.
    #[default]
    Adaptive,
    /// Like `Adaptive`, but a constructive proof stays so, even in NK, where a classical one may be
    /// shorter. Lean and Coq then need no axiom for it. The result can be longer than a normal input,
    /// and in the lambda calculus its bound variables can have indices.
    Constructive,
}

impl Method {
    /// A short normal proof with the conclusion of `proof` and no new assumption.
    pub fn shorten<'s>(self, store: &Store<'s>, proof: Proof<'s>) -> Result<Proof<'s>, Stop> {
        self.attempt(store, proof, Reading::default()).map_err(|unfinished| unfinished.stop)
    }

    /// [`shorten`](Self::shorten), with this reading of the graft wherever it normalizes. A stop comes
    /// with the best normal proof so far.
    pub(crate) fn attempt<'s>(
        self,
        store: &Store<'s>,
        proof: Proof<'s>,
        reading: Reading,
    ) -> Attempt<'s> {
        in_scratch_store(store, store.logic(), proof, |store, proof| match (self, store.logic()) {
            (Method::Constructive, Logic::Nk) => constructively(store, proof, reading),
            _ => course::run(store, proof, reading, Schedule::USUAL),
        })
    }
}

/// The usual short proof, unless that is classical and `proof` is not. Then the work is done again in NJ.
fn constructively<'s>(store: &Store<'s>, proof: Proof<'s>, reading: Reading) -> Attempt<'s> {
    let short = course::run(store, proof, reading, Schedule::USUAL)?;
    let again_in_nj = || {
        let mut remover = RaaRemover::new(store);
        if !remover.release(short, &[])?.has_raa {
            return Ok(short);
        }
        let given = remover.release(proof, &[])?;
        if given.has_raa {
            return Ok(short);
        }
        in_scratch_store(store, Logic::Nj, given.proof, |store, proof| {
            course::run(store, proof, reading, Schedule::USUAL)
        })
    };
    again_in_nj().map_err(|it| Unfinished { best: it.best.or(Some(short)), ..it })
}

/// Short proofs.
impl<'s> Store<'s> {
    /// A short normal proof with the conclusion of `proof` and no new assumption.
    ///
    /// It need not be the normal form of `proof`, which it seldom has to find, nor the shortest
    /// proof there is. In the lambda calculus it may be another program: its only
    /// [indices](Proof::index) are the numbers of open assumptions that `proof` uses too. If `proof`
    /// is normal, the result has no more rules than it.
    ///
    /// The result depends on `proof` alone, and not on what else the store holds, because the work
    /// is done on a copy. Only the result is added to the store. If a limit stops the work, a
    /// batch [keeps the best proof so far](crate::batch::Outcome::unfinished).
    ///
    /// ```
    /// use cutfree::{Logic, Store, generate::Family};
    ///
    /// Store::scope(Logic::Nj, |store| {
    ///     // The normal form of this proof fits in no machine.
    ///     let proof = Family::Tower.build(store, 5)?;
    ///     assert_eq!(store.shorten(proof)?.to_string(), "abs[p -> p](ass[p -> p])");
    ///     Ok::<(), cutfree::BuildError>(())
    /// })?;
    /// # Ok::<(), cutfree::BuildError>(())
    /// ```
    pub fn shorten(&self, proof: Proof<'s>) -> Result<Proof<'s>, Stop> {
        Method::default().shorten(self, proof)
    }
}
