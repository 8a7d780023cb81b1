//! The open assumptions that stand behind the hypotheses of a statement.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{OutputProgram, TheoremStatement};
use crate::support::FreshNames;

/// The open assumptions that one theorem uses, by their numbers in its [`OutputProgram`].
#[derive(Default)]
pub(in crate::write) struct Hypotheses {
    /// For each hypothesis of the statement, those of its formula, in the order of their indices.
    pub(in crate::write) assumptions: Vec<Vec<u32>>,
    identifiers: FxHashMap<u32, String>,
}

impl Hypotheses {
    /// Matches the assumptions that are `used` with the statement's hypotheses. Each has its
    /// identifier among `named`, or else gets one that is not `taken`.
    pub(in crate::write) fn new<'s>(
        statement: &TheoremStatement<'s>,
        used: impl Iterator<Item = u32>,
        program: &OutputProgram<'s>,
        named: &[Option<String>],
        taken: &FxHashSet<String>,
    ) -> Self {
        let mut by_formula = FxHashMap::<_, Vec<_>>::default();
        for number in used {
            by_formula
                .entry(program.assumptions[number as usize].formula)
                .or_default()
                .push(number);
        }
        let mut assumptions = Vec::new();
        for a in &statement.hypotheses {
            let mut numbers = by_formula.remove(a).unwrap_or_default();
            numbers.sort_by_key(|&number| program.assumptions[number as usize].index);
            assumptions.push(numbers);
        }
        let mut fresh = FreshNames::numbered("h", taken);
        let identifier = |&number: &u32| {
            (number, named[number as usize].clone().unwrap_or_else(|| fresh.next_name()))
        };
        let identifiers = assumptions.iter().flatten().map(identifier).collect();
        Hypotheses { assumptions, identifiers }
    }

    pub(in crate::write) fn identifier(&self, number: u32) -> &str {
        &self.identifiers[&number]
    }
}
