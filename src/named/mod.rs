//! Terms with named variables: their patterns, inference, instances, and the way into a store.

mod assumptions;
mod atoms;
mod binders;
mod budget;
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
mod theorems;
mod typing;

pub(crate) use budget::Budget;
pub(crate) use decide::{Example, MatchError};
pub(crate) use infer::{Inference, Untyped};
pub(crate) use node::{ItemId, Label, Origin, PatternId, Role, TermId, VariableId};
pub(crate) use pattern::Row;
pub(crate) use program::Program;
pub(crate) use theorems::{AssumptionOrder, TheoremMaker};
