//! The loop that works through theorems in one store, and its use in the input's own.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Instant;

use super::{Batch, Halt, Job, Outcome, Worker};
use crate::read::{Builder, Input};
use crate::support::{Control, Limits, NODE_BYTES, Stop};
use crate::term::Store;
use crate::theorem::{ClaimError, Theorem};

/// The input's store may take at least this many nodes of garbage, however small the input is, so
/// that short work needs no threads.
const LEAST_GARBAGE_NODES: u64 = 1 << 20;

/// One call of [`Batch::run`] that is under way: its settings, its job, and the means to end it.
pub(super) struct BatchRun<'a, J> {
    pub(super) batch: &'a Batch,
    job: &'a J,
    /// Cancelled when nobody wants the remaining outcomes.
    pub(super) end: Control,
}

/// The theorems still to be done, which any thread can take from.
pub(super) struct Queue<'a> {
    indices: &'a [usize],
    next: AtomicUsize,
}

impl<'a> Queue<'a> {
    pub(super) fn new(indices: &'a [usize]) -> Self {
        Queue { indices, next: 0.into() }
    }

    fn take(&self) -> Option<usize> {
        self.indices.get(self.next.fetch_add(1, Relaxed)).copied()
    }

    pub(super) fn is_empty(&self) -> bool {
        self.next.load(Relaxed) >= self.indices.len()
    }
}

impl<'a, J> BatchRun<'a, J> {
    pub(super) fn new(batch: &'a Batch, job: &'a J) -> Self {
        BatchRun { batch, job, end: Control::default() }
    }

    /// Works on theorems from `queue` in one store, and gives each outcome to `pass`. The last one
    /// is returned instead, once the memos are freed: one that ran out of memory, one that emptied
    /// the queue, or one that `pass` gave back.
    pub(super) fn fill<'s, T: Default>(
        &self,
        store: &Store<'s>,
        mut builder: Builder<'_, 's>,
        limits: Limits,
        queue: &Queue<'_>,
        mut pass: impl FnMut(Outcome<'s, T>) -> Option<Outcome<'s, T>>,
    ) -> Option<Outcome<'s, T>>
    where
        J: Job<T>,
    {
        let limits = limits.or_until(&self.end);
        let mut worker = Worker::new(store, self.batch.reading);
        while let Some(index) = queue.take().filter(|_| !self.end.is_cancelled()) {
            let (mut value, mut unfinished) = (T::default(), None);
            worker.index = index;
            let result = Halt::watch(store, &limits, || {
                let theorem = builder.theorem(index)?;
                let proof = (self.job)(&mut worker, &theorem, &mut value);
                if let (Some((given, best)), Err(stop)) = (worker.unfinished.take(), proof)
                    && given == theorem.proof()
                {
                    unfinished = Some(theorem.unfinished(best, stop));
                }
                proof?.map(|proof| expect_claim_holds(theorem.with_proof(store, proof))).transpose()
            });
            let outcome = Outcome { index, value, result, unfinished };
            let is_last = outcome.is_out_of_memory() || queue.is_empty();
            if let last @ Some(_) = if is_last { Some(outcome) } else { pass(outcome) } {
                return last;
            }
        }
        None
    }

    /// Works in the input's store until the garbage would cost more than a copy of the proofs does.
    /// Returns the theorems that are left.
    pub(super) fn in_place<'i, 's, T: Default>(
        &self,
        input: &Input<'_, 's>,
        indices: &'i [usize],
        deliver: &mut impl FnMut(Outcome<'s, T>),
    ) -> &'i [usize]
    where
        J: Job<T>,
    {
        let (store, mut limits) = (input.store(), self.batch.limits.clone());
        // A lone theorem has no other to leave room for.
        let is_alone = indices.len() == 1;
        if !is_alone {
            let room = store
                .nodes_made()
                .max(LEAST_GARBAGE_NODES)
                .min(self.batch.limits.spare_bytes() / NODE_BYTES / 8);
            limits = limits.nodes_at_most(store.nodes_made() + room);
        }
        let before = (store.nodes_made(), Instant::now());
        let last = self.fill(store, input.builder(), limits, &Queue::new(indices), |outcome| {
            deliver(outcome);
            None
        });
        let Some(mut last) = last else { return &[] };
        if last.is_out_of_memory() && !is_alone {
            return &indices[indices.partition_point(|&index| index < last.index)..];
        }
        if is_alone
            && let Ok(Some(theorem)) = &last.result
            && !self.leaves_room(store, theorem)
        {
            let (nodes, time) = (store.nodes_made() - before.0, before.1.elapsed());
            last.result = Err(Halt { stop: Stop::Memory, nodes, time });
        }
        last.unfinished.take_if(|theorem| is_alone && !self.leaves_room(store, theorem));
        deliver(last);
        &[]
    }

    fn leaves_room<'s>(&self, store: &Store<'s>, theorem: &Theorem<'s>) -> bool {
        let most =
            self.batch.limits.spare_bytes().checked_div(self.batch.reserve).unwrap_or(u64::MAX);
        let count = || store.nodes(theorem.proof());
        store.nodes_made() <= most
            || Halt::watch(store, &self.batch.limits.of_process(), count).is_ok_and(|n| n <= most)
    }
}

/// The theorem with a job's proof. It panics if that proof does not prove the claim, which is the
/// job's fault.
pub(super) fn expect_claim_holds(
    theorem: Result<Theorem<'_>, ClaimError>,
) -> Result<Theorem<'_>, Stop> {
    theorem.map_err(|error| match error {
        ClaimError::Stopped(stop) => stop,
        error => panic!("a job must return a proof of its theorem, yet {error}"),
    })
}
