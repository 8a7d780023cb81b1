//! Generates a proof of N lemmas with named variables, normalizes it, and prints its sizes.
//!
//! `cargo run --release --example generator -- 100000`

use std::error::Error;

use cutfree::named::{Term, TermBuilder};
use cutfree::{Calculus, Limits, Logic, Store, read};

fn main() -> Result<(), Box<dyn Error>> {
    let n: usize = std::env::args().nth(1).map_or(Ok(100_000), |text| text.parse())?;
    Store::scope_in(Logic::Nj, Calculus::Lambda, |store| {
        store.set_limits(Limits::default().memory(2 << 30));
        let b = TermBuilder::new(store);
        let step = b.assume("step", read::formula(store, "p -> p")?);
        let split = b.assume("split", read::formula(store, "p -> q | r")?);
        let from_q = b.assume("from_q", read::formula(store, "q & p -> p")?);
        let from_r = b.assume("from_r", read::formula(store, "r & p -> p")?);

        // Each lemma proves `p` from the one before. `next` has that one's variable free, and
        // stands in three places, two of them under a binder.
        let start = b.variable();
        let (mut last, mut lemmas) = (start, Vec::new());
        for _ in 0..n {
            let (next, y, z) = (b.app(step, last), b.variable(), b.variable());
            let left = b.app(from_q, b.pair(y, next));
            let right = b.app(from_r, b.pair(z, next));
            last = b.variable();
            lemmas.push((last, b.case(b.app(split, next), (y, left), (z, right))));
        }
        let mut body = Term::from(last);
        for (variable, proof) in lemmas.into_iter().rev() {
            body = b.let_in(variable, proof, body);
        }
        b.theorem("chain", b.abs(start, body));

        for theorem in b.finish()? {
            println!("{} : {}", theorem.name(), theorem.judgement(store)?);
            let normal = store.normalize(theorem.proof())?;
            for (name, proof) in [("input", theorem.proof()), ("normal form", normal)] {
                let (nodes, size) = (store.nodes(proof)?, store.size(proof)?.abbreviated());
                println!("{name}: {nodes} nodes as a DAG, {size} rules as a tree");
            }
        }
        Ok(())
    })
}
