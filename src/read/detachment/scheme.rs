//! Formulas as condensed detachment sees them: `~p` is not `p -> false` there, and does not unify
//! with an implication.

use rustc_hash::FxHashMap;

use crate::read::hilbert::SchemeSymbol;
use crate::support::Stop;
use crate::term::{Formula, Store};

/// A formula scheme of condensed detachment, as nodes that refer to earlier nodes. The last is the
/// whole. Variables are numbered as they first occur.
#[derive(Clone, Debug, Default)]
pub(super) struct Scheme {
    pub(super) nodes: Vec<(SchemeSymbol, [usize; 2])>,
    pub(super) variables: Vec<String>,
    numbers: FxHashMap<String, usize>,
}

impl Scheme {
    pub(super) fn push(&mut self, symbol: SchemeSymbol, arguments: [usize; 2]) -> usize {
        self.nodes.push((symbol, arguments));
        self.nodes.len() - 1
    }

    pub(super) fn variable(&mut self, name: &str) -> SchemeSymbol {
        SchemeSymbol::Variable(*self.numbers.entry(name.into()).or_insert_with(|| {
            self.variables.push(name.into());
            self.variables.len() - 1
        }))
    }

    pub(super) fn atoms<'s>(&self, store: &Store<'s>) -> Vec<Formula<'s>> {
        self.variables.iter().map(|name| store.atom(name)).collect()
    }

    /// Whether an instance of this scheme differs from it only in the names of its variables.
    pub(super) fn is_renamed_in(&self, instance: &Scheme, store: &Store<'_>) -> Result<bool, Stop> {
        let atoms = instance.atoms(store);
        Ok(atoms.len() == self.variables.len()
            && self.formula(store, &atoms)? == instance.formula(store, &atoms)?)
    }

    pub(super) fn formula<'s>(
        &self,
        store: &Store<'s>,
        variables: &[Formula<'s>],
    ) -> Result<Formula<'s>, Stop> {
        let mut made = Vec::with_capacity(self.nodes.len());
        for (symbol, arguments) in &self.nodes {
            store.tick()?;
            made.push(symbol.formula(store, variables, |index| made[arguments[index]]));
        }
        Ok(made.pop().expect("a scheme has a node"))
    }
}
