//! What the machine has.

use sysinfo::{Process, ProcessRefreshKind, ProcessesToUpdate, System};

/// Half of the memory of the machine or container.
pub(crate) fn default_memory_limit() -> u64 {
    // An arena reserves up to twice what it fills, and each thread's heap reserves more.
    (memory().unwrap_or(u64::MAX) / 2).min(address_space() / 4)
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
