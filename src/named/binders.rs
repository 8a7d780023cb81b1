//! The binders around the place where a proof is being built, and the indices that they give.

use super::node::VariableId;
use crate::support::{Keyed, Set, Sets, Stack, Table};
use crate::term::{Formula, Store};

/// A discharger around the place where a proof is being built.
#[derive(Clone, Copy)]
struct Binder<'s> {
    formula: Formula<'s>,
    variable: Option<VariableId>,
    /// The level that the variable had before. It may be bound again inside its own scope.
    earlier_level: u32,
}

/// The dischargers around the place where a proof is being built, which give each variable its de
/// Bruijn index. A binder's de Bruijn *level* is the number of binders of its formula around it.
#[derive(Default)]
pub(super) struct Binders<'s> {
    /// How many dischargers each formula has.
    depth: Table<u32>,
    /// The level of each variable that is in scope.
    levels: Table<u32>,
    /// The dischargers, from the outermost.
    open: Stack<Binder<'s>>,
    /// The formulas that have both a discharger around and an open assumption.
    shadowed_assumptions: Stack<Formula<'s>>,
}

impl<'s> Binders<'s> {
    #[inline]
    pub(super) fn depth(&self, a: Formula<'s>) -> u32 {
        self.depth.get(a)
    }

    /// Goes under a discharger of `a`, and returns its level. `is_assumed` tells whether `a` has an
    /// open assumption.
    #[inline]
    pub(super) fn enter(
        &mut self,
        a: Formula<'s>,
        variable: Option<VariableId>,
        is_assumed: bool,
    ) -> u32 {
        let level = self.depth.get(a);
        self.depth.set(a, level + 1);
        let earlier_level =
            variable.map_or(0, |x| std::mem::replace(self.levels.slot(x.term()), level));
        if level == 0 && is_assumed {
            self.shadowed_assumptions.push(a);
        }
        self.open.push(Binder { formula: a, variable, earlier_level });
        level
    }

    /// Comes out from under the innermost discharger, and returns its formula.
    #[inline]
    pub(super) fn leave(&mut self) -> Formula<'s> {
        let Binder { formula: a, variable, earlier_level } =
            self.open.pop().expect("a binder is open");
        if let Some(x) = variable {
            self.levels.set(x.term(), earlier_level);
        }
        *self.depth.slot(a) -= 1;
        if self.depth.get(a) == 0 && self.shadowed_assumptions.last() == Some(&a) {
            self.shadowed_assumptions.pop();
        }
        a
    }

    /// The index that reaches the discharger of `a` at this level.
    #[inline]
    pub(super) fn index_of_level(&self, a: Formula<'s>, level: u32) -> u32 {
        self.depth.get(a) - level - 1
    }

    /// The index of a variable in scope, whose formula is `a`.
    #[inline]
    pub(super) fn index(&self, variable: VariableId, a: Formula<'s>) -> u32 {
        self.index_of_level(a, self.levels.get(variable.term()))
    }

    pub(super) fn shadows_an_assumption(&self) -> bool {
        !self.shadowed_assumptions.is_empty()
    }

    /// The formulas among `assumed` that have dischargers around, each with their number, in a fixed
    /// order. The second result is the work that finding them took.
    pub(super) fn assumption_shifts(
        &self,
        store: &Store<'s>,
        sets: &Sets,
        assumed: Set,
    ) -> (Vec<(Formula<'s>, u32)>, usize) {
        let (count, shadowed) = (usize::from(sets.len(assumed)), &self.shadowed_assumptions);
        let mut formulas = Vec::new();
        // Either of the two may be huge, so the smaller is gone through.
        if count < shadowed.len().min(u16::MAX.into()) {
            let members = sets.members(assumed).into_iter();
            formulas.extend(members.map(|leaf| store.leaf_proof(leaf).conclusion()));
        } else {
            let is_assumed =
                |a: &&Formula<'s>| a.leaf().is_some_and(|it| sets.contains(assumed, it));
            formulas.extend(shadowed.iter().filter(is_assumed));
        }
        formulas.retain(|&a| self.depth(a) > 0);
        formulas.sort_unstable_by_key(|a| a.key());
        let shifts = formulas.into_iter().map(|a| (a, self.depth(a)));
        (shifts.collect(), count.min(shadowed.len()))
    }
}
