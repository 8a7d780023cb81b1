//! The hash table behind hash-consing.

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;

use super::Meter;

const SHARDS: usize = 64;

/// A set of handles. It is sharded so that growing it never takes long or doubles its memory at
/// once, which is what lets a limit be kept closely.
pub(super) struct Interner<T> {
    /// Each handle with half of its hash, so that probing and growing seldom touch a node.
    shards: Box<[HashTable<(T, u32)>; SHARDS]>,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Interner { shards: Box::new(std::array::from_fn(|_| HashTable::new())) }
    }
}

impl<T: Copy> Interner<T> {
    /// The handle with this hash that `matches`, after adding the one from `make` if there is none.
    #[inline]
    pub(super) fn intern(
        &mut self,
        meter: &Meter,
        hash: u64,
        matches: impl Fn(T) -> bool,
        make: impl FnOnce() -> T,
    ) -> T {
        let shard = &mut self.shards[(hash >> 32) as usize % SHARDS];
        if shard.len() == shard.capacity() {
            meter.charge(shard.len());
        }
        let half = hash as u32;
        let spread = |half: u32| u64::from(half) << 32 | u64::from(half);
        let same = |&(old, old_half): &(T, u32)| old_half == half && matches(old);
        match shard.entry(spread(half), same, |&(_, half)| spread(half)) {
            Entry::Occupied(entry) => entry.get().0,
            Entry::Vacant(entry) => entry.insert((make(), half)).get().0,
        }
    }
}
