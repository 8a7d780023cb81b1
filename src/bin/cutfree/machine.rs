//! The machine's memory, address space and cores, and the limits that follow from them.

use std::num::NonZeroUsize;

use sysinfo::{Process, ProcessRefreshKind, ProcessesToUpdate, System};

/// The address space that a thread reserves for its heap and stack. glibc maps 128 MiB to find
/// an aligned 64.
const PER_THREAD: u64 = 130 << 20;

/// The limit on resident memory: as `asked`, or half of the machine's or container's.
///
/// Running out of address space aborts the process, so the limit has to come first. Arenas and
/// vectors reserve up to twice what they fill.
pub(crate) fn memory_limit(asked: Option<u64>) -> u64 {
    match asked {
        Some(asked) => asked.min(address_space() / 5 * 2),
        None => (memory().unwrap_or(u64::MAX) / 2).min(address_space() / 4),
    }
}

/// How many threads can have a heap in the address space that `memory_limit` leaves, if that is
/// bounded.
pub(crate) fn spare_heaps(memory_limit: u64) -> Option<usize> {
    let space = Some(address_space()).filter(|&space| space < u64::MAX / 2)?;
    ((space - memory_limit * 2) / PER_THREAD).try_into().ok()
}

/// As many threads as `asked`, or as there are cores, if they fit. One heap is left for those that
/// see to signals, progress and rows.
pub(crate) fn threads(asked: Option<NonZeroUsize>, memory_limit: u64) -> usize {
    let wanted = asked.or_else(|| std::thread::available_parallelism().ok()).map_or(1, usize::from);
    spare_heaps(memory_limit).map_or(wanted, |heaps| wanted.min(heaps.saturating_sub(1)))
}

fn memory() -> Option<u64> {
    let (mut system, pid) = (System::new().ok()?, sysinfo::get_current_pid().ok()?);
    let only_this = ProcessesToUpdate::Some(&[pid]);
    system.refresh_memory();
    system.refresh_processes_specifics(only_this, false, ProcessRefreshKind::nothing());
    let groups = [system.process(pid).and_then(Process::cgroup_limits), system.cgroup_limits()];
    let totals = groups.into_iter().flatten().map(|group| group.total_memory);
    totals.chain([system.total_memory()]).filter(|&total| total > 0).min()
}

/// What `ulimit -v` and `ulimit -d` allow.
#[cfg(unix)]
fn address_space() -> u64 {
    let limits = [rlimit::Resource::AS, rlimit::Resource::DATA].map(|kind| kind.get_soft().ok());
    limits.into_iter().flatten().min().unwrap_or(u64::MAX)
}

#[cfg(not(unix))]
fn address_space() -> u64 {
    u64::MAX
}

/// The resident memory of this process, in bytes.
pub(crate) fn resident() -> u64 {
    memory_stats::memory_stats().map_or(0, |stats| stats.physical_mem as u64)
}
