//! How far the work on a theorem had got when a limit stopped it.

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

impl Halt {
    /// Runs `work` with `limits` in force in `store`, which afterwards has none.
    pub fn watch<R>(
        store: &Store<'_>,
        limits: &Limits,
        work: impl FnOnce() -> Result<R, Stop>,
    ) -> Result<R, Halt> {
        let (nodes, start) = (store.nodes_made(), Instant::now());
        store.set_limits(limits.clone());
        let result = work();
        store.set_limits(Limits::default());
        result.map_err(|stop| Halt {
            stop,
            nodes: store.nodes_made() - nodes,
            time: start.elapsed(),
        })
    }
}
