//! Coq's types: any statement gives a formula, and no type in a term is an obstacle.

use cutfree::read::{Format, Options};

use super::{lam, last, printed, read_as};
use crate::{fails, outcome};

#[test]
fn a_statement_has_connectives_quantifiers_and_atoms_of_any_kind() {
    for (premise, formula) in [
        (r"and A (or (not B) (iff A False))", "A & (~B | (A <-> false))"),
        (r"Corelib.Init.Logic.and Logic.True Coq.Init.Logic.False", "~false & false"),
        (r"M.False \/ M.and A B", r#""M.False" | "M.and A B""#),
        (r"forall (_ : A) (_ _ : B), forall _ : A, B", "A -> B -> B -> A -> B"),
        (r"(((A) /\ (~ B))%type <-> B -> ⊥)", "~(A & ~B <-> B)"),
        ("m < n /\\ p (S\n         n) = 0%Z", r#""m < n" & "p (S n) = 0%Z""#),
        (r"(m + n) * 2 = n \/ (A -> B) = A", r#""(m + n) * 2 = n" | "(A -> B) = A""#),
        (r"~ m <> n /\ m ≠ n", r#"~~"m = n" & ~"m = n""#),
        (r"m <= n < 3 \/ (0 <= x < y)%Z", r#""m <= n" & "n < 3" | "(0 <= x)%Z" & "(x < y)%Z""#),
        (r"A /\ exists k : nat, p k /\ B", r#"A & "exists k : nat, p k /\\ B""#),
        (r"forall k : nat, p k -> A", r#""forall k : nat, p k -> A""#),
        (r"forall (_ : A) (k : nat), p k", r#"A -> "forall k : nat, p k""#),
        (r"{k : nat | p k -> A} /\ ~~ b", r#""{k : nat | p k -> A}" & "~~ b""#),
        (
            r"match n with | 0 => A | S _ => A /\ B end",
            r#""match n with | 0 => A | S _ => A /\\ B end""#,
        ),
        (r#"s = "a /\ (b" /\ A"#, r#""s = \"a /\\ (b\"" & A"#),
    ] {
        let text = printed("l", "fun x => x", &format!("({premise}) -> ({premise})"));
        let meant = lam(&format!("theorem l (x : {formula}) = x"));
        assert_eq!(
            last(&read_as(Format::Coq, &text, Options::default())),
            last(&meant),
            "{premise}"
        );
    }
}

#[test]
fn a_printed_definition_stands_for_its_body() {
    let definitions = [
        printed("settled", r"fun U : Prop => U \/ ~ U", "Prop -> Prop"),
        printed(
            "both",
            r"fun U V : Prop => and (settled U) (M.settled V)",
            "forall _ _ : Prop, Prop",
        ),
        printed("fixed", r"A /\ B", "Prop"),
        printed("small", r"fun n : nat => n = 0 \/ n + 1 < f n", "nat -> Prop"),
        printed("differ", r"fun (X : Type) (x y : X) => x <> y", "forall X : Type, X -> X -> Prop"),
        printed(
            "some",
            r"fun p : nat -> Prop => p 0 /\ (exists k : nat, p k)",
            "(nat -> Prop) -> Prop",
        ),
        printed("two", "fun y z : nat => exists x x' : nat, x - y < x' * z", "nat -> nat -> Prop"),
        printed("stable", r"forall U : Prop, ~ ~ U -> U", "Prop"),
        printed("law", r"fun V : Prop => V -> forall U : Prop, U -> V", "Prop -> Prop"),
        printed("even", r"fix even (n : nat) : Prop := ~ even n", "nat -> Prop"),
    ]
    .concat();
    for (term, statement, formula) in [
        ("fun _ => I", "both A (m < n) -> True", r#"(A | ~A) & ("m < n" | ~"m < n") -> true"#),
        (
            "fun _ => I",
            "settled (settled fixed) -> True",
            "(A & B | ~(A & B)) | ~(A & B | ~(A & B)) -> true",
        ),
        ("fun _ => I", "differ (m =? n) b -> True", r#"~"(m =? n) = b" -> true"#),
        ("fun _ => I", "small (S m) -> True", r#""S m = 0" | "S m + 1 < f (S m)" -> true"#),
        ("fun _ => I", "small (m + 2) -> True", r#""m + 2 = 0" | "m + 2 + 1 < f (m + 2)" -> true"#),
        (
            "fun _ => I",
            "small (m :: l) -> True",
            r#""m :: l = 0" | "(m :: l) + 1 < f (m :: l)" -> true"#,
        ),
        (
            "fun _ => I",
            "two x x' -> True",
            r#""exists x'' x''' : nat, x'' - x < x''' * x'" -> true"#,
        ),
        (
            "fun _ => I",
            "two (a - b) (a / b) -> True",
            r#""exists x x' : nat, x - (a - b) < x' * (a / b)" -> true"#,
        ),
        ("fun _ => I", r"differ a b /\ @differ X a b -> True", r#"~"a = b" & ~"a = b" -> true"#),
        ("fun _ => I", "some (le k) -> True", r#""le k 0" & "exists k' : nat, le k k'" -> true"#),
        ("fun _ => I", r"even 2 /\ settled -> True", r#""even 2" & settled -> true"#),
        ("fun A _ => I", "forall A : Prop, fixed -> True", "A & B -> true"),
        ("fun A a _ => a", "forall A : Prop, A -> fixed -> A", "A0 -> A & B -> A0"),
        (
            "fun x => x",
            "stable -> stable",
            r#""forall U : Prop, ~ ~ U -> U" -> "forall U : Prop, ~ ~ U -> U""#,
        ),
        ("fun U => NNPP U", "stable", "~~U -> U"),
        ("fun (A : Prop) a (B : Prop) b => a", "forall U : Prop, law U", "U -> U' -> U"),
    ] {
        let text = format!("{definitions}{}", printed("l", term, statement));
        let (judgements, errors) = outcome("input", text, &Options::default());
        let meant = outcome(
            "input.lam",
            format!("assume h : {formula}\ntheorem l = h"),
            &Options::default(),
        )
        .0;
        assert_eq!(
            judgements,
            format!("l : |- {}", meant.split_once("|- ").unwrap().1),
            "{errors}"
        );
    }
}

#[test]
fn only_proofs_are_bound_and_passed() {
    let lemmas = [
        printed(
            "both",
            "fun (m n : nat) (x : m < n) => conj x x",
            r"forall m n : nat, m < n -> m < n /\ m < n",
        ),
        printed(
            "any",
            "fun (p : nat -> Prop) (x : p 0) => x",
            "forall p : nat -> Prop, p 0 -> p 0",
        ),
        printed("unused", "fun (_ n : nat) (x : p n) => x", "nat -> forall n : nat, p n -> p n"),
        printed("idle", "fun (_ : nat) (Q : Prop) (b : Q) => b", "nat -> forall Q : Prop, Q -> Q"),
        printed("hidden", "fun (n : nat) (x : p n) => x", "forall n : nat, p n -> p n"),
        "Arguments hidden {n}%nat_scope\n  x\n".into(),
    ]
    .concat();
    for (term, statement, meaning) in [
        (
            "fun (T : Type) (a : T) (x : p a) => x",
            "forall (X : Type) (y : X), p y -> p y",
            r#"\x : "p y". x"#,
        ),
        (
            "fun (T : Type) (f : T -> T) (a : T) => f a",
            "forall X : Type, (X -> X) -> X -> X",
            r"\f (x : X). (f x : X)",
        ),
        (
            "(fun=> fun=> id) : (forall n : nat, A -> p n -> p n)",
            "forall n : nat, A -> p n -> p n",
            r#"\(_ : A) (x : "p n"). x"#,
        ),
        (
            "fun H => let (a, _) := H in fun (k : nat) (_ : p k) => a",
            r"A /\ B -> forall n : nat, p n -> A",
            r#"\(h : A & B) (_ : "p n"). fst h"#,
        ),
        (
            "fun x => both (double k) (k + 1) x",
            r"j < i -> j < i /\ j < i",
            r#"\x : "j < i". (x, x)"#,
        ),
        ("fun x => any (fun n : nat => n < 3) x", "0 < 3 -> 0 < 3", r#"\x : "0 < 3". x"#),
        ("fun x => unused 0 unprinted x", "p 1 -> p 1", r#"\x : "p 1". x"#),
        ("fun x => hidden (hidden (n:=1) (@hidden one x))", "p 1 -> p 1", r#"\x : "p 1". x"#),
        ("fun f => idle 1 (A -> A) f", "(A -> A) -> A -> A", r"\f : A -> A. f"),
        ("fun (_ : nat) (b : bool) => b", "nat -> bool -> bool", r"\(_ : nat) (b : bool). b"),
        ("let j : nat -> nat := fun x : nat => x in fun x => x", "A -> A", r"\x : A. x"),
        ("fun x => x", r#"s = "..." -> s = "...""#, r#"\x : "s = \"...\"". x"#),
        (
            "fun x => x",
            "(exists m : nat, m < k) -> exists n : nat, n < k",
            r#"\x : "exists m : nat, m < k". x"#,
        ),
        (
            "fun x => x",
            "(forall m : nat, p m) -> forall n : nat, p n",
            r#"\x : "forall m : nat, p m". x"#,
        ),
        ("[eta hidden]", "p 1 -> p 1", r#"\x : "p 1". x"#),
        ("[eta any]", "forall q : nat -> Prop, q 0 -> q 0", r#"\x : "q 0". x"#),
        ("both^~ 3", r"forall k : nat, k < 3 -> k < 3 /\ k < 3", r#"\x : "k < 3". (x, x)"#),
        ("let k := 3 in let C : Prop := A in fun x : C => x", "A -> A", r"\x : A. x"),
        (
            "let H : forall z : Z, q z -> q z := fun (z : Z) (y : q z) => y in H Z0",
            "A -> A",
            r"\x : A. x",
        ),
        (
            r"fun x : unprinted => match x as y return (r y) with conj a _ => a end",
            r"A /\ B -> A",
            r"\x : A & B. fst x",
        ),
        (
            "fun (x : X) (k : False) => False_ind (f x = x) k",
            "X -> False -> A",
            r"\(_ : X) k. (abort k : A)",
        ),
        (
            "fun _ H => H",
            "A -> (forall n : nat, p n) -> forall n : nat, p n",
            r#"\(_ : A) (x : "forall n : nat, p n"). x"#,
        ),
        (
            "fun (x : A) (A : Prop) (y : A) => y",
            "A -> forall A : Prop, A -> A",
            r"\(_ : A) (y : A0). y",
        ),
    ] {
        let text = format!("{lemmas}{}", printed("l", term, statement));
        let read = read_as(Format::Coq, &text, Options::default().theorem("l"));
        assert_eq!(last(&read)[1], last(&lam(meaning))[1], "{term}");
    }
}

#[test]
fn what_is_no_proof_is_not_taken_for_one() {
    let second = printed(
        "second",
        "fun (X Y : Type) (_ : X) (y : Y) => y",
        "forall X Y : Type, X -> Y -> Y",
    );
    for (term, statement, reason) in [
        // Without its first argument, `second f a` would have the same formula as `f a`.
        ("fun f a => second nat (A -> A) 0 f a", "(A -> A) -> A -> A", "`0` where a proof"),
        ("fun f a => second B (A -> A) b f a", "(A -> A) -> A -> A", "`Print b.`"),
        (
            "fun f g (n : nat) _ => g (fun _ => f n)",
            "(nat -> P) -> ((nat -> P) -> P) -> forall n : nat, n = 0 -> P",
            "`n` where a proof",
        ),
        ("fun f => hidden f", "(A -> A) -> A -> A", "`Set Printing Implicit.`"),
        (
            "fun c a b => match c with | red => a | green => b end",
            "colour -> A -> A -> A",
            "takes apart",
        ),
    ] {
        let hidden =
            second.replace("second", "hidden") + "Arguments hidden {X Y}%type_scope {x} y\n";
        let text = format!("{second}{hidden}{}", printed("l", term, statement));
        let (judgements, errors) = outcome("input", text, &Options::default().theorem("l"));
        assert!(judgements.is_empty() && errors.contains(reason), "{term}: {errors}");
    }
}

#[test]
fn a_statement_is_no_more_than_a_type() {
    for statement in [
        "A. Axiom a : B",
        "A -> A.",
        "A .(**) Axiom a : B",
        "ltac:(exact A)",
        "(A]",
        "A)",
        "(A",
        "A (* B",
        "A = \"b",
        "A \u{202e}",
        "A ->",
    ] {
        let text = format!(
            "Arguments\n{}Arguments l\n",
            printed("l", "fun x => x", &format!("A -> {statement}"))
        );
        fails("input", text, &["theorem `l`", "ill-formed"]);
    }
}
