//! The loop that works through theorems in one store, and its use in the input's own.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Instant;

use super::halt::watch;
use super::{Batch, Halt, Job, JobError, Outcome, Worker};
use crate::memory::Budget;
use crate::read::{Builder, Input};
use crate::support::{Control, InForce, Stop};
use crate::term::Store;
use crate::theorem::{ClaimError, Theorem};

/// One call of [`Batch::run`] that is under way: its settings, its job, and the means to end it.
pub(super) struct BatchRun<'a, J> {
    pub(super) batch: &'a Batch,
    job: &'a J,
    /// The limits of the input's store, which hold in the fresh ones too.
    pub(super) inherited: InForce,
    /// The least of their bound on the memory of the process, and the batch's.
    pub(super) budget: Budget,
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
    pub(super) fn new(batch: &'a Batch, job: &'a J, home: &Store<'_>) -> Self {
        let inherited = home.meter.in_force().for_fresh_stores();
        let budget = inherited.least_budget(batch.limits.memory);
        BatchRun { batch, job, inherited, budget, end: Control::default() }
    }

    /// Works on theorems from `queue` in one store, and gives each outcome to `pass`. The last one
    /// is returned instead, once the memos are freed: one that ran out of memory, one that emptied
    /// the queue, or one that `pass` gave back. A job is cut short once the store has made more than
    /// `full_at` nodes.
    pub(super) fn fill<'s, T: Default>(
        &self,
        store: &Store<'s>,
        mut builder: Builder<'_, 's>,
        full_at: Option<u64>,
        queue: &Queue<'_>,
        mut pass: impl FnMut(Outcome<'s, T>) -> Option<Outcome<'s, T>>,
    ) -> Option<Outcome<'s, T>>
    where
        J: Job<T>,
    {
        let limits = self.batch.limits.in_batch(&self.end, full_at);
        let mut worker = Worker::new(store, self.batch);
        while let Some(index) = queue.take().filter(|_| !self.end.is_cancelled()) {
            let (mut value, mut unfinished) = (T::default(), None);
            worker.index = index;
            let result = watch(store, &limits, || {
                let theorem = builder.theorem(index)?;
                let proof = (self.job)(&mut worker, &theorem, &mut value);
                if let (Some((given, best)), Err(stop)) = (worker.unfinished.take(), proof)
                    && given == theorem.proof()
                {
                    unfinished = Some(theorem.unfinished(best, stop));
                }
                match proof?.map(|proof| theorem.with_proof(store, proof)).transpose() {
                    Err(ClaimError::Stopped(stop)) => Err(stop),
                    result => Ok(result.map_err(|why| JobError::Unproved(why.to_string()))),
                }
            });
            let result = result.unwrap_or_else(|halt| Err(halt.into()));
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
        let (store, before) = (input.store(), (input.store().nodes_made(), Instant::now()));
        // A lone theorem has no other to leave room for.
        let is_alone = indices.len() == 1;
        let garbage = || self.budget.garbage_nodes(before.0, store.meter.spare_nodes());
        let full_at = (!is_alone).then(|| before.0 + garbage());
        let is_full = || full_at.is_some_and(|most| store.nodes_made() > most);
        let last = self.fill(store, input.builder(), full_at, &Queue::new(indices), |outcome| {
            if is_full() {
                return Some(outcome);
            }
            deliver(outcome);
            None
        });
        let Some(mut last) = last else { return &[] };
        // A job may have swallowed the stop, so its outcome does not tell whether it was cut short.
        if !is_alone && (is_full() || last.is_out_of_memory()) {
            return &indices[indices.partition_point(|&index| index < last.index)..];
        }
        if is_alone
            && let Ok(Some(theorem)) = &last.result
            && !self.can_write(store, theorem)
        {
            let (nodes, time) = (store.nodes_made() - before.0, before.1.elapsed());
            last.result = Err(Halt { stop: Stop::Memory, nodes, time }.into());
        }
        last.unfinished.take_if(|theorem| is_alone && !self.can_write(store, theorem));
        deliver(last);
        &[]
    }

    fn can_write<'s>(&self, store: &Store<'s>, theorem: &Theorem<'s>) -> bool {
        let budget = self.budget;
        let most = self.batch.writing.map_or(u64::MAX, |writing| budget.nodes_to_write(writing));
        let count = || store.nodes(theorem.proof());
        store.nodes_made() <= most
            || store.meter.under(&budget.into(), count).is_ok_and(|n| n <= most)
    }
}
