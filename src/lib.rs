//! Normalizes natural-deduction proofs in intuitionistic (NJ) and classical (NK) propositional
//! logic, by the algorithm of S. P. Suresh, *New Proofs of Weak Normalization for Propositional
//! Logic* (arXiv 2609.14314), on a hash-consed DAG.
//!
//! A proof can be a λ-term, whose formulas are inferred. This one is parsed:
//!
//! ```
//! use cutfree::{read, write::Format};
//!
//! let theorems = read::lam(r"theorem first = \x y. (\z. z) x")?;
//! let text = theorems.normalize()?.to_text(Format::Lam)?;
//! assert_eq!(text, "logic nj\n\ntheorem first : a -> b -> a = \\x _. x\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A generator builds the same term with a [`TermBuilder`](named::TermBuilder):
//!
//! ```
//! use cutfree::named::TermBuilder;
//! use cutfree::write::{self, Format};
//! use cutfree::{Calculus, Logic, Store};
//!
//! Store::scope_in(Logic::Nj, Calculus::Lambda, |store| {
//!     let b = TermBuilder::new(store);
//!     let (x, y, z) = (b.variable(), b.variable(), b.variable());
//!     b.theorem("first", b.abs(x, b.abs(y, b.app(b.abs(z, z), x))));
//!
//!     let normal = store.normalize(b.finish()?[0].proof())?;
//!     let text = write::proof_to_text(store, normal, Format::Lam)?;
//!     assert!(text.ends_with(" : a -> b -> a = \\x _. x\n"));
//!     Ok::<(), Box<dyn std::error::Error>>(())
//! })?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! In the paper's calculus an assumption is known by its formula, and the store itself has the rules:
//!
//! ```
//! use cutfree::{Logic, Store};
//!
//! Store::scope(Logic::Nj, |store| {
//!     let p = store.atom("p");
//!     let copy = store.abs(p, store.pair(store.ass(p), store.ass(p)));
//!     let detour = store.app(copy, store.ass(p))?;
//!
//!     let normal = store.normalize(detour)?;
//!     assert_eq!(normal.to_string(), "pair(ass[p], ass[p])");
//!     Ok::<(), Box<dyn std::error::Error>>(())
//! })?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! `Display` is for messages: it puts `…` for the deeper parts of a large proof or formula. To print
//! a proof whole, use [`write::proof_to_text`] or [`Theorems::to_text`] as above, or
//! [`write::theorems`] for a stream.
//!
//! A [`Store`] holds each [`Formula`] and [`Proof`] once, so handles are `Copy` and compare in one
//! instruction. Its constructors check their rules, so an ill-formed proof cannot exist. Nothing
//! recurses on the depth of a proof or unfolds it into a tree, and long work obeys [`Limits`].
//!
//! A store is for one [`Calculus`]: the paper's, which knows an assumption by its formula, or with
//! [`Store::scope_in`] the lambda calculus, which knows it by its discharger.
//!
//! # Where to start
//!
//! | to | use |
//! |---|---|
//! | build a proof | a [`TermBuilder`](named::TermBuilder), or in the paper's calculus the [`Store`]'s rules |
//! | read one | [`read::with_file`], or for a string [`read::lam`] and [`read::nd`] |
//! | normalize it | [`Store::normalize`]; a [`Reducer`](reduce::Reducer) has the paper's steps |
//! | find a short normal proof, without the blow-up | [`Store::shorten`] |
//! | measure it | [`Store::nodes`], [`Store::size`] and [`Store::rank`] |
//! | measure its run, under any [`Strategy`](reduce::Strategy) | [`Reducer::profile`], [`Reducer::peak`] and [`Reducer::normal_size`]; [`Growth`] for a family |
//! | write it | [`write::theorems`] |
//! | work through a whole input on all cores | a [`Batch`](batch::Batch), whose [`Worker`](batch::Worker) normalizes and shortens |
//! | keep proofs after their store has ended | [`Theorems`] |
//!
//! # The paper's notions
//!
//! | notion | here |
//! |---|---|
//! | size of a formula, subformulas, classical closure | [`Store::formula_size`], [`Store::subformulas`], [`Store::classical_closure`] |
//! | conclusion, assumptions, neutral | [`Proof::conclusion`], [`Store::assumptions`], [`Proof::is_neutral`] |
//! | size, subproofs and formulas of a proof | [`Store::size`], [`Store::subproofs`], [`Store::formulas`] |
//! | cut formula, degree, weight | [`Store::cut`] |
//! | max degree, cut-rank, normal | [`Store::max_degree`], [`Store::rank`], [`Proof::is_normal`] |
//! | graft, eliminators | [`Reducer::graft`], [`Reducer::eliminate`] |
//! | contractions | [`Contraction`](reduce::Contraction), [`Reducer::contract`] |
//! | the one-step relation, STEP, NORMALIZE | [`Reducer::successors`], [`Reducer::step`], [`Reducer::normalize`] |
//! | the subformula property | [`Store::subformula_violation`] |
//! | the translation of NJ into NK | [`Theorems::to_nk`] |
//!
//! [`Reducer::profile`]: reduce::Reducer::profile
//! [`Reducer::peak`]: reduce::Reducer::peak
//! [`Reducer::normal_size`]: reduce::Reducer::normal_size
//! [`Reducer::graft`]: reduce::Reducer::graft
//! [`Reducer::eliminate`]: reduce::Reducer::eliminate
//! [`Reducer::contract`]: reduce::Reducer::contract
//! [`Reducer::successors`]: reduce::Reducer::successors
//! [`Reducer::step`]: reduce::Reducer::step
//! [`Reducer::normalize`]: reduce::Reducer::normalize

#![forbid(unsafe_code)]

// So that the unit tests can share `tests/support`.
#[cfg(test)]
extern crate self as cutfree;

// So that the README's Rust is tested.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}

pub mod batch;
pub mod generate;
#[doc(hidden)]
pub mod internal;
mod lambda;
mod measure;
mod memory;
pub mod named;
pub mod read;
pub mod reduce;
pub mod short;
mod support;
mod term;
mod theorem;
pub mod write;

pub use measure::{Cut, Growth, Rank};
pub use support::{Control, Limits, Natural, ParseNaturalError, Stop};
pub use term::{
    Calculus, Formula, FormulaView, Logic, Proof, Rule, RuleError, RuleErrorKind, Store, View,
};
pub use theorem::{BuildError, Claim, ClaimError, Theorem, Theorems};
