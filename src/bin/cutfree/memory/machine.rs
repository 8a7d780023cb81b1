//! The machine's memory, address space and cores, and the limits that follow from them.

use std::fs;
use std::num::NonZeroUsize;
use std::path::Path;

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
    let group = system.process(pid).and_then(Process::cgroup_limits).map(|it| it.total_memory);
    let membership = fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
    let totals = [group, cgroup_v2_bound(Path::new("/sys/fs/cgroup"), &membership)];
    totals.into_iter().flatten().chain([system.total_memory()]).filter(|&total| total > 0).min()
}

/// The least `memory.high` or `memory.max` of a cgroup and its ancestors. sysinfo reads only the
/// latter, and gives up at a group that lacks the file. `membership` is as in `/proc/self/cgroup`.
fn cgroup_v2_bound(root: &Path, membership: &str) -> Option<u64> {
    let own = Path::new(membership.lines().find_map(|line| line.strip_prefix("0::/"))?);
    let files = |group| ["memory.high", "memory.max"].map(|name| root.join(group).join(name));
    let bound = |file| fs::read_to_string(file).ok()?.trim().parse().ok();
    own.ancestors().flat_map(files).filter_map(bound).min()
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_least_bound_on_the_way_to_the_root_counts() {
        let root = tempfile::tempdir().unwrap();
        fs::create_dir_all(root.path().join("a/b/c")).unwrap();
        let bound_after = |file, text| {
            fs::write(root.path().join(file), text).unwrap();
            cgroup_v2_bound(root.path(), "4:cpu:/x\n0::/a/b/c\n")
        };
        assert_eq!(bound_after("a/b/memory.max", "max\n"), None);
        assert_eq!(bound_after("a/memory.max", "900\n"), Some(900));
        assert_eq!(bound_after("a/b/c/memory.high", "800\n"), Some(800));
        assert_eq!(bound_after("memory.high", "700\n"), Some(700));
        assert_eq!(bound_after("a/b/c/memory.max", "750\n"), Some(700));
    }
}
