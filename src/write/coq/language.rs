//! Coq's terms, as the writer of programs needs them described.

use crate::write::program::{CaseSyntax, Language, LetPolicy, PairSyntax, Syntax, TypeChecker};

/// The language with these words for `pair`, `fst`, `snd`, `left`, `right`, `emp` and `raa`.
pub(super) fn language([pair, fst, snd, left, right, emp, raa]: [&'static str; 7]) -> Language {
    Language {
        syntax: Syntax {
            lambda: ["fun ", " =>"],
            equals: " :=",
            quotes: ['"', '"'],
            pair: PairSyntax::Function(pair),
            fst,
            snd,
            has_postfix_projections: false,
            left,
            right,
            case: CaseSyntax::Match { before_formula: Some(" return ") },
            emp,
            raa,
            absurdity_takes_formula: true,
            truth: None,
        },
        checker: TypeChecker {
            checks_arguments_first: true,
            // Coq would substitute into implicit arguments, which is exponential in nested cuts.
            needs_formula_of_body: true,
            needs_formula_of_pair: false,
            needs_signature_of_let: true,
            needs_formula_of_citation: false,
            // The time to infer the other side is over cubic in the length.
            long_disjunction: Some(6),
        },
        // Coq's stack is small.
        longest_term: Some(1000),
        deepest_term: None,
        // Its time grows with the `let`s in scope.
        lets: LetPolicy::Innermost { most_nodes: Some(5000) },
        raa_is_axiom: true,
        numbers_declarations: false,
    }
}
