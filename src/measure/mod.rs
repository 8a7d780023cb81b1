//! What can be measured on a proof: cut-rank, size, and the subformula property.

mod rank;
mod size;
mod subformula;

pub use rank::{Cut, Rank};
