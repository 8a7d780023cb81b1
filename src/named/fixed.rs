//! Generalization: which parts of an item's formula its instances may replace.
//!
//! Every atom can be replaced but the *fixed* ones, which occur in an assumption that was declared
//! before the item.

use std::num::NonZeroU32;

use crate::support::{Dag, Stack, Stop, Table, Walk};
use crate::term::{Formula, Store};

/// A point in a program's list of items. An atom is fixed from the time of the first assumption
/// that has it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct ItemTime(NonZeroU32);

impl ItemTime {
    /// No atom is fixed yet.
    pub(super) const BEGINNING: ItemTime = ItemTime(NonZeroU32::MIN);

    /// The time of an item, and of the assumptions just before it.
    pub(super) fn of_item(place: usize) -> ItemTime {
        ItemTime(ItemTime::BEGINNING.0.saturating_add(1 + place as u32))
    }
}

/// Which formulas have only fixed atoms, which instances may not replace, and since which item. It
/// is the test of generalization in Hindley and Milner's inference.
#[derive(Default)]
pub(super) struct FixedAtoms<'s> {
    /// A time from which all of a formula's atoms are fixed, if one is known. For an atom it is the first.
    since: Table<Option<ItemTime>>,
    /// The last round in which a formula was listed.
    listed: Table<u64>,
    round: u64,
    parts: Stack<Formula<'s>>,
}

impl<'s> FixedAtoms<'s> {
    /// Fixes the atoms of `a` from this time on.
    pub(super) fn fix(
        &mut self,
        store: &Store<'s>,
        a: Formula<'s>,
        time: ItemTime,
    ) -> Result<(), Stop> {
        let mut walk = Walk::from(a);
        while let Some(part) = walk.next(&store.meter, |part| self.holds(part, time))? {
            self.since.set(part, Some(time));
        }
        Ok(())
    }

    #[inline]
    fn since(&self, a: Formula<'s>) -> Option<ItemTime> {
        if a.is_false() { Some(ItemTime::BEGINNING) } else { self.since.get(a) }
    }

    /// Whether all atoms of `a` are known to be fixed at this time.
    #[inline]
    pub(super) fn holds(&self, a: Formula<'s>, time: ItemTime) -> bool {
        self.since(a).is_some_and(|since| since <= time)
    }

    /// Forgets which subformulas have been listed by [`list`](Self::list).
    pub(super) fn begin_round(&mut self) {
        self.round += 1;
    }

    /// Lists the subformulas of `a` that are not fixed at `time` and are new in this round, each
    /// after its sides. [`parts`](Self::parts) has them.
    pub(super) fn list(
        &mut self,
        store: &Store<'s>,
        a: Formula<'s>,
        time: ItemTime,
    ) -> Result<(), Stop> {
        self.parts.clear();
        let mut walk = Walk::from(a);
        while let Some(part) =
            walk.next(&store.meter, |it| self.holds(it, time) || self.listed.get(it) == self.round)?
        {
            let since = part.children().map(|side| self.since(side)).max();
            match since.filter(|_| part.children().all(|side| self.holds(side, time))) {
                Some(since) => self.since.set(part, since),
                None => {
                    self.listed.set(part, self.round);
                    self.parts.push(part);
                }
            }
        }
        Ok(())
    }

    pub(super) fn parts(&self) -> &[Formula<'s>] {
        &self.parts
    }
}
