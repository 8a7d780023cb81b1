//! A list of definitions and theorems, whose terms are one flat list of nodes.

use std::ops::{Index, IndexMut};

use super::assumptions::Assumptions;
use super::budget::ReadBudget;
use super::fixed::{FixedAtoms, ItemTime};
use super::node::{Case, ItemId, Label, Node, Origin, Span, TermId, VariableId};
use crate::support::{Keyed, Set, Sets, Stack, Stop, Table};
use crate::term::{Formula, Store};

/// A definition or a theorem of a program.
pub(crate) struct Item<'s> {
    /// Its term, unless it was ended without one.
    pub(super) root: Option<TermId>,
    /// The nodes that inference types. They include its patterns, and arms that nothing reaches.
    pub(super) nodes: Span,
    pub(super) uses: Dependencies,
    /// Its instances leave alone the atoms that are fixed at this time.
    pub(super) time: ItemTime,
    /// Its places among the [`Program::free_variables`].
    pub(super) free_variables: Span,
    /// `None` before inference, and if the item is wrong.
    pub(super) typing: Option<Typing<'s>>,
}

/// Whether an item uses a declared assumption, and whether it uses `raa`, itself or through what it
/// cites.
#[derive(Clone, Copy, Default)]
pub(crate) struct Dependencies {
    pub(crate) assumption: bool,
    pub(crate) raa: bool,
}

/// What inference finds for an item. Its unknowns have become the first of the new atoms.
#[derive(Clone, Copy)]
pub(super) struct Typing<'s> {
    pub(super) formula: Formula<'s>,
    /// The [`Program::images`] of all its citations.
    pub(super) images: Span,
    /// How many new atoms its judgement shows.
    pub(super) shown: u32,
    /// How many more there are in its proof: the *hidden* ones.
    pub(super) hidden: u32,
    /// How many hidden atoms there are in the items that it rests on.
    pub(super) hidden_below: u32,
}

/// A list of definitions and theorems, as terms with named variables, on their way into a store.
///
/// A caller makes the nodes of one item at a time, premises first, and then ends the item. A term
/// may refer to the nodes of its own item, to declared assumptions and to earlier items.
pub(crate) struct Program<'a, 's> {
    pub(super) store: &'a Store<'s>,
    pub(super) budget: ReadBudget<'a, 's>,
    pub(super) nodes: Stack<Node<'s>>,
    origins: Stack<Origin>,
    pub(super) cases: Stack<Case>,
    pub(super) items: Stack<Item<'s>>,
    pub(super) assumptions: Assumptions<'s>,
    pub(super) fixed: FixedAtoms<'s>,
    pub(super) free_variables: Stack<(Label, VariableId)>,
    /// For each citation, the atoms of the item that it cites, and what it puts for them.
    pub(super) images: Stack<(Formula<'s>, Formula<'s>)>,
    /// Which atoms are [placeholders](Self::placeholder), if any is.
    pub(super) placeholders: Option<Table<bool>>,
    /// The arena of the sets of variables, and of assumed formulas.
    pub(super) sets: Sets,
    /// The formulas that each item assumes, as far as that has been needed.
    assumed: Stack<Set>,
    pub(super) has_shared_terms: bool,
    /// Where the nodes and the free variables of the item being made begin, and what it uses so far.
    first_node: usize,
    first_free_variable: usize,
    pub(super) uses: Dependencies,
}

impl<'a, 's> Program<'a, 's> {
    pub(crate) fn new(budget: ReadBudget<'a, 's>) -> Self {
        Program {
            store: budget.store,
            budget,
            nodes: Stack::default(),
            origins: Stack::default(),
            cases: Stack::default(),
            items: Stack::default(),
            assumptions: Assumptions::default(),
            fixed: FixedAtoms::default(),
            free_variables: Stack::default(),
            images: Stack::default(),
            placeholders: None,
            sets: Sets::default(),
            assumed: Stack::default(),
            has_shared_terms: false,
            first_node: 0,
            first_free_variable: 0,
            uses: Dependencies::default(),
        }
    }

    pub(crate) fn store(&self) -> &'a Store<'s> {
        self.store
    }

    /// Counts work that adds nodes, and fails before they outgrow their numbers.
    #[inline]
    pub(crate) fn tick(&self) -> Result<(), Stop> {
        if self.nodes.len() < 1 << 30 { self.store.tick() } else { Err(Stop::Memory) }
    }

    /// Counts work that the length of the input does not bound, against the [`ReadBudget`].
    pub(crate) fn spend(&self, work: usize) -> Result<(), Stop> {
        self.budget.spend(work)
    }

    /// The id that the next node will have.
    #[inline]
    pub(crate) fn next_id(&self) -> TermId {
        TermId::at(self.nodes.len())
    }

    #[inline]
    pub(super) fn push(&mut self, origin: Origin, node: Node<'s>) -> TermId {
        let id = self.next_id();
        self.nodes.push(node);
        self.origins.push(origin);
        id
    }

    #[inline]
    pub(crate) fn origin(&self, term: TermId) -> Origin {
        self.origins[term.key()]
    }

    /// Frees the origins, once no error can need them.
    pub(crate) fn forget_origins(&mut self) {
        self.origins = Stack::default();
    }

