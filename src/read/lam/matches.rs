//! The terms that take a value apart: `match`, `let` with a pattern, and Coq's `if`.

use super::Fault;
use super::lexer::{Token, Word};
use super::parser::Parser;
use super::pattern::Variables;
use super::rules::Spine;
use super::term::{Frame, State};
use crate::named::program::{Id, Meaning, Node, Role, Symbol, places};
use crate::support::Stack;

/// The part of a `match`, a `let` with a pattern or an `if` that is being read.
#[derive(Clone, Copy)]
pub(crate) enum Match {
    Value,
    Arm,
    LetValue,
    Condition,
    Then,
    /// The body of a `let`, or what follows `else`.
    LastArm,
}

/// One pattern of an arm. The patterns of an arm are neighbours, with one body.
#[derive(Clone, Copy)]
pub(crate) struct Row {
    pub(crate) pattern: Id,
    pub(crate) body: Id,
}

/// A `match` that is being read.
#[derive(Clone, Copy)]
struct Open {
    start: u32,
    /// The application that it is an operand of.
    spine: Spine,
    value: Id,
    /// Where its rows begin, and those of the arm being read.
    first_row: u32,
    arm: u32,
    /// The height of the scope around it.
    mark: u32,
    /// A node with the formula of its arms, once one is known.
    result: Option<Id>,
}

#[derive(Default)]
pub(crate) struct Arms {
    open: Stack<Open>,
    rows: Stack<Row>,
    /// The variables of each `let` whose value is being read, after a `None`.
    waiting: Stack<Option<(Option<Symbol>, Id)>>,
}

impl Arms {
    pub(crate) fn clear(&mut self) {
        self.open.clear();
        self.rows.clear();
        self.waiting.clear();
    }

    fn top(&mut self) -> &mut Open {
        self.open.last_mut().expect("a match is open")
    }
}

