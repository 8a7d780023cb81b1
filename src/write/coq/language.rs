//! Coq's terms, as the writer of programs needs them described.

use crate::write::program::{Checker, Language, Syntax};

/// The language with these words for `pair`, `fst`, `snd`, `left`, `right`, `emp` and `raa`.
pub(super) fn language([pair, fst, snd, left, right, emp, raa]: [&'static str; 7]) -> Language {
    Language {
        syntax: Syntax {
            lambda: ["fun ", " =>"],
            equals: " :=",
            pair: Some(pair),
            fst,
            snd,
            left,
            right,
            emp,
            raa,
            match_formula: Some(" return "),
            absurdity_takes_formula: true,
        },
        checker: Checker {
            checks_arguments_first: true,
            // Coq would substitute into implicit arguments, which is exponential in nested cuts.
            needs_formula_of_body: true,
            needs_signature_of_let: true,
            needs_formula_of_citation: false,
            // The time to infer the other side is over cubic in the length.
            long_disjunction: Some(6),
        },
        // Coq's stack is small.
        longest_term: Some(1000),
        // Its time grows with the `let`s in scope.
        most_nodes_for_lets: Some(5000),
        raa_is_axiom: true,
        numbers_declarations: false,
    }
}
