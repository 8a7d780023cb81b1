//! The memory limit and the threads that this machine allows, and the allocator's settings for them.

mod allocator;
mod machine;

use cutfree::internal::Budget;

use crate::args::SharedFlags;

/// The budget of memory and the number of threads for this run. It sets the allocator up for them,
/// and so must be called before a second thread is started.
pub(crate) fn set_up(flags: &SharedFlags) -> (Budget, usize) {
    let budget = Budget::new(machine::memory_limit(flags.max_memory), Some(allocator::release));
    let threads = machine::threads(flags.jobs, budget.most());
    allocator::configure(budget, threads, machine::spare_heaps(budget.most()));
    (budget, threads)
}
