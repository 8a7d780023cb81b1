//! Work that should be linear is, as counted by the nodes that it makes.

use cutfree::generate::Family;
use cutfree::reduce::Reducer;
use cutfree::{Logic, Proof, Store};

use crate::support::{compare, unfold};
use crate::{READINGS, parse};

#[track_caller]
fn assert_linear(name: &str, logic: Logic, build: impl for<'s> Fn(&Store<'s>, u64) -> Proof<'s>) {
    for reading in READINGS {
        let [small, large] = [1_000, 4_000].map(|n| {
            Store::scope(logic, |store| {
                let (proof, before) = (build(store, n), store.nodes_made());
                store.shrink(Reducer::new(store, reading).normalize(proof).unwrap()).unwrap();
                store.nodes_made() - before
            })
        });
        assert!(
            large <= small * 9 / 2,
            "{name}, {reading:?}: {small} nodes, and {large} at four times the size"
        );
    }
}

#[test]
fn the_families_whose_answer_is_linear() {
    use Family::*;
    for family in [Doubling, Sharing, Cases, Lets, Reductio, Deep, Statman, Fibonacci, Peirce] {
        assert_linear(family.name(), family.logic(), |store, n| family.build(store, n).unwrap());
    }
}

#[test]
fn a_jump_through_many_degrees_is_far_from_quadratic() {
    for family in [Family::Doubling, Family::Reductio] {
        Store::scope(family.logic(), |store| {
            let (proof, before) = (family.build(store, 4_000).unwrap(), store.nodes_made());
            let length = Reducer::new(store, READINGS[0]).step_count(proof).unwrap();
            let mut reducer = Reducer::new(store, READINGS[0]);
            let digits = length.to_string();
            let part =
                (digits.parse::<num_bigint::BigUint>().unwrap() / 3u8).to_string().parse().unwrap();
            let there = reducer.jump(proof, &part).unwrap();
            assert!(store.nodes_made() - before < 4_000 * 100, "{family}");
            assert_eq!(&reducer.step_count(there).unwrap() + &part, length);
        });
    }
}

#[test]
fn a_jump_does_not_work_out_the_blow_up_beyond_it() {
    Store::scope(Logic::Nj, |store| {
        let tower = Family::Tower.build(store, 5).unwrap();
        let proof = store.pair(tower, Family::Doubling.build(store, 200).unwrap());
        store.set_limits(cutfree::Limits::default().nodes(200_000));
        let steps = "1".repeat(50).parse().unwrap();
        let there = Reducer::new(store, READINGS[0]).jump(proof, &steps).unwrap();
        assert_eq!(there.premises().next(), Some(tower));
    });
}

/// A chain of `n` links. In the three patterns, `@` is the link's number, `A` its formula and `B`
/// the one before; `L` is its lemma, `R` the rest of the chain, and `C` what that concludes.
fn chain<'s>(store: &Store<'s>, n: u64, [formula, lemma, link]: [&str; 3]) -> Proof<'s> {
    let mut text = String::from_iter(
        (0..=n).map(|i| format!("formula F{i} = {}\n", formula.replace('@', &i.to_string()))),
    );
    text += &format!("proof P{n} = ass[F{n}]\n");
    for i in (1..=n).rev() {
        let names = [
            ("@", i.to_string()),
            ("A", format!("F{i}")),
            ("B", format!("F{}", i - 1)),
            ("C", format!("F{n}")),
            ("R", format!("P{i}")),
        ];
        let term = names
            .iter()
            .fold(link.replace('L', lemma), |term, (name, value)| term.replace(name, value));
        text += &format!("proof P{} = {term}\n", i - 1);
    }
    parse(store, &(text + "P0"))
}

