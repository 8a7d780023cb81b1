//! Telling a definition from a bare term, which can take any number of tokens.

use super::lexicon::Lam;
use crate::read::terms::{Keyword, Lexer, Token};

/// Whether a name comes next, then names and tuples of names, and then `:` or `=`.
pub(super) fn begins_definition(lexer: &Lexer<'_, Lam>) -> bool {
    if !lexer.is_name() && !matches!(lexer.token, Token::Rule(_)) {
        return false;
    }
    let (mut ahead, mut depth) = (lexer.next(), 0usize);
    loop {
        match ahead.token {
            Token::Mark(b':' | b'=') => return depth == 0,
            _ if ahead.at_margin => return false,
            Token::Name | Token::Quoted => {}
            Token::Mark(b',') if depth > 0 => {}
            Token::Mark(b'(') => depth += 1,
            Token::Mark(b')') if depth > 0 => depth -= 1,
            _ => return false,
        }
        ahead.advance();
    }
}

/// Whether an item can end with this token. No term begins after one, so a `let` there begins an item.
pub(super) fn may_end_item(token: Token) -> bool {
    matches!(
        token,
        Token::Name
            | Token::Quoted
            | Token::Rule(_)
            | Token::Mark(b')' | b';')
            | Token::Keyword(Keyword::End)
    )
}

/// Whether `token` is a keyword that begins an item and never occurs inside one.
pub(super) fn is_item_keyword(token: Token) -> bool {
    matches!(
        token,
        Token::Keyword(Keyword::Assume | Keyword::Def | Keyword::Formula | Keyword::Theorem)
    )
}

/// Whether the `let` that begins an item has an `in`, and so is a term and no definition.
pub(super) fn let_has_body(lexer: &Lexer<'_, Lam>) -> bool {
    use Keyword::{In, Let};
    let (mut ahead, mut before, mut open_lets) = (lexer.next(), lexer.token, 1usize);
    // A pattern defines nothing.
    if ahead.token == Token::Mark(b'(') {
        return true;
    }
    loop {
        match (before, ahead.token) {
            (_, Token::Keyword(In)) if open_lets == 1 => return true,
            (_, Token::Keyword(In)) => open_lets -= 1,
            (before, Token::Keyword(Let)) if may_end_item(before) => return false,
            (Token::Mark(b';'), Token::Mark(b';')) | (_, Token::End) => return false,
            (_, token) if is_item_keyword(token) => return false,
            (_, Token::Keyword(Let)) => open_lets += 1,
            _ => {}
        }
        before = ahead.token;
        ahead.advance();
    }
}
