//! From de Bruijn indices to variables, for the writers that show a proof as a tree with names.
//!
//! A writer goes down a proof with a stack of [`Visit`]s. Each discharger gets a variable, which is
//! bound while its premise is visited. `ass[A]@k` is then the variable `k` places from the top of
//! the stack of `A`, and if that stack is too low, it is open.

use crate::support::{Stack, Table};
use crate::term::{Formula, Proof};

/// A bound variable of the text that is being written.
pub(super) struct TextVariable<'s> {
    pub(super) formula: Formula<'s>,
    pub(super) is_used: bool,
}

/// One step of the walk down a proof.
#[derive(Clone, Copy)]
pub(super) enum Visit<'s> {
    /// Enters the scope of a variable.
    Bind(u32),
    /// Visits a premise, which has this place among those of its rule.
    Premise(Proof<'s>, usize),
    Unbind(u32),
}

/// What a leaf `ass[A]@k` stands for, once indices have become variables.
pub(super) enum Reference {
    Bound(u32),
    /// No binder inside this shared part closes it. It has this index where the part is cited.
    Parameter {
        part: u32,
        index: u32,
    },
    /// An open assumption, by its number among those of its formula.
    Open(u32),
}

/// A variable in scope, or the boundary of a shared part, which hides the variables around it.
#[derive(Clone, Copy)]
struct BinderOrBoundary {
    variable_or_part: u32,
    /// How many of the formula's binders there are up to the innermost boundary, that one included.
    hidden: u32,
}

/// The variables of a text, numbered from 0, and those that are in scope at the place being written.
#[derive(Default)]
pub(super) struct VariableScopes<'s> {
    pub(super) all: Stack<TextVariable<'s>>,
    binders: Table<Vec<BinderOrBoundary>>,
}

impl<'s> VariableScopes<'s> {
    pub(super) fn add(&mut self, formula: Formula<'s>) -> u32 {
        self.all.push(TextVariable { formula, is_used: false });
        self.all.len() as u32 - 1
    }

    pub(super) fn formula(&self, variable: u32) -> Formula<'s> {
        self.all[variable as usize].formula
    }

    /// Adds a variable for each discharger of the last rule of `proof`, from the right, and gives
    /// `push` the visits of its premises, last first.
    #[inline]
    pub(super) fn visit_premises(&mut self, proof: Proof<'s>, mut push: impl FnMut(Visit<'s>)) {
        for place in (0..proof.rule().arity()).rev() {
            let premise = Visit::Premise(proof.premise(place), place);
            match proof.discharges(place) {
                Some(a) => {
                    let x = self.add(a);
                    push(Visit::Unbind(x));
                    push(premise);
                    push(Visit::Bind(x));
                }
                None => push(premise),
            }
        }
    }

    pub(super) fn bind(&mut self, variable: u32) {
        let binders = self.binders.slot(self.all[variable as usize].formula);
        let hidden = binders.last().map_or(0, |binder| binder.hidden);
        binders.push(BinderOrBoundary { variable_or_part: variable, hidden });
    }

    pub(super) fn unbind(&mut self, variable: u32) {
        self.binders.slot(self.all[variable as usize].formula).pop();
    }

    /// Begins a part that takes its open assumptions of these formulas as parameters.
    pub(super) fn enter_part(&mut self, part: u32, formulas: &[Formula<'s>]) {
        for &a in formulas {
            let binders = self.binders.slot(a);
            binders.push(BinderOrBoundary {
                variable_or_part: part,
                hidden: binders.len() as u32 + 1,
            });
        }
    }

    pub(super) fn leave_part(&mut self, formulas: &[Formula<'s>]) {
        for &a in formulas {
            self.binders.slot(a).pop();
        }
    }

    /// What `ass[A]@index` stands for here.
    pub(super) fn resolve(&self, a: Formula<'s>, index: u32) -> Reference {
        let binders = self.binders.peek(a).map_or(&[][..], Vec::as_slice);
        let hidden = binders.last().map_or(0, |binder| binder.hidden);
        match index.checked_sub(binders.len() as u32 - hidden) {
            None => Reference::Bound(binders[binders.len() - 1 - index as usize].variable_or_part),
            Some(index) if hidden > 0 => {
                Reference::Parameter { part: binders[hidden as usize - 1].variable_or_part, index }
            }
            Some(index) => Reference::Open(index),
        }
    }

    pub(super) fn mark_used(&mut self, variable: u32) {
        self.all[variable as usize].is_used = true;
    }
}
