//! The memo for terms that are used more than once, which keeps a DAG from being unfolded.
//!
//! The proof of a term depends on its place only through the [shifts](super::shifts) of its free
//! variables and of its assumptions. So it is memoized on those, in each instance of its item.

use super::node::{TermId, VariableId};
use super::shifts::{Shadowed, Shifts};
use crate::support::{Map, Meter, Stack, Stop, Table};
use crate::term::{Formula, Proof};

/// The memo key of one use of a shared term: all that its proof depends on.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct SharedUse {
    pub(super) term: TermId,
    /// The serial number of the instance that it is a part of.
    pub(super) instance: u64,
    pub(super) variables: Shifts,
    pub(super) assumptions: Shifts,
}

impl SharedUse {
    fn is_unshifted(self) -> bool {
        self.variables == Shifts::NONE && self.assumptions == Shifts::NONE
    }
}

/// The memo of the proofs of terms that are used more than once, with what the binders around the
/// present place shadow.
#[derive(Default)]
pub(super) struct SharedTerms<'s> {
    /// For each formula, the variable of its innermost binder.
    innermost: Table<Option<VariableId>>,
    /// The variables that are shadowed here.
    pub(super) variables: Shadowed,
    /// The assumed formulas that are shadowed here, each by its leaf in the store.
    pub(super) assumptions: Shadowed,
    /// The proof of each term with no shifts, and its instance. Most uses need no other memo.
    unshifted: Table<Option<(u64, Proof<'s>)>>,
    shifted: Map<SharedUse, Proof<'s>>,
    /// The uses that are being built, each inside the one before.
    active: Stack<SharedUse>,
}

impl<'s> SharedTerms<'s> {
    /// Notes a new binder of `a`, which has `level` others of `a` around it. `is_assumed` tells
    /// whether `a` has an open assumption.
    pub(super) fn enter(
        &mut self,
        a: Formula<'s>,
        variable: Option<VariableId>,
        level: u32,
        is_assumed: bool,
    ) {
        let outer = std::mem::replace(self.innermost.slot(a), variable);
        if level > 0 {
            self.variables.enter(outer.map(VariableId::leaf));
        }
        if is_assumed {
            self.assumptions.enter(a.leaf().filter(|_| level == 0));
        }
    }

    /// Notes the end of the innermost binder, which was entered with these arguments.
    pub(super) fn leave(&mut self, a: Formula<'s>, level: u32, is_assumed: bool) {
        let outer = if level > 0 { self.variables.leave() } else { None };
        self.innermost.set(a, outer.map(VariableId::of_leaf));
        if is_assumed {
            self.assumptions.leave();
        }
    }

    /// The proof that has been built for such a use, if one has.
    pub(super) fn built(&self, key: SharedUse) -> Option<Proof<'s>> {
        if !key.is_unshifted() {
            return self.shifted.get(&key).copied();
        }
        let (instance, proof) = self.unshifted.get(key.term)?;
        (instance == key.instance).then_some(proof)
    }

    pub(super) fn begin(&mut self, key: SharedUse) {
        self.active.push(key);
    }

    /// Ends the use being built, and keeps its proof.
    pub(super) fn end(&mut self, meter: &Meter, proof: Proof<'s>) -> Result<(), Stop> {
        let key = self.active.pop().expect("a shared term is being built");
        if key.is_unshifted() {
            self.unshifted.set(key.term, Some((key.instance, proof)));
        } else {
            meter.make_room(&self.shifted)?;
            self.shifted.insert(key, proof);
        }
        Ok(())
    }
}
