//! The engine beside Maude, Coq, the naive reference and a bare arena.
//!
//! Each is timed by its own clock, on normalizing alone, and gets the best of several rounds.

mod coq;
mod maude;
mod outside;
#[path = "../../tests/support/mod.rs"]
mod support;

use std::hint::black_box;
use std::time::Instant;

use cutfree::Store;
use cutfree::generate::Family::{self, *};
use typed_arena::Arena;

use outside::Outcome;
use support::reference::{Proof, Reference};

const WORKLOADS: [(Family, u64); 9] = [
    (Power, 12),
    (Power, 22),
    (Tower, 4),
    (Lets, 3_000),
    (Deep, 3_000),
    (Sharing, 22),
    (Cases, 22),
    (Doubling, 14),
    (Reductio, 1_000),
];

const ROUNDS: usize = 3;

fn tree(family: Family, n: u64) -> Proof {
    Store::scope(family.logic(), |store| support::unfold::tree(family.build(store, n).unwrap()))
}

/// Seconds, and the nodes made.
fn engine(family: Family, n: u64) -> (f64, u64) {
    Store::scope(family.logic(), |store| {
        let proof = family.build(store, n).unwrap();
        let (before, start) = (store.nodes_made(), Instant::now());
        assert!(store.normalize(proof).unwrap().is_normal());
        (start.elapsed().as_secs_f64(), store.nodes_made() - before)
    })
}

/// Allocates and fills as many nodes of the same size.
fn floor(nodes: u64) -> f64 {
    let (arena, start) = (Arena::new(), Instant::now());
    (0..nodes).for_each(|i| _ = black_box(arena.alloc([i; 6])));
    start.elapsed().as_secs_f64()
}

/// In a process of its own, so that it can be capped like the others.
fn naive(workload: usize) -> Outcome {
    let own = std::env::current_exe().unwrap();
    let printed = outside::run(own.to_str().unwrap(), &["naive", &workload.to_string()], None);
    Outcome::of(&printed, |line| line.parse().ok())
}

/// With words in `only`, just the families that they name.
fn table(only: &[&String]) {
    println!(
        "| workload | cutfree | bare arena | Maude | Coq | naive trees |\n|---|--:|--:|--:|--:|--:|"
    );
    for (workload, (family, n)) in WORKLOADS.into_iter().enumerate() {
        if !only.is_empty() && !only.iter().any(|&name| name == family.name()) {
            continue;
        }
        let (tree, (mut ours, nodes)) = (tree(family, n), engine(family, n));
        let (mut bare, mut peers) = (f64::MAX, [None; 3]);
        for _ in 0..ROUNDS {
            (ours, bare) = (ours.min(engine(family, n).0), bare.min(floor(nodes)));
            let runs: [&dyn Fn() -> Outcome; 3] =
                [&|| maude::run(&tree), &|| coq::run(&tree), &|| naive(workload)];
            for (best, run) in peers.iter_mut().zip(runs) {
                *best = Some(match *best {
                    Some(old @ Outcome::Seconds(..5.0)) => old.best(run()),
                    old => old.unwrap_or_else(run),
                });
            }
        }
        let peers = peers.map(|peer| peer.unwrap().against(ours)).join(" | ");
        println!(
            "| `{family} {n}` | {} | {} | {peers} |",
            outside::shown(ours),
            outside::shown(bare)
        );
    }
}

fn main() {
    let work = || match &Vec::from_iter(std::env::args())[..] {
        [_, mode, workload] if mode == "naive" => {
            let (family, n) = WORKLOADS[workload.parse::<usize>().unwrap()];
            let tree = tree(family, n);
            println!("{}", outside::READ);
            let start = Instant::now();
            let normal = black_box(Reference::new(true).normalize(tree));
            println!("{}", start.elapsed().as_secs_f64());
            std::mem::forget(normal);
        }
        all => table(&Vec::from_iter(all.iter().skip(1).filter(|word| !word.starts_with('-')))),
    };
    // The trees recurse.
    std::thread::Builder::new().stack_size(1 << 30).spawn(work).unwrap().join().unwrap();
}
