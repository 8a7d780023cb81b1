//! What must hold of a short proof, by the reference's own checker.

use std::collections::{BTreeSet, HashSet};

use cutfree::internal::ShortPart;
use cutfree::{Calculus, Formula, Limits, Logic, Proof, Rule, Stop, Store};

use super::unfold::{formula, tree};

/// The reference is not asked to check a tree of more rules than this.
const LARGEST: u64 = 2_000;

fn is_small<'s>(store: &Store<'s>, proof: Proof<'s>) -> bool {
    store.size(proof).unwrap() <= LARGEST.into()
}

/// The open assumptions of a proof, each with its number, and the indices of its bound leaves.
pub fn leaves(proof: Proof<'_>) -> (HashSet<(Formula<'_>, u32)>, HashSet<u32>) {
    let (mut open, mut bound, mut stack) = (HashSet::new(), HashSet::new(), vec![(proof, vec![])]);
    let mut seen = HashSet::new();
    while let Some((proof, around)) = stack.pop() {
        let a = proof.conclusion();
        if proof.rule() == Rule::Ass {
            let dischargers = around.iter().filter(|&&it| it == a).count() as u32;
            match proof.index().checked_sub(dischargers) {
                Some(number) => open.insert((a, number)),
                None => bound.insert(proof.index()),
            };
        } else if seen.insert((proof, around.clone())) {
            let inside =
                |place| Vec::from_iter(around.iter().copied().chain(proof.discharges(place)));
            stack.extend(proof.premises().enumerate().map(|(place, it)| (it, inside(place))));
        }
    }
    (open, bound)
}

/// Asserts that `short` is a normal proof of the judgement of `proof`, with the subformula property
/// and no index but on open leaves. Returns whether it was small enough for the reference to say so too.
pub fn check<'s>(store: &Store<'s>, proof: Proof<'s>, short: Proof<'s>) -> bool {
    let assumptions = |proof| store.assumptions(proof).unwrap().into_iter().map(formula).collect();
    // The reference's trees have no indices, so they do not tell what is open in the lambda calculus.
    let allowed: BTreeSet<_> = if store.calculus() == Calculus::Paper && is_small(store, proof) {
        tree(proof).assumptions()
    } else {
        assumptions(proof)
    };
    assert!(short.is_normal() && short.conclusion() == proof.conclusion(), "{short} from {proof}");
    assert!(assumptions(short).is_subset(&allowed), "{short} from {proof}");
    assert_eq!(store.subformula_violation(short), Ok(None), "{short} from {proof}");
    if !is_small(store, short) {
        return false;
    }
    let (open, bound) = leaves(short);
    assert!(bound.iter().all(|&index| index == 0), "{short} from {proof}");
    assert!(open.is_subset(&leaves(proof).0), "{short} from {proof}");
    let (naive, classical) = (tree(store.forget(short).unwrap()), store.logic() == Logic::Nk);
    assert!(naive.obeys_the_rules(classical) && naive.rank() == (0, 0), "{short} from {proof}");
    assert!(naive.has_subformula_property(classical), "{short} from {proof}");
    assert_eq!(naive.conclusion(), formula(proof.conclusion()), "{short} from {proof}");
    assert!(naive.assumptions().is_subset(&allowed), "{short} from {proof}");
    true
}

/// Checks the result of each method, and that shortening a short proof never makes it larger.
/// Returns whether the reference checked them all.
pub fn methods<'s>(store: &Store<'s>, proof: Proof<'s>) -> bool {
    let turns = [1, 7].map(|steps| ShortPart::Turns(steps.try_into().unwrap()));
    let mut are_all_checked = true;
    for method in [ShortPart::All, ShortPart::Guided].into_iter().chain(turns) {
        store.set_limits(Limits::default().store_memory(store.bytes_held() + (64 << 20)));
        let short = method.shorten(store, proof);
        store.set_limits(Limits::default());
        let Ok(short) = short else {
            are_all_checked = false;
            continue;
        };
        are_all_checked &= check(store, proof, short);
        let again = turns[0].shorten(store, short).unwrap();
        are_all_checked &= check(store, short, again);
        assert!(store.size(again).unwrap() <= store.size(short).unwrap(), "{again} from {short}");
    }
    are_all_checked
}

/// Shortens with leave to make only `nodes` nodes beyond a copy of the proof, and then with no such
/// limit. A stop must change nothing. Returns whether there was one.
pub fn stopped<'s>(store: &Store<'s>, proof: Proof<'s>, nodes: u64) -> bool {
    // The limits are looked at after each turn, so short turns are stopped even on a small proof.
    let method = ShortPart::Turns(1.try_into().unwrap());
    let shorten_under = |limits| {
        store.set_limits(limits);
        let result = method.shorten(store, proof);
        store.set_limits(Limits::default());
        result
    };
    let roomy = || Limits::default().store_memory(store.bytes_held() + (64 << 20));
    let Ok(expected) = shorten_under(roomy()) else { return false };
    let most = store.nodes_made() + store.nodes(proof).unwrap() + nodes;
    let limited = shorten_under(Limits::default().nodes(most));
    assert!(limited == Ok(expected) || limited == Err(Stop::Memory), "{limited:?} from {proof}");
    assert_eq!(shorten_under(roomy()), Ok(expected), "from {proof}");
    limited.is_err()
}
