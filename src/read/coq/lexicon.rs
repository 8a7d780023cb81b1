//! The tokens that are Coq's own.

use crate::read::syntax::Infix;
use crate::read::terms::{Constant, Keyword, Lexicon, Token, name_length};

/// The dialect in which Coq prints its terms.
#[derive(Clone, Copy)]
pub(super) struct Coq;

impl Lexicon for Coq {
    const IFF: Infix = Infix::TightIff;
    const COMPOSES_NAMES: bool = false;

    /// The scope of a notation, as in `(A /\ B)%type`, and universes, as in `Type@{u}`.
    #[inline]
    fn ignored(rest: &str) -> Option<usize> {
        match rest.as_bytes() {
            [b'%', ..] => scope(rest).map(str::len),
            [b'@', b'{', ..] => rest[1..].find(['}', '@']).map(|end| end + 2),
            _ => None,
        }
    }

    #[inline]
    fn sign(rest: &str) -> Option<(Token, usize)> {
        Some(match rest.as_bytes() {
            [b':', b'=', ..] => return None,
            &[mark @ (b'\'' | b'@'), ..] => (Token::Mark(mark), 1),
            [b'[', b'e', b't', b'a', b' ' | b'\n', ..] => (Token::Eta, 4),
            // Implicit binders, and whatever notations there are.
            [b'{' | b'[', ..] => (Token::Mark(b'('), 1),
            [b'}' | b']', ..] => (Token::Mark(b')'), 1),
            [b'.', b'1', ..] => (Token::Projection(Constant::Fst), 2),
            [b'.', b'2', ..] => (Token::Projection(Constant::Snd), 2),
            [b'^', b'~', ..] => (Token::Flip, 2),
            // The negation of booleans. That of propositions is printed `~ ~`.
            [b'~', b'~', b' ', ..] => (Token::Stray, 2),
            [b'"', ..] => match rest[1..].find('"') {
                Some(end) => (Token::Stray, end + 2),
                None => (Token::BadQuote, rest.len()),
            },
            _ if rest.starts_with('∀') => (Token::Keyword(Keyword::Forall), '∀'.len_utf8()),
            _ if rest.starts_with('∃') => (Token::Keyword(Keyword::Exists), '∃'.len_utf8()),
            _ => return operator(rest),
        })
    }

    /// A dot belongs to a name only before another part of it.
    fn ends_name(rest: &str) -> bool {
        rest.strip_prefix('.').is_some_and(|part| !begins_word(part))
    }

    #[inline]
    fn word(word: &str) -> Token {
        match word {
            "if" => Token::Keyword(Keyword::If),
            "then" => Token::Keyword(Keyword::Then),
            "else" => Token::Keyword(Keyword::Else),
            "return" => Token::Keyword(Keyword::Return),
            "as" => Token::Keyword(Keyword::As),
            "forall" => Token::Keyword(Keyword::Forall),
            "exists" | "exists2" => Token::Keyword(Keyword::Exists),
            "fix" | "cofix" => Token::Keyword(Keyword::Fix),
            _ => Token::Name,
        }
    }
}

fn begins_word(text: &str) -> bool {
    text.starts_with(|c: char| c.is_alphabetic() || c == '_')
}

/// The `%scope` that `rest` begins with.
pub(super) fn scope(rest: &str) -> Option<&str> {
    let name = rest.strip_prefix('%').filter(|name| begins_word(name))?;
    Some(&rest[..1 + name_length::<Coq>(name)])
}

/// The operator that `rest` begins with, unless all dialects have it. Any run of signs can be one.
#[inline]
fn operator(rest: &str) -> Option<(Token, usize)> {
    let length = rest.bytes().take_while(|byte| b"!#$%&*+-./:;<=>?\\^|".contains(byte)).count();
    match &rest[..length] {
        "" | "->" | "<->" | "/\\" | "\\/" | "=>" | ":" | "|" => None,
        // Casts that name a way of checking them.
        "<:" | "<<:" => Some((Token::Mark(b':'), length)),
        _ => Some((Token::Stray, length)),
    }
}
