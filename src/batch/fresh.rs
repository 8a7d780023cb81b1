//! Threads that work through theorems in stores of their own, and send the outcomes to the caller's
//! thread.

use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{PoisonError, RwLock, mpsc};
use std::thread;

use super::halt::watch;
use super::run::{BatchRun, Queue};
use super::{Halt, Job, JobError, Outcome};
use crate::read::{Input, Shared};
use crate::support::{Control, Limits, Stop};
use crate::term::{Calculus, Logic, Store};
use crate::theorem::{Loaded, Saver, Theorems};

/// What a worker thread sends to the caller's thread.
enum Message<T> {
    /// The index and the value of an [`Outcome`], and the rest of it.
    Done(usize, T, Packed),
    /// The thread has given up its store, so no later theorem from it rests on the earlier ones.
    StoreEnded,
}

/// The theorem of an [`Outcome`] outside its store, without the nodes that were sent with earlier
/// ones. With an `error`, it is the unfinished one.
struct Packed {
    theorem: Option<Theorems>,
    error: Option<JobError>,
}

/// The state that the worker threads of a batch share.
struct WorkerPool<'a, J> {
    run: &'a BatchRun<'a, J>,
    theorems: &'a Shared<'a>,
    logic: Logic,
    calculus: Calculus,
    queue: Queue<'a>,
    /// Whether the theorems may have a huge part in common.
    share_work: bool,
    /// Whether one thread can take the memory that another needs.
    compete: bool,
    /// A store that holds more bytes than this is given up after the theorem in hand.
    room: u64,
    /// How many more nodes of results the input's store has room for.
    spare_nodes: AtomicU64,
    /// Each store is held under this lock, which a second try takes for itself.
    memory: RwLock<()>,
    /// How many second tries wait for that lock.
    waiting: AtomicUsize,
}

impl<J> BatchRun<'_, J> {
    pub(super) fn in_fresh_stores<'s, T: Default + Send>(
        &self,
        input: &Input<'_, 's>,
        indices: &[usize],
        deliver: &mut impl FnMut(Outcome<'s, T>),
    ) where
        J: Job<T>,
    {
        let (home, budget) = (input.store(), self.budget);
        let theorems = match watch(home, &budget.into(), || input.share()) {
            Ok(theorems) => theorems,
            Err(halt) => {
                let stopped = |&index| Outcome::new(index, T::default(), None, Some(halt.into()));
                return indices.iter().map(stopped).for_each(deliver);
            }
        };
        let cores = || thread::available_parallelism().map_or(1, usize::from);
        let threads = self.batch.threads.unwrap_or_else(cores).clamp(1, indices.len());
        let pool = WorkerPool {
            run: self,
            theorems: &theorems,
            logic: home.logic(),
            calculus: home.calculus(),
            queue: Queue::new(indices),
            share_work: input.built().is_some(),
            compete: threads > 1 && budget.is_bounded(),
            room: budget.store_bytes(threads),
            spare_nodes: budget.nodes_to_keep(self.batch.writing).into(),
            memory: RwLock::new(()),
            waiting: 0.into(),
        };
        // What each thread's store has sent so far. Later theorems rest on that, so a stop fails them too.
        let mut received = Vec::from_iter((0..threads).map(|_| Ok(Loaded::default())));
        pool.share_out(threads, |thread, message| match message {
            Message::Done(index, value, Packed { theorem, error }) => {
                // The budget has set room aside for it, so only the store's own limits hold.
                let unpacked = watch(home, &Limits::default(), || {
                    let Some(theorem) = theorem else { return Ok(None) };
                    Ok(theorem
                        .append(home, received[thread].as_mut().map_err(|stop| *stop)?)?
                        .pop())
                });
                deliver(match unpacked {
                    Ok(theorem) => Outcome::new(index, value, theorem, error),
                    Err(halt) => {
                        received[thread] = Err(halt.stop);
                        Outcome::new(index, value, None, Some(halt.into()))
                    }
                });
            }
            Message::StoreEnded => received[thread] = Ok(Loaded::default()),
        });
    }
}

