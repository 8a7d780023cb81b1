//! Why a job gave no result, and how far it had got when a limit stopped it.

use std::time::{Duration, Instant};

use crate::support::{Limits, Stop};
use crate::term::Store;

/// A [`Stop`], with what the work had cost by then.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{stop} after {:.2} s", time.as_secs_f64())]
#[non_exhaustive]
pub struct Halt {
    /// Why the work ended.
    pub stop: Stop,
    /// The proof nodes that it made.
    pub nodes: u64,
    /// The time that it took.
    pub time: Duration,
}

/// Why a job of a batch gave no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum JobError {
    /// A limit stopped it.
    #[error(transparent)]
    Stopped(#[from] Halt),
    /// The proof that it returned does not bear out its theorem's claim. The text says how.
    #[error("{0}")]
    #[non_exhaustive]
    Unproved(String),
}

/// Runs `work` under `limits`, as well as the store's own, and says what it had cost if it stops.
pub fn watch<R>(
    store: &Store<'_>,
    limits: &Limits,
    work: impl FnOnce() -> Result<R, Stop>,
) -> Result<R, Halt> {
    let (nodes, start) = (store.nodes_made(), Instant::now());
    let halt = |stop| Halt { stop, nodes: store.nodes_made() - nodes, time: start.elapsed() };
    store.meter.under(limits, work).map_err(halt)
}
