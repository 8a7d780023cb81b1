//! Which assumptions occur in a proof: the open ones, or all of them.
//!
//! A node keeps the set of its open formulas. Where one of them has an open index above 0, the set
//! is weighted by the greatest, which is all that a substitution has to know of them.

use super::proof::{NodeParts, discharged, each_premise};
use super::{Calculus, Formula, Proof, Rule, Store};
use crate::support::{Keyed, Leaf, Set, Sets, Stop, Table, Trie, Walk};

/// The open assumptions of a node with their greatest indices, from those of its premises.
#[inline(always)]
fn open_from<'s>(
    sets: &mut Sets,
    (rule, c, of): NodeParts<'s>,
    open_in: impl Fn(&Sets, Proof<'s>) -> (Set, Trie),
) -> Set {
    let (mut all, mut greatest) = (Set::EMPTY, Trie::EMPTY);
    each_premise(
        of,
        #[inline(always)]
        |index, premise| {
            let (mut open, mut indices) = open_in(sets, premise);
            if let Some(leaf) = discharged(rule, c, of[0], index).and_then(Formula::leaf) {
                match sets.weights.get(indices, leaf.key() as u32) {
                    0 => open = sets.without(open, leaf),
                    _ => indices = sets.weights.decrement(indices, leaf.key() as u32),
                }
            }
            all = if index == 0 { open } else { sets.union(all, open) };
            greatest = sets.weights.max(greatest, indices);
        },
    );
    sets.weighted(all, greatest)
}

