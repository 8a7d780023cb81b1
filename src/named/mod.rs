//! Terms with named variables, as a program would generate them, and their way into a store.
//!
//! A [`TermBuilder`] makes the terms of `.lam` without the text. Variables are handles, so nobody
//! counts binders, and formulas are inferred wherever they are not stated.
//!
//! ```
//! use cutfree::named::TermBuilder;
//! use cutfree::{Calculus, Logic, Store};
//!
//! Store::scope_in(Logic::Nj, Calculus::Lambda, |store| {
//!     let b = TermBuilder::new(store);
//!     let h = b.assume("h", store.or(store.atom("p"), store.atom("q")));
//!
//!     // def swap c = match c with inl x => inr x | inr y => inl y end
//!     let (c, x, y) = (b.variable(), b.variable(), b.variable());
//!     let swap = b.define(b.abs(c, b.case(c, (x, b.right(x)), (y, b.left(y)))));
//!
//!     // Each citation is an instance of its own, and `once` is one term in two places.
//!     let once = b.app(b.cite(swap), h);
//!     b.theorem("both", b.pair(once, b.app(b.cite(swap), once)));
//!
//!     let theorems = b.finish()?;
//!     assert_eq!(theorems[0].judgement(store)?.to_string(), "p | q |- (q | p) & (p | q)");
//!     Ok::<(), Box<dyn std::error::Error>>(())
//! })?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Three ways to use a proof twice
//!
//! | way | its formula | in the proof |
//! |---|---|---|
//! | the same [`Term`] again | one for all its uses in a theorem | the same subproof, with no cut. It may have free variables |
//! | [`let_in`](TermBuilder::let_in) | one | a cut |
//! | [`define`](TermBuilder::define) and [`cite`](TermBuilder::cite) | a new instance each time | that instance, with no cut |
//!
//! Time and memory follow the DAG of the proof, and nothing recurses on its depth. An open term is one
//! subproof for each list of [indices](crate::Proof::index) that its variables and assumptions get.
//! So a binder of one of their formulas makes a copy of it, even if the binder is not used, and such
//! copies can multiply. A `let_in` outside those binders makes none.
//!
//! Each theorem and definition is inferred on its own, from all the terms below it. So what many of
//! them have in common should be a definition that they cite.
//!
//! # Errors
//!
//! An [`Error`] has the caller's own [`Term`], and the place in the source code where that was made.
//!
//! ```
//! use cutfree::named::{ErrorKind, TermBuilder};
//! use cutfree::{Calculus, Logic, Store};
//!
//! Store::scope_in(Logic::Nj, Calculus::Lambda, |store| {
//!     let b = TermBuilder::new(store);
//!     let x = b.variable();
//!     let wrong = b.pair(b.abs(x, x), x);
//!     b.theorem("t", wrong);
//!
//!     let error = b.finish().unwrap_err();
//!     assert_eq!((error.kind(), error.term()), (ErrorKind::OutOfScope(x), Some(wrong)));
//! });
//! ```

mod assumptions;
mod atoms;
mod binders;
mod budget;
mod builder;
mod clash;
mod decide;
mod fixed;
mod infer;
mod instances;
mod lower;
mod node;
mod order;
mod pattern;
mod program;
mod rules;
mod sharing;
mod shifts;
mod theorems;
mod typing;

pub use builder::{Definition, Error, ErrorKind, Term, TermBuilder, Variable};

pub(crate) use budget::ReadBudget;
pub(crate) use clash::Clash;
pub(crate) use decide::{CompiledMatch, MatchError};
pub(crate) use node::{ItemId, Label, Origin, PatternId, Role, TermId, VariableId};
pub(crate) use pattern::MatchRow;
pub(crate) use program::Program;
pub(crate) use theorems::{AssumptionOrder, TheoremMaker};
pub(crate) use typing::{Inference, InferenceError};
