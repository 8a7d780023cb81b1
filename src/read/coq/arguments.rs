//! Telling the arguments that are proofs from those that are formulas or data, and dropping those.
//!
//! The first word of an argument usually tells. Where it does not, as with a name that was never
//! printed, the `Signature` of the function does.

use std::ops::Range;

use super::globals::Referent;
use super::lexicon::Coq;
use super::library::{is_constructor, operator_level};
use super::phrase::is_bracket;
use crate::read::terms::{Fault, Keyword, Lexer, Parser, Spine, Token};

/// How many tokens of an argument are searched for the sign of a relation.
const SEARCHED: usize = 64;

/// Whether a term is a proof, a formula or a datum, as far as its beginning shows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Appearance {
    Proof,
    Formula,
    Datum,
    Unclear,
}

impl Parser<'_, '_, '_, Coq> {
    /// Passes the next argument of `spine` if it is no proof, and returns whether it did.
    pub(super) fn drop_argument(&mut self, spine: &mut Spine) -> Result<bool, Fault> {
        let signature = spine.signature();
        match self.lexer.token {
            Token::Name
            | Token::True
            | Token::False
            | Token::Eta
            | Token::Keyword(Keyword::Match) => {}
            // That is for an implicit argument, which has no place in the signature.
            Token::Mark(b'(') if is_named_argument(&self.lexer) => return self.pass_argument(),
            Token::Mark(b'(') => {}
            Token::Stray if self.lexer.spelling().starts_with('"') => {}
            // In `f^~ y` the missing first argument is for a quantifier, and so is its binder.
            Token::Flip if signature.is_quantifier() => {
                spine.drop_argument();
                return self.pass_argument();
            }
            _ => return Ok(false),
        }
        let is_dropped = if signature.is_quantifier() {
            signature.is_exact() || self.appearance(&self.lexer, true) != Appearance::Proof
        } else {
            // A lemma takes more formulas after its section than it was printed with.
            match self.appearance(&self.lexer, false) {
                Appearance::Formula => true,
                Appearance::Datum => !signature.is_premise(),
                Appearance::Proof | Appearance::Unclear => false,
            }
        };
        if !is_dropped {
            return Ok(false);
        }
        spine.drop_argument();
        self.pass_argument()
    }

    fn pass_argument(&mut self) -> Result<bool, Fault> {
        if pass_operand(&mut self.lexer) { Ok(true) } else { Err(self.unexpected("`)`")) }
    }

    /// Whether the current name is applied to exactly one formula, and then to something else.
    pub(super) fn takes_one_formula(&self) -> bool {
        let is_formula = |at: &Lexer<'_, Coq>| {
            matches!(at.token, Token::Name | Token::Mark(b'('))
                && !is_named_argument(at)
                && self.appearance(at, false) == Appearance::Formula
        };
        let mut ahead = self.lexer.next();
        is_formula(&ahead) && pass_operand(&mut ahead) && !is_formula(&ahead)
    }

    /// What the term that begins at `start` appears to be. Where a quantifier `is_due`, it gets a closer look.
    pub(super) fn appearance(&self, start: &Lexer<'_, Coq>, is_due: bool) -> Appearance {
        let (mut first, mut depth) = (start.clone(), 0);
        // What takes a datum apart is no propositional proof either.
        while first.spelling() == "("
            || matches!(
                first.token,
                Token::Eta | Token::Mark(b'@') | Token::Keyword(Keyword::Match | Keyword::If)
            )
        {
            first.advance();
            depth += 1;
        }
        let is_operand = || depth > 0 && has_operator(&first, |_| true);
        let is_related =
            || depth > 0 && has_operator(&first, |sign| operator_level(sign).is_none());
        match first.token {
            Token::Name => match self.resolve(first.spelling()) {
                Referent::NoProof(Some(a))
                    if self.dialect.term.data.contains(&a) && !is_related() =>
                {
                    Appearance::Datum
                }
                Referent::NoProof(None) if is_constructor(first.spelling()) && !is_related() => {
                    Appearance::Datum
                }
                Referent::NoProof(_) | Referent::Definition(_) => Appearance::Formula,
                Referent::Unknown | Referent::Opaque if is_related() => Appearance::Formula,
                Referent::Unknown | Referent::Opaque if is_operand() => Appearance::Datum,
                Referent::Unknown | Referent::Opaque => Appearance::Unclear,
                _ if is_due && is_operand() => Appearance::Formula,
                _ => Appearance::Proof,
            },
            // ssreflect leaves `(fun=> A) h` for `A`.
            Token::Lambda if depth > 1 && first.next().token == Token::Yields => {
                Appearance::Unclear
            }
            Token::Lambda | Token::Keyword(Keyword::Let) => Appearance::Proof,
            Token::Stray => Appearance::Datum,
            _ if first.spelling() == "[" => Appearance::Datum,
            _ => Appearance::Formula,
        }
    }
}

