//! Formulas: their handles, nodes and constructors.

use std::cell::Cell;
use std::hash::{BuildHasher, Hash, Hasher};

use rustc_hash::FxBuildHasher;

use super::Store;
use crate::support::{Dag, Degree, Ground, Keyed, Leaf, Meter, Natural, Stop, Walk, name_hash};

/// A formula in a [`Store`]. Equal formulas have equal handles.
#[derive(Clone, Copy, derive_more::Debug)]
#[debug("{}", self)]
pub struct Formula<'s>(&'s FormulaNode<'s>);

/// The outermost shape of a [`Formula`]. `~A` is `Implies(A, false)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FormulaView<'s> {
    /// An atom, by its name.
    Atom(&'s str),
    /// `false`
    False,
    /// `A -> B`
    Implies(Formula<'s>, Formula<'s>),
    /// `A & B`
    And(Formula<'s>, Formula<'s>),
    /// `A | B`
    Or(Formula<'s>, Formula<'s>),
}

/// The binary connectives, from the loosest to the tightest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Connective {
    Implies,
    Or,
    And,
}

/// What a [`Formula`] points to in its store's arena.
pub(super) struct FormulaNode<'s> {
    view: FormulaView<'s>,
    id: u32,
    size: Degree,
    /// The number of the leaf `ass[A]`, once the store has one.
    leaf: Cell<Option<Leaf>>,
    /// The first formula that was made with this one as its newer side. Hash-consing finds it here,
    /// without the hash table.
    parent: Cell<Option<Formula<'s>>>,
    /// `~A`, once the store has it.
    negation: Cell<Option<Formula<'s>>>,
}

impl<'s> FormulaNode<'s> {
    pub(super) fn new(view: FormulaView<'s>, id: u32, size: Degree) -> Self {
        FormulaNode {
            view,
            id,
            size,
            leaf: Cell::new(None),
            parent: Cell::new(None),
            negation: Cell::new(None),
        }
    }

    pub(super) fn handle(&'s self) -> Formula<'s> {
        Formula(self)
    }
}

impl<'s> Formula<'s> {
    /// Takes the formula apart, for `match`.
    #[inline]
    pub fn view(self) -> FormulaView<'s> {
        self.0.view
    }

    /// Whether this is `false`.
    #[inline]
    pub fn is_false(self) -> bool {
        matches!(self.view(), FormulaView::False)
    }

    /// `A`, if this is `~A`.
    #[inline]
    pub fn negated(self) -> Option<Formula<'s>> {
        match self.view() {
            FormulaView::Implies(a, b) if b.is_false() => Some(a),
            _ => None,
        }
    }

    /// The atom's name, if this formula is an atom.
    #[inline]
    pub(crate) fn atom_name(self) -> Option<&'s str> {
        match self.view() {
            FormulaView::Atom(name) => Some(name),
            _ => None,
        }
    }

    /// The connective and the two sides, unless this is an atom or `false`.
    #[inline]
    pub(crate) fn binary(self) -> Option<(Connective, Formula<'s>, Formula<'s>)> {
        match self.view() {
            FormulaView::Implies(a, b) => Some((Connective::Implies, a, b)),
            FormulaView::And(a, b) => Some((Connective::And, a, b)),
            FormulaView::Or(a, b) => Some((Connective::Or, a, b)),
            FormulaView::Atom(_) | FormulaView::False => None,
        }
    }

    /// The two sides of a formula that a rule has already shown to be binary.
    #[inline]
    pub(crate) fn sides(self) -> (Formula<'s>, Formula<'s>) {
        let (_, a, b) = self.binary().expect("the rule was checked");
        (a, b)
    }

    #[inline]
    pub(crate) fn size(self) -> Degree {
        self.0.size
    }

    /// The number of the leaf `ass[A]` for this formula. `None` while no proof in the store assumes
    /// it.
    #[inline]
    pub(crate) fn leaf(self) -> Option<Leaf> {
        self.0.leaf.get()
    }

    pub(super) fn set_leaf(self, leaf: Leaf) {
        self.0.leaf.set(Some(leaf));
    }

    /// `~A`, if the store has it.
    #[inline]
    pub(super) fn negation(self) -> Option<Formula<'s>> {
        self.0.negation.get()
    }
}

impl PartialEq for Formula<'_> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Formula<'_> {}

impl Hash for Formula<'_> {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.id.hash(state);
    }
}

impl Keyed for Formula<'_> {
    #[inline]
    fn key(self) -> usize {
        self.0.id as usize
    }
}

