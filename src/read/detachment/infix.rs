//! The formulas of `pmproofs.txt`.

use super::scheme::Scheme;
use crate::read::error::quoted;
use crate::read::hilbert::SchemeSymbol;
use crate::read::source::is_space;
use crate::read::{Error, Source};

fn tokens(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        text = text.trim_start_matches(is_space);
        let first = text.chars().next()?;
        let digits = || text[1..].bytes().take_while(u8::is_ascii_digit).count();
        let len = match ["<->", "->"].into_iter().find(|arrow| text.starts_with(arrow)) {
            Some(arrow) => arrow.len(),
            None if first.is_ascii_alphabetic() && first != 'v' => 1 + digits(),
            None => first.len_utf8(),
        };
        let token;
        (token, text) = text.split_at(len);
        Some(token)
    })
}

/// What stands to the left of the formula being read.
enum Pending<'t> {
    Not,
    Parenthesis,
    Binary(usize, &'t str),
}

/// Reads a formula whose every binary connective, but perhaps the outermost, has parentheses.
/// It comes in `pieces`, one from each line of a field of `record`.
pub(super) fn infix(source: &Source, record: &str, pieces: &[&str]) -> Result<Scheme, Error> {
    let (mut scheme, mut pending, mut formula) = (Scheme::default(), Vec::new(), None);
    for token in pieces.iter().copied().flat_map(tokens) {
        let unexpected =
            || source.error_at(token, format!("unexpected {} in a formula", quoted(token)));
        formula = match (formula, token, pending.last()) {
            (None, "~", _) => {
                pending.push(Pending::Not);
                None
            }
            (None, "(", _) => {
                pending.push(Pending::Parenthesis);
                None
            }
            (None, _, _)
                if token != "v" && token.starts_with(|c: char| c.is_ascii_alphabetic()) =>
            {
                let variable = scheme.variable(token);
                Some(scheme.push(variable, [0; 2]))
            }
            (Some(left), "->" | "v" | "^" | "<->", Some(Pending::Parenthesis) | None) => {
                pending.push(Pending::Binary(left, token));
                None
            }
            (Some(right), ")", _) => {
                let whole = complete(&mut scheme, &mut pending, right);
                pending.pop().map(|_| Some(whole)).ok_or_else(unexpected)?
            }
            _ => return Err(unexpected()),
        };
        while let Some(negated) = formula.filter(|_| matches!(pending.last(), Some(Pending::Not))) {
            formula = Some(scheme.push(SchemeSymbol::Not, [negated; 2]));
            pending.pop();
        }
    }
    match formula.map(|right| complete(&mut scheme, &mut pending, right)) {
        Some(_) if pending.is_empty() => Ok(scheme),
        _ => Err(source.error_at(pieces.last().unwrap_or(&record), "the formula is incomplete")),
    }
}

/// Applies the binary connective that waits for `right`, if one does. All but `->` are
/// abbreviations here.
fn complete(scheme: &mut Scheme, pending: &mut Vec<Pending<'_>>, right: usize) -> usize {
    let Some(Pending::Binary(left, by)) = pending.pop_if(|top| matches!(top, Pending::Binary(..)))
    else {
        return right;
    };
    let not = |scheme: &mut Scheme, a| scheme.push(SchemeSymbol::Not, [a; 2]);
    let implies = |scheme: &mut Scheme, a, b| scheme.push(SchemeSymbol::Implies, [a, b]);
    let (a, b) = match by {
        "->" => return implies(scheme, left, right),
        "v" => {
            let not_left = not(scheme, left);
            return implies(scheme, not_left, right);
        }
        "^" => (left, right),
        _ => (implies(scheme, left, right), implies(scheme, right, left)),
    };
    let not_b = not(scheme, b);
    let excluded = implies(scheme, a, not_b);
    not(scheme, excluded)
}
