//! One line of a proof tree: a formula, and the inference or assumption above it.

use crate::term::Formula;

/// What stands above a formula in a proof tree.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Above {
    /// No bar: it is an open assumption. It may have a tag.
    Open,
    /// A bar with the line's tag.
    Discharged,
    /// A bar with this name of a rule.
    Rule(&'static str),
    /// The name of the part with this number, counted from 1.
    Part(usize),
}

/// A formula in a proof tree, with the inference or assumption above it.
#[derive(Clone)]
pub(super) struct FigureLine<'s> {
    pub(super) formula: Formula<'s>,
    pub(super) above: Above,
    /// The variable of an assumption, or those that a rule really closes.
    pub(super) variables: Vec<usize>,
    /// The variables of a part on which its uses differ, each with what it stands for here.
    pub(super) passed: Vec<(usize, usize)>,
    /// The places of its premises, which are later lines.
    pub(super) premises: Vec<usize>,
    pub(super) is_cut: bool,
    /// Whether it is the cut that the next step contracts.
    pub(super) is_next: bool,
}

impl<'s> FigureLine<'s> {
    pub(super) fn bare(formula: Formula<'s>, above: Above) -> Self {
        FigureLine {
            formula,
            above,
            variables: Vec::new(),
            passed: Vec::new(),
            premises: Vec::new(),
            is_cut: false,
            is_next: false,
        }
    }
}
