//! The connectives that a database may take as primitive.

use crate::term::{Formula, Store};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Native {
    False,
    True,
    Not,
    Implies,
    And,
    Or,
    Iff,
}

/// Each with its known spelling and its arity.
pub(super) const NATIVE: [(Native, &str, usize); 7] = [
    (Native::False, "F.", 0),
    (Native::True, "T.", 0),
    (Native::Not, "-.", 1),
    (Native::Implies, "->", 2),
    (Native::And, "/\\", 2),
    (Native::Or, "\\/", 2),
    (Native::Iff, "<->", 2),
];

impl Native {
    pub(super) fn spelled(name: &str, arity: usize) -> Option<Native> {
        NATIVE.iter().find(|row| (row.1, row.2) == (name, arity)).map(|row| row.0)
    }

    pub(super) fn formula<'s>(self, store: &Store<'s>, arguments: &[Formula<'s>]) -> Formula<'s> {
        match self {
            Native::False => store.falsum(),
            Native::True => store.not(store.falsum()),
            Native::Not => store.not(arguments[0]),
            Native::Implies => store.implies(arguments[0], arguments[1]),
            Native::And => store.and(arguments[0], arguments[1]),
            Native::Or => store.or(arguments[0], arguments[1]),
            Native::Iff => store.iff(arguments[0], arguments[1]),
        }
    }
}
