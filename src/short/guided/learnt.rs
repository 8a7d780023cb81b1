//! The proofs found so far, indexed so that finding one that fits the scope takes no search.
//!
//! A lemma is *usable* while all its assumptions are in scope. As a SAT solver watches a literal of
//! each clause, each lemma watches one assumption: its deepest if it is usable, and otherwise one that
//! is out of scope. It is only looked at when that formula enters or leaves the scope.

use super::scope::{Depth, FoundProof, Scope, smaller};
use crate::support::{Leaf, Stack, Table};
use crate::term::Formula;

/// A place in [`Learnt::lemmas`].
type LemmaId = u32;

/// A proof that has been learnt, with its links in two lists.
#[derive(Clone, Copy)]
struct Lemma<'s> {
    found: FoundProof<'s>,
    /// The next lemma that watches the same assumption.
    next_watcher: Option<LemmaId>,
    /// While it is usable: the depth of its deepest assumption.
    depth: Depth,
    /// While it is usable: the next usable lemma of its formula, which is larger but less deep, and
    /// so takes over when this one's deepest assumption has left.
    next_usable: Option<LemmaId>,
}

/// Every proof that guided reading has found, indexed by conclusion and by a watched assumption.
#[derive(Default)]
pub(super) struct Learnt<'s> {
    lemmas: Stack<Lemma<'s>>,
    /// By proof: whether it is among the lemmas.
    is_learnt: Table<bool>,
    /// By the leaf of an assumption: the first lemma that watches it.
    first_watcher: Table<Option<LemmaId>>,
    /// By formula: the smallest usable lemma that is neutral, and the smallest that is not.
    first_neutral: Table<Option<LemmaId>>,
    first_other: Table<Option<LemmaId>>,
}

