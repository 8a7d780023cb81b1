//! Persistent maps from numbers to numbers, in which every key has the value 0 at first.
//!
//! A map is a Patricia trie, and maps share their parts. The recursion here is on the 32 bits of a
//! key, never on the depth of a proof.

use super::{Map, Stack};

/// A handle to a persistent map from numbers to numbers: the place of its root in [`Tries`],
/// counted from 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Trie(pub(super) u32);

impl Trie {
    pub(crate) const EMPTY: Trie = Trie(0);
}

/// Work on maps this large is remembered, since repeating it could be quadratic.
const REMEMBERED: u16 = 32;

/// A node of a map's Patricia trie: the entries among the 2^`level` keys from `first` on.
#[derive(Clone, Copy)]
struct TrieNode {
    first: u32,
    level: u8,
    /// How many entries it has, up to `u16::MAX`.
    len: u16,
    /// At level 0 the value, twice. Above that, the maps of the two halves.
    content: [u32; 2],
}

impl TrieNode {
    fn covers(self, key: u32) -> bool {
        u64::from(key ^ self.first) >> self.level == 0
    }

    fn side(self, key: u32) -> usize {
        (key >> (self.level - 1) & 1) as usize
    }

    fn halves(self) -> [Trie; 2] {
        self.content.map(Trie)
    }
}

/// An arena of persistent maps, with the memo of their pointwise maxima.
#[derive(Default)]
pub(crate) struct Tries {
    parts: Stack<TrieNode>,
    maxima: Map<(Trie, Trie), Trie>,
}

impl Tries {
    /// The map with this one entry.
    pub(crate) fn only(&mut self, key: u32, value: u32) -> Trie {
        match value {
            0 => Trie::EMPTY,
            _ => self.push(TrieNode { first: key, level: 0, len: 1, content: [value; 2] }),
        }
    }

    #[inline]
    pub(crate) fn get(&self, mut trie: Trie, key: u32) -> u32 {
        while trie != Trie::EMPTY {
            trie = match self.part(trie) {
                part if !part.covers(key) => Trie::EMPTY,
                part if part.level == 0 => return part.content[0],
                part => part.halves()[part.side(key)],
            };
        }
        0
    }

    /// The map with 1 taken from the value of `key`, which must not be 0.
    pub(crate) fn decrement(&mut self, trie: Trie, key: u32) -> Trie {
        let part = self.part(trie);
        if part.level == 0 {
            return self.only(key, part.content[0] - 1);
        }
        let (mut halves, side) = (part.halves(), part.side(key));
        halves[side] = self.decrement(halves[side], key);
        match halves[side] {
            Trie::EMPTY => halves[1 - side],
            _ => self.branch(part.first, part.level, halves),
        }
    }

    /// The map that has, for each key, the greater of its values in `a` and `b`.
    #[inline]
    pub(crate) fn max(&mut self, a: Trie, b: Trie) -> Trie {
        match (a, b) {
            _ if a == b => a,
            (Trie::EMPTY, other) | (other, Trie::EMPTY) => other,
            _ => self.merge(a, b),
        }
    }

    fn merge(&mut self, a: Trie, b: Trie) -> Trie {
        let (x, y) = (self.part(a), self.part(b));
        if x.level < y.level {
            return self.merge(b, a);
        }
        if !x.covers(y.first) {
            let level = (x.first ^ y.first).ilog2() + 1;
            let halves = if x.first < y.first { [a, b] } else { [b, a] };
            return self.branch(x.first & !(u32::MAX >> (32 - level)), level as u8, halves);
        }
        if x.level == 0 {
            return if x.content < y.content { b } else { a };
        }
        let remember = x.len.min(y.len) >= REMEMBERED;
        if remember && let Some(&max) = self.maxima.get(&(a, b)) {
            return max;
        }
        let mut halves = x.halves();
        if x.level == y.level {
            halves = [0, 1].map(|side| self.max(halves[side], y.halves()[side]));
        } else {
            let side = x.side(y.first);
            halves[side] = self.max(halves[side], b);
        }
        let max = match halves {
            _ if halves == x.halves() => a,
            _ if x.level == y.level && halves == y.halves() => b,
            _ => self.branch(x.first, x.level, halves),
        };
        if remember {
            self.maxima.insert((a, b), max);
        }
        max
    }

    #[inline]
    fn part(&self, trie: Trie) -> TrieNode {
        self.parts[trie.0 as usize - 1]
    }

    fn branch(&mut self, first: u32, level: u8, [low, high]: [Trie; 2]) -> Trie {
        let len = self.part(low).len.saturating_add(self.part(high).len);
        self.push(TrieNode { first, level, len, content: [low.0, high.0] })
    }

    fn push(&mut self, part: TrieNode) -> Trie {
        self.parts.push(part);
        Trie(self.parts.len().try_into().expect("there are under 2^32 parts of maps"))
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
