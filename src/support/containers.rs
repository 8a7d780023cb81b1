//! A vector, a map and an arena whose bytes are [`TrackedBytes`], and so count against a store's limit.
//!
//! What their items own on the heap is not counted.

use std::collections::hash_map::Entry;
use std::hash::Hash;

use derive_more::{Deref, DerefMut};
use rustc_hash::FxHashMap;

use crate::memory::TrackedBytes;
use crate::memory::estimates::hash_table_bytes;

/// A `Vec` whose capacity counts against the store's memory limit. It serves as the explicit stack
/// of a walk, and as any other list that grows with a proof.
#[derive(Deref, DerefMut)]
pub(crate) struct Stack<T> {
    #[deref(forward)]
    #[deref_mut(forward)]
    items: Vec<T>,
    tracked: TrackedBytes,
}

impl<T> Default for Stack<T> {
    #[inline]
    fn default() -> Self {
        Stack { items: Vec::new(), tracked: TrackedBytes::default() }
    }
}

impl<T> Stack<T> {
    #[inline(always)]
    pub(crate) fn push(&mut self, item: T) {
        // Growing is a call of its own, without the item, so that the item can stay in registers.
        if self.items.len() == self.items.capacity() {
            self.edit(|items| items.reserve(1));
        }
        self.items.push(item);
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Option<T> {
        self.items.pop()
    }

    #[inline]
    pub(crate) fn truncate(&mut self, len: usize) {
        self.items.truncate(len);
    }

    #[inline]
    pub(crate) fn clear(&mut self) {
        self.items.clear();
    }

    /// Changes the vector in any way, and then counts its capacity again.
    #[cold]
    pub(crate) fn edit<R>(&mut self, change: impl FnOnce(&mut Vec<T>) -> R) -> R {
        let result = change(&mut self.items);
        self.tracked.set(self.items.capacity() * size_of::<T>());
        result
    }

    /// The items as a plain `Vec`, which no longer counts against the limit.
    pub(crate) fn into_vec(self) -> Vec<T> {
        self.items
    }
}

impl<T: Clone> Clone for Stack<T> {
    fn clone(&self) -> Self {
        self.iter().cloned().collect()
    }
}

impl<T> FromIterator<T> for Stack<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut stack = Stack::default();
        stack.edit(|all| all.extend(items));
        stack
    }
}

impl<T> Extend<T> for Stack<T> {
    #[inline]
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        items.into_iter().for_each(|item| self.push(item));
    }
}

/// A hash map whose capacity counts against the store's memory limit.
#[derive(Deref)]
pub(crate) struct Map<K, V> {
    #[deref]
    entries: FxHashMap<K, V>,
    tracked: TrackedBytes,
}

impl<K, V> Default for Map<K, V> {
    #[inline]
    fn default() -> Self {
        Map { entries: FxHashMap::default(), tracked: TrackedBytes::default() }
    }
}

impl<K: Eq + Hash, V> Map<K, V> {
    #[inline]
    pub(crate) fn insert(&mut self, key: K, value: V) -> Option<V> {
        self.with_room().insert(key, value)
    }

    #[inline]
    pub(crate) fn entry(&mut self, key: K) -> Entry<'_, K, V> {
        self.with_room().entry(key)
    }

    #[inline]
    pub(crate) fn remove(&mut self, key: &K) -> Option<V> {
        self.entries.remove(key)
    }

    /// The map, able to take one more entry without growing.
    #[inline]
    fn with_room(&mut self) -> &mut FxHashMap<K, V> {
        if self.entries.len() == self.entries.capacity() {
            self.grow();
        }
        &mut self.entries
    }

    #[cold]
    fn grow(&mut self) {
        self.entries.reserve(1);
        self.tracked.set(hash_table_bytes::<(K, V)>(self.entries.capacity()));
    }
}

/// A typed arena whose items count against the store's memory limit. Only what has been filled
/// counts, since the rest of a chunk is not resident.
pub(crate) struct Arena<T> {
    items: typed_arena::Arena<T>,
    tracked: TrackedBytes,
}

impl<T> Default for Arena<T> {
    fn default() -> Self {
        Arena { items: typed_arena::Arena::new(), tracked: TrackedBytes::default() }
    }
}

impl<T> Arena<T> {
    #[inline]
    pub(crate) fn alloc(&self, item: T) -> &mut T {
        self.tracked.add(size_of::<T>());
        self.items.alloc(item)
    }
}

impl Arena<u8> {
    pub(crate) fn alloc_str(&self, text: &str) -> &mut str {
        self.tracked.add(text.len());
        self.items.alloc_str(text)
    }
}
