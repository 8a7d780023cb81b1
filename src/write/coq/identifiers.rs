//! Names that Coq takes.

use rustc_hash::FxHashSet;
use unicode_normalization::char::is_combining_mark;

use crate::support::{last_part, visible};

/// The keywords of Coq 8 and of Rocq 9, with those that their usual notations add.
const KEYWORDS: &str = "_ Axiom CoFixpoint Definition Eval Fixpoint Hypothesis IF Inline Parameter \
    Prop SProp Set Theorem Type Variable as at by cofix else end exists exists2 fix for forall fun \
    if in is lazymatch let match mod multimatch of return then using where with";

/// The names of the standard library that the file itself needs. No variable can have one: a pattern
/// would not bind it.
pub(super) const NEEDED: [&str; 8] =
    ["conj", "proj1", "proj2", "or_introl", "or_intror", "False_ind", "NNPP", "False"];

/// The shortest way to write a name of Coq's standard library, where these names are `hidden`.
pub(super) fn unhidden(full: &'static str, hidden: &FxHashSet<&str>) -> &'static str {
    if hidden.contains(last_part(full)) { full } else { last_part(full) }
}

/// Whether Coq takes `c` for a letter. Its tables of Unicode are older than ours, so this is a list
/// of blocks that they have whole: Latin, Greek, Cyrillic, Armenian, Hebrew, Arabic, letter-like
/// and mathematical signs, and CJK.
fn is_letter(c: char) -> bool {
    let is_known = matches!(u32::from(c), 0..=0x556 | 0x561..=0x587 | 0x5d0..=0x5ea | 0x620..=0x6d3
        | 0x1d00..=0x1ffb | 0x2090..=0x214f | 0x3041..=0x30ff | 0x4e00..=0x9fcc | 0xac00..=0xd7a3
        | 0x1d400..=0x1d7ca);
    c == '_' || is_known && c.is_alphabetic() && !is_combining_mark(c)
}

fn is_part(c: char) -> bool {
    is_letter(c) || matches!(c, '0'..='9' | '₀'..='₉' | '\'')
}

/// The nearest thing to `name` that is an identifier of Coq.
pub(super) fn legal(name: &str) -> String {
    let mut word: String = name.chars().map(|c| if is_part(c) { c } else { '_' }).collect();
    if !word.starts_with(is_letter) || !name.starts_with(is_part) {
        word.insert(0, 'x');
    }
    if KEYWORDS.split(' ').any(|keyword| keyword == word) {
        word.push('_');
    }
    word
}

/// A comment that gives `name`, if `identifier` does not.
pub(super) fn original(name: &str, identifier: &str) -> String {
    if name == identifier {
        return String::new();
    }
    let inert =
        visible(name).replace('"', "\\u{22}").replace("(*", "\\u{28}*").replace("*)", "*\\u{29}");
    format!(" (* {inert} *)")
}
