//! The tokens of `.lam` and of Coq's terms.

use std::ops::Range;

use super::spine::Constant;
use crate::read::lam::Dialect;
use crate::read::source::is_space;
use crate::read::syntax::{Infix, Name, unquote};
use crate::support::is_name_char;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::read) enum Token {
    Name,
    Quoted,
    /// A word of `.lam` for a rule. In a formula it is a name like any other.
    Rule(Constant),
    Word(Word),
    /// `\`, `λ` or `fun`.
    Lambda,
    False,
    True,
    Not,
    Infix(Infix),
    /// `=>`
    Yields,
    /// One of `( ) , : = ; . | ' @`. `:=` is `=`.
    Mark(u8),
    BadQuote,
    OpenComment,
    Stray,
    End,
}

/// The reserved words of either dialect.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::read) enum Word {
    Logic,
    Formula,
    Assume,
    Def,
    Theorem,
    Let,
    In,
    Match,
    With,
    End,
    If,
    Then,
    Else,
    Return,
    As,
    Forall,
}

#[derive(Clone)]
pub(in crate::read) struct Lexer<'t> {
    text: &'t str,
    pub(in crate::read) dialect: Dialect,
    pub(in crate::read) token: Token,
    pub(in crate::read) start: usize,
    end: usize,
    /// Whether the token is the first of a line that starts in column 1.
    pub(in crate::read) at_margin: bool,
}

impl<'t> Lexer<'t> {
    /// For the tokens in a part of `text`.
    pub(in crate::read) fn new(text: &'t str, part: Range<usize>, dialect: Dialect) -> Self {
        let (text, start, token) = (&text[..part.end], part.start, Token::End);
        let mut lexer = Lexer { text, dialect, token, start, end: start, at_margin: false };
        lexer.advance();
        lexer
    }

