//! Generated proofs: the families that each isolate one way to grow, and random ones.

mod family;
mod random;

pub use family::Family;
pub use random::{Choices, Seed, random};
