//! Terms, by descent on a stack of their own.
//!
//! ```text
//! term    = lambda binders term | let binding | if term then term else term | spine
//! binding = … = term (in term | ; binding)
//! spine   = operand+ [lambda …]
//! ```
//!
//! A [`State`] says which of these is wanted next, and a [`ParserFrame`] what to do with a finished term.

use super::fault::Fault;
use super::outline::Meaning;
use super::parser::{Dialect, Parser};
use super::signature::Signature;
use super::stack::{MatchPart, ParserFrame, Spine, State};
use super::token::{Constant, Keyword, Token};
use crate::named::{Origin, Role, TermId};
use crate::read::syntax::Infix;

impl<'s, D: Dialect> Parser<'_, '_, 's, D> {
    pub(crate) fn term(&mut self) -> Result<TermId, Fault> {
        let mut state = State::Term;
        loop {
            self.program.tick()?;
            state = match state {
                State::Term => self.begin_term()?,
                State::Binding => self.binding()?,
                State::Spine(spine) => self.continue_spine(spine)?,
                State::Done(mut term) => {
                    if D::HAS_BARE_CASTS && self.accept(Token::Mark(b':')) {
                        let formula = D::pass_type(self)?;
                        term = self.program.cast(term, formula);
                    }
                    match self.frames.pop() {
                        Some(frame) => self.resume(frame, term)?,
                        None => return Ok(term),
                    }
                }
            };
        }
    }

    #[inline]
    fn begin_term(&mut self) -> Result<State, Fault> {
        if self.lexer.token == Token::Lambda {
            return self.lambda();
        }
        self.current.forget_type();
        match self.lexer.token {
            Token::Keyword(Keyword::Let) => {
                self.lexer.advance();
                self.binding()
            }
            Token::Keyword(Keyword::If) => Ok(self.begin_match(MatchPart::Condition, Spine::Empty)),
            _ => self.continue_spine(Spine::Empty),
        }
    }

    fn lambda(&mut self) -> Result<State, Fault> {
        let (mark, start) = (self.mark(), self.here());
        self.lexer.advance();
        self.frames.push(ParserFrame::Body { mark, start });
        if D::HAS_NAMELESS_BINDER && self.lexer.token == Token::Yields {
            D::bind_names(self, &[(None, start)], false)?;
        }
        self.binders_and_patterns(true, start)?;
        if self.mark() == mark {
            return Err(self.unexpected("a name"));
        }
        match self.lexer.token {
            Token::Yields | Token::Mark(b'.') | Token::Infix(Infix::Implies) => {
                self.lexer.advance()
            }
            Token::Mark(b',') if D::COMMA_ENDS_BINDERS => self.lexer.advance(),
            // `\x\y. m`
            Token::Lambda => {}
            _ => return Err(self.unexpected("`.` or `=>`")),
        }
        Ok(State::Term)
    }

    /// Reads binders and the patterns among them. The caller abstracts over the binders before the
    /// first pattern, and the others get frames.
    fn binders_and_patterns(&mut self, of_lambda: bool, start: Origin) -> Result<(), Fault> {
        self.binders(of_lambda)?;
        while self.accept(Token::Mark(b'\'')) || self.begins_tuple() {
            self.pattern_binder()?;
            self.frames.push(ParserFrame::Body { mark: self.mark(), start });
            self.binders(of_lambda)?;
        }
        Ok(())
    }

    /// Reads `binder* [":" formula] "="`, after the name of a definition or of a `let`.
    pub(crate) fn parameters(&mut self, start: Origin) -> Result<(), Fault> {
        self.binders_and_patterns(false, start)?;
        if let Some(formula) = self.annotation()? {
            self.frames.push(ParserFrame::Stated(formula));
            self.current.stated = Some(formula);
        }
        self.expect(Token::Mark(b'='), "`=`")
    }

    fn binding(&mut self) -> Result<State, Fault> {
        self.current.forget_type();
        if matches!(self.lexer.token, Token::Mark(b'(' | b'\'')) {
            return self.begin_let_pattern();
        }
        let (name, mark) = (self.new_name()?, self.mark());
        let height = self.frames.len();
        self.frames.push(ParserFrame::Value { name, mark });
        self.parameters(name.1)?;
        if let Some(formula) = D::pass_abbreviation(self, name)? {
            self.frames.truncate(height);
            self.unbind(mark);
            self.bind(name.0, Meaning::NoProof(formula));
            self.frames.push(ParserFrame::Body { mark, start: name.1 });
            return Ok(State::Term);
        }
        self.current.depth += 1;
        Ok(State::Term)
    }

