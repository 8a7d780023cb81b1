//! Why a lemma cannot be read, and the notes that name the skipped ones by that cause.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use crate::read::error::quoted;
use crate::support::last_part;

/// A note names only this many lemmas.
const MOST_NAMED: usize = 30;

/// Why a lemma cannot be read. If it has several causes, the least is given.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum SkipCause {
    Reflection,
    Rewriting,
    Equality,
    Existential,
    Induction,
    Instantiation,
    QuantifiedAxiom,
    Classical,
    ImplicitProof,
    ForeignNotation,
    HiddenArgument,
    /// It cites or unfolds something that was not printed before it.
    Unprinted,
    Ambiguous,
    LocalLemma,
    Conversion,
    #[default]
    Other,
    /// It cites a lemma that cannot be read.
    Inherited,
}

impl SkipCause {
    /// What a proof that cites this name of Coq's library does, if printing it would not help.
    pub(super) fn of_citing(name: &str) -> Option<SkipCause> {
        let last = last_part(name);
        let is_recursor = ["_ind", "_rec", "_rect"].iter().any(|suffix| last.ends_with(suffix));
        Some(match last {
            "Reflect" => SkipCause::Reflection,
            _ if last.starts_with("reduce_poly_of_formula") => SkipCause::Reflection,
            "eq_ind" | "eq_rec" | "eq_rect" | "eq_ind_r" | "eq_rec_r" | "eq_rect_r" => {
                SkipCause::Rewriting
            }
            _ if name.contains("Morphisms")
                || last.ends_with("_morphism")
                || last.contains("subrelation") =>
            {
                SkipCause::Rewriting
            }
            "eq_refl" | "erefl" | "eq_sym" | "eq_trans" | "f_equal" => SkipCause::Equality,
            "ex_intro" | "ex_ind" | "ex_intro2" | "ex2_ind" => SkipCause::Existential,
            _ if is_recursor => SkipCause::Induction,
            _ => return None,
        })
    }

    /// What is wrong with a lemma that has this cause.
    pub(super) fn describe(self) -> &'static str {
        match self {
            SkipCause::Reflection => {
                "the proof is by reflection, as those of `rtauto` and `btauto` are; `tauto` makes a term that can be read"
            }
            SkipCause::Rewriting => "the proof is by rewriting",
            SkipCause::Equality => "the proof reasons about equality",
            SkipCause::Existential => {
                "the proof introduces or eliminates an existential quantifier"
            }
            SkipCause::Induction => {
                "the proof is by induction, or by cases on something other than a connective"
            }
            SkipCause::Instantiation => {
                "the proof introduces or instantiates a quantifier inside a formula"
            }
            SkipCause::QuantifiedAxiom => {
                "an axiom with a quantifier is no propositional assumption"
            }
            SkipCause::Classical => "the proof is classical, and the logic is NJ",
            SkipCause::ImplicitProof => {
                "the term leaves out a proof that is an implicit argument; `Set Printing Implicit.` shows it"
            }
            SkipCause::ForeignNotation => {
                "the statement has a notation of unknown level beside a connective; `Set Printing Parentheses.` or `Unset Printing Notations.` shows how they group"
            }
            SkipCause::HiddenArgument => {
                "the statement may have two atoms that differ only in an implicit argument; `Set Printing Implicit.` shows it"
            }
            SkipCause::Unprinted => {
                "the proof cites or unfolds something that was not printed before it"
            }
            SkipCause::Ambiguous => {
                "the proof cites a name that could be any of several printed lemmas"
            }
            SkipCause::LocalLemma => "the proof needs a local lemma at two different formulas",
            SkipCause::Conversion => {
                "the term proves the statement only by computation, or by what a notation stands for"
            }
            SkipCause::Other => "the term has something other than the rules of the connectives",
            SkipCause::Inherited => "the proof cites a lemma that was skipped",
        }
    }

    /// Whether `Print` commands are the cure.
    pub(super) fn needs_printing(self) -> bool {
        matches!(self, SkipCause::Unprinted | SkipCause::Ambiguous)
    }
}

/// The commands `Print a. Print b.` for these names, with each name once.
pub(super) fn print_commands<'n>(names: impl Iterator<Item = &'n str>) -> String {
    let mut seen = FxHashSet::default();
    let commands = names.filter(|&name| seen.insert(name)).map(|name| format!("Print {name}."));
    Vec::from_iter(commands).join(" ")
}

/// A lemma that cannot be read and is skipped, as the note for the user needs it.
pub(super) struct SkippedLemma<'n> {
    pub(super) name: &'n str,
    pub(super) cause: SkipCause,
    /// What has to be printed before it.
    pub(super) missing: &'n [String],
}

/// One note for each cause, which names the lemmas that were skipped for it.
pub(super) fn notes<'n>(skipped: impl Iterator<Item = SkippedLemma<'n>>) -> Vec<String> {
    let mut by_cause = BTreeMap::<SkipCause, Vec<SkippedLemma<'n>>>::new();
    for lemma in skipped {
        by_cause.entry(lemma.cause).or_default().push(lemma);
    }
    let note = |(cause, lemmas): (SkipCause, Vec<SkippedLemma<'n>>)| {
        let names = Vec::from_iter(lemmas.iter().take(MOST_NAMED).map(|lemma| quoted(lemma.name)));
        let mut note = format!("skipped {}", names.join(", "));
        if lemmas.len() > MOST_NAMED {
            note += &format!(" and {} more", lemmas.len() - MOST_NAMED);
        }
        note += &format!(": {}", cause.describe());
        if cause.needs_printing() {
            let missing = lemmas.iter().flat_map(|lemma| lemma.missing).map(String::as_str);
            note += &format!("; put this first: {}", print_commands(missing));
        }
        note
    };
    by_cause.into_iter().map(note).collect()
}
