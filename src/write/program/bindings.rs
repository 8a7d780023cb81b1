//! What a declaration for Coq or Lean binds: atoms, and for a theorem its open assumptions.

use rustc_hash::{FxHashMap, FxHashSet};

use super::FilePlan;
use crate::support::{FreshNames, Stop, Walk};
use crate::theorem::Claim;

/// The atoms and open assumptions that one declaration binds, by their numbers in its file.
#[derive(Default)]
pub(in crate::write) struct Bindings {
    /// The atoms, in order and as a set. Any other stands for `False`.
    pub(in crate::write) atoms: Vec<u32>,
    bound: FxHashSet<u32>,
    /// For each hypothesis of a theorem, the assumptions of its formula, in the order of their indices.
    pub(in crate::write) hypotheses: Vec<Vec<u32>>,
    identifiers: FxHashMap<u32, String>,
}

impl Bindings {
    pub(in crate::write) fn of_atoms(atoms: Vec<u32>) -> Self {
        Bindings { bound: atoms.iter().copied().collect(), atoms, ..Bindings::default() }
    }

    /// What a theorem binds: the atoms of its claim, in the order in which they occur, and the
    /// assumptions that are `used`. One of those that has no name gets a fresh one.
    pub(in crate::write) fn of_theorem<'s>(
        claim: &Claim<'s>,
        used: impl IntoIterator<Item = u32>,
        FilePlan { store, program, numbers, assumptions, taken, .. }: &FilePlan<'_, 's>,
    ) -> Result<Self, Stop> {
        let mut atoms = Vec::new();
        Walk::each(claim.formulas(), &store.meter, |a| {
            if a.atom_name().is_some() {
                atoms.push(numbers.get(a));
            }
        })?;
        let mut by_formula = FxHashMap::<_, Vec<_>>::default();
        for number in used {
            let a = program.assumptions[number as usize].formula;
            by_formula.entry(a).or_default().push(number);
        }
        let mut hypotheses = Vec::new();
        for a in &claim.assumptions {
            let mut numbers = by_formula.remove(a).unwrap_or_default();
            numbers.sort_by_key(|&number| program.assumptions[number as usize].index);
            hypotheses.push(numbers);
        }
        let mut fresh = FreshNames::numbered("h", taken);
        let identifier = |&number: &u32| {
            (number, assumptions[number as usize].clone().unwrap_or_else(|| fresh.next_name()))
        };
        let identifiers = hypotheses.iter().flatten().map(identifier).collect();
        Ok(Bindings { hypotheses, identifiers, ..Bindings::of_atoms(atoms) })
    }

    pub(in crate::write) fn has_atom(&self, number: u32) -> bool {
        self.bound.contains(&number)
    }

    /// The identifier of an assumption that is bound.
    pub(in crate::write) fn assumption(&self, number: u32) -> &str {
        &self.identifiers[&number]
    }
}
