//! How far the work on a theorem had got when a limit stopped it.

use std::time::{Duration, Instant};

use cutfree::{Limits, Stop, Store};

use crate::report::counted;
use crate::session::Session;

#[derive(Clone, Copy)]
pub(crate) struct Halt {
    pub(crate) stop: Stop,
    pub(crate) nodes: u64,
    pub(crate) time: Duration,
}

impl Halt {
    /// Runs `work` under `limits`, and lifts them afterwards.
    pub(crate) fn watch<R>(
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

    pub(crate) fn report(self, session: &Session, name: &str) {
        let (why, nodes) = (session.describe(self.stop), counted(self.nodes, "node"));
        let seconds = self.time.as_secs_f64();
        let message = format!("theorem `{name}`: {why} after making {nodes} in {seconds:.2} s");
        session.error(self.stop.into(), &message);
    }
}
