//! Theorems from typed items: each proof with its judgement for a claim, and the names of its assumptions.

use super::lower::Lowering;
use super::node::{ItemId, Label, Node, Origin};
use super::order::FirstUses;
use super::program::Program;
use crate::support::{Stop, Table, TakenNames};
use crate::term::{Formula, Proof};
use crate::theorem::Theorem;

/// The order in which a claim lists the declared assumptions.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum AssumptionOrder {
    /// The order of their first leaves in the proof, as in any judgement.
    FirstUse,
    Declaration,
}

/// The last stage for a program, which makes theorems in a store of its items. What they share is
/// built once.
pub(crate) struct TheoremMaker<'p, 'a, 's> {
    lowering: Lowering<'p, 'a, 's>,
    order: AssumptionOrder,
    first_uses: FirstUses<'s>,
}

impl<'p, 'a, 's> TheoremMaker<'p, 'a, 's> {
    /// A maker for a program whose items have been inferred, with the same `taken` names.
    /// `theorems` are all the items that could be asked for, so that no proof depends on which of
    /// them are.
    pub(crate) fn new(
        program: &'p mut Program<'a, 's>,
        taken: &'p dyn TakenNames,
        theorems: impl Iterator<Item = ItemId>,
        order: AssumptionOrder,
    ) -> Self {
        let most_shown = theorems.filter_map(|item| Some(program[item].typing?.shown)).max();
        let lowering = Lowering::new(program, taken, most_shown.unwrap_or(0));
        TheoremMaker { lowering, order, first_uses: FirstUses::default() }
    }

    /// The theorem of a typed item. `name_of` gives the names of its open assumptions.
    pub(crate) fn theorem<'n>(
        &mut self,
        item: ItemId,
        name: &str,
        name_of: impl Fn(Label) -> &'n str,
    ) -> Result<Theorem<'s>, Stop> {
        let free_formulas = self.declare_free_variables(item)?;
        let proof = self.lowering.proof(item)?;
        let assumptions = self.assumptions(item, proof, free_formulas)?;
        let program = &mut *self.lowering.program;
        let meter = &program.store.meter;
        meter.admit_name(name.len())?;
        let names = assumptions.iter().map(|&a| program.assumptions.names(a, &name_of, meter));
        let names = names.collect::<Result<_, _>>()?;
        for _ in program[item].free_variables.places() {
            program.assumptions.retract();
        }
        Ok(Theorem::with_judgement(name, proof, assumptions).with_open_names(names))
    }

    /// In the paper's calculus, the first term so far whose variable a nearer binder has captured.
    pub(super) fn captured(&self) -> Option<Origin> {
        self.lowering.captured.map(|term| self.lowering.program.origin(term))
    }

    /// Numbers the free variables of an item after the declared assumptions. Returns their formulas.
    fn declare_free_variables(&mut self, item: ItemId) -> Result<Vec<Formula<'s>>, Stop> {
        let (program, mut formulas) = (&mut *self.lowering.program, Vec::new());
        for place in program[item].free_variables.places() {
            program.store.tick()?;
            let (label, variable) = program.free_variables[place];
            let a = program[variable.term()].formula().expect("it has been inferred");
            let number = program.assumptions.declare(Some(label), a);
            program[variable.term()] = Node::FreeVariable(Some(a), number);
            formulas.push(a);
        }
        Ok(formulas)
    }

    /// The open assumptions of an item's proof, in order. The formulas of its free variables come in
    /// the order of those, in which their new atoms were named.
    fn assumptions(
        &mut self,
        item: ItemId,
        proof: Proof<'s>,
        mut free_formulas: Vec<Formula<'s>>,
    ) -> Result<Vec<Formula<'s>>, Stop> {
        let (program, store) = (&*self.lowering.program, self.lowering.program.store);
        if self.order == AssumptionOrder::FirstUse
            && program[item].uses.assumption
            && free_formulas.is_empty()
            && let Some(assumptions) = store.assumptions_top_down(proof)?
        {
            return Ok(assumptions);
        }
        let open = store.open_set(proof)?;
        let mut assumptions = match self.order {
            _ if store.set_len(open) < 2 || !program[item].uses.assumption => store.members(open),
            AssumptionOrder::FirstUse if free_formulas.is_empty() => {
                self.first_uses.assumptions(store, &program.assumptions, proof)?
            }
            AssumptionOrder::FirstUse => store.assumptions(proof)?,
            AssumptionOrder::Declaration => {
                let mut members = store.members(open);
                members.sort_unstable_by_key(|&a| program.assumptions.last(a));
                members
            }
        };
        let mut is_free = Table::<bool>::default();
        free_formulas.retain(|&a| store.has(open, a) && !std::mem::replace(is_free.slot(a), true));
        let places = assumptions.iter_mut().filter(|a| is_free.get(**a));
        for (place, a) in places.zip(free_formulas) {
            *place = a;
        }
        Ok(assumptions)
    }
}
