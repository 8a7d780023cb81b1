//! The resident memory of the process, which [`Limits::memory`](crate::Limits::memory) bounds.

use std::cell::Cell;
use std::time::{Duration, Instant};

/// How long a measurement is relied on. A thread fills a few megabytes at most in this time.
const RECENT: Duration = Duration::from_millis(1);

thread_local! {
    /// When this thread last asked the system, and the answer.
    static LAST: Cell<Option<(Instant, u64)>> = const { Cell::new(None) };
}

/// The resident memory of the process in bytes, as [`Limits::memory`](crate::Limits::memory) counts
/// it, or 0 if the system does not tell.
pub fn resident_bytes() -> u64 {
    let bytes = measured().unwrap_or(0);
    LAST.set(Some((Instant::now(), bytes)));
    bytes
}

#[cfg(not(target_os = "macos"))]
fn measured() -> Option<u64> {
    Some(memory_stats::memory_stats()?.physical_mem as u64)
}

/// The physical footprint. On macOS the resident size leaves out compressed pages, and counts
/// those that the allocator has freed.
#[cfg(target_os = "macos")]
fn measured() -> Option<u64> {
    use libproc::pid_rusage::{RUsageInfoV0, pidrusage};

    Some(pidrusage::<RUsageInfoV0>(std::process::id() as i32).ok()?.ri_phys_footprint)
}

/// Whether the resident memory would be at most `most` bytes, if it grew by `more`.
///
/// Asking the system takes longer than normalizing a small theorem, so a recent measurement is
/// enough to say yes. Only a new one says no, since memory may have been freed in between.
pub(super) fn fits(most: u64, more: u64) -> bool {
    let is_within = |bytes: u64| bytes.saturating_add(more) <= most;
    LAST.get().is_some_and(|(time, bytes)| is_within(bytes) && time.elapsed() < RECENT)
        || is_within(resident_bytes())
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use super::*;

    #[test]
    fn only_a_recent_measurement_that_fits_is_relied_on() {
        // No process fits in 100 bytes, and a time in the future stays recent.
        let (long_ago, recently) = (Instant::now() - 2 * RECENT, Instant::now() + 100_000 * RECENT);
        LAST.set(Some((recently, 90)));
        assert!(fits(100, 10));
        assert!(!fits(100, 11));
        LAST.set(Some((long_ago, 90)));
        assert!(!fits(100, 0));
        LAST.set(Some((recently, u64::MAX)));
        assert!(fits(1 << 50, 0));
    }
}