impl Parser<'_, '_, '_> {
    /// Passes `match` or `if`.
    pub(crate) fn begin_match(&mut self, part: Match, spine: Spine) -> State {
        self.open_match();
        self.arms.top().spine = spine;
        self.lexer.advance();
        self.current.depth += 1;
        self.read(part)
    }

    fn open_match(&mut self) {
        let (start, row, mark) = (self.here(), self.arms.rows.len() as u32, self.mark());
        self.arms.open.push(Open {
            start,
            spine: Spine::Empty,
            value: 0,
            first_row: row,
            arm: row,
            mark,
            result: None,
        });
    }

    fn read(&mut self, part: Match) -> State {
        self.frames.push(Frame::Matched(part));
        State::Term
    }

    pub(crate) fn begin_let_pattern(&mut self) -> Result<State, Fault> {
        self.open_match();
        self.lexer.advance();
        self.accept(Token::Mark(b'\''));
        let mark = self.mark();
        let pattern = self.pattern(Variables::New(self.next_id()))?;
        self.arms.rows.push(Row { pattern, body: 0 });
        self.arms.waiting.push(None);
        let variables = self.scope[mark as usize..].iter().rev();
        self.arms.waiting.extend(variables.map(|it| it.binder.map(|binder| (it.symbol, binder))));
        self.unbind(mark);
        self.return_clause()?;
        self.expect(Token::Mark(b'='), "`=`")?;
        self.current.depth += 1;
        Ok(self.read(Match::LetValue))
    }

    /// Coq's `'(pattern)` among binders: a variable, which the rest of the lambda takes apart.
    pub(crate) fn pattern_binder(&mut self) -> Result<(), Fault> {
        self.current.stated = None;
        let value = self.bind_new((None, self.here()), None);
        self.open_match();
        self.arms.top().value = value;
        let pattern = self.pattern(Variables::New(self.next_id()))?;
        self.add_row(pattern);
        self.read(Match::LastArm);
        Ok(())
    }

    pub(crate) fn resume_match(&mut self, part: Match, term: Id) -> Result<State, Fault> {
        match part {
            Match::Value | Match::LetValue | Match::Condition => {
                self.arms.top().value = term;
                self.return_clause()?;
            }
            Match::Arm | Match::Then | Match::LastArm => self.end_arm(term),
        }
        Ok(match part {
            Match::Value | Match::Arm => {
                if let Match::Value = part {
                    self.expect(Token::Word(Word::With), "`with`")?;
                }
                if self.accept(Token::Word(Word::End)) {
                    self.current.depth -= 1;
                    let (spine, term) = (self.arms.top().spine, self.end_match()?);
                    return Ok(State::Spine(self.apply(spine, term)));
                }
                if !self.accept(Token::Mark(b'|')) && matches!(part, Match::Arm) {
                    return Err(self.unexpected("`|` or `end`"));
                }
                self.patterns()?;
                self.read(Match::Arm)
            }
            Match::LetValue => {
                self.expect(Token::Word(Word::In), "`in`")?;
                self.current.depth -= 1;
                while let Some((symbol, binder)) = self.arms.waiting.pop().flatten() {
                    self.bind(symbol, Meaning::Variable(binder, binder));
                }
                let row = self.arms.rows.pop().expect("the let has its pattern");
                self.add_row(row.pattern);
                self.read(Match::LastArm)
            }
            Match::Condition | Match::Then => {
                let (word, spelling, inject, next): (_, _, fn(_, _) -> _, _) = match part {
                    Match::Condition => (Word::Then, "`then`", Node::Inl, Match::Then),
                    _ => (Word::Else, "`else`", Node::Inr, Match::LastArm),
                };
                let any = self.variable(self.here());
                let pattern = self.push_at(any, inject(any, None));
                self.expect(Token::Word(word), spelling)?;
                self.add_row(pattern);
                self.read(next)
            }
            Match::LastArm => State::Done(self.end_match()?),
        })
    }

    /// Coq's `as x return A`.
    fn return_clause(&mut self) -> Result<(), Fault> {
        if self.accept(Token::Word(Word::As)) {
            self.new_name()?;
        }
        if self.accept(Token::Word(Word::Return)) {
            let (start, formula) = (self.here(), self.coq_cast()?);
            self.arms.top().result = Some(self.push(start, Node::Binder(Some(formula), 0)));
        }
        Ok(())
    }

    fn add_row(&mut self, pattern: Id) {
        let value = self.arms.top().value;
        self.push_at(pattern, Node::Same(pattern, value, Role::Pattern));
        self.arms.rows.push(Row { pattern, body: 0 });
    }

    fn end_arm(&mut self, body: Id) {
        let Open { arm, mark, result, .. } = *self.arms.top();
        self.arms.rows[arm as usize..].iter_mut().for_each(|row| row.body = body);
        self.arms.top().arm = self.arms.rows.len() as u32;
        self.unbind(mark);
        match result {
            Some(result) => _ = self.push_at(body, Node::Same(body, result, Role::Arm)),
            None => self.arms.top().result = Some(body),
        }
    }

    fn end_match(&mut self) -> Result<Id, Fault> {
        let open = self.arms.open.pop().expect("a match is open");
        let rows = std::mem::take(&mut self.arms.rows);
        let term = self.compile(open.start, open.value, &rows[places(open.first_row, open.arm)]);
        self.arms.rows = rows;
        self.arms.rows.truncate(open.first_row as usize);
        let term = term?;
        if let (Some(result), true) = (open.result, open.first_row == open.arm) {
            self.push(open.start, Node::Same(term, result, Role::Stated));
        }
        Ok(term)
    }

    /// `pattern ("|" pattern)* "=>"`
    fn patterns(&mut self) -> Result<(), Fault> {
        let (first, mark) = (self.next_id(), self.mark());
        let pattern = self.pattern(Variables::New(first))?;
        self.add_row(pattern);
        while self.accept(Token::Mark(b'|')) {
            let again = self.next_id();
            let pattern = self.pattern(Variables::Again(first, again))?;
            self.add_row(pattern);
            let is_missing = |&symbol: &Symbol| matches!(self.program.terms[symbol], Meaning::Variable(_, last) if last < again);
            let mut symbols = self.scope[mark as usize..].iter().filter_map(|it| it.symbol);
            if let Some(symbol) = symbols.find(is_missing) {
                return Err(self.uneven_patterns(self.program.starts[pattern as usize], symbol));
            }
        }
        self.expect(Token::Yields, "`=>`")
    }
}
