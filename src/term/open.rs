//! Which assumptions occur in a proof: the open ones, or all of them.

use super::proof::discharged;
use super::sets::Sets;
use super::{Formula, Keyed, Leaf, Premises, Proof, Rule, Set, Stop, Store, Table, Walk};

/// A node's set is computed when it is made if no premise has more members than this. Larger
/// sets cost a path of the trie each, and most are never looked at.
const SMALL: u16 = 32;

/// The open assumptions of a node, from those of its premises.
#[inline]
fn open_from<'s>(
    sets: &mut Sets,
    (rule, conclusion, of): (Rule, Formula<'s>, Premises<'s>),
    open_in: impl Fn(Proof<'s>) -> Set,
) -> Set {
    let mut all = Set::EMPTY;
    for (index, premise) in of.into_iter().flatten().enumerate() {
        let mut open = open_in(premise);
        if let Some(leaf) = discharged(rule, conclusion, of, index).and_then(Formula::leaf) {
            open = sets.without(open, leaf);
        }
        all = sets.union(all, open);
    }
    all
}

fn parts(proof: Proof<'_>) -> (Rule, Formula<'_>, Premises<'_>) {
    (proof.rule(), proof.conclusion(), proof.slots())
}

impl<'s> Store<'s> {
    /// The formulas of the open `ass` leaves, in the order in which they first occur.
    pub fn assumptions(&self, proof: Proof<'s>) -> Result<Vec<Formula<'s>>, Stop> {
        let (open, mut found) = (self.open_set(proof)?, Vec::new());
        if open != Set::EMPTY {
            Walk::each([proof], &self.meter, |node| {
                if node.rule() == Rule::Ass && self.has(open, node.conclusion()) {
                    found.push(node.conclusion());
                }
            })?;
        }
        Ok(found)
    }

    /// The open leaves of `proof`. Afterwards this is immediate for every subproof.
    #[inline]
    pub(crate) fn open_set(&self, proof: Proof<'s>) -> Result<Set, Stop> {
        if proof.open().get() == Set::UNKNOWN {
            self.compute_open(proof)?;
        }
        Ok(proof.open().get())
    }

    #[cold]
    fn compute_open(&self, proof: Proof<'s>) -> Result<(), Stop> {
        let (mut walk, mut sets) = (Walk::from(proof), self.sets.borrow_mut());
        while let Some(node) = walk.next(&self.meter, |p| p.open().get() != Set::UNKNOWN)? {
            node.open().set(open_from(&mut sets, parts(node), |p| p.open().get()));
        }
        Ok(())
    }

    /// The open leaves that `keep` picks, for each of `proofs`, which come after their premises.
    pub(crate) fn open_sets_among(
        &self,
        proofs: &[Proof<'s>],
        keep: impl Fn(Formula<'s>) -> bool,
    ) -> Result<Table<Set>, Stop> {
        let (mut table, mut sets) = (Table::default(), self.sets.borrow_mut());
        for &proof in proofs {
            self.tick()?;
            let open = match proof.rule() {
                Rule::Ass if keep(proof.conclusion()) => proof.open().get(),
                _ => open_from(&mut sets, parts(proof), |premise| table.get(premise)),
            };
            table.set(proof, open);
        }
        Ok(table)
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

    #[inline]
    pub(super) fn open_if_small(&self, rule: Rule, c: Formula<'s>, of: Premises<'s>) -> Set {
        let mut sets = self.sets.borrow_mut();
        let small = |open| open != Set::UNKNOWN && sets.len(open) <= SMALL;
        if of.into_iter().flatten().all(|premise| small(premise.open().get())) {
            open_from(&mut sets, (rule, c, of), |p| p.open().get())
        } else {
            Set::UNKNOWN
        }
    }

    /// Whether `ass[A]` is in the set.
    #[inline]
    pub(crate) fn has(&self, set: Set, a: Formula<'s>) -> bool {
        a.leaf().is_some_and(|leaf| self.sets.borrow().contains(set, leaf))
    }

    /// The number of members, up to `u16::MAX`.
    #[inline]
    pub(crate) fn set_len(&self, set: Set) -> usize {
        self.sets.borrow().len(set).into()
    }

    /// Whether a member passes the test, which must not make proofs.
    #[inline]
    pub(crate) fn any_leaf(&self, set: Set, mut test: impl FnMut(Leaf) -> bool) -> bool {
        self.sets.borrow().any(set, &mut test)
    }

    /// Whether `small` is a subset of `large`, and a bounded effort shows it.
    pub(crate) fn is_plain_subset(&self, small: Set, large: Set) -> bool {
        self.sets.borrow().is_subset(small, large, &mut 256)
    }

    /// The proof `ass[A]` that has this number.
    #[inline]
    pub(crate) fn leaf_proof(&self, leaf: Leaf) -> Proof<'s> {
        self.leaves.borrow()[leaf.key()]
    }
}
