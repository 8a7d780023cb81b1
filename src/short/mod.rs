//! Short normal proofs.

mod shrink;
