//! Telling named terms by their content.

use super::Dialect;
use crate::read::coq::layout::{Printed, printed};
use crate::read::terms::lexer::{Lexer, Token, Word};
use crate::read::{Format, Options, Source};
use crate::term::Rule;

/// The format of named terms that the text seems to be in. That is no claim that no other reads it.
pub(in crate::read) fn resembles(source: &Source, options: &Options) -> Option<Format> {
    let text = &source.text;
    if is_printed_by_coq(text) || is_source_of_coq(text) {
        return Some(Format::Coq);
    }
    is_lam(source, options).then_some(Format::Lam)
}

fn has(text: &str, part: &str) -> bool {
    memchr::memmem::find(text.as_bytes(), part.as_bytes()).is_some()
}

fn is_printed_by_coq(text: &str) -> bool {
    // In `.lam` too a formula may stand on a line of its own, but then `=` follows it.
    let is_coq = |printed| match printed {
        Printed::Lemma { statement, .. } => {
            let after = text[statement.end..].trim_start();
            after.starts_with("Arguments ")
                || !text[statement].contains('=') && !after.starts_with(['=', ':'])
        }
        Printed::Axiom(_) => true,
        Printed::CutOff { .. } => false,
    };
    (has(text, "\n     : ") || has(text, "*** [")) && printed(text).any(is_coq)
}

fn is_source_of_coq(text: &str) -> bool {
    let begins = |line: &str| {
        ["Lemma ", "Theorem ", "Require ", "Definition "].iter().any(|word| line.starts_with(word))
    };
    let ends = |line: &str| {
        ["Qed.", "Defined.", "Admitted."].iter().any(|word| line.trim_end().ends_with(word))
    };
    has(text, "ed.") && text.lines().any(begins) && text.lines().any(ends)
}

/// Whether the text is `.lam` rather than a wrong `.nd`, whose errors are best told in its own terms.
fn is_lam(source: &Source, options: &Options) -> bool {
    let mut lexer = Lexer::new(&source.text, 0..source.text.len(), Dialect::Lam);
    // Whether it has what only `.lam` has, more than names, a keyword of both, and a word of `.nd`.
    let (mut is_plain, mut is_more, mut has_keyword, mut is_nd) = (false, false, false, false);
    let mut before = [Token::End; 2];
    while lexer.token != Token::End {
        let is_after_theorem = before[0] == Token::Word(Word::Theorem);
        match lexer.token {
            Token::Stray | Token::BadQuote if !is_plain || lexer.spelling() == "[" => return false,
            Token::Mark(b'.') if !is_plain => return false,
            Token::Lambda | Token::Word(Word::Assume | Word::Def | Word::Let | Word::Match) => {
                is_plain = true;
            }
            Token::Word(_) => has_keyword = true,
            Token::Rule(_) => is_more = true,
            Token::Mark(b'(') => (is_more, is_plain) = (true, is_plain || is_after_theorem),
            Token::Name | Token::Quoted if is_after_theorem => is_plain = true,
            Token::Name if !is_plain => {
                let stem = lexer.spelling().split('_').next();
                is_nd |=
                    lexer.is("proof") || Rule::ALL.iter().any(|rule| Some(rule.name()) == stem);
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
    is_plain || is_more && !is_nd && (!has_keyword || super::is_right(source, options))
}
