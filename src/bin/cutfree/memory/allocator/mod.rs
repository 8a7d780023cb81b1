//! Settings for the memory allocator. Only glibc's is tuned; any other is left as it is.

#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[allow(unsafe_code)]
mod glibc;

#[cfg(all(target_os = "linux", target_env = "gnu"))]
pub(crate) use glibc::{configure, release};

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub(crate) use untuned::{configure, release};

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
mod untuned {
    pub(crate) fn configure(_: cutfree::internal::Budget, _: usize, _: Option<usize>) {}

    pub(crate) fn release() {}
}
