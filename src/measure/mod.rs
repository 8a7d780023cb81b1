//! What can be measured on a proof: cut-rank, size and the subformula property; and how a figure grows.

mod growth;
mod rank;
mod size;
mod subformula;

pub use growth::Growth;
pub use rank::{Cut, Rank};