impl<'s> Learnt<'s> {
    /// The smallest usable proof of `C`.
    pub(super) fn get(&self, c: Formula<'s>) -> Option<FoundProof<'s>> {
        smaller(self.neutral(c), self.first_other.get(c).map(|place| self.lemma(place).found))
    }

    /// The smallest usable proof of `C` that can be a main premise.
    pub(super) fn neutral(&self, c: Formula<'s>) -> Option<FoundProof<'s>> {
        self.first_neutral.get(c).map(|place| self.lemma(place).found)
    }

    /// Records a found proof for later goals. Its assumptions are in scope, the deepest at `depth`.
    pub(super) fn add(&mut self, scope: &Scope<'_, 's>, found: FoundProof<'s>, depth: Depth) {
        if std::mem::replace(self.is_learnt.slot(found.proof), true) {
            return;
        }
        let place = self.lemmas.len() as LemmaId;
        self.lemmas.push(Lemma { found, next_watcher: None, depth, next_usable: None });
        if let Some(deepest) = scope.leaf_at(depth) {
            self.watch(place, deepest);
        }
        self.make_usable(scope, place, depth);
    }

    /// Takes note that the formula of `leaf` has just entered the scope.
    pub(super) fn enter(&mut self, scope: &mut Scope<'_, 's>, leaf: Leaf) {
        let mut next = self.first_watcher.slot(leaf).take();
        while let Some(place) = next {
            scope.store.meter.charge(1);
            let lemma = self.lemma(place);
            match scope.depth_of(lemma.found) {
                Ok(depth) => {
                    self.watch(place, leaf);
                    self.make_usable(scope, place, depth);
                }
                Err(missing) => self.watch(place, missing),
            }
            next = lemma.next_watcher;
        }
    }

    /// Takes note that the formula of `leaf` has just left the scope. Its watchers go on watching it.
    pub(super) fn leave(&mut self, leaf: Leaf) {
        let mut next = self.first_watcher.get(leaf);
        while let Some(place) = next {
            let lemma = self.lemma(place);
            // No other is as deep, so it is the first of its list if it is on it.
            let first = self.first_usable(lemma.found);
            if *first == Some(place) {
                *first = lemma.next_usable;
            }
            next = lemma.next_watcher;
        }
    }

    fn watch(&mut self, place: LemmaId, leaf: Leaf) {
        self.lemmas[place as usize].next_watcher = self.first_watcher.slot(leaf).replace(place);
    }

    /// Puts a lemma on its formula's list, which runs from small and deep to large and shallow. A
    /// lemma that is neither smaller nor less deep than another would never be chosen, and is left off.
    fn make_usable(&mut self, scope: &Scope<'_, 's>, place: LemmaId, depth: Depth) {
        let found = self.lemma(place).found;
        let (mut before, mut after) = (None, *self.first_usable(found));
        while let Some(other) = after.map(|place| self.lemma(place)) {
            scope.store.meter.charge(1);
            if other.depth <= depth && other.found.size <= found.size {
                return;
            }
            if other.depth < depth {
                break;
            }
            if other.found.size < found.size {
                before = after;
            }
            after = other.next_usable;
        }
        let lemma = &mut self.lemmas[place as usize];
        (lemma.depth, lemma.next_usable) = (depth, after);
        match before {
            Some(before) => self.lemmas[before as usize].next_usable = Some(place),
            None => *self.first_usable(found) = Some(place),
        }
    }

    /// The head of the list that `found` belongs on.
    fn first_usable(&mut self, found: FoundProof<'s>) -> &mut Option<LemmaId> {
        if found.proof.rule().is_neutral() {
            self.first_neutral.slot(found.formula())
        } else {
            self.first_other.slot(found.formula())
        }
    }

    fn lemma(&self, place: LemmaId) -> Lemma<'s> {
        self.lemmas[place as usize]
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::term::{Logic, Rule, Store};

    proptest! {
        #![proptest_config(ProptestConfig { cases: 200, rng_seed: prop::test_runner::RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn the_index_finds_what_a_search_of_all_lemmas_does(
            atoms in prop::sample::select(&[4, 12, 150][..]),
            moves in prop::collection::vec((0..8u8, any::<usize>(), 0..50usize), 0..600),
        ) {
            Store::scope(Logic::Nj, |store| {
                let atoms = Vec::from_iter((0..atoms).map(|i| store.atom(&format!("a{i}"))));
                let (mut scope, mut learnt) = (Scope::new(store), Learnt::default());
                // Every lemma proves `c` by applying `a -> c -> c` for some `a` in scope, many times.
                let c = store.atom("c");
                let (step, mut entered) = (store.implies(c, c), Vec::new());
                scope.assume(c);
                atoms.iter().for_each(|&a| scope.assume(store.implies(a, step)));
                let mut all = Vec::new();
                for (kind, choice, length) in moves {
                    match kind {
                        0..4 => {
                            let a = atoms[choice % atoms.len()];
                            if let Some(leaf) = scope.enter(a) {
                                learnt.enter(&mut scope, leaf);
                                entered.push(a);
                            }
                        }
                        4..6 if entered.pop().is_some() => learnt.leave(scope.leave()),
                        _ if entered.is_empty() => {}
                        _ => {
                            // The fewer its assumptions, the larger a lemma is, so many stay useful.
                            let used = Vec::from_iter((0..=length).map(|i| entered[(choice / 64 + i) % entered.len()]));
                            let mut found = scope.assumption(c);
                            for &a in used.iter().cycle().take(120 - length - choice % 16) {
                                let premises = [store.implies(a, step), a].map(|it| scope.assumption(it));
                                let f = scope.conclude(Rule::App, step, &premises);
                                found = scope.conclude(Rule::App, c, &[f, found]);
                            }
                            let depth = scope.depth_of(found).unwrap();
                            let deepest = entered.iter().rposition(|a| used.contains(a));
                            assert_eq!(deepest, Some(depth as usize - 1));
                            learnt.add(&scope, found, depth);
                            all.push((found.size as u64, used));
                        }
                    }
                    let usable = all.iter().filter(|(_, used)| used.iter().all(|a| entered.contains(a)));
                    let smallest = usable.map(|&(size, _)| size).min();
                    assert_eq!(learnt.get(c).map(|found| found.size as u64), smallest);
                }
            });
        }
    }
}
