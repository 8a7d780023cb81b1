//! Coq's types as token lists with their brackets matched.
//!
//! A type can be written in any notation, so it cannot be parsed as a term is. But its brackets,
//! binders and connectives can be found, and whatever lies between those is only text.

use std::ops::Range;

use super::lexicon::{Coq, scope};
use crate::read::syntax::Infix;
use crate::read::terms::{Keyword, Lexer, Token};
use crate::support::{Meter, Stack, Stop, visible};

/// A token of a [`Phrase`].
#[derive(Clone, Copy)]
pub(super) struct Lexeme {
    token: Token,
    start: u32,
    end: u32,
    /// How many lexemes the construct has that begins here: a bracket up to its partner, `forall`
    /// up to its comma, `let` up to its `in`. For any other it is 1.
    length: u32,
}

/// A slice of the tokens of one of Coq's types, with its brackets and binders matched.
#[derive(Clone, Copy)]
pub(super) struct Phrase<'p> {
    text: &'p str,
    lexemes: &'p [Lexeme],
}

/// A scanner that splits Coq's types into [`Phrase`]s, and reuses the memory of the last one for
/// the next.
#[derive(Default)]
pub(super) struct PhraseScanner {
    lexemes: Stack<Lexeme>,
    /// The places of the constructs that are open.
    open: Stack<u32>,
}

impl PhraseScanner {
    /// All the tokens in a part of a text, which is shorter than 4 GB.
    pub(super) fn scan_all<'p>(
        &'p mut self,
        text: &'p str,
        part: Range<usize>,
        meter: &Meter,
    ) -> Result<Phrase<'p>, Stop> {
        self.scan_until(text, &mut Lexer::new(text, part), meter, |_| false)
    }

    /// Passes tokens of `text`, up to one that `is_end` and stands inside no bracket or binder.
    #[inline]
    pub(super) fn scan_until<'p>(
        &'p mut self,
        text: &'p str,
        lexer: &mut Lexer<'_, Coq>,
        meter: &Meter,
        is_end: impl Fn(Token) -> bool,
    ) -> Result<Phrase<'p>, Stop> {
        self.lexemes.clear();
        self.open.clear();
        while lexer.token != Token::End && !(self.open.is_empty() && is_end(lexer.token)) {
            meter.tick()?;
            let (token, span, place) = (lexer.token, lexer.span(), self.lexemes.len() as u32);
            self.lexemes.push(Lexeme {
                token,
                start: span.start as u32,
                end: span.end as u32,
                length: 1,
            });
            if is_bracket(token) || is_binder(token) || token == Token::Keyword(Keyword::Match) {
                self.open.push(place);
            } else if token != Token::Name {
                self.close(token, place);
            }
            lexer.advance();
        }
        Ok(Phrase { text, lexemes: &self.lexemes })
    }

    /// Ends the innermost open construct at `place`, if `token` is what ends that.
    fn close(&mut self, token: Token, place: u32) {
        while let Some(&start) = self.open.last() {
            let first = &mut self.lexemes[start as usize];
            if closes(first.token, token) {
                first.length = place + 1 - start;
                self.open.pop();
                return;
            }
            // A closing bracket also ends whatever was left unfinished inside it.
            if token != Token::Mark(b')') {
                return;
            }
            self.open.pop();
        }
    }
}

pub(super) fn is_bracket(token: Token) -> bool {
    matches!(token, Token::Mark(b'(') | Token::Eta)
}

/// Whether the token begins a form that reaches as far to the right as it can.
fn is_binder(token: Token) -> bool {
    use Keyword::{Exists, Fix, Forall, If, Let};
    matches!(token, Token::Lambda | Token::Keyword(Forall | Exists | Fix | Let | If))
}

