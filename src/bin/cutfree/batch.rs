//! Does one task for each theorem of an input, and brings the results into the input's store.

use cutfree::read::{Format, Input};
use cutfree::reduce::Reducer;
use cutfree::{Limits, Stop, Theorem};

use crate::halt::Halt;
use crate::progress::Progress;
use crate::report::counted;
use crate::session::Session;
use crate::workers::{Outcome, ROOMY, Task, Workers};
use crate::{allocator, machine};

/// About the bytes that writing takes for each node of a result, beside the node itself.
const TO_WRITE: u64 = 30;

/// About the bytes of a node in a store.
const TO_HOLD: u64 = 52;

pub(crate) struct Batch<'a, 's> {
    session: &'a Session,
    input: &'a Input<'a, 's>,
    /// What the tasks have returned, by the theorem's place in the input.
    pub(crate) kept: Vec<Option<Theorem<'s>>>,
}

impl<'a, 's> Batch<'a, 's> {
    pub(crate) fn new(session: &'a Session, input: &'a Input<'a, 's>) -> Self {
        Batch { session, input, kept: vec![None; input.names().len()] }
    }

    /// Does `task` for every theorem, and reports those that were stopped.
    pub(crate) fn all<T: Default + Send>(
        &mut self,
        doing: &'static str,
        task: impl Task<T>,
    ) -> Vec<Outcome<T>> {
        let (session, names) = (self.session, self.input.names());
        let outcomes = self.some(doing, &Vec::from_iter(0..names.len()), &session.limits(), task);
        let mut waiting = 0;
        for outcome in &outcomes {
            match outcome.halt {
                Some(Halt { stop: Stop::Interrupt, nodes: 0, .. }) => waiting += 1,
                Some(halt) => halt.report(session, names[outcome.index]),
                None => {}
            }
        }
        if waiting > 0 {
            let message = format!("interrupted with {} not done", counted(waiting, "theorem"));
            session.error(Stop::Interrupt.into(), &message);
        }
        outcomes
    }

    /// The outcomes are in the order of the input.
    pub(crate) fn some<T: Default + Send>(
        &mut self,
        doing: &'static str,
        indices: &[usize],
        limits: &Limits,
        task: impl Task<T>,
    ) -> Vec<Outcome<T>> {
        self.session.begin_work();
        let progress = Progress::show(doing, Some(indices.len() as u64), &self.session.control);
        let mut outcomes = Vec::new();
        if self.input.format() == Format::Nd {
            outcomes = self.in_place(indices, limits, &task, &progress);
        }
        let rest = &indices[outcomes.len()..];
        if !rest.is_empty() {
            outcomes.extend(self.by_workers(rest, limits, &task, &progress));
        }
        outcomes
    }

    /// Proofs that are already in a store are worked on there, until the garbage would cost more
    /// than a copy of them does. A lone one has no other to leave room for.
    fn in_place<T: Default>(
        &mut self,
        indices: &[usize],
        limits: &Limits,
        task: &impl Task<T>,
        progress: &Progress,
    ) -> Vec<Outcome<T>> {
        let (store, is_alone) = (self.input.store(), indices.len() == 1);
        let room = store.nodes_made().max(ROOMY).min(self.spare_bytes() / TO_HOLD / 8);
        let limits =
            if is_alone { limits.clone() } else { limits.clone().nodes(store.nodes_made() + room) };
        let (mut builder, mut reducer) =
            (self.input.builder(), Reducer::new(store, self.session.flags.graft));
        let mut outcomes = Vec::new();
        for &index in indices {
            let mut value = T::default();
            let kept = Halt::watch(store, &limits, || {
                let kept = task(store, &mut reducer, builder.theorem(index)?, &mut value)?;
                let Some(theorem) = kept.as_ref().filter(|_| is_alone) else { return Ok(kept) };
                reducer = Reducer::new(store, self.session.flags.graft);
                let fits = |nodes| nodes * TO_WRITE <= self.spare_bytes();
                if fits(store.nodes_made()) || fits(store.nodes(theorem.proof())?) {
                    Ok(kept)
                } else {
                    Err(Stop::Memory)
                }
            });
            let halt = kept.map(|kept| self.kept[index] = kept).err();
            let outcome = Outcome { index, value, halt };
            if outcome.is_starved() && !is_alone {
                break;
            }
            outcomes.push(outcome);
            progress.advance();
        }
        outcomes
    }

    fn by_workers<T: Default + Send>(
        &mut self,
        indices: &[usize],
        limits: &Limits,
        task: &impl Task<T>,
        progress: &Progress,
    ) -> Vec<Outcome<T>> {
        let (session, store) = (self.session, self.input.store());
        let shared = match Halt::watch(store, &session.memory_limit(), || self.input.share()) {
            Ok(shared) => shared,
            Err(halt) => {
                let stopped = |&index| Outcome { index, value: T::default(), halt: Some(halt) };
                return indices.iter().map(stopped).collect();
            }
        };
        let cores = || std::thread::available_parallelism().ok();
        let workers = Workers {
            theorems: &shared,
            share_work: self.input.format() == Format::Nd,
            reading: session.flags.graft,
            limits,
            memory_limit: session.memory_limit(),
            spare_nodes: (self.spare_bytes() / (TO_HOLD + TO_WRITE)).into(),
            progress,
        };
        let results =
            workers.run(session.flags.jobs.or_else(cores).map_or(1, usize::from), indices, task);
        drop(shared);
        for (indices, theorems) in results.kept {
            let theorems = theorems.load(store).expect("the store has no limits");
            indices
                .into_iter()
                .zip(theorems)
                .for_each(|(index, theorem)| self.kept[index] = Some(theorem));
        }
        results.outcomes
    }

    /// Writing cannot be stopped without loss, so a result is only kept if there is room for that.
    fn spare_bytes(&self) -> u64 {
        allocator::release();
        self.session.max_memory.saturating_sub(machine::resident())
    }
}
