//! What the reader of Coq's terms keeps while it reads a file.

use rustc_hash::{FxHashMap, FxHashSet};

use super::causes::Cause;
use super::globals::Globals;
use super::phrase::Scanner;
use super::types::WrittenType;
use crate::named::Origin;
use crate::read::terms::Signature;
use crate::theorem::Quantifier;

#[derive(Default)]
pub(super) struct Memory<'t, 's> {
    pub(super) globals: Globals<'t, 's>,
    /// One for each item of the program.
    pub(super) lemmas: Vec<Lemma>,
    /// The one that is being read.
    pub(super) lemma: Lemma,
    /// The names of the assumptions, and the free names of their statements. A quantifier that has
    /// one of them may have to be renamed.
    pub(super) outer_names: FxHashSet<String>,
    pub(super) term: InTerm<'t, 's>,
    pub(super) scanner: Scanner,
}

/// What is kept of a lemma.
#[derive(Default)]
pub(super) struct Lemma {
    pub(super) quantifiers: Vec<Quantifier>,
    /// What it takes where it is cited, without `@` and with it.
    pub(super) signatures: [Signature; 2],
    /// The free names of its statement that were not printed. They may be definitions.
    pub(super) undefined: Vec<String>,
    /// Whether its term has a local lemma with a quantifier.
    pub(super) has_local_lemma: bool,
    /// If it cannot be read, why that is, and what has to be printed for it.
    pub(super) cause: Cause,
    pub(super) missing: Vec<String>,
}

/// What is kept while the term of one lemma is read.
#[derive(Default)]
pub(super) struct InTerm<'t, 's> {
    /// How many unknowns its types have.
    pub(super) unknowns: usize,
    /// The texts of the types that it quantifies over. A variable of such a type is no proof.
    pub(super) data_types: FxHashSet<String>,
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
    pub(super) cause: Cause,
}
