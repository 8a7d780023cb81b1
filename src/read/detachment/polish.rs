//! Formulas in Polish notation.

use super::scheme::{Scheme, Symbol};
use crate::read::error::quoted;
use crate::read::source::is_space;

/// Reads a formula in Polish notation. An error is the text at fault and what is wrong with it.
pub(super) fn polish(text: &str) -> Result<Scheme, (&str, String)> {
    // The connectives still short of arguments, each with its first if it has that.
    let (mut scheme, mut open, mut rest) = (Scheme::default(), Vec::new(), text);
    while let Some(first) = rest.chars().next() {
        let digits = rest[first.len_utf8()..].bytes().take_while(u8::is_ascii_digit).count();
        let is_numbered = first == '<' && digits > 0 && rest[1 + digits..].starts_with('>');
        let word;
        (word, rest) = rest.split_at(if is_numbered { digits + 2 } else { first.len_utf8() });
        rest = rest.trim_start_matches(is_space);
        let symbol = match first {
            'C' => Symbol::Implies,
            'N' => Symbol::Not,
            'K' => Symbol::And,
            'A' => Symbol::Or,
            'E' => Symbol::Iff,
            'V' => Symbol::True,
            'O' => Symbol::False,
            _ if is_numbered || first.is_ascii_lowercase() => scheme.variable(word),
            _ => return Err((word, format!("{} is no connective or variable", quoted(word)))),
        };
        if symbol.arity() > 0 {
            open.push((symbol, None));
            continue;
        }
        let mut node = scheme.push(symbol, [0; 2]);
        loop {
            match open.pop() {
                None if rest.is_empty() => return Ok(scheme),
                None => return Err((rest, "the formula is complete before this".into())),
                Some((symbol, None)) if symbol.arity() == 2 => {
                    break open.push((symbol, Some(node)));
                }
                Some((symbol, first)) => node = scheme.push(symbol, [first.unwrap_or(node), node]),
            }
        }
    }
    Err((text, "the formula is incomplete".into()))
}