/// The names of the atoms in some formulas, each once.
pub(crate) fn atom_names<'s>(
    formulas: impl Iterator<Item = Formula<'s>>,
    meter: &Meter,
) -> Result<Vec<&'s str>, Stop> {
    let mut names = Vec::new();
    Walk::each(formulas, meter, |a| {
        if let Some(name) = a.atom_name() {
            names.push(name);
        }
    })?;
    Ok(names)
}

impl Ground for Formula<'_> {
    type Symbol = Connective;

    #[inline]
    fn split(self) -> Option<(Connective, Self, Self)> {
        self.binary()
    }
}

impl Dag for Formula<'_> {
    #[inline]
    fn children(self) -> impl Iterator<Item = Self> {
        self.binary().into_iter().flat_map(|(_, a, b)| [a, b])
    }
}

/// Formulas.
impl<'s> Store<'s> {
    /// The atom of this name. Any text is a name, and names are compared exactly.
    pub fn atom(&self, name: &str) -> Formula<'s> {
        self.formulas.borrow_mut().intern(
            &self.meter,
            name_hash(name),
            |old| matches!(old.view(), FormulaView::Atom(old) if old == name),
            || {
                self.meter.account.make_current();
                self.new_formula(FormulaView::Atom(self.names.alloc_str(name)), Degree::ONE)
            },
        )
    }

    /// `false`.
    #[inline]
    pub fn falsum(&self) -> Formula<'s> {
        self.falsum
    }

    /// `A -> B`.
    #[inline]
    pub fn implies(&self, a: Formula<'s>, b: Formula<'s>) -> Formula<'s> {
        self.connect(Connective::Implies, a, b)
    }

    /// `A & B`.
    pub fn and(&self, a: Formula<'s>, b: Formula<'s>) -> Formula<'s> {
        self.connect(Connective::And, a, b)
    }

    /// `A | B`.
    pub fn or(&self, a: Formula<'s>, b: Formula<'s>) -> Formula<'s> {
        self.connect(Connective::Or, a, b)
    }

    /// `~A`, which is `A -> false`.
    #[inline]
    pub fn not(&self, a: Formula<'s>) -> Formula<'s> {
        self.implies(a, self.falsum)
    }

    /// `A <-> B`, which is `(A -> B) & (B -> A)`.
    pub fn iff(&self, a: Formula<'s>, b: Formula<'s>) -> Formula<'s> {
        self.and(self.implies(a, b), self.implies(b, a))
    }

    /// The opposite of `~A` is `A`; that of any other `A` is `~A`.
    pub fn opposite(&self, a: Formula<'s>) -> Formula<'s> {
        a.negated().unwrap_or_else(|| self.not(a))
    }

    /// `|A|`: the atoms, `false`s and connectives of the formula as a tree.
    pub fn formula_size(&self, a: Formula<'s>) -> Natural {
        self.value_of(a.size())
    }

    /// The hash-consed formula with this connective and these sides.
    #[inline]
    pub(crate) fn connect(&self, by: Connective, a: Formula<'s>, b: Formula<'s>) -> Formula<'s> {
        let slot = match by {
            Connective::Implies if b == self.falsum => &a.0.negation,
            _ if a.0.id > b.0.id => &a.0.parent,
            _ => &b.0.parent,
        };
        let matches = |old: Formula<'s>| old.binary() == Some((by, a, b));
        let make = || {
            self.meter.account.make_current();
            let view = match by {
                Connective::Implies => FormulaView::Implies(a, b),
                Connective::And => FormulaView::And(a, b),
                Connective::Or => FormulaView::Or(a, b),
            };
            self.new_formula(view, self.degrees.sum(a.size(), b.size(), 1, &self.meter))
        };
        // As for proofs, only the later parents of a node need the hash table.
        match slot.get() {
            Some(first) if matches(first) => first,
            Some(_) => {
                let hash = FxBuildHasher.hash_one((by as u8, a, b));
                self.formulas.borrow_mut().intern(&self.meter, hash, matches, make)
            }
            None => {
                let new = make();
                slot.set(Some(new));
                new
            }
        }
    }

    fn new_formula(&self, view: FormulaView<'s>, size: Degree) -> Formula<'s> {
        let id = self.formula_count.get();
        self.formula_count.set(id.checked_add(1).expect("a store holds under 2^32 formulas"));
        self.formula_arena.alloc(FormulaNode::new(view, id, size)).handle()
    }
}
