//! The parser of infix formulas, by operator precedence on an explicit stack.

use crate::support::{Stack, Stop};
use crate::term::{Formula, Store};

/// A sign between two formulas, from the loosest to the tightest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Infix {
    Iff,
    Implies,
    /// Coq's `<->`.
    TightIff,
    Or,
    And,
}

impl Infix {
    /// The formula that has this sign between two others.
    #[inline]
    pub(crate) fn join<'s>(
        self,
        store: &Store<'s>,
        left: Formula<'s>,
        right: Formula<'s>,
    ) -> Formula<'s> {
        match self {
            Infix::Iff | Infix::TightIff => store.iff(left, right),
            Infix::Implies => store.implies(left, right),
            Infix::Or => store.or(left, right),
            Infix::And => store.and(left, right),
        }
    }
}

/// A token of a formula, other than an atom, a constant or a closing parenthesis.
#[derive(Clone, Copy)]
pub(crate) enum Sign {
    Parenthesis,
    Not,
    Infix(Infix),
}

/// Something to the left of the formula being read.
#[derive(Clone, Copy)]
enum Pending<'s> {
    Parenthesis,
    Not,
    Infix(Infix, Formula<'s>),
}

/// The stack of [`parse_formula`]. A reader keeps it, to spare each formula an allocation.
#[derive(Default)]
pub(crate) struct Operators<'s>(Stack<Pending<'s>>);

/// The tokens of a format, as [`parse_formula`] needs them.
pub(crate) trait FormulaTokens<'s> {
    type Fault: From<Stop>;

    /// The sign that the current token is.
    fn sign(&self) -> Option<Sign>;

    fn pass_sign(&mut self);

    /// Passes an atom, a constant or the name of a formula.
    fn pass_atom(&mut self) -> Result<Formula<'s>, Self::Fault>;

    fn pass_closing_parenthesis(&mut self) -> Result<(), Self::Fault>;

    fn operators(&mut self) -> &mut Operators<'s>;
}

/// Reads a formula, as far as it goes.
#[inline]
pub(crate) fn parse_formula<'s, T: FormulaTokens<'s>>(
    store: &Store<'s>,
    tokens: &mut T,
) -> Result<Formula<'s>, T::Fault> {
    tokens.operators().0.clear();
    loop {
        while let Some(sign @ (Sign::Parenthesis | Sign::Not)) = tokens.sign() {
            store.tick()?;
            let is_not = matches!(sign, Sign::Not);
            tokens.operators().0.push(if is_not { Pending::Not } else { Pending::Parenthesis });
            tokens.pass_sign();
        }
        let mut right = tokens.pass_atom()?;
        loop {
            let next = match tokens.sign() {
                Some(Sign::Infix(by)) => Some(by),
                _ => None,
            };
            right = tokens.operators().complete(store, right, next)?;
            if let Some(by) = next {
                tokens.operators().0.push(Pending::Infix(by, right));
                tokens.pass_sign();
                break;
            }
            if tokens.operators().0.pop().is_none() {
                return Ok(right);
            }
            tokens.pass_closing_parenthesis()?;
        }
    }
}

impl<'s> Operators<'s> {
    /// The formula that ends in `right` and stands before `next`. With no sign to come, it reaches
    /// back to the last open parenthesis.
    #[inline]
    fn complete(
        &mut self,
        store: &Store<'s>,
        mut right: Formula<'s>,
        next: Option<Infix>,
    ) -> Result<Formula<'s>, Stop> {
        loop {
            store.tick()?;
            right = match self.0.last() {
                Some(Pending::Not) => store.not(right),
                // Connectives group to the right, so only a tighter one is complete.
                Some(&Pending::Infix(by, left)) if Some(by) > next => by.join(store, left, right),
                _ => return Ok(right),
            };
            self.0.pop();
        }
    }
}
