//! The statement of a lemma or an axiom: its quantifiers, and the formula that is left without them.

use rustc_hash::FxHashSet;

use super::causes::SkipCause;
use super::globals::{Globals, Referent};
use super::library::is_known_datum;
use crate::read::terms::Signature;
use crate::support::inner_words;
use crate::term::Formula;
use crate::theorem::PrintedStatement;

/// The statement of a lemma or axiom of Coq's, split into its quantifiers and the formula that is
/// left without them.
pub(super) struct LemmaStatement<'s> {
    pub(super) formula: Formula<'s>,
    /// The names of the formula's atoms, from the left.
    pub(super) atoms: Vec<&'s str>,
    pub(super) printed: PrintedStatement,
    /// For each thing that it takes, whether that is a quantifier's and not a premise.
    pub(super) parameters: Vec<bool>,
    /// The variables of its quantifiers that are over anything but formulas.
    pub(super) data: Vec<String>,
    /// The texts of the types of data that it quantifies over.
    pub(super) data_types: FxHashSet<String>,
    /// The names that it does not bind, each once, in order.
    pub(super) free_names: Vec<String>,
    /// Why its formula may not be what Coq means, if its printing leaves that open.
    pub(super) doubt: Option<SkipCause>,
}

impl LemmaStatement<'_> {
    /// Finishes what is known of the quantifiers, once the atoms are: only a type that is an atom
    /// has proofs, and a datum that is one is coerced.
    pub(super) fn settle_quantifiers(&mut self) {
        let atoms = FxHashSet::from_iter(self.atoms.iter().copied());
        for quantifier in &mut self.printed.quantifiers {
            quantifier.is_type &=
                quantifier.name.as_deref().is_some_and(|name| atoms.contains(name));
            self.printed.has_types |= quantifier.is_type;
        }
        if self.data.iter().any(|name| atoms.contains(name.as_str())) {
            self.printed.other_needs.push("a coercion".into());
        }
    }

    /// Lists the free names that a file for Coq can declare as propositions, and those that it cannot.
    pub(super) fn sort_free_names(&mut self, globals: &Globals<'_, '_>) {
        let texts = self.atoms.iter().copied().chain(self.data_types.iter().map(String::as_str));
        let mut plain = FxHashSet::from_iter(self.atoms.iter().copied());
        for word in texts.flat_map(inner_words) {
            plain.remove(word);
        }
        for name in &self.free_names {
            let is_plain = plain.contains(name.as_str()) && !self.data_types.contains(name);
            let referent = globals.resolve(name);
            self.printed.has_types |=
                is_plain && matches!(referent, Referent::NoProof(None) | Referent::Opaque);
            match referent {
                Referent::Unknown | Referent::Rule(_) | Referent::NoProof(Some(_)) if is_plain => {
                    self.printed.propositions.push(name.as_str().into())
                }
                Referent::NoProof(None) | Referent::Definition(_) | Referent::Opaque
                    if is_known_datum(name) => {}
                _ => self.printed.other_needs.push(name.as_str().into()),
            }
        }
    }

    /// Whether one of the `implicit` arguments of its lemma is a proof.
    pub(super) fn has_implicit_proof(&self, implicit: &[bool]) -> bool {
        self.parameters
            .iter()
            .zip(implicit)
            .any(|(&is_quantifier, &is_implicit)| is_implicit && !is_quantifier)
    }

    /// What its lemma takes where it is cited without `@`, given which arguments are `implicit`, and with `@`.
    pub(super) fn signatures(&self, implicit: &[bool]) -> [Signature; 2] {
        [(implicit, !self.data.is_empty()), (&[], true)].map(|(implicit, is_exact)| {
            let is_written = |&(place, _): &(usize, _)| implicit.get(place) != Some(&true);
            let written =
                self.parameters.iter().copied().enumerate().filter(is_written).map(|(_, it)| it);
            Signature::new(written, is_exact)
        })
    }
}

/// Whether the text of an atom is that of a universal formula.
pub(super) fn is_forall(atom: &str) -> bool {
    atom.starts_with("forall ")
}
