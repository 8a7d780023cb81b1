//! The log of a run: the sequence of its steps, compressed as a straight-line program.
//!
//! A memoized call's steps are one *segment*, which the log holds once however often the run on the
//! tree repeats it. So a log is as large as the work on the DAG, and one pass over it gives a
//! [profile](super::profile) or the [peak](super::peak).

use std::collections::BinaryHeap;

use super::Reducer;
use super::machine::{Contracted, Tally};
use super::normalize::Memos;
use crate::support::{Count, Meter, Stack, Stop};
use crate::term::{Proof, Store};

/// The number of a [`Segment`] in its log, from 1. It is 0 for no steps at all.
pub(super) type SegmentId = u32;

/// Some successive steps of a run.
#[derive(Clone, Copy)]
pub(super) enum Segment<'s> {
    /// One step: its cut, the rules by which the contractum is larger or else smaller, and the nodes
    /// that it made.
    Step { cut: Proof<'s>, added: Count, removed: Count, made: u32 },
    /// One segment and then another.
    Then([SegmentId; 2]),
}

/// The [`Tally`] that logs the steps.
#[derive(Default)]
pub(super) struct Log<'s> {
    segments: Stack<Segment<'s>>,
    /// The steps that a stopped run had taken, as successive segments.
    pub(super) unfinished: Stack<SegmentId>,
}

/// A reducer's log, with the memos that refer to it.
#[derive(Default)]
pub(super) struct Logged<'s> {
    pub(super) log: Log<'s>,
    pub(super) memos: Memos<'s, SegmentId>,
}

impl<'s> Log<'s> {
    pub(super) fn segment(&self, id: SegmentId) -> Segment<'s> {
        self.segments[id as usize - 1]
    }

    pub(super) fn len(&self) -> usize {
        self.segments.len()
    }

    /// The segments that `roots` are made of, themselves included, in rising order. A segment's
    /// halves are older than it is, so that needs no walk.
    pub(super) fn parts(
        &self,
        roots: &[SegmentId],
        meter: &Meter,
    ) -> Result<Stack<SegmentId>, Stop> {
        let (mut ahead, mut parts) = (BinaryHeap::from(roots.to_vec()), Stack::default());
        while let Some(id @ 1..) = ahead.pop() {
            meter.tick()?;
            if parts.last() != Some(&id) {
                parts.push(id);
                if let Segment::Then(halves) = self.segment(id) {
                    ahead.extend(halves);
                }
            }
        }
        parts.reverse();
        Ok(parts)
    }

    /// The steps of a stopped run that had been taken when the log had `last` segments.
    pub(super) fn taken_by(&self, last: SegmentId) -> Vec<SegmentId> {
        let mut taken =
            Vec::from_iter(self.unfinished.iter().copied().take_while(|&id| id <= last));
        let mut id = self.unfinished.get(taken.len()).copied().unwrap_or(0);
        while id > last {
            id = match self.segment(id) {
                Segment::Step { .. } => 0,
                Segment::Then([first, _]) if first > last => first,
                Segment::Then([first, second]) => {
                    taken.push(first);
                    second
                }
            };
        }
        taken.push(id);
        taken
    }

    fn push(&mut self, segment: Segment<'s>) -> SegmentId {
        self.segments.push(segment);
        self.segments.len() as SegmentId
    }
}

impl<'s> Tally<'s> for Log<'s> {
    type Steps = SegmentId;

    fn step(
        &mut self,
        reducer: &mut Reducer<'_, 's>,
        Contracted { p, premises, contractum, nodes_made }: Contracted<'s>,
    ) -> Result<SegmentId, Stop> {
        // The other half of the numbers is room for the segments that join this one to others.
        if self.segments.len() > i32::MAX as usize {
            return Err(Stop::Memory);
        }
        let (store, cut) = (reducer.store, reducer.store.rebuild(p, premises));
        let (before, after) = (reducer.extent(cut)?.size, reducer.extent(contractum)?.size);
        let (added, removed) = (store.excess(after, before), store.excess(before, after));
        Ok(self.push(Segment::Step { cut, added, removed, made: nodes_made as u32 }))
    }

    fn then(&mut self, _: &Store<'s>, first: SegmentId, second: SegmentId) -> SegmentId {
        match (first, second) {
            (0, only) | (only, 0) => only,
            _ => self.push(Segment::Then([first, second])),
        }
    }

    fn stopped(&mut self, steps: SegmentId) {
        self.unfinished.push(steps);
    }
}
