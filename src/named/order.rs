//! The order in which a judgement lists its assumptions: that of their first leaves.
//!
//! Theorems share their proofs, so a walk for each would be quadratic.
//!
//! ```text
//! leaves(ass[A])     = A if it is declared, and otherwise nothing
//! leaves(rule(m, n)) = leaves(m), then what is new in leaves(n)
//! ```

use super::assumptions::Assumptions;
use super::node::Span;
use crate::support::{Stack, Stop, Table, Walk};
use crate::term::{Formula, Proof, Rule, Store};

/// A list of up to this many formulas is always worth keeping.
const SHORT: usize = 64;

/// A list of up to this many is searched, which is quicker than marking its members.
const FEW: usize = 8;

/// A memo of `leaves`: the assumptions of each subproof, in the order of their first uses.
///
/// A list at every node would be quadratic too, in one theorem with many assumptions. So a long list
/// is only made once whole walks have cost as much, and neither way costs much more than the other.
#[derive(Default)]
pub(super) struct FirstUses<'s> {
    /// For each proof that has a list, its places in `lists`.
    of: Table<Option<Span>>,
    lists: Stack<Formula<'s>>,
    /// The work of all whole walks, less the work on long lists.
    credit: usize,
    /// The members of the list that is being made.
    is_listed: Table<bool>,
}

impl<'s> FirstUses<'s> {
    /// [`Store::assumptions`], for a proof that assumes only what was declared.
    pub(super) fn assumptions(
        &mut self,
        store: &Store<'s>,
        assumed: &Assumptions<'s>,
        proof: Proof<'s>,
    ) -> Result<Vec<Formula<'s>>, Stop> {
        let (mut walk, mut list) = (Walk::from(proof), Vec::new());
        while let Some(node) = walk.next(&store.meter, |node| self.of.get(node).is_some())? {
            list.clear();
            if node.rule() == Rule::Ass && assumed.has(node.conclusion()) {
                list.push(node.conclusion());
            }
            self.add_lists_of_premises(node, &mut list);
            let cost = if list.len() > SHORT { list.len() } else { 0 };
            if cost > self.credit || u32::try_from(self.lists.len() + list.len()).is_err() {
                let before = store.meter.work();
                let assumptions = store.assumptions(proof)?;
                self.credit += (store.meter.work() - before) as usize;
                return Ok(assumptions);
            }
            self.credit -= cost;
            store.meter.charge(cost);
            let same = node.premises().find(|&premise| *self.list(premise) == list);
            let places = same.and_then(|premise| self.of.get(premise)).unwrap_or_else(|| {
                self.lists.extend(list.iter().copied());
                Span::new(self.lists.len() - list.len()..self.lists.len())
            });
            self.of.set(node, Some(places));
        }
        let open = store.open_set(proof)?;
        Ok(self.list(proof).iter().copied().filter(|&a| store.has(open, a)).collect())
    }

    fn add_lists_of_premises(&mut self, node: Proof<'s>, list: &mut Vec<Formula<'s>>) {
        for premise in node.premises() {
            let more = &self.lists[self.of.get(premise).expect("it has a list").places()];
            if list.len() <= FEW {
                let old = list.len();
                for &a in more {
                    if !list[..old].contains(&a) {
                        list.push(a);
                    }
                }
                continue;
            }
            list.iter().for_each(|&a| self.is_listed.set(a, true));
            list.extend(more.iter().filter(|&&a| !self.is_listed.get(a)));
            list.iter().for_each(|&a| self.is_listed.set(a, false));
        }
    }

    fn list(&self, proof: Proof<'s>) -> &[Formula<'s>] {
        &self.lists[self.of.get(proof).expect("it has a list").places()]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::term::Logic;

    /// The work on a chain of `length` applications of `width` assumptions, with a theorem at each of
    /// the links that `pick` leaves.
    fn work(width: usize, length: usize, pick: fn(&mut Vec<Proof<'_>>)) -> u64 {
        Store::scope(Logic::Nj, |store| {
            let (mut assumed, mut order) = (Assumptions::default(), FirstUses::default());
            let (p, mut links) = (store.atom("p"), Vec::new());
            for link in 0..length {
                let a = store.implies(p, store.and(p, store.atom(&format!("q{}", link % width))));
                assumed.declare(None, a);
                let last = links.last().copied().unwrap_or(store.ass(p));
                links.push(store.fst(store.app(store.ass(a), last).unwrap()).unwrap());
            }
            assumed.declare(None, p);
            pick(&mut links);
            let before = store.meter.work();
            let lists = links.iter().map(|&it| order.assumptions(store, &assumed, it).unwrap());
            let (lists, work) = (Vec::from_iter(lists), store.meter.work() - before);
            for (&proof, list) in links.iter().zip(lists).step_by(97) {
                assert_eq!(list, store.assumptions(proof).unwrap());
            }
            work
        })
    }

    #[test]
    fn theorems_that_share_many_assumptions_take_linear_work_in_either_order() {
        assert!(work(100, 8000, |_| {}) < 12 * work(100, 1000, |_| {}));
        assert!(work(100, 8000, |it| it.reverse()) < 12 * work(100, 1000, |it| it.reverse()));
    }

    #[test]
    fn so_do_a_few_theorems_with_an_assumption_at_each_link() {
        let last_three: fn(&mut Vec<Proof<'_>>) = |links| drop(links.drain(..links.len() - 3));
        assert!(work(8000, 8000, last_three) < 12 * work(1000, 1000, last_three));
    }
}
