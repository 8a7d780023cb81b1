//! How large a proof is, and what it is made of.

use crate::support::{Count, Natural, Stack, Stop, Table, Walk};
use crate::term::{Formula, Proof, Rule, Store, each_premise};

/// Measures.
impl<'s> Store<'s> {
    /// The size: the rules of `proof` as a tree.
    pub fn size(&self, proof: Proof<'s>) -> Result<Natural, Stop> {
        self.exact_count(self.size_count(proof)?)
    }

    /// The size of `proof` as a [`Count`], which is memoized for each node.
    pub(super) fn size_count(&self, proof: Proof<'s>) -> Result<Count, Stop> {
        let (mut sizes, mut walk) = (self.sizes.borrow_mut(), Walk::from(proof));
        while let Some(node) = walk.next(&self.meter, |p| sizes.get(p) != Count::ZERO)? {
            let mut size = Count::ONE;
            each_premise(node.slots(), |_, premise| size = self.add(size, sizes.get(premise)));
            sizes.set(node, size);
        }
        Ok(sizes.get(proof))
    }

    /// The number of distinct subproofs: the nodes of `proof` as a DAG.
    pub fn nodes(&self, proof: Proof<'s>) -> Result<u64, Stop> {
        // Parents come first, so each node is fetched once, and only the shared ones are marked.
        let (mut pending, mut seen) = (Stack::default(), Table::<bool>::default());
        let (mut nodes, mut size_if_tree, mut is_tree) = (1, 1, true);
        pending.push(proof);
        while let Some(node) = pending.pop() {
            self.tick()?;
            each_premise(node.slots(), |_, premise| {
                size_if_tree += 1;
                if premise.is_shared() && std::mem::replace(seen.slot(premise), true) {
                    is_tree &= premise.rule() == Rule::Ass;
                } else {
                    nodes += 1;
                    pending.push(premise);
                }
            });
        }
        // If only leaves are shared, the size has been counted too, and is often asked for next.
        if is_tree {
            self.sizes.borrow_mut().set(proof, Count::of(size_if_tree));
        }
        Ok(nodes)
    }

    /// The distinct subproofs, each after its premises, ending in `proof` itself.
    pub fn subproofs(&self, proof: Proof<'s>) -> Result<Vec<Proof<'s>>, Stop> {
        Walk::all([proof], &self.meter)
    }

    /// The distinct conclusions of the subproofs.
    pub fn formulas(&self, proof: Proof<'s>) -> Result<Vec<Formula<'s>>, Stop> {
        let (mut seen, mut formulas) = (Table::<bool>::default(), Vec::new());
        Walk::each([proof], &self.meter, |node| {
            if !std::mem::replace(seen.slot(node.conclusion()), true) {
                formulas.push(node.conclusion());
            }
        })?;
        Ok(formulas)
    }
}
