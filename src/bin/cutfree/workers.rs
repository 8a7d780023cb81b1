//! Threads that work through theorems in stores of their own.
//!
//! An arena frees nothing, so each thread takes fresh stores as it goes. Theorems that follow one
//! another in a store share their work.

use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};

use cutfree::read::Shared;
use cutfree::reduce::{Reading, Reducer};
use cutfree::{Limits, Stop, Store, Theorem, Theorems};

use crate::allocator;
use crate::halt::Halt;
use crate::progress::Progress;

/// A store with more nodes than this is given up after the theorem in hand.
pub(crate) const ROOMY: u64 = 1 << 20;

/// The work on one theorem. It fills in a `T` as it goes, so that a stop keeps what was reached,
/// and may return a theorem to be kept.
pub(crate) trait Task<T>:
    Sync + for<'s> Fn(&Store<'s>, &mut Reducer<'_, 's>, Theorem<'s>, &mut T) -> Kept<'s>
{
}

impl<T, F> Task<T> for F where
    F: Sync + for<'s> Fn(&Store<'s>, &mut Reducer<'_, 's>, Theorem<'s>, &mut T) -> Kept<'s>
{
}

pub(crate) type Kept<'s> = Result<Option<Theorem<'s>>, Stop>;

pub(crate) struct Outcome<T> {
    /// The theorem's place in the input.
    pub(crate) index: usize,
    pub(crate) value: T,
    pub(crate) halt: Option<Halt>,
}

impl<T> Outcome<T> {
    pub(crate) fn is_starved(&self) -> bool {
        self.halt.is_some_and(|halt| halt.stop == Stop::Memory)
    }
}

#[derive(Default)]
pub(crate) struct Results<T> {
    pub(crate) outcomes: Vec<Outcome<T>>,
    /// The theorems that were kept, with their places.
    pub(crate) kept: Vec<(Vec<usize>, Theorems)>,
}

pub(crate) struct Workers<'a> {
    pub(crate) theorems: &'a Shared<'a>,
    /// Whether the theorems may have a huge part in common.
    pub(crate) share_work: bool,
    pub(crate) reading: Reading,
    pub(crate) limits: &'a Limits,
    pub(crate) memory_limit: Limits,
    /// How many more nodes may be kept.
    pub(crate) spare_nodes: AtomicU64,
    pub(crate) progress: &'a Progress,
}

/// The theorems still to be done, which each thread takes from.
struct Queue<'a> {
    indices: &'a [usize],
    next: AtomicUsize,
}

impl Workers<'_> {
    pub(crate) fn run<T: Default + Send>(
        self,
        jobs: usize,
        indices: &[usize],
        task: &impl Task<T>,
    ) -> Results<T> {
        const CALM: &str = "no thread panicked";
        let (all, queue) = (Mutex::new(Results::default()), Queue { indices, next: 0.into() });
        let work_through = |queue: &Queue<'_>| {
            while queue.next.load(Relaxed) < queue.indices.len() {
                let mut results = self.fill_store(queue, task);
                if results.outcomes.iter().any(Outcome::is_starved) {
                    allocator::release();
                }
                let mut all = all.lock().expect(CALM);
                all.outcomes.append(&mut results.outcomes);
                all.kept.append(&mut results.kept);
            }
        };
        let threads = jobs.min(indices.len());
        match (threads > 1).then(|| rayon::ThreadPoolBuilder::new().num_threads(threads).build()) {
            Some(Ok(pool)) => drop(pool.broadcast(|_| work_through(&queue))),
            // Also when the system has no threads to give.
            _ => work_through(&queue),
        }
        if indices.len() > 1 {
            // The memory may have gone to another theorem, so each gets a try on its own.
            let mut all = all.lock().expect(CALM);
            let starved = all.outcomes.extract_if(.., |outcome| outcome.is_starved());
            let mut starved = Vec::from_iter(starved.map(|outcome| outcome.index));
            drop(all);
            starved.sort_unstable();
            allocator::release();
            starved.chunks(1).for_each(|indices| work_through(&Queue { indices, next: 0.into() }));
        }
        let mut all = all.into_inner().expect(CALM);
        all.outcomes.sort_unstable_by_key(|outcome| outcome.index);
        all
    }

    /// Works in one store until it is full.
    fn fill_store<T: Default>(&self, queue: &Queue<'_>, task: &impl Task<T>) -> Results<T> {
        Store::scope(self.theorems.logic(), |store| {
            let (mut builder, mut reducer) =
                (self.theorems.builder(store), Reducer::new(store, self.reading));
            let (mut outcomes, mut kept, mut room) = (Vec::new(), Vec::new(), None);
            while let Some(&index) = queue.indices.get(queue.next.fetch_add(1, Relaxed)) {
                let mut value = T::default();
                let result = Halt::watch(store, self.limits, || {
                    task(store, &mut reducer, builder.theorem(index)?, &mut value)
                });
                let halt =
                    result.map(|theorem| kept.extend(theorem.map(|it| (outcomes.len(), it)))).err();
                let outcome = Outcome { index, value, halt };
                let is_starved = outcome.is_starved();
                outcomes.push(outcome);
                if !is_starved || queue.indices.len() == 1 {
                    self.progress.advance();
                }
                if is_starved || store.nodes_made() > *room.get_or_insert_with(|| self.room(store))
                {
                    break;
                }
            }
            drop((builder, reducer));
            let kept = self.keep(store, kept, &mut outcomes);
            Results { outcomes, kept: Vec::from_iter(kept) }
        })
    }

    /// How many nodes a store may come to, after its first theorem. Making a common part anew for
    /// each theorem would be quadratic.
    fn room(&self, store: &Store<'_>) -> u64 {
        let common = if self.share_work { store.nodes_made() } else { 0 };
        ROOMY.max(common + common / 2)
    }

    /// Copies results out of their store, unless they are too many.
    fn keep<'s, T>(
        &self,
        store: &Store<'s>,
        kept: Vec<(usize, Theorem<'s>)>,
        outcomes: &mut [Outcome<T>],
    ) -> Option<(Vec<usize>, Theorems)> {
        let (places, theorems): (Vec<_>, Vec<_>) = kept.into_iter().unzip();
        if theorems.is_empty() {
            return None;
        }
        let copied = Halt::watch(store, &self.memory_limit, || {
            let copy = Theorems::new(store, &theorems)?;
            let taken = self
                .spare_nodes
                .fetch_update(Relaxed, Relaxed, |spare| spare.checked_sub(copy.footprint()));
            taken.map(|_| copy).map_err(|_| Stop::Memory)
        });
        match copied {
            Ok(copy) => Some((places.iter().map(|&at| outcomes[at].index).collect(), copy)),
            Err(halt) => {
                let halt = Halt { nodes: store.nodes_made(), ..halt };
                places.iter().for_each(|&at| outcomes[at].halt = Some(halt));
                None
            }
        }
    }
}
