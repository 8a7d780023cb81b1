//! Batches: order, promptness, second tries, and the end of one.

use std::convert::Infallible;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::time::{Duration, Instant};

use cutfree::batch::{Batch, Halt, Job, JobError, Worker};
use cutfree::generate::{Family, Seed, random};
use cutfree::read::{self, Input};
use cutfree::{Control, Limits, Logic, Proof, Stop, Store, Theorem, write};

fn with_input<R>(text: &str, work: impl for<'s> FnOnce(&Input<'_, 's>) -> R) -> R {
    read::with_stream("batch", text.as_bytes(), &read::Options::default(), work).unwrap()
}

/// An import, so that no theorem is done in the input's own store.
fn lemmas(count: usize) -> String {
    String::from_iter((0..count).map(|i| format!("[{i}] Cpp = DD211\n")))
}

/// `tower_6`, which no limit lets finish, between two lots of random proofs.
fn around_a_tower() -> String {
    Store::scope(Logic::Nk, |store| {
        let mut seed = Seed::new(1);
        let proof = |i| match i {
            20 => Family::Tower.build(store, 6).unwrap(),
            _ => random(store, 60, &mut seed).unwrap(),
        };
        let named = |(i, proof)| Theorem::new(&format!("t{i}"), proof);
        let theorems = Vec::from_iter((0..200).map(proof).enumerate().map(named));
        let mut text = Vec::new();
        write::theorems(store, &theorems, &write::Options::default(), &mut text).unwrap();
        String::from_utf8(text).unwrap()
    })
}

fn stops<T: Default + Send>(batch: &Batch, text: &str, job: impl Job<T>) -> Vec<Option<Stop>> {
    let mut stops = Vec::new();
    let Ok(()) = with_input(text, |input| {
        batch.run(input, job, |outcome| {
            stops.push(outcome.halt().map(|halt| halt.stop));
            Ok::<(), Infallible>(())
        })
    });
    stops
}

#[test]
fn results_come_home_in_order_from_any_number_of_threads() {
    let text = around_a_tower();
    for threads in [1, 2, 7] {
        let batch = Batch::default().threads(threads).limits(Limits::default().nodes(20_000));
        let mut indices = Vec::new();
        let Ok(()) = with_input(&text, |input| {
            batch.run(
                input,
                |worker, theorem, name: &mut String| {
                    *name = theorem.name().into();
                    worker.normalize(theorem.proof()).map(Some)
                },
                |outcome| {
                    let given = input.theorems().nth(outcome.index).unwrap().unwrap();
                    let expected = match outcome.index {
                        20 => Err(Stop::Memory),
                        _ => Ok(input.store().normalize(given.proof()).unwrap()),
                    };
                    let expected = expected.map(|it| given.with_proof(input.store(), it).ok());
                    let stop = outcome.halt().map(|halt| halt.stop);
                    assert_eq!(outcome.result.map_err(|_| stop.unwrap()), expected);
                    assert_eq!(outcome.value, given.name());
                    indices.push(outcome.index);
                    Ok::<(), Infallible>(())
                },
            )
        });
        assert_eq!(indices, Vec::from_iter(0..200));
    }
}

#[test]
fn an_outcome_does_not_wait_for_later_ones() {
    for (text, threads) in
        [(lemmas(4), 1), (lemmas(4), 3), ("theorem a = ass[p] theorem b = a".into(), 2)]
    {
        let received = AtomicUsize::new(0);
        let Ok(()) = with_input(&text, |input| {
            Batch::default().threads(threads).run(
                input,
                |worker, theorem, (): &mut ()| {
                    let start = Instant::now();
                    while received.load(SeqCst) < worker.index() {
                        assert!(start.elapsed() < Duration::from_secs(60), "one is held back");
                        std::thread::yield_now();
                    }
                    Ok(Some(theorem.proof()))
                },
                |outcome| {
                    assert!(outcome.result.unwrap().is_some());
                    received.fetch_add(1, SeqCst);
                    Ok::<(), Infallible>(())
                },
            )
        });
        assert!(received.into_inner() > 1);
    }
}

