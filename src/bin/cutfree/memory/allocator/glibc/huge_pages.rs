//! The global allocator: the system's, with advice to the kernel to use transparent huge pages.
//!
//! A large normal form fills fresh memory, and the kernel can take as long to supply that in pages of
//! 4 KiB as the engine takes to fill it. Many systems give pages of 2 MiB only to a process that asks.
//! glibc asks if `GLIBC_TUNABLES` tells it to, but a program cannot set that for itself.

use std::alloc::{GlobalAlloc, Layout, System};
use std::fs;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// The size of a huge page on x86-64, and on arm64 with pages of 4 KiB. No other is asked for.
pub(super) const HUGE_PAGE: usize = 2 << 20;

/// Unless the heap has room for it, a block of this size gets a mapping of its own, which grows
/// without a copy and is freed at once.
pub(super) const OWN_MAPPING: usize = 4 * HUGE_PAGE;

/// Smaller blocks are too frequent to look at the heap for each.
const LEAST_BLOCK: usize = 512;

/// The address from which the main heap gets huge pages, or 0 if nothing gets them.
static HEAP_START: AtomicUsize = AtomicUsize::new(0);

/// Where the main heap ended when it was last advised on.
static HEAP_END: AtomicUsize = AtomicUsize::new(0);

#[global_allocator]
static ALLOCATOR: HugePageAllocator = HugePageAllocator;

/// Asks for huge pages from now on: for each large block, and for the main heap with the small ones.
pub(super) fn enable() {
    // Over pages of 16 or 64 KiB one has 32 or 512 MiB, and the limit would be passed by as much.
    let size = fs::read_to_string("/sys/kernel/mm/transparent_hugepage/hpage_pmd_size");
    if !size.is_ok_and(|size| size.trim().parse() == Ok(HUGE_PAGE)) {
        return;
    }
    // Clearing a huge page would be most of a small command's time, so the first blocks get none.
    HEAP_START.store((heap_end() + HUGE_PAGE).next_multiple_of(HUGE_PAGE), Relaxed);
}

/// The system's allocator, with advice to the kernel to back large blocks and the main heap with
/// huge pages.
struct HugePageAllocator;

// SAFETY: every block comes from `System` and goes back to it with the same layout, so this keeps the
// contract as `System` does. `advise_on` neither allocates nor unwinds.
unsafe impl GlobalAlloc for HugePageAllocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        advise_on(unsafe { System.alloc(layout) }, layout.size())
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        advise_on(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        let is_in_heap = || layout.size() < OWN_MAPPING || block.addr() < heap_end();
        if size < OWN_MAPPING.max(layout.size()) || HEAP_START.load(Relaxed) == 0 || !is_in_heap() {
            return advise_on(unsafe { System.realloc(block, layout, size) }, size);
        }
        // The block may leave the heap. `System` would copy it before the advice, into small pages.
        // SAFETY: the caller vouches for the new layout. The new block is no smaller, and is apart
        // from the old one, which is only freed once it has been copied.
        unsafe {
            let new = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
            if !new.is_null() {
                new.copy_from_nonoverlapping(block, layout.size());
                self.dealloc(block, layout);
            }
            new
        }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}

/// Returns a new `block`, after asking for huge pages for it and for what the heap has grown by.
#[inline]
fn advise_on(block: *mut u8, size: usize) -> *mut u8 {
    let start = HEAP_START.load(Relaxed);
    if size < LEAST_BLOCK || start == 0 || block.is_null() {
        return block;
    }
    if size >= HUGE_PAGE {
        // This reaches the end of the block's mapping. Advice on only a part would split that in
        // two, and `realloc` would then have to copy it.
        // SAFETY: the block is live, and came from `malloc`.
        let size = unsafe { libc::malloc_usable_size(block.cast()) };
        ask_for_huge_pages(block.addr(), block.addr() + size);
    }
    let end = heap_end();
    if end != HEAP_END.load(Relaxed) {
        HEAP_END.store(end, Relaxed);
        ask_for_huge_pages(start, end);
    }
    block
}

fn heap_end() -> usize {
    // SAFETY: with 0 it only reads a word. If another thread is moving the end, the advice that
    // follows is for a range that is out of date, which does no harm.
    unsafe { libc::sbrk(0) }.addr()
}

/// Advises on the pages that hold these addresses. A refusal only costs speed, and is ignored.
#[cold]
fn ask_for_huge_pages(start: usize, end: usize) {
    // SAFETY: `sysconf` takes no pointer. This advice changes neither the contents nor the rights of
    // any memory, and the kernel refuses it for addresses that are not mapped.
    unsafe {
        let first_page = start - start % libc::sysconf(libc::_SC_PAGESIZE) as usize;
        let length = end.saturating_sub(first_page);
        libc::madvise(std::ptr::without_provenance_mut(first_page), length, libc::MADV_HUGEPAGE);
    }
}
