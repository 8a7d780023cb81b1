//! A file as the parser leaves it: items, whose terms are flat lists of nodes with their names
//! resolved and their patterns compiled. Inference then fills in the formulas.

use std::ops::Range;

use super::fixed::Fixed;
use super::open::Assumed;
use crate::read::lam::{Dialect, Fault};
use crate::read::syntax::Names;
use crate::support::Stack;
use crate::term::Formula;
use crate::theorem::Quantifier;

/// The place of a node. But for [`Node::Alias`], a node refers only to earlier ones.
pub(crate) type Id = u32;

/// The place of a name in [`Program::terms`].
pub(crate) type Symbol = u32;

/// A node's formula, once it is written or inferred.
pub(crate) type Slot<'s> = Option<Formula<'s>>;

/// Patterns are nodes too, made of `Binder`, `Var`, `Pair`, `Inl`, `Inr` and `Same`. They are typed
/// like terms, as is an arm that nothing reaches, and never built.
#[derive(Clone, Copy)]
pub(crate) enum Node<'s> {
    /// A bound variable. While its scope is being built, the number is that of the dischargers of
    /// its formula around its own.
    Binder(Slot<'s>, u32),
    /// An open assumption, and its number among those of its formula.
    Open(Slot<'s>, u32),
    /// An occurrence of one of those two.
    Var(Id),
    /// A variable of a pattern, and the part of the value that it stands for.
    Alias(Id),
    /// An earlier item, with the range of its [`Program::images`].
    Cite(u32, [u32; 2]),
    /// A binder and its body.
    Abs(Id, Id),
    App(Id, Id),
    Pair(Id, Id),
    Fst(Id),
    Snd(Id),
    /// `f (fst c) (snd c)`, with `c` built once.
    Uncurry(Id, Id),
    Inl(Id, Slot<'s>),
    Inr(Id, Slot<'s>),
    Abort(Id, Slot<'s>),
    /// Its premise is an `Abs`.
    Raa(Id),
    /// Its branches are the two nodes before it, each an `Abs`.
    Case(Id, Slot<'s>),
    Cast(Id, Formula<'s>),
    /// Demands that the first has the formula of the second.
    Same(Id, Id, Role),
}

const _: () = assert!(size_of::<Node<'_>>() <= 16);

impl<'s> Node<'s> {
    /// Only the nodes whose formula does not follow from their premises' keep it.
    #[inline]
    pub(crate) fn slot(&mut self) -> Option<&mut Slot<'s>> {
        use Node::*;
        match self {
            Binder(slot, _) | Open(slot, _) => Some(slot),
            Inl(_, slot) | Inr(_, slot) | Abort(_, slot) | Case(_, slot) => Some(slot),
            _ => None,
        }
    }
}

/// Why a term must have a formula, for the error if it has not.
#[derive(Clone, Copy)]
pub(crate) enum Role {
    Function,
    Argument,
    Premise,
    Stated,
    Pattern,
    Arm,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Def,
    Theorem,
}

/// A definition, a theorem, or something wrong that has a name.
pub(crate) struct Item<'s> {
    pub(crate) name: Symbol,
    /// Where in the text it is named.
    pub(crate) start: u32,
    pub(crate) kind: Kind,
    /// Its term is the last of them. There are none if it could not be parsed.
    pub(crate) nodes: Range<Id>,
    /// Whether it rests on a declared assumption.
    pub(crate) is_open: bool,
    /// Whether it rests on `raa`.
    pub(crate) is_classical: bool,
    /// Its time for [`Fixed`].
    pub(crate) time: u32,
    /// The undeclared names of a bare term, in [`Program::free`].
    pub(crate) free: Range<u32>,
    /// `None` before inference, and if the item is wrong.
    pub(crate) typing: Option<Typing<'s>>,
}

/// What inference finds. An item's unknowns have become the first of the [`NewAtoms`].
///
/// [`NewAtoms`]: super::atoms::NewAtoms
#[derive(Clone, Copy)]
pub(crate) struct Typing<'s> {
    pub(crate) formula: Formula<'s>,
    /// The [`Program::images`] of all its citations.
    pub(crate) images: [u32; 2],
    /// How many new atoms its judgement shows.
    pub(crate) shown: u32,
    /// How many more there are in its proof.
    pub(crate) hidden: u32,
    /// How many hidden atoms there are in the items that it rests on.
    pub(crate) hidden_below: u32,
}

/// What a name stands for in a term.
#[derive(Clone, Copy, Default)]
pub(crate) enum Meaning<'s> {
    #[default]
    Nothing,
    /// A [`Node::Binder`] or [`Node::Open`], and its last occurrence, or itself if it has none.
    Variable(Id, Id),
    Item(u32),
    /// In Coq, a formula.
    Prop(Formula<'s>),
}

pub(crate) struct Program<'t, 's> {
    pub(crate) dialect: Dialect,
    pub(crate) items: Stack<Item<'s>>,
    pub(crate) nodes: Stack<Node<'s>>,
    /// Where in the text each node begins.
    pub(crate) starts: Stack<u32>,
    pub(crate) terms: Names<'t, Meaning<'s>>,
    /// Atoms and defined formulas. `None` stands for a definition that is wrong.
    pub(crate) formulas: Names<'t, Option<Formula<'s>>>,
    pub(crate) assumed: Assumed<'s>,
    pub(crate) fixed: Fixed<'s>,
    /// Undeclared names, each with its [`Node::Open`].
    pub(crate) free: Stack<(Symbol, Id)>,
    /// For each citation, the atoms of the item that it cites, and what it puts for them.
    pub(crate) images: Stack<(Formula<'s>, Formula<'s>)>,
    /// For each item, if they are Coq's.
    pub(crate) quantifiers: Vec<Vec<Quantifier>>,
    /// Each with the item that it spoils, or else with the next.
    pub(crate) faults: Vec<(usize, Fault)>,
}

impl<'t> Program<'t, '_> {
    pub(crate) fn new(text: &'t str, dialect: Dialect) -> Self {
        Program {
            dialect,
            items: Stack::default(),
            nodes: Stack::default(),
            starts: Stack::default(),
            terms: Names::for_text(text),
            formulas: Names::for_text(text),
            assumed: Assumed::default(),
            fixed: Fixed::default(),
            free: Stack::default(),
            images: Stack::default(),
            quantifiers: Vec::new(),
            faults: Vec::new(),
        }
    }

    /// The binder and the body of a [`Node::Abs`].
    #[inline]
    pub(crate) fn abstraction(&self, id: Id) -> (Id, Id) {
        match self.nodes[id as usize] {
            Node::Abs(binder, body) => (binder, body),
            _ => unreachable!("the parser made an abstraction"),
        }
    }

    /// The items that commands act on: the theorems, or else every definition.
    pub(crate) fn outputs(&self) -> impl Iterator<Item = usize> + Clone {
        let has_theorem = self.items.iter().any(|item| item.kind == Kind::Theorem);
        (0..self.items.len())
            .filter(move |&at| !has_theorem || self.items[at].kind == Kind::Theorem)
    }

    pub(crate) fn name_of(&self, item: usize) -> &str {
        self.terms.name(self.items[item].name)
    }
}

/// A range of places, for indexing.
#[inline]
pub(crate) fn places(start: u32, end: u32) -> Range<usize> {
    start as usize..end as usize
}
