//! Short proofs: that they are right, that they are short, and that they come cheaply.

use cutfree::batch::Batch;
use cutfree::generate::{Choices, Family, Seed, random};
use cutfree::internal::ShortPart;
use cutfree::short::Method;
use cutfree::{Calculus, Control, Limits, Logic, Proof, Stop, Store, Theorem, Theorems, read};
use proptest::prelude::*;

use crate::support::ladder::ladder;
use crate::support::shapes::{CLASHING, SHAPES};
use crate::support::whole;
use crate::support::{lemmas, short, variables};
use crate::{LOGICS, on_a_small_stack, on_lam};

const CALCULI: [Calculus; 2] = [Calculus::Paper, Calculus::Lambda];

/// What a random proof is made in, and whether it is a chain of lemmas.
type Kind = (Logic, Calculus, bool);

fn kinds() -> Vec<Kind> {
    let stores = LOGICS.into_iter().flat_map(|logic| CALCULI.map(|calculus| (logic, calculus)));
    stores.flat_map(|(logic, calculus)| [false, true].map(|it| (logic, calculus, it))).collect()
}

fn on_random<R>(
    (logic, calculus, is_chain): Kind,
    rules: usize,
    choices: &mut impl Choices,
    work: impl for<'s> FnOnce(&Store<'s>, Proof<'s>) -> R,
) -> R {
    Store::scope_in(logic, calculus, |store| {
        let proof = if is_chain {
            lemmas::chain(store, 3, rules / 4, choices)
        } else {
            random(store, rules, choices).unwrap()
        };
        match calculus {
            Calculus::Paper => work(store, proof),
            Calculus::Lambda => work(store, variables::with_indices(store, proof, choices)),
        }
    })
}

fn size<'s>(store: &Store<'s>, proof: Proof<'s>) -> u64 {
    store.size(proof).unwrap().to_u64().unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 2000, rng_seed: prop::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn every_method_gives_a_normal_proof_of_the_same_judgement(
        kind in prop::sample::select(kinds()),
        rules in 1..100usize,
        bytes in prop::collection::vec(any::<u8>(), 1000),
        nodes in 0..30u64,
    ) {
        on_random(kind, rules, &mut &bytes[..], |store, proof| {
            assert!(short::methods(store, proof), "the reference gave up on {proof}");
            short::stopped(store, proof, nodes);
        });
    }

    #[test]
    fn the_result_is_no_larger_than_the_shrunk_normal_form(
        kind in prop::sample::select(kinds()),
        rules in 1..60usize,
        seed: u64,
    ) {
        on_random(kind, rules, &mut Seed::new(seed), |store, proof| {
            let exact = store.shrink(store.normalize(proof).unwrap()).unwrap();
            assert!(size(store, store.shorten(proof).unwrap()) <= size(store, exact), "{proof}");
        });
    }
}

#[test]
fn a_stop_in_the_middle_harms_nothing() {
    for kind in kinds() {
        let is_stopped = |&seed: &u64| {
            on_random(kind, 80, &mut Seed::new(seed), |store, it| {
                short::stopped(store, it, seed % 9)
            })
        };
        let stops = (0..100).filter(is_stopped).count();
        assert!(stops > 20, "only {stops} of {kind:?} were stopped");
    }
}

#[test]
fn limits_hold_in_every_phase() {
    Store::scope(Logic::Nj, |store| {
        let proof = Family::Statman.build(store, 600).unwrap();
        let (before, short) = (store.nodes_made(), store.shorten(proof).unwrap());
        let made = store.nodes_made() - before - store.nodes(short).unwrap();
        // The copy counts, though it has been freed.
        assert!(made > before);
        store.set_limits(Limits::default().nodes(store.nodes_made() + before / 2));
        assert_eq!(store.shorten(proof), Err(Stop::Memory));
        for (stops, kibibytes) in (0..).step_by(250).enumerate() {
            store
                .set_limits(Limits::default().store_memory(store.bytes_held() + (kibibytes << 10)));
            match store.shorten(proof) {
                Err(stop) => assert_eq!(stop, Stop::Memory),
                Ok(result) => {
                    assert!(result == short && stops > 5, "after {stops} stops");
                    break;
                }
            }
        }
    });
}

