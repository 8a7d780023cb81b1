//! Why work ends early.

/// Why work ended early. Every proof that existed before is intact, and the store can be used on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[non_exhaustive]
pub enum Stop {
    /// A bound on memory or on nodes was reached.
    #[error("stopped by the memory limit")]
    Memory,
    /// The time ran out.
    #[error("stopped by the timeout")]
    Timeout,
    /// [`Control::cancel`](crate::Control::cancel) was called.
    #[error("stopped by an interrupt")]
    Interrupt,
    /// The run of a [`Strategy`](crate::reduce::Strategy) came back to a proof that it had not
    /// finished with, and so would go on for ever.
    #[error("the run never ends, and was stopped")]
    Endless,
    /// No limit: a pass that takes turns with another has used its turn up. It never leaves
    /// `Meter::within`.
    #[doc(hidden)]
    #[non_exhaustive]
    #[error("paused at the end of a turn")]
    TurnOver,
    /// No limit: a batch will do this job again in a fresh store. It never leaves the batch.
    #[doc(hidden)]
    #[non_exhaustive]
    #[error("paused for a fresh store")]
    StoreFull,
}

impl Stop {
    /// `memory`, `timeout`, `interrupt` or `endless`.
    pub fn name(self) -> &'static str {
        match self {
            Stop::Memory => "memory",
            Stop::Timeout => "timeout",
            Stop::Interrupt => "interrupt",
            Stop::Endless => "endless",
            Stop::TurnOver | Stop::StoreFull => "pause",
        }
    }
}
