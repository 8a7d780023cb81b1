//! The families' figures, and depth on a small stack.

use cutfree::generate::Family;
use cutfree::reduce::{Reading, Reducer};
use cutfree::write::{self, Format, Options};
use cutfree::{Calculus, Logic, Natural, Store, read};

use crate::support::{compare, round_trip, unfold};

#[test]
fn each_family_has_its_figures() {
    use Family::*;
    for (family, n, expected) in [
        (Doubling, 10, [40, 51, 1_023, 11, 2_047]),
        (Sharing, 10, [18, 73, 10, 24, 6_141]),
        (Cases, 10, [71, 71, 9, 80, 7_162]),
        (Lets, 10, [51, 51, 10, 21, 21]),
        (Reductio, 10, [16, 26, 10, 19, 52]),
        (Deep, 10, [15, 24, 1, 12, 21]),
        (Power, 10, [20, 31, 1_033, 1_028, 2_051]),
        (Tower, 4, [24, 31, 65_575, 65_540, 131_075]),
        (Statman, 10, [109, 128, 6_602, 81, 72_170]),
        (Fibonacci, 10, [62, 71, 10, 32, 573]),
        (Peirce, 10, [111, 122, 10, 82, 9_209]),
    ] {
        Store::scope(family.logic(), |store| {
            let (proof, mut reducer) =
                (family.build(store, n).unwrap(), Reducer::new(store, Reading::Open));
            let (normal, steps) =
                (reducer.normalize(proof).unwrap(), reducer.step_count(proof).unwrap());
            let (nodes, size) = (|p| store.nodes(p).unwrap().into(), |p| store.size(p).unwrap());
            assert_eq!(
                [nodes(proof), size(proof), steps, nodes(normal), size(normal)],
                expected.map(Natural::from),
                "{family}"
            );
        });
    }
}

#[test]
fn statman_40_has_a_huge_normal_tree_in_few_nodes() {
    for calculus in [Calculus::Paper, Calculus::Lambda] {
        Store::scope_in(Logic::Nj, calculus, |store| {
            let proof = Family::Statman.build(store, 40).unwrap();
            let normal = store.normalize(proof).unwrap();
            assert_eq!(store.size(proof), Ok(548.into()));
            assert_eq!(store.size(normal), Ok(14_859_368_894_402_912_978.into()));
            assert_eq!(store.nodes(normal), Ok(351));
        });
    }
}

/// No graft in them captures.
#[test]
fn the_families_from_the_literature_have_one_normal_form_in_both_calculi() {
    for family in [Family::Statman, Family::Fibonacci, Family::Peirce] {
        for n in 1..=6 {
            let [paper, lambda] = [Calculus::Paper, Calculus::Lambda].map(|calculus| {
                Store::scope_in(Logic::Nj, calculus, |store| {
                    let normal = store.normalize(family.build(store, n).unwrap()).unwrap();
                    unfold::tree(normal)
                })
            });
            assert_eq!(paper, lambda, "{family} {n}");
        }
    }
}

#[test]
fn the_reference_agrees_on_each_family() {
    for (&family, reading) in Family::ALL.iter().flat_map(|f| crate::READINGS.map(|r| (f, r))) {
        // Long enough, where the tree allows, for grafts to wait.
        let n = if matches!(family, Family::Lets | Family::Deep) { 90 } else { 3 };
        Store::scope(family.logic(), |store| {
            let (proof, mut reducer) =
                (family.build(store, n).unwrap(), Reducer::new(store, reading));
            let (normal, steps) =
                (reducer.normalize(proof).unwrap(), reducer.step_count(proof).unwrap());
            let expected = compare::reference(reading).normalize(unfold::tree(proof));
            assert_eq!((unfold::tree(normal), steps.to_u64().unwrap()), expected, "{family}");
        });
    }
}

const DEPTH: usize = 1_000_000;

/// Reads, checks, normalizes, steps, shrinks, shows, writes and drops. Returns the normal form's nodes.
fn on_a_small_stack(text: String) -> u64 {
    let work = move || {
        let theorems = read::nd(&text).unwrap();
        round_trip::check(&theorems);
        theorems.to_nk().unwrap().open(|store, theorems| {
            let (proof, mut reducer) = (theorems[0].proof(), Reducer::new(store, Reading::All));
            let normal = reducer.normalize(proof).unwrap();
            assert_eq!(reducer.step(proof).unwrap().unwrap().proof, normal);
            assert_eq!(reducer.jump(proof, &5.into()), Ok(normal));
            assert_eq!(store.rank(proof).unwrap().weight, 1);
            assert_eq!(store.subformula_violation(store.shrink(normal).unwrap()), Ok(None));
            assert!(format!("{:?} {:?}", theorems[0], proof.conclusion()).len() < 100_000);
            for &format in Format::ALL {
                let written =
                    write::theorems(store, &theorems, &Options::new(format), std::io::sink());
                assert_eq!(
                    written.is_ok(),
                    matches!(format, Format::Nd | Format::Lam | Format::Coq | Format::Lean)
                );
            }
            store.nodes(normal).unwrap()
        })
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap()
}

#[test]
fn a_million_nested_rules() {
    let (before, after) = ("app(ass[p -> p], ".repeat(DEPTH), ")".repeat(DEPTH));
    let text = format!(
        "theorem t : p -> p, p & q |- p = app(abs[p]({before}ass[p]{after}), fst(ass[p & q]))"
    );
    assert_eq!(on_a_small_stack(text), DEPTH as u64 + 3);
}

#[test]
fn a_million_definitions() {
    let lines = String::from_iter(
        (0..DEPTH).map(|i| format!("proof P{} = app(ass[p -> p], P{i})\n", i + 1)),
    );
    let text = format!("proof P0 = fst(pair(ass[p], ass[q]))\n{lines}P{DEPTH}");
    assert_eq!(on_a_small_stack(text), DEPTH as u64 + 2);
}

#[test]
fn a_million_connectives() {
    let third = DEPTH / 3 + 1;
    let (right, not, open, close) =
        ("p -> ".repeat(third), "~".repeat(third), "(".repeat(third), " & q)".repeat(third));
    let text = format!(
        "formula A = {right}{not}{open}p{close} theorem t : A, q |- A = fst(pair(ass[A], ass[q]))"
    );
    assert_eq!(on_a_small_stack(text), 1);
}
