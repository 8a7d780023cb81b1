//! Telling Coq's output by its content.

use super::layout::{Printed, printed};

/// Whether the text seems to be what Coq prints, or a source file, which gets advice on printing.
pub(in crate::read) fn resembles(text: &str) -> bool {
    is_printed_by_coq(text) || is_source_of_coq(text)
}

fn has(text: &str, part: &str) -> bool {
    memchr::memmem::find(text.as_bytes(), part.as_bytes()).is_some()
}

fn is_printed_by_coq(text: &str) -> bool {
    // In `.lam` too a formula may stand on a line of its own, but then `=` follows it.
    let is_coq = |printed| match printed {
        Printed::Lemma { statement, .. } => {
            let after = text[statement.end..].trim_start();
            after.starts_with("Arguments ")
                || !text[statement].contains('=') && !after.starts_with(['=', ':'])
        }
        Printed::Axiom(_) => true,
        Printed::CutOff { .. } => false,
    };
    (has(text, "\n     : ") || has(text, "*** [")) && printed(text).any(is_coq)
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
