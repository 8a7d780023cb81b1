//! The parser's state, and the small steps that its parts share.

use super::lexer::{Lexer, Token};
use super::matches::Arms;
use super::outline::{Heading, Kind, Meaning, Outline, Symbol};
use super::scope::Binding;
use super::term::Frame;
use crate::named::{ItemId, Origin, Program, TermId};
use crate::read::Source;
use crate::read::lam::{Dialect, Fault};
use crate::read::syntax::{FormulaTokens, Infix, Name, Operators, Sign, parse_formula};
use crate::support::Stack;
use crate::term::{Formula, Store};

pub(in crate::read) struct Parser<'t, 'a, 's> {
    pub(in crate::read) source: &'t Source,
    pub(in crate::read) store: &'a Store<'s>,
    pub(in crate::read) lexer: Lexer<'t>,
    pub(in crate::read) program: Program<'a, 's>,
    pub(in crate::read) outline: Outline<'t, 's>,
    pub(in crate::read) current: Current<'s>,
    pub(in crate::read) scope: Stack<Binding<'s>>,
    pub(in crate::read) frames: Stack<Frame<'s>>,
    pub(in crate::read) arms: Arms,
    pub(in crate::read) coq: crate::read::coq::State<'t, 's>,
    /// Whether the rule `raa` may be used.
    pub(in crate::read) allows_raa: bool,
    operators: Operators<'s>,
}

/// What is known of the item being read.
#[derive(Default)]
pub(in crate::read) struct Current<'s> {
    pub(in crate::read) is_bare: bool,
    /// How many brackets, `match`es and `let`s are open.
    pub(in crate::read) depth: u32,
    /// What the term that comes next is stated to prove. Its binders take their formulas from
    /// that, so that a clash is found where it is, and told in the user's own atoms.
    pub(in crate::read) stated: Option<Formula<'s>>,
}

impl<'t, 'a, 's> Parser<'t, 'a, 's> {
    pub(in crate::read) fn new(
        source: &'t Source,
        dialect: Dialect,
        program: Program<'a, 's>,
    ) -> Self {
        let text = &source.text;
        Parser {
            source,
            store: program.store(),
            lexer: Lexer::new(text, 0..text.len(), dialect),
            program,
            outline: Outline::new(text),
            current: Current::default(),
            scope: Stack::default(),
            frames: Stack::default(),
            arms: Arms::default(),
            coq: Default::default(),
            allows_raa: true,
            operators: Operators::default(),
        }
    }

    pub(in crate::read) fn into_parts(self) -> (Program<'a, 's>, Outline<'t, 's>) {
        (self.program, self.outline)
    }

    #[inline]
    pub(in crate::read) fn is_coq(&self) -> bool {
        self.lexer.dialect == Dialect::Coq
    }

    /// Where the current token begins.
    #[inline]
    pub(in crate::read) fn here(&self) -> Origin {
        Origin(self.lexer.start as u32)
    }

    pub(in crate::read) fn symbol(&mut self, name: &Name<'t>, offset: usize) -> Symbol {
        self.outline.terms.place(name, offset, Meaning::Nothing)
    }

    /// Forgets the last item, finished or not.
    pub(in crate::read) fn begin_item(&mut self) {
        self.unbind(0);
        self.frames.clear();
        self.arms.clear();
        self.forget_free();
        self.program.begin_item();
        self.current = Current::default();
    }

    /// Adds the item that has been read, or its fault, and returns its place.
    pub(in crate::read) fn end_item(
        &mut self,
        name: Symbol,
        start: Origin,
        kind: Kind,
        term: Result<TermId, Fault>,
    ) -> ItemId {
        self.forget_free();
        let item = self.program.end_item(term.as_ref().ok().copied());
        if let Err(fault) = term {
            self.outline.faults.push((item, fault));
        }
        self.outline.headings.push(Heading { name, start, kind });
        self.begin_item();
        item
    }

    #[inline]
    pub(in crate::read) fn accept(&mut self, token: Token) -> bool {
        let found = self.lexer.token == token;
        if found {
            self.lexer.advance();
        }
        found
    }

    /// Passes `token`, which the error calls `spelling`.
    #[inline]
    pub(in crate::read) fn expect(&mut self, token: Token, spelling: &str) -> Result<(), Fault> {
        if self.accept(token) { Ok(()) } else { Err(self.unexpected(spelling)) }
    }

    /// `[":" formula]`
    pub(in crate::read) fn annotation(&mut self) -> Result<Option<Formula<'s>>, Fault> {
        self.accept(Token::Mark(b':')).then(|| self.formula()).transpose()
    }

    pub(in crate::read) fn formula(&mut self) -> Result<Formula<'s>, Fault> {
        self.formula_from(Infix::Iff)
    }

    /// A formula that ends before any sign outside parentheses that is looser than `loosest`.
    pub(in crate::read) fn formula_from(&mut self, loosest: Infix) -> Result<Formula<'s>, Fault> {
        parse_formula(self.store, self, loosest)
    }

    pub(in crate::read) fn formula_name(&self) -> Option<Name<'t>> {
        match self.lexer.token {
            Token::Rule(_) => Some(Name::new(self.lexer.spelling().into())),
            _ => self.lexer.name(),
        }
    }

    /// What `name` is defined as, or else the atom. `None` if its definition is wrong.
    pub(in crate::read) fn named_formula(&mut self, name: &Name<'t>) -> Option<Formula<'s>> {
        self.outline.formulas.get(name).unwrap_or_else(|| {
            let atom = Some(self.store.atom(name.as_str()));
            self.outline.formulas.define(name, self.lexer.start, atom);
            atom
        })
    }
}

impl<'s> FormulaTokens<'s> for Parser<'_, '_, 's> {
    type Fault = Fault;

    #[inline]
    fn sign(&self) -> Option<Sign> {
        match self.lexer.token {
            Token::Mark(b'(') => Some(Sign::Parenthesis),
            Token::Not => Some(Sign::Not),
            Token::Infix(by) => Some(Sign::Infix(by)),
            Token::Mark(b'|') if !self.is_coq() => Some(Sign::Infix(Infix::Or)),
            _ => None,
        }
    }

    #[inline]
    fn pass_sign(&mut self) {
        self.lexer.advance();
    }

    fn pass_atom(&mut self) -> Result<Formula<'s>, Fault> {
        let falsum = self.store.falsum();
        let formula = match (self.lexer.token, self.lexer.spelling(), self.is_coq()) {
            (Token::False, ..) | (_, "False", _) | (_, "false", false) => falsum,
            (Token::True, ..) | (_, "True", _) | (_, "true", false) => self.store.not(falsum),
            (Token::Name, _, true) => return self.coq_atom(),
            _ => {
                let name = self.formula_name().ok_or_else(|| self.unexpected("a formula"))?;
                self.named_formula(&name).ok_or(Fault::Inherited(self.here(), None))?
            }
        };
        self.lexer.advance();
        Ok(formula)
    }

    #[inline]
    fn pass_closing_parenthesis(&mut self) -> Result<(), Fault> {
        self.expect(Token::Mark(b')'), "`)`")
    }

    #[inline]
    fn operators(&mut self) -> &mut Operators<'s> {
        &mut self.operators
    }
}