fn closes(first: Token, last: Token) -> bool {
    use Keyword::{Else, End, Exists, Fix, Forall, If, In, Let, Match};
    matches!(
        (first, last),
        (Token::Mark(b'(') | Token::Eta, Token::Mark(b')'))
            | (Token::Keyword(Forall | Exists) | Token::Lambda, Token::Mark(b','))
            | (Token::Lambda, Token::Yields)
            | (Token::Keyword(Fix), Token::Mark(b'='))
            | (Token::Keyword(Let), Token::Keyword(In))
            | (Token::Keyword(If), Token::Keyword(Else))
            | (Token::Keyword(Match), Token::Keyword(End))
    )
}

/// Whether a type ends before this token, as it does before `:=` or a closing bracket.
pub(super) fn ends_type(token: Token) -> bool {
    use Keyword::{Else, End, In, Then, With};
    matches!(
        token,
        Token::Mark(b')' | b',' | b':' | b'=' | b'|')
            | Token::Yields
            | Token::Keyword(Else | End | In | Then | With)
    )
}

impl<'p> Phrase<'p> {
    pub(super) fn len(self) -> usize {
        self.lexemes.len()
    }

    pub(super) fn is_empty(self) -> bool {
        self.lexemes.is_empty()
    }

    /// The token at a place, or [`Token::End`] past the last.
    #[inline]
    pub(super) fn token(self, place: usize) -> Token {
        self.lexemes.get(place).map_or(Token::End, |lexeme| lexeme.token)
    }

