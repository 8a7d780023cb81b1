//! The writers of `.lam` and of Coq's terms, and what Lean's shares with them. `tests/external` hands
//! the terms to Coq and Lean.

use cutfree::generate::Family;
use cutfree::write::{self, Format, Options};
use cutfree::{Calculus, Limits, Logic, Proof, Store, Theorem, Theorems, read};
use proptest::prelude::*;

use crate::support::sharing::tangled;
use crate::support::whole;

fn text<'s>(store: &Store<'s>, theorems: &[Theorem<'s>], format: Format) -> String {
    let mut out = Vec::new();
    write::theorems(store, theorems, &Options::new(format), &mut out).unwrap();
    String::from_utf8(out).unwrap()
}

fn read(name: &str, text: &str) -> Theorems {
    let theorems = whole::stream(name, text.as_bytes(), &read::Options::default());
    theorems.unwrap_or_else(|error| panic!("{error} in\n{text}"))
}

fn converted(name: &str, input: &str, format: Format) -> String {
    read(name, input).open(|store, all| text(store, &all, format))
}

fn normalized(name: &str, input: &str, format: Format) -> String {
    read(name, input).open(|store, all| {
        let normal =
            all.iter().map(|it| it.with_proof(store, store.normalize(it.proof()).unwrap()));
        text(store, &Vec::from_iter(normal.map(Result::unwrap)), format)
    })
}

/// Writes proofs as `.lam`, and returns the text and the proofs that it reads back as.
fn round_trip<'s>(store: &Store<'s>, proofs: &[Proof<'s>]) -> (String, Vec<Proof<'s>>) {
    let named = proofs.iter().enumerate().map(|(at, &it)| Theorem::new(&format!("t{at}"), it));
    let written = text(store, &Vec::from_iter(named), Format::Lam);
    let back = read("out.lam", &written);
    assert_eq!(back.logic(), store.logic());
    (written, back.load(store).unwrap().iter().map(Theorem::proof).collect())
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, ..Default::default() })]

    #[test]
    fn lam_reads_back_with_the_same_normal_forms(
        logic in prop::sample::select(&[Logic::Nj, Logic::Nk][..]),
        (rules, rounds, kept) in (1..60usize, 0..16usize, 1..4usize),
        seed: u64,
    ) {
        Store::scope_in(logic, Calculus::Lambda, |store| {
            let all = tangled(store, rules, rounds, seed);
            let inputs = &all[all.len().saturating_sub(kept)..];
            store.set_limits(Limits::default().nodes(1 << 20));
            let normal = inputs.iter().map(|&it| store.normalize(it)).collect::<Result<Vec<_>, _>>();
            prop_assume!(normal.is_ok());
            store.set_limits(Limits::default());
            for proofs in [inputs, normal.as_ref().unwrap()] {
                let (written, back) = round_trip(store, proofs);
                prop_assert_eq!(back.len(), proofs.len());
                for (&proof, back) in proofs.iter().zip(back) {
                    let is_small = store.size(proof).unwrap() <= 400u64.into();
                    prop_assert!(!is_small || back == proof, "{written}");
                    prop_assert!(store.normalize(back) == store.normalize(proof), "{written}");
                }
            }
            Ok(())
        })?;
    }
}

#[test]
fn those_proofs_do_need_parts_of_every_kind() {
    let written = String::from_iter((0..10).map(|seed| {
        Store::scope_in(Logic::Nj, Calculus::Lambda, |store| {
            round_trip(store, &tangled(store, 30, 12, seed)[11..]).0
        })
    }));
    let heads = Vec::from_iter(written.lines().map(|line| line.replace(char::is_numeric, "")));
    for head in ["let P =", "let P x", "def P :", "def P ("] {
        assert!(heads.iter().any(|line| line.trim_start().starts_with(head)), "no `{head}`");
    }
}