    /// Declares an open assumption, for this item and all later ones. Their instances leave its
    /// atoms alone. The item must have no node yet.
    pub(crate) fn assume(
        &mut self,
        origin: Origin,
        label: Option<Label>,
        formula: Formula<'s>,
    ) -> Result<VariableId, Stop> {
        self.fixed.fix(self.store, formula, ItemTime::of_item(self.items.len()))?;
        let number = self.assumptions.declare(label, formula);
        let assumption = self.push(origin, Node::Assumption(formula, number));
        self.first_node = self.nodes.len();
        Ok(VariableId(assumption))
    }

    /// The formula of a declared assumption.
    pub(crate) fn assumed_formula(&self, variable: VariableId) -> Option<Formula<'s>> {
        if let Node::Assumption(a, _) = self[variable.term()] { Some(a) } else { None }
    }

    /// Adds an open assumption of this item alone, whose formula is inferred.
    pub(crate) fn free_variable(&mut self, origin: Origin, label: Label) -> VariableId {
        let variable = VariableId(self.push(origin, Node::FreeVariable(None, 0)));
        self.free_variables.push((label, variable));
        variable
    }

    pub(crate) fn is_free_variable(&self, variable: VariableId) -> bool {
        matches!(self[variable.term()], Node::FreeVariable(..))
    }

    /// The labels of the free variables of the item being made.
    pub(crate) fn free_labels(&self) -> impl Iterator<Item = Label> {
        self.free_variables[self.first_free_variable..].iter().map(|&(label, _)| label)
    }

    /// An atom that stands for an unknown wherever a formula is stated with it. Each item has its
    /// own unknown for each `number`.
    pub(crate) fn placeholder(&mut self, number: usize) -> Formula<'s> {
        // No statement has a control character.
        let atom = self.store.atom(&format!("\0{number}"));
        self.placeholders.get_or_insert_default().set(atom, true);
        atom
    }

    /// What the item being made uses so far.
    pub(crate) fn uses_so_far(&self) -> Dependencies {
        self.uses
    }

    /// Begins an item. Whatever has been made since the last one ended belongs to none.
    pub(crate) fn begin_item(&mut self) {
        self.first_node = self.nodes.len();
        self.first_free_variable = self.free_variables.len();
        self.uses = Dependencies::default();
    }

    /// Ends the item and begins the next. One with no term is wrong, and so are those that cite it.
    pub(crate) fn end_item(&mut self, root: Option<TermId>) -> ItemId {
        let item = self.next_item();
        self.items.push(Item {
            root,
            nodes: root.map_or(Span::default(), |_| Span::new(self.first_node..self.nodes.len())),
            uses: self.uses,
            time: ItemTime::of_item(item.key()),
            free_variables: Span::new(self.first_free_variable..self.free_variables.len()),
            typing: None,
        });
        self.begin_item();
        item
    }

    /// Takes away the term of an item that turns out to be wrong. Returns whether it had one.
    pub(crate) fn reject_item(&mut self, item: ItemId) -> bool {
        self[item].root.take().is_some()
    }

    /// The id that the item being made will have.
    pub(crate) fn next_item(&self) -> ItemId {
        ItemId(self.items.len() as u32)
    }

    pub(crate) fn item_ids(&self) -> impl Iterator<Item = ItemId> + Clone + use<> {
        (0..self.next_item().0).map(ItemId)
    }

    /// Lets the instances of an item replace even the atoms of earlier assumptions. It must use none.
    pub(crate) fn generalize_all_atoms(&mut self, item: ItemId) {
        self[item].time = ItemTime::BEGINNING;
    }

    pub(crate) fn uses(&self, item: ItemId) -> Dependencies {
        self[item].uses
    }

    /// The formulas of the declared assumptions that an item uses.
    pub(super) fn assumed_by(&mut self, wanted: ItemId) -> Result<Set, Stop> {
        let store = self.store;
        while self.assumed.len() <= wanted.key() {
            let mut all = Set::EMPTY;
            for place in self.items[self.assumed.len()].nodes.places() {
                store.tick()?;
                let own = match self.nodes[place] {
                    Node::Cite(cited, _) => self.assumed[cited.key()],
                    Node::Occurrence(x) if let Some(a) = self.assumed_formula(x) => {
                        store.open_set(store.ass(a))?
                    }
                    _ => continue,
                };
                all = self.sets.union(all, own);
            }
            self.assumed.push(all);
        }
        Ok(self.assumed[wanted.key()])
    }

    /// Whether the item has a term with free variables, and so cannot be cited.
    pub(crate) fn has_free_variables(&self, item: ItemId) -> bool {
        self[item].root.is_some() && !self[item].free_variables.places().is_empty()
    }

    /// Whether inference has found the item's formula.
    pub(crate) fn is_typed(&self, item: ItemId) -> bool {
        self.items.get(item.key()).is_some_and(|item| item.typing.is_some())
    }
}

impl<'s> Index<TermId> for Program<'_, 's> {
    type Output = Node<'s>;

    #[inline]
    fn index(&self, term: TermId) -> &Node<'s> {
        &self.nodes[term.key()]
    }
}

impl<'s> IndexMut<TermId> for Program<'_, 's> {
    #[inline]
    fn index_mut(&mut self, term: TermId) -> &mut Node<'s> {
        &mut self.nodes[term.key()]
    }
}

impl<'s> Index<ItemId> for Program<'_, 's> {
    type Output = Item<'s>;

    #[inline]
    fn index(&self, item: ItemId) -> &Item<'s> {
        &self.items[item.key()]
    }
}

impl<'s> IndexMut<ItemId> for Program<'_, 's> {
    #[inline]
    fn index_mut(&mut self, item: ItemId) -> &mut Item<'s> {
        &mut self.items[item.key()]
    }
}
