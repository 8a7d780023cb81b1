//! The tokens of `.nd`.

use std::ops::Range;

use crate::read::source::is_space;
use crate::read::syntax::{Infix, Name, unquote};
use crate::support::{is_name_char, nfc};
use crate::term::Rule;

/// The kind of a token of `.nd`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    /// A bare name of up to eight bytes, which needs no decoding.
    Short,
    /// Any other name.
    Other,
    /// In a formula this is a name like any other.
    Rule(Rule),
    Logic,
    Formula,
    Proof,
    Theorem,
    False,
    True,
    Not,
    Infix(Infix),
    Turnstile,
    /// One of `( ) [ ] , : =`.
    Mark(u8),
    /// A quoted name that is not closed on its line, or that has a wrong escape.
    BadQuote,
    Stray,
    End,
}

/// A place in a `.nd` text, and the token that begins there.
pub(super) struct Lexer<'t> {
    text: &'t str,
    pub(super) token: Token,
    pub(super) start: usize,
    end: usize,
    /// The bytes of a [`Token::Short`] or a [`Token::Rule`].
    packed: u64,
    /// What a [`Token::Other`] spells.
    decoded: Name<'t>,
}

/// The tokens that their first byte settles. [`Token::Stray`] stands for the others.
const BY_FIRST_BYTE: [Token; 256] = {
    let (mut table, mut byte) = ([Token::Stray; 256], 0u8);
    while byte < 128 {
        table[byte as usize] = match byte {
            b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' | b'.' | b'\'' => Token::Short,
            b'(' | b')' | b'[' | b']' | b',' | b':' => Token::Mark(byte),
            b'&' => Token::Infix(Infix::And),
            b'~' => Token::Not,
            _ => Token::Stray,
        };
        byte += 1;
    }
    table
};

#[inline]
fn is_plain(byte: u8) -> bool {
    matches!(BY_FIRST_BYTE[usize::from(byte)], Token::Short)
}

impl<'t> Lexer<'t> {
    pub(super) fn new(text: &'t str) -> Self {
        let mut lexer = Lexer {
            text,
            token: Token::End,
            start: 0,
            end: 0,
            packed: 0,
            decoded: Name::Packed([0; 8]),
        };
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
    pub(super) fn name(&self) -> Option<Name<'t>> {
        match self.token {
            Token::Short | Token::Rule(_) => Some(Name::Packed(self.packed.to_be_bytes())),
            Token::Other => Some(self.decoded.clone()),
            _ => None,
        }
    }

    #[inline(always)]
    pub(super) fn advance(&mut self) {
        let bytes = self.text.as_bytes();
        let at = self.end + usize::from(matches!(bytes.get(self.end), Some(b' ' | b'\n')));
        self.start = at;
        let Some(&[first, second]) = bytes.get(at..at + 2) else { return self.advance_slowly() };
        (self.token, self.end) = match BY_FIRST_BYTE[usize::from(first)] {
            Token::Short => return self.advance_over_word(),
            Token::Stray => match [first, second] {
                [b'=', b' '] => (Token::Mark(b'='), at + 1),
                [b'|', b' '] => (Token::Infix(Infix::Or), at + 1),
                [b'-', b'>'] => (Token::Infix(Infix::Implies), at + 2),
                _ => return self.advance_slowly(),
            },
            token => (token, at + 1),
        };
    }

    /// Goes on with the token at `offset`, or the first after it.
    #[inline]
    pub(super) fn skip_to(&mut self, offset: usize) {
        self.end = offset;
        self.advance();
    }

    fn advance_over_word(&mut self) {
        let (bytes, mut end, mut packed) = (self.text.as_bytes(), self.start, 0);
        while let Some(&byte) = bytes.get(end) {
            if !is_plain(byte) {
                if !byte.is_ascii() {
                    return self.advance_slowly();
                }
                break;
            }
            (end, packed) = (end + 1, packed << 8 | u64::from(byte));
        }
        (self.end, self.packed) = (end, packed);
        self.token = if end - self.start <= 8 { word(packed) } else { self.long_word() };
    }