#[test]
fn a_small_proof_is_one_term_without_needless_formulas_or_brackets() {
    let input = "assume u : p
theorem swap (h : p | q) : q | p = match h with inl a => inr a | inr b => inl b end
theorem both : (p <-> q) -> (q <-> p) = \\h. (snd h, fst h)
theorem triple : q -> p & q & p = \\a. (u, a, u)
theorem cut : q | p = (\\f. f u) (\\a. inr a)
theorem chain (h : (p -> q | r) & (q -> r | q) & (r -> p | r)) (a : p) : p | q | r =
  match fst h a with
  | inl b => match fst (snd h) b with inl c => inr (inr c) | inr d => inr (inl d) end
  | inr c => match snd (snd h) c with inl d => inl d | inr e => inr (inr c) end
  end";
    let expected = r"logic nj
assume u : p

theorem swap : p | q -> q | p = \x. match x with inl y => inr y | inr y => inl y end

theorem both : (p <-> q) -> (q <-> p) = \x. (snd x, fst x)

theorem triple : q -> p & q & p = \x. (u, x, u)

theorem cut : q | p = (\f : p -> q | p. f u) (\x. inr x)

theorem chain : (p -> q | r) & (q -> r | q) & (r -> p | r) -> p -> p | q | r =
  \x y.
    match fst x y with
    | inl z => match fst (snd x) z with inl x1 => inr (inr x1) | inr x1 => inr (inl x1) end
    | inr z => match snd (snd x) z with inl x1 => inl x1 | inr _ => inr (inr z) end
    end
";
    assert_eq!(converted("in.lam", input, Format::Lam), expected);
}

#[test]
fn open_assumptions_keep_their_names() {
    let lam = |input| normalized("in.lam", input, Format::Lam);
    assert_eq!(lam("(\\x. x) y"), "logic nj\nassume y : a\n\ntheorem main : a = y\n");
    assert!(
        lam("assume u x : p\n\\a : p. (x, a)")
            .ends_with("u x : p\n\ntheorem main : p -> p & p = \\y. (x, y)\n")
    );
    let clash = lam("(main : q)\n(y : p)\n(y : q)\n(z : p)");
    assert!(clash.contains("assume main' y' : q\nassume y z : p\n"), "{clash}");
    let coq = normalized("in.lam", "assume u v : p\n(v, u)", Format::Coq);
    assert!(
        coq.contains("p -> p -> p /\\ p.\nProof. exact (fun p u v => conj v u). Qed."),
        "{coq}"
    );
}

#[test]
fn a_part_of_two_theorems_gets_the_assumptions_of_each() {
    let term = |x: &str| format!("{}({x} : p){}\n", "f (".repeat(300), ")".repeat(300));
    let input = format!("assume f : p -> p\n{}{}", term("y"), term("z"));
    let written = converted("in.lam", &input, Format::Lam);
    assert!(written.contains("main : p = P1 y\n") && written.contains("main2 : p = P1 z\n"));
}

#[test]
fn any_name_reads_back() {
    let reserved =
        r#"theorem fun = abs[False](abs[_](abs[λ](abs[in](abs[inl](abs[nk](ass["(("]))))))"#;
    let input = format!("{}{reserved}", include_str!("../data/awkward.nd"));
    let back = read("out.lam", &converted("in.nd", &input, Format::Lam));
    assert!(back.names().eq(read("in.nd", &input).names()));
    back.open(|store, back| {
        let original = read("in.nd", &input).load(store).unwrap();
        assert!(back.iter().map(Theorem::proof).eq(original.iter().map(Theorem::proof)));
    });
}

#[test]
fn a_stopped_theorem_is_under_its_comment() {
    read("in.lam", "(\\x. x) y").open(|store, all| {
        let stopped = [all[0].clone().stopped_by(cutfree::Stop::Timeout)];
        let written = text(store, &stopped, Format::Lam);
        assert!(written.contains("as it came in.\ntheorem main : a = (\\x : a. x) y\n"));
        assert!(
            written.contains("\n# Not normalized: ")
                && read("out.lam", &written).names().len() == 1
        );
    });
}

