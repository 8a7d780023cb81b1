//! A job, and what it has to work with.

use std::cell::Cell;

use super::Batch;
use crate::reduce::{Reducer, Strategy};
use crate::short::Method;
use crate::support::Stop;
use crate::term::{Calculus, Proof, Store};
use crate::theorem::Theorem;

/// The work on one theorem: any function of this shape.
///
/// It fills in a `T` as it goes, so that a stop keeps what was reached. It may return another proof
/// of the theorem, to be brought back to the input's store. It should pass any [`Stop`] on. When its
/// store is full or memory has run out, the batch may drop what it returns, and run it again on the
/// same theorem with a new `T`.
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
    method: Method,
    pub(super) index: usize,
    /// The proof whose shortening was last stopped, and the best normal proof that it had come to.
    pub(super) unfinished: Cell<Option<(Proof<'s>, Proof<'s>)>>,
}

impl<'a, 's> Worker<'a, 's> {
    pub(crate) fn new(store: &'a Store<'s>, batch: &Batch) -> Self {
        let reducer = Reducer::new(store, batch.reading).with_strategy(batch.strategy);
        Worker { store, reducer, method: batch.method, index: 0, unfinished: None.into() }
    }

    /// The store of the theorem in hand.
    pub fn store(&self) -> &'a Store<'s> {
        self.store
    }

    /// The [`index`](super::Outcome::index) of the theorem in hand.
    pub fn index(&self) -> usize {
        self.index
    }

    /// The reducer, for the steps of the batch's strategy and the measures of its runs.
    pub fn reducer(&mut self) -> &mut Reducer<'a, 's> {
        &mut self.reducer
    }

    /// The proof in which the batch's strategy ends. In the lambda calculus every strategy that leaves
    /// no cut standing has the same normal form, which is found by the quickest method.
    pub fn normalize(&mut self, proof: Proof<'s>) -> Result<Proof<'s>, Stop> {
        match (self.store.calculus(), self.reducer.strategy()) {
            (Calculus::Paper, _) | (_, Strategy::Without(_)) => self.reducer.normalize(proof),
            (Calculus::Lambda, _) => self.store.normalize(proof),
        }
    }

    /// A short normal proof, as [`Store::shorten`] finds it, but by the batch's method and reading.
    /// If a limit stops that, what it has found is in the batch's [`Outcome::unfinished`](super::Outcome).
    pub fn shorten(&self, proof: Proof<'s>) -> Result<Proof<'s>, Stop> {
        self.method.attempt(self.store, proof, self.reducer.reading()).map_err(|unfinished| {
            self.unfinished.set(unfinished.best.map(|best| (proof, best)));
            unfinished.stop
        })
    }
}
