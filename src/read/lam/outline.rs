//! What a file of named terms has beside its terms: its names, its items and its faults.

use super::Fault;
use crate::named::{ItemId, Label, Origin, TermId, VariableId};
use crate::read::syntax::Names;
use crate::support::{Keyed, Stack};
use crate::term::Formula;
use crate::theorem::Quantifier;

/// The place of a name in [`Outline::terms`].
pub(super) type Symbol = u32;

/// What a name stands for in a term.
#[derive(Clone, Copy, Default)]
pub(super) enum Meaning<'s> {
    #[default]
    Nothing,
    /// A variable or an assumption, and its last occurrence, or its own node if it has none.
    Variable(VariableId, TermId),
    Item(ItemId),
    /// A variable that stands for a formula.
    Prop(Formula<'s>),
}

impl Meaning<'_> {
    /// A variable that has not occurred yet.
    pub(super) fn of(variable: VariableId) -> Self {
        Meaning::Variable(variable, variable.term())
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Def,
    Theorem,
}

/// The heading of a definition, of a theorem, or of something wrong that has a name.
pub(super) struct Heading {
    pub(super) name: Symbol,
    /// Where in the text it is named.
    pub(super) start: Origin,
    pub(super) kind: Kind,
}

pub(super) struct Outline<'t, 's> {
    /// One for each item of the program.
    pub(super) headings: Stack<Heading>,
    pub(super) terms: Names<'t, Meaning<'s>>,
    /// Atoms and defined formulas. `None` stands for a definition that is wrong.
    pub(super) formulas: Names<'t, Option<Formula<'s>>>,
    /// For each item, if they are Coq's.
    pub(super) quantifiers: Vec<Vec<Quantifier>>,
    /// Each with the item that it spoils, or else with the next.
    pub(super) faults: Vec<(ItemId, Fault)>,
}

impl<'t> Outline<'t, '_> {
    pub(super) fn new(text: &'t str) -> Self {
        Outline {
            headings: Stack::default(),
            terms: Names::for_text(text),
            formulas: Names::for_text(text),
            quantifiers: Vec::new(),
            faults: Vec::new(),
        }
    }

    pub(super) fn heading(&self, item: ItemId) -> &Heading {
        &self.headings[item.key()]
    }

    pub(super) fn name_of(&self, item: ItemId) -> &str {
        self.terms.name(self.heading(item).name)
    }

    pub(super) fn name_of_label(&self, Label(symbol): Label) -> &str {
        self.terms.name(symbol)
    }

    /// The ones among `items` that commands act on: the theorems, or else every definition.
    pub(super) fn outputs(
        &self,
        items: impl Iterator<Item = ItemId> + Clone,
    ) -> impl Iterator<Item = ItemId> + Clone {
        let has_theorem = self.headings.iter().any(|heading| heading.kind == Kind::Theorem);
        items.filter(move |&item| !has_theorem || self.heading(item).kind == Kind::Theorem)
    }
}
