//! In the lambda calculus, the shapes in which programs write proofs never take the slow road.

use cutfree::generate::Family;
use cutfree::internal::LambdaMethod as Method;
use cutfree::{Calculus, Limits, Logic, Proof, Stop, Store, read};

use crate::support::shapes::{CLASHING, SHAPES};
use crate::support::variables;
use crate::support::whole;
use crate::{on_a_small_stack, on_lam};

const N: usize = 10_000;

/// Quadratic work would hold a hundred times this much.
const BYTES_A_LEVEL: usize = 6_000;

#[track_caller]
fn assert_linear<'s>(name: &str, store: &Store<'s>, proof: Proof<'s>) {
    store.set_limits(Limits::default().store_memory((N * BYTES_A_LEVEL) as u64));
    let normal = store.normalize(proof).unwrap_or_else(|stop| panic!("{name} was {stop}"));
    assert!(normal.is_normal() && normal.conclusion() == proof.conclusion(), "{name}");
    assert!(store.nodes(normal).unwrap() < 16 * N as u64, "{name}");
}

#[test]
fn every_shape_takes_linear_memory() {
    on_a_small_stack(|| {
        for (name, text) in SHAPES.into_iter().chain(CLASHING) {
            on_lam(&text(N), |store, proof| assert_linear(name, store, proof));
        }
    });
}

#[test]
fn so_do_the_families_whose_answer_is_linear() {
    use Family::*;
    on_a_small_stack(|| {
        for family in [Sharing, Cases, Lets, Reductio, Deep, Fibonacci, Statman] {
            for logic in [family.logic(), Logic::Nk] {
                Store::scope_in(logic, Calculus::Lambda, |store| {
                    assert_linear(family.name(), store, family.build(store, N as u64).unwrap());
                });
            }
        }
    });
}

#[test]
fn short_ones_have_the_normal_form_of_the_reference() {
    for (name, text) in SHAPES.into_iter().chain(CLASHING) {
        assert!(on_lam(&text(3), variables::methods), "{name}");
    }
}

#[test]
fn each_method_alone_is_slow_somewhere() {
    let outcome = |method: Method, shape| {
        let (_, text) = SHAPES.into_iter().find(|&(name, _)| name == shape).unwrap();
        on_lam(&text(2_000), |store, proof| {
            store.set_limits(Limits::default().store_memory(2_000 * BYTES_A_LEVEL as u64));
            method.normalize(store, proof).map(drop)
        })
    };
    assert_eq!(outcome(Method::Substitution, "curried"), Err(Stop::Memory));
    assert_eq!(outcome(Method::Evaluation, "twice"), Err(Stop::Memory));
}

#[test]
fn church_numerals_multiply_and_what_is_not_used_is_not_made() {
    let church = include_str!("../../benches/lambda/church.lam");
    let text = format!("{church}\ntheorem product : Nat = mul two five");
    let theorems = whole::stream("church.lam", text.as_bytes(), &read::Options::default()).unwrap();
    theorems.open(|store, theorems| {
        // A numeral has two `abs`, two leaves and its `app`s. A full tree has two `app`s to a level.
        for (name, nodes) in [("product", 4 + 10), ("unused", 4 + 2), ("tree_22", 4 + 2 * 22)] {
            let theorem = theorems.iter().find(|theorem| theorem.name() == name).unwrap();
            store.set_limits(
                Limits::default().nodes(store.nodes_made() + 10_000).store_memory(8 << 20),
            );
            assert_eq!(
                store.normalize(theorem.proof()).and_then(|it| store.nodes(it)),
                Ok(nodes),
                "{name}"
            );
        }
    });
}
