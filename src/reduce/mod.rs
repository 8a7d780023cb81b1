//! Reduction: graft, eliminators, contractions, STEP and NORMALIZE.
//!
//! A [`Reducer`] fixes the [`Reading`] of the graft and remembers what it has normalized.
//!
//! ```
//! use cutfree::reduce::{Reading, Reducer};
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
mod normalize;
mod put;
mod step;
mod waiting;

use std::fmt;

pub(crate) use constructive::RaaRemover;
pub use context::Eliminator;
pub use contraction::Contraction;
pub use graft::Reading;
pub(crate) use put::Grafter;
pub use step::{Position, Step};

use crate::support::Table;
use crate::term::{Calculus, Proof, Rewriter, Store};

/// The paper's reduction on the proofs of one store, under one reading of the graft. In the lambda
/// calculus the contractions are the same, but made without capture.
///
/// Every method can be stopped by the store's [`Limits`](crate::Limits).
pub struct Reducer<'a, 's> {
    store: &'a Store<'s>,
    reading: Reading,
    rewriter: Rewriter<'s>,
    grafter: Grafter<'s>,
    eliminating: Rewriter<'s, eliminator::EliminatorScope>,
    lowered: normalize::LowerMemo<'s>,
    /// What each proof with waiting grafts came to.
    settled: Table<Option<Proof<'s>>>,
    /// A graft in NORMALIZE that would rebuild more nodes than this is delayed instead.
    most_rebuilt_at_once: usize,
}

impl<'a, 's> Reducer<'a, 's> {
    /// A reducer that remembers nothing yet.
    pub fn new(store: &'a Store<'s>, reading: Reading) -> Self {
        let reading = if store.calculus() == Calculus::Paper { reading } else { Reading::Open };
        Reducer {
            store,
            reading,
            rewriter: Rewriter::default(),
            grafter: Grafter::default(),
            eliminating: Rewriter::default(),
            lowered: normalize::LowerMemo::default(),
            settled: Table::default(),
            most_rebuilt_at_once: 64,
        }
    }

    /// Which leaves this reducer's grafts replace.
    pub(crate) fn reading(&self) -> Reading {
        self.reading
    }
}

impl fmt::Debug for Reducer<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reducer").field("reading", &self.reading).finish_non_exhaustive()
    }
}
