//! The log of a run: the sequence of its steps, compressed as a straight-line program.
//!
//! A memoized call's steps are one *segment*, which the log holds once however often the run on the
//! tree repeats it. So a log is as large as the work on the DAG, and one pass over it gives a
//! [profile](super::profile) or the peak.
//!
//! For the peak, a segment has a *rise* from the size before it to the greatest size in it, and a
//! *fall* from there to the size after it. With `∸` for subtraction that stops at 0:
//!
//! ```text
//! rise(a step) = the rules that it adds         rise(x, then y) = rise(x) + (rise(y) ∸ fall(x))
//! fall(a step) = the rules that it removes      fall(x, then y) = fall(y) + (fall(x) ∸ rise(y))
//! ```

use super::Reducer;
use super::machine::Tally;
use super::normalize::Memos;
use crate::support::{Count, Dag, Memo, Natural, Stack, Stop, Table, Walk};
use crate::term::{Premises, Proof, Store};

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
    /// The steps that a stopped run had taken.
    pub(super) unfinished: SegmentId,
}

/// A reducer's log, with the memos that refer to it.
#[derive(Default)]
pub(super) struct Logged<'s> {
    pub(super) log: Log<'s>,
    pub(super) memos: Memos<'s, SegmentId>,
}

impl<'s> Log<'s> {
    pub(super) fn segment(&self, id: SegmentId) -> Segment<'s> {
        id.checked_sub(1).map_or(Segment::Then([0, 0]), |at| self.segments[at as usize])
    }

    /// The steps of the segment `id` that had been taken when the log had `last` segments.
    pub(super) fn beginning(
        &mut self,
        store: &Store<'s>,
        mut id: SegmentId,
        last: SegmentId,
    ) -> SegmentId {
        let mut kept = 0;
        while id > last {
            (kept, id) = match self.segment(id) {
                Segment::Step { .. } => (kept, 0),
                Segment::Then([first, _]) if first > last => (kept, first),
                Segment::Then([first, second]) => (self.then(store, kept, first), second),
            };
        }
        self.then(store, kept, id)
    }

    fn push(&mut self, segment: Segment<'s>) -> SegmentId {
        self.segments.push(segment);
        self.segments.len() as SegmentId
    }
}

impl Dag for (&Log<'_>, SegmentId) {
    fn children(self) -> impl Iterator<Item = Self> {
        let parts = if let Segment::Then(parts) = self.0.segment(self.1) { parts } else { [0, 0] };
        parts.into_iter().filter(|&part| part != 0).map(move |part| (self.0, part))
    }
}

impl<'s> Tally<'s> for Log<'s> {
    type Steps = SegmentId;

    fn step(
        &mut self,
        reducer: &mut Reducer<'_, 's>,
        (p, premises): (Proof<'s>, Premises<'s>),
        contractum: Proof<'s>,
        made: u64,
    ) -> Result<SegmentId, Stop> {
        // The other half of the numbers is room for the segments that join this one to others.
        if self.segments.len() > i32::MAX as usize {
            return Err(Stop::Memory);
        }
        let (store, cut) = (reducer.store, reducer.store.rebuild(p, premises));
        let (before, after) = (reducer.extent(cut)?.size, reducer.extent(contractum)?.size);
        let (added, removed) = (store.excess(after, before), store.excess(before, after));
        Ok(self.push(Segment::Step { cut, added, removed, made: made as u32 }))
    }

    fn then(&mut self, _: &Store<'s>, first: SegmentId, second: SegmentId) -> SegmentId {
        match (first, second) {
            (0, only) | (only, 0) => only,
            _ => self.push(Segment::Then([first, second])),
        }
    }

    fn stopped(&mut self, store: &Store<'s>, steps: SegmentId) {
        self.unfinished = self.then(store, steps, self.unfinished);
    }
}

impl<'s> Reducer<'_, 's> {
    /// The greatest [size](Store::size) of any proof in the run from `proof`, itself included. That is
    /// what a normalizer on trees would have to hold.
    pub fn peak(&mut self, proof: Proof<'s>) -> Result<Natural, Stop> {
        let mut logged = self.logged.take().unwrap_or_default();
        let (store, Logged { log, memos }) = (self.store, &mut *logged);
        let (mut p, mut steps) = (proof, 0);
        while self.has_step(p)? {
            let reached = self.run(&mut memos.ordered, log, (p, self.order(p)))?;
            (p, steps) = (reached.proof, log.then(store, steps, reached.steps));
        }
        let mut swings = Table::<Option<(Count, Count)>>::default();
        let (rise, _) =
            Walk::fold((&*log, steps), &store.meter, &mut swings, |(log, id), swings| {
                Ok(match log.segment(id) {
                    Segment::Step { added, removed, .. } => (added, removed),
                    Segment::Then([0, 0]) => (Count::ZERO, Count::ZERO),
                    Segment::Then(parts) => {
                        let [(rise_x, fall_x), (rise_y, fall_y)] =
                            parts.map(|part| swings.of(part));
                        let rise = store.add(rise_x, store.excess(rise_y, fall_x));
                        (rise, store.add(fall_y, store.excess(fall_x, rise_y)))
                    }
                })
            })?;
        self.logged = Some(logged);
        store.exact_count(store.add(self.extent(proof)?.size, rise))
    }
}