#[test]
fn another_thread_can_cancel_the_work_on_the_copy() {
    let control = Control::default();
    let limits = Limits::default().control(control.clone());
    let worker = std::thread::spawn(|| {
        on_lam(&swaps(), |store, proof| {
            store.set_limits(limits.store_memory(2 << 30));
            ShortPart::Guided.shorten(store, proof).map(drop)
        })
    });
    while control.nodes_made() == 0 && !worker.is_finished() {
        std::thread::yield_now();
    }
    control.cancel();
    assert_eq!(worker.join().unwrap(), Err(Stop::Interrupt));
}

/// Asserts what `method` makes of a λ-term.
#[track_caller]
fn assert_gives(method: ShortPart, text: &str, expected: &str) {
    on_lam(text, |store, proof| {
        store.set_limits(Limits::default().store_memory(32 << 20));
        assert_eq!(method.shorten(store, proof).unwrap().to_string(), expected, "{text}");
    });
}

/// With these, `hard` proves `a` in a way that no forward chaining finds.
const HARD: &str = "assume h : (r -> t) -> a\nassume f : r -> s\nassume g : s -> t
def hard = h (\\u. g (f u))\n";

const HARD_PROOF: &str =
    "app(ass[(r -> t) -> a], abs[r](app(ass[s -> t], app(ass[r -> s], ass[r]))))";

/// Functions `T0` to `T60`, each of which calls the one before twice.
fn twice(first: &str) -> String {
    let defs = (0..60).map(|i| format!("def T{} = \\x. T{i} (T{i} x)\n", i + 1));
    format!("{HARD}def T0 = {first}\n{}", String::from_iter(defs))
}

/// A proof of `a` that evaluation only reaches after 2^60 swaps.
fn swaps() -> String {
    twice("\\x. (snd x, fst x)") + "theorem u = fst (T60 (hard, hard))"
}

/// Asserts what guided reading makes of items that cite `T60`, an identity that is too slow to force.
#[track_caller]
fn assert_unforced(items: &str, expected: &str) {
    assert_gives(ShortPart::Guided, &(twice("\\x. x") + items), expected);
}

#[test]
fn what_is_at_hand_is_not_forced() {
    for (theorem, expected) in [
        ("(x : p) : p = T60 x", "abs[p](ass[p])"),
        (
            "(x : p & q) : q & p = T60 (snd x, fst x)",
            "abs[p & q](pair(snd(ass[p & q]), fst(ass[p & q])))",
        ),
        (
            "(x : p) (k : ~p) : q = T60 (abort (k x))",
            "abs[p](abs[~p](emp[q](app(ass[~p], ass[p]))))",
        ),
        (": r -> t = T60 (\\u. g (f u))", "abs[r](app(ass[s -> t], app(ass[r -> s], ass[r])))"),
        (
            "(k : (q | (p -> p)) -> z) : z = T60 (k (inr (\\x. x)))",
            "abs[q | (p -> p) -> z](app(ass[q | (p -> p) -> z], right[q](abs[p](ass[p]))))",
        ),
    ] {
        assert_unforced(&format!("theorem u {theorem}"), expected);
    }
}

#[test]
fn an_implication_waits_for_its_antecedent_to_be_at_hand() {
    assert_unforced(
        "assume k : p & q -> z\ntheorem u x y = T60 (k (x, y))",
        "abs[p](abs[q](app(ass[p & q -> z], pair(ass[p], ass[q]))))",
    );
    // `f` and `g` are still waiting once the left side has been read.
    assert_unforced(
        "theorem u = (f, \\x. T60 (g (f x)))",
        "pair(ass[r -> s], abs[r](app(ass[s -> t], app(ass[r -> s], ass[r]))))",
    );
}

#[test]
fn the_smallest_proof_at_hand_is_taken() {
    for (theorem, expected) in [
        ("(x : z & r) (_ _ : y) = snd (snd far)", "abs[z & r](abs[y](abs[y](fst(ass[z & r]))))"),
        (": z | p = inl (snd (snd far))", "right[z](fst(ass[p & q & z]))"),
        // Of two that are equally small, the left.
        (": p | q & z = inr (snd far)", "left[q & z](fst(ass[p & q & z]))"),
    ] {
        let text = format!("assume far : p & q & z\ntheorem u {theorem}");
        assert_gives(ShortPart::Guided, &text, expected);
    }
}