#[test]
fn a_second_try_has_the_memory_to_itself() {
    let (running, tried) = (AtomicUsize::new(0), [const { AtomicBool::new(false) }; 60]);
    let batch = Batch::default().threads(4).limits(Limits::default().memory(u64::MAX));
    let stops = stops(&batch, &lemmas(60), |worker, _, (): &mut ()| {
        let (index, others) = (worker.index(), running.fetch_add(1, SeqCst));
        std::thread::sleep(Duration::from_millis(1));
        let others = others + running.fetch_sub(1, SeqCst) - 1;
        match tried[index].swap(true, SeqCst) {
            false if index % 10 == 3 => Err(Stop::Memory),
            true if others > 0 || index == 33 => Err(Stop::Memory),
            _ => Ok(None),
        }
    });
    assert_eq!(stops, Vec::from_iter((0..60).map(|i| (i == 33).then_some(Stop::Memory))));
}

/// Work that only a stop can end.
fn endless(store: &Store<'_>) -> Stop {
    loop {
        if let Err(stop) = store.nodes(store.ass(store.falsum())) {
            return stop;
        }
    }
}

#[test]
fn the_receivers_error_ends_the_batch() {
    for threads in [1, 3] {
        let ended = with_input(&lemmas(9), |input| {
            cutfree::internal::only(Batch::default().threads(threads), vec![2, 5, 7]).run(
                input,
                |worker, _, (): &mut ()| match worker.index() {
                    2 => Ok(None),
                    _ => Err(endless(worker.store())),
                },
                |outcome| Err(outcome.index),
            )
        });
        assert_eq!(ended, Err(2));
    }
}

#[test]
#[should_panic]
fn a_panic_in_a_job_reaches_the_caller_and_is_no_hang() {
    stops(&Batch::default().threads(2), &lemmas(2), |worker, _, (): &mut ()| {
        assert_eq!(worker.index(), 0);
        Err(endless(worker.store()))
    });
}

#[test]
fn a_wrong_proof_from_a_job_is_an_error() {
    for (text, threads) in [(lemmas(2), 2), ("theorem t : p |- p = ass[p]".into(), 1)] {
        let first = with_input(&text, |input| {
            Batch::default().threads(threads).run(
                input,
                |worker, _, (): &mut ()| Ok(Some(worker.store().ass(worker.store().falsum()))),
                |outcome| outcome.result.map(drop),
            )
        });
        assert!(matches!(&first, Err(JobError::Unproved { .. })), "{first:?}");
        assert!(first.unwrap_err().to_string().contains("the proof concludes `false`"));
    }
}

#[test]
fn a_full_store_is_no_stop_even_for_a_job_that_swallows_stops() {
    let mut seen = Vec::new();
    let Ok(()) = with_input("theorem a = ass[p] theorem b = a theorem c = a", |input| {
        Batch::default().threads(1).run(
            input,
            |worker, _, result: &mut Option<Result<u64, Stop>>| {
                let store = worker.store();
                let normal = worker.normalize(Family::Power.build(store, 21).unwrap());
                assert_ne!(normal, Err(Stop::Memory));
                *result = Some(normal.and_then(|normal| store.nodes(normal)));
                Ok(None)
            },
            |outcome| {
                seen.push(outcome.value);
                Ok::<_, Infallible>(())
            },
        )
    });
    assert_eq!(seen, [Some(Ok((1 << 21) + 4)); 3]);
}

#[test]
fn a_batch_and_its_jobs_leave_the_limits_around_them_in_force() {
    let few = || Limits::default().nodes(10_000);
    fn job<'s>(
        worker: &mut Worker<'_, 's>,
        _: &Theorem<'s>,
        (): &mut (),
    ) -> Result<Option<Proof<'s>>, Stop> {
        worker.store().set_limits(Limits::default());
        worker.normalize(Family::Power.build(worker.store(), 18).unwrap()).map(|_| None)
    }
    assert_eq!(stops(&Batch::default().limits(few()), "ass[p]", job), [Some(Stop::Memory)]);
    with_input("ass[p]", |input| {
        let store = input.store();
        store.set_limits(few());
        let stop =
            Batch::default().run(input, job, |outcome| Err(outcome.halt().map(|it| it.stop)));
        assert_eq!(stop, Err(Some(Stop::Memory)));
        assert_eq!(store.nodes(store.ass(store.falsum())), Err(Stop::Memory));
    });
}

