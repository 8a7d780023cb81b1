//! The parser's state, the small steps that its parts share, and what a dialect has to tell it.

use super::fault::{Fault, token_span};
use super::lexer::{Lexer, Lexicon};
use super::outline::{Meaning, NameId, Outline};
use super::stack::{Binding, NewName, OpenMatches, ParserFrame, Spine};
use super::token::{Constant, Token};
use crate::named::{Origin, Program, ReadBudget, VariableId};
use crate::read::syntax::Name;
use crate::read::{Error, ErrorKind, Options, Source};
use crate::support::Stack;
use crate::term::{Formula, Store};

/// How a format's terms differ from those of the others. A method whose name begins with `pass`
/// moves the lexer past what it reads. Forms that have a token of their own, such as `if`, need
/// nothing here: a dialect has them if its [`Lexicon`] has the token.
pub(crate) trait Dialect: Lexicon {
    /// What the dialect keeps while a file is read.
    type DialectState<'t, 's>: Default;

    /// Whether `(a, b)` is a term.
    const HAS_TUPLES: bool;
    /// Whether `()` is a pattern.
    const HAS_UNIT_PATTERN: bool;
    /// Whether `term : formula` needs no parentheses.
    const HAS_BARE_CASTS: bool;
    /// Whether a comma may stand for the `=>` of a lambda.
    const COMMA_ENDS_BINDERS: bool;
    /// Whether `fun=> m` is `fun _ => m`.
    const HAS_NAMELESS_BINDER: bool;
    /// Whether a constructor in a pattern may have wildcards for its parameters first.
    const HAS_PARAMETERS_IN_PATTERNS: bool;
    /// The advice for a classical rule in NJ.
    const CLASSICAL_HELP: &str;

    /// The fault of a token that stands where `expected` should.
    fn unexpected(parser: &Parser<'_, '_, '_, Self>, expected: &str) -> Fault;

    /// The rule that the current token names, in a pattern.
    fn constructor(lexer: &Lexer<'_, Self>) -> Option<Constant>;

    /// Passes a name in a term, or the word for a rule.
    fn pass_name(parser: &mut Parser<'_, '_, '_, Self>) -> Result<Spine, Fault>;

    /// Passes the type after a colon or `return`. It has no formula if it cannot be read as one.
    fn pass_type<'s>(parser: &mut Parser<'_, '_, 's, Self>) -> Result<Option<Formula<'s>>, Fault>;

    /// Binds the names of a group of binders. If it `is_typed`, their type is next, and is passed.
    fn bind_names(
        parser: &mut Parser<'_, '_, '_, Self>,
        names: &[NewName],
        is_typed: bool,
    ) -> Result<(), Fault>;

    /// Whether an application ends before the current token, whatever that is.
    fn ends_application(_: &Parser<'_, '_, '_, Self>) -> bool {
        false
    }

    /// Passes the next argument of an application if it is no proof, and returns whether it did.
    fn pass_dropped_argument(
        _: &mut Parser<'_, '_, '_, Self>,
        _: &mut Spine,
    ) -> Result<bool, Fault> {
        Ok(false)
    }

    /// Passes all from `let name … =` up to the body, if the value is no proof. Returns what the
    /// name then stands for in a type.
    fn pass_abbreviation<'s>(
        _: &mut Parser<'_, '_, 's, Self>,
        _: NewName,
    ) -> Result<Option<Formula<'s>>, Fault> {
        Ok(None)
    }

