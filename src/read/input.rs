//! An input that has been read, from which theorems are built one at a time.

use std::fmt;

use super::hilbert::{Library, Unfolder};
use super::{Error, Format};
use crate::term::{Loader, Logic, Stop, Store, Theorem, Theorems};

/// The theorems of an input. They can be built in any number of stores, on any threads, so a large
/// batch can take fresh stores as it goes.
pub struct Input {
    pub(super) format: Format,
    pub(super) content: Content,
    pub(super) errors: Vec<Error>,
    pub(super) skipped: usize,
    pub(super) is_whole: bool,
}

pub(super) enum Content {
    Proofs(Theorems),
    /// Unfolding a library can give far more than fits in memory at once.
    Library(Library),
}

impl Input {
    /// The format it was read as.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The logic of its theorems.
    pub fn logic(&self) -> Logic {
        match &self.content {
            Content::Proofs(theorems) => theorems.logic(),
            Content::Library(library) => library.logic(),
        }
    }

    /// The names of the theorems that were asked for and are right, in order.
    pub fn names(&self) -> Vec<&str> {
        match &self.content {
            Content::Proofs(theorems) => theorems.names().collect(),
            Content::Library(library) => library.names().collect(),
        }
    }

    /// What is wrong with the others, in order.
    pub fn errors(&self) -> &[Error] {
        &self.errors
    }

    /// How many theorems of an import were passed over, as not propositional or not in the logic.
    pub fn skipped(&self) -> usize {
        self.skipped
    }

    /// Whether every theorem in the file is here: none was wrong, skipped or not asked for.
    pub fn is_whole(&self) -> bool {
        self.is_whole
    }

    /// Something that builds the theorems in `store`.
    ///
    /// # Panics
    ///
    /// If the input is in NK and the store is in NJ.
    pub fn builder<'a, 's>(&'a self, store: &'a Store<'s>) -> Builder<'a, 's> {
        Builder(match &self.content {
            Content::Proofs(theorems) => Building::Proofs(theorems, theorems.loader(store)),
            Content::Library(library) => Building::Library(Unfolder::new(library, store)),
        })
    }

    /// All the theorems, or the first error.
    pub fn into_theorems(self) -> Result<Theorems, Error> {
        if let Some(error) = self.errors.first() {
            return Err(error.clone());
        }
        if let Content::Proofs(theorems) = self.content {
            return Ok(theorems);
        }
        Store::scope(self.logic(), |store| {
            let mut builder = self.builder(store);
            let theorems = (0..self.names().len()).map(|index| builder.theorem(index));
            Ok(Theorems::new(store, &theorems.collect::<Result<Vec<_>, _>>()?)?)
        })
    }
}

impl From<Theorems> for Input {
    fn from(theorems: Theorems) -> Self {
        let content = Content::Proofs(theorems);
        Input { format: Format::Nd, content, errors: Vec::new(), skipped: 0, is_whole: true }
    }
}

impl fmt::Debug for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = f.debug_struct("Input");
        out.field("names", &self.names()).field("errors", &self.errors).finish_non_exhaustive()
    }
}

/// Builds the theorems of an [`Input`] in one store, and what they share only once.
pub struct Builder<'a, 's>(Building<'a, 's>);

enum Building<'a, 's> {
    Proofs(&'a Theorems, Loader<'a, 's>),
    Library(Unfolder<'a, 's>),
}

impl<'s> Builder<'_, 's> {
    /// The theorem at `index` among the [`names`](Input::names).
    ///
    /// # Panics
    ///
    /// If there are not that many.
    pub fn theorem(&mut self, index: usize) -> Result<Theorem<'s>, Stop> {
        match &mut self.0 {
            Building::Proofs(theorems, loader) => theorems.theorem(loader, index),
            Building::Library(unfolder) => unfolder.theorem(index),
        }
    }
}

impl fmt::Debug for Builder<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Builder").finish_non_exhaustive()
    }
}
