//! The bounds that a caller puts on memory, nodes and time.

use std::time::Duration;

use super::Control;
use crate::memory::Budget;

/// What a run may use. The default bounds nothing.
///
/// Limits are looked at when work begins and then about every millisecond, so a run can overshoot
/// by a few megabytes.
///
/// ```
/// use cutfree::{Limits, Logic, Stop, Store, generate::Family};
///
/// Store::scope(Logic::Nj, |store| {
///     let proof = Family::Tower.build(store, 5).unwrap();
///     store.set_limits(Limits::default().nodes(1_000_000));
///     assert_eq!(store.normalize(proof), Err(Stop::Memory));
/// });
/// ```
#[derive(Clone, Debug, Default)]
pub struct Limits {
    pub(crate) memory: Budget,
    pub(super) store_memory: Option<u64>,
    pub(super) nodes: Option<u64>,
    pub(crate) time: Option<Duration>,
    pub(super) control: Option<Control>,
    /// Cancelled when the batch that this work belongs to ends early.
    pub(super) batch_end: Option<Control>,
    /// The nodes beyond which that batch wants a fresh store.
    pub(super) full_at: Option<u64>,
}

impl Limits {
    /// Bounds the resident memory of the whole process, in bytes. That includes other threads' work,
    /// and what the allocator keeps of freed memory.
    #[must_use]
    pub fn memory(self, bytes: u64) -> Self {
        Limits { memory: Budget::new(bytes, None), ..self }
    }

    /// Bounds the bytes that one store and the work on it hold, memos and stacks included, as
    /// [`Store::bytes_held`](crate::Store::bytes_held) reckons them. No other store affects it.
    #[must_use]
    pub fn store_memory(self, bytes: u64) -> Self {
        Limits { store_memory: Some(bytes), ..self }
    }

    /// Bounds the proof nodes of one store, as [`Store::nodes_made`](crate::Store::nodes_made)
    /// counts them.
    #[must_use]
    pub fn nodes(self, nodes: u64) -> Self {
        Limits { nodes: Some(nodes), ..self }
    }

    /// Bounds the time, counted from when the limits are put in force.
    #[must_use]
    pub fn time(self, time: Duration) -> Self {
        Limits { time: Some(time), ..self }
    }

    /// Lets `control` watch and cancel the work.
    #[must_use]
    pub fn control(self, control: Control) -> Self {
        Limits { control: Some(control), ..self }
    }

    /// These limits without the one on time.
    pub(crate) fn untimed(&self) -> Limits {
        Limits { time: None, ..self.clone() }
    }

    /// These limits for a job of a batch. It also stops once `end` is cancelled, and once its store
    /// has made more than `full_at` nodes.
    pub(crate) fn in_batch(&self, end: &Control, full_at: Option<u64>) -> Limits {
        Limits { batch_end: Some(end.clone()), full_at, ..self.clone() }
    }
}

impl From<Budget> for Limits {
    fn from(memory: Budget) -> Self {
        Limits { memory, ..Limits::default() }
    }
}
