//! The bound on the bytes of one store.

use std::sync::Barrier;

use cutfree::generate::Family;
use cutfree::reduce::{Reading, Reducer};
use cutfree::{Calculus, Limits, Logic, Stop, Store};

const BOUND: u64 = 8 << 20;

fn bounded() -> Limits {
    Limits::default().store_memory(BOUND)
}

#[test]
fn eight_threads_that_hit_the_bound_are_not_locked_out() {
    let (all_stopped, normalize) = (Barrier::new(8), |n| {
        Store::scope(Logic::Nj, |store| {
            store.set_limits(bounded());
            let normal = Family::Tower.build(store, n).and_then(|tower| store.normalize(tower));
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
        assert_eq!(Family::Doubling.build(store, 1_000_000), Err(Stop::Memory));
        assert!(store.nodes_made() * 48 < BOUND / 2);
    });
    Store::scope_in(Logic::Nj, Calculus::Lambda, |store| {
        store.set_limits(bounded());
        assert_eq!(store.normalize(Family::Tower.build(store, 5).unwrap()), Err(Stop::Memory));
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
