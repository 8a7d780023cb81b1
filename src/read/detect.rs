//! Telling the format of an input from its name and its content.

use super::detachment::summary;
use super::source::{Source, is_rule_line, is_space};
use super::unpack::Compression;
use super::{Format, Options, coq, lam};
use crate::support::KEYWORDS;
use crate::term::Rule;

impl Format {
    /// The format of named terms to read instead, should this detected one find no theorem.
    pub(super) fn fallback(self, source: &Source, options: &Options) -> Option<Format> {
        match self {
            Format::Metamath | Format::Lam => None,
            _ if is_named_as(source, Format::Nd) => None,
            _ if has_extension(source, "v") || coq::resembles(&source.text) => Some(Format::Coq),
            _ => lam::resembles(source, options).then_some(Format::Lam),
        }
    }

    /// Tells an input's format: by its content where that is plain, then by its name, and `.nd`
    /// failing both.
    pub(super) fn detect(source: &Source) -> Format {
        let text = source.text.trim_start_matches(is_space);
        let mut words = text.split(is_space).filter(|word| !word.is_empty());
        let stem = text.split(|c: char| !c.is_ascii_alphabetic()).next().unwrap_or("");
        let is_rule = stem.parse::<Rule>().is_ok();
        let is_header =
            stem == "calculus" && matches!(words.clone().nth(1), Some("lambda" | "paper"));
        let begins_as_nd =
            text.starts_with('#') || is_rule || is_header || KEYWORDS.contains(&stem);
        match (words.next(), words.next(), words.next()) {
            (Some("$(" | "$c" | "$v" | "${" | "$["), ..) => Format::Metamath,
            _ if is_named_as(source, Format::Nd) => Format::Nd,
            _ if is_named_as(source, Format::Lam) => Format::Lam,
            _ if is_named_as(source, Format::Metamath) && !begins_as_nd => Format::Metamath,
            _ if has_pmproofs_header(text) => Format::Pmproofs,
            _ if begins_as_nd => Format::Nd,
            _ if text.lines().any(|line| !line.contains('%') && line.contains("; !")) => {
                Format::Pmproofs
            }
            _ if text.starts_with(['%', '[']) || starts_with_axiom(text) => Format::Summary,
            _ if summary::begins(text) => Format::Summary,
            _ if text.contains(';') && !text.contains('=') => Format::Pmproofs,
            _ => Format::Nd,
        }
    }
}

/// Whether an input's name says that it is in this format.
pub(super) fn is_named_as(source: &Source, format: Format) -> bool {
    has_extension(source, if format == Format::Metamath { "mm" } else { format.name() })
}

pub(super) fn has_extension(source: &Source, extension: &str) -> bool {
    Compression::inner_extension(&source.path).is_some_and(|own| own == extension)
}

fn has_pmproofs_header(text: &str) -> bool {
    memchr::memmem::find(text.as_bytes(), b"---").is_some() && text.lines().any(is_rule_line)
}

/// Whether a text begins with an axiom of a summary, such as `CpCqp = 1`, even with a slip in it.
fn starts_with_axiom(text: &str) -> bool {
    let line = text.lines().next().unwrap_or("");
    line.split_once('=').is_some_and(|(formula, _)| {
        let is_polish = |c: char| c.is_ascii_alphanumeric() || matches!(c, '<' | '>');
        formula.trim_matches(is_space).chars().all(is_polish)
    })
}
