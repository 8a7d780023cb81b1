//! Graft: `m[A := r]`.

use super::Reducer;

use crate::support::{Set, Stop};
use crate::term::{Calculus, Formula, PremiseMask, Premises, Proof, Rewrite, Rule, Store, places};

/// Which leaves a graft or an eliminator replaces. The paper can be read in both ways. The
/// lambda calculus has no such choice, and ignores it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Reading {
    /// The open ones: the walk does not enter a premise in which their formula is discharged.
    #[default]
    Open,
    /// Every one, discharged or not.
    All,
}

impl Reading {
    /// `open` or `all`.
    pub fn name(self) -> &'static str {
        ["open", "all"][self as usize]
    }

    /// The leaves of `proof` that can be replaced.
    #[inline]
    pub(super) fn leaves<'s>(self, store: &Store<'s>, proof: Proof<'s>) -> Result<Set, Stop> {
        match self {
            Reading::Open => store.open_set(proof),
            Reading::All => store.leaf_set(proof),
        }
    }

    /// The formula whose leaves cannot be replaced inside a premise, because this reading respects
    /// its discharger.
    #[inline]
    pub(super) fn shields(self, proof: Proof<'_>, premise: usize) -> Option<Formula<'_>> {
        proof.discharges(premise).filter(|_| self == Reading::Open)
    }
}

/// The leaves `ass[A]` that a graft or an eliminator replaces, in the paper's calculus.
#[derive(Clone, Copy)]
pub(super) struct TargetLeaves<'a, 's> {
    pub(super) store: &'a Store<'s>,
    pub(super) reading: Reading,
    pub(super) formula: Formula<'s>,
}

impl<'s> TargetLeaves<'_, 's> {
    #[inline(always)]
    pub(super) fn occurs_in(self, proof: Proof<'s>) -> Result<bool, Stop> {
        match proof.rule() {
            Rule::Ass => Ok(proof.conclusion() == self.formula),
            _ => Ok(self.store.has(self.reading.leaves(self.store, proof)?, self.formula)),
        }
    }

    /// The premises that have a target leaf, given that `proof` has one.
    #[inline(always)]
    pub(super) fn places(self, proof: Proof<'s>) -> Result<PremiseMask, Stop> {
        places(
            proof,
            #[inline(always)]
            |place, premise| {
                Ok(self.occurs_in(premise)?
                    && self.reading.shields(proof, place) != Some(self.formula))
            },
        )
    }
}

/// The rewrite `m[A := r]` of the paper's calculus.
struct Graft<'a, 's> {
    target: TargetLeaves<'a, 's>,
    r: Proof<'s>,
}

impl<'s> Rewrite<'s> for Graft<'_, 's> {
    type Scope = ();

    #[inline]
    fn places(&self, proof: Proof<'s>, (): ()) -> Result<PremiseMask, Stop> {
        self.target.places(proof)
    }

    #[inline]
    fn part(&self, proof: Proof<'s>, place: usize, (): ()) -> Result<(Proof<'s>, ()), Stop> {
        Ok((proof.premise(place), ()))
    }

    #[inline]
    fn build(&self, proof: Proof<'s>, (): (), images: Premises<'s>) -> Result<Proof<'s>, Stop> {
        Ok(match proof.rule() {
            Rule::Ass => self.r,
            _ => self.target.store.rebuild(proof, images),
        })
    }
}

impl<'a, 's> Reducer<'a, 's> {
    /// `m[A := r]`, where `A` is the conclusion of `r`: puts `r` in place of leaves `ass[A]` of
    /// `m`, by pointer.
    ///
    /// In the paper's calculus nothing is renamed, so a rule of `m` may come to discharge an
    /// assumption of `r`. In the lambda calculus this is substitution, as for `app(abs[A](m), r)`:
    /// `r` replaces the first open assumption of `A`, and the others move up.
    pub fn graft(&mut self, m: Proof<'s>, r: Proof<'s>) -> Result<Proof<'s>, Stop> {
        match self.store.calculus() {
            Calculus::Paper => {
                Ok(self.graft_within(m, r, usize::MAX)?.expect("the walk has no bound"))
            }
            Calculus::Lambda => self.grafter.put(self.store, m, r),
        }
    }

    /// The paper's `m[A := r]`, unless that means rebuilding more than `most` nodes.
    pub(super) fn graft_within(
        &mut self,
        m: Proof<'s>,
        r: Proof<'s>,
        most: usize,
    ) -> Result<Option<Proof<'s>>, Stop> {
        let target = self.target(r.conclusion());
        if r.rule() == Rule::Ass || !target.occurs_in(m)? {
            return Ok(Some(m));
        }
        self.rewriter.run_within(self.store, &Graft { target, r }, (m, ()), most)
    }

    pub(super) fn target(&self, formula: Formula<'s>) -> TargetLeaves<'a, 's> {
        TargetLeaves { store: self.store, reading: self.reading, formula }
    }
}
