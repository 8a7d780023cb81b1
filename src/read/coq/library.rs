//! What the reader knows of Coq's library without its being printed.

use super::phrase::Phrase;
use crate::read::syntax::Infix;
use crate::read::terms::{Constant, Token};
use crate::support::last_part;

/// The modules of Coq's standard library that have the connectives and the rules, without the name
/// of the library itself.
const MODULES: [&str; 6] = [
    "Init.Logic",
    "Init.Datatypes",
    "Logic.Classical_Prop",
    "Classes.RelationClasses",
    "ssr.ssreflect",
    "ssr.ssrfun",
];

/// Whether `longer` is `shorter`, perhaps with more qualifiers before it.
pub(super) fn extends(longer: &str, shorter: &str) -> bool {
    longer.strip_suffix(shorter).is_some_and(|rest| rest.is_empty() || rest.ends_with('.'))
}

/// Whether a name has qualifiers, and they are those of one of Coq's [`MODULES`].
pub(super) fn is_qualified_by_library(name: &str) -> bool {
    let Some(path) = name[..name.len() - last_part(name).len()].strip_suffix('.') else {
        return false;
    };
    let root = ["Coq.", "Corelib.", "Stdlib."].iter().find_map(|root| path.strip_prefix(root));
    MODULES.iter().any(|module| extends(module, root.unwrap_or(path)))
}

fn may_be_of_library(name: &str) -> bool {
    last_part(name) == name || is_qualified_by_library(name)
}

/// The token of the connective or constant that has this name.
pub(super) fn connective_named(name: &str) -> Option<Token> {
    let token = match last_part(name) {
        "False" => Token::False,
        "True" => Token::True,
        "not" => Token::Not,
        "and" => Token::Infix(Infix::And),
        "or" => Token::Infix(Infix::Or),
        "iff" => Token::Infix(Infix::TightIff),
        _ => return None,
    };
    may_be_of_library(name).then_some(token)
}

/// The rule that has this name. A constructor or an eliminator can be of any module, since its type
/// leaves no doubt about it.
pub(super) fn rule_named(name: &str) -> Option<Constant> {
    Some(match last_part(name) {
        "conj" => Constant::Conj,
        "or_introl" => Constant::Inl,
        "or_intror" => Constant::Inr,
        "I" => Constant::I,
        "False_ind" | "False_rec" | "False_rect" => Constant::Abort,
        "and_ind" | "and_rec" | "and_rect" => Constant::AndInd,
        "or_ind" | "or_rec" | "or_rect" => Constant::OrInd,
        "True_ind" | "True_rec" | "True_rect" => Constant::TrueInd,
        _ if !may_be_of_library(name) => return None,
        "proj1" | "iffLR" | "fst" => Constant::Fst,
        "proj2" | "iffRL" | "snd" => Constant::Snd,
        "NNPP" => Constant::Raa,
        "classic" => Constant::Classic,
        "reflexivity" => Constant::Reflexivity,
        "symmetry" => Constant::Symmetry,
        "transitivity" => Constant::Transitivity,
        // ssreflect's `h.1` is `fst (pair_of_and h)`.
        "id" | "pair_of_and" => Constant::Identity,
        _ => return None,
    })
}

/// What Coq's library states for a rule, with its atoms named `a`, `b` and `c` in the order in
/// which they occur. For the laws of equivalence it is the class that the statement speaks of.
pub(super) fn statement_of(rule: Constant) -> Option<&'static str> {
    Some(match rule {
        Constant::Fst => "a & b -> a",
        Constant::Snd => "a & b -> b",
        Constant::Abort => "false -> a",
        Constant::Raa => "~~a -> a",
        Constant::Classic => "a | ~a",
        Constant::AndInd => "(a -> b -> c) -> a & b -> c",
        Constant::OrInd => "(a -> b) -> (c -> b) -> a | c -> b",
        Constant::TrueInd => "a -> ~false -> a",
        Constant::Identity => "a -> a",
        Constant::Reflexivity => "Reflexive",
        Constant::Symmetry => "Symmetric",
        Constant::Transitivity => "Transitive",
        _ => return None,
    })
}

/// Whether the name is that of a type of data that every file of Coq has.
pub(super) fn is_data_type(name: &str) -> bool {
    matches!(name, "nat" | "bool" | "unit" | "list" | "option")
}

/// Whether a type is one of the [data types](is_data_type) of Coq's standard library, such as `nat`
/// or `list nat`, and so no proposition.
pub(super) fn is_library_data(of: Phrase<'_>) -> bool {
    is_data_type(of.spelling(0)) && of.application().is_some()
}

/// Whether the name is a numeral, or a constructor of one of the [data types](is_data_type) of
/// Coq's standard library.
pub(super) fn is_constructor(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_digit())
        || matches!(name, "O" | "S" | "true" | "false" | "tt" | "nil" | "cons" | "None" | "Some")
}

/// The level of an operator on data, and whether it groups to the left. A lower level binds tighter.
pub(super) fn operator_level(sign: &str) -> Option<(u8, bool)> {
    Some(match sign {
        "^" => (30, false),
        "*" | "/" | "&&" => (40, true),
        "+" | "-" | "||" => (50, true),
        "::" | "++" => (60, false),
        _ => return None,
    })
}

/// Whether every file of Coq has the name, and it is no proof.
pub(super) fn is_known_datum(name: &str) -> bool {
    is_constructor(name)
        || is_data_type(name)
        || connective_named(name).is_some()
        || matches!(name, "_" | "Prop" | "Set" | "Type" | "SProp")
        || matches!(name, "eq" | "ex" | "le" | "lt" | "ge" | "gt")
}
