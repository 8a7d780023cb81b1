//! Persistent sets of assumptions. Each proof has one, so that a graft can skip the subproofs that
//! it cannot change.
//!
//! A set is a [Patricia trie](super::patricia) whose values are masks of 64 members.

use std::num::NonZeroU32;

use super::patricia::{FIRST_PLACE, Handle, Patricia, SINGLE, TrieNode};
use super::{Keyed, Map, Trie, Tries};

/// The number of an assumption `ass[A]` in its store, which is what a [`Set`] holds. Other kinds of
/// sets number their own members with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Leaf(NonZeroU32);

impl Leaf {
    pub(crate) fn at(index: usize) -> Leaf {
        Leaf(NonZeroU32::MIN.saturating_add(index as u32))
    }

    fn word(self) -> u32 {
        self.key() as u32 / 64
    }

    fn bit(self) -> u64 {
        1 << (self.key() % 64)
    }
}

impl Keyed for Leaf {
    #[inline]
    fn key(self) -> usize {
        self.0.get() as usize - 1
    }
}

/// A handle to a set of leaves: one of the two constants, a single leaf, or the place of a node in
/// [`Sets`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Set(u32);

const SMALL: u16 = 32;

/// The level that marks a node as a [weighted](Sets::weighted) set: a pair of a set and its
/// weights.
const WEIGHTED: u8 = u8::MAX;

/// An inclusion is only remembered if it takes more than about one path of the trie. Most are decided
/// on one path, and a table of all those would be far larger than the sets.
const MOST_SPLITS_REPEATED: u32 = 32;

impl Set {
    /// Stands for a set that has not been computed yet. No operation takes it.
    pub(crate) const UNKNOWN: Set = Set(0);
    pub(crate) const EMPTY: Set = Set(1);

    pub(crate) fn only(leaf: Leaf) -> Set {
        Set(SINGLE | leaf.key() as u32)
    }
}

impl Handle for Set {
    const EMPTY: Set = Set::EMPTY;
    const HOLDS_MASKS: bool = true;
    const REMEMBERED: u16 = 128;

    fn from_bits(bits: u32) -> Set {
        Set(bits)
    }

    fn bits(self) -> u32 {
        self.0
    }
}

/// An arena of persistent sets, with the memos of their unions and inclusions.
#[derive(Default)]
pub(crate) struct Sets {
    tries: Patricia<Set>,
    subsets: Map<(Set, Set), bool>,
    /// The arena of the maps that go with [weighted](Sets::weighted) sets.
    pub(crate) weights: Tries,
}

impl Sets {
    /// A *weighted set*: a set and a number for some of its members, under one handle. It never
    /// counts as small, and only [`split`](Self::split) takes it apart.
    #[inline]
    pub(crate) fn weighted(&mut self, set: Set, weights: Trie) -> Set {
        if weights == Trie::EMPTY {
            return set;
        }
        let content = u64::from(set.0) | u64::from(weights.bits()) << 32;
        self.tries.push(TrieNode { first: 0, level: WEIGHTED, len: u16::MAX, content })
    }

    /// The members and the weights of a set that may be weighted.
    #[inline]
    pub(crate) fn split(&self, set: Set) -> (Set, Trie) {
        match (FIRST_PLACE..SINGLE).contains(&set.0).then(|| self.tries.node(set)) {
            Some(part) if part.level == WEIGHTED => (part.halves()[0], part.halves()[1]),
            _ => (set, Trie::EMPTY),
        }
    }

    /// The number of members, up to `u16::MAX`.
    #[inline]
    pub(crate) fn len(&self, set: Set) -> u16 {
        if set == Set::EMPTY { 0 } else { self.tries.node(set).len }
    }

    /// Whether the set is known, and has few members.
    #[inline]
    pub(crate) fn is_small(&self, set: Set) -> bool {
        set.0 >= SINGLE || set != Set::UNKNOWN && self.len(set) <= SMALL
    }

    #[inline]
    pub(crate) fn contains(&self, set: Set, leaf: Leaf) -> bool {
        if set.0 >= SINGLE || set == Set::EMPTY {
            return set == Set::only(leaf);
        }
        self.tries.get(set, leaf.word()) & leaf.bit() != 0
    }

    /// Whether some member passes the test. They are tried in the order of their numbers.
    pub(crate) fn any(&self, set: Set, test: &mut impl FnMut(Leaf) -> bool) -> bool {
        if set == Set::EMPTY {
            return false;
        }
        let part = self.tries.node(set);
        if part.level > 0 {
            return part.halves().into_iter().any(|half| self.any(half, test));
        }
        let mut mask = part.content;
        while mask != 0 {
            if test(Leaf::at(part.first as usize * 64 + mask.trailing_zeros() as usize)) {
                return true;
            }
            mask &= mask - 1;
        }
        false
    }

