//! The nodes that named terms are made of, and the ids by which they refer to one another.

use std::num::NonZeroU32;
use std::ops::Range;

use crate::support::{Keyed, Leaf, Set};
use crate::term::Formula;

/// The id of a term: the place of its node in a program, or in a builder's graph. Nodes are numbered
/// in the order in which they were made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct TermId(NonZeroU32);

impl TermId {
    #[inline]
    pub(super) fn at(place: usize) -> TermId {
        TermId(NonZeroU32::MIN.saturating_add(place as u32))
    }
}

impl Keyed for TermId {
    #[inline]
    fn key(self) -> usize {
        self.0.get() as usize - 1
    }
}

/// A variable or an open assumption, by the node that introduces it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct VariableId(pub(super) TermId);

impl VariableId {
    /// The node that introduces the variable. For a bound one, that also serves as an occurrence.
    #[inline]
    pub(crate) fn term(self) -> TermId {
        self.0
    }

    /// The variable as a member of a [`Set`].
    pub(super) fn leaf(self) -> Leaf {
        Leaf::at(self.0.key())
    }

    pub(super) fn of_leaf(leaf: Leaf) -> VariableId {
        VariableId(TermId::at(leaf.key()))
    }
}

/// A pattern. Its nodes are those of the term that it looks like, so that inference types it as one.
#[derive(Clone, Copy)]
pub(crate) struct PatternId(pub(super) TermId);

/// A definition or a theorem. Items are numbered from 0, in the order in which they were ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ItemId(pub(super) u32);

impl Keyed for ItemId {
    #[inline]
    fn key(self) -> usize {
        self.0 as usize
    }
}

/// The place of a [`Case`], which is too large for a node.
#[derive(Clone, Copy)]
pub(crate) struct CaseId(pub(super) u32);

/// The caller's number for where a node came from, such as an offset in a text. Errors give it back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Origin(pub(crate) u32);

/// The caller's number for the name of an open assumption.
#[derive(Clone, Copy)]
pub(crate) struct Label(pub(crate) u32);

/// A range of places in a list, in two `u32`s.
#[derive(Clone, Copy, Default)]
pub(crate) struct Span {
    start: u32,
    end: u32,
}

impl Span {
    #[inline]
    pub(super) fn new(places: Range<usize>) -> Span {
        Span { start: places.start as u32, end: places.end as u32 }
    }

    #[inline]
    pub(super) fn places(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// The free variables and the open assumptions of a term, as sets among the program's
/// [`sets`](super::Program::sets).
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct FreeSets {
    pub(super) variables: Set,
    /// The formulas of its open assumptions, each by its leaf in the store.
    pub(super) assumptions: Set,
}

impl FreeSets {
    pub(super) const NOTHING: FreeSets =
        FreeSets { variables: Set::EMPTY, assumptions: Set::EMPTY };
}

/// A node's formula, once it is stated or inferred.
pub(super) type FormulaSlot<'s> = Option<Formula<'s>>;

/// A node of a named term: one rule, or one variable.
#[derive(Clone, Copy)]
pub(crate) enum Node<'s> {
    /// A variable that a rule binds.
    Variable(FormulaSlot<'s>),
    /// A variable that a pattern binds. Compiling the match gives it a binder, or makes it an `Alias`.
    PatternVariable(FormulaSlot<'s>),
    /// A declared open assumption, and its number among those of its formula. It is in no item.
    Assumption(Formula<'s>, u32),
    /// An open assumption of one item alone, with a formula to be inferred, and its number after the
    /// declared ones.
    FreeVariable(FormulaSlot<'s>, u32),
    Occurrence(VariableId),
    /// A variable of a pattern that stands for this part of the value.
    Alias(TermId),
    /// An instance of an earlier item, with its places among the [`images`](super::Program::images).
    Cite(ItemId, Span),
    Abs(VariableId, TermId),
    App(TermId, TermId),
    /// `let x = value in body`, which is the cut `(\x. body) value`. The value comes first.
    Let(TermId, VariableId, TermId),
    Pair(TermId, TermId),
    Fst(TermId),
    Snd(TermId),
    /// `f (fst c) (snd c)`, with `c` built once.
    Uncurry(TermId, TermId),
    Left(TermId, FormulaSlot<'s>),
    Right(TermId, FormulaSlot<'s>),
    Case(CaseId, FormulaSlot<'s>),
    Emp(TermId, FormulaSlot<'s>),
    Raa(VariableId, TermId),
    /// The term, which must have this formula.
    Cast(TermId, Formula<'s>),
    /// The first term, which must have the formula of the second.
    Same(TermId, TermId, Role),
    /// The term, which may be a premise several times over. Any other is built anew at each use.
    Shared(TermId, FreeSets),
}

const _: () = assert!(size_of::<Node<'_>>() <= 16);

impl<'s> Node<'s> {
    /// Where the node keeps its formula, if it does. Only a node whose formula does not follow from
    /// its premises' does.
    #[inline]
    pub(super) fn slot(&mut self) -> Option<&mut FormulaSlot<'s>> {
        use Node::*;
        match self {
            Variable(slot) | PatternVariable(slot) | FreeVariable(slot, _) => Some(slot),
            Left(_, slot) | Right(_, slot) | Case(_, slot) | Emp(_, slot) => Some(slot),
            _ => None,
        }
    }

    /// The formula that the node keeps in its [`slot`](Self::slot), if it has one.
    #[inline]
    pub(super) fn formula(mut self) -> FormulaSlot<'s> {
        *self.slot()?
    }
}

/// The main premise and the two branches of a `case`.
#[derive(Clone, Copy)]
pub(super) struct Case {
    pub(super) main: TermId,
    pub(super) left: Branch,
    pub(super) right: Branch,
}

/// A branch of a `case`: its variable and its body.
pub(crate) type Branch = (VariableId, TermId);

/// Why a term must have a certain formula, for the error if it has not.
#[derive(Clone, Copy)]
pub(crate) enum Role {
    Function,
    Argument,
    Premise,
    Stated,
    Pattern,
    Arm,
}
