//! Degrees, weights, sizes and step counts on both sides of every word boundary.

use cutfree::generate::Family;
use cutfree::reduce::{Reading, Reducer};
use cutfree::{Formula, Logic, Natural, Proof, Rank, Store};

fn natural(n: u128) -> Natural {
    n.to_string().parse().unwrap()
}

/// A formula of this odd size, as a DAG of about twice its logarithm.
fn of_size<'s>(store: &Store<'s>, size: u128) -> Formula<'s> {
    let (p, connectives) = (store.atom("p"), size / 2);
    let (mut a, mut full) = (p, p);
    for bit in 0..128 - connectives.leading_zeros() {
        if connectives >> bit & 1 == 1 {
            a = store.or(a, full);
        }
        full = store.and(full, full);
    }
    assert_eq!(store.formula_size(a), natural(size));
    a
}

/// A cut of degree `|A| + 2`.
fn projection<'s>(store: &Store<'s>, a: Formula<'s>) -> Proof<'s> {
    store.fst(store.pair(store.ass(store.atom("q")), store.ass(a))).unwrap()
}

const BOUNDARIES: [u32; 6] = [31, 32, 63, 64, 65, 100];

#[test]
fn degrees_that_differ_by_one_compare_exactly() {
    for size in
        BOUNDARIES.into_iter().flat_map(|bits| [7, 5, 3, 1].map(|less| (1 << bits) + 2 - less))
    {
        Store::scope(Logic::Nk, |store| {
            let (a, q) = (of_size(store, size), store.atom("q"));
            let lower = projection(store, a);
            let higher =
                store.fst(store.raa(store.and(q, a), store.ass(store.falsum())).unwrap()).unwrap();
            let highest = projection(store, of_size(store, size + 2));
            for (low, high, degree) in [(lower, higher, size + 3), (higher, highest, size + 4)] {
                for (both, at) in [(store.pair(low, high), "/2"), (store.pair(high, low), "/1")] {
                    let mut reducer = Reducer::new(store, Reading::Open);
                    assert_eq!(
                        store.rank(both),
                        Ok(Rank { degree: natural(degree), weight: 1.into() })
                    );
                    let step = reducer.step(both).unwrap().unwrap();
                    assert_eq!(step.position.to_string(), at);
                    assert_eq!(store.max_degree(step.proof), natural(degree - 1));
                    assert_eq!(reducer.step_count(both), Ok(2.into()));
                }
            }
        });
    }
}

#[test]
fn equal_degrees_of_different_formulas_add_their_weights() {
    for size in BOUNDARIES.map(|bits| (1 << bits) + 1) {
        Store::scope(Logic::Nj, |store| {
            let (a, b) = (of_size(store, size), store.not(of_size(store, size - 2)));
            let both = store.pair(projection(store, a), projection(store, b));
            assert_eq!(store.rank(both), Ok(Rank { degree: natural(size + 2), weight: 2.into() }));
        });
    }
}

#[test]
fn sizes_weights_and_steps_are_exact() {
    Store::scope(Logic::Nj, |store| {
        let (mut proof, mut reducer) =
            (projection(store, store.atom("p")), Reducer::new(store, Reading::Open));
        let q = proof.conclusion();
        let merge = store.ass(store.implies(store.and(q, q), q));
        for bits in 1..=70 {
            proof = store.app(merge, store.pair(proof, proof)).unwrap();
            let size = (7 << bits) - 3;
            assert_eq!(store.size(proof), Ok(natural(size)));
            assert_eq!(
                store.rank(proof),
                Ok(Rank { degree: 3.into(), weight: natural(1 << bits) })
            );
            assert_eq!(reducer.step_count(proof), Ok(natural(1 << bits)));
            let almost = reducer.jump(proof, &natural((1 << bits) - 1)).unwrap();
            assert_eq!(store.rank(almost).unwrap().weight, 1);

            let branch = store.pair(proof, store.ass(store.not(q)));
            let on_case =
                store.fst(store.case(store.ass(store.or(q, q)), branch, branch).unwrap()).unwrap();
            assert_eq!(
                store.rank(on_case),
                Ok(Rank { degree: 5.into(), weight: natural(2 * size + 6) })
            );
        }
    });
}

#[test]
fn doubling_ten_thousand() {
    Store::scope(Logic::Nj, |store| {
        let (proof, mut reducer) =
            (Family::Doubling.build(store, 10_000).unwrap(), Reducer::new(store, Reading::Open));
        let power = (0..10_000).fold(Natural::from(1), |power, _| &power * 2);
        let less_one = |times| (&power * times).checked_sub(&1.into()).unwrap();
        assert_eq!(reducer.step_count(proof), Ok(less_one(1)));
        assert_eq!(store.size(reducer.normalize(proof).unwrap()), Ok(less_one(2)));
        assert_eq!(store.max_degree(proof), less_one(3));
        assert_eq!(less_one(1).abbreviated(), "1.99e3010");
        assert!((power.log10() - 3010.29996).abs() < 1e-4);
    });
}

#[test]
fn a_jump_of_a_googol_leaves_exactly_the_other_steps() {
    Store::scope(Logic::Nj, |store| {
        let (proof, mut reducer) =
            (Family::Doubling.build(store, 1_000).unwrap(), Reducer::new(store, Reading::Open));
        let googol: Natural = format!("1{}", "0".repeat(100)).parse().unwrap();
        let there = reducer.jump(proof, &googol).unwrap();
        assert_eq!(
            &reducer.step_count(there).unwrap() + &googol,
            reducer.step_count(proof).unwrap()
        );
    });
}

#[test]
fn only_decimal_digits_are_a_number() {
    for text in ["", "-1", "1e3", "1.0", " 1", "x"] {
        assert!(text.parse::<Natural>().is_err(), "{text}");
    }
}
