//! Works through the theorems of an input on several threads.
//!
//! An arena frees nothing, so each thread takes fresh stores as it goes. Theorems that follow one
//! another in a store share their work.

use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

use cutfree::read::{Format, Input};
use cutfree::reduce::{Reading, Reducer};
use cutfree::{Limits, Stop, Store, Theorem, Theorems};

use crate::progress::Progress;
use crate::report::counted;
use crate::session::Session;

/// A store with more nodes than this is given up after the theorem in hand.
const ROOMY: u64 = 1 << 20;

/// About the bytes that writing takes for each node of a result.
const TO_WRITE: u64 = 88;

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

/// How far the work on a theorem had got when it was stopped.
#[derive(Clone, Copy)]
pub(crate) struct Halt {
    pub(crate) stop: Stop,
    nodes: u64,
    time: Duration,
}

impl Halt {
    /// Runs `work` under `limits`.
    pub(crate) fn watch<R>(
        store: &Store<'_>,
        limits: &Limits,
        work: impl FnOnce() -> Result<R, Stop>,
    ) -> Result<R, Halt> {
        let (nodes, start) = (store.nodes_made(), Instant::now());
        store.set_limits(limits.clone());
        work().map_err(|stop| Halt {
            stop,
            nodes: store.nodes_made() - nodes,
            time: start.elapsed(),
        })
    }

    pub(crate) fn report(self, session: &Session, name: &str) {
        let (why, nodes) = (session.describe(self.stop), counted(self.nodes, "node"));
        let message = format!(
            "theorem `{name}`: {why} after making {nodes} in {:.2} s",
            self.time.as_secs_f64()
        );
        session.error(self.stop.into(), &message);
    }
}

pub(crate) struct Outcome<T> {
    /// The theorem's place in the input.
    pub(crate) index: usize,
    pub(crate) value: T,
    pub(crate) halt: Option<Halt>,
}

pub(crate) struct Results<T> {
    /// In the order of the input.
    pub(crate) outcomes: Vec<Outcome<T>>,
    /// The theorems that were kept, with their places.
    pub(crate) kept: Vec<(Vec<usize>, Theorems)>,
}

impl<T> Results<T> {
    /// Says which theorems were stopped. Those that an interrupt kept from starting get one line.
    pub(crate) fn report(&self, session: &Session, names: &[&str]) {
        let mut waiting = 0;
        for outcome in &self.outcomes {
            match outcome.halt {
                Some(Halt { stop: Stop::Interrupt, nodes: 0, .. }) => waiting += 1,
                Some(halt) => halt.report(session, names[outcome.index]),
                None => {}
            }
        }
        if waiting > 0 {
            let message = format!("interrupted with {} not begun", counted(waiting, "theorem"));
            session.error(Stop::Interrupt.into(), &message);
        }
    }
}

pub(crate) struct Batch<'a> {
    input: &'a Input,
    limits: Limits,
    reading: Reading,
    jobs: usize,
    max_memory: u64,
    /// The nodes of all that has been kept.
    kept_nodes: AtomicU64,
}

/// The theorems still to be done, which each thread takes from.
struct Queue<'a> {
    indices: &'a [usize],
    next: AtomicUsize,
}

impl Queue<'_> {
    fn take(&self) -> Option<usize> {
        self.indices.get(self.next.fetch_add(1, Relaxed)).copied()
    }
}

impl<'a> Batch<'a> {
    pub(crate) fn new(session: &Session, input: &'a Input) -> Self {
        let cores = || std::thread::available_parallelism().ok();
        let jobs = session.flags.jobs.or_else(cores).map_or(1, usize::from);
        let (limits, reading, max_memory) =
            (session.limits(), session.flags.graft, session.max_memory);
        Batch { input, limits, reading, jobs, max_memory, kept_nodes: 0.into() }
    }

    pub(crate) fn with_limits(self, limits: Limits) -> Self {
        Batch { limits, ..self }
    }

    /// Does `task` for every theorem, and reports those that were stopped.
    pub(crate) fn all<T: Default + Send>(
        &self,
        session: &Session,
        doing: &'static str,
        task: impl Task<T>,
    ) -> Results<T> {
        let names = self.input.names();
        let results = self.some(session, doing, &Vec::from_iter(0..names.len()), task);
        results.report(session, &names);
        results
    }

