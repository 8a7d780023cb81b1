//! Which parts of a formula an instance leaves alone: those made of atoms that were assumed before.

use crate::support::{Dag, Stack, Stop, Table, Walk};
use crate::term::{Formula, Store};

/// A time at which no atom is fixed.
pub(crate) const BEGINNING: u32 = 1;

/// The time of an item, and of the assumptions just before it.
pub(crate) fn time_of(item: usize) -> u32 {
    BEGINNING + 1 + item as u32
}

#[derive(Default)]
pub(crate) struct Fixed<'s> {
    /// A time from which all of a formula's atoms are fixed, or 0 if none is known. For an atom it
    /// is the first.
    since: Table<u32>,
    /// The last round in which a formula was listed.
    listed: Table<u64>,
    round: u64,
    parts: Stack<Formula<'s>>,
}

impl<'s> Fixed<'s> {
    pub(crate) fn fix(&mut self, store: &Store<'s>, a: Formula<'s>, time: u32) -> Result<(), Stop> {
        let mut walk = Walk::from(a);
        while let Some(part) = walk.next(&store.meter, |part| self.holds(part, time))? {
            self.since.set(part, time);
        }
        Ok(())
    }

    #[inline]
    fn since(&self, a: Formula<'s>) -> u32 {
        if a.is_false() { BEGINNING } else { self.since.get(a) }
    }

    #[inline]
    pub(crate) fn holds(&self, a: Formula<'s>, time: u32) -> bool {
        (BEGINNING..=time).contains(&self.since(a))
    }

    /// Forgets what has been listed.
    pub(crate) fn begin_round(&mut self) {
        self.round += 1;
    }

    /// Lists the subformulas of `a` that are not fixed at `time` and are new in this round, each
    /// after its sides. [`parts`](Self::parts) has them.
    pub(crate) fn list(
        &mut self,
        store: &Store<'s>,
        a: Formula<'s>,
        time: u32,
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

    pub(crate) fn parts(&self) -> &[Formula<'s>] {
        &self.parts
    }
}
