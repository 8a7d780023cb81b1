//! Normalization by evaluation: call by need with closures, then reading back (quoting) into the
//! store.
//!
//! Nothing is rebuilt on the way, and an argument that is not used is not looked at, so chains of
//! lemmas take linear time. But the body of a function is evaluated anew at each call.

mod environment;
mod eval;
mod frames;
mod id;
mod read_back;
mod thunks;
mod value;

use crate::support::Stop;
use crate::term::{Proof, Store};
pub(crate) use environment::Env;
pub(crate) use eval::Evaluator;
pub(crate) use frames::{CaseBranch, Frame, FrameLists};
pub(crate) use id::ValueId;
use read_back::ReadBack;
pub(crate) use value::{Frames, Heap, Value};

/// The normalization of one proof by evaluation, which can be paused and resumed.
pub(super) struct Evaluation<'a, 's> {
    store: &'a Store<'s>,
    read_back: ReadBack<'a, 's>,
    /// The nodes that it has added to the store.
    made: u64,
    /// The greatest depth in the normal form that reading back has been seen at.
    deepest: u64,
}

impl<'a, 's> Evaluation<'a, 's> {
    pub(super) fn new(store: &'a Store<'s>, root: Proof<'s>) -> Self {
        Evaluation { store, read_back: ReadBack::new(store, root), made: 0, deepest: 0 }
    }

    /// Goes on for this many steps, without a look at the limits between them. Returns the normal
    /// form, if they are enough.
    pub(super) fn resume(&mut self, steps: u32) -> Result<Option<Proof<'s>>, Stop> {
        let (store, before) = (self.store, self.store.nodes_made());
        store.tick()?;
        if self.read_back.evaluator.heap.is_full() {
            return Err(Stop::Memory);
        }
        let normal = self.read_back.resume(steps)?;
        store.meter.charge(steps as usize / 2);
        self.made += store.nodes_made() - before;
        self.deepest = self.deepest.max(self.read_back.depth() as u64);
        Ok(normal)
    }

    pub(super) fn finish(mut self, steps: u32) -> Result<Proof<'s>, Stop> {
        loop {
            if let Some(normal) = self.resume(steps)? {
                return Ok(normal);
            }
        }
    }

    /// How many nodes of the input this evaluation was the first to evaluate.
    pub(super) fn nodes_read(&self) -> u64 {
        self.read_back.evaluator.first_visits
    }

    /// Evaluation's progress: the [nodes read](Self::nodes_read), and the nodes of the normal form
    /// that it has found. Those count on the way up a path, and again as they are made on the way
    /// back.
    pub(super) fn nodes_met(&self) -> u64 {
        self.nodes_read() + self.deepest + self.made
    }
}
