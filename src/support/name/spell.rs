//! The spelling of names: bare or in quotes, and the words in a text.

use unicode_normalization::char::is_combining_mark;

use super::compose::is_composed;
use super::visible::push_visible;

/// The words that are never a name unless quoted.
pub(crate) const KEYWORDS: [&str; 6] = ["logic", "formula", "proof", "theorem", "false", "true"];

/// Whether a name can hold `c` without quotes.
#[inline]
pub(crate) fn is_name_char(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '.' | '\'') || is_combining_mark(c)
}

/// A dotted name without its qualifiers: `c` for `a.b.c`.
pub(crate) fn last_part(name: &str) -> &str {
    name.bytes().rposition(|byte| byte == b'.').map_or(name, |dot| &name[dot + 1..])
}

/// The runs of a text that could be names without quotes.
pub(crate) fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c| !is_name_char(c)).filter(|word| !word.is_empty())
}

/// The [`words`] inside a longer text. A text that is just one word has none.
pub(crate) fn inner_words(text: &str) -> impl Iterator<Item = &str> {
    words(text).filter(move |&word| word != text)
}

/// Spells a name as `.nd` does. `reserved` forces the quotes, as a keyword does.
#[inline]
pub(crate) fn push_name(out: &mut String, name: &str, reserved: bool) {
    let bare = !name.is_empty() && name.chars().all(is_name_char) && !KEYWORDS.contains(&name);
    if bare && !reserved && is_composed(name) {
        return out.push_str(name);
    }
    out.push('"');
    for c in name.chars() {
        if matches!(c, '"' | '\\') {
            out.push('\\');
        }
        push_visible(out, c);
    }
    out.push('"');
}
