//! Short normal proofs, for when any proof of a judgement will do.
//!
//! [`Store::shorten`] is the call to use. It finds a first normal proof by guided reading or by
//! normalizing, whichever gets there first, and then reads that again in rounds while it gets smaller.
//! [`Method::attempt`] also hands back what it has found if a limit stops it. The other methods are
//! for those who want to test or to time the parts.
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

mod candidate;
mod course;
mod guided;
mod race;
mod rounds;
mod search;
mod shrink;
mod unfinished;

use std::num::NonZeroU16;

pub use unfinished::Unfinished;

use crate::reduce::{RaaRemover, Reading};
use crate::support::Stop;
use crate::term::{Logic, Proof, Store};
use guided::{GuidedReader, Style};
use race::Schedule;
use search::Search;
use unfinished::{Attempt, in_scratch_store};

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
        self.attempt(store, proof).map_err(|unfinished| unfinished.stop)
    }

    /// Like [`shorten`](Self::shorten), but a stop comes with the best normal proof so far.
    ///
    /// ```
    /// use std::time::Duration;
    ///
    /// use cutfree::{Limits, Logic, Store, generate::Family, short::Method};
    ///
    /// Store::scope(Logic::Nj, |store| {
    ///     let given = Family::Statman.build(store, 10_000).unwrap();
    ///     store.set_limits(Limits::default().time(Duration::from_millis(50)));
    ///     let attempt = Method::default().attempt(store, given);
    ///     let proof = attempt.unwrap_or_else(|unfinished| unfinished.best.unwrap_or(given));
    ///     assert!(proof.is_normal() || proof == given);
    /// });
    /// ```
    pub fn attempt<'s>(
        self,
        store: &Store<'s>,
        proof: Proof<'s>,
    ) -> Result<Proof<'s>, Unfinished<'s>> {
        self.attempt_with(store, proof, Reading::default())
    }

    /// [`attempt`](Self::attempt), with this reading of the graft wherever it normalizes.
    pub(crate) fn attempt_with<'s>(
        self,
        store: &Store<'s>,
        proof: Proof<'s>,
        reading: Reading,
    ) -> Attempt<'s> {
        in_scratch_store(store, store.logic(), proof, |store, proof| match self {
            Method::Constructive if store.logic() == Logic::Nk => {
                constructively(store, proof, reading)
            }
            Method::Adaptive | Method::Constructive => {
                course::run(store, proof, reading, Schedule::USUAL)
            }
            Method::Turns(steps) => {
                let schedule = Schedule { head_start: 0, turn: steps.get().into() };
                course::run(store, proof, reading, schedule)
            }
            Method::Guided => {
                let search = Search::new(store, proof, reading)?;
                let short = GuidedReader::new(store, proof, &search.assumptions, Style::Plain)
                    .and_then(|mut reader| reader.resume(u64::MAX));
                search.finish(short.map(|short| short.expect("the work has no bound")))
            }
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
