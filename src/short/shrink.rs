//! Replacing subproofs by smaller ones: a normal proof can still prove a formula by way of itself.

use crate::memory::TrackedBytes;
use crate::support::{Stop, Table, Walk};
use crate::term::{Calculus, OpenNumbers, Proof, Store};

/// How many subproofs are remembered for one conclusion. With no bound a pass is quadratic.
const CANDIDATES: usize = 16;

/// Real proofs stop changing within four passes. Each can enable one more, which would be quadratic.
const MOST_PASSES: usize = 8;

/// Up to this many assumptions are looked at one by one.
const FEW: usize = 32;

/// A proof with its size as a tree.
#[derive(Clone, Copy)]
struct SizedProof<'s> {
    proof: Proof<'s>,
    /// Saturated, so a proof of size 2^32 or more never replaces another.
    size: u32,
}

/// The smallest proofs that can stand for a subproof, as a main premise and elsewhere.
#[derive(Clone, Copy)]
struct Replacements<'s> {
    /// As a main premise, where only a neutral proof may stand for a neutral one.
    main: SizedProof<'s>,
    elsewhere: SizedProof<'s>,
}

/// Shrinking.
impl<'s> Store<'s> {
    /// Replaces subproofs by smaller ones met elsewhere in `proof`, in a few passes.
    ///
    /// The result has the same conclusion and no new assumption, is no larger, and is normal if
    /// `proof` is. Variables of one formula are not told apart, so it may be another program.
    ///
    /// This is one step of [`shorten`](Self::shorten), which also takes a proof with cuts.
    pub fn shrink(&self, proof: Proof<'s>) -> Result<Proof<'s>, Stop> {
        let numbers = match self.calculus() {
            Calculus::Paper => OpenNumbers::default(),
            Calculus::Lambda => OpenNumbers::of(self, proof, &self.assumptions(proof)?)?,
        };
        numbers.renumber(self, self.replace_subproofs(proof)?)
    }

    /// [`shrink`](Self::shrink), but with every index [forgotten](Self::forget), the open ones too.
    pub(super) fn replace_subproofs(&self, proof: Proof<'s>) -> Result<Proof<'s>, Stop> {
        let mut proof = self.forget(proof)?;
        // Candidates outlive a pass, so that the next can use on the left what was met on the right.
        let (mut met, tracked) = (Table::default(), TrackedBytes::default());
        for pass in 0..MOST_PASSES {
            let smaller = self.shrink_once(proof, &mut met, &tracked)?;
            if std::mem::replace(&mut proof, smaller) == smaller && pass > 0 {
                break;
            }
        }
        Ok(proof)
    }

    /// One pass of replacement, from the leaves down. `met` has the candidates for each conclusion,
    /// and `tracked` counts their bytes.
    fn shrink_once(
        &self,
        root: Proof<'s>,
        met: &mut Table<Vec<SizedProof<'s>>>,
        tracked: &TrackedBytes,
    ) -> Result<Proof<'s>, Stop> {
        let mut images = Table::<Option<Replacements<'s>>>::default();
        let image = Walk::fold(root, &self.meter, &mut images, |node, images| {
            let premises = [0, 1, 2].map(|place| {
                let image = images.get(node.slot(place)?)?;
                let is_main = place == 0 && node.rule().is_elimination();
                Some(if is_main { image.main } else { image.elsewhere })
            });
            let size = premises.iter().flatten().fold(1, |size, p| p.size.saturating_add(size));
            let proof = self.rebuild(node, premises.map(|premise| Some(premise?.proof)));
            let candidates = met.slot(node.conclusion());
            let room = candidates.capacity();
            let image = self.smallest(SizedProof { proof, size }, root, candidates)?;
            tracked.add((candidates.capacity() - room) * size_of::<SizedProof<'_>>());
            Ok(image)
        })?;
        Ok(image.elsewhere.proof)
    }

    /// The smallest candidates that can stand for `new`. If there is none, `new` becomes one.
    fn smallest(
        &self,
        new: SizedProof<'s>,
        root: Proof<'s>,
        met: &mut Vec<SizedProof<'s>>,
    ) -> Result<Replacements<'s>, Stop> {
        let mut best = Replacements { main: new, elsewhere: new };
        for &old in met.iter() {
            if old.size < best.main.size && self.assumes_no_more(old.proof, [new.proof, root])? {
                if old.proof.rule().is_neutral() {
                    best.main = old;
                }
                if old.size < best.elsewhere.size {
                    best.elsewhere = old;
                }
            }
        }
        if met.is_empty() {
            // Most conclusions are met once.
            met.reserve_exact(1);
        }
        met.retain(|old| old.proof != best.main.proof);
        if met.len() == CANDIDATES {
            met.remove(0);
        }
        met.push(best.main);
        Ok(best)
    }

    /// Whether each assumption of `proof` is one of either other proof. If there are many, they
    /// must all be of the same one.
    fn assumes_no_more(
        &self,
        proof: Proof<'s>,
        [one, other]: [Proof<'s>; 2],
    ) -> Result<bool, Stop> {
        let (open, allowed) = (self.open_set(proof)?, [self.open_set(one)?, self.open_set(other)?]);
        if self.set_len(open) > FEW {
            return Ok(allowed.iter().any(|&set| self.is_subset(open, set)));
        }
        let is_allowed = |a| allowed.iter().any(|&set| self.has(set, a));
        Ok(!self.any_leaf(open, |leaf| !is_allowed(self.leaf_proof(leaf).conclusion())))
    }
}