#[test]
fn a_neutral_value_is_projected() {
    for (rule, formula) in [("fst", "y & z"), ("snd", "z & y")] {
        let text = format!("{HARD}assume j : a -> {formula}\ntheorem u = {rule} (j hard)");
        let expected = format!("{rule}(app(ass[a -> {formula}], {HARD_PROOF}))");
        assert_gives(ShortPart::Guided, &text, &expected);
    }
}

#[test]
fn an_injection_in_a_branch_decides_the_case_below() {
    let text = "assume c : p | q\nassume i : a -> p -> z\nassume j : a -> q -> z
def swapped = match c with inl x => inr x | inr y => inl y end
theorem u = match swapped with inl y => j hard y | inr x => i hard x end";
    let branch = |a| format!("app(app(ass[a -> {a} -> z], {HARD_PROOF}), ass[{a}])");
    let expected = format!("case(ass[p | q], {}, {})", branch("p"), branch("q"));
    assert_gives(ShortPart::Guided, &format!("{HARD}{text}"), &expected);
}

#[test]
fn emp_discharges_nothing() {
    let text = "assume k : ~(y & z)\nassume j : a -> y & z
theorem u = snd (abort (k (j hard)) : y & z)";
    let expected = format!("emp[z](app(ass[~(y & z)], app(ass[a -> y & z], {HARD_PROOF})))");
    assert_gives(ShortPart::Guided, &format!("{HARD}{text}"), &expected);
}

#[test]
fn what_is_learnt_is_not_forced_again() {
    assert_unforced("theorem u = (hard, T60 hard)", &format!("pair({HARD_PROOF}, {HARD_PROOF})"));
}

#[test]
fn a_part_that_settles_an_outer_goal_takes_its_place() {
    for text in [
        "assume k : a -> b\nassume j : b -> (b -> a) -> a\nassume i : b -> a\ntheorem u = j (k hard) i",
        "assume c : p | q\nassume j : q -> a -> a\ntheorem u = match c with inl _ => hard | inr y => j y hard end",
        "assume c : p | q\nassume j : p -> a -> a\ntheorem u = match c with inl x => j x hard | inr _ => hard end",
        "theorem u = raa (\\k. k hard)",
    ] {
        assert_gives(ShortPart::Guided, &format!("{HARD}{text}"), HARD_PROOF);
    }
}

#[test]
fn a_case_with_one_side_ready_needs_only_that_branch() {
    let text = "assume c : q | p\nassume y : p\nassume j : p -> a -> z\nassume i : p -> q -> z
theorem u = match c with inl x => i y x | inr x => j x hard end";
    let expected = format!("app(app(ass[p -> a -> z], ass[p]), {HARD_PROOF})");
    assert_gives(ShortPart::Guided, &format!("{HARD}{text}"), &expected);
}

#[test]
fn the_exact_route_finishes_where_evaluation_is_exponential() {
    assert_gives(ShortPart::All, &swaps(), HARD_PROOF);
    on_lam(&swaps(), |store, proof| {
        store.set_limits(Limits::default().store_memory(32 << 20));
        assert_eq!(ShortPart::Guided.shorten(store, proof), Err(Stop::Memory));
    });
}

#[test]
fn the_rounds_gain_on_the_first_reading() {
    // The first reading follows the value into the `case`, and so has `hard` in both branches.
    let text = "assume c : p | q\nassume i : p -> z\nassume j : q -> z
theorem u = match c with inl x => (hard, i x) | inr y => (hard, j y) end";
    let branch = |a| format!("pair({HARD_PROOF}, app(ass[{a} -> z], ass[{a}]))");
    let first = format!("case(ass[p | q], {}, {})", branch("p"), branch("q"));
    assert_gives(ShortPart::Guided, &format!("{HARD}{text}"), &first);
    let case = "case(ass[p | q], app(ass[p -> z], ass[p]), app(ass[q -> z], ass[q]))";
    assert_gives(ShortPart::All, &format!("{HARD}{text}"), &format!("pair({HARD_PROOF}, {case})"));

    // The first reading takes the long proof of `a` that it has learnt for the short one.
    let text = "assume l : (r -> t) -> (r -> t) -> a\nassume m : (v -> t) -> a\nassume n : v -> s
theorem u = (l (\\u. g (f u)) (\\u. g (f u)), m (\\u. g (n u)))";
    on_lam(&format!("{HARD}{text}"), |store, proof| {
        assert_eq!(size(store, ShortPart::Guided.shorten(store, proof).unwrap()), 31);
        assert_eq!(size(store, store.shorten(proof).unwrap()), 17);
    });
}