#[test]
fn results_that_come_home_are_under_the_limits_of_the_inputs_store() {
    with_input(&lemmas(3), |input| {
        // Each job fits in a store of its own, but the input's has no room left.
        Family::Deep.build(input.store(), 2_000).unwrap();
        input.store().set_limits(Limits::default().nodes(1_000));
        let mut stops = Vec::new();
        let Ok(()) = Batch::default().threads(1).run(
            input,
            |_, theorem, is_done: &mut bool| {
                *is_done = true;
                Ok(Some(theorem.proof()))
            },
            |outcome| {
                stops.push((outcome.value, outcome.halt().map(|halt| halt.stop)));
                Ok::<_, Infallible>(())
            },
        );
        assert_eq!(stops, [(true, Some(Stop::Memory)); 3]);
    });
}

/// What stops a job on `tower_6` and one on `ass[p]`, under the `limits` of the input's store alone.
fn stops_under_the_stores(limits: Limits, threads: usize) -> Vec<Option<Halt>> {
    Store::scope(Logic::Nj, |store| {
        let proofs = [Family::Tower.build(store, 6).unwrap(), store.ass(store.atom("p"))];
        let (input, mut halts) =
            (Input::new(store, proofs.map(|it| Theorem::new("t", it)).into()), Vec::new());
        store.set_limits(limits);
        let Ok(()) =
            Batch::default().threads(threads).limits(Limits::default().nodes(8_000_000)).run(
                &input,
                |worker, theorem, (): &mut ()| worker.normalize(theorem.proof()).map(Some),
                |outcome| {
                    halts.push(outcome.halt());
                    Ok::<_, Infallible>(())
                },
            );
        halts
    })
}

#[test]
fn the_limits_of_the_inputs_store_hold_in_fresh_stores_and_for_each_theorem_alone() {
    let bounds = [500_000, 2_000_000].map(|nodes| Limits::default().nodes(nodes));
    for limits in bounds.into_iter().chain([Limits::default().store_memory(50 << 20)]) {
        for threads in [1, 2] {
            let [Some(large), None] = stops_under_the_stores(limits.clone(), threads)[..] else {
                panic!("only the tower is stopped, under {limits:?}")
            };
            assert!(
                large.stop == Stop::Memory && (400_000..2_100_000).contains(&large.nodes),
                "{large:?}"
            );
        }
    }
}

#[test]
fn a_control_of_both_the_store_and_the_batch_counts_each_node_once() {
    let control = Control::default();
    let limits = Limits::default().control(control.clone());
    let made = with_input("ass[p]", |input| {
        input.store().set_limits(limits.clone());
        let Ok(()) = Batch::default().limits(limits).run(
            input,
            |worker, _, (): &mut ()| {
                worker.normalize(Family::Power.build(worker.store(), 18).unwrap()).map(|_| None)
            },
            |_| Ok::<_, Infallible>(()),
        );
        input.store().nodes_made()
    });
    assert!((made / 2..=made).contains(&control.nodes_made()));
}

#[test]
fn a_job_that_panics_leaves_no_limit_behind() {
    with_input("theorem a = ass[p] theorem b = a", |input| {
        let batch = Batch::default().limits(Limits::default().nodes(100));
        let run = || batch.run(input, |_, _, (): &mut ()| panic!("a job's own"), |_| Err(()));
        assert!(std::panic::catch_unwind(std::panic::AssertUnwindSafe(run)).is_err());
        assert!(Family::Deep.build(input.store(), 100_000).is_ok());
    });
}
