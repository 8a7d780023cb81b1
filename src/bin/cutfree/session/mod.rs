//! What every command does around its own work: reading, batches, results, and the exit code.

mod batch;
mod input;
mod results;
mod state;

pub(crate) use state::Session;
