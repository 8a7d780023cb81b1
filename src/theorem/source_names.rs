//! What an input said of a theorem that its proof does not show, for the writers to say again.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Claim, PrintedLemma, Theorem};
use crate::support::Stop;
use crate::term::{Formula, OpenNumbers, Store};

/// The names of the open assumptions of one formula, by number. Cloning it allocates nothing.
#[derive(Clone)]
pub(crate) enum OpenNames {
    /// Most formulas have one, which needs no list.
    One(Arc<str>),
    List(Arc<[Arc<str>]>),
}

impl OpenNames {
    fn as_slice(&self) -> &[Arc<str>] {
        match self {
            OpenNames::One(name) => std::slice::from_ref(name),
            OpenNames::List(names) => names,
        }
    }
}

/// The names that a theorem had in its source: those of its open assumptions, and Coq's statement
/// with its quantifiers. Plain data, valid in any store.
#[derive(Clone, Default, derive_more::Debug, derive_more::PartialEq, derive_more::Eq)]
pub(super) struct SourceNames(
    /// Like the names of bound variables, these tell no two theorems apart.
    #[debug(skip)]
    #[eq(skip)]
    Option<Arc<SourceNamesData>>,
);

/// The content of [`SourceNames`], which most theorems do not have.
#[derive(Clone, Default)]
struct SourceNamesData {
    /// The names for each assumption of the claim.
    open: Vec<OpenNames>,
    printed: Option<Box<PrintedLemma>>,
}

impl SourceNames {
    fn edit(&mut self) -> &mut SourceNamesData {
        Arc::make_mut(self.0.get_or_insert_default())
    }
}

impl<'s> Theorem<'s> {
    /// The theorem with names for each assumption of its claim.
    pub(crate) fn with_open_names(mut self, open: Vec<OpenNames>) -> Self {
        self.source_names.edit().open = open;
        self
    }

    /// The theorem with what Coq printed of it. It has a claim, and names for each assumption of that.
    pub(crate) fn with_printed(mut self, printed: PrintedLemma) -> Self {
        self.source_names.edit().printed = Some(printed.into());
        self
    }

    /// Prepares for the proof's indices to be forgotten. The assumptions of a formula then become
    /// one, which gets the name of one that the proof uses.
    pub(super) fn keep_one_name_each(&mut self, store: &Store<'s>) -> Result<(), Stop> {
        if self.open_names().all(|(_, names)| names.len() < 2) {
            return Ok(());
        }
        let numbers = OpenNumbers::of(store, self.proof, &store.assumptions(self.proof)?)?;
        let used = |(a, names): (_, &[Arc<str>])| match names.get(numbers.get(a) as usize) {
            Some(name) => OpenNames::One(name.clone()),
            None => OpenNames::List(Arc::default()),
        };
        self.source_names.edit().open = self.open_names().map(used).collect();
        Ok(())
    }

    /// The source names of the theorem under another claim. An assumption that is new has no names,
    /// and Coq's statement holds only for the same assumptions.
    pub(super) fn source_names_for(&self, claim: &Claim<'s>) -> SourceNames {
        let (Some(words), Some(old)) = (&self.source_names.0, &self.claim) else {
            return self.source_names.clone();
        };
        let names = FxHashMap::from_iter(old.assumptions.iter().zip(&words.open));
        let names_of =
            |a| names.get(a).map_or_else(|| OpenNames::List(Arc::default()), |&it| it.clone());
        let open = claim.assumptions.iter().map(names_of).collect();
        let printed = words.printed.clone().filter(|_| old.assumptions == claim.assumptions);
        SourceNames(Some(Arc::new(SourceNamesData { open, printed })))
    }

    /// The assumptions of the claim, each with the names of its open assumptions by number, if the
    /// input had names. The proof need not use them all.
    pub(crate) fn open_names(&self) -> impl Iterator<Item = (Formula<'s>, &[Arc<str>])> {
        let formulas = self.claim.iter().flat_map(|claim| claim.assumptions.iter().copied());
        formulas.zip(
            self.source_names.0.iter().flat_map(|words| words.open.iter().map(OpenNames::as_slice)),
        )
    }

    /// What Coq printed of the theorem, if it was read from Coq.
    pub(crate) fn printed(&self) -> Option<&PrintedLemma> {
        self.source_names.0.as_ref()?.printed.as_deref()
    }
}
