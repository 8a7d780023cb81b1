//! The parser of the patterns in a `match`, a `let` or a binder.

use super::fault::Fault;
use super::outline::{Meaning, NameId};
use super::parser::{Dialect, Parser};
use super::token::{Constant, Keyword, Token};
use crate::named::{Origin, PatternId, TermId};
use crate::read::ErrorKind;
use crate::read::error::quoted;

/// What stands to the left of the pattern being read.
#[derive(Clone, Copy)]
enum Pending {
    Parenthesis,
    Rule(Constant, Origin),
    /// The first argument of `conj`.
    Conjunct(PatternId),
    Component(PatternId),
}

/// The nodes at which patterns begin, which tell the variables that they bind from older ones.
#[derive(Clone, Copy)]
struct PatternStarts {
    /// That of the pattern being read.
    own: TermId,
    /// That of the first pattern of the arm, if this is a later one.
    first: Option<TermId>,
}

impl<D: Dialect> Parser<'_, '_, '_, D> {
    /// Reads a pattern, and binds its variables. A later pattern of an arm has those of the `first`
    /// instead, which began at that node.
    pub(super) fn pattern(&mut self, first: Option<TermId>) -> Result<PatternId, Fault> {
        let starts = PatternStarts { own: self.program.next_id(), first };
        let mut pending = Vec::new();
        loop {
            self.store.tick()?;
            let Some(mut pattern) = self.pattern_head(starts, &mut pending)? else { continue };
            loop {
                self.store.tick()?;
                let top = pending.last().copied();
                let goes_on = D::HAS_PARAMETERS_IN_PATTERNS
                    && matches!(self.lexer.token, Token::Name | Token::Mark(b'('));
                pattern = match top {
                    // One operand too many shows that the first was a parameter.
                    Some(Pending::Conjunct(first))
                        if goes_on && self.program.is_wildcard(first) =>
                    {
                        pending.pop();
                        break pending.push(Pending::Conjunct(pattern));
                    }
                    Some(Pending::Rule(Constant::Inl | Constant::Inr, _))
                        if goes_on && self.program.is_wildcard(pattern) =>
                    {
                        break;
                    }
                    Some(Pending::Rule(Constant::Conj, _)) => {
                        pending.pop();
                        break pending.push(Pending::Conjunct(pattern));
                    }
                    Some(Pending::Rule(Constant::Inl, at)) => {
                        self.program.left_pattern(at, pattern)
                    }
                    Some(Pending::Rule(_, at)) => self.program.right_pattern(at, pattern),
                    Some(Pending::Conjunct(left)) => self.program.pair_pattern(left, pattern),
                    // In `let (a, b) as x return A`, the name is for the formula alone.
                    _ if (top.is_some()
                        || self.lexer.next().next().token != Token::Keyword(Keyword::Return))
                        && self.accept(Token::Keyword(Keyword::As)) =>
                    {
                        let name = self.pattern_variable(starts)?;
                        pattern = self.program.as_pattern(pattern, name);
                        continue;
                    }
                    None => return Ok(pattern),
                    _ if self.accept(Token::Mark(b',')) => {
                        break pending.push(Pending::Component(pattern));
                    }
                    Some(Pending::Component(left)) => self.program.pair_pattern(left, pattern),
                    Some(Pending::Parenthesis) => {
                        self.expect(Token::Mark(b')'), "`,` or `)`").map(|()| pattern)?
                    }
                };
                pending.pop();
            }
        }
    }

    /// Reads a variable and returns it, or reads what stands before a pattern.
    fn pattern_head(
        &mut self,
        starts: PatternStarts,
        stack: &mut Vec<Pending>,
    ) -> Result<Option<PatternId>, Fault> {
        let (start, is_explicit) = (self.here(), self.accept(Token::Mark(b'@')));
        let rule = D::constructor(&self.lexer);
        let pending = match (rule, self.lexer.token) {
            (Some(rule @ (Constant::Inl | Constant::Inr | Constant::Conj)), _) => {
                Some(Pending::Rule(rule, start))
            }
            (Some(Constant::I), _) => None,
            (_, Token::Mark(b'(')) => {
                let is_unit = D::HAS_UNIT_PATTERN && self.lexer.next().token == Token::Mark(b')');
                if is_unit {
                    self.lexer.advance();
                    None
                } else {
                    Some(Pending::Parenthesis)
                }
            }
            (_, Token::Name | Token::Quoted) => return self.pattern_variable(starts).map(Some),
            _ => return Err(self.unexpected("a pattern")),
        };
        self.lexer.advance();
        for _ in 0..rule.map_or(0, |rule| rule.formulas(is_explicit)) {
            self.new_name()?;
        }
        let Some(pending) = pending else { return Ok(Some(self.program.wildcard(start))) };
        stack.push(pending);
        Ok(None)
    }

    fn pattern_variable(&mut self, starts: PatternStarts) -> Result<PatternId, Fault> {
        let (symbol, start) = self.new_name()?;
        let Some(symbol) = symbol else { return Ok(self.program.wildcard(start)) };
        match self.outline.terms[symbol] {
            Meaning::Variable(binder, last)
                if binder.term() >= starts.first.unwrap_or(starts.own) =>
            {
                if last >= starts.own {
                    let name = quoted(self.outline.terms.name(symbol));
                    let message = format!("{name} is bound twice in this pattern");
                    return Err(self.fault_at(start, ErrorKind::DuplicateName, message, ""));
                }
                self.outline.terms[symbol] = Meaning::Variable(binder, self.program.next_id());
                Ok(self.program.rebinding_pattern(start, binder))
            }
            _ if starts.first.is_some() => Err(self.uneven_patterns(start, symbol)),
            _ => {
                let (pattern, binder) = self.program.binding_pattern(start);
                self.bind(Some(symbol), Meaning::of(binder));
                Ok(pattern)
            }
        }
    }

    #[cold]
    pub(super) fn uneven_patterns(&self, start: Origin, symbol: NameId) -> Fault {
        let name = quoted(self.outline.terms.name(symbol));
        let message = format!("{name} is bound in only some of the patterns of this arm");
        self.fault_at(
            start,
            ErrorKind::Syntax,
            message,
            "they all bind the same names; `_` binds none",
        )
    }
}