/// Passes a token, and if that opens a construct, all up to the token that closes it.
/// Returns false if the text ends first.
fn pass_operand(lexer: &mut Lexer<'_, Coq>) -> bool {
    let mut depth = 0usize;
    loop {
        match lexer.token {
            Token::Mark(b'(') | Token::Eta | Token::Keyword(Keyword::Match) => depth += 1,
            Token::Mark(b')') | Token::Keyword(Keyword::End) => depth -= 1,
            Token::End => return false,
            _ => {}
        }
        lexer.advance();
        if depth == 0 {
            return true;
        }
    }
}

/// Whether `(name := …)` begins here.
fn is_named_argument(start: &Lexer<'_, Coq>) -> bool {
    start.token == Token::Mark(b'(') && {
        let first = start.next();
        first.token == Token::Name && first.next().token == Token::Mark(b'=')
    }
}

/// Whether the application that begins here is followed by a connective or another operator whose
/// sign passes the test.
fn has_operator(first: &Lexer<'_, Coq>, test: impl Fn(&str) -> bool) -> bool {
    let (mut ahead, mut depth) = (first.clone(), 0usize);
    for _ in 0..SEARCHED {
        ahead.advance();
        match ahead.token {
            token if is_bracket(token) => depth += 1,
            Token::Mark(b')') if depth > 0 => depth -= 1,
            Token::Name => {}
            _ if depth > 0 => {}
            Token::Stray if ahead.spelling().starts_with('"') => {}
            Token::Stray | Token::Infix(_) if test(ahead.spelling()) => return true,
            Token::Stray => {}
            _ => return false,
        }
    }
    false
}

/// The arguments that an `Arguments` line names, up to the last implicit one. For example,
/// `Arguments lemma x {A B}%type_scope y` gives `x`, `{A}` and `{B}`. Each further choice of
/// implicit arguments follows after a `,`.
pub(super) fn declared_arguments(text: &str, line: Range<usize>) -> Vec<Box<str>> {
    let mut lexer = Lexer::<Coq>::new(text, line).next().next();
    let (mut arguments, mut brackets, mut count) = (Vec::new(), None, 0);
    let mut has_choices = false;
    let is_remark = |at: &Lexer<'_, Coq>| at.spelling() == "(" && at.next().is("where");
    while !matches!(lexer.token, Token::End | Token::Mark(b':')) && !is_remark(&lexer) {
        match (lexer.token, lexer.spelling(), brackets) {
            (Token::Name, name, None) => arguments.push(name.into()),
            (Token::Name, name, Some((open, close))) => {
                arguments.push(format!("{open}{name}{close}").into());
                count = arguments.len();
            }
            (Token::Mark(b','), ..) => {
                arguments.push(",".into());
                has_choices = true;
            }
            (_, "[", _) => brackets = Some(('[', ']')),
            (_, "{", _) => brackets = Some(('{', '}')),
            (_, "]" | "}", _) => brackets = None,
            _ => {}
        }
        lexer.advance();
    }
    if !has_choices {
        arguments.truncate(count);
    }
    arguments
}
