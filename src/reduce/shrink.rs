//! Shrinking: a normal proof can still prove a formula by way of itself.

use crate::term::{Proof, Set, Stop, Store, Table, Walk};

/// How many subproofs are remembered for one conclusion. With no bound a pass is quadratic.
const CANDIDATES: usize = 8;

#[derive(Clone, Copy)]
struct Sized<'s> {
    proof: Proof<'s>,
    /// Saturated, so a proof of size 2^64 or more never replaces another.
    size: u64,
}

/// Shrinking.
impl<'s> Store<'s> {
    /// Replaces subproofs by smaller ones met elsewhere in `proof`, until that finds no more.
    ///
    /// The result has the same conclusion and no new assumption, is no larger, and is normal if
    /// `proof` is.
    pub fn shrink(&self, mut proof: Proof<'s>) -> Result<Proof<'s>, Stop> {
        // Candidates outlive a pass, so that the next can use on the left what was met on the right.
        let mut met = Table::default();
        let mut passes = 0;
        loop {
            let smaller = self.shrink_once(proof, &mut met)?;
            passes += 1;
            if smaller == proof && passes > 1 {
                return Ok(proof);
            }
            proof = smaller;
        }
    }

    fn shrink_once(
        &self,
        root: Proof<'s>,
        met: &mut Table<Vec<Sized<'s>>>,
    ) -> Result<Proof<'s>, Stop> {
        let (mut images, mut walk) = (Table::<Option<Sized<'s>>>::default(), Walk::from(root));
        while let Some(node) = walk.next(&self.meter, |p| images.get(p).is_some())? {
            let premises = node.slots().map(|premise| images.get(premise?));
            let size = premises.iter().flatten().fold(1, |size, p| p.size.saturating_add(size));
            let proof = self.rebuild(node, premises.map(|premise| Some(premise?.proof)));
            let best = self.smallest(Sized { proof, size }, met.slot(node.conclusion()))?;
            images.set(node, Some(best));
        }
        Ok(images.get(root).map_or(root, |image| image.proof))
    }

    /// The smallest candidate that can stand for `new`. If there is none, `new` becomes one.
    fn smallest(&self, new: Sized<'s>, met: &mut Vec<Sized<'s>>) -> Result<Sized<'s>, Stop> {
        let open = |of: Sized<'s>| -> Result<Set, Stop> { self.open_set(of.proof) };
        let mut best = new;
        for &old in met.iter() {
            // A neutral proof may be a main premise, where any other would make a cut.
            let fits = old.proof.rule().is_neutral() || !new.proof.rule().is_neutral();
            if fits && old.size < best.size && self.is_plain_subset(open(old)?, open(new)?) {
                best = old;
            }
        }
        if met.is_empty() {
            // Most conclusions are met once.
            met.reserve_exact(1);
        }
        met.retain(|old| old.proof != best.proof);
        if met.len() == CANDIDATES {
            met.remove(0);
        }
        met.push(best);
        Ok(best)
    }
}
