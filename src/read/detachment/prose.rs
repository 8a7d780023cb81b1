//! The prose above the records of `pmproofs.txt`: where it ends, and the axioms that it may name.

use super::polish::{MODAL, polish};
use super::{AXIOM_NAMES, EntryContent, FileEntry};
use crate::read::source::{is_rule_line, is_space};
use crate::read::{Error, ErrorKind, Source};

/// Splits the text of `pmproofs.txt` into its prose and its records. No field is ever taken for
/// prose, so the prose ends with the last line of dashes above the first field. pmGenerator's files
/// have no such line, and there the records begin with the first line that can be part of one.
pub(super) fn split(text: &str) -> (&str, &str) {
    let (mut after_rule, mut run, mut offset) = (None, None, 0);
    for line in text.split_inclusive('\n') {
        let bare = line.split('!').next().unwrap_or(line).trim_matches(is_space);
        if is_rule_line(line) {
            after_rule = Some(offset + line.len());
        } else if bare.contains(';') || bare.starts_with(['(', '~']) || is_symbolic(bare) {
            run = run.or((!bare.is_empty()).then_some(offset));
        } else {
            run = None;
        }
        if ends_a_field(bare) {
            break;
        }
        offset += line.len();
    }
    text.split_at(after_rule.or(run).unwrap_or(0))
}

/// Whether a line with a `;` belongs to a record, if perhaps to one with a slip in it.
fn ends_a_field(line: &str) -> bool {
    let mut fields = line.rsplit(';').skip(1);
    match fields.clone().count() {
        0 => false,
        1 => line.ends_with(';') && fields.all(is_symbolic),
        _ => {
            fields.any(|field| is_symbolic(field) && (field.contains("->") || field.contains('D')))
        }
    }
}

/// Whether this has only the characters of formulas and proofs, and no word.
fn is_symbolic(text: &str) -> bool {
    let is_symbol = |c: char| c.is_ascii_alphanumeric() || is_space(c) || "()~^<->".contains(c);
    let is_letter = |byte: &u8| byte.is_ascii_alphabetic() && *byte != b'v';
    let has_word = || text.as_bytes().windows(2).any(|pair| pair.iter().all(is_letter));
    let is_proof = || {
        let steps = text.trim_matches(is_space).bytes();
        let rules = steps.clone().filter(|&step| step == b'D').count();
        steps.len() == 2 * rules + 1
            || steps.clone().all(|step| step == b'D' || step.is_ascii_digit())
    };
    text.chars().all(is_symbol) && (!has_word() || is_proof())
}

/// The axioms of the first command `pmGenerator -c … -s F1,F2,…`, if there is one.
pub(super) fn axioms<'t>(source: &Source, prose: &'t str) -> Result<Vec<FileEntry<'t>>, Error> {
    let list = prose.split("pmGenerator").skip(1).find_map(configured);
    let formulas = list.into_iter().flat_map(|list| list.split(','));
    let mut names = AXIOM_NAMES.chars();
    let axiom = |text: &'t str| {
        let name = names.next().ok_or_else(|| {
            source
                .error_at(text, "there are names for only 35 axioms")
                .of_kind(ErrorKind::Unsupported)
        })?;
        let scheme = match polish(text) {
            Err((at, why)) if why == MODAL => {
                return Err(source.error_at(at, why).of_kind(ErrorKind::Unsupported));
            }
            scheme => scheme.map_err(|(at, why)| source.error_at(at, why)),
        };
        Ok(FileEntry { name: name.into(), place: Some(text), content: EntryContent::Axiom(scheme) })
    };
    formulas.map(axiom).collect()
}

/// The value of `-s` among the flags that follow `-c` at the start of `arguments`.
fn configured(arguments: &str) -> Option<&str> {
    let arguments = arguments.strip_prefix(".exe").unwrap_or(arguments);
    let mut words = arguments.split(is_space).filter(|word| !matches!(*word, "" | "\\"));
    let mut previous = words.next().filter(|&flag| flag == "-c")?;
    for word in words {
        if previous == "-s" {
            // It may be in quotes, or end a sentence.
            return Some(word.trim_matches(|c: char| !c.is_ascii_alphanumeric() && c != '>'));
        }
        if !word.starts_with('-') && !previous.starts_with('-') {
            break;
        }
        previous = word;
    }
    None
}
