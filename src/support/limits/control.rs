//! Watching and cancelling work from another thread.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

/// A handle by which another thread watches and cancels work. Clones share their state.
#[derive(Clone, Debug, Default)]
pub struct Control(Arc<ControlState>);

/// What the clones of a [`Control`] share.
#[derive(Debug, Default)]
struct ControlState {
    is_cancelled: AtomicBool,
    nodes_made: AtomicU64,
}

impl Control {
    /// Makes all work under this handle, now and later, end in [`Stop::Interrupt`](crate::Stop::Interrupt).
    pub fn cancel(&self) {
        self.0.is_cancelled.store(true, Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) has been called.
    pub fn is_cancelled(&self) -> bool {
        self.0.is_cancelled.load(Relaxed)
    }

    /// About how many proof nodes have been made under this handle.
    pub fn nodes_made(&self) -> u64 {
        self.0.nodes_made.load(Relaxed)
    }

    /// Whether `other` is a clone of this handle.
    pub(super) fn is(&self, other: &Control) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    pub(super) fn add_nodes(&self, nodes: u64) {
        self.0.nodes_made.fetch_add(nodes, Relaxed);
    }
}