    #[inline]
    pub(super) fn spelling(self, place: usize) -> &'p str {
        self.lexemes.get(place).map_or("", |it| &self.text[it.start as usize..it.end as usize])
    }

    /// The `%scope` after the token at a place.
    pub(super) fn scope(self, place: usize) -> Option<&'p str> {
        scope(&self.text[self.lexemes[place].end as usize..])
    }

    /// The name that the phrase is, if it is no more than that.
    #[inline]
    pub(super) fn name(self) -> Option<&'p str> {
        (self.len() == 1 && self.token(0) == Token::Name).then(|| self.spelling(0))
    }

    /// Every name in the phrase, in order.
    pub(super) fn names(self) -> impl Iterator<Item = &'p str> {
        let places = (0..self.len()).filter(move |&place| self.token(place) == Token::Name);
        places.map(move |place| self.spelling(place))
    }

    /// The tokens before a place.
    #[inline]
    pub(super) fn before(self, place: usize) -> Phrase<'p> {
        Phrase { lexemes: &self.lexemes[..place.min(self.len())], ..self }
    }

    /// The tokens from a place on.
    #[inline]
    pub(super) fn from(self, place: usize) -> Phrase<'p> {
        Phrase { lexemes: &self.lexemes[place.min(self.len())..], ..self }
    }

    /// Splits off the construct that the phrase begins with: what is inside a bracket, `forall … ,`
    /// or `let … in`, and what follows the token that closes it.
    pub(super) fn split_at_partner(self) -> (Phrase<'p>, Phrase<'p>) {
        let length = self.lexemes.first().map_or(1, |first| first.length as usize);
        (self.before(length - 1).from(1), self.from(length))
    }

    /// The places of the phrase's tokens that are inside no bracket and under no binder.
    #[inline]
    pub(super) fn outer_places(self) -> impl Iterator<Item = usize> {
        let next = move |&place: &usize| {
            let Lexeme { token, length, .. } = self.lexemes[place];
            Some(place + length as usize).filter(|&next| next < self.len() && !is_binder(token))
        };
        std::iter::successors(Some(0).filter(|_| !self.is_empty()), next)
    }

    /// The place of the first outer token that is `token`.
    #[inline]
    pub(super) fn find(self, token: Token) -> Option<usize> {
        self.outer_places().find(|&place| self.token(place) == token)
    }

    /// The offset of the last colon that is inside no bracket and among no binders.
    pub(super) fn last_colon(self) -> Option<usize> {
        let (mut place, mut colon) = (0, None);
        while let Some(lexeme) = self.lexemes.get(place) {
            if lexeme.token == Token::Mark(b':') {
                colon = Some(lexeme.start as usize);
            }
            place += lexeme.length as usize;
        }
        colon
    }

    /// The connective that binds least among the phrase's outer tokens.
    pub(super) fn loosest_connective(self) -> Option<Infix> {
        let connective = |place| match self.token(place) {
            Token::Infix(by) => Some(by),
            _ => None,
        };
        self.outer_places().filter_map(connective).min()
    }

    /// What is inside, if the phrase is all in one pair of parentheses.
    #[inline]
    pub(super) fn enclosed(self) -> Option<Phrase<'p>> {
        let first = self.lexemes.first()?;
        let is_whole = self.len() > 1 && first.length as usize == self.len();
        (is_whole && self.spelling(0) == "(").then(|| self.split_at_partner().0)
    }

    /// The phrase without the parentheses around it, unless those set a scope for its notations.
    #[inline]
    pub(super) fn bare(mut self) -> Phrase<'p> {
        while let Some(inner) = self.enclosed()
            && matches!(self.scope(self.len() - 1), None | Some("%type"))
        {
            self = inner;
        }
        self
    }

    /// The name and the arguments, if the phrase is an application of a name, with or without `@`.
    pub(super) fn application(self) -> Option<(&'p str, Vec<Phrase<'p>>)> {
        let call = self.from(usize::from(self.token(0) == Token::Mark(b'@')));
        let operand = |place| {
            let is_operand = matches!(call.token(place), Token::Name | Token::True | Token::False)
                || is_bracket(call.token(place));
            is_operand.then(|| call.from(place).before(call.lexemes[place].length as usize))
        };
        let head = call.before(1).name()?;
        Some((head, call.outer_places().skip(1).map(operand).collect::<Option<_>>()?))
    }

    /// The phrase's text, with `space` wherever anything stands between two tokens. `spell` gives
    /// the text of the token at a place.
    pub(super) fn spelt<'x>(self, space: char, spell: impl Fn(usize) -> &'x str) -> String {
        let (mut text, mut last_end) = (String::new(), None);
        for (place, lexeme) in self.lexemes.iter().enumerate() {
            if last_end.is_some_and(|end| end < lexeme.start as usize) {
                text.push(space);
            }
            let scope = self.scope(place).unwrap_or_default();
            text.extend([spell(place), scope]);
            last_end = Some(lexeme.end as usize + scope.len());
        }
        text
    }

    /// The phrase's text, on one line.
    pub(super) fn text(self) -> String {
        self.spelt(' ', |place| self.spelling(place))
    }

    /// The offset of the first token that Coq cannot have printed in a type: a bracket without its
    /// partner, a connective without its operand, the end of a sentence, a tactic, a backslash before a
    /// quote, or a character that does not show. Without those, the [spelt](Self::spelt) text can stand
    /// in a file for Coq and be no more than a type.
    pub(super) fn misfit(self) -> Option<usize> {
        let mut closers = Vec::new();
        for (place, lexeme) in self.lexemes.iter().enumerate() {
            let (spelling, after) = (self.spelling(place), &self.text[lexeme.end as usize..]);
            let fits = match (lexeme.token, spelling) {
                (Token::OpenComment | Token::BadQuote, _) => false,
                (Token::Infix(_) | Token::Not, _) => {
                    !matches!(self.token(place + 1), Token::End | Token::Infix(_))
                }
                (Token::Mark(b')'), _) => closers.pop() == Some(spelling),
                (Token::Mark(b'(') | Token::Eta, _) => {
                    closers.push(match spelling {
                        "(" => ")",
                        "{" => "}",
                        _ => "]",
                    });
                    lexeme.length > 1
                }
                _ if spelling.ends_with('.') => after.starts_with('(') && !after.starts_with("(*"),
                (Token::Name, "ltac" | "ltac2") => self.token(place + 1) != Token::Mark(b':'),
                // The writer's layout takes a backslash before a quote for an escape.
                _ if spelling.ends_with("\\\"")
                    || spelling.ends_with('\\') && after.starts_with('"') =>
                {
                    false
                }
                _ => visible(spelling) == spelling,
            };
            if !fits {
                return Some(lexeme.start as usize);
            }
        }
        None
    }
}
