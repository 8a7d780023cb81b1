//! The open assumptions of a file. A theorem knows one by its formula and number, and a file by
//! its formula and name, if it has one.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::support::{Map, Table};
use crate::term::Formula;
use crate::theorem::Theorem;

/// An open assumption of the file that is being written.
pub(in crate::write) struct FileAssumption<'s> {
    pub(in crate::write) formula: Formula<'s>,
    /// Its number among those of its formula, in the first theorem that has it.
    pub(in crate::write) index: u32,
    pub(in crate::write) name: Option<Arc<str>>,
}

/// An assumption's name, or else its number.
type AssumptionKey<'t> = Result<&'t str, u32>;

impl FileAssumption<'_> {
    fn key(&self) -> AssumptionKey<'_> {
        self.name.as_deref().ok_or(self.index)
    }
}

/// The open assumptions of all the theorems of a file, matched up by formula and name.
#[derive(Default)]
pub(super) struct FileAssumptions<'t, 's> {
    pub(super) all: Vec<FileAssumption<'s>>,
    /// The place of each formula's first. Most formulas have no other, and so need no hashing.
    first: Table<Option<u32>>,
    others: Map<(Formula<'s>, AssumptionKey<'t>), u32>,
    agreed: Table<Option<&'t [Arc<str>]>>,
    /// The formulas whose assumptions two theorems name differently. A part that they share cannot
    /// refer to those, and takes them as parameters.
    pub(super) disputed: FxHashSet<Formula<'s>>,
    /// The present theorem's names for the assumptions of the disputed formulas.
    own: FxHashMap<Formula<'s>, &'t [Arc<str>]>,
}

impl<'t, 's> FileAssumptions<'t, 's> {
    pub(super) fn new(theorems: &[&'t Theorem<'s>]) -> Self {
        let mut this = FileAssumptions::default();
        for (a, names) in theorems.iter().flat_map(|theorem| theorem.open_names()) {
            let agreed = this.agreed.slot(a).get_or_insert(names);
            if !std::ptr::eq(*agreed, names) && agreed.iter().zip(names).any(|(x, y)| x != y) {
                this.disputed.insert(a);
            } else if names.len() > agreed.len() {
                *agreed = names;
            }
        }
        this
    }

    pub(super) fn enter(&mut self, theorem: &'t Theorem<'s>) {
        self.own = theorem.open_names().filter(|(a, _)| self.disputed.contains(a)).collect();
    }

    /// The place in `all` of the present theorem's open assumption `ass[A]@index`.
    pub(super) fn find(&mut self, formula: Formula<'s>, index: u32) -> u32 {
        let names = if self.disputed.contains(&formula) {
            self.own.get(&formula).copied()
        } else {
            self.agreed.get(formula)
        };
        let name = names.and_then(|names| names.get(index as usize));
        let name = name.filter(|&name| &**name != "_");
        let (key, new) = (name.map(|name| &**name).ok_or(index), self.all.len() as u32);
        let first = *self.first.slot(formula).get_or_insert(new);
        let place = if first == new || self.all[first as usize].key() == key {
            first
        } else {
            *self.others.entry((formula, key)).or_insert(new)
        };
        if place == new {
            self.all.push(FileAssumption { formula, index, name: name.cloned() });
        }
        place
    }

    /// Adds the unused assumptions that come before a used one, so that `.lam`, which numbers them
    /// as they are declared, keeps the numbers. An index can be huge, so this is only done for few.
    pub(super) fn fill_gaps(&mut self) {
        const FEW: u32 = 16;
        for at in 0..self.all.len() {
            let FileAssumption { formula, index, .. } = self.all[at];
            if index <= FEW && !self.disputed.contains(&formula) {
                (0..index).for_each(|earlier| _ = self.find(formula, earlier));
            }
        }
    }
}