/// Shapes in which every one of `n` variables is in scope in most of the term.
fn deep<'s>(store: &Store<'s>, shape: &str, n: u32) -> Proof<'s> {
    let (p, atom) = (store.atom("p"), |i: u32| store.atom(&format!("a{i}")));
    let (unary, at) = (store.implies(p, p), |a, k| store.ass_at(a, k).unwrap());
    let app = |m, n| store.app(m, n).unwrap();
    let bound = |a, body| (0..n).fold(body, |body, _| store.abs(a, body));
    match shape {
        "chain" => (0..n).fold(at(p, 0), |m, _| app(at(unary, 0), m)),
        "binders" => bound(unary, (0..n).fold(at(p, 0), |m, k| app(at(unary, k), m))),
        "arguments" => {
            let g = store.ass((0..n).rev().fold(p, |rest, i| store.implies(atom(i), rest)));
            let body = (0..n).fold(g, |m, i| app(m, store.ass(atom(i))));
            (0..n).fold(body, |body, i| store.abs(atom(i), body))
        }
        "cases" => {
            let choice = at(store.or(p, p), 0);
            (0..n).fold(at(p, 0), |m, _| store.case(choice, m, at(p, 1)).unwrap())
        }
        _ => {
            let binary = store.implies(p, unary);
            bound(binary, (0..n).fold(at(p, 0), |m, k| app(app(at(binary, k), m), m)))
        }
    }
}

