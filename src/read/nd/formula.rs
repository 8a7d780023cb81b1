//! Formulas, and a cache of those in brackets.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::{Parser, Token};
use crate::read::Error;
use crate::read::syntax::{FormulaTokens, Operators, Sign, parse_formula};
use crate::term::{Formula, Rule};

/// A direct-mapped cache from the text in a rule's brackets to its formula. Proofs repeat those all
/// the time, and a name never changes its meaning.
pub(super) struct RecentFormulas<'t, 's>(Vec<Option<(&'t [u8], Formula<'s>)>>);

/// Longer text is not looked for among the [`RecentFormulas`].
const LONGEST: usize = 256;

impl RecentFormulas<'_, '_> {
    pub(super) fn for_text(text: &str) -> Self {
        RecentFormulas(vec![None; (text.len() / 64).next_power_of_two().min(1 << 12)])
    }
}

impl<'s> Parser<'_, '_, 's> {
    /// Reads `[A]`, after the name of a rule.
    #[inline]
    pub(super) fn bracket(&mut self, rule: Rule) -> Result<Formula<'s>, Error> {
        let rest = &self.source.text.as_bytes()[self.lexer.start..];
        let len = memchr::memchr(b']', &rest[..rest.len().min(LONGEST)]).unwrap_or(0);
        let (text, end) = (&rest[..len], self.lexer.start + len);
        let place = FxBuildHasher.hash_one(text) as usize & (self.recent.0.len() - 1);
        if let Some((_, formula)) = self.recent.0[place].filter(|&(old, _)| old == text) {
            self.lexer.skip_to(end + 1);
            return Ok(formula);
        }
        self.expect(b'[').map_err(|error| error.in_rule(rule))?;
        let formula = self.formula()?;
        // The first `]` may have been in a quoted name or a comment.
        let is_whole = self.lexer.start == end;
        self.expect(b']')?;
        if is_whole {
            self.recent.0[place] = Some((text, formula));
        }
        Ok(formula)
    }

    pub(super) fn formula(&mut self) -> Result<Formula<'s>, Error> {
        parse_formula(self.store, self)
    }
}

impl<'s> FormulaTokens<'s> for Parser<'_, '_, 's> {
    type Fault = Error;

    #[inline]
    fn sign(&self) -> Option<Sign> {
        match self.lexer.token {
            Token::Mark(b'(') => Some(Sign::Parenthesis),
            Token::Not => Some(Sign::Not),
            Token::Infix(by) => Some(Sign::Infix(by)),
            _ => None,
        }
    }

    #[inline]
    fn pass_sign(&mut self) {
        self.lexer.advance();
    }

    #[inline]
    fn pass_atom(&mut self) -> Result<Formula<'s>, Error> {
        let formula = match (self.lexer.name(), self.lexer.token) {
            (Some(name), _) => match self.formulas.get(&name) {
                Some(known) => known.ok_or_else(Error::inherited)?,
                None => {
                    self.store.meter.admit_name(self.lexer.span().len())?;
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

    #[inline]
    fn pass_closing_parenthesis(&mut self) -> Result<(), Error> {
        self.expect(b')')
    }

    #[inline]
    fn operators(&mut self) -> &mut Operators<'s> {
        &mut self.operators
    }
}
