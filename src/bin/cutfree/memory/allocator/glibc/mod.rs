//! Makes glibc's allocator hand freed memory back, reserve no more than there is, and use huge pages.
//!
//! The limit is on resident memory. glibc keeps what a thread has freed resident, for that thread
//! alone, so without this one theorem's garbage would count against all later ones.

mod huge_pages;

use cutfree::internal::Budget;
use huge_pages::{HUGE_PAGE, OWN_MAPPING};

/// The bounds on the free bytes that a heap keeps at hand, to spare calls to the system.
const LEAST_SLACK: usize = 32 << 10;
const MOST_SLACK: usize = 32 << 20;

/// Sets the allocator up for a `budget` and so many `threads`. If `heaps` bounds those that it makes
/// beyond the first, further threads share them. It must be called before a second thread is started.
pub(crate) fn configure(budget: Budget, threads: usize, heaps: Option<usize>) {
    let in_all = usize::try_from(budget.idle_bytes()).unwrap_or(usize::MAX);
    // Each thread's heap keeps up to twice its share at its end, which `release` cannot reach.
    let slack = (in_all / threads.max(1)).clamp(LEAST_SLACK, MOST_SLACK);
    set(libc::M_MMAP_THRESHOLD, slack.min(OWN_MAPPING));
    set(libc::M_TRIM_THRESHOLD, 2 * slack);
    // Each time that the heap grows, the pages at its old end stay small. So it grows seldom.
    set(libc::M_TOP_PAD, slack);
    if in_all >= HUGE_PAGE {
        huge_pages::enable();
    }
    if let Some(heaps) = heaps {
        set(libc::M_ARENA_MAX, heaps + 1);
    }
}

/// Hands back the free pages inside the heaps.
pub(crate) fn release() {
    // SAFETY: it takes no pointer, is thread-safe, and touches only memory that is free.
    unsafe { libc::malloc_trim(0) };
}

fn set(parameter: libc::c_int, value: usize) {
    if let Ok(value) = value.try_into() {
        // SAFETY: it takes no pointer and changes no allocation, and there is no second thread yet.
        unsafe { libc::mallopt(parameter, value) };
    }
}
