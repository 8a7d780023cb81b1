//! The items of a `.lam` file.

use super::lexicon::Lam;
use super::lookahead::{begins_definition, is_item_keyword, let_has_body, may_end_item};
use super::names::LamState;
use crate::named::{Label, Origin, TermId};
use crate::read::ErrorKind;
use crate::read::error::MOST_ERRORS;
use crate::read::syntax::Name;
use crate::read::terms::{Fault, ItemKind, Keyword, Lexer, Meaning, NameId, Parser, Token};
use crate::support::Stop;
use crate::term::{Formula, Logic};

/// What the `logic` line says, if one begins here.
pub(super) fn declared_logic(lexer: &Lexer<'_, Lam>) -> Option<Logic> {
    match (lexer.token, lexer.next().spelling()) {
        (Token::Keyword(Keyword::Logic), "nj" | "NJ") => Some(Logic::Nj),
        (Token::Keyword(Keyword::Logic), "nk" | "NK") => Some(Logic::Nk),
        _ => None,
    }
}

impl<'s> Parser<'_, '_, 's, Lam> {
    /// Reads items until the text ends, or `is_enough` holds after one.
    pub(super) fn items(&mut self, is_enough: impl Fn(&LamState<'s>) -> bool) -> Result<(), Stop> {
        let (mut bare, logic) = (0, declared_logic(&self.lexer));
        if self.accept(Token::Keyword(Keyword::Logic)) {
            self.dialect.has_logic_line = true;
            if logic.is_none() {
                let fault = self.unexpected("`nj` or `nk`");
                self.outline.faults.push((self.program.next_item(), fault));
            }
            self.lexer.advance();
        }
        while self.lexer.token != Token::End
            && self.outline.faults.len() <= MOST_ERRORS
            && !is_enough(&self.dialect)
        {
            let (start, faults) = (self.lexer.start, self.outline.faults.len());
            self.store.tick()?;
            self.begin_item();
            std::mem::swap(&mut self.dialect.bound_above, &mut self.dialect.bound_here);
            self.dialect.bound_here.clear();
            let outcome = match self.lexer.token {
                Token::Mark(b';') => {
                    self.note_semicolon();
                    self.expect(Token::Mark(b';'), "`;`")
                }
                Token::Keyword(Keyword::Formula) => self.formula_item(),
                Token::Keyword(Keyword::Assume) => self.assume_item(),
                Token::Keyword(word @ (Keyword::Def | Keyword::Theorem)) => {
                    self.lexer.advance();
                    self.definition(if word == Keyword::Def {
                        ItemKind::Def
                    } else {
                        ItemKind::Theorem
                    })
                }
                Token::Keyword(Keyword::Let) if !let_has_body(&self.lexer) => {
                    self.lexer.advance();
                    self.refuse_recursion().and_then(|()| self.definition(ItemKind::Def))
                }
                _ if begins_definition(&self.lexer) => {
                    self.refuse_foreign_definition().and_then(|()| self.definition(ItemKind::Def))
                }
                _ if self.lexer.next().token == Token::DoubleColon => self.signature(),
                _ => self.bare_term(&mut bare),
            };
            if let Err(fault) = outcome {
                self.outline.faults.push((self.program.next_item(), fault));
            }
            if let Some((_, fault)) = self.outline.faults.get(faults) {
                fault.unless_stopped()?;
                self.recover(start)?;
            }
        }
        self.begin_item();
        self.reject_early_uses();
        self.reject_mere_words();
        self.reject_unused_signatures();
        Ok(())
    }

    /// Skips, after an error, to something that is sure to begin an item.
    fn recover(&mut self, start: usize) -> Result<(), Stop> {
        let mut before = Token::Name;
        loop {
            self.store.tick()?;
            match self.lexer.token {
                Token::End => return Ok(()),
                _ if self.lexer.start == start => {}
                Token::Mark(b';') => return Ok(()),
                token if is_item_keyword(token) => return Ok(()),
                _ if !self.lexer.at_margin => {}
                Token::Keyword(Keyword::Let)
                    if may_end_item(before) && !let_has_body(&self.lexer) =>
                {
                    return Ok(());
                }
                _ if begins_definition(&self.lexer) => return Ok(()),
                _ => {}
            }
            before = self.lexer.token;
            self.lexer.advance();
        }
    }

    /// Reads a formula that ends an item.
    fn last_formula(&mut self) -> Result<Formula<'s>, Fault> {
        let formula = self.formula()?;
        self.refuse_rest_of_line().map(|()| formula)
    }

    fn formula_item(&mut self) -> Result<(), Fault> {
        self.lexer.advance();
        let is_constant = matches!(self.lexer.spelling(), "false" | "False" | "true" | "True");
        let name = self.name_or_word().filter(|_| !is_constant);
        let (name, span) = (name.ok_or_else(|| self.unexpected("a name"))?, self.lexer.span());
        self.lexer.advance();
        let formula = self.expect(Token::Mark(b'='), "`=`").and_then(|()| self.last_formula());
        let formulas = &mut self.outline.formulas;
        if let Some(old) = formulas.define(&name, span.start, formula.as_ref().ok().copied()) {
            let is_atom = formulas.get(&name) == Some(Some(self.store.atom(name.as_str())));
            return Err(self.source.defined_twice(name.as_str(), is_atom, span, old).into());
        }
        formula.map(drop)
    }

