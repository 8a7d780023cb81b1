//! Adding up the steps of a [log](super::log) by their groups.
//!
//! A segment occurs in the run as often as the segments that contain it do together. So one pass
//! *downwards* gives each step its multiplicity, and every group its sums:
//!
//! ```text
//! times(x)     = Σ times(y), over the segments y of which x is a half; one more if x is a root
//! added(group) = Σ times(x) · added(x), over the steps x of the group
//! ```
//!
//! But sizes are worked out upwards. If both are huge, all of one kind are held at once, which takes
//! quadratic memory. A few groups are then summed *upwards*, with a pass for each:
//!
//! ```text
//! added(group, a step)    = added(the step) if it is of the group, and otherwise 0
//! added(group, x, then y) = added(group, x) + added(group, y)
//! ```

use super::log::{Log, Segment, SegmentId};
use crate::support::{Count, Meter, Natural, Stack, Stop, Table};
use crate::term::Store;

/// At most this many groups are summed upwards.
const FEW_GROUPS: usize = 32;

/// The steps, the rules added and the rules removed.
type Sums = [Count; 3];

/// The successive segments `roots` of a log, with all their `parts`, and the number of each step's group.
pub(super) struct Summing<'a, 's> {
    pub(super) store: &'a Store<'s>,
    pub(super) meter: &'a Meter,
    pub(super) log: &'a Log<'s>,
    pub(super) roots: &'a [SegmentId],
    pub(super) parts: Stack<SegmentId>,
    pub(super) group_of: Table<u32>,
}

impl Summing<'_, '_> {
    /// The three [`Sums`] of each of so many groups, in a row.
    pub(super) fn of_all(&self, groups: usize) -> Result<Vec<Natural>, Stop> {
        let (store, _temporaries) = (self.store, self.store.counts.temporaries());
        let (mut times, mut is_huge) = (Table::<Count>::default(), false);
        self.roots.iter().for_each(|&id| times.set(id, store.add(times.get(id), Count::ONE)));
        for &id in self.parts.iter().rev() {
            self.meter.tick()?;
            is_huge |= times.get(id).is_recorded();
            if let Segment::Then(halves) = self.log.segment(id) {
                halves
                    .into_iter()
                    .for_each(|it| times.set(it, store.add(times.get(it), times.get(id))));
            }
        }
        if is_huge && groups <= FEW_GROUPS {
            let each = (0..groups as u32).map(|group| self.upwards(group));
            return Ok(each.collect::<Result<Vec<_>, _>>()?.concat());
        }
        let (mut sums, mut partial) =
            (Stack::from_iter(vec![Sums::default(); groups]), Stack::default());
        for &id in self.parts.iter() {
            self.meter.tick()?;
            let Segment::Step { added, removed, .. } = self.log.segment(id) else { continue };
            let own = [Count::ONE, added, removed].map(|each| store.times(times.get(id), each));
            let group = &mut sums[self.group_of.get(id) as usize];
            *group = self.plus(*group, own, &mut partial);
        }
        store.counts.evaluate(&partial, sums.as_flattened(), self.meter)
    }

    fn upwards(&self, group: u32) -> Result<Vec<Natural>, Stop> {
        let _temporaries = self.store.counts.temporaries();
        let (mut sums, mut partial) = (Table::<Sums>::default(), Stack::default());
        for &id in self.parts.iter() {
            self.meter.tick()?;
            match self.log.segment(id) {
                Segment::Step { .. } if self.group_of.get(id) != group => {}
                Segment::Step { added, removed, .. } => sums.set(id, [Count::ONE, added, removed]),
                Segment::Then([x, y]) => {
                    sums.set(id, self.plus(sums.get(x), sums.get(y), &mut partial))
                }
            }
        }
        let all = self
            .roots
            .iter()
            .fold(Sums::default(), |all, &id| self.plus(all, sums.get(id), &mut partial));
        self.store.counts.evaluate(&partial, &all, self.meter)
    }

    /// `a + b`. What is huge of that goes into `partial`, so that the three are worked out side by side.
    fn plus(&self, a: Sums, b: Sums, partial: &mut Stack<Count>) -> Sums {
        let sums = [0, 1, 2].map(|at| self.store.add(a[at], b[at]));
        partial.extend(sums.into_iter().filter(|sum| sum.is_recorded()));
        sums
    }
}
