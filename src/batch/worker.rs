//! A job, and what it has to work with.

use std::cell::Cell;

use crate::reduce::{Reading, Reducer};
use crate::short;
use crate::support::Stop;
use crate::term::{Proof, Store};
use crate::theorem::Theorem;

/// The work on one theorem: any function of this shape.
///
/// It fills in a `T` as it goes, so that a stop keeps what was reached. It may return another proof
/// of the theorem, to be brought back to the input's store. After running out of memory it can be
/// run again on the same theorem, with a new `T`.
pub trait Job<T>:
    Sync + for<'s> Fn(&mut Worker<'_, 's>, &Theorem<'s>, &mut T) -> Result<Option<Proof<'s>>, Stop>
{
}

impl<T, F> Job<T> for F where
    F: Sync
        + for<'s> Fn(&mut Worker<'_, 's>, &Theorem<'s>, &mut T) -> Result<Option<Proof<'s>>, Stop>
{
}

/// What a [`Job`] works with: a store and a reducer. Theorems that follow one another with one
/// worker share their memos.
#[derive(Debug)]
pub struct Worker<'a, 's> {
    store: &'a Store<'s>,
    reducer: Reducer<'a, 's>,
    pub(super) index: usize,
    /// The proof whose shortening was last stopped, and the best normal proof that it had come to.
    pub(super) unfinished: Cell<Option<(Proof<'s>, Proof<'s>)>>,
}

impl<'a, 's> Worker<'a, 's> {
    /// A worker outside any batch.
    pub fn new(store: &'a Store<'s>, reading: Reading) -> Self {
        Worker { store, reducer: Reducer::new(store, reading), index: 0, unfinished: None.into() }
    }

    /// The store of the theorem in hand.
    pub fn store(&self) -> &'a Store<'s> {
        self.store
    }

    /// The [`index`](super::Outcome::index) of the theorem in hand.
    pub fn index(&self) -> usize {
        self.index
    }

    /// The reducer, for STEP, the jump and the count of steps.
    pub fn reducer(&mut self) -> &mut Reducer<'a, 's> {
        &mut self.reducer
    }

    /// The normal form of `proof`, in the store's calculus.
    pub fn normalize(&mut self, proof: Proof<'s>) -> Result<Proof<'s>, Stop> {
        self.store.normalize_with(&mut self.reducer, proof)
    }

    /// A short normal proof, as [`Store::shorten`] finds it under this worker's reading of the graft.
    /// If a limit stops that, what it has found is in the batch's [`Outcome::unfinished`](super::Outcome).
    pub fn shorten(&self, proof: Proof<'s>) -> Result<Proof<'s>, Stop> {
        self.shorten_by(short::Method::default(), proof)
    }

    /// A short normal proof, like [`shorten`](Self::shorten), but by this `method`.
    pub fn shorten_by(&self, method: short::Method, proof: Proof<'s>) -> Result<Proof<'s>, Stop> {
        method.attempt_with(self.store, proof, self.reducer.reading()).map_err(|unfinished| {
            self.unfinished.set(unfinished.best.map(|best| (proof, best)));
            unfinished.stop
        })
    }
}