fn parts(proof: Proof<'_>) -> NodeParts<'_> {
    (proof.rule(), proof.conclusion(), proof.slots())
}

impl<'s> Store<'s> {
    /// The formulas of the open `ass` leaves, in the order in which they first occur.
    pub fn assumptions(&self, proof: Proof<'s>) -> Result<Vec<Formula<'s>>, Stop> {
        if let Some(found) = self.assumptions_top_down(proof)? {
            return Ok(found);
        }
        let (open, mut found) = (self.open_set(proof)?, Vec::new());
        if open != Set::EMPTY {
            let mut seen = Table::<bool>::default();
            Walk::each([proof], &self.meter, |node| {
                if let (Rule::Ass, a) = (node.rule(), node.conclusion())
                    && self.has(open, a)
                    && !a.leaf().is_some_and(|leaf| std::mem::replace(seen.slot(leaf), true))
                {
                    found.push(a);
                }
            })?;
        }
        Ok(found)
    }

    /// The formulas of the open leaves of `proof`. Afterwards this is immediate for every subproof.
    #[inline]
    pub(crate) fn open_set(&self, proof: Proof<'s>) -> Result<Set, Stop> {
        let open = self.weighted_open(proof)?;
        Ok(match self.calculus() {
            Calculus::Paper => open,
            Calculus::Lambda => self.sets.borrow().split(open).0,
        })
    }

    /// One more than the greatest open index of `A` in `proof`, or 0 if `A` is not open in it. It
    /// is the loose bound variable range of `proof`, for one formula.
    #[inline]
    pub(crate) fn open_index_bound(&self, proof: Proof<'s>, a: Formula<'s>) -> Result<u32, Stop> {
        if proof.rule() == Rule::Ass {
            return Ok(if proof.conclusion() == a { proof.index() + 1 } else { 0 });
        }
        let Some(leaf) = a.leaf() else { return Ok(0) };
        let open = self.weighted_open(proof)?;
        let sets = self.sets.borrow();
        let (open, indices) = sets.split(open);
        Ok(u32::from(sets.contains(open, leaf)) + sets.weights.get(indices, leaf.key() as u32))
    }

    #[inline]
    fn weighted_open(&self, proof: Proof<'s>) -> Result<Set, Stop> {
        if proof.open().get() == Set::UNKNOWN {
            self.compute_open(proof)?;
        }
        Ok(proof.open().get())
    }

    /// The weighted set of open assumptions for the leaf `ass[A]@k`, once the store has `ass[A]`.
    pub(super) fn open_at(&self, a: Formula<'s>, k: u32) -> Set {
        let (mut sets, leaf) = (self.sets.borrow_mut(), a.leaf().expect("ass[A] was made"));
        let indices = sets.weights.only(leaf.key() as u32, k);
        sets.weighted(Set::only(leaf), indices)
    }

    #[cold]
    fn compute_open(&self, proof: Proof<'s>) -> Result<(), Stop> {
        let (mut walk, mut sets) = (Walk::from(proof), self.sets.borrow_mut());
        while let Some(node) = walk.next(&self.meter, |p| p.open().get() != Set::UNKNOWN)? {
            node.open()
                .set(open_from(&mut sets, parts(node), |sets, p| sets.split(p.open().get())));
        }
        Ok(())
    }

    /// The formulas of a set's members, in an order that depends on the store's history.
    pub(crate) fn members(&self, set: Set) -> Vec<Formula<'s>> {
        let mut members = Vec::new();
        self.any_leaf(set, |leaf| {
            members.push(self.leaf_proof(leaf).conclusion());
            false
        });
        self.meter.charge(members.len());
        members
    }

    /// All leaves of `proof`, discharged or not. Afterwards this is immediate for every subproof.
    pub(crate) fn leaf_set(&self, proof: Proof<'s>) -> Result<Set, Stop> {
        let (mut table, mut sets) = (self.all_leaves.borrow_mut(), self.sets.borrow_mut());
        let mut walk = Walk::from(proof);
        while let Some(node) = walk.next(&self.meter, |p| table.get(p) != Set::UNKNOWN)? {
            let own = if node.rule() == Rule::Ass { node.open().get() } else { Set::EMPTY };
            let all = node.premises().fold(own, |all, p| sets.union(all, table.get(p)));
            table.set(node, all);
        }
        Ok(table.get(proof))
    }

    /// The open assumptions of a new node, if those of its premises are small sets with no index
    /// above 0. Any other set costs a path of the trie and is seldom asked for, so it is left
    /// unknown.
    #[inline(always)]
    pub(super) fn open_if_small(&self, parts: NodeParts<'s>) -> Set {
        let (mut sets, mut are_small) = (self.sets.borrow_mut(), true);
        each_premise(parts.2, |_, premise| are_small &= sets.is_small(premise.open().get()));
        let open_in = |_: &Sets, premise: Proof<'s>| (premise.open().get(), Trie::EMPTY);
        if are_small { open_from(&mut sets, parts, open_in) } else { Set::UNKNOWN }
    }

    /// Whether `ass[A]` is in the set.
    #[inline]
    pub(crate) fn has(&self, set: Set, a: Formula<'s>) -> bool {
        a.leaf().is_some_and(|leaf| self.has_leaf(set, leaf))
    }

    #[inline]
    pub(crate) fn has_leaf(&self, set: Set, leaf: Leaf) -> bool {
        self.sets.borrow().contains(set, leaf)
    }

    /// The number of members of a set, up to `u16::MAX`.
    #[inline]
    pub(crate) fn set_len(&self, set: Set) -> usize {
        self.sets.borrow().len(set).into()
    }

    /// Whether a member of a set passes the test, which must not make proofs.
    #[inline]
    pub(crate) fn any_leaf(&self, set: Set, mut test: impl FnMut(Leaf) -> bool) -> bool {
        self.sets.borrow().any(set, &mut test)
    }

    pub(crate) fn is_subset(&self, small: Set, large: Set) -> bool {
        self.sets.borrow_mut().is_subset(small, large)
    }

    /// The proof `ass[A]` that has this number.
    #[inline]
    pub(crate) fn leaf_proof(&self, leaf: Leaf) -> Proof<'s> {
        self.leaves.borrow()[leaf.key()]
    }
}
