//! The merge of NK: `app(k, raa[A](m))`, where a `raa` discharges the leaf `k`, becomes `m` with `k`
//! for the leaves that the inner `raa` discharged. It is an eliminator's second line standing alone.

use crate::reduce::Grafter;
use crate::support::Stop;
use crate::term::{OpenLeaves, PremiseMask, Premises, Proof, Rewrite, Rewriter, Rule, Store};

/// The [`Rewrite`] that removes each `raa` to which a leaf `k` of one outer `raa` is applied:
/// `k (raa \j. m)` becomes `m` with `k` for `j`. Its `Scope` is the de Bruijn index that `k` has at
/// a place.
struct Merge<'a, 's> {
    leaves: OpenLeaves<'a, 's>,
    grafter: &'a Grafter<'s>,
}

impl<'s> Merge<'_, 's> {
    /// What the root of `proof` merges to, if it does.
    fn merged(&self, proof: Proof<'s>, k: u32) -> Result<Option<Proof<'s>>, Stop> {
        let OpenLeaves(store, not_a) = self.leaves;
        match (proof.rule(), proof.slots()) {
            (Rule::App, [Some(f), Some(x), _]) if f.is_leaf(not_a, k) && x.rule() == Rule::Raa => {
                self.grafter.put(store, x.premise(0), f).map(Some)
            }
            _ => Ok(None),
        }
    }
}

impl<'s> Rewrite<'s> for Merge<'_, 's> {
    type Scope = u32;

    fn places(&self, proof: Proof<'s>, k: u32) -> Result<PremiseMask, Stop> {
        match self.merged(proof, k)? {
            Some(m) => self.leaves.occurs_in(m, k).map(PremiseMask::from),
            None => self.leaves.places(proof, k),
        }
    }

    fn part(&self, proof: Proof<'s>, place: usize, k: u32) -> Result<(Proof<'s>, u32), Stop> {
        Ok(match self.merged(proof, k)? {
            Some(m) => {
                m.mark_shared();
                (m, k)
            }
            None => (proof.premise(place), self.leaves.inside(proof, place, k)),
        })
    }

    fn build(&self, proof: Proof<'s>, k: u32, images: Premises<'s>) -> Result<Proof<'s>, Stop> {
        Ok(match self.merged(proof, k)? {
            Some(m) => images[0].unwrap_or(m),
            None => self.leaves.0.rebuild(proof, images),
        })
    }
}

/// The walks that make the [merges](self) of NK, kept between calls to spare allocation.
#[derive(Default)]
pub(super) struct Merger<'s> {
    rewriter: Rewriter<'s, u32>,
    grafter: Grafter<'s>,
}

impl<'s> Merger<'s> {
    /// `raa`, with every merge made on the leaves that its last rule discharges.
    pub(super) fn merge(&mut self, store: &Store<'s>, raa: Proof<'s>) -> Result<Proof<'s>, Stop> {
        let (leaves, m) = (OpenLeaves(store, store.not(raa.conclusion())), raa.premise(0));
        if !leaves.occurs_in(m, 0)? {
            return Ok(raa);
        }
        let merged = self.rewriter.run(store, &Merge { leaves, grafter: &self.grafter }, m, 0)?;
        Ok(store.replace(raa, 0, merged))
    }
}
