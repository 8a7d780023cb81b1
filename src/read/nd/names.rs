//! A namespace of a `.nd` file.

use std::borrow::Cow;

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;

use crate::term::name_hash;

/// Names with their values. The table holds only numbers, so that a million names stay in cache.
pub(super) struct Names<'t, T> {
    /// A name's place in `entries`, and half of its hash.
    table: HashTable<(u32, u32)>,
    /// Each with the offset at which it was introduced.
    entries: Vec<(Cow<'t, str>, usize, T)>,
}

impl<T> Default for Names<'_, T> {
    fn default() -> Self {
        Names { table: HashTable::new(), entries: Vec::new() }
    }
}

#[inline]
fn spread(half: u32) -> u64 {
    u64::from(half) << 32 | u64::from(half)
}

impl<'t, T: Copy> Names<'t, T> {
    #[inline]
    pub(super) fn get(&self, name: &str) -> Option<T> {
        let half = name_hash(name) as u32;
        let same = |&(at, old): &(u32, u32)| old == half && self.entries[at as usize].0 == name;
        self.table.find(spread(half), same).map(|&(at, _)| self.entries[at as usize].2)
    }

    /// Adds a name. If it is there already, it is left alone and its offset is returned.
    #[inline]
    pub(super) fn define(&mut self, name: Cow<'t, str>, offset: usize, value: T) -> Option<usize> {
        let half = name_hash(&name) as u32;
        let same = |&(at, old): &(u32, u32)| old == half && self.entries[at as usize].0 == name;
        match self.table.entry(spread(half), same, |&(_, half)| spread(half)) {
            Entry::Occupied(entry) => Some(self.entries[entry.get().0 as usize].1),
            Entry::Vacant(entry) => {
                entry.insert((self.entries.len() as u32, half));
                self.entries.push((name, offset, value));
                None
            }
        }
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &str> {
        self.entries.iter().map(|(name, ..)| &**name)
    }
}
