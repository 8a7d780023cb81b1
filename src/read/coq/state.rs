//! What the reader of Coq's terms keeps while it reads a file.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::causes::SkipCause;
use super::globals::Globals;
use super::library::{connective_named, rule_named};
use super::phrase::PhraseScanner;
use super::types::WrittenType;
use crate::named::{ItemId, Origin};
use crate::read::terms::Signature;
use crate::support::{Set, Sets};
use crate::term::Formula;
use crate::theorem::{Hypothesis, PrintedLemma};

/// What the parser keeps about Coq's output while it reads a file, beside the terms.
#[derive(Default)]
pub(super) struct CoqState<'t, 's> {
    pub(super) globals: Globals<'t, 's>,
    /// The lemmas so far, one for each item of the program.
    pub(super) lemmas: Vec<LemmaInfo>,
    /// The lemma that is being read.
    pub(super) lemma: LemmaInfo,
    /// The names of the assumptions, and the free names of their statements. A quantifier that has
    /// one of them may have to be renamed.
    pub(super) outer_names: FxHashSet<String>,
    /// The axioms and the hypotheses of sections that have been declared as assumptions, in order.
    pub(super) hypotheses: Vec<(Formula<'s>, Arc<Hypothesis>)>,
    /// For sets of places in `hypotheses`.
    pub(super) hypothesis_sets: Sets,
    /// The names of rules that something else has had so far.
    pub(super) hidden_rules: Vec<Box<str>>,
    pub(super) term: TermState<'t, 's>,
    pub(super) scanner: PhraseScanner,
}

impl CoqState<'_, '_> {
    /// Records that the lemma being read rests on some hypotheses too.
    pub(super) fn rest_on(&mut self, more: Set) {
        let old = self.lemma.hypotheses.unwrap_or(Set::EMPTY);
        self.lemma.hypotheses = Some(self.hypothesis_sets.union(old, more));
    }

    /// Records that a name is shadowed here, if Coq's standard library has it for a rule or a
    /// connective.
    pub(super) fn hide_rule(&mut self, name: &str) {
        let is_of_library = rule_named(name).is_some() || connective_named(name).is_some();
        if is_of_library && !self.hidden_rules.iter().any(|old| **old == *name) {
            self.hidden_rules.push(name.into());
        }
    }
}

/// What the reader of Coq's output keeps of a lemma, beside its term: for citing it, writing it
/// back, and explaining why it cannot be read.
#[derive(Default)]
pub(super) struct LemmaInfo {
    /// What the writer for Coq gives back. Its hypotheses are filled in last.
    pub(super) printed: PrintedLemma,
    /// The hypotheses that it rests on, as a set among [`CoqState::hypothesis_sets`].
    pub(super) hypotheses: Option<Set>,

    /// What it takes where it is cited, without `@` and with it.
    pub(super) signatures: [Signature; 2],
    /// Whether a proof is among its implicit arguments, which Coq does not print.
    pub(super) has_implicit_proof: bool,
    pub(super) cited: Vec<ItemId>,
    /// Each citation that may mean something else, with the note for it.
    pub(super) doubts: Vec<(Range<usize>, String)>,
    /// The free names of its statement that were not printed. They may be definitions.
    pub(super) undefined: Vec<String>,
    /// Whether its term has a local lemma with a quantifier.
    pub(super) has_local_lemma: bool,
    /// If it cannot be read, why that is, and what has to be printed for it.
    pub(super) cause: SkipCause,
    pub(super) missing: Vec<String>,
}

/// What the reader of Coq's output keeps while it reads the term of one lemma.
#[derive(Default)]
pub(super) struct TermState<'t, 's> {
    /// How many unknowns its types have.
    pub(super) unknowns: usize,
    /// The texts of the types that it quantifies over. A variable of such a type is no proof.
    pub(super) data_types: FxHashSet<String>,
    /// The unknowns that its variables for data stand for.
    pub(super) data: FxHashSet<Formula<'s>>,
    /// What each variable takes whose type has a quantifier, by the offset of its binder.
    pub(super) signatures: FxHashMap<u32, Signature>,
    /// The last type that was not a binder's.
    pub(super) last_type: WrittenType<'s>,
    pub(super) unknown_names: Vec<UnknownName<'t>>,
}

/// A name that a term cites, and that cannot be resolved to a proof.
pub(super) struct UnknownName<'t> {
    pub(super) name: &'t str,
    pub(super) start: Origin,
    pub(super) cause: SkipCause,
}
