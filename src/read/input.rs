//! An input that has been read, from which theorems are built one at a time.

use std::fmt;

use super::hilbert::{Library, Unfolder};
use super::{Error, Findings, Format};
use crate::support::Stop;
use crate::term::Store;
use crate::theorem::{Loader, Theorem, Theorems};

/// The theorems of an input, with a store of their logic, and what is wrong with the others.
pub struct Input<'a, 's> {
    pub(super) store: &'a Store<'s>,
    pub(super) format: Format,
    pub(crate) content: InputContent<'s>,
    pub(crate) findings: Findings,
}

/// What an [`Input`] holds: theorems that are in its store, or an import's library to build them
/// from.
pub(crate) enum InputContent<'s> {
    Proofs(Vec<Theorem<'s>>),
    /// Unfolding the Hilbert proofs of an import can give far more than fits in memory at once.
    Library(Library),
}

impl<'a, 's> Input<'a, 's> {
    /// Theorems that are in a store already, as if they had been read from `.nd`. This is how a
    /// generator's proofs get to a [`Batch`](crate::batch::Batch).
    pub fn new(store: &'a Store<'s>, theorems: Vec<Theorem<'s>>) -> Self {
        let content = InputContent::Proofs(theorems);
        Input { store, format: Format::Nd, content, findings: Findings::default() }
    }

    /// The store. It holds the proofs of a `.nd` file, and nothing yet of an import. It begins with no limits.
    pub fn store(&self) -> &'a Store<'s> {
        self.store
    }

    /// The format it was read as.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The names of the theorems that were asked for and are right, in order.
    pub fn names(&self) -> Vec<&str> {
        match &self.content {
            InputContent::Proofs(theorems) => theorems.iter().map(Theorem::name).collect(),
            InputContent::Library(library) => library.names().collect(),
        }
    }

    /// The errors of the theorems that are wrong, in order.
    pub fn errors(&self) -> &[Error] {
        &self.findings.errors
    }

    /// How many theorems of an import were passed over, as not propositional or not in the logic.
    pub fn skipped(&self) -> usize {
        self.findings.skipped
    }

    /// What a user should know of how the input was read, though nothing is wrong with it.
    pub fn notes(&self) -> &[String] {
        &self.findings.notes
    }

    /// The theorems that have the [`names`](Self::names). Those of an import are built one at a
    /// time, which the store's limits can stop.
    pub fn theorems(&self) -> impl Iterator<Item = Result<Theorem<'s>, Stop>> {
        let mut builder = self.builder();
        (0..self.names().len()).map(move |index| builder.theorem(index))
    }

    /// All the theorems, copied out of the store, or the first of the [`errors`](Self::errors).
    pub fn to_theorems(&self) -> Result<Theorems, Error> {
        if let Some(error) = self.errors().first() {
            return Err(error.clone());
        }
        Ok(Theorems::new(self.store, &self.theorems().collect::<Result<Vec<_>, _>>()?)?)
    }

    /// The theorems, if they are in the store already. Those of an import are not.
    pub(crate) fn built(&self) -> Option<&[Theorem<'s>]> {
        if let InputContent::Proofs(theorems) = &self.content { Some(theorems) } else { None }
    }

    /// A [`Builder`] that gives the theorems in the input's own store.
    pub(crate) fn builder(&self) -> Builder<'_, 's> {
        match &self.content {
            InputContent::Proofs(theorems) => Builder::Built(theorems),
            InputContent::Library(library) => Builder::Library(Unfolder::new(library, self.store)),
        }
    }

    /// The theorems in a form that other stores and threads can build them from.
    pub(crate) fn share(&self) -> Result<Shared<'_>, Stop> {
        Ok(match &self.content {
            InputContent::Proofs(theorems) => Shared::Proofs(Theorems::new(self.store, theorems)?),
            InputContent::Library(library) => Shared::Library(library),
        })
    }
}

/// The theorems of an [`Input`], for any number of stores on any threads.
pub(crate) enum Shared<'a> {
    Proofs(Theorems),
    Library(&'a Library),
}

impl Shared<'_> {
    /// A [`Builder`] that gives the theorems in a `store` of the input's logic and calculus.
    pub(crate) fn builder<'a, 's>(&'a self, store: &'a Store<'s>) -> Builder<'a, 's> {
        match self {
            Shared::Proofs(theorems) => Builder::Copied(theorems, theorems.loader(store)),
            Shared::Library(library) => Builder::Library(Unfolder::new(library, store)),
        }
    }
}

/// A builder of the theorems of an [`Input`] in one store. What they share is built only once.
pub(crate) enum Builder<'a, 's> {
    Built(&'a [Theorem<'s>]),
    Copied(&'a Theorems, Loader<'a, 's>),
    Library(Unfolder<'a, 's>),
}

impl<'s> Builder<'_, 's> {
    /// The theorem at `index` among the [`names`](Input::names).
    pub(crate) fn theorem(&mut self, index: usize) -> Result<Theorem<'s>, Stop> {
        match self {
            Builder::Built(theorems) => Ok(theorems[index].clone()),
            Builder::Copied(theorems, loader) => theorems.theorem(loader, index),
            Builder::Library(unfolder) => unfolder.theorem(index),
        }
    }
}

impl fmt::Debug for Input<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = f.debug_struct("Input");
        out.field("names", &self.names()).field("errors", &self.errors()).finish_non_exhaustive()
    }
}
