//! What the machine has, and the settings of the allocator.

pub(crate) mod allocator;
pub(crate) mod machine;
