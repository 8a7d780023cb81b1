//! The grammar of terms that `.lam` and Coq have in common.

pub(super) mod fault;
pub(super) mod lexer;
pub(super) mod matches;
pub(super) mod outline;
pub(super) mod parser;
pub(super) mod pattern;
pub(super) mod scope;
pub(super) mod spine;
pub(super) mod term;
