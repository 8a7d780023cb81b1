//! Small proofs never make a graft wait, so these tests lower the patience.

use crate::generate::{Choices, Seed, random};
use crate::reduce::{Reading, Reducer};
use crate::{Limits, Logic, Proof, Stop, Store};

/// Compares runs in which grafts wait with one in which none does. Fails if one grows too large.
fn agree<'s>(store: &Store<'s>, proof: Proof<'s>) -> Result<(), Stop> {
    store.set_limits(Limits::default().nodes(store.nodes_made() + 300_000));
    for reading in [Reading::Open, Reading::All] {
        let run = |patience| {
            let mut reducer = Reducer { patience, ..Reducer::new(store, reading) };
            let (normal, steps) = (reducer.normalize(proof)?, reducer.step_count(proof)?);
            Ok((normal, reducer.jump(proof, &(&steps / 2))?, steps))
        };
        let expected = run(usize::MAX)?;
        for patience in [0, 2] {
            assert_eq!(run(patience)?, expected, "{reading:?}, {patience}: {proof}");
        }
    }
    Ok(())
}

fn on_many(build: impl for<'s> Fn(&Store<'s>, &mut Seed) -> Proof<'s>) {
    const SEEDS: u64 = 1500;
    for logic in [Logic::Nj, Logic::Nk] {
        let ends = |&seed: &u64| {
            Store::scope(logic, |store| agree(store, build(store, &mut Seed::new(seed))).is_ok())
        };
        assert!((0..SEEDS).filter(ends).count() as u64 > SEEDS * 9 / 10);
    }
}

#[test]
fn waiting_changes_nothing_in_random_proofs() {
    on_many(|store, seed| random(store, 10 + seed.below(120), seed).unwrap());
}

/// Lemmas over a few formulas, so that they hide, capture and share one another.
#[test]
fn waiting_changes_nothing_in_tangled_chains() {
    on_many(|store, seed| {
        let atoms = Vec::from_iter((0..2 + seed.below(7)).map(|i| store.atom(&format!("a{i}"))));
        let pairs = atoms.windows(2).take(seed.below(3)).map(|two| store.and(two[0], two[1]));
        let formulas = Vec::from_iter(pairs.chain(atoms.iter().copied()));
        let leaves = Vec::from_iter(formulas.iter().map(|&a| store.ass(a)));
        let from = |m, c| store.app(store.ass(store.implies(Proof::conclusion(m), c)), m).unwrap();
        let mut made = leaves.clone();
        for _ in 0..seed.below(60) {
            let [a, b] = [(); 2].map(|()| formulas[seed.below(formulas.len())]);
            let m = made[made.len() - 1 - seed.below(2)];
            let n = [made[seed.below(made.len())], leaves[seed.below(leaves.len())]][seed.below(2)];
            made.push(match seed.below(10) {
                0 => from(store.abs(a, m), b),
                1 | 2 => from(store.pair(m, n), b),
                3 => {
                    let refuted = from(m, store.falsum());
                    store.case(store.ass(store.or(a, b)), refuted, refuted).unwrap()
                }
                4 => store.app(store.abs(n.conclusion(), m), n).unwrap(),
                5 => store.fst(store.pair(m, n)).unwrap(),
                _ => store.app(store.abs(a, m), from(n, a)).unwrap(),
            });
        }
        made[made.len() - 1]
    });
}
