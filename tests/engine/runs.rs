//! Strategies, profiles, peaks and normal forms that are only counted.

use cutfree::generate::{Family, Seed, random};
use cutfree::reduce::{Ending, GroupBy, Kind, Profile, Reading, Reducer, Strategy};
use cutfree::{Calculus, Limits, Logic, Natural, Proof, Stop, Store};
use proptest::prelude::{ProptestConfig, any, prop, proptest};
use proptest::sample::select;

use crate::curves::power;
use crate::support::{lemmas, runs, variables};
use crate::{LOGICS, READINGS, on_a_small_stack, parse};

const STRATEGIES: [Strategy; 3] = [Strategy::Paper, Strategy::Innermost, Strategy::Outermost];

fn reducer<'a, 's>(store: &'a Store<'s>, strategy: Strategy) -> Reducer<'a, 's> {
    Reducer::new(store, Reading::Open).with_strategy(strategy)
}

/// The sums of a profile's steps, of what they add and of what they remove.
fn totals(profile: &Profile<'_>) -> [Natural; 3] {
    profile.rows.iter().fold(Default::default(), |[steps, added, removed], row| {
        [&steps + &row.steps, &added + &row.added, &removed + &row.removed]
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 3000,
        rng_seed: prop::test_runner::RngSeed::Fixed(2609),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn each_strategy_and_measure_agrees_with_the_reference(
        logic in select(&LOGICS),
        reading in select(&READINGS),
        calculus in select(&[Calculus::Paper, Calculus::Lambda]),
        rules in 1..40usize,
        bytes in prop::collection::vec(any::<u8>(), 0..500),
    ) {
        Store::scope_in(logic, calculus, |store| {
            let choices = &mut &bytes[..];
            let (strategy, proof) = (runs::strategy(choices), random(store, rules, choices).unwrap());
            match calculus {
                Calculus::Paper => runs::check(store, proof, reading, strategy),
                _ => runs::check(store, variables::with_indices(store, proof, choices), Reading::Open, strategy),
            }
        });
    }
}

/// These chains are long enough for grafts to wait, so the sizes in their runs are counted.
#[test]
fn the_reference_follows_many_runs_in_which_grafts_wait() {
    let followed = (0..160).filter(|&seed| {
        let (logic, reading) = (LOGICS[seed as usize % 2], READINGS[seed as usize / 2 % 2]);
        Store::scope(logic, |store| {
            let choices = &mut Seed::new(seed);
            let (proof, strategy) = (lemmas::chain(store, 70, 6, choices), runs::strategy(choices));
            runs::check(store, proof, reading, strategy)
        })
    });
    assert!(followed.count() > 40);
}

#[test]
fn a_profile_adds_up_where_no_reference_can_follow() {
    for (&family, strategy) in Family::ALL.iter().flat_map(|it| STRATEGIES.map(|by| (it, by))) {
        Store::scope(family.logic(), |store| {
            let n = match family {
                Family::Tower => 3,
                Family::Power => 10,
                _ => 80,
            };
            let (proof, mut reducer) = (family.build(store, n).unwrap(), reducer(store, strategy));
            let [steps, added, removed] = totals(&reducer.profile(proof, GroupBy::Degree));
            let by_contraction = totals(&reducer.profile(proof, GroupBy::Contraction));
            assert_eq!(by_contraction.each_ref(), [&steps, &added, &removed]);
            let [first, last] =
                [proof, reducer.normalize(proof).unwrap()].map(|it| store.size(it).unwrap());
            assert_eq!(reducer.step_count(proof), Ok(steps), "{family}, {strategy}");
            assert_eq!(&first + &added, &last + &removed, "{family}, {strategy}");
            assert_eq!(reducer.normal_size(proof).as_ref(), Ok(&last), "{family}, {strategy}");
            let peak = reducer.peak(proof).unwrap();
            assert!(
                first.clone().max(last) <= peak && peak <= &first + &added,
                "{family}, {strategy}"
            );
        });
    }
}

#[test]
fn tower_5_is_counted_and_not_built() {
    Store::scope(Logic::Nj, |store| {
        store.set_limits(Limits::default().store_memory(1 << 30));
        let (tower, mut reducer) =
            (Family::Tower.build(store, 5).unwrap(), reducer(store, Strategy::Paper));
        assert_eq!(reducer.normalize(tower), Err(Stop::Memory));
        assert!(reducer.is_too_high(tower) && store.bytes_held() < 1 << 28);
        let height = power(2, 65536);
        assert_eq!(reducer.normal_height(tower), Ok(&height + &3.into()));
        assert_eq!(reducer.normal_size(tower), Ok(&(&height * 2) + &3.into()));
    });
}

#[test]
fn only_a_height_beyond_the_limits_is_refused() {
    for (nodes, is_refused) in [(1 << 20, true), (1 << 21, false)] {
        Store::scope(Logic::Nj, |store| {
            let (power, mut reducer) =
                (Family::Power.build(store, 20).unwrap(), reducer(store, Strategy::Paper));
            store.set_limits(Limits::default().nodes(nodes));
            assert_eq!(reducer.normalize(power).is_err(), is_refused);
            assert_eq!(reducer.is_too_high(power), is_refused);
            let ending = if is_refused { Ending::Counted } else { Ending::Normal };
            assert_eq!(reducer.profile(power, GroupBy::Contraction).ending, Ok(ending));
            store.set_limits(Limits::default().nodes(1 << 22));
            assert!(reducer.normalize(power).is_ok() && !reducer.is_too_high(power));
        });
    }
}

/// A function that uses its argument twice, composed with itself 2^40 times. Its size has 2^40 bits.
fn squaring<'s>(store: &Store<'s>) -> Proof<'s> {
    let two =
        parse(store, "theorem t = abs[p -> p](abs[p](app(ass[p -> p], app(ass[p -> p], ass[p]))))");
    let both = parse(store, "theorem t = abs[p](app(app(ass[p -> p -> p], ass[p]), ass[p]))");
    (0..40).fold(both, |f, _| store.app(two, f).unwrap())
}

