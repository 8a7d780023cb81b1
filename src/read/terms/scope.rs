//! Binders, and what a name in a term stands for.

use super::lexer::Token;
use super::outline::{Meaning, Symbol};
use super::parser::Parser;
use crate::named::{Label, Origin, TermId, VariableId};
use crate::read::lam::Fault;
use crate::read::syntax::Name;
use crate::term::Formula;

/// A name in scope.
#[derive(Clone, Copy)]
pub(in crate::read) struct Binding<'s> {
    /// `None` for `_`.
    pub(in crate::read) symbol: Option<Symbol>,
    /// `None` for a binder of Coq's whose type is `Prop`.
    pub(in crate::read) binder: Option<VariableId>,
    hidden: Meaning<'s>,
}

/// A name that is about to be bound, and where it is written.
pub(in crate::read) type NewName = (Option<Symbol>, Origin);

impl<'s> Parser<'_, '_, 's> {
    /// A height of the scope, to come back to.
    #[inline]
    pub(in crate::read) fn mark(&self) -> u32 {
        self.scope.len() as u32
    }

    #[inline]
    pub(in crate::read) fn bind(&mut self, symbol: Option<Symbol>, meaning: Meaning<'s>) {
        let hide = |symbol| std::mem::replace(&mut self.outline.terms[symbol], meaning);
        let hidden = symbol.map(hide).unwrap_or_default();
        let binder = if let Meaning::Variable(binder, _) = meaning { Some(binder) } else { None };
        self.scope.push(Binding { symbol, binder, hidden });
    }

    pub(in crate::read) fn bind_new(
        &mut self,
        (symbol, start): NewName,
        formula: Option<Formula<'s>>,
    ) -> VariableId {
        let binder = self.program.variable(start, formula);
        self.bind(symbol, Meaning::of(binder));
        binder
    }

    /// Ends the scope of the last name bound, and says what it meant.
    #[inline]
    fn unbind_last(&mut self) -> (Binding<'s>, Meaning<'s>) {
        let binding = self.scope.pop().expect("a name is in scope");
        let reveal = |symbol| std::mem::replace(&mut self.outline.terms[symbol], binding.hidden);
        (binding, binding.symbol.map(reveal).unwrap_or_default())
    }

    pub(in crate::read) fn unbind(&mut self, mark: u32) {
        while self.mark() > mark {
            self.unbind_last();
        }
    }

    /// `body` under an abstraction for each binder since `mark`, whose scope ends here.
    pub(in crate::read) fn abstract_over(
        &mut self,
        mark: u32,
        start: Origin,
        mut body: TermId,
    ) -> Result<TermId, Fault> {
        while self.mark() > mark {
            self.store.tick()?;
            let (binding, meaning) = self.unbind_last();
            if let (Some(symbol), Meaning::Variable(binder, last)) = (binding.symbol, meaning)
                && binder.term() == last
                && self.current.is_bare
            {
                self.refuse_letters_of(symbol, binder)?;
            }
            if let Some(binder) = binding.binder {
                body = self.program.abs(start, binder, body);
            }
        }
        Ok(body)
    }

    pub(in crate::read) fn new_name(&mut self) -> Result<NewName, Fault> {
        let name = self.lexer.name().ok_or_else(|| self.unexpected("a name"))?;
        let symbol = (!self.lexer.is("_")).then(|| self.symbol(&name, self.lexer.start));
        let start = self.here();
        self.lexer.advance();
        Ok((symbol, start))
    }

    /// `name*`
    pub(in crate::read) fn new_names(&mut self) -> Result<Vec<NewName>, Fault> {
        let mut names = Vec::new();
        while self.lexer.is_name() {
            self.store.tick()?;
            names.push(self.new_name()?);
        }
        Ok(names)
    }

