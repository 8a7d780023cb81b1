//! The symbols that the formulas of an import are made of, and what they mean in a store.

use crate::term::{Formula, Store};

/// A variable, constant or connective of an imported formula scheme. It has all of pmGenerator's
/// connectives, and so those that a Metamath database may take as primitive.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::read) enum SchemeSymbol {
    /// The variable with this number.
    Variable(usize),
    False,
    True,
    Not,
    Implies,
    And,
    Or,
    Iff,
    Nand,
    Nor,
    Xor,
    /// Converse implication.
    If,
    NotImplies,
    NotIf,
}

impl SchemeSymbol {
    pub(in crate::read) fn arity(self) -> usize {
        match self {
            SchemeSymbol::Variable(_) | SchemeSymbol::False | SchemeSymbol::True => 0,
            SchemeSymbol::Not => 1,
            _ => 2,
        }
    }

    /// The formula with this symbol at its root. `argument` gives its arguments by their places.
    pub(in crate::read) fn formula<'s>(
        self,
        store: &Store<'s>,
        variables: &[Formula<'s>],
        argument: impl Fn(usize) -> Formula<'s>,
    ) -> Formula<'s> {
        match self {
            SchemeSymbol::Variable(number) => variables[number],
            SchemeSymbol::False => store.falsum(),
            SchemeSymbol::True => store.not(store.falsum()),
            SchemeSymbol::Not => store.not(argument(0)),
            SchemeSymbol::Implies => store.implies(argument(0), argument(1)),
            SchemeSymbol::And => store.and(argument(0), argument(1)),
            SchemeSymbol::Or => store.or(argument(0), argument(1)),
            SchemeSymbol::Iff => store.iff(argument(0), argument(1)),
            SchemeSymbol::Nand => store.not(store.and(argument(0), argument(1))),
            SchemeSymbol::Nor => store.not(store.or(argument(0), argument(1))),
            SchemeSymbol::Xor => store.not(store.iff(argument(0), argument(1))),
            SchemeSymbol::If => store.implies(argument(1), argument(0)),
            SchemeSymbol::NotImplies => store.not(store.implies(argument(0), argument(1))),
            SchemeSymbol::NotIf => store.not(store.implies(argument(1), argument(0))),
        }
    }
}
