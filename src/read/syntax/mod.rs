//! What the formats that people type have in common: their names and their formulas.

mod formula;
mod names;
mod spelling;

pub(super) use formula::{FormulaTokens, Infix, Operators, Sign, parse_formula};
pub(super) use names::{Name, Namespace};
pub(super) use spelling::{bad_quote, respelling, unquote};
