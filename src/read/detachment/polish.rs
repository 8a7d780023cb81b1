//! Formulas in Polish notation, whose variables are letters (`CpCqp`) or numbers (`C0C1.0`).

use super::scheme::Scheme;
use crate::read::error::quoted;
use crate::read::hilbert::SchemeSymbol;
use crate::read::source::is_space;

/// What is said of a symbol of modal logic, in a formula or in a proof.
pub(super) const MODAL: &str = "this is modal logic, and only propositional logic is read";

/// pmGenerator's letters for necessary, possible, obligatory and permitted.
pub(super) const MODALITIES: [char; 4] = ['L', 'M', 'Z', 'P'];

/// The name that pmGenerator gives the variable with this number.
pub(super) fn variable_name(number: usize) -> String {
    let letter = "pqrstuvwxyzabcdefghijklmno".get(number..=number);
    letter.map_or_else(|| format!("<{number}>"), String::from)
}

/// Splits off a symbol: a run of digits, one in `<` and `>`, or else a character.
fn first_symbol(text: &str) -> Option<(&str, &str)> {
    let first = text.chars().next()?;
    let digits = text[first.len_utf8()..].bytes().take_while(u8::is_ascii_digit).count();
    Some(text.split_at(match first {
        '0'..='9' => digits + 1,
        '<' if digits > 0 && text[1 + digits..].starts_with('>') => digits + 2,
        _ => first.len_utf8(),
    }))
}

fn is_variable(symbol: &str) -> bool {
    matches!(symbol.as_bytes(), [b'a'..=b'z' | b'0'..=b'9', ..] | [b'<', _, ..])
}

/// Reads a formula in Polish notation. An error is the text at fault and what is wrong with it.
pub(super) fn polish(text: &str) -> Result<Scheme, (&str, String)> {
    // The connectives still short of arguments, each with its first if it has that.
    let (mut scheme, mut open, mut rest) = (Scheme::default(), Vec::new(), text);
    while let Some((word, after)) = first_symbol(rest) {
        // A dot parts two variables that meet.
        let is_next_variable = |next: &&str| first_symbol(next).is_some_and(|s| is_variable(s.0));
        let parted = after.strip_prefix('.').filter(is_next_variable).filter(|_| is_variable(word));
        rest = parted.unwrap_or(after).trim_start_matches(is_space);
        let symbol = match word {
            "C" => SchemeSymbol::Implies,
            "N" => SchemeSymbol::Not,
            "K" => SchemeSymbol::And,
            "A" => SchemeSymbol::Or,
            "E" => SchemeSymbol::Iff,
            "D" => SchemeSymbol::Nand,
            "X" => SchemeSymbol::Nor,
            "J" => SchemeSymbol::Xor,
            "B" => SchemeSymbol::If,
            "F" => SchemeSymbol::NotImplies,
            "G" => SchemeSymbol::NotIf,
            "V" => SchemeSymbol::True,
            "O" => SchemeSymbol::False,
            _ if is_variable(word) => scheme.variable(word),
            _ if word.starts_with(MODALITIES) => return Err((word, MODAL.into())),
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
