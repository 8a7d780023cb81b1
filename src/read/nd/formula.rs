//! Formulas, by operator precedence on a stack of their own.

use super::{Fault, Parser, Token};
use crate::term::{Connective, Formula};

/// What stands to the left of the formula being read.
#[derive(Clone, Copy)]
pub(super) enum Pending<'s> {
    Parenthesis,
    Not,
    /// `None` is `<->`, and orders as the loosest.
    Binary(Option<Connective>, Formula<'s>),
}

impl<'s> Parser<'_, '_, 's> {
    pub(super) fn formula(&mut self) -> Result<Formula<'s>, Fault> {
        self.operators.clear();
        loop {
            let mut right = self.operand()?;
            loop {
                self.store.tick()?;
                let next = match self.lexer.token {
                    Token::Binary(by) => Some(Some(by)),
                    Token::Iff => Some(None),
                    _ => None,
                };
                // Connectives group to the right, so only a tighter one is complete.
                right = match (self.operators.last(), next) {
                    (Some(Pending::Not), _) => self.store.not(right),
                    (Some(&Pending::Binary(by, left)), _) if Some(by) > next => match by {
                        Some(by) => self.store.connect(by, left, right),
                        None => self.store.iff(left, right),
                    },
                    (_, Some(by)) => {
                        self.operators.push(Pending::Binary(by, right));
                        self.lexer.advance();
                        break;
                    }
                    (Some(_), None) => self.expect(b')').map(|()| right)?,
                    (None, None) => return Ok(right),
                };
                self.operators.pop();
            }
        }
    }

    /// Reads up to and including the next name or constant.
    #[inline]
    fn operand(&mut self) -> Result<Formula<'s>, Fault> {
        loop {
            let pending = match self.lexer.token {
                Token::Mark(b'(') => Pending::Parenthesis,
                Token::Not => Pending::Not,
                _ => break,
            };
            self.store.tick()?;
            self.operators.push(pending);
            self.lexer.advance();
        }
        let formula = match (self.lexer.name(), self.lexer.token) {
            (Some(name), _) => match self.formulas.get(&name) {
                Some(known) => known.ok_or_else(|| Fault::Inherited(self.lexer.span()))?,
                None => {
                    let atom = self.store.atom(name.as_str());
                    self.formulas.define(&name, self.lexer.start, Some(atom));
                    atom
                }
            },
            (None, Token::False) => self.store.falsum(),
            (None, Token::True) => self.store.not(self.store.falsum()),
            (None, _) => return Err(self.unexpected("a formula")),
        };
        self.lexer.advance();
        Ok(formula)
    }
}
