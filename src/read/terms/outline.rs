//! What a file of named terms has beside its terms: its names, its items and its faults.

use super::fault::Fault;
use crate::named::{ItemId, Origin, TermId, VariableId};
use crate::read::syntax::Namespace;
use crate::support::{Keyed, Stack};
use crate::term::Formula;

/// The place of a name in [`Outline::terms`].
pub(crate) type NameId = u32;

/// What a name stands for in a term.
#[derive(Clone, Copy, Default)]
pub(crate) enum Meaning<'s> {
    #[default]
    Nothing,
    /// A variable or an assumption, and its last occurrence, or its own node if it has none.
    Variable(VariableId, TermId),
    Item(ItemId),
    /// A variable that stands for a formula or a datum, and what it stands for as a type.
    NoProof(Formula<'s>),
}

impl Meaning<'_> {
    /// A variable that has not occurred yet.
    pub(crate) fn of(variable: VariableId) -> Self {
        Meaning::Variable(variable, variable.term())
    }
}

/// Whether an item is a definition or a theorem.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ItemKind {
    Def,
    Theorem,
}

/// The name, place and kind of one definition or theorem in a file of named terms. An item with an
/// error has one too.
pub(crate) struct ItemHeading {
    pub(crate) name: NameId,
    /// Where in the text it is named.
    pub(crate) start: Origin,
    pub(crate) kind: ItemKind,
}

/// What a file of named terms has beside its terms: its names, the headings of its items, and its
/// faults.
pub(crate) struct Outline<'t, 's> {
    /// One for each item of the program.
    pub(crate) headings: Stack<ItemHeading>,
    pub(crate) terms: Namespace<'t, Meaning<'s>>,
    /// Atoms and defined formulas. `None` stands for a definition that is wrong.
    pub(crate) formulas: Namespace<'t, Option<Formula<'s>>>,
    /// The faults, each with the item that it spoils, or else with the next.
    pub(crate) faults: Vec<(ItemId, Fault)>,
}

impl<'t> Outline<'t, '_> {
    pub(crate) fn new(text: &'t str) -> Self {
        Outline {
            headings: Stack::default(),
            terms: Namespace::for_text(text),
            formulas: Namespace::for_text(text),
            faults: Vec::new(),
        }
    }

    pub(crate) fn heading(&self, item: ItemId) -> &ItemHeading {
        &self.headings[item.key()]
    }

    pub(crate) fn name_of(&self, item: ItemId) -> &str {
        self.terms.name(self.heading(item).name)
    }

    /// The ones among `items` that commands act on: the theorems, or else every definition.
    pub(crate) fn outputs(
        &self,
        items: impl Iterator<Item = ItemId> + Clone,
    ) -> impl Iterator<Item = ItemId> + Clone {
        let has_theorem = self.headings.iter().any(|heading| heading.kind == ItemKind::Theorem);
        items.filter(move |&item| !has_theorem || self.heading(item).kind == ItemKind::Theorem)
    }
}
