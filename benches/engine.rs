//! Interning, graft, reading, writing, the strategies and profiles. With `CUTFREE_CORPUS` set, also on real proofs.
#![allow(missing_docs)]

use std::hint::black_box;
use std::time::{Duration, Instant};

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use cutfree::generate::Family;
use cutfree::reduce::{GroupBy, Reading, Reducer, Strategy};
use cutfree::{Logic, Proof, Store, read, write};

mod inputs;
#[path = "../tests/support/mod.rs"]
mod support;

/// The time of `work` alone. Each round gets a fresh store, so none finds an earlier one's nodes.
fn timed(
    logic: Logic,
    set_up: impl for<'s> Fn(&Store<'s>) -> Vec<Proof<'s>>,
    work: impl for<'s> Fn(&Store<'s>, &[Proof<'s>]),
) -> impl Fn(&mut criterion::Bencher<'_>) {
    let round = move || {
        Store::scope(logic, |store| {
            let (proofs, start) = (set_up(store), Instant::now());
            work(store, &proofs);
            start.elapsed()
        })
    };
    move |bencher| bencher.iter_custom(|rounds| (0..rounds).map(|_| round()).sum())
}

fn normalize_all<'s>(store: &Store<'s>, proofs: &[Proof<'s>]) {
    let mut reducer = Reducer::new(store, Reading::Open);
    proofs.iter().for_each(|&proof| assert!(reducer.normalize(proof).unwrap().is_normal()));
}

fn profile_all<'s>(store: &Store<'s>, proofs: &[Proof<'s>]) {
    let mut reducer = Reducer::new(store, Reading::Open);
    proofs.iter().for_each(|&it| assert!(reducer.profile(it, GroupBy::Formula).ending.is_ok()));
}

/// What is timed on the proofs of a file.
type Work = for<'s> fn(&Store<'s>, &[Proof<'s>]);

const NODES: u64 = 100_000;

fn deep<'s>(store: &Store<'s>) -> Vec<Proof<'s>> {
    vec![Family::Deep.build(store, NODES).unwrap()]
}

fn interning(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("interning");
    group.throughput(Throughput::Elements(NODES));
    group.bench_function("new", timed(Logic::Nj, |_| vec![], |store, _| drop(deep(store))));
    group.bench_function("known", timed(Logic::Nj, deep, |store, _| drop(deep(store))));
    // Every node of a chain has a parent already, so a second one goes through the hash table.
    group.bench_function(
        "second parents",
        timed(
            Logic::Nj,
            |store| store.subproofs(deep(store)[0]).unwrap(),
            |store, nodes| {
                for &node in nodes {
                    black_box(store.pair(node, node));
                }
            },
        ),
    );
}

fn graft(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("graft");
    for (name, atom) in [("through every node", "p"), ("on no leaf", "r")] {
        group.bench_function(
            name,
            timed(Logic::Nj, deep, |store, proofs| {
                let r = store.fst(store.ass(store.and(store.atom(atom), store.falsum()))).unwrap();
                black_box(Reducer::new(store, Reading::Open).graft(proofs[0], r).unwrap());
            }),
        );
    }
}

fn families(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("normalize");
    for &family in Family::ALL {
        let n = match family {
            Family::Doubling | Family::Peirce => 10_000,
            Family::Power => 20,
            Family::Tower => 4,
            _ => NODES,
        };
        let bench =
            timed(family.logic(), |store| vec![family.build(store, n).unwrap()], normalize_all);
        group.bench_function(format!("{family} {n}"), bench);
    }
}

/// Each strategy on each family: at a size for the DAG alone, and at one that the naive tree can take too.
fn strategies(criterion: &mut Criterion) {
    for &family in Family::ALL {
        let [small, large] = match family {
            Family::Power => [6, 16],
            Family::Tower => [3, 4],
            Family::Statman | Family::Peirce => [4, 1_000],
            _ => [8, 1_000],
        };
        let mut group = criterion.benchmark_group(format!("strategies/{family}"));
        for strategy in [Strategy::Paper, Strategy::Innermost, Strategy::Outermost] {
            for n in [small, large] {
                let bench = timed(
                    family.logic(),
                    |store| vec![family.build(store, n).unwrap()],
                    |store, proofs| {
                        let mut reducer =
                            Reducer::new(store, Reading::Open).with_strategy(strategy);
                        assert!(reducer.normalize(proofs[0]).unwrap().is_normal());
                    },
                );
                group.bench_function(format!("{strategy} {n} DAG"), bench);
            }
            let tree = Store::scope(family.logic(), |it| {
                support::unfold::tree(family.build(it, small).unwrap())
            });
            let (reference, naive) =
                (support::compare::reference(Reading::Open), support::runs::naive(strategy));
            group.bench_function(format!("{strategy} {small} tree"), |bencher| {
                bencher.iter(|| reference.run(tree.clone(), &naive));
            });
        }
    }
}

/// Throughput is in the bytes read, or written.
fn file(criterion: &mut Criterion, name: &str, text: &str) {
    let (theorems, mut group) = (read::nd(text).unwrap(), criterion.benchmark_group(name));
    for (work, run) in [("normalize", normalize_all as Work), ("profile", profile_all)] {
        let bench = timed(
            theorems.logic(),
            |store| theorems.load(store).unwrap().iter().map(|it| it.proof()).collect(),
            run,
        );
        group.bench_function(work, bench);
    }
    group.throughput(Throughput::BytesDecimal(text.len() as u64));
    group.bench_function("read", |bencher| {
        bencher.iter(|| {
            read::with_stream("in.nd", text.as_bytes(), &Default::default(), |input| {
                input.names().len()
            })
            .unwrap()
        });
    });
    theorems.open(|store, theorems| {
        let mut out = Vec::new();
        let mut write = || {
            out.clear();
            write::theorems(store, &theorems, &Default::default(), &mut out).unwrap();
            out.len() as u64
        };
        group.throughput(Throughput::BytesDecimal(write()));
        group.bench_function("write", |bencher| bencher.iter(&mut write));
    });
}

fn files(criterion: &mut Criterion) {
    file(criterion, "deep 1000000", &inputs::deep_by_lines(1_000_000));
    for name in ["principia.nd", "iset-inlined.nd"] {
        if let Some(path) = inputs::outside("CUTFREE_CORPUS", name) {
            file(criterion, name, &std::fs::read_to_string(path).unwrap());
        }
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(500)).measurement_time(Duration::from_secs(2));
    targets = interning, graft, families, strategies, files
}
criterion_main!(benches);
