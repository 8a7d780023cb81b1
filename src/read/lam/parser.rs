//! The parser's state, and the small steps that its parts share.

use super::lexer::{Lexer, Token};
use super::matches::Arms;
use super::scope::Binding;
use super::term::Frame;
use super::{Dialect, Fault, Pace};
use crate::named::program::{Id, Item, Kind, Meaning, Node, Program, Symbol};
use crate::read::Source;
use crate::read::syntax::{FormulaTokens, Infix, Name, Operators, Sign, parse_formula};
use crate::support::{Stack, Stop};
use crate::term::{Formula, Store};

pub(crate) struct Parser<'t, 'a, 's> {
    pub(crate) source: &'t Source,
    pub(crate) store: &'a Store<'s>,
    pub(crate) pace: &'a Pace<'a, 's>,
    pub(crate) lexer: Lexer<'t>,
    pub(crate) program: Program<'t, 's>,
    pub(crate) current: Current<'s>,
    pub(crate) scope: Stack<Binding<'s>>,
    pub(crate) frames: Stack<Frame<'s>>,
    pub(crate) arms: Arms,
    pub(crate) coq: super::coq::State<'t, 's>,
    /// Whether the rule `raa` may be used.
    pub(crate) allows_raa: bool,
    operators: Operators<'s>,
}

/// What is known of the item being read.
#[derive(Default)]
pub(crate) struct Current<'s> {
    pub(crate) first_node: Id,
    pub(crate) first_free: u32,
    pub(crate) is_bare: bool,
    pub(crate) is_open: bool,
    pub(crate) is_classical: bool,
    /// How many brackets, `match`es and `let`s are open.
    pub(crate) depth: u32,
    /// What the term that comes next is stated to prove. Its binders take their formulas from
    /// that, so that a clash is found where it is, and told in the user's own atoms.
    pub(crate) stated: Option<Formula<'s>>,
}

impl<'t, 'a, 's> Parser<'t, 'a, 's> {
    pub(crate) fn new(source: &'t Source, dialect: Dialect, pace: &'a Pace<'a, 's>) -> Self {
        let text = &source.text;
        Parser {
            source,
            store: pace.store,
            pace,
            lexer: Lexer::new(text, 0..text.len(), dialect),
            program: Program::new(text, dialect),
            current: Current::default(),
            scope: Stack::default(),
            frames: Stack::default(),
            arms: Arms::default(),
            coq: Default::default(),
            allows_raa: true,
            operators: Operators::default(),
        }
    }

    pub(crate) fn into_program(self) -> Program<'t, 's> {
        self.program
    }

    #[inline]
    pub(crate) fn is_coq(&self) -> bool {
        self.lexer.dialect == Dialect::Coq
    }

    /// Where the current token begins.
    #[inline]
    pub(crate) fn here(&self) -> u32 {
        self.lexer.start as u32
    }

    #[inline]
    pub(crate) fn next_id(&self) -> Id {
        self.program.nodes.len() as Id
    }

    /// Counts work that adds nodes, and fails before they outgrow their numbers.
    #[inline]
    pub(crate) fn tick(&self) -> Result<(), Stop> {
        if self.program.nodes.len() < 1 << 30 { self.store.tick() } else { Err(Stop::Memory) }
    }

    #[inline]
    pub(crate) fn push(&mut self, start: u32, node: Node<'s>) -> Id {
        self.program.nodes.push(node);
        self.program.starts.push(start);
        self.next_id() - 1
    }

    /// Adds a node that begins where the node `first` does.
    #[inline]
    pub(crate) fn push_at(&mut self, first: Id, node: Node<'s>) -> Id {
        self.push(self.program.starts[first as usize], node)
    }

    pub(crate) fn cast(&mut self, term: Id, formula: Option<Formula<'s>>) -> Id {
        formula.map_or(term, |formula| self.push_at(term, Node::Cast(term, formula)))
    }

    /// The cut that `let` is.
    pub(crate) fn cut(&mut self, start: u32, binder: Id, value: Id, body: Id) -> Id {
        let function = self.push(start, Node::Abs(binder, body));
        self.push(start, Node::App(function, value))
    }

    pub(crate) fn case(&mut self, start: u32, main: Id, branches: [(Id, Id); 2]) -> Id {
        for (binder, body) in branches {
            self.push_at(body, Node::Abs(binder, body));
        }
        self.push(start, Node::Case(main, None))
    }

    pub(crate) fn symbol(&mut self, name: &Name<'t>, offset: usize) -> Symbol {
        self.program.terms.place(name, offset, Meaning::Nothing)
    }

    /// Forgets the last item, finished or not.
    pub(crate) fn begin_item(&mut self) {
        self.unbind(0);
        self.frames.clear();
        self.arms.clear();
        self.forget_free();
        let (first_node, first_free) = (self.next_id(), self.program.free.len() as u32);
        self.current = Current { first_node, first_free, ..Current::default() };
    }

    /// Adds the item that has been read, or its fault, and returns its place.
    pub(crate) fn end_item(
        &mut self,
        name: Symbol,
        start: u32,
        kind: Kind,
        term: Result<Id, Fault>,
    ) -> u32 {
        let (index, first) = (self.program.items.len(), self.current.first_node);
        let end = match term {
            Ok(term) if term + 1 == self.next_id() && term >= first => term + 1,
            Ok(term) => self.push_at(term, Node::Var(term)) + 1,
            Err(fault) => {
                self.program.faults.push((index, fault));
                first
            }
        };
        self.program.items.push(Item {
            name,
            start,
            kind,
            nodes: first..end,
            is_open: self.current.is_open,
            is_classical: self.current.is_classical,
            time: crate::named::fixed::time_of(index),
            free: self.current.first_free..self.program.free.len() as u32,
            typing: None,
        });
        self.begin_item();
        index as u32
    }

    #[inline]
    pub(crate) fn accept(&mut self, token: Token) -> bool {
        let found = self.lexer.token == token;
        if found {
            self.lexer.advance();
        }
        found
    }

    /// Passes `token`, which the error calls `spelling`.
    #[inline]
    pub(crate) fn expect(&mut self, token: Token, spelling: &str) -> Result<(), Fault> {
        if self.accept(token) { Ok(()) } else { Err(self.unexpected(spelling)) }
    }

    /// `[":" formula]`
    pub(crate) fn annotation(&mut self) -> Result<Option<Formula<'s>>, Fault> {
        self.accept(Token::Mark(b':')).then(|| self.formula()).transpose()
    }

    pub(crate) fn formula(&mut self) -> Result<Formula<'s>, Fault> {
        self.formula_from(Infix::Iff)
    }

    /// A formula that ends before any sign outside parentheses that is looser than `loosest`.
    pub(crate) fn formula_from(&mut self, loosest: Infix) -> Result<Formula<'s>, Fault> {
        parse_formula(self.store, self, loosest)
    }

    pub(crate) fn formula_name(&self) -> Option<Name<'t>> {
        match self.lexer.token {
            Token::Rule(_) => Some(Name::new(self.lexer.spelling().into())),
            _ => self.lexer.name(),
        }
    }

    /// What `name` is defined as, or else the atom. `None` if its definition is wrong.
    pub(crate) fn named_formula(&mut self, name: &Name<'t>) -> Option<Formula<'s>> {
        self.program.formulas.get(name).unwrap_or_else(|| {
            let atom = Some(self.store.atom(name.as_str()));
            self.program.formulas.define(name, self.lexer.start, atom);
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