#[test]
fn deep_terms_are_written_in_linear_space_on_a_small_stack() {
    let work = || {
        for shape in ["chain", "binders", "arguments", "cases", "shared"] {
            let [small, large] = [5_000, 20_000].map(|n| {
                Store::scope_in(Logic::Nj, Calculus::Lambda, |store| {
                    let proof = deep(store, shape, n);
                    let (written, back) = round_trip(store, &[proof]);
                    assert!(store.normalize(back[0]).unwrap() == proof, "{shape}");
                    assert!(written.lines().all(|line| line.len() < 160), "{shape}");
                    let length = |format| text(store, &[Theorem::new("t", proof)], format).len();
                    let mut lengths = vec![written.len(), length(Format::Coq)];
                    // Lean's named formulas each list their atoms, of which `arguments` has `n`.
                    if shape != "arguments" {
                        lengths.push(length(Format::Lean));
                    }
                    lengths
                })
            });
            let is_linear = small.iter().zip(&large).all(|(&small, &large)| large < 5 * small);
            assert!(is_linear, "{shape}: {small:?}, {large:?}");
        }
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn terms_follow_the_dag_where_every_part_has_many_atoms_and_assumptions() {
    for family in [Family::Statman, Family::Fibonacci, Family::Peirce, Family::Cases] {
        let [small, large] = [100, 400].map(|n| {
            Store::scope(Logic::Nj, |store| {
                let input = family.build(store, n).unwrap();
                let normal = store.normalize(input).unwrap();
                let open = store.assumptions(normal).unwrap();
                let closed = open.into_iter().fold(normal, |body, a| store.abs(a, body));
                let length = |proof, format| text(store, &[Theorem::new("t", proof)], format).len();
                [input, normal, closed].map(|it| [length(it, Format::Lam), length(it, Format::Coq)])
            })
        });
        let mut pairs = small.as_flattened().iter().zip(large.as_flattened());
        assert!(pairs.all(|(&small, &large)| large < 6 * small), "{family}: {small:?}, {large:?}");
    }
}

#[test]
fn coq_tells_variables_apart() {
    let coq = converted("in.lam", "\\x y : p. x\n\\x y : p. y", Format::Coq);
    assert!(coq.contains("exact (fun p x _ => x).") && coq.contains("exact (fun p _ x => x)."));
}

#[test]
fn each_coq_theorem_quantifies_the_atoms_that_it_states() {
    let input = "theorem of = fst(ass[φ & да])\ntheorem t = fst(pair(ass[q], abs[r](ass[r])))";
    let expected = r"(* Natural deduction in NJ, written by cutfree. *)

Theorem of_ (* of *) : forall φ да : Prop, φ /\ да -> φ.
Proof. exact (fun φ да h1 => proj1 h1). Qed.

Theorem t : forall q : Prop, q -> q.
Proof. exact (fun q h1 => proj1 (conj h1 (fun x : False => x))). Qed.
";
    assert_eq!(converted("in.nd", input, Format::Coq), expected);
}

#[test]
fn an_equivalence_binds_as_each_language_has_it() {
    for (ours, coq) in [
        ("(p <-> q) -> r", "p <-> q -> r"),
        ("p -> (q <-> r)", "p -> q <-> r"),
        ("p -> q <-> r", "(p -> q) <-> r"),
        ("(p <-> q) <-> (q <-> r)", "(p <-> q) <-> (q <-> r)"),
        ("~(p <-> q) | p <-> q & r", r"~ (p <-> q) \/ p <-> q /\ r"),
    ] {
        let input = format!("ass[{ours}]");
        assert!(converted("in.nd", &input, Format::Lam).contains(&format!(": {ours} =")), "{ours}");
        assert!(converted("in.nd", &input, Format::Coq).contains(&format!("-> {coq}.")), "{coq}");
    }
}

#[test]
fn what_is_left_out_of_coqs_statement_keeps_its_tokens_apart() {
    let printed = "t = fun _ h => h\n     : p ((**)* x) (a \\(**)\")\") Type@{u} -> A -> A\n";
    let written = converted("in", printed, Format::Coq);
    assert!(written.contains(r#"t : p ( * x) (a \ ")") Type -> A -> A."#), "{written}");
}

#[test]
fn a_rule_is_qualified_where_a_lemma_that_is_not_written_has_its_name() {
    let lemma = "= fun A B h => let (a, _) := h in a\n     : forall A B : Prop, A /\\ B -> A\n";
    let options = read::Options::default().theorem("t");
    let read = whole::stream("in", format!("proj1 {lemma}t {lemma}").as_bytes(), &options).unwrap();
    assert!(read.open(|store, all| text(store, &all, Format::Coq)).contains("Logic.proj1 x"));
}

#[test]
fn a_lemma_from_coq_stands_in_what_it_needs() {
    let printed = r"*** [h : U -> True]
*** [g : V]
a = fun x : U => conj (h x) g
     : U -> True /\ V
*** [g : U]
b = fun x : V => (fun _ => x) g
     : V -> V
c = fun (n : nat) (x : p n) => x
     : forall n : nat, p n -> p n

Arguments c {n}%nat_scope x
";
    let expected = r"(* Natural deduction in NJ, written by cutfree. *)

Section Assumed.
Variables U V : Prop.
Hypothesis h : U -> True.
Hypothesis g : V.

Theorem a : U -> True /\ V.
Proof using h g. exact (fun _ => conj I g). Qed.
End Assumed.

Section Assumed.
Variables U V : Prop.
Hypothesis g : U.

Theorem b : V -> V.
Proof using g. exact (fun x => x). Qed.
End Assumed.

(* This needs, from where it was printed: p. *)
Theorem c : forall n : nat, p n -> p n.
Proof. exact (fun n x => x). Qed.
Arguments c {n} : rename.
";
    assert_eq!(normalized("in", printed, Format::Coq), expected);
}

#[test]
fn a_lemma_from_coq_comes_back_with_its_name_and_quantifiers() {
    let printed = r"M.proj1 = fun (B U A : Prop) (h : A /\ B) (_ C : Prop) (c : C) => conj c (Logic.proj1 h)
     : forall B U A : Prop, A /\ B -> Prop -> forall C : Prop, C -> C /\ A
";
    let options = read::Options::default().format(read::Format::Coq);
    let lemma = whole::stream("in", printed.as_bytes(), &options).unwrap();
    let written = lemma.open(|store, all| text(store, &all, Format::Coq));
    let expected = r"
Theorem proj1 : forall B U A : Prop, A /\ B -> Prop -> forall C : Prop, C -> C /\ A.
Proof. exact (fun B U A x _ C y => conj y (Logic.proj1 x)). Qed.
";
    assert!(written.ends_with(expected), "{written}");
}