#[test]
fn a_round_that_forgets_keeps_a_short_part_between_two_long_ones() {
    // From either side, a reading that learns puts `long` for the 8 rules of the middle part. Only
    // a reading finds `fst x` for the last part.
    let text =
        "assume l : (r -> t) -> (r -> t) -> a\nassume m : (v -> t) -> a\nassume far : p & q & z
def long = l (\\u. g (f u)) (\\u. g (f u))
theorem u = (long, \\n. m (\\u. g (n u)), long, \\(x : z & y) (_ _ : w). snd (snd far))";
    on_lam(&format!("{HARD}{text}"), |store, proof| {
        assert_eq!(size(store, store.shrink(proof).unwrap()), 48);
        assert_eq!(size(store, store.shorten(proof).unwrap()), 47);
    });
}

#[test]
fn a_guided_proof_survives_an_early_normal_form_and_rounds_that_lose() {
    // The normal form is soon found, but has too many rules to get rounds. A round that splits the
    // conjunction has the `case` twice.
    const N: usize = 1100;
    let level = |i| {
        let next = i + 1;
        format!("assume f{i} : a{i} -> a{i} -> a{next}\ndef big{next} = f{i} big{i} big{i}\n")
    };
    let text = format!(
        "{HARD}assume first : a -> a0\ndef big0 = first hard\n{}assume last : a{N} -> y & z
assume c : y & z | y & z
theorem u = fst (match c with inl _ => last big{N} | inr _ => last big{N} end, c)",
        String::from_iter((0..N).map(level))
    );
    assert_gives(ShortPart::All, &text, "case(ass[y & z | y & z], ass[y & z], ass[y & z])");
}

/// A proof by `case` after many `let`s, beside hypotheses from which a chain of `n` links proves the same.
fn beside_a_chain(n: usize, link: fn(usize) -> String, case: &str) -> String {
    const LETS: usize = 150_000;
    let links = String::from_iter((0..n).map(|i| format!(" (_ : {})", link(i))));
    let lets = String::from_iter((0..LETS).map(|_| "  let y = fst (y, x) in\n"));
    format!("theorem t (x : a0){links} (y : a{n} | a{n}) =\n{lets}  {case}")
}

#[test]
fn forward_chaining_gives_way_to_a_shorter_given_proof() {
    let links: [fn(usize) -> String; 2] =
        [|i| format!("a{i} -> a{i} -> a{}", i + 1), |i| format!("a{i} -> a{}", i + 1)];
    for (n, link) in [5, 12, 40, 1500].into_iter().flat_map(|n| links.map(|link| (n, link))) {
        // The tower keeps the exact route from finishing.
        let case = "(match y with inl u => u | inr v => v end, 2 2 2 2 2 2)";
        on_lam(&beside_a_chain(n, link, case), |store, proof| {
            // The binders, the pair, the `case` and the identity.
            assert_eq!(size(store, store.shorten(proof).unwrap()), n as u64 + 2 + 1 + 4 + 2);
        });
    }
}

#[test]
fn a_huge_result_is_worth_a_long_second_look() {
    let links = String::from_iter((0..40).map(|i| format!(" (_ : a{i} -> a{i} -> a{})", i + 1)));
    let case = "match 20 2 (\\z. z) y with inl u => u | inr v => v end";
    on_lam(&format!("theorem t (_ : a0){links} (y : a40 | a40) = {case}"), |store, proof| {
        assert_eq!(size(store, store.shorten(proof).unwrap()), 46);
    });
    // Here reading again is quick, and must come before the exact route fills the memory.
    let case = "(match y with inl u => u | inr v => v end, 2 2 2 2 2 2)";
    on_lam(&format!("theorem t (_ : a0){links} (y : a40 | a40) = {case}"), |store, proof| {
        store.set_limits(Limits::default().store_memory(32 << 20));
        assert_eq!(size(store, store.shorten(proof).unwrap()), 49);
    });
}

