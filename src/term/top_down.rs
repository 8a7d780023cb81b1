//! The open assumptions of a proof that is nearly a tree, by one walk from its root.
//!
//! A set at every node costs a path of a trie each. In a chain with an assumption at each link, that
//! is more memory than the proof takes, and a claim only needs the set at the root.
//!
//! ```text
//! visit(ass[A]@k)         = A is open if at most k dischargers of A are around it
//! visit(p), a second time = each member of p's set is open if no discharger of it is around p
//! visit(any other)        = visit each premise, under its discharger if it has one
//! ```

use super::{Formula, Proof, Rule, Store};
use crate::support::{Leaf, Set, Stack, Stop, Table};

/// An entry of the explicit stack of [`Store::assumptions_top_down`].
#[derive(Clone, Copy)]
enum Task<'s> {
    Visit(Proof<'s>),
    /// Goes under a discharger of this leaf's formula.
    Enter(Leaf),
    Leave(Leaf),
}

/// What the walk knows of the leaves of one formula.
#[derive(Clone, Copy, Default)]
struct Occurrences {
    /// How many dischargers of the formula are around the place being visited.
    dischargers: u32,
    is_met: bool,
    is_open: bool,
}

impl<'s> Store<'s> {
    /// [`assumptions`](Self::assumptions), without making any set. It is `None` where sets are the
    /// better way: if the proof has its set already, or shares a subproof that has no small one.
    ///
    /// Nothing is remembered, so many theorems in one chain would take quadratic time. It is
    /// therefore also `None` once these walks have visited as many rules as the store has nodes.
    pub(crate) fn assumptions_top_down(
        &self,
        proof: Proof<'s>,
    ) -> Result<Option<Vec<Formula<'s>>>, Stop> {
        if proof.open().get() != Set::UNKNOWN || self.visited_top_down.get() >= self.nodes_made() {
            return Ok(None);
        }
        let (mut occurrences, mut met) = (Table::<Occurrences>::default(), Stack::default());
        let (mut tasks, mut seen) = (Stack::default(), Table::<bool>::default());
        tasks.push(Task::Visit(proof));
        while let Some(task) = tasks.pop() {
            self.tick()?;
            match task {
                Task::Enter(leaf) => occurrences.slot(leaf).dischargers += 1,
                Task::Leave(leaf) => occurrences.slot(leaf).dischargers -= 1,
                Task::Visit(p) if p.rule() == Rule::Ass => {
                    let leaf = p.conclusion().leaf().expect("this is its leaf");
                    let of_formula = occurrences.slot(leaf);
                    of_formula.is_open |= p.index() >= of_formula.dischargers;
                    if !std::mem::replace(&mut of_formula.is_met, true) {
                        met.push((p.conclusion(), leaf));
                    }
                }
                Task::Visit(p) if p.is_shared() && std::mem::replace(seen.slot(p), true) => {
                    // A small set has no index above 0.
                    if !self.sets.borrow().is_small(p.open().get()) {
                        return Ok(None);
                    }
                    self.any_leaf(p.open().get(), |leaf| {
                        let of_formula = occurrences.slot(leaf);
                        of_formula.is_open |= of_formula.dischargers == 0;
                        false
                    });
                }
                Task::Visit(p) => {
                    self.visited_top_down.set(self.visited_top_down.get() + 1);
                    for place in (0..p.rule().arity()).rev() {
                        let premise = Task::Visit(p.premise(place));
                        match p.discharges(place).and_then(Formula::leaf) {
                            Some(it) => tasks.extend([Task::Leave(it), premise, Task::Enter(it)]),
                            None => tasks.push(premise),
                        }
                    }
                }
            }
        }
        let open = met.iter().filter(|&&(_, leaf)| occurrences.get(leaf).is_open);
        Ok(Some(open.map(|&(a, _)| a).collect()))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::term::{Calculus, Logic};

    /// Makes a proof from recent ones for each move. Its first part has too many assumptions for a
    /// set to be made along with it.
    fn build<'s>(store: &Store<'s>, moves: &[(u8, usize, usize)]) -> Proof<'s> {
        let atom = |number: usize| store.atom(&format!("p{number}"));
        let leaves = (0..40).map(|number| store.ass(atom(number)));
        let mut large = leaves.reduce(|m, n| store.pair(m, n)).unwrap();
        let mut small = vec![store.ass(atom(40))];
        for &(kind, number, back) in moves {
            let (a, recent) = (atom(36 + number), small[small.len().saturating_sub(back + 1)]);
            match kind {
                0 => small.push(store.ass_at(a, back as u32).unwrap_or(store.ass(a))),
                1 => small.push(store.abs(a, recent)),
                2 => small.push(store.pair(store.ass(a), recent)),
                3 => large = store.abs(a, large),
                4 => large = store.pair(recent, large),
                _ => large = store.pair(large, recent),
            }
        }
        large
    }

    #[test]
    fn walks_stop_once_they_have_cost_as_much_as_the_store() {
        Store::scope(Logic::Nj, |store| {
            let proof = build(store, &[]);
            let answers = (0..10).filter_map(|_| store.assumptions_top_down(proof).unwrap());
            assert_eq!(answers.count(), 3, "each visits 39 of the 80 nodes");
        });
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn the_walk_finds_what_the_sets_do(
            calculus in prop::sample::select(&[Calculus::Paper, Calculus::Lambda][..]),
            moves in prop::collection::vec((0..6u8, 0..8usize, 0..3usize), 0..40),
        ) {
            Store::scope_in(Logic::Nj, calculus, |store| {
                let proof = build(store, &moves);
                let found = store.assumptions_top_down(proof).unwrap();
                // Only an index keeps a shared part from having a small set.
                prop_assert!(found.is_some() || calculus == Calculus::Lambda);
                store.open_set(proof).unwrap();
                let expected = store.assumptions(proof).unwrap();
                prop_assert!(found.is_none_or(|found| found == expected));
                Ok(())
            })?;
        }
    }
}
