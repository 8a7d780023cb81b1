//! Memory: what the process and each store hold.

mod account;
pub(crate) mod resident;

pub(crate) use account::{TrackedBytes, hash_table_bytes};
