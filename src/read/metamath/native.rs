//! The connectives that a database may take as primitive.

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
pub(super) const NATIVE: [(NativeConnective, &str, usize); 7] = [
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