    /// The members, in the order of their numbers.
    pub(crate) fn members(&self, set: Set) -> Vec<Leaf> {
        let mut members = Vec::new();
        self.any(set, &mut |leaf| {
            members.push(leaf);
            false
        });
        members
    }

    /// The two parts of a set that is no single mask. Sets that differ little share most of them.
    pub(crate) fn halves(&self, set: Set) -> Option<[Set; 2]> {
        let part = (set != Set::EMPTY).then(|| self.tries.node(set))?;
        (part.level > 0).then(|| part.halves())
    }

    pub(crate) fn is_subset(&mut self, a: Set, b: Set) -> bool {
        self.is_subset_counting(a, b, &mut 0)
    }

    /// Whether `a` is a subset of `b`. A costly answer is memoized. The work that no memo saves is
    /// added to `splits`, so that the caller can tell whether its own answer is costly.
    fn is_subset_counting(&mut self, a: Set, b: Set, splits: &mut u32) -> bool {
        if a == b || a == Set::EMPTY {
            return true;
        }
        if self.len(a) > self.len(b) {
            return false;
        }
        let (x, y) = (self.tries.node(a), self.tries.node(b));
        if x.level > y.level || !y.covers(x.first) {
            return false;
        }
        if x.level < y.level {
            return self.is_subset_counting(a, y.halves()[y.side(x.first)], splits);
        }
        if x.level == 0 {
            return x.content & !y.content == 0;
        }
        if let Some(&is) = self.subsets.get(&(a, b)) {
            return is;
        }
        let mut own = 1;
        let is = (0..2)
            .all(|side| self.is_subset_counting(x.halves()[side], y.halves()[side], &mut own));
        if own > MOST_SPLITS_REPEATED {
            self.subsets.insert((a, b), is);
        } else {
            *splits += own;
        }
        is
    }

    /// The union, which is `a` itself when `b` adds nothing.
    #[inline]
    pub(crate) fn union(&mut self, a: Set, b: Set) -> Set {
        match (a, b) {
            _ if a == b => a,
            (Set::EMPTY, other) | (other, Set::EMPTY) => other,
            _ if a.0 >= SINGLE && self.contains(b, Leaf::at((a.0 - SINGLE) as usize)) => b,
            _ => self.tries.merge_nodes(a, b),
        }
    }

    pub(crate) fn without(&mut self, set: Set, leaf: Leaf) -> Set {
        if self.contains(set, leaf) {
            self.tries.subtract(set, leaf.word(), leaf.bit())
        } else {
            set
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use proptest::prelude::*;

    use super::*;

    fn with(sets: &mut Sets, set: Set, members: impl Iterator<Item = usize>) -> Set {
        members.fold(set, |set, index| sets.union(set, Set::only(Leaf::at(index))))
    }

    #[test]
    fn an_inclusion_is_remembered_only_if_it_was_costly() {
        let mut sets = Sets::default();
        let base = with(&mut sets, Set::EMPTY, (0..100_000).step_by(2));
        for extra in (1..100_000).step_by(1000) {
            let larger = sets.union(base, Set::only(Leaf::at(extra)));
            assert!(sets.is_subset(base, larger));
        }
        assert_eq!(sets.subsets.len(), 0);

        // This one shares no part with `base`.
        let all = with(&mut sets, Set::EMPTY, 0..100_000);
        assert!(sets.is_subset(base, all));
        assert!((1..100).contains(&sets.subsets.len()), "of about 1,500 pairs of parts");
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn sets_agree_with_the_standard_ones(
            spread in 1..40usize,
            moves in prop::collection::vec((0..4u8, 0..400usize, 0..8usize, 0..8usize), 0..1500),
        ) {
            let mut sets = Sets::default();
            let mut made = vec![(Set::EMPTY, BTreeSet::new())];
            for (kind, index, i, j) in moves {
                let recent = |back: usize| made[made.len().saturating_sub(back + 1)].clone();
                let ((a, mut model), (b, other)) = (recent(i), recent(j));
                let (index, leaf) = (index * spread, Leaf::at(index * spread));
                prop_assert_eq!(sets.contains(a, leaf), model.contains(&index));
                prop_assert_eq!(sets.is_subset(a, b), model.is_subset(&other));
                let set = match kind {
                    0 => (sets.without(a, leaf), model.remove(&index)).0,
                    1 => (sets.union(a, b), model.extend(other)).0,
                    _ => (sets.union(Set::only(leaf), a), model.insert(index)).0,
                };
                let mut members = Vec::new();
                sets.any(set, &mut |leaf| (members.push(leaf.key()), false).1);
                prop_assert!(members.iter().eq(&model));
                prop_assert_eq!(usize::from(sets.len(set)), model.len());
                made.push((set, model));
            }
        }
    }
}
