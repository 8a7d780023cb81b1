//! The meter, which counts a store's work and enforces its limits.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Instant;

use super::{Control, Limits, Stop};
use crate::memory::TrackedBytes;

/// Units of work, each about one node visited, between two looks at the limits.
const INTERVAL: usize = 1 << 15;

/// Nodes and their sets are numbered in 31 bits, with room for the work of an interval.
const MOST_NODES: u64 = 2_000_000_000;

/// The bytes of a proof node. The memory of nodes is computed from their number, so that making one
/// needs no accounting.
pub(crate) const NODE_BYTES: u64 = 48;

/// A name is long from this many bytes on. One is then only taken if there is room for
/// `NAME_COPIES` of it, since it is copied and escaped on its way into messages and results.
const LONG_NAME: usize = 1 << 16;
const NAME_COPIES: usize = 16;

/// A store's counter of work, which enforces its [`Limits`]. Every loop calls [`tick`](Self::tick),
/// and the limits are checked once in [`INTERVAL`] units.
pub(crate) struct Meter {
    limits: RefCell<Limits>,
    deadline: Cell<Option<Instant>>,
    /// The units of work that are left before the next check of the limits.
    fuel: Cell<usize>,
    /// The units of work that will have been done when the fuel is used up.
    granted: Cell<u64>,
    /// The proof nodes of the store that this meter serves.
    pub(crate) nodes: Cell<u32>,
    /// The nodes that were made in this store's scratch stores, which have since been freed.
    scratch_nodes: Cell<u64>,
    /// The nodes that have been added to the [`Control`]'s count.
    reported: Cell<u32>,
    /// The work at which the call of [`within`](Self::within) that is under way gives up.
    allowed: Cell<u64>,
    /// A stop that [`has_room`](Self::has_room) has met, and that the next check reports.
    deferred: Cell<Option<Stop>>,
    /// The thread's tracked bytes that belong to other stores.
    bytes_of_others: Cell<usize>,
}

impl Default for Meter {
    fn default() -> Self {
        Meter {
            limits: RefCell::default(),
            deadline: None.into(),
            fuel: 0.into(),
            granted: 0.into(),
            nodes: 0.into(),
            scratch_nodes: 0.into(),
            reported: 0.into(),
            allowed: u64::MAX.into(),
            deferred: None.into(),
            bytes_of_others: TrackedBytes::by_thread().into(),
        }
    }
}

impl Meter {
    pub(crate) fn new(limits: &Limits) -> Self {
        let meter = Meter::default();
        meter.set(limits.clone());
        meter
    }

    pub(crate) fn set(&self, limits: Limits) {
        self.deadline.set(limits.time.and_then(|time| Instant::now().checked_add(time)));
        self.limits.replace(limits);
        self.refuel(0);
    }

    fn refuel(&self, fuel: usize) {
        let fuel = self.allowed.get().saturating_sub(self.work()).min(fuel as u64);
        self.granted.set(self.work() + fuel);
        self.fuel.set(fuel as usize);
    }

    /// About the units of work counted so far. It is the same on every run.
    #[inline]
    pub(crate) fn work(&self) -> u64 {
        self.granted.get() - self.fuel.get() as u64
    }

    /// The proof nodes made in this meter's store and in its scratch stores.
    #[inline]
    pub(crate) fn nodes_made(&self) -> u64 {
        u64::from(self.nodes.get()) + self.scratch_nodes.get()
    }

    /// The result of `run`, or `None` if that takes more than about this many units of work.
    pub(crate) fn within<R>(
        &self,
        work: u64,
        run: impl FnOnce() -> Result<R, Stop>,
    ) -> Result<Option<R>, Stop> {
        let end = self.work().saturating_add(work);
        let outer = self.allowed.replace(end.min(self.allowed.get()));
        self.refuel(self.fuel.get());
        let result = run();
        self.allowed.set(outer);
        match result {
            // If the time has run out as well, the next look at the limits says so.
            Err(Stop::Timeout) if self.work() >= end => Ok(None),
            result => result.map(Some),
        }
    }

    /// Runs `work` under the bounds on memory alone, so that it can save what a stop has left.
    pub(crate) fn under_memory_limits<R>(&self, work: impl FnOnce() -> R) -> R {
        let limits = self.limits.borrow().clone();
        self.under(Limits { store_memory: limits.store_memory, ..limits.of_process() }, work)
    }

    /// Runs `work` under other `limits`, which have no bound on time, and then restores these.
    pub(crate) fn under<R>(&self, limits: Limits, work: impl FnOnce() -> R) -> R {
        let (own, deadline) = (self.limits.replace(limits), self.deadline.take());
        let result = work();
        self.limits.replace(own);
        self.deadline.set(deadline);
        self.refuel(0);
        result
    }

