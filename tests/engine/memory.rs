//! The bound on the bytes of one store.

use std::sync::Barrier;

use cutfree::generate::{Choices, Family, random};
use cutfree::named::{Term, TermBuilder};
use cutfree::reduce::{Reading, Reducer};
use cutfree::{Calculus, Limits, Logic, Stop, Store, read};

const BOUND: u64 = 8 << 20;

fn bounded() -> Limits {
    Limits::default().store_memory(BOUND)
}

#[test]
fn eight_threads_that_hit_the_bound_are_not_locked_out() {
    let (all_stopped, normalize) = (Barrier::new(8), |n| {
        Store::scope(Logic::Nj, |store| {
            store.set_limits(bounded());
            let normal = store.normalize(Family::Tower.build(store, n).unwrap());
            (normal.map(|normal| normal.is_normal()), store.nodes_made())
        })
    });
    std::thread::scope(|scope| {
        for _ in 0..8 {
            scope.spawn(|| {
                let stops = Vec::from_iter((0..20).map(|_| normalize(5)));
                all_stopped.wait();
                // Each gets as far as its own bytes allow, whatever the other threads hold.
                for (result, nodes) in stops {
                    assert_eq!(result, Err(Stop::Memory));
                    assert!((BOUND / 120..BOUND / 40).contains(&nodes), "{nodes}");
                }
                assert_eq!(normalize(3).0, Ok(true));
            });
        }
    });
}

#[test]
fn memos_and_stacks_count_while_they_live() {
    Store::scope(Logic::Nj, |store| {
        let deep = Family::Deep.build(store, 200_000).unwrap();
        let (built, nodes) = (store.bytes_held(), store.nodes_made());
        assert!(built >= 48 * nodes);

        // Listing the nodes makes none, but needs a stack as deep as the proof.
        store.set_limits(Limits::default().store_memory(built + 200_000));
        assert_eq!(store.subproofs(deep), Err(Stop::Memory));
        assert_eq!((store.bytes_held(), store.nodes_made()), (built, nodes));

        store.set_limits(Limits::default());
        let mut reducer = Reducer::new(store, Reading::Open);
        reducer.normalize(deep).unwrap();
        let with_memos = store.bytes_held();
        drop(reducer);
        assert!(with_memos - store.bytes_held() > 8 * 200_000);
    });
}

#[test]
fn big_numbers_and_the_lambda_calculus_are_bounded_too() {
    Store::scope(Logic::Nj, |store| {
        store.set_limits(bounded());
        assert_eq!(Family::Doubling.build(store, 1_000_000), Err(Stop::Memory.into()));
        assert!(store.nodes_made() * 48 < BOUND / 2);
    });
    Store::scope_in(Logic::Nj, Calculus::Lambda, |store| {
        store.set_limits(bounded());
        assert_eq!(store.normalize(Family::Tower.build(store, 6).unwrap()), Err(Stop::Memory));
    });
}

#[test]
fn a_store_is_not_charged_for_one_around_it() {
    let empty = || Store::scope(Logic::Nj, |store| store.bytes_held());
    let before = empty();
    Store::scope(Logic::Nj, |store| {
        store.size(Family::Lets.build(store, 10_000).unwrap()).unwrap();
        let held = store.bytes_held();
        assert_eq!((empty(), store.bytes_held()), (before, held));
    });
}

/// Work of several kinds, which leaves memos and a builder's graph alive. `between` is called after
/// each step. The result is the store's bytes at those times.
fn bytes_during_work(store: &Store<'_>, mut between: impl FnMut()) -> Vec<u64> {
    let mut bytes = Vec::new();
    let mut note = || {
        between();
        bytes.push(store.bytes_held());
    };
    let atoms = Vec::from_iter((0..5_000).map(|i| store.atom(&format!("x{i}"))));
    note();
    let leaves = Vec::from_iter(atoms.iter().map(|&a| store.ass(a)));
    note();
    leaves.into_iter().reduce(|m, n| store.pair(m, n));
    note();
    let lets = Family::Lets.build(store, 5_000).unwrap();
    note();
    let mut reducer = Reducer::new(store, Reading::Open);
    reducer.normalize(lets).unwrap();
    note();
    let mut steps = reducer.successors(lets);
    steps.next();
    note();
    drop(steps);
    store.shorten(lets).unwrap();
    note();
    let b = TermBuilder::new(store);
    (0..5_000).fold(Term::from(b.variable()), |term, _| b.fst(term));
    note();
    let (x, held) = (b.variable(), store.bytes_held());
    (0..5_000).for_each(|_| _ = b.define(x));
    assert!(store.bytes_held() > held + 5_000 * 8);
    note();
    drop((reducer, b));
    note();
    bytes
}

#[test]
fn stores_that_work_side_by_side_are_each_charged_for_their_own_bytes() {
    let alone = Store::scope(Logic::Nj, |store| bytes_during_work(store, || ()));
    let disturb = |other: &Store<'_>| {
        let n = 1_000 + other.nodes_made() / 2;
        other
            .size(other.normalize(Family::Cases.build(other, n.min(9_000)).unwrap()).unwrap())
            .unwrap();
    };
    Store::scope(Logic::Nj, |outer| {
        Store::scope(Logic::Nj, |inner| {
            assert_eq!(bytes_during_work(inner, || disturb(outer)), alone)
        })
    });
    Store::scope(Logic::Nj, |outer| {
        Store::scope(Logic::Nj, |inner| {
            assert_eq!(bytes_during_work(outer, || disturb(inner)), alone)
        })
    });
}

#[test]
fn the_stack_of_a_random_proof_counts() {
    /// Decisions that note the most bytes that the store has held before its first inference.
    struct Watching<'a, 's>(&'a Store<'s>, u64);
    impl Choices for Watching<'_, '_> {
        fn below(&mut self, n: usize) -> usize {
            if self.0.nodes_made() == 0 {
                self.1 = self.0.bytes_held();
            }
            // Each rule is `emp`, which has one premise.
            if n == 12 { 6 } else { 0 }
        }
    }
    Store::scope(Logic::Nj, |store| {
        let mut choices = Watching(store, 0);
        random(store, 100_000, &mut choices).unwrap();
        assert!(choices.1 > 100_000 * 16, "{}", choices.1);
        store.set_limits(bounded());
        assert_eq!(random(store, 10_000_000, &mut choices), Err(Stop::Memory));
    });
}

#[test]
fn the_sequents_of_the_axiom_search_count() {
    // Each of 3,000 premises is copied into the sequents for both sides of each conjunction.
    let premises = String::from_iter((0..3_000).map(|i| format!("C<{i}>")));
    let text = format!("{premises}{}<0>{} = 1\n[0] = 1\n", "K".repeat(3_000), "<0>".repeat(3_000));
    let options = read::Options::default().limits(bounded());
    let kind =
        read::with_stream("deep", text.as_bytes(), &options, |input| input.errors()[0].kind());
    assert_eq!(kind, Ok(read::ErrorKind::Stopped(Stop::Memory)));
}
