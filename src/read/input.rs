//! An input that has been read, from which theorems are built one at a time.

use std::fmt;
use std::path::PathBuf;

use super::hilbert::{Library, Unfolder};
use super::{Error, Format, Parsed};
use crate::support::{Limits, Stop};
use crate::term::{Calculus, Logic, Store};
use crate::theorem::{Loader, Theorem, Theorems};

/// The theorems of an input, with a store of their logic, and what is wrong with the others.
pub struct Input<'a, 's> {
    pub(super) store: &'a Store<'s>,
    pub(super) format: Format,
    pub(super) parsed: Parsed<InputContent<'s>>,
}

/// What an [`Input`] holds: theorems that are in its store, or an import's library to build them
/// from.
pub(super) enum InputContent<'s> {
    Proofs(Vec<Theorem<'s>>),
    /// Unfolding the Hilbert proofs of an import can give far more than fits in memory at once.
    Library(Library),
}

impl<'a, 's> Input<'a, 's> {
    /// Theorems that are in a store already, as if they had been read from `.nd`.
    pub(crate) fn of_theorems(store: &'a Store<'s>, theorems: Vec<Theorem<'s>>) -> Self {
        Input { store, format: Format::Nd, parsed: Parsed::new(InputContent::Proofs(theorems)) }
    }

    /// The store. It holds the proofs of a `.nd` file, and nothing yet of an import. It has no limits.
    pub fn store(&self) -> &'a Store<'s> {
        self.store
    }

    /// The format it was read as.
    pub fn format(&self) -> Format {
        self.format
    }

    /// Whether the theorems are in the [`store`](Self::store) already. Those of an import are only
    /// built when they are asked for, which a limit can stop.
    pub fn is_built(&self) -> bool {
        matches!(self.parsed.content, InputContent::Proofs(_))
    }

    /// The names of the theorems that were asked for and are right, in order.
    pub fn names(&self) -> Vec<&str> {
        match &self.parsed.content {
            InputContent::Proofs(theorems) => theorems.iter().map(Theorem::name).collect(),
            InputContent::Library(library) => library.names().collect(),
        }
    }

    /// The errors of the theorems that are wrong, in order.
    pub fn errors(&self) -> &[Error] {
        &self.parsed.errors
    }

    /// How many theorems of an import were passed over, as not propositional or not in the logic.
    pub fn skipped(&self) -> usize {
        self.parsed.skipped
    }

    /// What a user should know of how the input was read, though nothing is wrong with it.
    pub fn notes(&self) -> &[String] {
        &self.parsed.notes
    }

    /// The lemmas of an import that a limit kept from being normalized. They, and the lemmas that
    /// cite them, are inlined instead.
    pub fn stopped_lemmas(&self) -> Vec<(&str, Stop)> {
        match &self.parsed.content {
            InputContent::Proofs(_) => Vec::new(),
            InputContent::Library(library) => library.stopped().collect(),
        }
    }

    /// The other files that were read, because this one includes them.
    pub fn includes(&self) -> &[PathBuf] {
        &self.parsed.includes
    }

    /// Whether every theorem in the file is here: none was wrong, skipped or not asked for.
    /// In a `.nd` file, every `proof` must also be cited.
    pub fn is_whole(&self) -> bool {
        self.parsed.is_whole
    }

    /// A [`Builder`] that gives the theorems in the input's own [`store`](Self::store).
    pub fn builder(&self) -> Builder<'_, 's> {
        Builder(match &self.parsed.content {
            InputContent::Proofs(theorems) => BuilderContent::Built(theorems),
            InputContent::Library(library) => {
                BuilderContent::Library(Unfolder::new(library, self.store))
            }
        })
    }

    /// The theorems in a form that other stores and threads can build them from.
    pub fn share(&self) -> Result<Shared<'_>, Stop> {
        Ok(Shared(match &self.parsed.content {
            InputContent::Proofs(theorems) => {
                SharedContent::Proofs(Theorems::new(self.store, theorems)?)
            }
            InputContent::Library(library) => {
                SharedContent::Library(library, self.store.calculus())
            }
        }))
    }

    /// All the theorems, each built within `limits`, or the first error.
    pub(super) fn theorems(&self, limits: &Limits) -> Result<Theorems, Error> {
        if let Some(error) = self.errors().first() {
            return Err(error.clone());
        }
        let mut builder = self.builder();
        let build = |index| {
            self.store.set_limits(limits.clone());
            builder.theorem(index)
        };
        let theorems = (0..self.names().len()).map(build).collect::<Result<Vec<_>, _>>()?;
        self.store.set_limits(limits.untimed());
        Ok(Theorems::new(self.store, &theorems)?)
    }
}

/// The theorems of an [`Input`], for any number of stores on any threads. An arena frees nothing,
/// so a large batch takes fresh stores as it goes.
pub struct Shared<'a>(SharedContent<'a>);

/// What a [`Shared`] holds: a copy of an input's theorems, or an import's [`Library`].
enum SharedContent<'a> {
    Proofs(Theorems),
    Library(&'a Library, Calculus),
}

impl Shared<'_> {
    /// The logic of the theorems.
    pub fn logic(&self) -> Logic {
        match &self.0 {
            SharedContent::Proofs(theorems) => theorems.logic(),
            SharedContent::Library(library, _) => library.logic(),
        }
    }

    /// The calculus of the theorems.
    pub fn calculus(&self) -> Calculus {
        match &self.0 {
            SharedContent::Proofs(theorems) => theorems.calculus(),
            SharedContent::Library(_, calculus) => *calculus,
        }
    }

    /// A [`Builder`] that gives the theorems in `store`.
    ///
    /// # Panics
    ///
    /// If the theorems are in NK and the store is in NJ.
    pub fn builder<'a, 's>(&'a self, store: &'a Store<'s>) -> Builder<'a, 's> {
        Builder(match &self.0 {
            SharedContent::Proofs(theorems) => {
                BuilderContent::Proofs(theorems, theorems.loader(store))
            }
            SharedContent::Library(library, _) => {
                BuilderContent::Library(Unfolder::new(library, store))
            }
        })
    }
}

/// A builder of the theorems of an [`Input`] in one store. What they share is built only once.
pub struct Builder<'a, 's>(BuilderContent<'a, 's>);

/// What a [`Builder`] takes theorems from: the input's own store, a copy, or a [`Library`].
enum BuilderContent<'a, 's> {
    Built(&'a [Theorem<'s>]),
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
            BuilderContent::Built(theorems) => Ok(theorems[index].clone()),
            BuilderContent::Proofs(theorems, loader) => theorems.theorem(loader, index),
            BuilderContent::Library(unfolder) => unfolder.theorem(index),
        }
    }
}

impl fmt::Debug for Input<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = f.debug_struct("Input");
        out.field("names", &self.names()).field("errors", &self.errors()).finish_non_exhaustive()
    }
}

impl fmt::Debug for Shared<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Shared").finish_non_exhaustive()
    }
}

impl fmt::Debug for Builder<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Builder").finish_non_exhaustive()
    }
}