#[test]
fn a_result_far_larger_than_the_input_leaves_the_exact_route_more_turns() {
    // Reading learns the 2^20 rules of `b20`, and then puts them for the `case` at each of the 2^20
    // leaves of `c20`.
    let doubling = |name: &str, first: &str| {
        let level = |i| {
            let (x, next) = (format!("{name}{i}"), format!("{name}{}", i + 1));
            format!("assume to_{next} : {x} -> {x} -> {next}\ndef {next} = to_{next} {x} {x}\n")
        };
        format!("def {name}0 = {first}\n{}", String::from_iter((0..20).map(level)))
    };
    let lets = "let y = fst (y, x) in ".repeat(150_000);
    let text = format!(
        "{HARD}assume i : a -> b0\nassume j : b20 -> c0\nassume y : b20 | b20\nassume x : z\n{}{}(b20, c20)",
        doubling("b", "i hard"),
        doubling("c", &format!("{lets} j (match y with inl u => u | inr v => v end)")),
    );
    on_lam(&text, |store, proof| {
        assert!(size(store, store.shorten(proof).unwrap()) < 1 << 24);
    });
}

#[test]
fn replacement_takes_linear_work_where_each_pass_enables_another() {
    let nodes_made = |n: usize| {
        read::nd(&ladder(n, &format!("T{n}"))).unwrap().open(|store, theorems| {
            store.shrink(theorems[0].proof()).unwrap();
            store.nodes_made()
        })
    };
    assert!(nodes_made(1600) <= 9 * nodes_made(200));
}

#[test]
fn a_stop_hands_back_the_best_normal_proof_so_far() {
    let text = ladder(3000, "fst(pair(T3000, ass[a0]))").replace("ass[a0]", "ass[a0]@2");
    for (logic, method) in [("nj", Method::Adaptive), ("nk", Method::Constructive)] {
        let theorems = read::nd(&format!("logic {logic} calculus lambda {text}")).unwrap();
        let (mut sizes, mut room) = (Vec::new(), 0);
        let mut is_stopped = || {
            theorems.open(|store, theorems| {
                let proof = theorems[0].proof();
                room += 4000;
                let limits = Limits::default().nodes(store.nodes_made() + room);
                let outcome = Batch::default().method(method).limits(limits).run(
                    &read::Input::new(store, theorems),
                    |worker, theorem, (): &mut ()| worker.shorten(theorem.proof()).map(Some),
                    Err,
                );
                let outcome = outcome.unwrap_err();
                let Some(halt) = outcome.halt() else { return false };
                assert_eq!(halt.stop, Stop::Memory);
                if let Some(best) = outcome.unfinished.map(|theorem| theorem.proof()) {
                    assert!(best.is_normal() && best.conclusion() == proof.conclusion());
                    assert!(short::leaves(best).0.is_subset(&short::leaves(proof).0));
                    sizes.push(size(store, best));
                }
                true
            })
        };
        while is_stopped() {}
        assert!(!sizes.is_empty() && sizes.is_sorted_by(|a, b| a >= b), "{sizes:?}");
    }
}

#[test]
fn a_normal_proof_stays_unless_another_is_smaller() {
    for taken in ["p & q", "p & r"] {
        let text = format!("abs[p & q](abs[p & r](fst(ass[{taken}])))");
        Store::scope(Logic::Nj, |store| {
            assert_eq!(store.shorten(crate::parse(store, &text)).unwrap().to_string(), text);
        });
    }
}

#[test]
fn a_replacement_may_mix_open_and_discharged_assumptions() {
    // `short` needs `x`, as `long` does, and `n` open assumptions that `long` does not.
    for n in [2, 31] {
        let open = String::from_iter((0..n).map(|i| format!("assume f{i} : p{i} -> p{}\n", i + 1)));
        let short = (0..n).fold("x".to_owned(), |argument, i| format!("f{i} ({argument})"));
        let long = format!("h{}", " x".repeat(n + 1));
        let head = format!("{open}assume h : {}p{n}", "p0 -> ".repeat(n + 1));
        on_lam(&format!("{head}\ntheorem u x = ({short}, {long})"), |store, proof| {
            // The `abs`, the `pair`, and `short` twice.
            assert_eq!(size(store, store.shrink(proof).unwrap()), 2 + 2 * (2 * n as u64 + 1));
        });
    }
}

