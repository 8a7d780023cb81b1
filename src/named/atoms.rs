//! The atoms that unknowns become.

use crate::support::{FreshNames, Stack, TakenNames};
use crate::term::{Formula, Store};

/// The fresh atoms that inference puts for unknowns: `a` to `z`, `a1` and so on, without the names
/// that the program has for formulas.
pub(super) struct NewAtoms<'a, 's> {
    store: &'a Store<'s>,
    names: FreshNames<'a>,
    made: Stack<Formula<'s>>,
}

impl<'a, 's> NewAtoms<'a, 's> {
    pub(super) fn new(store: &'a Store<'s>, taken: &'a dyn TakenNames) -> Self {
        let names = FreshNames::new("abcdefghijklmnopqrstuvwxyz", taken);
        NewAtoms { store, names, made: Stack::default() }
    }

    /// The atom at a place in the list, counted from 0.
    pub(super) fn get(&mut self, place: u32) -> Formula<'s> {
        while self.made.len() <= place as usize {
            self.made.push(self.store.atom(&self.names.next_name()));
        }
        self.made[place as usize]
    }
}
