//! Telling `.lam` by its content.

use super::lexicon::Lam;
use crate::read::terms::{Keyword, Lexer, Token};
use crate::term::Rule;

/// Whether the text is `.lam` rather than a wrong `.nd`, whose errors are best told in its own terms.
/// `is_right` tells whether it reads without a fault.
pub(super) fn is_lam(text: &str, is_right: impl FnOnce() -> bool) -> bool {
    let mut lexer = Lexer::<Lam>::new(text, 0..text.len());
    // Whether it has what only `.lam` has, more than names, a keyword of both, and a word of `.nd`.
    let (mut is_plain, mut is_more, mut has_keyword, mut is_nd) = (false, false, false, false);
    let mut before = [Token::End; 2];
    while lexer.token != Token::End {
        let is_after_theorem = before[0] == Token::Keyword(Keyword::Theorem);
        match lexer.token {
            Token::Stray | Token::BadQuote if !is_plain || lexer.spelling() == "[" => return false,
            Token::Mark(b'.') if !is_plain => return false,
            Token::Lambda
            | Token::DoubleColon
            | Token::Keyword(Keyword::Assume | Keyword::Def | Keyword::Let | Keyword::Match) => {
                is_plain = true;
            }
            Token::Keyword(_) => has_keyword = true,
            Token::Rule(_) => is_more = true,
            Token::Mark(b'(') => (is_more, is_plain) = (true, is_plain || is_after_theorem),
            Token::Name | Token::Quoted if is_after_theorem => is_plain = true,
            Token::Name if !is_plain => {
                let stem = lexer.spelling().split('_').next();
                is_nd |= lexer.is("proof") || stem.is_some_and(|it| it.parse::<Rule>().is_ok());
                // The last binder of a def.
                is_plain = before[1] == Token::Name
                    && lexer.next().token == Token::Mark(b'=')
                    && !has_keyword
                    && !is_nd;
            }
            _ => {}
        }
        before = [before[1], lexer.token];
        lexer.advance();
    }
    is_plain || is_more && !is_nd && (!has_keyword || is_right())
}
