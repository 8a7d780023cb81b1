//! What an input said of a theorem that its proof does not show, for the writers to say again.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Claim, Theorem};
use crate::term::Formula;

/// A `forall P : Prop,` in a statement of Coq's. It is no part of the formula.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Quantifier {
    /// The atom that it binds. `None` is `Prop ->`.
    pub(crate) name: Option<Box<str>>,
    /// How many premises of the conclusion's rightmost spine stand before it.
    pub(crate) place: usize,
    /// Whether it is over `Type` or `Set`, or over functions into one of those.
    pub(crate) is_type: bool,
}

/// The names of the open assumptions of one formula, by number.
pub(crate) type OpenNames = Arc<[Box<str>]>;

/// It holds no handle, so it goes from store to store as it is.
#[derive(Clone, Debug, Default)]
pub(super) struct Wording(Option<Arc<Words>>);

#[derive(Clone, Debug, Default)]
struct Words {
    /// For each assumption of the claim.
    open: Vec<OpenNames>,
    quantifiers: Option<Vec<Quantifier>>,
}

impl Wording {
    fn edit(&mut self) -> &mut Words {
        Arc::make_mut(self.0.get_or_insert_default())
    }
}

/// Like the names of bound variables, it tells no two theorems apart.
impl PartialEq for Wording {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Wording {}

impl<'s> Theorem<'s> {
    /// The theorem with names for each assumption of its claim.
    pub(crate) fn with_open_names(mut self, open: Vec<OpenNames>) -> Self {
        self.wording.edit().open = open;
        self
    }

    pub(crate) fn with_quantifiers(mut self, quantifiers: Vec<Quantifier>) -> Self {
        self.wording.edit().quantifiers = Some(quantifiers);
        self
    }

    /// The wording of the theorem under another claim. An assumption that is new has no names.
    pub(super) fn wording_for(&self, claim: &Claim<'s>) -> Wording {
        let (Some(words), Some(old)) = (&self.wording.0, &self.claim) else {
            return self.wording.clone();
        };
        let names = FxHashMap::from_iter(old.assumptions.iter().zip(&words.open));
        let names_of = |a| names.get(a).map_or_else(OpenNames::default, |&it| it.clone());
        let open = claim.assumptions.iter().map(names_of).collect();
        Wording(Some(Arc::new(Words { open, quantifiers: words.quantifiers.clone() })))
    }

    /// The assumptions of the claim, each with the names of its open assumptions by number, if the
    /// input had names. The proof need not use them all.
    pub(crate) fn open_names(&self) -> impl Iterator<Item = (Formula<'s>, &[Box<str>])> {
        let formulas = self.claim.iter().flat_map(|claim| claim.assumptions.iter().copied());
        formulas.zip(self.wording.0.iter().flat_map(|words| words.open.iter().map(|it| &**it)))
    }

    /// The quantifiers of a lemma that was read from Coq, in order.
    pub(crate) fn quantifiers(&self) -> Option<&[Quantifier]> {
        self.wording.0.as_ref()?.quantifiers.as_deref()
    }
}
