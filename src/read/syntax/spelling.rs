//! Quoted names, and advice on signs that other notations use.

use std::ops::Range;

use super::Name;
use crate::read::{Error, Source};

/// The quoted name that `text` begins with, and the length of its spelling. There is no name if it
/// is not closed on its line, or has a wrong escape.
pub(crate) fn unquote<'t>(text: &str) -> (Option<Name<'t>>, usize) {
    let (mut name, mut rest, mut is_right) = (String::new(), &text[1..], true);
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
                None => (is_right, rest) = (false, &rest[1..]),
            },
            _ => return (None, text.len() - rest.len()),
        }
    }
    (is_right.then(|| Name::new(name.into())), text.len() - rest.len() + 1)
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

/// The error for a spelling in which [`unquote`] found no name.
#[cold]
pub(crate) fn bad_quote(source: &Source, span: Range<usize>) -> Error {
    if span.end == source.text.len() && !source.text[span.start + 1..].ends_with('"') {
        return source.cut_off("a quoted name");
    }
    let help = r#"a name ends with " on the same line, and its escapes are \" \\ and \u{1b}"#;
    source.error(span, "this quoted name is ill-formed").with_help(help.to_string())
}

/// How to write what was probably meant by a sign.
pub(crate) fn respelling(sign: &str) -> Option<String> {
    let advice = match sign {
        "=>" | "⇒" | "⟶" | "⟹" | "⊃" => "implication is written `->`",
        "<=>" | "⇔" | "≡" => "equivalence is written `<->`",
        "!" => "negation is written `~`",
        "^" => "conjunction is written `&`",
        "/" | "%" => "a comment begins with `#`",
        "“" | "”" => "a name is quoted with plain \" marks",
        "-" | "*" | "+" | "@" => "a name with such a sign goes in double quotes",
        _ => return None,
    };
    Some(advice.into())
}
