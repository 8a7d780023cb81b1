//! Formulas, proofs and their rules, and the store that holds them.

mod copy;
mod cuts;
mod formula;
mod index;
mod numbers;
mod open;
mod open_numbers;
mod proof;
mod rewrite;
mod rule;
mod rules;
mod show;
mod store;
mod top_down;

pub use formula::{Formula, FormulaView};
pub use proof::{Proof, View};
pub use rule::Rule;
pub use rules::{RuleError, RuleErrorKind};
pub use store::{Calculus, Logic, Store};

pub(crate) use formula::{Connective, atom_names};
pub(crate) use index::{MOST_INDEX, OpenLeaves, places};
pub(crate) use open_numbers::OpenNumbers;
pub(crate) use proof::{Premises, each_premise};
pub(crate) use rewrite::{PremiseMask, Rewrite, Rewriter};
pub(crate) use show::{Notation, Precedence, WithIff, first_difference, push_formula};
