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
    /// [`Control::cancel`] was called.
    #[error("stopped by an interrupt")]
    Interrupt,
}

impl Stop {
    /// `memory`, `timeout` or `interrupt`.
    pub fn name(self) -> &'static str {
        match self {
            Stop::Memory => "memory",
            Stop::Timeout => "timeout",
            Stop::Interrupt => "interrupt",
        }
    }
}