    fn long_word(&mut self) -> Token {
        self.decoded = Name::Long(self.spelling().into());
        Token::Other
    }

    /// Reads the next token, of any kind. [`advance`](Self::advance) is a short cut for the common
    /// ones.
    #[inline(never)]
    fn advance_slowly(&mut self) {
        use {self::Infix::*, Token::*};
        #[rustfmt::skip]
        const SYMBOLS: [(&str, Token); 25] = [
            ("|-", Turnstile), ("⊢", Turnstile), ("<->", Infix(Iff)), ("↔", Infix(Iff)),
            ("->", Infix(Implies)), ("→", Infix(Implies)),
            ("~", Not), ("¬", Not), ("⊥", False), ("⊤", True),
            ("&", Infix(And)), ("∧", Infix(And)), ("/\\", Infix(And)),
            ("|", Infix(Or)), ("∨", Infix(Or)), ("\\/", Infix(Or)),
            ("(", Mark(b'(')), (")", Mark(b')')), ("[", Mark(b'[')), ("]", Mark(b']')),
            (",", Mark(b',')), (":", Mark(b':')), ("<=>", Stray), ("=>", Stray), ("=", Mark(b'=')),
        ];
        let mut rest = self.text[self.start..].trim_start_matches(is_space);
        while rest.starts_with('#') {
            rest = rest[rest.find('\n').unwrap_or(rest.len())..].trim_start_matches(is_space);
        }
        let (token, len) = match rest.chars().next() {
            None => (End, 0),
            Some('"') => match unquote(rest) {
                (Some(name), len) => {
                    self.decoded = name;
                    (Other, len)
                }
                (None, len) => (BadQuote, len),
            },
            Some(c) if is_name_char(c) => {
                let name = &rest[..rest.find(|c| !is_name_char(c)).unwrap_or(rest.len())];
                self.decoded = Name::new(nfc(name));
                match self.decoded {
                    Name::Packed(bytes) => {
                        self.packed = u64::from_be_bytes(bytes);
                        (word(self.packed), name.len())
                    }
                    _ => (Token::Other, name.len()),
                }
            }
            Some(c) => match SYMBOLS.iter().find(|(symbol, _)| rest.starts_with(symbol)) {
                Some(&(symbol, token)) => (token, symbol.len()),
                None => (Stray, c.len_utf8()),
            },
        };
        self.start = self.text.len() - rest.len();
        (self.token, self.end) = (token, self.start + len);
    }
}

/// The keyword, rule or name with these bytes.
#[inline]
fn word(packed: u64) -> Token {
    const fn pack(word: &[u8]) -> u64 {
        match word {
            [stem @ .., last] => pack(stem) << 8 | *last as u64,
            [] => 0,
        }
    }
    #[rustfmt::skip]
    const WORDS: [(u64, Token); 17] = {
        use {self::Rule::*, Token::*};
        [
            (pack(b"ass"), Rule(Ass)), (pack(b"abs"), Rule(Abs)), (pack(b"app"), Rule(App)),
            (pack(b"pair"), Rule(Pair)), (pack(b"fst"), Rule(Fst)), (pack(b"snd"), Rule(Snd)),
            (pack(b"left"), Rule(Left)), (pack(b"right"), Rule(Right)), (pack(b"case"), Rule(Case)),
            (pack(b"emp"), Rule(Emp)), (pack(b"raa"), Rule(Raa)),
            (pack(b"logic"), Logic), (pack(b"formula"), Formula), (pack(b"proof"), Proof),
            (pack(b"theorem"), Theorem), (pack(b"false"), False), (pack(b"true"), True),
        ]
    };
    // Every one of them ends in a letter, and has three or more.
    if packed >> 16 == 0 || (packed as u8) < b'a' {
        return Token::Short;
    }
    WORDS.iter().find(|&&(word, _)| word == packed).map_or(Token::Short, |&(_, token)| token)
}
