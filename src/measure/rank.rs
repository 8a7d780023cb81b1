//! Cuts, their degrees and weights, and cut-rank.

use derive_more::Display;

use crate::support::{Count, Degree, Natural, Stop, Walk};
use crate::term::{Formula, Proof, Rule, Store};

/// A cut at the root of a proof.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cut<'s> {
    /// The cut formula.
    pub formula: Formula<'s>,
    /// Its degree.
    pub degree: Natural,
    /// Its weight.
    pub weight: Natural,
}

/// A proof's cut-rank. Ranks compare by degree, then by weight; a normal proof has `(0, 0)`.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Display)]
#[display("({}, {})", degree.abbreviated(), weight.abbreviated())]
pub struct Rank {
    /// The max degree: the greatest degree of a cut in the proof.
    pub degree: Natural,
    /// The total weight of the cuts of that degree, in the proof as a tree.
    pub weight: Natural,
}

/// Cuts.
impl<'s> Store<'s> {
    /// The weight of a root that is a cut.
    fn root_weight(&self, cut: Proof<'s>) -> Result<Count, Stop> {
        match cut.premise(0) {
            main if cut.rule().is_elimination() && main.rule() == Rule::Case => {
                self.size_count(main)
            }
            _ => Ok(Count::ONE),
        }
    }

    /// The cut formula of a root that is a cut.
    pub(crate) fn cut_formula(&self, cut: Proof<'s>) -> Formula<'s> {
        let origin = if cut.rule().is_elimination() { cut.premise(0) } else { cut };
        match origin.rule() {
            Rule::Raa => self.not(origin.conclusion()),
            _ => origin.conclusion(),
        }
    }

    /// The cut at the root of `proof`, if its root is one.
    pub fn cut(&self, proof: Proof<'s>) -> Result<Option<Cut<'s>>, Stop> {
        let degree = self.degree(proof);
        if degree == Degree::ZERO {
            return Ok(None);
        }
        let formula = self.cut_formula(proof);
        let weight = self.exact_count(self.root_weight(proof)?)?;
        Ok(Some(Cut { formula, degree: self.value_of(degree), weight }))
    }

    /// The greatest degree of a cut in `proof`, or 0.
    pub fn max_degree(&self, proof: Proof<'s>) -> Natural {
        self.value_of(proof.max_degree())
    }

    /// The cut-rank, which is memoized for each node.
    pub fn rank(&self, proof: Proof<'s>) -> Result<Rank, Stop> {
        if proof.is_normal() {
            return Ok(Rank::default());
        }
        let (d, mut weights) = (proof.max_degree(), self.weights.borrow_mut());
        let hot = |p: &Proof<'s>| p.max_degree() == d;
        let mut walk = Walk::from(proof);
        while let Some(p) = walk.next(&self.meter, |p| !hot(&p) || weights.get(p) != Count::ZERO)? {
            let own = if self.degree(p) == d { self.root_weight(p)? } else { Count::ZERO };
            let weight = p.premises().filter(hot).fold(own, |w, x| self.add(w, weights.get(x)));
            weights.set(p, weight);
        }
        Ok(Rank { degree: self.value_of(d), weight: self.exact_count(weights.get(proof))? })
    }
}
