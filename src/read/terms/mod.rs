//! The grammar of terms with named variables, which `.lam` and Coq's terms have in common.
//!
//! A reader describes its format as a [`Dialect`], and reads the items of a file with a [`Parser`],
//! which resolves names and calls the constructors of [`named`](crate::named). A [`TypedFile`] then
//! infers the formulas, and gives the errors and the theorems.

mod fault;
mod file;
mod lexer;
mod matches;
mod outline;
mod parser;
mod pattern;
mod scope;
mod signature;
mod spine;
mod stack;
mod term;
mod token;

pub(super) use fault::{Fault, token_span};
pub(super) use file::{FaultReport, TypedFile};
pub(super) use lexer::{Lexer, Lexicon, name_length};
pub(super) use outline::{ItemKind, Meaning, NameId, Outline};
pub(super) use parser::{Dialect, Parser};
pub(super) use signature::Signature;
pub(super) use stack::{NewName, Spine};
pub(super) use token::{Constant, Keyword, Token};
