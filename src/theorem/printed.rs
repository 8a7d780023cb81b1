//! What Coq printed of a lemma, which the writer for Coq gives back. Plain data, valid in any store.

use std::sync::Arc;

use super::{SavedDag, Saver};
use crate::support::Stop;
use crate::term::{Formula, Store};

/// The atom that stands for Coq's `True` where that has to be told from `~ False`. No statement has
/// an atom of this name.
pub(crate) const TRUTH: &str = "⊤";

/// A `forall x : T,` on the rightmost spine of a statement. It is no part of the formula.
#[derive(Clone)]
pub(crate) struct Quantifier {
    /// The name by which the formula's atoms know its variable. `None` is for `T ->`.
    pub(crate) name: Option<Box<str>>,
    /// How many premises stand before it.
    pub(crate) place: usize,
    /// Whether its variable is an atom of the formula, and is a `Type` or a `Set` rather than a `Prop`.
    pub(crate) is_type: bool,
}

/// The statement of a lemma or of an assumption, as Coq printed it.
#[derive(Clone, Default)]
pub(crate) struct PrintedStatement {
    /// Its text, with a line break for each space between two tokens.
    pub(crate) text: Box<str>,
    pub(crate) quantifiers: Vec<Quantifier>,
    /// Whether an atom may be a `Type` rather than a `Prop`.
    pub(crate) has_types: bool,
    /// Its free names that stand only for plain propositions, and so can be declared as those.
    pub(crate) propositions: Vec<Box<str>>,
    /// What else it needs that not every file of Coq has: mostly its other free names.
    pub(crate) other_needs: Vec<Box<str>>,
    /// The statement's formula with [`TRUTH`] for `True`, if the statement has `True`.
    with_truth: Option<SavedDag>,
}

impl PrintedStatement {
    /// Saves `a` as the statement's formula with the atom [`TRUTH`] wherever Coq has `True`. The
    /// theorem's own formula has `~false` there, so the writer needs this one to convert the proof
    /// back.
    pub(crate) fn set_formula_with_truth<'s>(
        &mut self,
        store: &Store<'s>,
        a: Formula<'s>,
    ) -> Result<(), Stop> {
        let mut saver = Saver::new(store, &[])?;
        saver.formula(a)?;
        self.with_truth = Some(saver.rows);
        Ok(())
    }

    /// The statement's formula with [`TRUTH`] for `True`, if the statement has `True`.
    pub(crate) fn formula_with_truth<'s>(
        &self,
        store: &Store<'s>,
    ) -> Result<Option<Formula<'s>>, Stop> {
        let Some(rows) = &self.with_truth else { return Ok(None) };
        Ok(rows.load(store, &[])?.formulas.pop())
    }
}

/// An assumption as Coq printed it: an axiom, or a hypothesis of a section.
pub(crate) struct Hypothesis {
    pub(crate) name: Box<str>,
    pub(crate) statement: PrintedStatement,
    /// Whether it becomes a premise of the lemmas that use it when its section ends.
    pub(crate) is_of_section: bool,
}

/// What Coq printed of a lemma beside its term, so that the writer for Coq can give it back.
#[derive(Clone, Default)]
pub(crate) struct PrintedLemma {
    pub(crate) statement: PrintedStatement,
    /// Its arguments up to the last implicit one, as `Arguments` declares them: `x`, `[A]` or `{A}`.
    /// Any other choice of implicit ones follows a `,`.
    pub(crate) arguments: Vec<Box<str>>,
    /// What its term rests on, in the order of declaration. Each has the place of its formula among
    /// the assumptions of the claim.
    pub(crate) hypotheses: Vec<(usize, Arc<Hypothesis>)>,
    /// The names of Coq's rules, such as `conj`, that meant something else where it was printed.
    pub(crate) hidden_rules: Vec<Box<str>>,
}
