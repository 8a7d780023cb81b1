//! Small proofs never make a graft wait, so these tests lower the size at which one does.

#[path = "../../../tests/support/lemmas.rs"]
#[allow(unreachable_pub)]
mod lemmas;

use crate::generate::{Choices, Seed, random};
use crate::reduce::{Reading, Reducer};
use crate::{Limits, Logic, Proof, Stop, Store};

/// Compares runs in which grafts wait with one in which none does. Fails if one grows too large.
fn agree<'s>(store: &Store<'s>, proof: Proof<'s>) -> Result<(), Stop> {
    store.set_limits(Limits::default().nodes(store.nodes_made() + 300_000));
    for reading in [Reading::Open, Reading::All] {
        let run = |most_rebuilt_at_once| {
            let mut reducer = Reducer { most_rebuilt_at_once, ..Reducer::new(store, reading) };
            let (normal, steps) = (reducer.normalize(proof)?, reducer.step_count(proof)?);
            Ok((normal, reducer.jump(proof, &crate::Natural(&steps.0 / 2u8))?, steps))
        };
        let expected = run(usize::MAX)?;
        for most_rebuilt_at_once in [0, 2] {
            assert_eq!(
                run(most_rebuilt_at_once)?,
                expected,
                "{reading:?}, {most_rebuilt_at_once}: {proof}"
            );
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

#[test]
fn waiting_changes_nothing_in_tangled_chains() {
    on_many(|store, seed| lemmas::chain(store, seed.below(4), seed.below(60), seed));
}
