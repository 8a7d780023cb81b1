//! Reduction: graft, eliminators, contractions, STEP and NORMALIZE, and the measures of a run.
//!
//! A [`Reducer`] fixes the [`Reading`] of the graft and the [`Strategy`], and remembers what it has
//! normalized.
//!
//! ```
//! use cutfree::reduce::{GroupBy, Reading, Reducer, Strategy};
//! use cutfree::{Logic, Store, generate::Family};
//!
//! Store::scope(Logic::Nj, |store| {
//!     let proof = Family::Doubling.build(store, 100)?;
//!     let mut reducer = Reducer::new(store, Reading::Open);
//!     assert!(reducer.normalize(proof)?.is_normal());
//!     assert_eq!(reducer.step_count(proof)?.abbreviated(), "1.26e30");
//!
//!     let first = reducer.step(proof)?.expect("the proof has a cut");
//!     assert_eq!(first.contraction.name(), "app-abs");
//!
//!     let mut innermost = Reducer::new(store, Reading::Open).with_strategy(Strategy::Innermost);
//!     let profile = innermost.profile(proof, GroupBy::Contraction);
//!     assert_eq!(profile.rows[0].steps, 100);
//!     assert_eq!(innermost.peak(proof)?.abbreviated(), "2.53e30");
//!     Ok::<(), cutfree::BuildError>(())
//! })?;
//! # Ok::<(), cutfree::BuildError>(())
//! ```

mod constructive;
mod context;
mod contraction;
mod eliminator;
mod graft;
mod jump;
mod log;
mod machine;
mod memo;
mod normalize;
mod order;
mod peak;
mod profile;
mod put;
mod step;
mod strategy;
mod summing;
mod waiting;

use std::fmt;

pub(crate) use constructive::RaaRemover;
pub use context::Eliminator;
pub use contraction::Contraction;
pub use graft::Reading;
pub use profile::{Ending, Group, GroupBy, Profile, ProfileRow};
pub(crate) use put::Grafter;
pub use step::{Position, Step};
pub use strategy::{Kind, Kinds, Strategy};

use crate::support::{Count, Table};
use crate::term::{Calculus, Proof, Rewriter, Store};

/// The paper's reduction on the proofs of one store, under one reading of the graft. In the lambda
/// calculus the contractions are the same, but made without capture.
///
/// Every method can be stopped by the store's [`Limits`](crate::Limits).
pub struct Reducer<'a, 's> {
    store: &'a Store<'s>,
    reading: Reading,
    strategy: Strategy,
    rewriter: Rewriter<'s>,
    grafter: Grafter<'s>,
    eliminating: Rewriter<'s, eliminator::EliminatorScope>,
    /// The results of runs, with their step counts.
    counted: normalize::Memos<'s, Count>,
    /// The same with logs of their steps, once a profile or a peak has been asked for.
    logged: Option<Box<log::Logged<'s>>>,
    /// The memo of [`has_step`](Self::has_step).
    steps_in: Table<Option<bool>>,
    counter: waiting::Counter<'s>,
    /// The proof of the last call of `normalize`, if its normal form was too high to be built.
    too_high: Option<Proof<'s>>,
    /// What each proof with waiting grafts came to.
    settled: Table<Option<Proof<'s>>>,
    /// A graft in NORMALIZE that would rebuild more nodes than this is delayed instead.
    most_rebuilt_at_once: usize,
}

impl<'a, 's> Reducer<'a, 's> {
    /// A reducer for the paper's strategy, which remembers nothing yet.
    pub fn new(store: &'a Store<'s>, reading: Reading) -> Self {
        let reading = if store.calculus() == Calculus::Paper { reading } else { Reading::Open };
        Reducer {
            store,
            reading,
            strategy: Strategy::Paper,
            rewriter: Rewriter::default(),
            grafter: Grafter::default(),
            eliminating: Rewriter::default(),
            counted: normalize::Memos::default(),
            logged: None,
            steps_in: Table::default(),
            counter: waiting::Counter::default(),
            too_high: None,
            settled: Table::default(),
            most_rebuilt_at_once: 64,
        }
    }

    /// A new reducer like this one, but whose steps, runs and measures follow `strategy`.
    #[must_use]
    pub fn with_strategy(self, strategy: Strategy) -> Self {
        let mut reducer = Reducer { strategy, ..Reducer::new(self.store, self.reading) };
        if strategy == Strategy::Outermost {
            // It would need each graft at once, and a waiting one could hide that a call is met again.
            reducer.most_rebuilt_at_once = usize::MAX;
        }
        reducer
    }

    /// The strategy that this reducer follows.
    pub fn strategy(&self) -> Strategy {
        self.strategy
    }

    /// Which leaves this reducer's grafts replace.
    pub(crate) fn reading(&self) -> Reading {
        self.reading
    }
}

impl fmt::Debug for Reducer<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = f.debug_struct("Reducer");
        out.field("reading", &self.reading)
            .field("strategy", &self.strategy)
            .finish_non_exhaustive()
    }
}