    /// Runs `work`, which uses the new meter `scratch`, under what is left of this meter's limits.
    /// Its nodes and its work then count here.
    pub(crate) fn lend_limits<R>(&self, scratch: &Meter, work: impl FnOnce() -> R) -> R {
        let mut left = self.limits.borrow().clone();
        left.nodes = left.nodes.map(|most| most.saturating_sub(self.nodes_made()));
        left.store_memory = left.store_memory.map(|most| most.saturating_sub(self.bytes_held()));
        scratch.limits.replace(left);
        scratch.deadline.set(self.deadline.get());
        scratch.refuel(INTERVAL);
        let result = work();
        self.scratch_nodes.set(self.scratch_nodes.get() + scratch.nodes_made());
        self.charge(scratch.work().try_into().unwrap_or(usize::MAX));
        result
    }

    /// The bytes of the store's nodes, and all [`TrackedBytes`] that the thread has gained since
    /// the meter began.
    pub(crate) fn bytes_held(&self) -> u64 {
        let rest = TrackedBytes::by_thread().saturating_sub(self.bytes_of_others.get());
        u64::from(self.nodes.get()) * NODE_BYTES + rest as u64
    }

    /// Runs `work` on another store, whose growth is then not counted here.
    pub(crate) fn excluding(&self, work: impl FnOnce()) {
        let before = TrackedBytes::by_thread();
        work();
        self.bytes_of_others
            .set((self.bytes_of_others.get() + TrackedBytes::by_thread()).saturating_sub(before));
    }

    /// Counts one unit of work, and checks the limits if that is due.
    #[inline]
    pub(crate) fn tick(&self) -> Result<(), Stop> {
        match self.fuel.get().checked_sub(1) {
            Some(fuel) => {
                self.fuel.set(fuel);
                Ok(())
            }
            None => self.check_limits(0),
        }
    }

    /// Counts units of work without checking the limits. The next [`tick`](Self::tick) does that.
    #[inline]
    pub(crate) fn charge(&self, work: usize) {
        self.fuel.set(self.fuel.get().saturating_sub(work));
    }

    /// Counts the copying of `len` bytes of text, without checking the limits.
    #[inline]
    pub(crate) fn charge_text(&self, len: usize) {
        self.charge(len / 32);
    }

    /// Checks that there is room for a name of `len` bytes, before it is first copied.
    #[inline]
    pub(crate) fn admit_name(&self, len: usize) -> Result<(), Stop> {
        if len < LONG_NAME { Ok(()) } else { self.check_limits(len.saturating_mul(NAME_COPIES)) }
    }

    /// Whether `len` more bytes of text fit, for a caller that cannot fail. If not, it must leave the
    /// text out, and the next [`tick`](Self::tick) fails.
    #[inline]
    pub(crate) fn has_room(&self, len: usize) -> bool {
        self.charge(1);
        self.charge_text(len);
        if self.fuel.get() > 0 {
            return true;
        }
        self.deferred.set(self.check_limits(len).err());
        self.deferred.get().is_none()
    }

    /// Counts the parsing of `len` bytes in one go, into structures some tens of times as large.
    pub(crate) fn charge_parsing(&self, len: usize) -> Result<(), Stop> {
        self.charge(len);
        if len > INTERVAL { self.check_limits(len.saturating_mul(48)) } else { self.tick() }
    }

    /// Checks that the memory limit lets a hash map double, if it is about to.
    #[inline]
    pub(crate) fn make_room<K, V, S>(&self, map: &HashMap<K, V, S>) -> Result<(), Stop> {
        if map.len() == map.capacity() && map.len() > INTERVAL {
            return self.check_limits(map.len() * size_of::<(K, V)>() * 5 / 2);
        }
        Ok(())
    }

    /// Checks the limits now, as if `bytes` more were allocated.
    #[cold]
    pub(crate) fn check_limits(&self, bytes: usize) -> Result<(), Stop> {
        if let Some(stop) = self.deferred.take() {
            return Err(stop);
        }
        let limits = self.limits.borrow();
        let nodes = self.nodes.get();
        if let Some(control) = &limits.control {
            control
                .0
                .nodes_made
                .fetch_add(u64::from(nodes - self.reported.replace(nodes)), Relaxed);
            if control.is_cancelled() {
                return Err(Stop::Interrupt);
            }
        }
        if limits.batch_end.as_ref().is_some_and(Control::is_cancelled) {
            return Err(Stop::Interrupt);
        }
        if self.work() >= self.allowed.get()
            || self.deadline.get().is_some_and(|deadline| Instant::now() >= deadline)
        {
            return Err(Stop::Timeout);
        }
        let more = bytes as u64;
        if u64::from(nodes) > MOST_NODES
            || limits.nodes.is_some_and(|most| self.nodes_made() > most)
            || limits.store_memory.is_some_and(|most| self.bytes_held().saturating_add(more) > most)
            || !limits.has_room_for(more)
        {
            return Err(Stop::Memory);
        }
        self.refuel(INTERVAL);
        Ok(())
    }
}
