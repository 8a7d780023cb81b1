//! A constructive proof needs no axiom in a proof assistant, even if it was read in NK.

use cutfree::generate::{Family, Seed, random};
use cutfree::short::Method;
use cutfree::write::{self, Format};
use cutfree::{Calculus, Logic, Proof, Store, Theorem, Theorems, read};
use proptest::prelude::*;

use crate::support::variables::with_indices;

fn coq<'s>(store: &Store<'s>, proof: Proof<'s>) -> String {
    write::proof_to_text(store, proof, Format::Coq).unwrap()
}

fn converted(text: &str) -> String {
    read::nd(text).unwrap().to_text(Format::Coq).unwrap()
}

/// Works on the translation into NK of a random closed proof of NJ.
fn on_translation(
    calculus: Calculus,
    (rules, seed): (usize, u64),
    work: impl for<'s> FnOnce(&Store<'s>, Proof<'s>),
) {
    let saved = Store::scope_in(Logic::Nj, calculus, |store| {
        let choices = &mut Seed::new(seed);
        let mut proof = random(store, rules, choices).unwrap();
        if calculus == Calculus::Lambda {
            proof = with_indices(store, proof, choices);
        }
        while let Some(&a) = store.assumptions(proof).unwrap().first() {
            proof = store.abs(a, proof);
        }
        Theorems::new(store, &[Theorem::new("t", proof)]).unwrap()
    });
    Store::scope_in(Logic::Nk, calculus, |store| {
        work(store, saved.load(store).unwrap()[0].proof())
    });
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1000, ..Default::default() })]

    #[test]
    fn a_translation_and_its_short_proof_need_no_axiom(
        calculus in prop::sample::select(&[Calculus::Paper, Calculus::Lambda][..]),
        rules in 1..80usize,
        seed: u64,
    ) {
        on_translation(calculus, (rules, seed), |store, proof| {
            let short = Method::Constructive.shorten(store, proof).unwrap();
            assert!(short.is_normal() && short.conclusion() == proof.conclusion(), "{short}");
            assert_eq!(store.assumptions(short), Ok(Vec::new()), "{short}");
            assert_eq!(store.subformula_violation(short), Ok(None), "{short}");
            for text in [coq(store, proof), coq(store, short)] {
                assert!(!text.contains("NNPP") && !text.contains("Require"), "{text}");
            }
        });
    }
}

#[test]
fn a_shorter_proof_is_not_worth_an_axiom() {
    let stable = r"theorem t : p | ~p -> ~~p -> p =
        \d h. match d with inl a => a | inr k => abort (h k) end";
    let given = read::lam(&format!("logic nk\n{stable}")).unwrap();
    given.open(|store, all| {
        let short = |method: Method| coq(store, method.shorten(store, all[0].proof()).unwrap());
        assert!(short(Method::Adaptive).contains("NNPP"));
        assert!(!short(Method::Constructive).contains("NNPP"));
    });
}

#[test]
fn a_classical_raa_stays_and_the_others_around_it_go() {
    let text = converted(
        "logic nk\ncase(ass[q | false], raa[p](app(ass[~~p], ass[~p])), emp[p](ass[false]))",
    );
    assert!(text.contains("Require Import Classical_Prop."), "{text}");
    assert_eq!(text.matches("NNPP").count(), 1, "{text}");
}

#[test]
fn an_index_that_passed_over_a_raa_keeps_its_variable() {
    let term = r"\(k l : ~p) (d : p | p). match d with inl a => abort (k a) | inr a => (abort (l a) : p) end";
    let [nj, nk] = ["nj", "nk"].map(|logic| {
        let text = read::lam(&format!("logic {logic}\n{term}")).unwrap().to_text(Format::Coq);
        text.unwrap().split_once('\n').unwrap().1.to_owned()
    });
    assert!(nj.contains("(k y)") && nj.contains("(k1 y)"), "{nj}");
    assert_eq!(nk, nj);
}

#[test]
fn an_assumption_that_the_translation_captured_is_taken_from_the_claim() {
    let proof = "emp[p](app(ass[~p], app(ass[~p -> p], ass[~p])))";
    let claimed = converted(&format!("logic nk\ntheorem t : ~p -> p, ~p |- p = {proof}"));
    assert!(!claimed.contains("NNPP"), "{claimed}");
    // With no claim, it has become a proof from `~p -> p` alone.
    assert!(converted(&format!("logic nk\n{proof}")).contains("NNPP"));
}

#[test]
fn the_raas_of_a_long_chain_go_in_linear_work() {
    let [small, large] = [1_000, 4_000].map(|n| {
        Store::scope(Logic::Nk, |store| {
            let text = coq(store, Family::Cases.build(store, n).unwrap());
            assert!(!text.contains("NNPP"));
            store.nodes_made()
        })
    });
    assert!(large < 5 * small, "{small}, {large}");
}
