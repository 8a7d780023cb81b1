//! Coq's formulas: statements and casts with their quantifiers, and formulas as arguments.

use super::lexicon::{Coq, last_part};
use crate::read::ErrorKind;
use crate::read::error::quoted;
use crate::read::syntax::{Infix, Name};
use crate::read::terms::{Fault, Lexer, Meaning, NewName, Parser, Spine, Symbol, Token, Word};
use crate::term::Formula;
use crate::theorem::Quantifier;

impl<'t, 's> Parser<'t, '_, 's, Coq> {
    /// A statement, up to `end`. Its atoms that no quantifier binds stay in scope. If it `is_open`,
    /// quantifiers avoid the atoms of assumptions, as Coq would if the statement showed those.
    pub(super) fn statement(
        &mut self,
        is_open: bool,
        end: Token,
    ) -> Result<(Formula<'s>, Vec<Quantifier>), Fault> {
        let (mut quantifiers, mark) = (Vec::new(), self.mark());
        self.memory.unbound = Some(Vec::new());
        let formula = self.quantified(|parser, symbol, place| {
            let name = symbol.map(|symbol| parser.quantified_atom(symbol, is_open));
            quantifiers.push(Quantifier { name, place });
        });
        self.unbind(mark);
        for (symbol, atom) in self.memory.unbound.take().unwrap_or_default() {
            self.bind(Some(symbol), Meaning::Prop(atom));
        }
        let formula = formula?;
        self.expect(end, "the end of the statement")?;
        Ok((formula, quantifiers))
    }

    fn quantified_atom(&mut self, symbol: Symbol, is_open: bool) -> Box<str> {
        let mut name = self.outline.terms.name(symbol).to_string();
        if is_open && self.program.is_assumed_atom(self.store.atom(&name)) {
            let is_free =
                |it: &String| self.outline.formulas.get(&Name::new(it.as_str().into())).is_none();
            name =
                (0..).map(|n| format!("{name}{n}")).find(is_free).expect("there is no end to them");
        }
        let atom = self.named_formula(&Name::new(name.clone().into()));
        self.bind(Some(symbol), Meaning::Prop(atom.expect("Coq's names define no formula")));
        name.into()
    }

    /// The formula of a cast, whose quantifiers bind unknowns.
    pub(super) fn cast_formula(&mut self) -> Result<Formula<'s>, Fault> {
        let mark = self.mark();
        let formula = self.quantified(|parser, symbol, _| parser.bind_unknown(symbol))?;
        self.unbind(mark);
        Ok(formula)
    }

    /// A formula with quantifiers on its rightmost spine. `bind` gets each, with the number of
    /// premises before it.
    fn quantified(
        &mut self,
        mut bind: impl FnMut(&mut Self, Option<Symbol>, usize),
    ) -> Result<Formula<'s>, Fault> {
        let (mut premises, arrow) = (Vec::new(), Token::Infix(Infix::Implies));
        loop {
            self.store.tick()?;
            if self.accept(Token::Word(Word::Forall)) {
                while !self.accept(Token::Mark(b',')) {
                    for (symbol, _) in self.quantified_names()? {
                        bind(self, symbol, premises.len());
                    }
                }
            } else if self.lexer.is("Prop") && self.lexer.next().token == arrow {
                self.lexer = self.lexer.next().next();
                bind(self, None, premises.len());
            } else {
                let last = self.formula_from(Infix::TightIff)?;
                if !self.accept(arrow) {
                    return Ok(premises.into_iter().rfold(last, |b, a| self.store.implies(a, b)));
                }
                premises.push(last);
            }
        }
    }

    /// `P Q : Prop`, in parentheses or not.
    fn quantified_names(&mut self) -> Result<Vec<NewName>, Fault> {
        let is_group = self.accept(Token::Mark(b'('));
        let names = self.new_names()?;
        self.expect(Token::Mark(b':'), "`:`")?;
        if !self.accept_prop() {
            return Err(self.fault(
                ErrorKind::Unsupported,
                "it quantifies over something that is no proposition",
                "",
            ));
        }
        if is_group {
            self.expect(Token::Mark(b')'), "`)`")?;
        }
        Ok(names)
    }

    /// Passes the type `Prop`, if that comes next and is all of the type.
    pub(super) fn accept_prop(&mut self) -> bool {
        self.lexer.is("Prop")
            && !matches!(self.lexer.next().token, Token::Infix(_))
            && self.accept(Token::Name)
    }

    pub(super) fn bind_unknown(&mut self, symbol: Option<Symbol>) {
        self.memory.unknowns += 1;
        let atom = self.program.placeholder(self.memory.unknowns);
        self.bind(symbol, Meaning::Prop(atom));
    }

    /// Passes a name in a formula.
    pub(super) fn atom(&mut self) -> Result<Formula<'s>, Fault> {
        if self.lexer.token != Token::Name {
            return Err(self.unexpected("a formula"));
        }
        let (spelling, start) = (self.lexer.spelling(), self.here());
        let name = Name::new(spelling.into());
        let atom = match (self.outline.terms.get(&name), spelling) {
            (Some(Meaning::Prop(atom)), _) => atom,
            (_, "Prop") if self.memory.unbound.is_none() => {
                return Err(self.unexpected("a formula"));
            }
            (_, "Prop" | "Set" | "Type" | "SProp") => {
                return Err(self.fault(
                    ErrorKind::Unsupported,
                    format!("it has `{spelling}` for a formula"),
                    "",
                ));
            }
            (_, "Logic.False") => self.store.falsum(),
            (_, "Logic.True") => self.store.not(self.store.falsum()),
            _ => {
                let atom = self.named_formula(&name).expect("Coq's names define no formula");
                let symbol = self.symbol(&name, start.0 as usize);
                self.memory.unbound.iter_mut().for_each(|atoms| atoms.push((symbol, atom)));
                atom
            }
        };
        self.lexer.advance();
        if matches!(self.lexer.token, Token::Name | Token::Mark(b'(')) {
            return Err(self.fault_at(
                start,
                ErrorKind::Unsupported,
                format!("it has the predicate {}", quoted(spelling)),
                "",
            ));
        }
        Ok(atom)
    }

    /// After `let name`: if a formula is being named, passes it and `in`, and binds the name.
    pub(super) fn abbreviation(&mut self, name: NewName) -> Result<bool, Fault> {
        let before = self.lexer.clone();
        let is_prop = self.accept(Token::Mark(b':')) && self.accept_prop();
        let is_bare = self.lexer.start == before.start;
        if !((is_prop || is_bare)
            && self.accept(Token::Mark(b'='))
            && (is_prop || self.at_formula(false)))
        {
            self.lexer = before;
            return Ok(false);
        }
        let formula = self.formula()?;
        self.expect(Token::Word(Word::In), "`in`")?;
        self.bind(name.0, Meaning::Prop(formula));
        Ok(true)
    }

    /// Passes the next argument if it is a formula, or `(name := formula)`.
    pub(super) fn skip_formula_argument(&mut self, spine: &mut Spine) -> Result<bool, Fault> {
        let is_due = matches!(spine, Spine::Rule(partial) if partial.formulas > 0);
        if !matches!(self.lexer.token, Token::Name | Token::Mark(b'(')) || !self.at_formula(is_due)
        {
            return Ok(false);
        }
        if let Spine::Rule(partial) = spine {
            partial.formulas = partial.formulas.saturating_sub(1);
        }
        let mut depth = 0usize;
        loop {
            self.store.tick()?;
            match self.lexer.token {
                Token::Mark(b'(') => depth += 1,
                Token::Mark(b')') => depth -= 1,
                Token::End => return Err(self.unexpected("`)`")),
                _ => {}
            }
            self.lexer.advance();
            if depth == 0 {
                return Ok(true);
            }
        }
    }

    /// Whether a formula begins here. Its first word tells, but for a variable of a section that
    /// has not been seen, which counts where a formula `is_due` or a connective follows.
    fn at_formula(&mut self, is_due: bool) -> bool {
        if self.lexer.start < self.memory.terms_until {
            return false;
        }
        let mut first = self.lexer.clone();
        while first.token == Token::Mark(b'(') {
            first.advance();
        }
        let is_enclosed = first.start != self.lexer.start;
        let is_formula = match first.token {
            Token::Not | Token::False | Token::True | Token::Word(Word::Forall) => true,
            Token::Name if is_enclosed && first.next().token == Token::Mark(b'=') => true,
            Token::Name => match self.resolve(&first) {
                Ok(Meaning::Prop(_)) => true,
                Ok(Meaning::Nothing) => is_due || self.looks_like_formula(&first),
                _ => false,
            },
            _ => false,
        };
        if !is_formula {
            self.memory.terms_until = first.start;
        }
        is_formula
    }

    fn looks_like_formula(&self, name: &Lexer<'t, Coq>) -> bool {
        matches!(last_part(name.spelling()), "False" | "True" | "_")
            || self.outline.formulas.get(&Name::new(name.spelling().into())).is_some()
            || matches!(name.next().token, Token::Infix(_))
    }
}
