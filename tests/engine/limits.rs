//! A limit ends work with its reason, and harms nothing.

use std::time::Duration;

use cutfree::generate::{Family, Seed, random};
use cutfree::reduce::{Reading, Reducer};
use cutfree::{Control, Limits, Logic, Stop, Store};

#[test]
fn each_limit_gives_its_reason_and_the_work_can_be_taken_up() {
    let cancelled = Control::default();
    cancelled.cancel();
    for (limits, reason) in [
        (Limits::default().nodes(50_000), Stop::Memory),
        (Limits::default().memory(1), Stop::Memory),
        (Limits::default().time(Duration::ZERO), Stop::Timeout),
        (Limits::default().control(cancelled), Stop::Interrupt),
    ] {
        Store::scope(Logic::Nj, |store| {
            let (proof, mut reducer) =
                (Family::Power.build(store, 17).unwrap(), Reducer::new(store, Reading::Open));
            store.set_limits(limits);
            assert_eq!(reducer.normalize(proof), Err(reason));
            assert_eq!(reducer.step(proof), Err(reason));
            assert_eq!(reducer.jump(proof, &9.into()), Err(reason));
            assert_eq!(store.shrink(proof), Err(reason));
            assert_eq!(store.shorten(proof), Err(reason));
            assert_eq!(Family::Deep.build(store, 10), Err(reason.into()));
            assert_eq!(random(store, 10, &mut Seed::new(0)), Err(reason));

            store.set_limits(Limits::default());
            assert_eq!(store.nodes(reducer.normalize(proof).unwrap()), Ok((1 << 17) + 4));
            assert_eq!(reducer.step_count(proof), Ok(((1 << 17) + 16).into()));
        });
    }
}

#[test]
fn one_huge_graft_is_stopped_on_its_way() {
    Store::scope(Logic::Nj, |store| {
        let body = store.normalize(Family::Deep.build(store, 300_000).unwrap()).unwrap();
        let (r, most) = (crate::parse(store, "fst(ass[p & q])"), store.nodes_made() + 50_000);
        store.set_limits(Limits::default().nodes(most));
        assert_eq!(Reducer::new(store, Reading::Open).graft(body, r), Err(Stop::Memory));
        assert!(store.nodes_made() < most + 40_000);
    });
}

#[test]
fn a_run_that_is_stopped_again_and_again_ends_in_the_same_proof() {
    for family in [Family::Lets, Family::Reductio, Family::Cases] {
        Store::scope(family.logic(), |store| {
            let (proof, mut reducer) =
                (family.build(store, 30_000).unwrap(), Reducer::new(store, Reading::Open));
            let tries = (0..100).map(|_| {
                store.set_limits(Limits::default().nodes(store.nodes_made() + 1_000));
                reducer.normalize(proof)
            });
            let (stops, normal) =
                tries.enumerate().find_map(|(stops, result)| Some((stops, result.ok()?))).unwrap();
            store.set_limits(Limits::default());
            assert!(stops > 1);
            assert_eq!(store.normalize(proof), Ok(normal));
            assert_eq!(
                reducer.step_count(proof),
                Reducer::new(store, Reading::Open).step_count(proof)
            );
        });
    }
}

#[test]
fn another_thread_can_watch_and_cancel() {
    let control = Control::default();
    let limits = Limits::default().control(control.clone()).nodes(20_000_000);
    let worker = std::thread::spawn(|| {
        Store::scope(Logic::Nj, |store| {
            store.set_limits(limits);
            store.normalize(Family::Tower.build(store, 6).unwrap()).map(drop)
        })
    });
    while control.nodes_made() < 100_000 && !worker.is_finished() {
        std::thread::yield_now();
    }
    control.cancel();
    assert_eq!(worker.join().unwrap(), Err(Stop::Interrupt));
}
