//! Memory: what each store holds, what the process may hold, and how that is shared out.
//!
//! | question | answered by |
//! |---|---|
//! | what does one store hold, with the work on it? | its [`Account`], to which [`TrackedBytes`] are charged |
//! | has the process room for more? When is freed memory handed back? | the [`Budget`] |
//! | how large may the stores of a batch grow, and how many results can it keep? | the budget's shares |
//! | what will a step need that cannot look at the limits as it goes, such as writing? | [`estimates`] |
//!
//! A store's meter asks these questions, and turns a no into [`Stop::Memory`](crate::Stop::Memory).

mod account;
mod budget;
pub(crate) mod estimates;
mod resident;

pub use budget::Budget;
pub use resident::resident_bytes;

pub(crate) use account::{Account, TrackedBytes};
