//! Names of atoms and theorems: how they compare, and how they are spelt.

use std::borrow::Cow;
use std::fmt::Write;
use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;
use unicode_normalization::char::is_combining_mark;
use unicode_normalization::{UnicodeNormalization, is_nfc};

/// The words that are never a name unless quoted.
pub(crate) const KEYWORDS: [&str; 6] = ["logic", "formula", "proof", "theorem", "false", "true"];

/// A name in Unicode normalization form C, in which bare names are compared.
#[inline]
pub(crate) fn nfc(name: &str) -> Cow<'_, str> {
    if is_composed(name) { name.into() } else { name.nfc().collect() }
}

#[inline]
fn is_composed(name: &str) -> bool {
    name.is_ascii() || is_nfc(name)
}

/// The hash of a name. Programs number their names, so those that differ only in the last byte get
/// neighbouring places in a table, and a run of them misses the cache once.
#[inline]
pub(crate) fn name_hash(name: &str) -> u64 {
    let (&last, stem) = name.as_bytes().split_last().unwrap_or((&0, &[]));
    beside(FxBuildHasher.hash_one(stem), last)
}

/// A hash like [`name_hash`], for a name of up to eight bytes that is packed into a word.
#[inline]
pub(crate) fn packed_hash(name: u64) -> u64 {
    let product = u128::from(name >> 8) * 0x9e37_79b9_7f4a_7c15;
    beside((product >> 64) as u64 ^ product as u64, name as u8)
}

#[inline]
fn beside(stem: u64, last: u8) -> u64 {
    // The upper addend is for the bits that hashbrown tells neighbours apart by.
    stem.wrapping_add(u64::from(last) * (1 + (1 << 25)))
}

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
/// assert_eq!(cutfree::visible("\x1b[2J"), r"\u{1b}[2J");
/// ```
pub fn visible(text: &str) -> String {
    let mut out = String::new();
    text.chars().for_each(|c| push_visible(&mut out, c));
    out
}

fn push_visible(out: &mut String, c: char) {
    if is_hidden(c) {
        let _ = write!(out, "\\u{{{:x}}}", u32::from(c));
    } else {
        out.push(c);
    }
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
