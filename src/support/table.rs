//! Facts about nodes, kept beside them and indexed by their numbers.

use super::Stack;
use crate::memory::TrackedBytes;

/// Something that is numbered densely from 0, and so can index a [`Table`].
pub(crate) trait Keyed: Copy {
    fn key(self) -> usize;
}

impl Keyed for u32 {
    #[inline]
    fn key(self) -> usize {
        self as usize
    }
}

/// A node paired with its graph has its own number. The pair can be a [`Dag`](super::Dag) where only
/// the graph knows a node's children.
impl<G: ?Sized, N: Keyed> Keyed for (&G, N) {
    #[inline]
    fn key(self) -> usize {
        self.1.key()
    }
}

const PAGE: usize = 512;

/// A table keeps up to this many entries in a list, before it makes a page.
const FEW: usize = 12;

/// A table also makes a page after this many writes to its list, since a page is quicker to use.
const FEW_WRITES: u32 = 64;

/// A side table: a sparse vector indexed by node, in which every entry is `T::default()` at first.
///
/// A pass over a small proof must stay cheap in a huge store. So pages are made when first written,
/// and the first few entries are only kept in a list.
#[derive(Default)]
pub(crate) struct Table<T> {
    pages: Stack<Option<Box<[T; PAGE]>>>,
    /// The entries with their keys, while there is no page.
    few: Vec<(usize, T)>,
    writes_to_list: u32,
    tracked: TrackedBytes,
}

impl<T: Default> Table<T> {
    #[inline]
    pub(crate) fn get(&self, node: impl Keyed) -> T
    where
        T: Copy,
    {
        self.peek(node).copied().unwrap_or_default()
    }

    /// The entry, if the table has made room for it. Otherwise it is still `T::default()`.
    #[inline]
    pub(crate) fn peek(&self, node: impl Keyed) -> Option<&T> {
        let key = node.key();
        match self.pages.get(key / PAGE) {
            Some(page) => page.as_ref().map(|page| &page[key % PAGE]),
            None => self.place_in_list(key).map(|place| &self.few[place].1),
        }
    }

    #[inline]
    pub(crate) fn slot(&mut self, node: impl Keyed) -> &mut T {
        let key = node.key();
        if !matches!(self.pages.get(key / PAGE), Some(Some(_))) {
            return self.slot_without_page(key);
        }
        &mut self.pages[key / PAGE].as_mut().expect("the page was just seen")[key % PAGE]
    }

    #[inline]
    pub(crate) fn set(&mut self, node: impl Keyed, value: T) {
        *self.slot(node) = value;
    }

    #[inline]
    fn place_in_list(&self, key: usize) -> Option<usize> {
        self.few.iter().position(|&(listed, _)| listed == key)
    }

    #[cold]
    fn slot_without_page(&mut self, key: usize) -> &mut T {
        if self.pages.is_empty() && self.writes_to_list < FEW_WRITES {
            self.writes_to_list += 1;
            if let Some(place) = self.place_in_list(key) {
                return &mut self.few[place].1;
            }
            if self.few.len() < FEW {
                self.few.reserve_exact(FEW - self.few.len());
                return &mut self.few.push_mut((key, T::default())).1;
            }
        }
        for (key, value) in std::mem::take(&mut self.few) {
            self.page_of(key)[key % PAGE] = value;
        }
        &mut self.page_of(key)[key % PAGE]
    }

    /// The page for a key, which is made if need be.
    fn page_of(&mut self, key: usize) -> &mut [T; PAGE] {
        if key / PAGE >= self.pages.len() {
            self.pages.edit(|pages| pages.resize_with(key / PAGE + 1, || None));
        }
        self.pages[key / PAGE].get_or_insert_with(|| {
            self.tracked.add(size_of::<[T; PAGE]>());
            // Built on the heap: an array this long would crowd a small stack.
            let page: Box<[T]> = std::iter::repeat_with(T::default).take(PAGE).collect();
            page.try_into().unwrap_or_else(|_| unreachable!("a page has PAGE slots"))
        })
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use proptest::prelude::*;

    use super::*;
    use crate::support::Leaf;

    #[test]
    fn a_few_entries_take_no_page_however_large_their_keys() {
        let mut table = Table::default();
        for key in 0..FEW {
            table.set(Leaf::at(key << 24), 1u64);
        }
        assert!(table.pages.is_empty());
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn a_table_agrees_with_a_map(
            distinct in 1..40usize,
            keys in prop::collection::vec(0..40usize, 0..100),
        ) {
            let (mut table, mut model) = (Table::<u32>::default(), BTreeMap::new());
            for key in keys.into_iter().map(|key| key % distinct) {
                *table.slot(Leaf::at(key * 200)) += 1;
                *model.entry(key).or_insert(0) += 1;
                for key in 0..40 {
                    prop_assert_eq!(table.get(Leaf::at(key * 200)), *model.get(&key).unwrap_or(&0));
                }
            }
        }
    }
}