    pub(crate) fn some<T: Default + Send>(
        &self,
        session: &Session,
        doing: &'static str,
        indices: &[usize],
        task: impl Task<T>,
    ) -> Results<T> {
        session.begin_work();
        let progress = Progress::show(doing, Some(indices.len() as u64), &session.control);
        let results = Mutex::new(Results { outcomes: Vec::new(), kept: Vec::new() });
        let queue = Queue { indices, next: 0.into() };
        let work = || while self.fill_store(&queue, &task, &progress, &results) {};
        let threads = self.jobs.min(indices.len());
        match (threads > 1).then(|| rayon::ThreadPoolBuilder::new().num_threads(threads).build()) {
            Some(Ok(pool)) => drop(pool.broadcast(|_| work())),
            // Also when the system has no threads to give.
            _ => work(),
        }
        // The memory may have gone to another theorem, so each gets a try on its own.
        let is_starved = |outcome: &mut Outcome<T>| {
            indices.len() > 1 && outcome.halt.is_some_and(|halt| halt.stop == Stop::Memory)
        };
        let mut starved =
            Vec::from_iter(lock(&results).outcomes.extract_if(.., is_starved).map(|o| o.index));
        starved.sort_unstable();
        for indices in starved.chunks(1) {
            self.fill_store(&Queue { indices, next: 0.into() }, &task, &progress, &results);
        }
        let mut results = results.into_inner().expect("no thread panicked");
        results.outcomes.sort_unstable_by_key(|outcome| outcome.index);
        results
    }

    /// Works in one store until it is full. Returns whether theorems may be left.
    fn fill_store<T: Default>(
        &self,
        queue: &Queue<'_>,
        task: &impl Task<T>,
        progress: &Progress,
        results: &Mutex<Results<T>>,
    ) -> bool {
        Store::scope(self.input.logic(), |store| {
            let (mut builder, mut reducer) =
                (self.input.builder(store), Reducer::new(store, self.reading));
            let (mut outcomes, mut kept, mut room) = (Vec::new(), Vec::new(), None);
            let is_full = loop {
                let Some(index) = queue.take() else { break false };
                let mut value = T::default();
                let result = Halt::watch(store, &self.limits, || {
                    task(store, &mut reducer, builder.theorem(index)?, &mut value)
                });
                let halt = result.as_ref().err().copied();
                kept.extend(result.ok().flatten().map(|theorem| (outcomes.len(), theorem)));
                outcomes.push(Outcome { index, value, halt });
                let is_starved = halt.is_some_and(|halt| halt.stop == Stop::Memory);
                if !is_starved || queue.indices.len() == 1 {
                    progress.advance();
                }
                if is_starved || store.nodes_made() > *room.get_or_insert_with(|| self.room(store))
                {
                    break true;
                }
            };
            drop((builder, reducer));
            let kept = self.keep(store, kept, &mut outcomes);
            let mut results = lock(results);
            results.kept.extend(kept);
            results.outcomes.append(&mut outcomes);
            is_full
        })
    }

    /// How many nodes a store may come to, after its first theorem. The theorems of a `.nd` file can
    /// share a huge part, and making that anew for each would be quadratic.
    fn room(&self, store: &Store<'_>) -> u64 {
        let shared = if self.input.format() == Format::Nd { store.nodes_made() } else { 0 };
        ROOMY.max(shared + shared / 2)
    }

    /// Copies results out of their store, unless there would be no memory to write them with.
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
        // What is finished outlasts a timeout or an interrupt.
        let copied = Halt::watch(store, &Limits::default().memory(self.max_memory), || {
            let copy = Theorems::new(store, &theorems)?;
            let add =
                |nodes: u64| Some(nodes + copy.nodes()).filter(|n| n * TO_WRITE <= self.max_memory);
            self.kept_nodes
                .fetch_update(Relaxed, Relaxed, add)
                .map(|_| copy)
                .map_err(|_| Stop::Memory)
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

fn lock<T>(shared: &Mutex<T>) -> std::sync::MutexGuard<'_, T> {
    shared.lock().expect("no thread panicked")
}
