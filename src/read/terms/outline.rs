//! What a file of named terms has beside its terms: its names, its items and its faults.

use crate::named::{ItemId, Label, Origin, TermId, VariableId};
use crate::read::lam::Fault;
use crate::read::syntax::Names;
use crate::support::{Keyed, Stack};
use crate::term::Formula;
use crate::theorem::Quantifier;

/// The place of a name in [`Outline::terms`].
pub(in crate::read) type Symbol = u32;

/// What a name stands for in a term.
#[derive(Clone, Copy, Default)]
pub(in crate::read) enum Meaning<'s> {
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
    pub(in crate::read) fn of(variable: VariableId) -> Self {
        Meaning::Variable(variable, variable.term())
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::read) enum Kind {
    Def,
    Theorem,
}

/// The heading of a definition, of a theorem, or of something wrong that has a name.
pub(in crate::read) struct Heading {
    pub(in crate::read) name: Symbol,
    /// Where in the text it is named.
    pub(in crate::read) start: Origin,
    pub(in crate::read) kind: Kind,
}

pub(in crate::read) struct Outline<'t, 's> {
    /// One for each item of the program.
    pub(in crate::read) headings: Stack<Heading>,
    pub(in crate::read) terms: Names<'t, Meaning<'s>>,
    /// Atoms and defined formulas. `None` stands for a definition that is wrong.
    pub(in crate::read) formulas: Names<'t, Option<Formula<'s>>>,
    /// For each item, if they are Coq's.
    pub(in crate::read) quantifiers: Vec<Vec<Quantifier>>,
    /// Each with the item that it spoils, or else with the next.
    pub(in crate::read) faults: Vec<(ItemId, Fault)>,
}

impl<'t> Outline<'t, '_> {
    pub(in crate::read) fn new(text: &'t str) -> Self {
        Outline {
            headings: Stack::default(),
            terms: Names::for_text(text),
            formulas: Names::for_text(text),
            quantifiers: Vec::new(),
            faults: Vec::new(),
        }
    }

    pub(in crate::read) fn heading(&self, item: ItemId) -> &Heading {
        &self.headings[item.key()]
    }

    pub(in crate::read) fn name_of(&self, item: ItemId) -> &str {
        self.terms.name(self.heading(item).name)
    }

    pub(in crate::read) fn name_of_label(&self, Label(symbol): Label) -> &str {
        self.terms.name(symbol)
    }

    /// The ones among `items` that commands act on: the theorems, or else every definition.
    pub(in crate::read) fn outputs(
        &self,
        items: impl Iterator<Item = ItemId> + Clone,
    ) -> impl Iterator<Item = ItemId> + Clone {
        let has_theorem = self.headings.iter().any(|heading| heading.kind == Kind::Theorem);
        items.filter(move |&item| !has_theorem || self.heading(item).kind == Kind::Theorem)
    }
}