    fn assume_item(&mut self) -> Result<(), Fault> {
        self.lexer.advance();
        let names = self.new_names()?;
        let formula = match names[..] {
            [] => Err(self.unexpected("a name")),
            _ => self
                .expect(Token::Mark(b':'), "`:` and a formula")
                .and_then(|()| self.last_formula()),
        };
        for (symbol, start) in names {
            self.store.tick()?;
            symbol.map_or(Ok(()), |symbol| self.refuse_defined(symbol, start))?;
            match (&formula, symbol) {
                (&Ok(formula), _) => {
                    let open = self.program.assume(start, symbol.map(Label), formula)?;
                    self.note_formula_of(open, formula);
                    if let Some(symbol) = symbol {
                        self.outline.terms[symbol] = Meaning::of(open);
                    }
                }
                (Err(_), Some(symbol)) => {
                    self.define(symbol, start, ItemKind::Def, Err(Fault::Inherited(start, None)))
                }
                (Err(_), None) => {}
            }
        }
        formula.map(drop)
    }

    /// Reads the item `name "::" formula`, which states the formula of a later definition.
    fn signature(&mut self) -> Result<(), Fault> {
        let (symbol, start) = self.defined_name()?;
        self.lexer.advance();
        let formula = self.last_formula()?;
        match self.dialect.signatures.insert(symbol, (formula, start)) {
            Some(_) => Err(self.fault_at(
                start,
                ErrorKind::DuplicateName,
                "this name has a formula already",
                "",
            )),
            None => Ok(()),
        }
    }

    /// Passes the name of something that is not defined yet.
    fn defined_name(&mut self) -> Result<(NameId, Origin), Fault> {
        let start = self.here();
        let name = self.name_or_word().ok_or_else(|| self.unexpected("a name"))?;
        if self.lexer.is("_") {
            let message = "`_` binds nothing, and a definition needs a name";
            return Err(self.fault(ErrorKind::Syntax, message, ""));
        }
        let symbol = self.symbol(&name, self.lexer.start);
        self.lexer.advance();
        self.refuse_defined(symbol, start).map(|()| (symbol, start))
    }

    /// Reads a definition or theorem after its keyword: `name binder* [":" formula] "=" term`.
    fn definition(&mut self, kind: ItemKind) -> Result<(), Fault> {
        let first = self.lexer.token;
        let (symbol, start) = self.defined_name()?;
        let signature = self.dialect.signatures.remove(&symbol).map(|(formula, _)| formula);
        let term = self.defined_term(start, signature);
        self.define(symbol, start, kind, term);
        if let Token::Rule(rule) = first {
            self.dialect.hidden_rules.push(rule);
        }
        Ok(())
    }

    fn defined_term(
        &mut self,
        start: Origin,
        signature: Option<Formula<'s>>,
    ) -> Result<TermId, Fault> {
        self.current.stated = signature;
        self.parameters(start)?;
        let body = self.term()?;
        let term = self.abstract_over(0, start, body)?;
        Ok(self.program.cast(term, signature))
    }

    /// Reads a term with no name as the theorem `main`, `main2` and so on. `count` is the number in
    /// the name of the last one.
    fn bare_term(&mut self, count: &mut usize) -> Result<(), Fault> {
        use Token::{Lambda, Mark, Quoted, Rule};
        let start = self.here();
        if !matches!(
            self.lexer.token,
            Token::Name
                | Quoted
                | Rule(_)
                | Lambda
                | Mark(b'(')
                | Token::Keyword(Keyword::Let | Keyword::Match)
        ) {
            return Err(self.unexpected("a definition or a term"));
        }
        self.refuse_foreign_line()?;
        self.dialect.bound_above.sort_unstable();
        self.dialect.is_bare = true;
        let first = self.lexer.clone();
        let term = self.term().and_then(|term| match self.lexer.token {
            Mark(b'=' | b':') => Err(self.unexpected("the end of the term")),
            _ => Ok(term),
        });
        self.dialect.is_bare = false;
        self.unbind(0);
        self.forget_free();
        self.note_mere_words(first);
        let symbol = loop {
            *count += 1;
            let name = if *count == 1 { "main".into() } else { format!("main{count}").into() };
            let symbol = self.symbol(&Name::new(name), start.0 as usize);
            if matches!(self.outline.terms[symbol], Meaning::Nothing) {
                break symbol;
            }
        };
        self.dialect.bare_terms.insert(symbol);
        self.define(symbol, start, ItemKind::Theorem, term);
        Ok(())
    }

    fn define(
        &mut self,
        symbol: NameId,
        start: Origin,
        kind: ItemKind,
        term: Result<TermId, Fault>,
    ) {
        let item = self.end_item(symbol, start, kind, term);
        self.outline.terms[symbol] = Meaning::Item(item);
    }
}
