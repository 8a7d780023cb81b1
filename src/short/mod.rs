//! Short normal proofs.

mod guided;
mod shrink;
