//! The lambda calculus, against the reference on named trees.

use std::collections::BTreeSet;

use cutfree::generate::{Choices, Seed, random};
use cutfree::internal::LambdaMethod as Method;
use cutfree::reduce::{Reading, Reducer};
use cutfree::{Calculus, Logic, Proof, Store, Theorem, Theorems, read};
use proptest::prelude::*;

use crate::LOGICS;
use crate::support::whole;
use crate::support::{lemmas, round_trip, variables};

fn on_random<R>(
    logic: Logic,
    rules: usize,
    choices: &mut impl Choices,
    work: impl for<'s> FnOnce(&Store<'s>, Proof<'s>) -> R,
) -> R {
    Store::scope_in(logic, Calculus::Lambda, |store| {
        let proof = random(store, rules, choices).unwrap();
        work(store, variables::with_indices(store, proof, choices))
    })
}

fn any_logic() -> impl Strategy<Value = Logic> {
    prop::sample::select(&LOGICS[..])
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1000, rng_seed: prop::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn the_normal_form_is_the_references(logic in any_logic(), rules in 1..60usize, bytes in prop::collection::vec(any::<u8>(), 400)) {
        on_random(logic, rules, &mut &bytes[..], |store, proof| {
            let normal = store.normalize(proof).unwrap();
            assert_eq!(store.subformula_violation(normal), Ok(None), "{normal}");
            variables::methods(store, proof);
            let stepped = Reducer::new(store, Reading::Open).normalize(proof).unwrap();
            assert_eq!(store.normalize(stepped), Ok(normal), "from {proof}");
        });
    }

    #[test]
    fn indices_are_written_and_read_back(logic in any_logic(), rules in 1..200usize, seed: u64) {
        round_trip::check(&on_random(logic, rules, &mut Seed::new(seed), |store, proof| {
            Theorems::new(store, &[Theorem::new("t", proof)]).unwrap()
        }));
    }

    #[test]
    fn forgetting_and_shrinking_add_no_assumption(logic in any_logic(), rules in 1..60usize, seed: u64) {
        on_random(logic, rules, &mut Seed::new(seed), |store, proof| {
            let theorem = Theorem::new("t", proof);
            let theorem = theorem.clone().with_claim(store, theorem.judgement(store).unwrap()).unwrap();
            let plain = theorem.with_proof(store, store.forget(proof).unwrap()).unwrap().proof();
            assert!(store.subproofs(plain).unwrap().iter().all(|it| it.index() == 0));
            crate::support::short::check(store, proof, store.shrink(store.normalize(proof).unwrap()).unwrap());
        });
    }
}

#[test]
fn the_methods_agree_on_larger_proofs() {
    for (logic, rules) in LOGICS.into_iter().flat_map(|logic| [(logic, 150), (logic, 1500)]) {
        let agree = |&seed: &u64| on_random(logic, rules, &mut Seed::new(seed), variables::methods);
        let referred = (0..150).filter(agree).count();
        assert!(rules > 150 || referred > 100, "the reference finished only {referred}");
    }
}

#[test]
fn the_methods_agree_on_chains_of_lemmas_whose_binders_clash() {
    for (logic, links) in LOGICS.into_iter().flat_map(|logic| [(logic, 25), (logic, 250)]) {
        let agree = |&seed: &u64| {
            Store::scope_in(logic, Calculus::Lambda, |store| {
                let mut seed = Seed::new(seed);
                let chain = lemmas::chain(store, 3, links, &mut seed);
                variables::methods(store, variables::with_indices(store, chain, &mut seed))
            })
        };
        let referred = (0..80).filter(agree).count();
        assert!(links > 25 || referred > 50, "the reference finished only {referred}");
    }
}

#[test]
fn every_contraction_is_made_without_capture() {
    for (logic, contractions) in [(Logic::Nj, 14), (Logic::Nk, 11)] {
        let run = |seed| on_random(logic, 30, &mut Seed::new(seed), variables::run);
        assert_eq!(BTreeSet::from_iter((0..600).flat_map(run)).len(), contractions);
    }
}

/// The proof in `.nd` text, read with these overrides.
fn converted(text: &str, calculus: Option<Calculus>, logic: Option<Logic>) -> String {
    let options = calculus.into_iter().fold(read::Options::default(), read::Options::calculus);
    let options = logic.into_iter().fold(options, read::Options::logic);
    let theorems = whole::stream("t.nd", text.as_bytes(), &options).unwrap();
    theorems.open(|_, theorems| theorems[0].proof().to_string())
}

