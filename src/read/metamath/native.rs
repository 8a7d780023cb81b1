//! The connectives that a database may take as primitive, and the truth functions that they are among.

use crate::read::hilbert::SchemeSymbol;
use crate::term::{Formula, Store};

/// The *native* connectives and constants, which need no definition, each with its usual spelling.
const NATIVE: [(SchemeSymbol, &str); 7] = [
    (SchemeSymbol::False, "F."),
    (SchemeSymbol::True, "T."),
    (SchemeSymbol::Not, "-."),
    (SchemeSymbol::Implies, "->"),
    (SchemeSymbol::And, "/\\"),
    (SchemeSymbol::Or, "\\/"),
    (SchemeSymbol::Iff, "<->"),
];

/// The native connective that has this usual spelling and this arity.
pub(super) fn native_spelled(name: &str, arity: usize) -> Option<SchemeSymbol> {
    NATIVE.iter().find(|row| row.1 == name && row.0.arity() == arity).map(|row| row.0)
}

/// The usual spelling of a native connective in Metamath.
pub(super) fn spelling(native: SchemeSymbol) -> &'static str {
    NATIVE.iter().find(|row| row.0 == native).expect("the connective is native").1
}

/// A truth function of up to two arguments.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct TruthFunction {
    arity: usize,
    /// Bit `r` is its value in row `r`, where argument `i` is true if bit `i` of `r` is set.
    table: u8,
}

impl TruthFunction {
    pub(super) fn all(arity: usize) -> impl Iterator<Item = TruthFunction> {
        (0..1 << (1 << arity)).map(move |table| TruthFunction { arity, table })
    }

    /// The native connective that it is. A constant that is true is a fact, and not `T.`.
    pub(super) fn native(self) -> Option<SchemeSymbol> {
        Some(match (self.arity, self.table) {
            (0, 0) => SchemeSymbol::False,
            (1, 0b01) => SchemeSymbol::Not,
            (2, 0b1101) => SchemeSymbol::Implies,
            (2, 0b1000) => SchemeSymbol::And,
            (2, 0b1110) => SchemeSymbol::Or,
            (2, 0b1001) => SchemeSymbol::Iff,
            _ => return None,
        })
    }

    /// A formula for the function of these arguments: its own if it is native, and otherwise one
    /// that denies each row in which it is false.
    pub(super) fn formula<'s>(self, store: &Store<'s>, arguments: &[Formula<'s>]) -> Formula<'s> {
        if let Some(native) = self.native() {
            return native.formula(store, &[], |at| arguments[at]);
        }
        let denial = |row: usize| {
            let literal = |(at, &a)| if row >> at & 1 == 1 { a } else { store.not(a) };
            arguments
                .iter()
                .enumerate()
                .map(literal)
                .rfold(store.falsum(), |b, a| store.implies(a, b))
        };
        let false_rows = (0..1 << self.arity).filter(|row| self.table >> row & 1 == 0);
        let denials = false_rows.map(denial).reduce(|a, b| store.and(a, b));
        denials.unwrap_or_else(|| store.not(store.falsum()))
    }
}
