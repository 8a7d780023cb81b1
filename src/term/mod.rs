//! Formulas, proofs, the store that holds them, and what can be measured on them.

mod cut;
mod degree;
mod formula;
mod intern;
mod limits;
mod measure;
mod name;
mod natural;
mod open;
mod owned;
mod proof;
mod rows;
mod rules;
mod sets;
mod show;
mod store;
mod subformula;
mod table;
mod tally;
mod theorem;
mod walk;

pub use cut::{Cut, Rank};
pub use formula::{Formula, FormulaView};
pub use limits::{Control, Limits, Stop};
pub use name::visible;
pub use natural::{Natural, ParseNaturalError};
pub use owned::Theorems;
pub use proof::{Proof, Rule, View};
pub use rules::RuleError;
pub use store::{Logic, Store};
pub use theorem::{Claim, ClaimError, Theorem};

pub(crate) use degree::Degree;
pub(crate) use formula::Connective;
pub(crate) use limits::Meter;
pub(crate) use name::{KEYWORDS, is_name_char, name_hash, nfc, push_name};
pub(crate) use proof::Premises;
pub(crate) use rows::{Loader, Rows, Saver};
pub(crate) use sets::{Leaf, Set};
pub(crate) use show::{Notation, push_formula};
pub(crate) use table::{Keyed, Table};
pub(crate) use tally::Count;
pub(crate) use walk::{Dag, Walk};
