//! The bounds that a caller puts on memory, nodes and time.

use std::time::Duration;

use super::Control;
use crate::memory::resident;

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
    pub(super) memory: Option<u64>,
    pub(super) store_memory: Option<u64>,
    pub(super) nodes: Option<u64>,
    pub(super) time: Option<Duration>,
    pub(super) control: Option<Control>,
    /// Cancelled when the batch that this work belongs to ends early.
    pub(super) batch_end: Option<Control>,
    pub(super) release: Option<fn()>,
}

impl Limits {
    /// Bounds the resident memory of the whole process, in bytes. That includes other threads' work,
    /// and what the allocator keeps of freed memory.
    #[must_use]
    pub fn memory(self, bytes: u64) -> Self {
        Limits { memory: Some(bytes), ..self }
    }

    /// Bounds the bytes that one store and the work on it hold, memos and stacks included, as
    /// [`Store::bytes_held`](crate::Store::bytes_held) reckons them. No other thread affects it.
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

    /// Calls `release` before work is stopped by the bound on [`memory`](Self::memory). It should
    /// make the allocator hand freed memory back to the system, as glibc's `malloc_trim` does.
    #[must_use]
    pub fn release_with(self, release: fn()) -> Self {
        Limits { release: Some(release), ..self }
    }

    /// These limits without the one on time.
    pub(crate) fn untimed(&self) -> Limits {
        Limits { time: None, ..self.clone() }
    }

    /// The bound on the process's memory alone, for work that has to outlast any other stop.
    pub(crate) fn of_process(&self) -> Limits {
        Limits { memory: self.memory, release: self.release, ..Limits::default() }
    }

    /// These limits, with the bound on nodes lowered to `nodes` if it was higher.
    pub(crate) fn nodes_at_most(self, nodes: u64) -> Limits {
        Limits { nodes: Some(self.nodes.map_or(nodes, |own| own.min(nodes))), ..self }
    }

    /// These limits, under which work also stops once `end` is cancelled.
    pub(crate) fn or_until(self, end: &Control) -> Limits {
        Limits { batch_end: Some(end.clone()), ..self }
    }

    pub(crate) fn bounds_process(&self) -> bool {
        self.memory.is_some()
    }

    /// How many more bytes the process may have resident, once freed memory has been handed back.
    pub(crate) fn spare_bytes(&self) -> u64 {
        let Some(most) = self.memory else { return u64::MAX };
        if let Some(release) = self.release {
            release();
        }
        most.saturating_sub(resident::resident_bytes())
    }

    /// Whether the process may have so many more bytes resident.
    pub(super) fn has_room_for(&self, more: u64) -> bool {
        self.memory.is_none_or(|most| resident::fits(most, more) || self.spare_bytes() > more)
    }
}
