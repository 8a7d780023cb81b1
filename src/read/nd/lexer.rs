//! The tokens of `.nd`.

use std::borrow::Cow;
use std::ops::Range;

use crate::read::source::is_space;
use crate::term::{Connective, Rule, is_name_char, nfc};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    /// A bare name in ASCII, which needs no decoding.
    Plain,
    /// A quoted name, or one with other letters.
    Fancy,
    /// In a formula this is a name like any other.
    Rule(Rule),
    Logic,
    Formula,
    Proof,
    Theorem,
    False,
    True,
    Not,
    Binary(Connective),
    Iff,
    Turnstile,
    /// One of `( ) [ ] , : =`.
    Mark(u8),
    /// A quoted name that is not closed on its line, or that has a wrong escape.
    BadQuote,
    Stray,
    End,
}

pub(super) struct Lexer<'t> {
    text: &'t str,
    pub(super) token: Token,
    pub(super) start: usize,
    end: usize,
    /// The name that a [`Token::Fancy`] spells.
    decoded: Cow<'t, str>,
}

const PLAIN: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], 0u8);
    while byte < 128 {
        table[byte as usize] = byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'.' | b'\'');
        byte += 1;
    }
    table
};

impl<'t> Lexer<'t> {
    pub(super) fn new(text: &'t str) -> Self {
        let mut lexer = Lexer { text, token: Token::End, start: 0, end: 0, decoded: "".into() };
        lexer.advance();
        lexer
    }

    pub(super) fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    /// The token as it is written.
    #[inline]
    pub(super) fn spelling(&self) -> &'t str {
        &self.text[self.span()]
    }

    /// The name that the token spells, if it is one.
    #[inline]
    pub(super) fn name(&self) -> Option<Cow<'t, str>> {
        match self.token {
            Token::Plain | Token::Rule(_) => Some(self.spelling().into()),
            Token::Fancy => Some(self.decoded.clone()),
            _ => None,
        }
    }

    #[inline]
    pub(super) fn advance(&mut self) {
        let (bytes, mut at) = (self.text.as_bytes(), self.end);
        while let Some(b' ' | b'\n') = bytes.get(at) {
            at += 1;
        }
        self.start = at;
        (self.token, self.end) = match bytes[at..] {
            [byte, ..] if PLAIN[usize::from(byte)] => {
                let len = bytes[at..].iter().take_while(|&&byte| PLAIN[usize::from(byte)]).count();
                if bytes.get(at + len).is_some_and(|byte| !byte.is_ascii()) {
                    return self.advance_slowly();
                }
                (word(&bytes[at..at + len]), at + len)
            }
            [mark @ (b'(' | b')' | b'[' | b']' | b',' | b':'), ..] => (Token::Mark(mark), at + 1),
            [b'=', b' ', ..] => (Token::Mark(b'='), at + 1),
            [b'-', b'>', ..] => (Token::Binary(Connective::Implies), at + 2),
            [b'&', ..] => (Token::Binary(Connective::And), at + 1),
            [b'|', b' ', ..] => (Token::Binary(Connective::Or), at + 1),
            [b'~', ..] => (Token::Not, at + 1),
            _ => return self.advance_slowly(),
        };
    }

    /// Handles every token. [`advance`](Self::advance) is a short cut for the common ones.
    #[inline(never)]
    fn advance_slowly(&mut self) {
        use {Connective::*, Token::*};
        #[rustfmt::skip]
        const SYMBOLS: [(&str, Token); 25] = [
            ("|-", Turnstile), ("⊢", Turnstile), ("<->", Iff), ("↔", Iff), ("~", Not), ("¬", Not),
            ("->", Binary(Implies)), ("→", Binary(Implies)), ("⊥", False), ("⊤", True),
            ("&", Binary(And)), ("∧", Binary(And)), ("/\\", Binary(And)),
            ("|", Binary(Or)), ("∨", Binary(Or)), ("\\/", Binary(Or)),
            ("(", Mark(b'(')), (")", Mark(b')')), ("[", Mark(b'[')), ("]", Mark(b']')),
            (",", Mark(b',')), (":", Mark(b':')), ("<=>", Stray), ("=>", Stray), ("=", Mark(b'=')),
        ];
        let mut rest = self.text[self.start..].trim_start_matches(is_space);
        while rest.starts_with('#') {
            rest = rest[rest.find('\n').unwrap_or(rest.len())..].trim_start_matches(is_space);
        }
        let (token, len) = match rest.chars().next() {
            None => (End, 0),
            Some('"') => self.quoted(rest),
            Some(c) if is_name_char(c) => {
                let name = &rest[..rest.find(|c| !is_name_char(c)).unwrap_or(rest.len())];
                self.decoded = name.into();
                (if name.is_ascii() { word(name.as_bytes()) } else { Fancy }, name.len())
            }
            Some(c) => match SYMBOLS.iter().find(|(symbol, _)| rest.starts_with(symbol)) {
                Some(&(symbol, token)) => (token, symbol.len()),
                None => (Stray, c.len_utf8()),
            },
        };
        self.start = self.text.len() - rest.len();
        (self.token, self.end) = (token, self.start + len);
    }

    fn quoted(&mut self, text: &str) -> (Token, usize) {
        let (mut name, mut rest, mut token) = (String::new(), &text[1..], Token::Fancy);
        loop {
            let plain = rest.find(['"', '\\', '\n']).unwrap_or(rest.len());
            name.push_str(&rest[..plain]);
            rest = &rest[plain..];
            match rest.bytes().next() {
                Some(b'"') => break,
                Some(b'\\') => match escape(&rest[1..]) {
                    Some((c, after)) => {
                        name.push(c);
                        rest = after;
                    }
                    None => (token, rest) = (Token::BadQuote, &rest[1..]),
                },
                _ => return (Token::BadQuote, text.len() - rest.len()),
            }
        }
        self.decoded = nfc(&name).into_owned().into();
        (token, text.len() - rest.len() + 1)
    }
}

/// The character that follows a backslash in `text` stands for, and what comes after.
fn escape(text: &str) -> Option<(char, &str)> {
    if let Some(rest) = text.strip_prefix(['"', '\\']) {
        return Some((text.chars().next()?, rest));
    }
    let digits = text.strip_prefix("u{")?;
    let len = digits.bytes().take_while(u8::is_ascii_hexdigit).count();
    let c = char::from_u32(u32::from_str_radix(&digits[..len], 16).ok()?)?;
    Some((c, digits[len..].strip_prefix('}')?))
}

#[inline]
fn word(word: &[u8]) -> Token {
    Token::Rule(match word {
        b"ass" => Rule::Ass,
        b"abs" => Rule::Abs,
        b"app" => Rule::App,
        b"pair" => Rule::Pair,
        b"fst" => Rule::Fst,
        b"snd" => Rule::Snd,
        b"left" => Rule::Left,
        b"right" => Rule::Right,
        b"case" => Rule::Case,
        b"emp" => Rule::Emp,
        b"raa" => Rule::Raa,
        b"logic" => return Token::Logic,
        b"formula" => return Token::Formula,
        b"proof" => return Token::Proof,
        b"theorem" => return Token::Theorem,
        b"false" => return Token::False,
        b"true" => return Token::True,
        _ => return Token::Plain,
    })
}
