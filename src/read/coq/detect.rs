//! Telling Coq's output by its content.

use super::layout::{PrintedItem, is_unfinished, printed, without_colours};

/// Whether the text seems to be what Coq prints, or a source file, which gets advice on printing.
pub(in crate::read) fn resembles(text: &str) -> bool {
    is_printed_by_coq(&without_colours(text)) || is_source_of_coq(text)
}

fn has(text: &str, part: &str) -> bool {
    memchr::memmem::find(text.as_bytes(), part.as_bytes()).is_some()
}

fn is_printed_by_coq(text: &str) -> bool {
    let is_coq = |printed| match printed {
        PrintedItem::Lemma { term, statement, arguments, .. } => {
            // In `.lam` too a formula may stand on a line of its own, but then `=` follows it.
            let after = text[statement.end..].trim_start();
            let has_sign = text[statement].contains('=') || after.starts_with(['=', ':']);
            arguments.is_some() || !has_sign || !may_end_in_heading(&text[term])
        }
        PrintedItem::Axiom(_) => true,
        PrintedItem::CutOff { .. } | PrintedItem::Opaque(_) => false,
    };
    (has(text, "\n     : ") || has(text, "*** [")) && printed(text).any(is_coq)
}

/// Whether what looks like a term may be a whole one, and then the heading of an item of `.lam`.
fn may_end_in_heading(term: &str) -> bool {
    term.trim().rsplit_once('\n').is_some_and(|(before, _)| !is_unfinished(before))
}

fn is_source_of_coq(text: &str) -> bool {
    let begins = |line: &str| {
        ["Lemma ", "Theorem ", "Require ", "Definition "].iter().any(|word| line.starts_with(word))
    };
    let ends = |line: &str| {
        ["Qed.", "Defined.", "Admitted."].iter().any(|word| line.trim_end().ends_with(word))
    };
    has(text, "ed.") && text.lines().any(begins) && text.lines().any(ends)
}
