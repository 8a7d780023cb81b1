//! The tokens that are `.lam`'s own.

use crate::read::syntax::{Infix, unquote};
use crate::read::terms::{Constant, Keyword, Lexicon, Token};

/// The dialect `.lam`.
#[derive(Clone, Copy)]
pub(super) struct Lam;

impl Lexicon for Lam {
    const IFF: Infix = Infix::Iff;
    const COMPOSES_NAMES: bool = true;

    #[inline]
    fn ignored(rest: &str) -> Option<usize> {
        let is_comment = matches!(rest.as_bytes(), [b'#', ..] | [b'-', b'-', ..]);
        is_comment.then(|| rest.find('\n').unwrap_or(rest.len()))
    }

    #[inline]
    fn sign(rest: &str) -> Option<(Token, usize)> {
        Some(match rest.as_bytes() {
            [b'=', b'>', ..] | [b'\\', b'/', ..] => return None,
            &[mark @ (b'=' | b';' | b'.'), ..] => (Token::Mark(mark), 1),
            [b':', b':', ..] => (Token::DoubleColon, 2),
            [b'\\', ..] => (Token::Lambda, 1),
            [b'&', ..] => (Token::Infix(Infix::And), 1),
            [b'"', ..] => match unquote(rest) {
                (Some(_), len) => (Token::Quoted, len),
                (None, len) => (Token::BadQuote, len),
            },
            _ => return None,
        })
    }

    fn ends_name(rest: &str) -> bool {
        rest.starts_with(['.', 'λ'])
    }

    #[inline]
    fn word(word: &str) -> Token {
        match word {
            "logic" => Token::Keyword(Keyword::Logic),
            "formula" => Token::Keyword(Keyword::Formula),
            "assume" => Token::Keyword(Keyword::Assume),
            "def" => Token::Keyword(Keyword::Def),
            "theorem" => Token::Keyword(Keyword::Theorem),
            "fst" => Token::Rule(Constant::Fst),
            "snd" => Token::Rule(Constant::Snd),
            "inl" => Token::Rule(Constant::Inl),
            "inr" => Token::Rule(Constant::Inr),
            "abort" => Token::Rule(Constant::Abort),
            "raa" => Token::Rule(Constant::Raa),
            _ => Token::Name,
        }
    }
}