    /// `binder*`. After a lambda, a formula may follow the last names.
    pub(in crate::read) fn binders(&mut self, of_lambda: bool) -> Result<(), Fault> {
        loop {
            let is_group = self.accept(Token::Mark(b'('));
            let names = self.new_names()?;
            if names.is_empty() {
                return if is_group { Err(self.unexpected("a name")) } else { Ok(()) };
            }
            let is_stated = (is_group || of_lambda) && self.accept(Token::Mark(b':'));
            if is_group && !is_stated {
                return Err(self.unexpected("`:` and a formula"));
            }
            if is_stated && self.accept_prop() {
                names.iter().for_each(|&(symbol, _)| self.bind_unknown(symbol));
            } else {
                let written = is_stated.then(|| self.formula()).transpose()?;
                for name in names {
                    self.store.tick()?;
                    let stated = self.current.stated.take().and_then(|a| a.binary());
                    let stated = stated.filter(|&(by, ..)| by == crate::term::Connective::Implies);
                    self.current.stated = stated.map(|(_, _, b)| b);
                    self.bind_new(name, written.or(stated.map(|(_, a, _)| a)));
                }
            }
            match (is_group, is_stated) {
                (true, _) => self.expect(Token::Mark(b')'), "`)`")?,
                (false, true) => return Ok(()),
                (false, false) => {}
            }
        }
    }

    /// The current token, which is a name, as a term of `.lam`.
    pub(in crate::read) fn occurrence(&mut self, name: &Name<'_>) -> Result<TermId, Fault> {
        let symbol = self.outline.terms.find_place(name);
        match symbol.filter(|_| !self.lexer.is("_")).map(|at| (at, self.outline.terms[at])) {
            Some((symbol, meaning @ (Meaning::Variable(..) | Meaning::Item(_)))) => {
                if let Meaning::Variable(variable, _) = meaning {
                    self.outline.terms[symbol] =
                        Meaning::Variable(variable, self.program.next_id());
                }
                self.refer(meaning)
            }
            _ if self.current.is_bare && !self.lexer.is("_") => self.free_name(),
            _ => Err(self.unknown_name(name.as_str())),
        }
    }

    /// Passes a name that is a variable or an item.
    pub(in crate::read) fn refer(&mut self, meaning: Meaning<'s>) -> Result<TermId, Fault> {
        let term = match meaning {
            Meaning::Variable(variable, _) => self.program.occurrence(self.here(), variable),
            Meaning::Item(item) if self.program.has_free_variables(item) => {
                let message = "this bare term cannot be cited: its free names are its own";
                return Err(self.fault(message, "declare them with `assume`"));
            }
            Meaning::Item(item) => self.program.cite(self.here(), item),
            Meaning::Nothing | Meaning::Prop(_) => return Err(self.unexpected("a term")),
        };
        self.lexer.advance();
        Ok(term)
    }

    /// The first occurrence of an undeclared name in a bare term.
    fn free_name(&mut self) -> Result<TermId, Fault> {
        let name = self.lexer.name().expect("the token is a name");
        self.refuse_juxtaposed(name.as_str())?;
        let symbol = self.symbol(&name, self.lexer.start);
        let open = self.program.free_variable(self.here(), Label(symbol));
        self.outline.terms[symbol] = Meaning::Variable(open, self.program.next_id());
        self.refer(self.outline.terms[symbol])
    }

    pub(in crate::read) fn forget_free(&mut self) {
        for Label(symbol) in self.program.free_labels() {
            self.outline.terms[symbol] = Meaning::Nothing;
        }
    }

    /// Makes `name` an open assumption of `formula`, from now on.
    pub(in crate::read) fn assume(
        &mut self,
        (symbol, start): NewName,
        formula: Formula<'s>,
    ) -> Result<(), Fault> {
        let open = self.program.assume(start, symbol.map(Label), formula)?;
        if let Some(symbol) = symbol {
            self.outline.terms[symbol] = Meaning::of(open);
        }
        Ok(())
    }
}
