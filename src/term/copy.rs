//! Copying formulas and proofs, within a store or into another, each node once.

use super::{Calculus, Formula, Logic, Premises, Proof, Rule, Store};
use crate::support::{Map, Memo, Stop, Table, Walk};

impl<'s> Store<'s> {
    /// The node that stands in this store for one with this rule, conclusion and `index`. NK
    /// translates what only NJ has, and the paper's calculus forgets the index.
    #[inline]
    pub(crate) fn copy_node(
        &self,
        (rule, index): (Rule, u32),
        conclusion: Formula<'s>,
        premises: Premises<'s>,
    ) -> Result<Proof<'s>, Stop> {
        match (rule, self.calculus()) {
            (Rule::Ass, Calculus::Lambda) => self.indexed(conclusion, index),
            _ => self.translated(rule, conclusion, premises),
        }
    }

    /// The proof with every index 0: one of the paper's calculus, with the same conclusion and no
    /// new assumption.
    pub fn forget(&self, proof: Proof<'s>) -> Result<Proof<'s>, Stop> {
        match self.calculus() {
            Calculus::Paper => Ok(proof),
            Calculus::Lambda => self.remake(proof, true, &mut Table::default(), Ok),
        }
    }

    /// Makes each node of `proof` again by the present rules of this store, with the `image` of its
    /// conclusion. If it `forgets`, every index becomes 0. `made` is the memo.
    pub(crate) fn remake<'t>(
        &self,
        proof: Proof<'t>,
        forgets: bool,
        made: &mut Table<Option<Proof<'s>>>,
        mut image: impl FnMut(Formula<'t>) -> Result<Formula<'s>, Stop>,
    ) -> Result<Proof<'s>, Stop> {
        Walk::fold(proof, &self.meter, made, |node, made| {
            let head = (node.rule(), if forgets { 0 } else { node.index() });
            self.copy_node(head, image(node.conclusion())?, node.slots().map(|it| made.get(it?)))
        })
    }

    /// The formula with the `image` of its name put for each atom.
    pub(crate) fn substitute(
        &self,
        a: Formula<'s>,
        image: impl FnMut(&'s str) -> Result<Formula<'s>, Stop>,
    ) -> Result<Formula<'s>, Stop> {
        self.remake_formula(a, &mut Map::default(), image)
    }

    fn remake_formula<'t>(
        &self,
        a: Formula<'t>,
        made: &mut impl Memo<Formula<'t>, Formula<'s>>,
        mut image: impl FnMut(&'t str) -> Result<Formula<'s>, Stop>,
    ) -> Result<Formula<'s>, Stop> {
        Walk::fold(a, &self.meter, made, |part, made| match part.binary() {
            Some((by, a, b)) => Ok(self.connect(by, made.of(a), made.of(b))),
            None => part.atom_name().map_or(Ok(self.falsum()), &mut image),
        })
    }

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
        let (meter, degrees) = (self.meter.for_scratch(), self.degrees.clone());
        Store::scope_with(logic, self.calculus(), meter, degrees, |scratch| {
            let result = scratch.copy(proof).map(|copy| work(scratch, copy));
            self.meter.absorb(&scratch.meter);
            result
        })
    }

    /// Copies a proof from another store of the same calculus into this one.
    fn copy(&self, proof: Proof<'_>) -> Result<Proof<'s>, Stop> {
        let mut formulas = Table::default();
        let image = |a| self.remake_formula(a, &mut formulas, |name| Ok(self.atom(name)));
        self.remake(proof, false, &mut Table::default(), image)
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
