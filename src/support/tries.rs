//! Persistent maps from numbers to numbers, in which every key has the value 0 at first.

use super::patricia::{Handle, Patricia};

/// A handle to a persistent map from numbers to numbers, in an arena of [`Tries`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Trie(u32);

impl Trie {
    pub(crate) const EMPTY: Trie = Trie(0);
}

impl Handle for Trie {
    const EMPTY: Trie = Trie::EMPTY;
    const HOLDS_MASKS: bool = false;
    const REMEMBERED: u16 = 32;

    fn from_bits(bits: u32) -> Trie {
        Trie(bits)
    }

    fn bits(self) -> u32 {
        self.0
    }
}

/// An arena of persistent maps.
#[derive(Default)]
pub(crate) struct Tries(Patricia<Trie>);

impl Tries {
    /// The map with this one entry.
    pub(crate) fn only(&mut self, key: u32, value: u32) -> Trie {
        self.0.only(key, value.into())
    }

    #[inline]
    pub(crate) fn get(&self, trie: Trie, key: u32) -> u32 {
        if trie == Trie::EMPTY { 0 } else { self.0.get(trie, key) as u32 }
    }

    /// The map with 1 taken from the value of `key`, which must not be 0.
    pub(crate) fn decrement(&mut self, trie: Trie, key: u32) -> Trie {
        self.0.subtract(trie, key, 1)
    }

    /// The map that has, for each key, the greater of its values in `a` and `b`.
    #[inline]
    pub(crate) fn max(&mut self, a: Trie, b: Trie) -> Trie {
        self.0.merge(a, b)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { cases: 64, rng_seed: prop::test_runner::RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn tries_agree_with_the_standard_maps(
            spread in prop::sample::select(&[1, 3, 1 << 25][..]),
            moves in prop::collection::vec((0..4u8, 0..128u32, 0..4u32, 0..6usize, 0..6usize), 0..600),
        ) {
            let mut tries = Tries::default();
            let mut made = vec![(Trie::EMPTY, BTreeMap::<u32, u32>::new())];
            for (kind, key, value, i, j) in moves {
                let recent = |back: usize| made[made.len().saturating_sub(back + 1)].clone();
                let ((a, mut model), key) = (recent(i), key * spread);
                let (b, other) = match kind {
                    0 => recent(j),
                    _ => (tries.only(key, value), BTreeMap::from([(key, value)])),
                };
                let trie = match model.get_mut(&key) {
                    Some(value @ 1..) if kind == 1 => {
                        *value -= 1;
                        tries.decrement(a, key)
                    }
                    _ => {
                        for (key, value) in other {
                            model.entry(key).and_modify(|old| *old = value.max(*old)).or_insert(value);
                        }
                        tries.max(a, b)
                    }
                };
                for key in (0..128).map(|key| key * spread) {
                    prop_assert_eq!(tries.get(trie, key), model.get(&key).copied().unwrap_or(0));
                }
                made.push((trie, model));
            }
        }
    }
}
