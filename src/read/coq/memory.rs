//! What the reader of Coq's terms keeps while it reads a file.

use rustc_hash::{FxHashMap, FxHashSet};

use super::globals::Globals;
use super::phrase::Scanner;
use super::types::WrittenType;
use crate::read::terms::Signature;
use crate::theorem::Quantifier;

#[derive(Default)]
pub(super) struct Memory<'t, 's> {
    pub(super) globals: Globals<'t, 's>,
    /// One for each item of the program.
    pub(super) lemmas: Vec<Lemma>,
    /// The names of the assumptions, and the free names of their statements. A quantifier that has
    /// one of them may have to be renamed.
    pub(super) outer_names: FxHashSet<String>,
    pub(super) term: InTerm<'s>,
    pub(super) scanner: Scanner,
}

/// What is kept of a lemma.
#[derive(Default)]
pub(super) struct Lemma {
    pub(super) quantifiers: Vec<Quantifier>,
    /// What it takes where it is cited, without `@` and with it.
    pub(super) signatures: [Signature; 2],
}

/// What is kept while the term of one lemma is read.
#[derive(Default)]
pub(super) struct InTerm<'s> {
    /// How many unknowns its types have.
    pub(super) unknowns: usize,
    /// The texts of the types that it quantifies over. A variable of such a type is no proof.
    pub(super) data_types: FxHashSet<String>,
    /// What each variable takes whose type has a quantifier, by the offset of its binder.
    pub(super) signatures: FxHashMap<u32, Signature>,
    /// The last type that was not a binder's.
    pub(super) last_type: WrittenType<'s>,
}