#[test]
fn chains_of_lemmas() {
    const ONCE: &str = "app(ass[B -> A], ass[B])";
    const LET: &str = "app(abs[A](R), L)";
    for patterns in [
        ["a@ & (b@ -> c)", ONCE, LET],
        ["p", ONCE, LET],
        ["a@", "app(app(ass[B -> B -> A], ass[B]), ass[B])", LET],
        ["a@ & b@", "pair(app(ass[B -> a@], ass[B]), app(ass[B -> b@], ass[B]))", LET],
        ["a@", "case(ass[y | z], app(ass[B -> A], ass[B]), ass[A])", LET],
        ["a@", ONCE, "app(abs[A](app(ass[(x@ -> C) -> C], abs[x@](R))), L)"],
        ["a@", ONCE, "app(abs[A](app(ass[(B -> C) -> C], abs[B](R))), L)"],
        ["a@", ONCE, "app(abs[A](app(app(ass[A -> C -> C], ass[A]), R)), L)"],
        ["a@", ONCE, "case(left[z](L), R, ass[C])"],
        ["a@", ONCE, "app(abs[A](case(ass[y@ | z@], R, ass[C])), L)"],
        ["a@", ONCE, "fst(app(abs[A](pair(R, ass[A])), L))"],
    ] {
        assert_linear(&patterns.join("; "), Logic::Nj, |store, n| chain(store, n, patterns));
    }
    let shared_rest = ["a@", ONCE, "app(abs[A](case(ass[y@ | z@], R, R)), L)"];
    assert_linear("a shared rest", Logic::Nj, |store, n| chain(store, n, shared_rest));
    let classical = ["a@", ONCE, "app(abs[A](raa[C](app(ass[~C], R))), L)"];
    assert_linear("under raa", Logic::Nk, |store, n| chain(store, n, classical));
}

/// Grafts wait in a chain this long, and some binders hide or capture what they graft on.
#[test]
fn a_chain_with_capture_agrees_with_the_reference() {
    let link = "app(abs[A](app(ass[(x -> B -> C) -> C], abs[x](abs[B](R)))), L)";
    let patterns = ["a@", "app(app(ass[x -> B -> A], ass[x]), ass[B])", link];
    for reading in READINGS {
        Store::scope(Logic::Nj, |store| {
            let proof = chain(store, 40, patterns);
            let normal = Reducer::new(store, reading).normalize(proof).unwrap();
            assert_eq!(
                unfold::tree(normal),
                compare::reference(reading).normalize(unfold::tree(proof)).0
            );
        });
    }
}

/// Every lemma is used in one long body, under a binder that hides one of them.
#[test]
fn a_body_that_hides_one_of_its_lemmas() {
    assert_linear("a hidden lemma", Logic::Nj, |store, n| {
        let uses = (1..=n).map(|i| {
            format!("proof B{i} = app(app(ass[a{i} -> c -> c], ass[a{i}]), B{})\n", i - 1)
        });
        let lets = (1..=n)
            .map(|i| format!("proof P{i} = app(abs[a{i}](P{}), fst(ass[a{i} & q]))\n", i - 1));
        let (uses, lets, hidden) = (String::from_iter(uses), String::from_iter(lets), n / 2);
        let body = format!("pair(ass[a{hidden}], abs[a{hidden}](B{n}))");
        parse(store, &format!("proof B0 = ass[c] {uses} proof P0 = {body} {lets} P{n}"))
    });
}

/// Grafting one by one below the binder would rebuild the body some tens of times.
#[test]
fn a_binder_that_hides_no_lemma_costs_nothing() {
    Store::scope(Logic::Nj, |store| {
        let atoms = Vec::from_iter((0..1_000).map(|i| store.atom(&format!("a{i}"))));
        let c = store.atom("c");
        let body = atoms.iter().fold(store.ass(c), |m, &a| {
            let f = store.app(store.ass(store.implies(a, store.implies(c, c))), store.ass(a));
            store.app(f.unwrap(), m).unwrap()
        });
        let proof = atoms.iter().fold(store.abs(c, body), |m, &a| {
            store.app(store.abs(a, m), store.fst(store.ass(store.and(a, c))).unwrap()).unwrap()
        });
        let before = store.nodes_made();
        store.normalize(proof).unwrap();
        assert!(store.nodes_made() - before < 1_000 * 6);
    });
}

/// Carrying the grafts into each occurrence of the rest would take 2^200 walks.
#[test]
fn a_rest_that_is_shared_under_different_grafts_is_not_unfolded() {
    let other = "app(abs[u@](app(app(ass[u@ -> C -> C], ass[u@]), R)), fst(ass[u@ & w]))";
    let link = format!("app(abs[A](case(ass[y | z], R, {other})), L)");
    Store::scope(Logic::Nj, |store| {
        let proof = chain(store, 200, ["a@", "app(ass[B -> A], ass[B])", &link]);
        assert!(store.nodes(store.normalize(proof).unwrap()).unwrap() < 200 * 12);
    });
}
