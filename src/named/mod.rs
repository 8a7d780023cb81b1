//! Terms with named variables: their patterns, inference, instances, and the way into a store.

pub(crate) mod atoms;
pub(crate) mod build;
pub(crate) mod clash;
pub(crate) mod decide;
pub(crate) mod fixed;
pub(crate) mod infer;
pub(crate) mod instance;
pub(crate) mod open;
pub(crate) mod order;
pub(crate) mod pace;
pub(crate) mod program;
pub(crate) mod typing;
