//! Persistent Patricia tries from 32-bit keys to 64-bit values, in which every key has 0 at first.
//!
//! [Sets](super::Sets) and [maps](super::Tries) are both made of these. Tries share their parts, so
//! one costs about as much as it differs from those that it was made from. The recursion here is on
//! the bits of a key, never on the depth of a proof.

use std::hash::Hash;

use super::{Map, Stack};

/// Handles below this are constants, and those from here on are places in the arena.
pub(super) const FIRST_PLACE: u32 = 2;

/// A handle with this bit has no node. It stands for one bit of one value, by the number of that bit.
pub(super) const SINGLE: u32 = 1 << 31;

/// A handle to a trie of some kind.
pub(super) trait Handle: Copy + Eq + Hash {
    const EMPTY: Self;
    /// Whether each value is a mask of 64 members. Those merge by union, and numbers by maximum.
    const HOLDS_MASKS: bool;
    /// The merge of tries this large is remembered, since repeating it could be quadratic.
    const REMEMBERED: u16;

    fn from_bits(bits: u32) -> Self;

    fn bits(self) -> u32;
}

/// A node of a trie: the entries among the 2^`level` keys from `first` on.
#[derive(Clone, Copy)]
pub(super) struct TrieNode {
    pub(super) first: u32,
    pub(super) level: u8,
    /// How many members or entries it has, up to `u16::MAX`.
    pub(super) len: u16,
    /// At level 0 the value, and above that the handles of the two halves.
    pub(super) content: u64,
}

impl TrieNode {
    pub(super) fn covers(self, key: u32) -> bool {
        u64::from(key ^ self.first) >> self.level == 0
    }

    pub(super) fn side(self, key: u32) -> usize {
        (key >> (self.level - 1) & 1) as usize
    }

    pub(super) fn halves<H: Handle>(self) -> [H; 2] {
        [self.content as u32, (self.content >> 32) as u32].map(H::from_bits)
    }
}

/// An arena of tries, with the memo of their merges.
#[derive(Default)]
pub(super) struct Patricia<H> {
    nodes: Stack<TrieNode>,
    merged: Map<(H, H), H>,
}

impl<H: Handle> Patricia<H> {
    /// The root of a trie that is not empty.
    #[inline]
    pub(super) fn node(&self, trie: H) -> TrieNode {
        match trie.bits().checked_sub(SINGLE) {
            Some(bit) => TrieNode { first: bit / 64, level: 0, len: 1, content: 1 << (bit % 64) },
            None => self.nodes[(trie.bits() - FIRST_PLACE) as usize],
        }
    }

    /// The value of `key` in a trie that is not empty.
    #[inline]
    pub(super) fn get(&self, mut trie: H, key: u32) -> u64 {
        loop {
            trie = match self.node(trie) {
                node if !node.covers(key) => return 0,
                node if node.level == 0 => return node.content,
                node => node.halves()[node.side(key)],
            };
        }
    }

    /// The trie with this one entry.
    pub(super) fn only(&mut self, key: u32, value: u64) -> H {
        match if H::HOLDS_MASKS { value.count_ones() as u16 } else { (value != 0).into() } {
            0 => H::EMPTY,
            1 if H::HOLDS_MASKS => H::from_bits(SINGLE | (key * 64 + value.trailing_zeros())),
            len => self.push(TrieNode { first: key, level: 0, len, content: value }),
        }
    }

    /// The trie with `amount` taken from the value of `key`, which must be that large.
    pub(super) fn subtract(&mut self, trie: H, key: u32, amount: u64) -> H {
        let node = self.node(trie);
        if node.level == 0 {
            return self.only(key, node.content - amount);
        }
        let (mut halves, side) = (node.halves(), node.side(key));
        halves[side] = self.subtract(halves[side], key, amount);
        if halves[side] == H::EMPTY {
            halves[1 - side]
        } else {
            self.branch(node.first, node.level, halves)
        }
    }

    /// The union or the pointwise maximum, which is `a` itself when `b` adds nothing.
    #[inline]
    pub(super) fn merge(&mut self, a: H, b: H) -> H {
        match (a, b) {
            _ if a == b || b == H::EMPTY => a,
            _ if a == H::EMPTY => b,
            _ => self.merge_nodes(a, b),
        }
    }

    pub(super) fn merge_nodes(&mut self, a: H, b: H) -> H {
        let (x, y) = (self.node(a), self.node(b));
        if x.level < y.level {
            return self.merge_nodes(b, a);
        }
        if !x.covers(y.first) {
            let level = (x.first ^ y.first).ilog2() + 1;
            let halves = if x.first < y.first { [a, b] } else { [b, a] };
            return self.branch(x.first & !(u32::MAX >> (32 - level)), level as u8, halves);
        }
        if x.level == 0 {
            return match if H::HOLDS_MASKS {
                x.content | y.content
            } else {
                x.content.max(y.content)
            } {
                value if value == x.content => a,
                value if value == y.content => b,
                value => self.only(x.first, value),
            };
        }
        let remember = x.len.min(y.len) >= H::REMEMBERED;
        if remember && let Some(&merged) = self.merged.get(&(a, b)) {
            return merged;
        }
        let mut halves = x.halves();
        if x.level == y.level {
            halves = [0, 1].map(|side| self.merge(halves[side], y.halves()[side]));
        } else {
            let side = x.side(y.first);
            halves[side] = self.merge(halves[side], b);
        }
        let merged = match halves {
            _ if halves == x.halves() => a,
            _ if x.level == y.level && halves == y.halves() => b,
            _ => self.branch(x.first, x.level, halves),
        };
        if remember {
            self.merged.insert((a, b), merged);
        }
        merged
    }

    fn branch(&mut self, first: u32, level: u8, [low, high]: [H; 2]) -> H {
        let len = self.node(low).len.saturating_add(self.node(high).len);
        let content = u64::from(low.bits()) | u64::from(high.bits()) << 32;
        self.push(TrieNode { first, level, len, content })
    }

    pub(super) fn push(&mut self, node: TrieNode) -> H {
        let place = FIRST_PLACE as usize + self.nodes.len();
        assert!(place < SINGLE as usize, "an arena holds under 2^31 nodes of tries");
        self.nodes.push(node);
        H::from_bits(place as u32)
    }
}
