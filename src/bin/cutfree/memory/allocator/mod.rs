//! Settings for the memory allocator. Only glibc's is tuned; any other is left as it is.

#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[allow(unsafe_code)]
mod glibc;

#[cfg(all(target_os = "linux", target_env = "gnu"))]
pub(crate) use glibc::{add_at_most, configure, release};

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub(crate) use untuned::{add_at_most, configure, release};

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
mod untuned {
    pub(crate) fn configure(_limit: u64, _threads: usize) {}

    pub(crate) fn add_at_most(_heaps: usize) {}

    pub(crate) fn release() {}
}
