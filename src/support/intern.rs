//! The hash table behind hash-consing.

use hashbrown::HashTable;

use super::Meter;
use crate::memory::TrackedBytes;
use crate::memory::estimates::hash_table_bytes;

const SHARDS: usize = 64;

/// A hash set of handles, for hash-consing. It is sharded so that growing it never takes long or
/// doubles its memory at once, which is what lets a limit be kept closely.
pub(crate) struct Interner<T> {
    /// Each handle with half of its hash, so that probing and growing seldom touch a node.
    shards: Box<[HashTable<(T, u32)>; SHARDS]>,
    tracked: TrackedBytes,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Interner {
            shards: Box::new(std::array::from_fn(|_| HashTable::new())),
            tracked: TrackedBytes::default(),
        }
    }
}

impl<T: Copy> Interner<T> {
    /// The handle with this hash that `matches`.
    #[inline]
    pub(crate) fn find(&self, hash: u64, matches: impl Fn(T) -> bool) -> Option<T> {
        let same = |&(old, half): &(T, u32)| half == hash as u32 && matches(old);
        self.shards[shard(hash)].find(spread(hash as u32), same).map(|&(old, _)| old)
    }

    /// Adds a handle that is not here yet.
    pub(crate) fn insert(&mut self, meter: &Meter, hash: u64, new: T) {
        let shard = &mut self.shards[shard(hash)];
        if shard.len() == shard.capacity() {
            meter.charge(shard.len());
            shard.reserve(1, |&(_, half)| spread(half));
            self.tracked.add(hash_table_bytes::<(T, u32)>(shard.capacity() - shard.len()));
        }
        shard.insert_unique(spread(hash as u32), (new, hash as u32), |&(_, half)| spread(half));
    }

    /// The handle that `matches`, after adding the one from `make` if there is none.
    #[inline]
    pub(crate) fn intern(
        &mut self,
        meter: &Meter,
        hash: u64,
        matches: impl Fn(T) -> bool,
        make: impl FnOnce() -> T,
    ) -> T {
        self.find(hash, matches).unwrap_or_else(|| {
            let new = make();
            self.insert(meter, hash, new);
            new
        })
    }
}

#[inline]
fn shard(hash: u64) -> usize {
    (hash >> 32) as usize % SHARDS
}

/// A 32-bit hash in both halves of a word, since hashbrown looks at both ends of a hash.
#[inline]
pub(crate) fn spread(half: u32) -> u64 {
    u64::from(half) << 32 | u64::from(half)
}
