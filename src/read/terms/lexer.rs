//! The lexer of named terms.

use std::marker::PhantomData;
use std::ops::Range;

use super::token::{Keyword, Token};
use crate::read::source::is_space;
use crate::read::syntax::{Infix, Name, unquote};
use crate::support::{is_name_char, nfc};

/// The tokens of a dialect, beyond those that all have.
pub(crate) trait Lexicon: Copy {
    /// What `<->` is.
    const IFF: Infix;

    /// Whether bare names are compared in Unicode form NFC, and not exactly.
    const COMPOSES_NAMES: bool;

    /// The length of what `rest` begins with, if that is ignored like white space.
    fn ignored(rest: &str) -> Option<usize>;

    /// The dialect's own sign that `rest` begins with, and its length. It comes before the common ones.
    fn sign(rest: &str) -> Option<(Token, usize)>;

    /// Whether a name ends before `rest`, though other formats allow its first character in one.
    fn ends_name(rest: &str) -> bool;

    /// The token for a word, which is [`Token::Name`] unless the word is reserved.
    fn word(word: &str) -> Token;
}

/// A place in a text, and the token that begins there.
#[derive(Clone)]
pub(crate) struct Lexer<'t, L> {
    text: &'t str,
    pub(crate) token: Token,
    pub(crate) start: usize,
    end: usize,
    /// Where the token before this one ends.
    last_end: usize,
    /// Whether the token is the first of a line that starts in column 1.
    pub(crate) at_margin: bool,
    lexicon: PhantomData<L>,
}

impl<'t, L: Lexicon> Lexer<'t, L> {
    /// A lexer at the first token in a part of `text`.
    pub(crate) fn new(text: &'t str, part: Range<usize>) -> Self {
        let (text, start, token) = (&text[..part.end], part.start, Token::End);
        let mut lexer = Lexer {
            text,
            token,
            start,
            end: start,
            last_end: start,
            at_margin: false,
            lexicon: PhantomData,
        };
        lexer.advance();
        lexer
    }

    /// This token and all later ones, as they are spelt.
    pub(crate) fn spellings(self) -> impl Iterator<Item = &'t str> {
        let all = std::iter::successors(Some(self), |lexer| Some(lexer.next()));
        all.take_while(|it| !matches!(it.token, Token::End | Token::OpenComment))
            .map(|it| it.spelling())
    }

    pub(crate) fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    /// The token as it is written.
    #[inline]
    pub(crate) fn spelling(&self) -> &'t str {
        &self.text[self.span()]
    }

    /// The name that the token spells, if it is one.
    #[inline]
    pub(crate) fn name(&self) -> Option<Name<'t>> {
        match self.token {
            Token::Name if L::COMPOSES_NAMES => Some(Name::new(nfc(self.spelling()))),
            Token::Name => Some(Name::new(self.spelling().into())),
            Token::Quoted => unquote(self.spelling()).0,
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn is_name(&self) -> bool {
        matches!(self.token, Token::Name | Token::Quoted)
    }

    /// Whether the token is this name, without quotes.
    #[inline]
    pub(crate) fn is(&self, name: &str) -> bool {
        self.token == Token::Name && self.spelling() == name
    }

    /// The white space and comments between the token before and this one.
    #[inline]
    pub(crate) fn gap(&self) -> &'t str {
        &self.text[self.last_end..self.start]
    }

    /// Whether a line ends between the token before and this one.
    pub(crate) fn begins_line(&self) -> bool {
        self.gap().contains('\n')
    }

    /// A copy of the lexer, one token on.
    pub(crate) fn next(&self) -> Self {
        let mut next = self.clone();
        next.advance();
        next
    }

    pub(crate) fn advance(&mut self) {
        self.at_margin = false;
        (self.start, self.last_end) = (self.end, self.end);
        let (token, len) = loop {
            let rest = &self.text[self.start..];
            self.start += match rest.as_bytes() {
                [] => break (Token::End, 0),
                [b' ', ..] => 1,
                [b'\n', ..] => {
                    self.at_margin = !rest[1..].starts_with(char::is_whitespace);
                    1
                }
                [b'(', b'*', ..] => match comment_length(rest.as_bytes()) {
                    Some(len) => len,
                    None => break (Token::OpenComment, rest.len()),
                },
                _ if let Some(len) = L::ignored(rest) => len,
                _ => match rest.chars().next().filter(|&c| is_space(c)) {
                    Some(space) => space.len_utf8(),
                    None => break token_at::<L>(rest),
                },
            };
        };
        (self.token, self.end) = (token, self.start + len);
    }
}