    pub(in crate::read) fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    /// The token as it is written.
    #[inline]
    pub(in crate::read) fn spelling(&self) -> &'t str {
        &self.text[self.span()]
    }

    /// The name that the token spells, if it is one.
    #[inline]
    pub(in crate::read) fn name(&self) -> Option<Name<'t>> {
        match self.token {
            Token::Name => Some(Name::new(self.spelling().into())),
            Token::Quoted => unquote(self.spelling()).0,
            _ => None,
        }
    }

    #[inline]
    pub(in crate::read) fn is_name(&self) -> bool {
        matches!(self.token, Token::Name | Token::Quoted)
    }

    /// Whether the token is this name, without quotes.
    #[inline]
    pub(in crate::read) fn is(&self, name: &str) -> bool {
        self.token == Token::Name && self.spelling() == name
    }

    /// The lexer one token on.
    pub(in crate::read) fn next(&self) -> Self {
        let mut next = self.clone();
        next.advance();
        next
    }

    pub(in crate::read) fn advance(&mut self) {
        self.at_margin = false;
        self.start = self.end;
        let (token, len) = loop {
            let rest = &self.text[self.start..];
            self.start += match rest.as_bytes() {
                [] => break (Token::End, 0),
                [b' ', ..] => 1,
                [b'\n', ..] => {
                    self.at_margin = !rest[1..].starts_with(char::is_whitespace);
                    1
                }
                [b'#', ..] | [b'-', b'-', ..] if self.dialect == Dialect::Lam => {
                    rest.find('\n').unwrap_or(rest.len())
                }
                [b'(', b'*', ..] => match comment_length(rest.as_bytes()) {
                    Some(len) => len,
                    None => break (Token::OpenComment, rest.len()),
                },
                // The scope of a notation, as in `(A /\ B)%type`.
                [b'%', ..] if self.dialect == Dialect::Coq => 1 + self.name_length(&rest[1..]),
                _ => match rest.chars().next().filter(|&c| is_space(c)) {
                    Some(space) => space.len_utf8(),
                    None => break self.token_at(rest),
                },
            };
        };
        (self.token, self.end) = (token, self.start + len);
    }

    #[inline]
    fn token_at(&self, rest: &str) -> (Token, usize) {
        use {self::Infix::*, Dialect::*, Token::*};
        match (rest.as_bytes(), self.dialect) {
            ([b':', b'=', ..], _) => (Mark(b'='), 2),
            ([b'=', b'>', ..], _) => (Yields, 2),
            ([b'-', b'>', ..], _) => (Infix(Implies), 2),
            ([b'<', b'-', b'>', ..], _) => (self.iff(), 3),
            ([b'<', b'=', b'>', ..], _) => (Stray, 3),
            ([b'/', b'\\', ..], _) => (Infix(And), 2),
            ([b'\\', b'/', ..], _) => (Infix(Or), 2),
            ([b'~', ..], _) => (Not, 1),
            (&[mark @ (b'(' | b')' | b',' | b':' | b'|'), ..], _)
            | (&[mark @ (b'=' | b';' | b'.'), ..], Lam)
            | (&[mark @ (b'\'' | b'@'), ..], Coq) => (Mark(mark), 1),
            ([b'\\', ..], Lam) => (Lambda, 1),
            ([b'&', ..], Lam) => (Infix(And), 1),
            ([b'"', ..], Lam) => match unquote(rest) {
                (Some(_), len) => (Quoted, len),
                (None, len) => (BadQuote, len),
            },
            // Implicit binders, and casts that name a way of checking them.
            ([b'{' | b'[', ..], Coq) => (Mark(b'('), 1),
            ([b'}' | b']', ..], Coq) => (Mark(b')'), 1),
            ([b'<', b':', ..], Coq) => (Mark(b':'), 2),
            ([b'<', b'<', b':', ..], Coq) => (Mark(b':'), 3),
            _ => match self.name_length(rest) {
                0 => self.sign(rest.chars().next().expect("the text goes on")),
                len => (self.word(&rest[..len]), len),
            },
        }
    }

    #[inline]
    fn name_length(&self, rest: &str) -> usize {
        let is_plain = |byte: &u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'\'');
        let plain = rest.bytes().take_while(is_plain).count();
        if rest.as_bytes().get(plain).is_none_or(|&byte| byte.is_ascii() && byte != b'.') {
            return plain;
        }
        let ends = |c| !is_name_char(c) || self.dialect == Dialect::Lam && matches!(c, '.' | 'λ');
        rest.find(ends).unwrap_or(rest.len())
    }

    #[inline]
    fn word(&self, word: &str) -> Token {
        use {Dialect::*, Word::*};
        Token::Word(match (word, self.dialect) {
            ("fun" | "λ", _) => return Token::Lambda,
            ("let", _) => Let,
            ("in", _) => In,
            ("match", _) => Match,
            ("with", _) => With,
            ("end", _) => End,
            ("logic", Lam) => Logic,
            ("formula", Lam) => Formula,
            ("assume", Lam) => Assume,
            ("def", Lam) => Def,
            ("theorem", Lam) => Theorem,
            (_, Lam) => return Constant::of_lam(word).map_or(Token::Name, Token::Rule),
            ("if", Coq) => If,
            ("then", Coq) => Then,
            ("else", Coq) => Else,
            ("return", Coq) => Return,
            ("as", Coq) => As,
            ("forall", Coq) => Forall,
            ("fix" | "cofix" | "exists", Coq) => return Token::Stray,
            (_, Coq) => return Token::Name,
        })
    }

    fn sign(&self, sign: char) -> (Token, usize) {
        let token = match sign {
            'λ' => Token::Lambda,
            '⊥' => Token::False,
            '⊤' => Token::True,
            '¬' => Token::Not,
            '∧' => Token::Infix(Infix::And),
            '∨' => Token::Infix(Infix::Or),
            '→' => Token::Infix(Infix::Implies),
            '↔' => self.iff(),
            '∀' if self.dialect == Dialect::Coq => Token::Word(Word::Forall),
            _ => Token::Stray,
        };
        (token, sign.len_utf8())
    }

    fn iff(&self) -> Token {
        Token::Infix(if self.dialect == Dialect::Coq { Infix::TightIff } else { Infix::Iff })
    }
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
