//! Distinct identifiers for names that may be any text.

use rustc_hash::FxHashSet;

/// The identifiers of one namespace of the output, a distinct one for each name.
pub(in crate::write) struct Identifiers {
    pub(in crate::write) used: FxHashSet<String>,
    /// The nearest thing to a name that the language allows.
    legal: fn(&str) -> String,
    renamed: usize,
}

impl Identifiers {
    pub(in crate::write) fn new(legal: fn(&str) -> String) -> Self {
        Identifiers { used: FxHashSet::default(), legal, renamed: 0 }
    }

    /// A distinct identifier for each name. A name that is legal is kept, where it first comes, and
    /// the others are changed.
    pub(in crate::write) fn all(&mut self, names: &[&str]) -> Vec<String> {
        let is_kept = |&name: &&str| (self.legal)(name) == name && self.used.insert(name.into());
        let kept = Vec::from_iter(names.iter().map(is_kept));
        let pick = |(&name, kept): (&&str, _)| if kept { name.into() } else { self.fresh(name) };
        names.iter().zip(kept).map(pick).collect()
    }

    pub(super) fn fresh(&mut self, name: &str) -> String {
        let word = (self.legal)(name);
        let mut candidate = word.clone();
        while !self.used.insert(candidate.clone()) {
            self.renamed += 1;
            candidate = format!("{word}_{}", self.renamed);
        }
        candidate
    }
}
