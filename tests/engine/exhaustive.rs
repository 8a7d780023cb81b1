//! Every small proof.

use std::collections::{BTreeSet, HashMap};

use cutfree::{Formula, FormulaView, Logic, Proof, Store};

use crate::READINGS;
use crate::support::compare;

/// All well-formed proofs, by size from 1, whose brackets hold one of `formulas`.
fn all<'s>(store: &Store<'s>, formulas: &[Formula<'s>], most: usize) -> Vec<Proof<'s>> {
    let mut sized = vec![vec![], Vec::from_iter(formulas.iter().map(|&a| store.ass(a)))];
    let mut concluding = HashMap::<_, Vec<_>>::new();
    for size in 2..=most {
        for &proof in &sized[size - 1] {
            concluding.entry((size - 1, proof.conclusion())).or_default().push(proof);
        }
        let mut new = Vec::new();
        for &m in &sized[size - 1] {
            new.extend([store.fst(m), store.snd(m)].into_iter().flatten());
            for &a in formulas {
                new.extend([store.abs(a, m), store.left(a, m), store.right(a, m)]);
                new.extend([store.emp(a, m), store.raa(a, m)].into_iter().flatten());
            }
        }
        for (i, j) in (1..size - 1).map(|i| (i, size - 1 - i)) {
            for &m in &sized[i] {
                new.extend(
                    sized[j]
                        .iter()
                        .flat_map(|&n| store.app(m, n).into_iter().chain([store.pair(m, n)])),
                );
                if let FormulaView::Or(..) = m.conclusion().view() {
                    for (k, &x) in (1..j).flat_map(|k| sized[k].iter().map(move |x| (k, x))) {
                        let others = concluding.get(&(j - k, x.conclusion())).into_iter().flatten();
                        new.extend(others.flat_map(|&y| store.case(m, x, y)));
                    }
                }
            }
        }
        sized.push(new);
    }
    sized.concat()
}

/// Compares them all, and returns how many contractions were met.
fn compare_all(
    logic: Logic,
    most: usize,
    formulas: impl for<'s> Fn(&Store<'s>) -> Vec<Formula<'s>>,
) -> usize {
    Store::scope(logic, |store| {
        let (proofs, mut fired) = (all(store, &formulas(store), most), BTreeSet::new());
        for reading in READINGS {
            let reference = compare::reference(reading);
            for &proof in &proofs {
                fired.extend(compare::run(store, proof, reading, &reference).expect("it is small"));
            }
        }
        println!("{} proofs in {logic} of up to {most} rules", proofs.len());
        fired.len()
    })
}

fn five<'s>(store: &Store<'s>) -> Vec<Formula<'s>> {
    let (p, no) = (store.atom("p"), store.falsum());
    vec![p, no, store.not(p), store.and(p, p), store.or(p, no)]
}

fn two<'s>(store: &Store<'s>) -> Vec<Formula<'s>> {
    vec![store.falsum(), store.not(store.falsum())]
}

#[test]
fn up_to_five_rules_over_five_formulas_in_nj() {
    // `app-case` and `case-case` need more rules.
    assert_eq!(compare_all(Logic::Nj, 5, five), 12);
}

#[test]
fn up_to_five_rules_over_five_formulas_in_nk() {
    // `app-raa` needs an implication that is no negation.
    assert_eq!(compare_all(Logic::Nk, 5, five), 10);
}

#[test]
fn up_to_six_rules_over_two_formulas() {
    assert_eq!(compare_all(Logic::Nj, 6, two), 7);
    assert_eq!(compare_all(Logic::Nk, 6, two), 7);
}
