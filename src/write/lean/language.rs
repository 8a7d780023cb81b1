//! Lean's terms and propositions, as the writer of programs needs them described.

use rustc_hash::FxHashSet;

use super::identifiers::{legal, original, simple};
use crate::term::{Notation, Precedence};
use crate::write::program::{
    CaseSyntax, Identifiers, Language, LetPolicy, Lexicon, PairSyntax, Syntax, TypeChecker,
};

/// The deepest formula that is written without a name for any part. Lean's default `maxRecDepth`
/// takes 200 nested conjunctions, and not 450.
pub(super) const DEEPEST_FORMULA: usize = 100;

/// What the constants that we write begin with. No variable may hide one.
const CONSTANTS: [&str; 5] = ["False", "True", "Or", "Classical", "trivial"];

/// A constant of Lean's, without its `_root_.` unless one of the `words` in the names of the theorems
/// and of the namespace may hide it.
fn unhidden(full: &'static str, words: &FxHashSet<&str>) -> &'static str {
    let short = full.trim_start_matches("_root_.");
    let first = short.split_once('.').map_or(short, |(first, _)| first);
    if words.contains(first) { full } else { short }
}

pub(super) fn language(words: &FxHashSet<&str>) -> Language {
    Language {
        syntax: Syntax {
            lambda: ["fun ", " =>"],
            equals: " :=",
            quotes: ['«', '»'],
            pair: PairSyntax::Tuple(['⟨', '⟩']),
            fst: ".1",
            snd: ".2",
            has_postfix_projections: true,
            left: unhidden("_root_.Or.inl", words),
            right: unhidden("_root_.Or.inr", words),
            case: CaseSyntax::Eliminator(unhidden("_root_.Or.elim", words)),
            emp: unhidden("_root_.False.elim", words),
            raa: unhidden("_root_.Classical.byContradiction", words),
            absurdity_takes_formula: false,
            truth: Some(unhidden("_root_.trivial", words)),
        },
        checker: TypeChecker {
            checks_arguments_first: false,
            needs_formula_of_body: false,
            // `⟨a, b⟩` is the constructor of whatever is expected.
            needs_formula_of_pair: true,
            needs_signature_of_let: true,
            // The atoms of a part are implicit, and its parameters need not have them all.
            needs_formula_of_citation: true,
            long_disjunction: None,
        },
        // The default `maxHeartbeats` is for each declaration.
        longest_term: Some(1000),
        // The default `maxRecDepth` takes 120 nested cases, but the formulas need their share of it.
        deepest_term: Some(24),
        // In a term a chain of `have` is as deep as it is long, but not in a tactic block.
        lets: LetPolicy::AtTop { most_rules: 10_000 },
        raa_is_axiom: true,
        numbers_declarations: false,
    }
}

pub(super) fn lexicon(words: &FxHashSet<&str>) -> Lexicon {
    let mut variables = Identifiers::new(legal);
    variables.used.extend(CONSTANTS.map(String::from));
    let notation = Notation {
        falsum: unhidden("_root_.False", words),
        truth: Some(unhidden("_root_.True", words)),
        not: "¬",
        infix: [" →\n", " ∨\n", " ∧\n"],
        iff: Some((" ↔\n", Precedence::Least)),
    };
    let quoted = |name: String| simple(&name);
    Lexicon { notation, deepest_formula: Some(DEEPEST_FORMULA), variables, quoted, original }
}
