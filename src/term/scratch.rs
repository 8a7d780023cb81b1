//! Work on a copy of one proof, in a scratch store that is freed afterwards.

use super::{Formula, FormulaView, Logic, Proof, Rule, Store};
use crate::support::{Stop, Table, Walk};

impl<'s> Store<'s> {
    /// Runs `work` on a copy of `proof`, in a new store under this store's limits. That has this
    /// `logic`, whose rules are all that `proof` uses.
    ///
    /// How much work a pass takes depends on a store's history: on its memos, on which nodes are
    /// shared, and on how they are numbered. A new store has no history, so there even a choice that
    /// goes by counted work depends on `proof` alone.
    pub(crate) fn with_scratch_copy<R>(
        &self,
        logic: Logic,
        proof: Proof<'s>,
        work: impl for<'t> FnOnce(&Store<'t>, Proof<'t>) -> R,
    ) -> Result<R, Stop> {
        self.tick()?;
        Store::scope_with(logic, self.calculus(), self.degrees.clone(), |scratch| {
            self.meter.lend_limits(&scratch.meter, || Ok(work(scratch, scratch.copy(proof)?)))
        })
    }

    /// Copies a proof from another store of the same calculus into this one.
    fn copy(&self, proof: Proof<'_>) -> Result<Proof<'s>, Stop> {
        let (mut proofs, mut formulas) = (Table::<Option<Proof<'s>>>::default(), Table::default());
        let mut walk = Walk::from(proof);
        while let Some(node) = walk.next(&self.meter, |p| proofs.get(p).is_some())? {
            let c = self.copy_formula(node.conclusion(), &mut formulas)?;
            let copy = match node.rule() {
                Rule::Ass => self.indexed(c, node.index())?,
                rule => self.translated(rule, c, node.slots().map(|it| proofs.get(it?)))?,
            };
            proofs.set(node, Some(copy));
        }
        Ok(proofs.get(proof).expect("the walk ends at its root"))
    }

    fn copy_formula(
        &self,
        formula: Formula<'_>,
        copies: &mut Table<Option<Formula<'s>>>,
    ) -> Result<Formula<'s>, Stop> {
        let mut walk = Walk::from(formula);
        while let Some(node) = walk.next(&self.meter, |a| copies.get(a).is_some())? {
            let side = |a| copies.get(a).expect("the sides come first");
            let copy = match (node.binary(), node.view()) {
                (Some((by, a, b)), _) => self.connect(by, side(a), side(b)),
                (None, FormulaView::Atom(name)) => self.atom(name),
                (None, _) => self.falsum(),
            };
            copies.set(node, Some(copy));
        }
        Ok(copies.get(formula).expect("the walk ends at its root"))
    }
}

#[cfg(test)]
mod tests {
    use crate::generate::{Seed, random};
    use crate::{Logic, Store};

    #[test]
    fn the_work_on_a_copy_is_the_same_wherever_it_lies_in_memory() {
        Store::scope(Logic::Nk, |store| {
            let proof = random(store, 20_000, &mut Seed::new(0)).unwrap();
            let (mut work, mut ballast) = (Vec::new(), Vec::new());
            for _ in 0..8 {
                let result = store.with_scratch_copy(Logic::Nk, proof, |scratch, copy| {
                    work.push(scratch.meter.work());
                    // This keeps the next store from getting the same addresses.
                    ballast.push(vec![0u8; 100_000]);
                    scratch.nodes(copy)
                });
                assert_eq!(result, Ok(store.nodes(proof)));
            }
            assert_eq!(work, [work[0]; 8]);
        });
    }
}
