//! The formulas of `.lam`, and the binders that have them.

use super::lexicon::Lam;
use crate::read::syntax::{FormulaTokens, Infix, Name, Operators, Sign, parse_formula};
use crate::read::terms::{Fault, NewName, Parser, Token};
use crate::term::{Connective, Formula};

impl<'t, 's> Parser<'t, '_, 's, Lam> {
    pub(super) fn formula(&mut self) -> Result<Formula<'s>, Fault> {
        parse_formula(self.store, self)
    }

    /// Binds names, each with the formula that is written next, or else with the one that is stated.
    pub(super) fn bind_group(&mut self, names: &[NewName], is_typed: bool) -> Result<(), Fault> {
        let written =
            is_typed.then(|| self.refuse_sort().and_then(|()| self.formula())).transpose()?;
        for &name in names {
            self.store.tick()?;
            let stated = self.current.stated.take().and_then(|a| a.binary());
            let stated = stated.filter(|&(by, ..)| by == Connective::Implies);
            self.current.stated = stated.map(|(_, _, b)| b);
            let variable = self.bind_new(name, written.or(stated.map(|(_, a, _)| a)));
            if let Some(formula) = written {
                self.note_formula_of(variable, formula);
            }
        }
        Ok(())
    }

    /// What `name` is defined as, or else the atom. `None` if its definition is wrong.
    fn named_formula(&mut self, name: &Name<'t>) -> Option<Formula<'s>> {
        self.outline.formulas.get(name).unwrap_or_else(|| {
            let atom = Some(self.store.atom(name.as_str()));
            self.outline.formulas.define(name, self.lexer.start, atom);
            atom
        })
    }
}

impl<'s> FormulaTokens<'s> for Parser<'_, '_, 's, Lam> {
    type Fault = Fault;

    #[inline]
    fn sign(&self) -> Option<Sign> {
        match self.lexer.token {
            Token::Mark(b'(') => Some(Sign::Parenthesis),
            Token::Not => Some(Sign::Not),
            Token::Infix(by) => Some(Sign::Infix(by)),
            Token::Mark(b'|') => Some(Sign::Infix(Infix::Or)),
            _ => None,
        }
    }

    #[inline]
    fn pass_sign(&mut self) {
        self.lexer.advance();
    }

    fn pass_atom(&mut self) -> Result<Formula<'s>, Fault> {
        let formula = match (self.lexer.token, self.lexer.spelling()) {
            (Token::False, _) | (_, "False" | "false") => self.store.falsum(),
            (Token::True, _) | (_, "True" | "true") => self.store.not(self.store.falsum()),
            _ => {
                let name = self.name_or_word().ok_or_else(|| self.unexpected("a formula"))?;
                self.store.meter.admit_name(self.lexer.span().len())?;
                self.refuse_variable_as_atom(&name)?;
                self.named_formula(&name).ok_or(Fault::Inherited(self.here(), None))?
            }
        };
        self.lexer.advance();
        self.refuse_long_arrow().map(|()| formula)
    }

    #[inline]
    fn pass_closing_parenthesis(&mut self) -> Result<(), Fault> {
        self.expect(Token::Mark(b')'), "`)`")?;
        self.refuse_long_arrow()
    }

    #[inline]
    fn operators(&mut self) -> &mut Operators<'s> {
        &mut self.dialect.operators
    }
}
