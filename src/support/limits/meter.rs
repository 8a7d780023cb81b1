//! The meter, which counts a store's work and enforces its limits.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::time::Instant;

use scopeguard::defer;

use super::in_force::Scope;
use super::{InForce, Limits, Stop};
use crate::memory::Account;
use crate::memory::estimates::{self, NODE_BYTES};

/// Units of work, each about one node visited, between two looks at the limits.
const INTERVAL: usize = 1 << 15;

/// Nodes and their sets are numbered in 31 bits, with room for the work of an interval.
const MOST_NODES: u64 = 2_000_000_000;

/// A name of this many bytes is only taken if there is room for its copies.
const LONG_NAME: usize = 1 << 16;

/// The limits that do not stop the work in hand, because it saves what has been done.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Spared {
    #[default]
    None,
    AllButMemory,
    All,
}

/// A store's counter of work, which enforces its [`Limits`]. Every loop calls [`tick`](Self::tick),
/// and the limits are checked once in [`INTERVAL`] units.
#[derive(Default)]
pub(crate) struct Meter {
    /// What the store's containers are charged to. Counting work makes it current.
    pub(crate) account: Account,
    /// The innermost of these is the one that [`set`](Self::set) replaces.
    in_force: RefCell<InForce>,
    spared: Cell<Spared>,
    /// The units of work that are left before the next check of the limits.
    fuel: Cell<usize>,
    /// The units of work that will have been done when the fuel is used up.
    granted: Cell<u64>,
    /// The proof nodes of the store that this meter serves.
    pub(crate) nodes: Cell<u32>,
    /// The nodes that were made in this store's scratch stores, which have since been freed.
    scratch_nodes: Cell<u64>,
    /// In a scratch store: how many nodes the stores that it works for have made, and still hold.
    made_outside: u64,
    held_outside: u64,
    /// The nodes that have been added to the count of a [`Control`](super::Control).
    reported: Cell<u32>,
    /// The work at which the call of [`within`](Self::within) that is under way gives up.
    turn_end: Cell<Option<u64>>,
    /// A stop that [`has_room`](Self::has_room) has met, and that the next check reports.
    deferred: Cell<Option<Stop>>,
}

impl Meter {
    /// A meter for work outside any store.
    pub(crate) fn new(limits: Limits) -> Self {
        let meter = Meter::default();
        meter.set(limits);
        meter
    }

    /// Replaces the limits that were set in the present scope. Those around it stay.
    pub(crate) fn set(&self, limits: Limits) {
        let mut in_force = self.in_force.borrow_mut();
        in_force.0.pop();
        in_force.push(limits);
        self.refuel(0);
    }

    /// Runs `work` in a scope, under `limits` as well as all that are in force.
    pub(crate) fn under<R>(&self, limits: &Limits, work: impl FnOnce() -> R) -> R {
        let depth = self.in_force.borrow().0.len();
        defer! { self.in_force.borrow_mut().0.truncate(depth) }
        self.in_force.borrow_mut().push(limits.clone());
        // This one is for `set` to replace.
        self.in_force.borrow_mut().push(Limits::default());
        self.refuel(0);
        work()
    }

    /// Runs `work`, which saves what has been done, though a limit may have been reached. Its time
    /// has to be bounded by the work that went before.
    pub(crate) fn sparing<R>(&self, spared: Spared, work: impl FnOnce() -> R) -> R {
        let outer = self.spared.replace(spared);
        defer! {
            self.spared.set(outer);
            self.refuel(0);
        }
        work()
    }

    /// The limits that are in force, for another store that works for this one.
    pub(crate) fn in_force(&self) -> InForce {
        self.in_force.borrow().clone()
    }

    /// Puts a new store under the limits of the one that it works for.
    pub(crate) fn inherit(&self, limits: InForce) {
        self.in_force.replace(limits);
    }

    /// The meter for a scratch store, which works on this one's account and under its limits.
    pub(crate) fn for_scratch(&self) -> Meter {
        let scratch = Meter {
            account: self.account.clone(),
            in_force: self.in_force.clone(),
            made_outside: self.made_outside + self.nodes_made(),
            held_outside: self.held_outside + u64::from(self.nodes.get()),
            ..Meter::default()
        };
        scratch.refuel(INTERVAL);
        scratch
    }

    /// How many more nodes this store's own bounds on nodes and bytes leave room for.
    pub(crate) fn spare_nodes(&self) -> u64 {
        let spare = |limits: &Limits| {
            let by_bytes =
                limits.store_memory.map(|it| it.saturating_sub(self.bytes_held()) / NODE_BYTES);
            limits
                .nodes
                .map(|most| most.saturating_sub(self.nodes_made()))
                .into_iter()
                .chain(by_bytes)
        };
        self.in_force.borrow().all().flat_map(spare).min().unwrap_or(u64::MAX)
    }