    /// Reports a redundant arm of a `match`, whose pattern begins at `start`. The dialect decides
    /// whether that is a note or an error.
    fn unreachable_arm(parser: &mut Parser<'_, '_, '_, Self>, start: Origin) -> Result<(), Fault>;

    /// Takes note of a name that has come into scope.
    #[inline]
    fn note_bound(_state: &mut Self::DialectState<'_, '_>, _symbol: NameId) {}

    /// Called for each variable whose scope ends without an occurrence, so that the dialect can
    /// refuse it as a slip.
    fn check_unused(_: &Parser<'_, '_, '_, Self>, _: NameId, _: VariableId) -> Result<(), Fault> {
        Ok(())
    }
}

/// The parser of named terms, which reads a text in the dialect `D` into a [`Program`].
pub(crate) struct Parser<'t, 'a, 's, D: Dialect> {
    pub(crate) source: &'t Source,
    pub(crate) store: &'a Store<'s>,
    pub(crate) lexer: Lexer<'t, D>,
    pub(crate) program: Program<'a, 's>,
    pub(crate) outline: Outline<'t, 's>,
    pub(crate) current: CurrentItem<'s>,
    pub(crate) dialect: D::DialectState<'t, 's>,
    pub(super) scope: Stack<Binding<'s>>,
    pub(super) frames: Stack<ParserFrame<'s>>,
    pub(super) arms: OpenMatches,
    /// Whether the rule `raa` may be used.
    pub(super) allows_raa: bool,
}

/// What the parser knows of the definition or theorem that it is reading.
#[derive(Default)]
pub(crate) struct CurrentItem<'s> {
    /// How many brackets, `match`es and `let`s are open.
    pub(crate) depth: u32,
    /// What the term that comes next is stated to prove. Its binders take their formulas from
    /// that, so that a clash is found where it is, and told in the user's own atoms.
    pub(crate) stated: Option<Formula<'s>>,
    /// For each binder that the next term can begin with, from the last, whether its type says that it
    /// is a quantifier's, and so no proof.
    pub(crate) quantifiers: Vec<bool>,
}

impl CurrentItem<'_> {
    /// Says that the binders to come are not those of the term whose type is known.
    #[inline]
    pub(super) fn forget_type(&mut self) {
        self.stated = None;
        self.quantifiers.clear();
    }
}

impl<'t, 'a, 's, D: Dialect> Parser<'t, 'a, 's, D> {
    /// A parser at the start of the text.
    pub(crate) fn new(
        source: &'t Source,
        options: &Options,
        store: &'a Store<'s>,
        allows_raa: bool,
    ) -> Result<Self, Error> {
        let text = &source.text;
        if u32::try_from(text.len()).is_err() {
            return Err(source
                .whole("named terms are read up to 4 GB; `.nd` has no such bound")
                .of_kind(ErrorKind::Unsupported));
        }
        Ok(Parser {
            source,
            store,
            lexer: Lexer::new(text, 0..text.len()),
            program: Program::new(ReadBudget::for_input(store, options.limits.time, text.len())),
            outline: Outline::new(text),
            current: CurrentItem::default(),
            dialect: Default::default(),
            scope: Stack::default(),
            frames: Stack::default(),
            arms: OpenMatches::default(),
            allows_raa,
        })
    }

    /// What has been read. The parser's stacks are freed.
    pub(super) fn into_parts(self) -> (&'t Source, Program<'a, 's>, Outline<'t, 's>) {
        (self.source, self.program, self.outline)
    }

    /// An error about the current token.
    #[cold]
    pub(crate) fn fault(&self, kind: ErrorKind, message: impl AsRef<str>, help: &str) -> Fault {
        self.fault_at(self.here(), kind, message, help)
    }

    /// An error about the token that begins at `start`. `help` may be empty.
    #[cold]
    pub(crate) fn fault_at(
        &self,
        start: Origin,
        kind: ErrorKind,
        message: impl AsRef<str>,
        help: &str,
    ) -> Fault {
        let error = self.source.error(token_span::<D>(self.source, start), message).of_kind(kind);
        error.with_help((!help.is_empty()).then(|| help.to_string())).into()
    }

    #[cold]
    pub(crate) fn unexpected(&self, expected: &str) -> Fault {
        D::unexpected(self, expected)
    }

    /// Where the current token begins.
    #[inline]
    pub(crate) fn here(&self) -> Origin {
        Origin(self.lexer.start as u32)
    }

    pub(crate) fn symbol(&mut self, name: &Name<'t>, offset: usize) -> NameId {
        self.outline.terms.place(name, offset, Meaning::Nothing)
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

    /// Reads `: formula`, if it comes next.
    pub(super) fn annotation(&mut self) -> Result<Option<Formula<'s>>, Fault> {
        if self.accept(Token::Mark(b':')) { D::pass_type(self) } else { Ok(None) }
    }
}