#[test]
fn the_calculus_applies_before_the_logic() {
    use {Calculus::*, Logic::*};
    let text = "emp[p](app(ass[~p], ass[p]))";
    let (captured, kept) = ("raa[p](app(ass[~p], ass[p]))", "raa[p](app(ass[~p]@1, ass[p]))");
    for (header, calculus, logic, expected) in [
        ("", None, Some(Nk), captured),
        ("", Some(Lambda), Some(Nk), kept),
        ("logic nk", Some(Lambda), None, captured),
        ("calculus lambda", None, Some(Nk), kept),
        ("calculus lambda logic nk", None, None, kept),
        ("logic nk calculus lambda", Some(Paper), None, captured),
        ("calculus lambda", Some(Paper), Some(Nk), captured),
        ("calculus paper", Some(Lambda), None, text),
    ] {
        assert_eq!(converted(&format!("{header} {text}"), calculus, logic), expected, "{header}");
    }
}

#[test]
fn the_raa_of_a_translated_case_discharges_nothing_that_was_there() {
    let text = "calculus lambda case(ass[~p | q], app(app(ass[~p -> ~p -> p], ass[~p]), ass[~p]@1), \
                app(ass[~p -> p], ass[~p]))";
    assert_eq!(
        converted(text, None, Some(Logic::Nk)),
        "raa[p](case(ass[~p | q], app(ass[~p]@1, app(app(ass[~p -> ~p -> p], ass[~p]), ass[~p]@2)), \
         app(ass[~p], app(ass[~p -> p], ass[~p]@1))))"
    );
}

#[test]
fn an_index_is_refused_where_it_has_no_meaning_or_no_room() {
    for (text, part) in [
        ("ass[p]@1", "calculus lambda"),
        ("calculus paper ass[p]@0", "calculus lambda"),
        ("calculus lambda ass[p]@x", "an index"),
        ("calculus lambda ass[p]@2147483648", "at most 2147483647"),
        ("calculus lambda ass[p]@99999999999999999999", "at most 2147483647"),
        ("calculus lambda abs[p]@1(ass[p])", "expected `(`"),
        ("calculus lamda ass[p]", "`paper` or `lambda`"),
        ("ass[p] calculus lambda", "comes first"),
        ("calculus lambda theorem t : p -> p = abs[p](ass[p]@1)", "leaves the assumption `p` open"),
    ] {
        let error = read::nd(text).unwrap_err();
        assert!(error.to_string().contains(part) && error.place().is_some(), "{text}: {error}");
    }
    Store::scope(Logic::Nj, |store| assert!(store.ass_at(store.atom("p"), 1).is_err()));
    // It is no reserved word, and the greatest index costs no more than any other.
    let text = "calculus lambda proof calculus = ass[calculus]@2147483647 theorem t = calculus";
    assert_eq!(converted(text, None, None), "ass[calculus]@2147483647");
}

#[test]
fn the_vectors_have_their_normal_forms() {
    for name in ["lambda-nj", "lambda-nk"] {
        let [input, expected] = ["nd", "normal.nd"].map(|extension| {
            let path = format!("{}/tests/vectors/{name}.{extension}", env!("CARGO_MANIFEST_DIR"));
            whole::file(path, &read::Options::default()).unwrap()
        });
        input.open(|store, theorems| {
            let normal = theorems.iter().map(|it| store.normalize(it.proof()).unwrap());
            assert!(normal.eq(expected.load(store).unwrap().iter().map(Theorem::proof)), "{name}");
        });
    }
}

#[test]
fn long_runs_of_one_variable_are_read_back_as_substitution_makes_them() {
    // `n` is read three times, once under another discharger of the formula of `f` and `g`.
    let text = r"theorem t = \(f g : p -> p) (x : p).
        let n = 700 f (300 g (3 f x)) in (n, (\(h : p -> p). 600 h n), 257 f n)";
    let normal_by = |method: Method| {
        read::lam(text).unwrap().open(|store, theorems| {
            let normal = method.normalize(store, theorems[0].proof()).unwrap();
            assert_eq!(store.assumptions(normal).unwrap(), []);
            // Each `app` brings a leaf: 1,003 in each `n`, and 857 more. Then 3 `x`, 2 pairs, 4 `abs`.
            assert_eq!(store.size(normal).unwrap(), 2 * (3 * 1003 + 857) + 9);
            Theorems::new(store, &[Theorem::new("t", normal)]).unwrap()
        })
    };
    let expected = normal_by(Method::Substitution);
    assert_eq!(normal_by(Method::Evaluation), expected);
    assert_eq!(normal_by(Method::Turns(7.try_into().unwrap())), expected);
}