    /// The most nodes that the limits in force let an empty store hold.
    pub(crate) fn most_nodes(&self) -> u64 {
        let most = |limits: &Limits| {
            let bytes = limits.memory.most().min(limits.store_memory.unwrap_or(u64::MAX));
            (bytes / NODE_BYTES).min(limits.nodes.unwrap_or(u64::MAX))
        };
        self.in_force.borrow().all().map(most).fold(MOST_NODES, u64::min)
    }

    /// Counts the nodes and the work of a scratch store that is ending.
    pub(crate) fn absorb(&self, scratch: &Meter) {
        self.scratch_nodes.set(self.scratch_nodes.get() + scratch.nodes_made());
        self.charge(scratch.work().try_into().unwrap_or(usize::MAX));
    }

    fn refuel(&self, fuel: usize) {
        let in_turn = self.turn_end.get().map_or(u64::MAX, |end| end.saturating_sub(self.work()));
        let fuel = in_turn.min(fuel as u64);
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
        let outer = self.turn_end.get();
        self.turn_end.set(Some(outer.map_or(end, |outer| outer.min(end))));
        self.refuel(self.fuel.get());
        let result = run();
        self.turn_end.set(outer);
        match result {
            Err(Stop::TurnOver) if self.work() >= end => Ok(None),
            result => result.map(Some),
        }
    }

    /// The bytes of the store's nodes and containers.
    pub(crate) fn bytes_held(&self) -> u64 {
        (self.held_outside + u64::from(self.nodes.get())) * NODE_BYTES + self.account.bytes() as u64
    }

    /// Counts one unit of work, and checks the limits if that is due.
    #[inline]
    pub(crate) fn tick(&self) -> Result<(), Stop> {
        self.account.make_current();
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
        self.account.make_current();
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
        if len < LONG_NAME { Ok(()) } else { self.check_limits(estimates::to_copy_name(len)) }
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

    /// Counts the parsing of `len` bytes in one go, and checks that there is room for that.
    pub(crate) fn charge_parsing(&self, len: usize) -> Result<(), Stop> {
        self.charge(len);
        if len > INTERVAL { self.check_limits(estimates::to_parse(len)) } else { self.tick() }
    }

    /// Checks that the memory limit lets a hash map double, if it is about to.
    #[inline]
    pub(crate) fn make_room<K, V, S>(&self, map: &HashMap<K, V, S>) -> Result<(), Stop> {
        if map.len() == map.capacity() && map.len() > INTERVAL {
            return self.check_limits(estimates::to_grow_table::<(K, V)>(map.len()));
        }
        Ok(())
    }

    /// Checks the limits now, as if `bytes` more were allocated.
    #[cold]
    pub(crate) fn check_limits(&self, bytes: usize) -> Result<(), Stop> {
        if let Some(stop) = self.deferred.take() {
            return Err(stop);
        }
        let in_force = self.in_force.borrow();
        if self.spared.get() == Spared::None {
            let new_nodes = self.nodes.get() - self.reported.replace(self.nodes.get());
            in_force.0.iter().try_for_each(|scope| self.check_progress(scope, new_nodes))?;
        }
        if self.turn_end.get().is_some_and(|end| self.work() >= end) {
            return Err(Stop::TurnOver);
        }
        let has_room = |limits: &Limits| {
            let held = || self.bytes_held().saturating_add(bytes as u64);
            limits.store_memory.is_none_or(|most| held() <= most)
                && limits.memory.has_room_for(bytes as u64)
        };
        if u64::from(self.nodes.get()) > MOST_NODES
            || self.spared.get() != Spared::All && !in_force.all().all(has_room)
        {
            return Err(Stop::Memory);
        }
        self.refuel(INTERVAL);
        Ok(())
    }

    /// Checks all the limits of a scope but those on bytes, and tells their control of the `new_nodes`.
    fn check_progress(&self, scope: &Scope, new_nodes: u32) -> Result<(), Stop> {
        let Limits { control, batch_end, nodes, full_at, .. } = &scope.limits;
        let is_beyond = |most: u64| self.made_outside + self.nodes_made() > most;
        control.iter().for_each(|control| control.add_nodes(new_nodes.into()));
        if control.iter().chain(batch_end).any(|control| control.is_cancelled()) {
            Err(Stop::Interrupt)
        } else if scope.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Err(Stop::Timeout)
        } else if nodes.is_some_and(is_beyond) {
            Err(Stop::Memory)
        } else if full_at.is_some_and(is_beyond) {
            Err(Stop::StoreFull)
        } else {
            Ok(())
        }
    }
}