#[test]
fn a_size_of_too_many_digits_is_refused_and_its_height_is_not() {
    Store::scope(Logic::Nj, |store| {
        let (proof, mut reducer) = (squaring(store), reducer(store, Strategy::Paper));
        store.set_limits(Limits::default().nodes(1_000_000));
        assert_eq!(reducer.normal_size(proof), Err(Stop::Memory));
        assert_eq!(reducer.normal_height(proof), Ok(&power(2, 41) + &2.into()));
    });
}

/// Permuting the `case` captures the argument of `g`, so four steps lead back to `g (g x)`, with the
/// `first` branch applied to it.
fn endless<'s>(store: &Store<'s>, first: &str) -> Proof<'s> {
    let g = format!("abs[p](app(case(left[q](ass[p]), {first}, ass[p -> p]), ass[p]))");
    parse(store, &format!("proof g = {g} theorem t = app(g, app(g, ass[p]))"))
}

#[test]
fn an_endless_run_is_told_so_and_its_steps_can_still_be_taken() {
    for first in ["ass[p -> p]", "abs[p](ass[p])"] {
        Store::scope(Logic::Nj, |store| {
            let (proof, mut outermost) =
                (endless(store, first), reducer(store, Strategy::Outermost));
            assert_eq!(outermost.normalize(proof), Err(Stop::Endless));
            assert_eq!(outermost.peak(proof), Err(Stop::Endless));
            let profile = outermost.profile(proof, GroupBy::Contraction);
            assert_eq!((profile.rows.len(), profile.ending), (3, Err(Stop::Endless)));
            assert!(!runs::check(store, proof, Reading::Open, Strategy::Outermost));
            assert!(runs::check(store, proof, Reading::Open, Strategy::Innermost));
        });
    }
}

#[test]
fn a_jump_skips_the_rounds_of_a_cycle() {
    Store::scope(Logic::Nj, |store| {
        let (proof, mut outermost) =
            (endless(store, "abs[p](ass[p])"), reducer(store, Strategy::Outermost));
        store.set_limits(Limits::default().store_memory(1 << 20));
        for more in 0..5 {
            let far = outermost.jump(proof, &(&power(2, 100) + &more.into()));
            assert_eq!(far, Ok(outermost.jump(proof, &(more % 4).into()).unwrap()));
        }
    });
}

#[test]
fn a_stopped_profile_has_the_steps_that_were_taken() {
    Store::scope(Logic::Nj, |store| {
        let proof = Family::Doubling.build(store, 50_000).unwrap();
        store.set_limits(Limits::default().nodes(store.nodes_made() + 20_000));
        let profile = reducer(store, Strategy::Innermost).profile(proof, GroupBy::Contraction);
        assert_eq!(profile.ending, Err(Stop::Memory));
        // Step k of `innermost` takes app(abs[A](pair(A, A)), x) to pair(x, x), where x has 2^k - 1 rules.
        let [steps, added, removed] = totals(&profile);
        let steps = steps.to_u64().unwrap();
        assert!((5_000..50_000).contains(&steps), "{steps}");
        let [before, after] = [(5 * steps + 2).into(), power(2, steps + 1)];
        assert_eq!(&before + &added, &after + &removed);
    });
}

#[test]
fn every_measure_of_a_deep_proof_takes_linear_memory_and_no_stack() {
    let without = Strategy::Without([Kind::Permutation].into_iter().collect());
    for family in [Family::Lets, Family::Deep, Family::Reductio] {
        for strategy in STRATEGIES.into_iter().chain([without]) {
            on_a_small_stack(move || {
                let [small, large] = [5_000, 20_000].map(|n| {
                    Store::scope(family.logic(), |store| {
                        let (proof, mut reducer) =
                            (family.build(store, n).unwrap(), reducer(store, strategy));
                        store.set_limits(Limits::default().store_memory(1 << 28));
                        assert_eq!(
                            reducer.profile(proof, GroupBy::Formula).ending,
                            Ok(Ending::Normal)
                        );
                        assert!(reducer.peak(proof).is_ok(), "{family}, {strategy}");
                        reducer.jump(proof, &(n / 2).into()).unwrap();
                        assert!(reducer.normalize(proof).unwrap().is_normal());
                        store.bytes_held()
                    })
                });
                assert!(large < 6 * small, "{family}, {strategy}: {small} and {large} bytes");
            });
        }
    }
}

#[test]
fn a_stopped_profile_goes_as_far_as_its_numbers_allow() {
    Store::scope(Logic::Nj, |store| {
        // Each part is taken in a call that is still open when the tower is stopped.
        let [lets, tower] =
            [(Family::Lets, 3), (Family::Tower, 6)].map(|(it, n)| it.build(store, n).unwrap());
        let proof = store.pair(lets, store.pair(squaring(store), tower));
        store.set_limits(Limits::default().nodes(1_000_000));
        let profile = reducer(store, Strategy::Paper).profile(proof, GroupBy::Formula);
        assert_eq!(profile.ending, Err(Stop::Memory));
        assert!(profile.omits_steps && profile.rows[0].added > power(2, 1000));
    });
}
