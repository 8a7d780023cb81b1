//! Small proofs never make a graft wait, so these tests lower the size at which one does.

#[path = "../../../tests/support/lemmas.rs"]
#[allow(unreachable_pub)]
mod lemmas;

use crate::generate::{Choices, Seed, random};
use crate::reduce::{GroupBy, Kind, Reading, Reducer, Strategy};
use crate::{Limits, Logic, Natural, Proof, Stop, Store};

/// Compares runs in which grafts wait with one in which none does. Fails if one grows too large.
fn agree<'s>(store: &Store<'s>, proof: Proof<'s>, strategy: Strategy) -> Result<(), Stop> {
    store.set_limits(Limits::default().nodes(store.nodes_made() + 300_000));
    for reading in [Reading::Open, Reading::All] {
        let run = |most_rebuilt_at_once| {
            let mut it = Reducer { most_rebuilt_at_once, strategy, ..Reducer::new(store, reading) };
            let counted = [it.normal_size(proof)?, it.normal_height(proof)?, it.peak(proof)?];
            let (profile, steps) = (it.profile(proof, GroupBy::Formula), it.step_count(proof)?);
            let rows = profile.ending.map(|_| profile.rows.into_iter())?;
            let rows = Vec::from_iter(rows.map(|it| (it.group, it.steps, it.added, it.removed)));
            let halfway = it.jump(proof, &Natural(&steps.0 / 2u8))?;
            Ok((it.normalize(proof)?, halfway, steps, counted, rows))
        };
        let expected = run(usize::MAX)?;
        for most in [0, 2] {
            assert_eq!(run(most)?, expected, "{strategy:?}, {reading:?}, {most}: {proof}");
        }
    }
    Ok(())
}

fn on_many(build: impl for<'s> Fn(&Store<'s>, &mut Seed) -> Proof<'s>) {
    const SEEDS: u64 = 2400;
    let without = |kind| Strategy::Without([kind].into_iter().collect());
    let (innermost, paper) = (Strategy::Innermost, Strategy::Paper);
    let strategies =
        [paper, paper, paper, innermost, without(Kind::Projection), without(Kind::Permutation)];
    for logic in [Logic::Nj, Logic::Nk] {
        let ends = |&seed: &u64| {
            let (strategy, seed) = (strategies[seed as usize % 6], &mut Seed::new(seed));
            Store::scope(logic, |store| agree(store, build(store, seed), strategy).is_ok())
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
