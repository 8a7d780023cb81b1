//! The connectives that a database may take as primitive, and the truth functions that they are among.

use crate::term::{Formula, Store};

/// A connective or constant that a database may take as primitive, without a definition.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum NativeConnective {
    False,
    True,
    Not,
    Implies,
    And,
    Or,
    Iff,
}

/// Each native connective with its usual spelling in Metamath and its arity.
const NATIVE: [(NativeConnective, &str, usize); 7] = [
    (NativeConnective::False, "F.", 0),
    (NativeConnective::True, "T.", 0),
    (NativeConnective::Not, "-.", 1),
    (NativeConnective::Implies, "->", 2),
    (NativeConnective::And, "/\\", 2),
    (NativeConnective::Or, "\\/", 2),
    (NativeConnective::Iff, "<->", 2),
];

impl NativeConnective {
    pub(super) fn spelled(name: &str, arity: usize) -> Option<NativeConnective> {
        NATIVE.iter().find(|row| (row.1, row.2) == (name, arity)).map(|row| row.0)
    }

    /// Its usual spelling in Metamath.
    pub(super) fn spelling(self) -> &'static str {
        NATIVE[self as usize].1
    }

    pub(super) fn formula<'s>(self, store: &Store<'s>, arguments: &[Formula<'s>]) -> Formula<'s> {
        match self {
            NativeConnective::False => store.falsum(),
            NativeConnective::True => store.not(store.falsum()),
            NativeConnective::Not => store.not(arguments[0]),
            NativeConnective::Implies => store.implies(arguments[0], arguments[1]),
            NativeConnective::And => store.and(arguments[0], arguments[1]),
            NativeConnective::Or => store.or(arguments[0], arguments[1]),
            NativeConnective::Iff => store.iff(arguments[0], arguments[1]),
        }
    }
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
    pub(super) fn native(self) -> Option<NativeConnective> {
        Some(match (self.arity, self.table) {
            (0, 0) => NativeConnective::False,
            (1, 0b01) => NativeConnective::Not,
            (2, 0b1101) => NativeConnective::Implies,
            (2, 0b1000) => NativeConnective::And,
            (2, 0b1110) => NativeConnective::Or,
            (2, 0b1001) => NativeConnective::Iff,
            _ => return None,
        })
    }

    /// A formula for the function of these arguments: its own if it is native, and otherwise one
    /// that denies each row in which it is false.
    pub(super) fn formula<'s>(self, store: &Store<'s>, arguments: &[Formula<'s>]) -> Formula<'s> {
        if let Some(native) = self.native() {
            return native.formula(store, arguments);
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
