//! What a name stands for, in a term or in a formula of `.lam`.

use super::lexicon::Lam;
use crate::named::{Label, TermId};
use crate::read::ErrorKind;
use crate::read::syntax::Name;
use crate::read::terms::{Fault, Meaning, Parser, Token};
use crate::term::Formula;

/// What the reader of `.lam` keeps.
#[derive(Default)]
pub(super) struct Memory {
    /// Whether the item being read is a bare term, in which an undeclared name is an open assumption.
    pub(super) is_bare: bool,
}

impl<'t, 's> Parser<'t, '_, 's, Lam> {
    /// Passes a name in a term.
    pub(super) fn occurrence(&mut self) -> Result<TermId, Fault> {
        let name = self.lexer.name().expect("the token is a name");
        if self.lexer.is("_") {
            return Err(self.unknown_name("_"));
        }
        let symbol = self.outline.terms.find_place(&name);
        match symbol.map(|symbol| (symbol, self.outline.terms[symbol])) {
            Some((symbol, meaning @ Meaning::Variable(variable, _))) => {
                self.outline.terms[symbol] = Meaning::Variable(variable, self.program.next_id());
                self.refer(meaning)
            }
            Some((_, Meaning::Item(item))) if self.program.has_free_variables(item) => {
                let message = "this bare term cannot be cited: its free names are its own";
                Err(self.fault(ErrorKind::Unsupported, message, "declare them with `assume`"))
            }
            Some((_, meaning @ Meaning::Item(_))) => self.refer(meaning),
            _ if self.memory.is_bare => self.free_name(&name),
            _ => Err(self.unknown_name(name.as_str())),
        }
    }

    /// The first occurrence of an undeclared name in a bare term.
    fn free_name(&mut self, name: &Name<'t>) -> Result<TermId, Fault> {
        self.refuse_juxtaposed(name.as_str())?;
        let symbol = self.symbol(name, self.lexer.start);
        let open = self.program.free_variable(self.here(), Label(symbol));
        self.outline.terms[symbol] = Meaning::Variable(open, self.program.next_id());
        self.refer(self.outline.terms[symbol])
    }

    /// Ends the scope of the free variables of the item being read.
    pub(super) fn forget_free(&mut self) {
        for Label(symbol) in self.program.free_labels() {
            self.outline.terms[symbol] = Meaning::Nothing;
        }
    }

    /// Passes a name in a formula.
    pub(super) fn atom(&mut self) -> Result<Formula<'s>, Fault> {
        let formula = match self.lexer.spelling() {
            "false" => self.store.falsum(),
            "true" => self.store.not(self.store.falsum()),
            _ => {
                let name = self.formula_name().ok_or_else(|| self.unexpected("a formula"))?;
                self.named_formula(&name).ok_or(Fault::Inherited(self.here(), None))?
            }
        };
        self.lexer.advance();
        Ok(formula)
    }

    /// The current token as the name of a formula. The words for the rules are not reserved there.
    pub(super) fn formula_name(&self) -> Option<Name<'t>> {
        match self.lexer.token {
            Token::Rule(_) => Some(Name::new(self.lexer.spelling().into())),
            _ => self.lexer.name(),
        }
    }
}