impl<J> WorkerPool<'_, J> {
    /// Works through the queue, and gives `receive` each message with the number of its thread.
    fn share_out<T: Default + Send>(
        &self,
        threads: usize,
        mut receive: impl FnMut(usize, Message<T>),
    ) where
        J: Job<T>,
    {
        thread::scope(|scope| {
            let (_guard, (sender, messages)) = (EndOnPanic(&self.run.end), mpsc::channel());
            for thread in (0..threads).filter(|_| threads > 1) {
                let sender = sender.clone();
                let work = move || {
                    let _guard = EndOnPanic(&self.run.end);
                    self.work(&mut |message| drop(sender.send((thread, message))));
                };
                if thread::Builder::new().spawn_scoped(scope, work).is_err() {
                    break;
                }
            }
            drop(sender);
            messages.into_iter().for_each(|(thread, message)| receive(thread, message));
        });
        // If no thread was wanted, or none was to be had, the queue is still full.
        self.work(&mut |message| receive(0, message));
    }

    fn work<T: Default>(&self, send: &mut dyn FnMut(Message<T>))
    where
        J: Job<T>,
    {
        while !self.queue.is_empty() && !self.run.end.is_cancelled() {
            let beside_others = self.memory.read().unwrap_or_else(PoisonError::into_inner);
            let to_retry = self.in_one_store(&self.queue, self.compete, send);
            drop(beside_others);
            let Some(index) = to_retry else { continue };
            // The memory may have gone to another theorem, so this one gets a try on its own.
            let _alone = self.compete.then(|| {
                self.waiting.fetch_add(1, Relaxed);
                let alone = self.memory.write().unwrap_or_else(PoisonError::into_inner);
                self.waiting.fetch_sub(1, Relaxed);
                alone
            });
            self.in_one_store(&Queue::new(&[index]), false, send);
        }
    }

    /// Works through theorems in one new store. Returns a theorem that ran out of memory and should
    /// get a second try, because it had `shared_memory` with others.
    fn in_one_store<T: Default>(
        &self,
        queue: &Queue<'_>,
        mut shared_memory: bool,
        send: &mut dyn FnMut(Message<T>),
    ) -> Option<usize>
    where
        J: Job<T>,
    {
        let last = Store::scope_in(self.logic, self.calculus, |store| {
            store.meter.inherit(self.run.inherited.clone());
            let mut saver = Saver::new(store, &[]).expect("nothing is saved yet");
            let (builder, mut room) = (self.theorems.builder(store), None);
            let mut last = self.run.fill(store, builder, None, queue, |mut outcome| {
                // Making a common part anew for each theorem would be quadratic.
                let common = || if self.share_work { store.bytes_held() } else { 0 };
                let room = *room.get_or_insert_with(|| self.room.max(common() * 3 / 2));
                if store.bytes_held() > room || self.waiting.load(Relaxed) > 0 {
                    return Some(outcome);
                }
                let packed = self.pack(store, &mut saver, &mut outcome);
                if outcome.is_out_of_memory() {
                    return Some(outcome);
                }
                shared_memory = true;
                send(Message::Done(outcome.index, outcome.value, packed));
                None
            })?;
            let will_retry = |last: &Outcome<'_, T>| last.is_out_of_memory() && shared_memory;
            let packed = (!will_retry(&last)).then(|| self.pack(store, &mut saver, &mut last));
            Some((last.index, packed.filter(|_| !will_retry(&last)), last.value))
        });
        // The last result may be huge, so it is unpacked only now that its store is freed.
        let mut to_retry = None;
        match last {
            Some((index, Some(packed), value)) => send(Message::Done(index, value, packed)),
            Some((index, None, _)) => to_retry = Some(index),
            None => {}
        }
        send(Message::StoreEnded);
        to_retry
    }

    /// Takes an outcome's theorem out of its store. If the input's store has no room for it, the
    /// outcome becomes a stop by the memory limit.
    fn pack<'s, T>(
        &self,
        store: &Store<'s>,
        saver: &mut Saver<'_, 's>,
        outcome: &mut Outcome<'s, T>,
    ) -> Packed {
        let result = outcome.result.as_mut().ok().and_then(Option::take);
        let mut pack = |theorem| {
            let packed = Theorems::continuing(saver, &[theorem])?;
            let take = |spare: u64| spare.checked_sub(packed.footprint());
            self.spare_nodes.try_update(Relaxed, Relaxed, take).map_err(|_| Stop::Memory)?;
            Ok(packed)
        };
        let theorem = result.or(outcome.unfinished.take()).and_then(|theorem| {
            let packed = watch(store, &self.run.budget.into(), || pack(theorem));
            let nodes = store.nodes_made();
            packed.map_err(|halt| outcome.result = Err(Halt { nodes, ..halt }.into())).ok()
        });
        Packed { theorem, error: outcome.result.as_ref().err().cloned() }
    }
}

/// A guard that cancels the other threads' work if this one panics, so that the panic reaches the
/// caller.
struct EndOnPanic<'a>(&'a Control);

impl Drop for EndOnPanic<'_> {
    fn drop(&mut self) {
        if thread::panicking() {
            self.0.cancel();
        }
    }
}
