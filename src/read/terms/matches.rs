//! The terms that take a value apart: `match`, `let` with a pattern, and `if`.

use super::fault::Fault;
use super::outline::{Meaning, NameId};
use super::parser::{Dialect, Parser};
use super::stack::{MatchPart, OpenMatch, ParserFrame, Spine, State};
use super::token::{Keyword, Token};
use crate::named::{CompiledMatch, MatchError, MatchRow, PatternId, Role, TermId};
use crate::read::ErrorKind;

impl<D: Dialect> Parser<'_, '_, '_, D> {
    /// Passes `match` or `if`.
    pub(super) fn begin_match(&mut self, part: MatchPart, spine: Spine) -> State {
        self.open_match();
        self.arms.top().spine = spine;
        self.lexer.advance();
        self.current.depth += 1;
        self.read(part)
    }

    fn open_match(&mut self) {
        let (start, row, mark) = (self.here(), self.arms.rows.len() as u32, self.mark());
        self.arms.open.push(OpenMatch {
            start,
            spine: Spine::Empty,
            value: None,
            first_row: row,
            first_pattern: self.arms.patterns.len() as u32,
            mark,
            result: None,
        });
    }

    fn read(&mut self, part: MatchPart) -> State {
        self.frames.push(ParserFrame::Matched(part));
        State::Term
    }

    pub(super) fn begin_let_pattern(&mut self) -> Result<State, Fault> {
        self.open_match();
        self.accept(Token::Mark(b'\''));
        let mark = self.mark();
        let pattern = self.pattern(None)?;
        self.arms.patterns.push(pattern);
        self.arms.waiting.push(None);
        let variables = self.scope[mark as usize..].iter().rev();
        self.arms.waiting.extend(variables.map(|it| it.binder.map(|binder| (it.symbol, binder))));
        self.unbind(mark);
        self.return_clause()?;
        self.expect(Token::Mark(b'='), "`=`")?;
        self.current.depth += 1;
        Ok(self.read(MatchPart::LetValue))
    }

    /// Reads a pattern among binders, as a variable that the rest of the lambda takes apart.
    pub(super) fn pattern_binder(&mut self) -> Result<(), Fault> {
        self.current.forget_type();
        let value = self.bind_new((None, self.here()), None);
        self.open_match();
        self.arms.top().value = Some(self.program.occurrence(self.here(), value));
        let pattern = self.pattern(None)?;
        self.add_row(pattern);
        self.read(MatchPart::LastArm);
        Ok(())
    }

    pub(super) fn resume_match(&mut self, part: MatchPart, term: TermId) -> Result<State, Fault> {
        match part {
            MatchPart::Value | MatchPart::LetValue | MatchPart::Condition => {
                self.arms.top().value = Some(term);
                self.return_clause()?;
            }
            MatchPart::Arm | MatchPart::Then | MatchPart::LastArm => self.end_arm(term),
        }
        Ok(match part {
            MatchPart::Value | MatchPart::Arm => {
                if let MatchPart::Value = part {
                    self.expect(Token::Keyword(Keyword::With), "`with`")?;
                }
                if self.accept(Token::Keyword(Keyword::End)) {
                    self.current.depth -= 1;
                    let (spine, term) = (self.arms.top().spine, self.end_match()?);
                    return Ok(State::Spine(self.apply(spine, term)));
                }
                if !self.accept(Token::Mark(b'|')) && matches!(part, MatchPart::Arm) {
                    return Err(self.unexpected("`|` or `end`"));
                }
                self.patterns()?;
                self.read(MatchPart::Arm)
            }
            MatchPart::LetValue => {
                let next = self.end_binding()?;
                while let Some((symbol, binder)) = self.arms.waiting.pop().flatten() {
                    self.bind(symbol, Meaning::of(binder));
                }
                let pattern = self.arms.patterns.pop().expect("the let has its pattern");
                self.add_row(pattern);
                self.frames.push(ParserFrame::Matched(MatchPart::LastArm));
                next
            }
            MatchPart::Condition => {
                let pattern = self.pattern_of_if()?;
                self.add_row(pattern);
                self.expect(Token::Keyword(Keyword::Then), "`then`")?;
                self.read(MatchPart::Then)
            }
            MatchPart::Then => {
                let then = self.arms.rows.last().expect("`then` has its row").pattern;
                let others = self.program.pattern_for_the_rest(self.here(), then);
                self.add_row(others);
                self.expect(Token::Keyword(Keyword::Else), "`else`")?;
                self.read(MatchPart::LastArm)
            }
            MatchPart::LastArm => State::Done(self.end_match()?),
        })
    }

    /// The pattern for `then`: the one after `is`, or else `inl _`.
    fn pattern_of_if(&mut self) -> Result<PatternId, Fault> {
        if !self.lexer.is("is") {
            let any = self.program.wildcard(self.here());
            return Ok(self.program.left_pattern(self.here(), any));
        }
        self.lexer.advance();
        let pattern = self.pattern(None)?;
        self.return_clause().map(|()| pattern)
    }

    /// Passes Coq's `as x return A`, if it comes next.
    fn return_clause(&mut self) -> Result<(), Fault> {
        if self.accept(Token::Keyword(Keyword::As)) {
            self.new_name()?;
        }
        if self.accept(Token::Keyword(Keyword::Return)) {
            let (start, formula) = (self.here(), D::pass_type(self)?);
            self.arms.top().result = Some(self.program.variable(start, formula).term());
        }
        Ok(())
    }

    fn add_row(&mut self, pattern: PatternId) {
        let value = self.arms.top().value.expect("the value has been read");
        self.program.demand_fit(pattern, value);
        self.arms.patterns.push(pattern);
    }

    fn end_arm(&mut self, body: TermId) {
        let OpenMatch { first_pattern, mark, result, .. } = *self.arms.top();
        let patterns = &self.arms.patterns[first_pattern as usize..];
        self.arms.rows.extend(patterns.iter().map(|&pattern| MatchRow { pattern, body }));
        self.arms.patterns.truncate(first_pattern as usize);
        self.unbind(mark);
        match result {
            Some(result) => self.program.demand_same(body, result, Role::Arm),
            None => self.arms.top().result = Some(body),
        }
    }

    fn end_match(&mut self) -> Result<TermId, Fault> {
        let open = self.arms.open.pop().expect("a match is open");
        let (value, rows) = (
            open.value.expect("the value has been read"),
            &self.arms.rows[open.first_row as usize..],
        );
        let CompiledMatch { term, unreachable } =
            self.program.compile_match(open.start, value, rows).map_err(|error| match error {
                MatchError::MissingArm(example) => {
                    let message = format!("an arm is missing: nothing here fits `{example}`");
                    self.fault_at(open.start, ErrorKind::InvalidProof, message, "")
                }
                MatchError::Stopped(stop) => stop.into(),
            })?;
        if let (Some(result), []) = (open.result, rows) {
            self.program.demand_same(term, result, Role::Stated);
        }
        self.arms.rows.truncate(open.first_row as usize);
        for pattern in unreachable {
            D::unreachable_arm(self, self.program.pattern_origin(pattern))?;
        }
        Ok(term)
    }

    /// Reads the patterns of an arm: `pattern ("|" pattern)* "=>"`.
    fn patterns(&mut self) -> Result<(), Fault> {
        let (first, mark) = (self.program.next_id(), self.mark());
        let pattern = self.pattern(None)?;
        self.add_row(pattern);
        while self.accept(Token::Mark(b'|')) {
            let again = self.program.next_id();
            let pattern = self.pattern(Some(first))?;
            self.add_row(pattern);
            let is_missing = |&symbol: &NameId| matches!(self.outline.terms[symbol], Meaning::Variable(_, last) if last < again);
            let mut symbols = self.scope[mark as usize..].iter().filter_map(|it| it.symbol);
            if let Some(symbol) = symbols.find(is_missing) {
                return Err(self.uneven_patterns(self.program.pattern_origin(pattern), symbol));
            }
        }
        self.expect(Token::Yields, "`=>`")
    }
}