    /// Passes what follows the value of a `let`, and says whether its body or another binding is next.
    pub(super) fn end_binding(&mut self) -> Result<State, Fault> {
        self.current.depth -= 1;
        if self.accept(Token::Mark(b';')) && self.lexer.token != Token::Keyword(Keyword::In) {
            return Ok(State::Binding);
        }
        self.expect(Token::Keyword(Keyword::In), "`in`")?;
        Ok(State::Term)
    }

    #[inline]
    fn continue_spine(&mut self, mut spine: Spine) -> Result<State, Fault> {
        let is_empty = matches!(spine, Spine::Empty);
        if !is_empty && D::ends_application(self) {
            return self.finish(spine).map(State::Done);
        }
        if !is_empty && D::pass_dropped_argument(self, &mut spine)? {
            return Ok(State::Spine(spine));
        }
        let head = match self.lexer.token {
            Token::Name | Token::Quoted | Token::Rule(_) | Token::Mark(b'@') => D::pass_name(self)?,
            Token::Mark(b'(') => {
                self.lexer.advance();
                self.frames.push(ParserFrame::Enclosed(spine));
                self.current.depth += 1;
                return Ok(State::Term);
            }
            Token::Eta => {
                let eta = self.rule(Constant::Eta, Signature::default())?;
                self.frames.extend([ParserFrame::Enclosed(spine), ParserFrame::Last(eta)]);
                self.current.depth += 1;
                return Ok(State::Term);
            }
            Token::Flip => {
                let (function, flip) =
                    (self.finish(spine)?, self.rule(Constant::Flip, spine.signature())?);
                return Ok(State::Spine(self.apply(flip, function)));
            }
            Token::Keyword(Keyword::Match) => return Ok(self.begin_match(MatchPart::Value, spine)),
            // It would otherwise begin the next item, in silence.
            Token::Keyword(Keyword::Let) => return Err(self.unexpected("an argument")),
            Token::Lambda => {
                self.frames.push(ParserFrame::Last(spine));
                return Ok(State::Term);
            }
            _ => {
                // The variable of `[eta f]` is a quantifier's here, so there is nothing to abstract over.
                if spine.signature().is_quantifier()
                    && matches!(self.frames.last(), Some(ParserFrame::Last(Spine::Rule(it))) if it.rule == Constant::Eta)
                {
                    self.frames.pop();
                }
                return self.finish(spine).map(State::Done);
            }
        };
        self.extend(spine, head).map(State::Spine)
    }

    #[inline]
    fn resume(&mut self, frame: ParserFrame<'s>, mut term: TermId) -> Result<State, Fault> {
        Ok(match frame {
            ParserFrame::Enclosed(_) | ParserFrame::Component(_) => {
                self.frames.push(frame);
                let formula = self.annotation()?;
                term = self.program.cast(term, formula);
                if D::HAS_TUPLES && self.accept(Token::Mark(b',')) {
                    self.frames.push(ParserFrame::Component(term));
                    return Ok(State::Term);
                }
                self.expect(Token::Mark(b')'), "`)`")?;
                self.current.depth -= 1;
                loop {
                    match self.frames.pop() {
                        Some(ParserFrame::Component(left)) => {
                            term = self.program.pair(self.program.origin(left), left, term);
                        }
                        Some(ParserFrame::Enclosed(spine)) => {
                            break State::Spine(self.extend(spine, Spine::of(term))?);
                        }
                        _ => unreachable!("a tuple begins with its parenthesis"),
                    }
                }
            }
            ParserFrame::Last(spine) => {
                let spine = self.apply(spine, term);
                State::Done(self.finish(spine)?)
            }
            ParserFrame::Body { mark, start } => {
                State::Done(self.abstract_over(mark, start, term)?)
            }
            ParserFrame::Stated(formula) => State::Done(self.program.cast(term, Some(formula))),
            ParserFrame::Value { name, mark } => {
                let value = self.abstract_over(mark, name.1, term)?;
                let next = self.end_binding()?;
                // With a formula from the start, a misuse of the variable is found where it is.
                let written = self.program.formula_of_cast(value);
                let binder = self.program.variable(name.1, written);
                if written.is_none() {
                    self.program.demand_same(value, binder.term(), Role::Argument);
                }
                self.bind(name.0, Meaning::of(binder));
                self.frames.push(ParserFrame::Scope { value, start: name.1 });
                next
            }
            ParserFrame::Scope { value, start } => {
                let function = self.abstract_over(self.mark() - 1, start, term)?;
                State::Done(self.program.app(start, function, value))
            }
            ParserFrame::Matched(part) => self.resume_match(part, term)?,
        })
    }
}
