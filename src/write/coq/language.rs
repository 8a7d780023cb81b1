//! Coq's terms and propositions, as the writer of programs needs them described.

use rustc_hash::FxHashSet;

use super::identifiers::{original, unhidden};
use crate::term::{Notation, Precedence};
use crate::write::program::{
    CaseSyntax, Identifiers, Language, LetPolicy, Lexicon, PairSyntax, Syntax, TypeChecker,
};

/// Coq's terms, where some names of its standard library are `hidden`. A file `has_types` if some
/// of its atoms are types, and not propositions.
pub(super) fn language(hidden: &FxHashSet<&str>, has_types: bool) -> Language {
    Language {
        syntax: Syntax {
            lambda: ["fun ", " =>"],
            equals: " :=",
            quotes: ['"', '"'],
            pair: PairSyntax::Function(unhidden("Logic.conj", hidden)),
            fst: unhidden("Logic.proj1", hidden),
            snd: unhidden("Logic.proj2", hidden),
            has_postfix_projections: false,
            left: unhidden("Logic.or_introl", hidden),
            right: unhidden("Logic.or_intror", hidden),
            case: CaseSyntax::Match { before_formula: Some(" return ") },
            emp: unhidden(if has_types { "Logic.False_rect" } else { "Logic.False_ind" }, hidden),
            raa: unhidden("Classical_Prop.NNPP", hidden),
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

pub(super) fn lexicon(hidden: &FxHashSet<&str>, variables: Identifiers) -> Lexicon {
    let notation = Notation {
        falsum: unhidden("Logic.False", hidden),
        truth: None,
        not: "~ ",
        infix: [" ->\n", " \\/\n", " /\\\n"],
        iff: Some((" <->\n", Precedence::Premise)),
    };
    Lexicon { notation, deepest_formula: None, variables, quoted: |name| name, original }
}
