//! One job for each theorem of an input, on any number of threads and under limits.
//!
//! ```
//! use cutfree::batch::Batch;
//! use cutfree::read::{self, Options};
//!
//! let text = "theorem a = fst(pair(ass[p], ass[q]))  theorem b = app(abs[p](ass[q]), ass[p])";
//! let mut normal = Vec::new();
//! read::with_stream("two.nd", text.as_bytes(), &Options::default(), |input| {
//!     Batch::default().run(
//!         input,
//!         |worker, theorem, (): &mut ()| worker.normalize(theorem.proof()).map(Some),
//!         |outcome| {
//!             if let Some(theorem) = outcome.result? {
//!                 normal.push(theorem.proof().to_string());
//!             }
//!             Ok::<(), cutfree::batch::JobError>(())
//!         },
//!     )
//! })??;
//! assert_eq!(normal, ["ass[p]", "ass[q]"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! An arena frees nothing. So proofs that were read into a store are worked on there only until
//! their garbage would cost more than a copy of them. The rest go to threads, which take fresh
//! stores as they fill them. What the jobs return is brought back to the input's store, and does
//! not depend on the threads.

mod fresh;
pub(crate) mod halt;
mod normalize;
mod run;
mod worker;

pub use halt::{Halt, JobError};
pub use worker::{Job, Worker};

use rustc_hash::FxHashMap;

use crate::memory::estimates::Writing;
use crate::read::Input;
use crate::reduce::{Reading, Strategy};
use crate::short::Method;
use crate::support::{Limits, Stop};
use crate::theorem::Theorem;

/// How to work through an input. The default takes every theorem, on all cores and with no limits.
#[derive(Clone, Debug, Default)]
pub struct Batch {
    limits: Limits,
    threads: Option<usize>,
    reading: Reading,
    strategy: Strategy,
    method: Method,
    /// The places of the theorems to take, in rising order, if not all are.
    pub(crate) only: Option<Vec<usize>>,
    /// How the results will be written. One that leaves no room for that counts as stopped.
    pub(crate) writing: Option<Writing>,
}

/// What came of the job for one theorem.
#[derive(Debug)]
#[non_exhaustive]
pub struct Outcome<'s, T> {
    /// The theorem's place among the input's [`names`](Input::names).
    pub index: usize,
    /// What the job filled in, as far as it got.
    pub value: T,
    /// The theorem with the proof that the job returned, if any, in the input's store. Or else why
    /// there is none.
    pub result: Result<Option<Theorem<'s>>, JobError>,
    /// If the job was stopped while it [shortened](Worker::shorten) the theorem's proof: the theorem
    /// with the best normal proof so far, which [says](Theorem::stopped) that it was stopped.
    pub unfinished: Option<Theorem<'s>>,
}

impl<'s, T> Outcome<'s, T> {
    /// An outcome whose `theorem` is its result, or with an `error` is unfinished.
    fn new(index: usize, value: T, theorem: Option<Theorem<'s>>, error: Option<JobError>) -> Self {
        match error {
            Some(error) => Outcome { index, value, result: Err(error), unfinished: theorem },
            None => Outcome { index, value, result: Ok(theorem), unfinished: None },
        }
    }

    /// What stopped the job, if a limit did.
    pub fn halt(&self) -> Option<Halt> {
        if let Err(JobError::Stopped(halt)) = self.result { Some(halt) } else { None }
    }

    fn is_out_of_memory(&self) -> bool {
        self.halt().is_some_and(|halt| halt.stop == Stop::Memory)
    }
}

impl Batch {
    /// Bounds the work on each theorem. The limits of the input's store hold too, in each store
    /// that the batch works in.
    ///
    /// A theorem that runs out of memory beside others gets a second try on its own.
    #[must_use]
    pub fn limits(self, limits: Limits) -> Self {
        Batch { limits, ..self }
    }

    /// Takes at most this many threads. With one, or if the system has none to give, all work is
    /// done on the caller's.
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        Batch { threads: Some(threads), ..self }
    }

    /// The reading of the graft for each [`Worker`], in the paper's calculus.
    #[must_use]
    pub fn reading(self, reading: Reading) -> Self {
        Batch { reading, ..self }
    }

    /// The order in which each [`Worker`] contracts cuts.
    #[must_use]
    pub fn strategy(self, strategy: Strategy) -> Self {
        Batch { strategy, ..self }
    }

    /// How each [`Worker`] shortens.
    #[must_use]
    pub fn method(self, method: Method) -> Self {
        Batch { method, ..self }
    }

    /// Does `job` for each theorem, and hands the outcomes to `receive` in the input's order, each
    /// as soon as it and those before it are done. `receive` runs on the caller's thread, and its
    /// first error ends the batch.
    pub fn run<'s, T: Default + Send, E>(
        &self,
        input: &Input<'_, 's>,
        job: impl Job<T>,
        mut receive: impl FnMut(Outcome<'s, T>) -> Result<(), E>,
    ) -> Result<(), E> {
        let indices = self.only.clone().unwrap_or_else(|| (0..input.names().len()).collect());
        let run = run::BatchRun::new(self, &job, input.store());
        // Outcomes come in any order, and one that is early waits for those before it.
        let (mut due, mut early, mut received) =
            (indices.iter().peekable(), FxHashMap::default(), Ok(()));
        let mut deliver = |outcome: Outcome<'s, T>| {
            early.insert(outcome.index, outcome);
            while !run.end.is_cancelled()
                && let Some(index) = due.next_if(|&index| early.contains_key(index))
            {
                received = receive(early.remove(index).expect("it was just seen"));
                if received.is_err() {
                    run.end.cancel();
                }
            }
        };
        let rest = if input.built().is_some() {
            run.in_place(input, &indices, &mut deliver)
        } else {
            &indices
        };
        if !rest.is_empty() && !run.end.is_cancelled() {
            run.in_fresh_stores(input, rest, &mut deliver);
        }
        assert!(due.len() == 0 || received.is_err(), "every theorem has an outcome");
        received
    }
}
