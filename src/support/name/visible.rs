//! Escaping the characters of a user's text that would act on a terminal.

use std::fmt::Write;

/// Whether `c` would act on a terminal, or on the text around it, instead of showing.
pub(crate) fn is_hidden(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{61c}' | '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}')
        || matches!(c, '\u{2060}'..='\u{2069}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}')
}

/// `text` made safe to print: control characters, and those that reorder or hide text, become
/// escapes as in `.nd`.
///
/// ```
/// assert_eq!(cutfree::internal::visible("\x1b[2J"), r"\u{1b}[2J");
/// ```
pub fn visible(text: &str) -> String {
    if !text.contains(is_hidden) {
        return text.into();
    }
    let mut out = String::with_capacity(text.len());
    text.chars().for_each(|c| push_visible(&mut out, c));
    out
}

pub(super) fn push_visible(out: &mut String, c: char) {
    if is_hidden(c) {
        let _ = write!(out, "\\u{{{:x}}}", u32::from(c));
    } else {
        out.push(c);
    }
}
