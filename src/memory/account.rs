//! Memory accounting: the bytes that a store and its work hold.
//!
//! A store never leaves its thread, and neither does anything that works on it. So whatever can
//! grow with a proof keeps a [`TrackedBytes`], which adds to one count for the thread, and a store's share
//! is what that count has gained since the store began. The count changes only when a container
//! grows or is dropped.

use std::cell::Cell;
use std::marker::PhantomData;

thread_local! {
    static BYTES: Cell<usize> = const { Cell::new(0) };
}

/// The bytes that one container has allocated. They count in this thread's total, which the store's
/// memory limit looks at, until this is dropped.
#[derive(Debug, Default)]
pub(crate) struct TrackedBytes {
    bytes: Cell<usize>,
    /// Makes this neither `Send` nor `Sync`: bytes must be given back on the thread that counted
    /// them.
    stays: PhantomData<*const ()>,
}

impl TrackedBytes {
    /// The total of all the tracked bytes on this thread.
    pub(crate) fn by_thread() -> usize {
        BYTES.get()
    }

    #[inline]
    pub(crate) fn add(&self, bytes: usize) {
        self.set(self.bytes.get() + bytes);
    }

    pub(crate) fn remove(&self, bytes: usize) {
        self.set(self.bytes.get() - bytes);
    }

    #[inline]
    pub(crate) fn set(&self, bytes: usize) {
        BYTES.set(BYTES.get() - self.bytes.replace(bytes) + bytes);
    }
}

impl Drop for TrackedBytes {
    #[inline]
    fn drop(&mut self) {
        if self.bytes.get() != 0 {
            self.set(0);
        }
    }
}

/// About the bytes of a hash table with room for `capacity` entries of type `T`: it is at most
/// seven eighths full, and has a byte of its own for each.
pub(crate) fn hash_table_bytes<T>(capacity: usize) -> usize {
    capacity * 8 / 7 * (size_of::<T>() + 1)
}
