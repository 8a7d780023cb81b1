//! Which open assumption of each formula a proof uses, for work that forgets indices.
//!
//! The lambda calculus numbers the open assumptions of one formula. A proof that has forgotten its
//! indices uses number 0 of each, which the original may never have used. So it is *renumbered*:
//!
//! ```text
//! renumber(ass[A], S)    = ass[A] if A is in S, and otherwise ass[A]@k for the number k of A
//! renumber(any other, S) = renumber each premise, with A added to S where it is discharged
//! ```

use std::cell::RefCell;

use super::{Calculus, Formula, PremiseMask, Premises, Proof, Rewrite, Rewriter, Rule, Store};
use crate::support::{Set, Sets, Stack, Stop, Table};

/// For each formula that is open in a proof, the number of an assumption of it that the proof uses.
#[derive(Default)]
pub(crate) struct OpenNumbers {
    by_formula: Table<u32>,
    has_any_above_0: bool,
}

/// An entry of the explicit stack of [`OpenNumbers::of`].
enum Task<'s> {
    Visit(Proof<'s>),
    /// Goes under a discharger of this formula.
    Enter(Formula<'s>),
    Leave(Formula<'s>),
}

impl OpenNumbers {
    /// The numbers for `proof`, which has these `assumptions`. Each is the least that is met when a
    /// shared subproof is visited only once, since the very least could take a visit for each path.
    pub(crate) fn of<'s>(
        store: &Store<'s>,
        proof: Proof<'s>,
        assumptions: &[Formula<'s>],
    ) -> Result<Self, Stop> {
        let mut numbers = OpenNumbers::default();
        if store.calculus() == Calculus::Paper || assumptions.is_empty() {
            return Ok(numbers);
        }
        let (mut dischargers, mut least) =
            (Table::<u32>::default(), Table::<Option<u32>>::default());
        let (mut tasks, mut seen) = (Stack::default(), Table::<bool>::default());
        tasks.push(Task::Visit(proof));
        while let Some(task) = tasks.pop() {
            store.tick()?;
            match task {
                Task::Enter(a) => *dischargers.slot(a) += 1,
                Task::Leave(a) => *dischargers.slot(a) -= 1,
                Task::Visit(leaf) if leaf.rule() == Rule::Ass => {
                    let a = leaf.conclusion();
                    let number = leaf.index().checked_sub(dischargers.get(a));
                    least.set(a, least.get(a).into_iter().chain(number).min());
                }
                Task::Visit(p) if p.is_shared() && std::mem::replace(seen.slot(p), true) => {}
                Task::Visit(p) => {
                    for (place, premise) in p.premises().enumerate() {
                        match p.discharges(place) {
                            Some(a) => {
                                tasks.extend([Task::Leave(a), Task::Visit(premise), Task::Enter(a)])
                            }
                            None => tasks.push(Task::Visit(premise)),
                        }
                    }
                }
            }
        }
        for &a in assumptions {
            let number = match least.get(a) {
                Some(number) => number,
                None => store.open_index_bound(proof, a)? - 1,
            };
            numbers.by_formula.set(a, number);
            numbers.has_any_above_0 |= number > 0;
        }
        Ok(numbers)
    }

    pub(crate) fn get(&self, a: Formula<'_>) -> u32 {
        self.by_formula.get(a)
    }

    /// A proof that has no index, with these numbers on its open leaves.
    pub(crate) fn renumber<'s>(
        &self,
        store: &Store<'s>,
        proof: Proof<'s>,
    ) -> Result<Proof<'s>, Stop> {
        if !self.has_any_above_0 {
            return Ok(proof);
        }
        let renumber = Renumber { store, numbers: self, sets: RefCell::default() };
        Rewriter::default().run(store, &renumber, proof, Set::EMPTY)
    }
}

/// The rewrite `renumber`. Its scope is `S`, as far as those formulas have a number above 0.
struct Renumber<'a, 's> {
    store: &'a Store<'s>,
    numbers: &'a OpenNumbers,
    sets: RefCell<Sets>,
}

impl<'s> Rewrite<'s> for Renumber<'_, 's> {
    type Scope = Set;

    fn places(&self, proof: Proof<'s>, _: Set) -> Result<PremiseMask, Stop> {
        Ok((1 << proof.rule().arity()) - 1)
    }

    fn part(
        &self,
        proof: Proof<'s>,
        place: usize,
        mut bound: Set,
    ) -> Result<(Proof<'s>, Set), Stop> {
        let (premise, mut sets) = (proof.premise(place), self.sets.borrow_mut());
        let discharged = proof.discharges(place).filter(|&a| self.numbers.get(a) > 0);
        if let Some(leaf) = discharged.and_then(Formula::leaf) {
            bound = sets.union(bound, Set::only(leaf));
        }
        // A shared subproof is made once for each scope, so that keeps only what can matter to it.
        if bound != Set::EMPTY && premise.is_shared() && premise.rule() != Rule::Ass {
            let (open, members) = (self.store.open_set(premise)?, sets.members(bound));
            self.store.meter.charge(members.len());
            let open_ones = members.into_iter().filter(|&leaf| self.store.has_leaf(open, leaf));
            bound = open_ones.fold(Set::EMPTY, |set, leaf| sets.union(set, Set::only(leaf)));
        }
        Ok((premise, bound))
    }

    fn build(&self, proof: Proof<'s>, bound: Set, images: Premises<'s>) -> Result<Proof<'s>, Stop> {
        let a = proof.conclusion();
        match (proof.rule(), a.leaf()) {
            (Rule::Ass, Some(leaf)) if self.sets.borrow().contains(bound, leaf) => Ok(proof),
            (Rule::Ass, _) => self.store.indexed(a, self.numbers.get(a)),
            _ => Ok(self.store.rebuild(proof, images)),
        }
    }
}