#[test]
fn the_result_does_not_depend_on_what_else_the_store_holds() {
    for (logic, calculus, _) in kinds().into_iter().step_by(2) {
        Store::scope_in(logic, calculus, |store| {
            for seed in 0..100 {
                let proof = random(store, 150, &mut Seed::new(seed)).unwrap();
                let alone = Theorems::new(store, &[Theorem::new("t", proof)]).unwrap();
                // Memos would let the exact route win at once, were they used.
                store.normalize(proof).unwrap();
                let method = ShortPart::Turns(5.try_into().unwrap());
                let there = alone.open(|store, theorems| {
                    let short = method.shorten(store, theorems[0].proof()).unwrap();
                    Theorems::new(store, &[Theorem::new("t", short)]).unwrap()
                });
                assert_eq!(method.shorten(store, proof), Ok(there.load(store).unwrap()[0].proof()));
            }
        });
    }
}

/// Asserts that a proof of `n` levels is shortened in linear memory, by guided reading alone too,
/// and to no more than its shrunk normal form.
#[track_caller]
fn assert_linear<'s>(name: &str, store: &Store<'s>, proof: Proof<'s>, n: u64) {
    // Quadratic work would hold many times this much.
    const BYTES_A_LEVEL: u64 = 8_000;
    let [_, short] = [ShortPart::Guided, ShortPart::All].map(|method| {
        store.set_limits(Limits::default().store_memory(store.bytes_held() + n * BYTES_A_LEVEL));
        method.shorten(store, proof).unwrap_or_else(|stop| panic!("{name} was {stop}"))
    });
    store.set_limits(Limits::default());
    assert!(short.is_normal() && short.conclusion() == proof.conclusion(), "{name}");
    let exact = store.shrink(store.normalize(proof).unwrap()).unwrap();
    assert!(store.size(short).unwrap() <= store.size(exact).unwrap(), "{name}");
}

#[test]
fn shapes_and_families_take_linear_memory_on_a_small_stack() {
    use Family::*;
    const N: u64 = 10_000;
    on_a_small_stack(|| {
        for (name, text) in SHAPES.into_iter().chain(CLASHING) {
            on_lam(&text(N as usize), |store, proof| assert_linear(name, store, proof, N));
        }
        for family in [Doubling, Sharing, Cases, Lets, Reductio, Deep, Statman, Fibonacci, Peirce] {
            for calculus in CALCULI {
                Store::scope_in(family.logic(), calculus, |store| {
                    assert_linear(family.name(), store, family.build(store, N).unwrap(), N);
                });
            }
        }
        // Here the assumptions are not open but discharged, so the scope is as deep as the proof.
        let binders = String::from_iter((0..N).map(|i| format!(" f{i}")));
        let calls = String::from_iter((0..N).map(|i| format!("f{i} (\\_. ")));
        let text = format!("\\{binders} x. {calls}x{}", ")".repeat(N as usize));
        on_lam(&text, |store, proof| assert_linear("binders", store, proof, N));
    });
}

#[test]
fn the_vectors() {
    for name in ["nj.nd", "nk.nd", "lambda-nj.nd", "lambda-nk.nd", "named.lam", "named-nk.lam"] {
        let path = format!("{}/tests/vectors/{name}", env!("CARGO_MANIFEST_DIR"));
        whole::file(path, &read::Options::default()).unwrap().open(|store, theorems| {
            for theorem in theorems {
                assert!(short::methods(store, theorem.proof()), "{} in {name}", theorem.name());
            }
        });
    }
}

#[test]
fn the_references_checker_refuses_what_is_wrong() {
    use crate::support::reference::Formula::Atom;
    use crate::support::reference::Proof::{App, Ass};
    use crate::support::unfold::tree;

    let [p, q] = ["p", "q"].map(|name| Box::new(Ass(Atom(name.into()))));
    assert!(!App(p, q).obeys_the_rules(false));
    Store::scope(Logic::Nj, |store| {
        let case = tree(crate::parse(store, "case(ass[p | p], ass[p], ass[p])"));
        assert!(case.obeys_the_rules(false) && !case.obeys_the_rules(true));
        let detour = tree(crate::parse(store, "fst(pair(ass[p], ass[q]))"));
        assert!(!detour.has_subformula_property(false) && !detour.has_subformula_property(true));
    });
}