#[inline]
fn token_at<L: Lexicon>(rest: &str) -> (Token, usize) {
    match rest.as_bytes() {
        &[mark @ (b'(' | b')' | b','), ..] => (Token::Mark(mark), 1),
        [b'a'..=b'z' | b'A'..=b'Z', ..] => {
            let len = name_length::<L>(rest);
            (word::<L>(&rest[..len]), len)
        }
        _ if let Some(sign) = L::sign(rest) => sign,
        [b':', b'=', ..] => (Token::Mark(b'='), 2),
        [b'=', b'>', ..] => (Token::Yields, 2),
        [b'-', b'>', ..] => (Token::Infix(Infix::Implies), 2),
        [b'<', b'-', b'>', ..] => (Token::Infix(L::IFF), 3),
        [b'<', b'=', b'>', ..] => (Token::Stray, 3),
        [b'/', b'\\', ..] => (Token::Infix(Infix::And), 2),
        [b'\\', b'/', ..] => (Token::Infix(Infix::Or), 2),
        [b'~', ..] => (Token::Not, 1),
        &[mark @ (b':' | b'|'), ..] => (Token::Mark(mark), 1),
        _ => match name_length::<L>(rest) {
            0 => unicode_sign::<L>(rest.chars().next().expect("the text goes on")),
            len => (word::<L>(&rest[..len]), len),
        },
    }
}

/// The length of the name that `rest` begins with, or 0.
#[inline]
pub(crate) fn name_length<L: Lexicon>(rest: &str) -> usize {
    let is_plain = |byte: &u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'\'');
    let plain = rest.bytes().take_while(is_plain).count();
    if rest.as_bytes().get(plain).is_none_or(|&byte| byte.is_ascii() && byte != b'.') {
        return plain;
    }
    let end = rest.char_indices().find(|&(at, c)| !is_name_char(c) || L::ends_name(&rest[at..]));
    end.map_or(rest.len(), |(at, _)| at)
}

#[inline]
fn word<L: Lexicon>(word: &str) -> Token {
    match word {
        "fun" | "λ" => Token::Lambda,
        "let" => Token::Keyword(Keyword::Let),
        "in" => Token::Keyword(Keyword::In),
        "match" => Token::Keyword(Keyword::Match),
        "with" => Token::Keyword(Keyword::With),
        "end" => Token::Keyword(Keyword::End),
        _ => L::word(word),
    }
}

fn unicode_sign<L: Lexicon>(sign: char) -> (Token, usize) {
    let token = match sign {
        'λ' => Token::Lambda,
        '⊥' => Token::False,
        '⊤' => Token::True,
        '¬' => Token::Not,
        '∧' => Token::Infix(Infix::And),
        '∨' => Token::Infix(Infix::Or),
        '→' => Token::Infix(Infix::Implies),
        '↔' => Token::Infix(L::IFF),
        _ => Token::Stray,
    };
    (token, sign.len_utf8())
}

/// The length of the `(* *)` that `text` begins with, if it is closed. They nest.
fn comment_length(text: &[u8]) -> Option<usize> {
    let (mut depth, mut at) = (0usize, 0);
    loop {
        (depth, at) = match text.get(at..at + 2)? {
            b"(*" => (depth + 1, at + 2),
            b"*)" if depth == 1 => return Some(at + 2),
            b"*)" => (depth - 1, at + 2),
            _ => (depth, at + 1),
        };
    }
}
