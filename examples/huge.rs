//! Builds a proof of millions of rules through the API, normalizes it, and measures both.
//!
//! `cargo run --release --example huge -- 1000000`

use std::error::Error;

use cutfree::reduce::{Reading, Reducer};
use cutfree::{Limits, Logic, Store};

fn main() -> Result<(), Box<dyn Error>> {
    let lemmas: u32 = std::env::args().nth(1).map_or(Ok(1_000_000), |text| text.parse())?;
    Store::scope(Logic::Nj, |store| {
        store.set_limits(Limits::default().memory(2 << 30));

        // Each lemma is used twice, so the normal form is exponentially large as a tree.
        let (p, q) = (store.atom("p"), store.atom("q"));
        let merge = store.ass(store.implies(store.and(p, p), p));
        let use_twice = store.abs(p, store.app(merge, store.pair(store.ass(p), store.ass(p)))?);
        let mut proof = store.fst(store.ass(store.and(p, q)))?;
        for _ in 0..lemmas {
            proof = store.app(use_twice, proof)?;
        }

        let mut reducer = Reducer::new(store, Reading::Open);
        let normal = reducer.normalize(proof)?;
        println!("{} steps from rank {}", reducer.step_count(proof)?, store.rank(proof)?);
        for (name, proof) in [("input", proof), ("normal form", normal)] {
            let (nodes, size) = (store.nodes(proof)?, store.size(proof)?.abbreviated());
            println!("{name}: {nodes} nodes as a DAG, {size} rules as a tree");
        }
        Ok(())
    })
}
