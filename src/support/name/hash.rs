//! Hashes of names, for the tables that look them up.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

/// The hash of a name. Programs number their names, so those that differ only in the last byte get
/// neighbouring places in a table, and a run of them misses the cache once.
#[inline]
pub(crate) fn name_hash(name: &str) -> u64 {
    let (&last, stem) = name.as_bytes().split_last().unwrap_or((&0, &[]));
    beside(FxBuildHasher.hash_one(stem), last)
}

/// A hash like [`name_hash`], for a name of up to eight bytes that is packed into a word.
#[inline]
pub(crate) fn packed_hash(name: u64) -> u64 {
    let product = u128::from(name >> 8) * 0x9e37_79b9_7f4a_7c15;
    beside((product >> 64) as u64 ^ product as u64, name as u8)
}

#[inline]
fn beside(stem: u64, last: u8) -> u64 {
    // The low bits choose a place in the table. hashbrown tells the keys at nearby places apart by a
    // tag from the high bits, so the last byte goes there too.
    stem.wrapping_add(u64::from(last) * (1 + (1 << 25)))
}
