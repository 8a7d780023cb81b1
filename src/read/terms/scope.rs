//! Scopes: binders, assumptions and items, and what a name in a term stands for.

use smallvec::SmallVec;

use super::fault::Fault;
use super::outline::{ItemHeading, ItemKind, Meaning, NameId};
use super::parser::{CurrentItem, Dialect, Parser};
use super::stack::{Binding, NewName};
use super::token::Token;
use crate::named::{ItemId, Origin, TermId, VariableId};
use crate::term::Formula;

impl<'s, D: Dialect> Parser<'_, '_, 's, D> {
    /// A height of the scope, to come back to.
    #[inline]
    pub(crate) fn mark(&self) -> u32 {
        self.scope.len() as u32
    }

    #[inline]
    pub(crate) fn bind(&mut self, symbol: Option<NameId>, meaning: Meaning<'s>) {
        if let Some(symbol) = symbol {
            D::note_bound(&mut self.dialect, symbol);
        }
        let hide = |symbol| std::mem::replace(&mut self.outline.terms[symbol], meaning);
        let hidden = symbol.map(hide).unwrap_or_default();
        let binder = if let Meaning::Variable(binder, _) = meaning { Some(binder) } else { None };
        self.scope.push(Binding { symbol, binder, hidden });
    }

    pub(crate) fn bind_new(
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

    /// The names in scope, from the innermost.
    pub(crate) fn bound_names(&self) -> impl Iterator<Item = &str> {
        let name =
            |binding: &Binding<'_>| binding.symbol.map_or("_", |it| self.outline.terms.name(it));
        self.scope.iter().rev().map(name)
    }

    pub(crate) fn unbind(&mut self, mark: u32) {
        while self.mark() > mark {
            self.unbind_last();
        }
    }

    /// `body` under an abstraction for each binder since `mark`, whose scope ends here.
    pub(crate) fn abstract_over(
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
            {
                D::check_unused(self, symbol, binder)?;
            }
            if let Some(binder) = binding.binder {
                body = self.program.abs(start, binder, body);
            }
        }
        Ok(body)
    }

    pub(crate) fn new_name(&mut self) -> Result<NewName, Fault> {
        let name = self.lexer.name().ok_or_else(|| self.unexpected("a name"))?;
        let symbol = (!self.lexer.is("_")).then(|| self.symbol(&name, self.lexer.start));
        let start = self.here();
        self.lexer.advance();
        Ok((symbol, start))
    }

    /// Reads the names that come next, if any, as names about to be bound.
    pub(crate) fn new_names(&mut self) -> Result<SmallVec<[NewName; 4]>, Fault> {
        let mut names = SmallVec::new();
        while self.lexer.is_name() {
            self.store.tick()?;
            names.push(self.new_name()?);
        }
        Ok(names)
    }

    /// Whether a tuple of patterns begins here, rather than `(names : formula)`.
    pub(super) fn begins_tuple(&self) -> bool {
        D::HAS_TUPLES && self.lexer.token == Token::Mark(b'(') && {
            let first = self.lexer.next();
            first.token == Token::Mark(b'(') || first.next().token == Token::Mark(b',')
        }
    }

    /// Reads binders, up to any pattern. After a lambda, a formula may follow the last names.
    pub(super) fn binders(&mut self, of_lambda: bool) -> Result<(), Fault> {
        while !self.begins_tuple() {
            let is_group = self.accept(Token::Mark(b'('));
            let names = self.new_names()?;
            if names.is_empty() {
                return if is_group { Err(self.unexpected("a name")) } else { Ok(()) };
            }
            let is_stated = (is_group || of_lambda) && self.accept(Token::Mark(b':'));
            if is_group && !is_stated {
                return Err(self.unexpected("`:` and a formula"));
            }
            D::bind_names(self, &names, is_stated)?;
            match (is_group, is_stated) {
                (true, _) => self.expect(Token::Mark(b')'), "`)`")?,
                (false, true) => return Ok(()),
                (false, false) => {}
            }
        }
        Ok(())
    }

    /// Forgets the last item, finished or not.
    pub(crate) fn begin_item(&mut self) {
        self.unbind(0);
        self.frames.clear();
        self.arms.clear();
        self.program.begin_item();
        self.current = CurrentItem::default();
    }

    /// Adds the item that has been read, or its fault, and returns its place.
    pub(crate) fn end_item(
        &mut self,
        name: NameId,
        start: Origin,
        kind: ItemKind,
        term: Result<TermId, Fault>,
    ) -> ItemId {
        let item = self.program.end_item(term.as_ref().ok().copied());
        if let Err(fault) = term {
            self.outline.faults.push((item, fault));
        }
        self.outline.headings.push(ItemHeading { name, start, kind });
        self.begin_item();
        item
    }
}
