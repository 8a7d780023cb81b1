//! Theorems that own their proofs, outside any store.

use std::fmt;

use super::saved_theorem::SavedTheorem;
use super::{Loaded, Loader, SavedDag, Saver, Theorem};
use crate::support::Stop;
use crate::term::{Calculus, Logic, Store};

/// A list of theorems that outlives its store and can be sent between threads. It is as large as
/// their DAG. Two lists are equal when their logics, calculi, names, claims, proofs and stops are.
///
/// ```
/// use cutfree::{Logic, Store, Theorem, Theorems};
///
/// let kept = Store::scope(Logic::Nj, |store| {
///     let p = store.atom("p");
///     Theorems::new(store, &[Theorem::new("id", store.abs(p, store.ass(p)))])
/// })?;
/// let text = kept.open(|_, theorems| theorems[0].proof().to_string());
/// assert_eq!(text, "abs[p](ass[p])");
/// # Ok::<(), cutfree::Stop>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Theorems {
    logic: Logic,
    calculus: Calculus,
    rows: SavedDag,
    entries: Vec<SavedTheorem>,
}

/// Why proofs could not be built in a store.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BuildError {
    /// The proofs are in NK, and the store is in NJ.
    #[error("an NJ store cannot hold NK proofs")]
    Classical,
    /// The store's limits stopped the work.
    #[error(transparent)]
    Stopped(#[from] Stop),
}

impl Theorems {
    /// Copies theorems out of their store.
    pub fn new<'s>(store: &Store<'s>, theorems: &[Theorem<'s>]) -> Result<Theorems, Stop> {
        Theorems::continuing(&mut Saver::new(store, &[])?, theorems)
    }

    /// Theorems with only the nodes that `saver` has not given to an earlier list. Such lists have
    /// to be [appended](Self::append) in their order.
    pub(crate) fn continuing<'s>(
        saver: &mut Saver<'_, 's>,
        theorems: &[Theorem<'s>],
    ) -> Result<Theorems, Stop> {
        let entries = theorems.iter().map(|theorem| SavedTheorem::save(saver, theorem));
        let entries = entries.collect::<Result<_, _>>()?;
        let (logic, calculus) = (saver.store.logic(), saver.store.calculus());
        Ok(Theorems { logic, calculus, rows: saver.take(), entries })
    }

    /// How many subproofs and subformulas the list holds.
    pub(crate) fn footprint(&self) -> u64 {
        self.rows.len() as u64
    }

    /// The logic of the proofs.
    pub fn logic(&self) -> Logic {
        self.logic
    }

    /// The calculus of the proofs.
    pub fn calculus(&self) -> Calculus {
        self.calculus
    }

    /// The theorems' names, in order.
    pub fn names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.entries.iter().map(|entry| &*entry.name)
    }

    /// Copies the theorems into a store. An NK store takes NJ proofs by translating them, and a
    /// store of the paper's calculus [forgets](Store::forget) their indices.
    pub fn load<'s>(&self, store: &Store<'s>) -> Result<Vec<Theorem<'s>>, BuildError> {
        if !store.holds(self.logic) {
            return Err(BuildError::Classical);
        }
        Ok(self.append(store, &mut Loaded::default())?)
    }

    /// Copies the theorems into a store, after the lists that they continue have been `loaded`.
    pub(crate) fn append<'s>(
        &self,
        store: &Store<'s>,
        loaded: &mut Loaded<'s>,
    ) -> Result<Vec<Theorem<'s>>, Stop> {
        self.rows.append(store, &[], loaded)?;
        let formula = |row| Ok(loaded.formulas[row as usize]);
        let theorem =
            |entry: &SavedTheorem| entry.load(loaded.proofs[entry.proof as usize], formula);
        self.entries.iter().map(theorem).collect()
    }

    /// Runs `work` on the theorems, in a new store of their logic and calculus.
    pub fn open<R>(&self, work: impl for<'s> FnOnce(&Store<'s>, Vec<Theorem<'s>>) -> R) -> R {
        Store::scope_in(self.logic, self.calculus, |store| {
            work(store, self.load(store).expect("one store has held them"))
        })
    }

    /// The translation into NK: `emp` becomes `raa`, and a `case` that concludes `C` becomes
    /// `raa[C]` of one that concludes `false`. It leaves NK proofs as they are. To translate under
    /// [`Limits`](crate::Limits), [`load`](Self::load) them into an NK store instead.
    pub fn to_nk(&self) -> Result<Theorems, Stop> {
        Store::scope_in(Logic::Nk, self.calculus, |store| {
            Theorems::new(store, &self.append(store, &mut Loaded::default())?)
        })
    }

    /// A loader for single [theorems](Self::theorem), into a store of their logic.
    pub(crate) fn loader<'a, 's>(&'a self, store: &'a Store<'s>) -> Loader<'a, 's> {
        Loader::new(&self.rows, store)
    }

    /// Copies the theorem at `index` into a store, through a loader from [`Theorems::loader`].
    pub(crate) fn theorem<'s>(
        &self,
        loader: &mut Loader<'_, 's>,
        index: usize,
    ) -> Result<Theorem<'s>, Stop> {
        let entry = &self.entries[index];
        entry.load(loader.proof(entry.proof)?, |row| loader.formula(row))
    }
}

impl fmt::Debug for Theorems {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = f.debug_struct("Theorems");
        out.field("logic", &self.logic).field("calculus", &self.calculus);
        out.field("names", &self.names().collect::<Vec<_>>()).finish_non_exhaustive()
    }
}
