//! What is said of Coq's lemmas that are skipped.

use cutfree::read::Options;

use super::printed;
use crate::{notes, outcome};

const FINE: &str = "fine = fun x => x\n     : A -> A\n\n";

#[test]
fn each_has_its_own_cause_in_a_note_and_in_its_error() {
    let before = format!(
        "{FINE}Inductive even : nat -> Prop :=\n    zero : even 0\n  | next : even 2.\n\nNotation imp a b := (a -> b)\n"
    );
    for (term, statement, cause) in [
        (
            r"fun U => Reflect (empty \ U) ([1] =>> [1]) (I_Arrow (Ax 1))",
            "forall U : Prop, U -> U",
            "`rtauto`",
        ),
        ("Reflect.reduce_poly_of_formula_sound_alt (b :: nil) x", "b = b", "`btauto`"),
        ("fun h => unprinted (eq_ind_r (fun U : Prop => U) x h)", "A = B -> A", "by rewriting"),
        ("fun h => Morphisms.subrelation_proper tt h", "A <-> B -> A", "by rewriting"),
        (
            "fun h x => match h in (_ = y) return y with | eq_refl => x end",
            "A = B -> A -> B",
            "by rewriting",
        ),
        ("eq_refl", "0 = 0", "about equality"),
        ("fun h => ex_intro p 0 h", "p 0 -> exists n : nat, p n", "existential"),
        (
            "fun h => match h with | ex_intro _ n x => x end",
            "(exists _ : nat, A) -> A",
            "existential",
        ),
        ("fun a s => nat_ind p a s", "A -> B -> forall n : nat, p n", "induction"),
        ("fix f (n : nat) : A := f n", "nat -> A", "induction"),
        ("fun b : bool => if b then id else id", "bool -> A -> A", "by cases"),
        ("fun h => match h with | And3 a _ _ => a end", "and3 A B C -> A", "by cases"),
        (
            "fun h : forall n : nat, p n => h 0",
            "(forall n : nat, p n) -> p 0",
            "instantiates a quantifier",
        ),
        (
            "fun a => conj a (fun (U : Prop) (u : U) => u)",
            r"A -> A /\ (forall U : Prop, U -> U)",
            "a quantifier inside",
        ),
        (
            "fun a b => let H : forall U : Prop, U -> U := fun U u => u in conj (H A a) (H B b)",
            r"A -> B -> A /\ B",
            "two different formulas",
        ),
        ("fun x => x", "(exists m n : nat, m < n) -> exists n m : nat, m < n", "by computation"),
        ("fun x => x", "imp A A", "a notation"),
        ("fun m n x => x", "forall m n : nat, m < n -> n > m", "by computation"),
        (
            "conj (iff_refl A) (M.other (iff_refl B))",
            r"(A <-> A) /\ B",
            "Print iff_refl. Print M.other.",
        ),
        ("fun u => or_introl u", "U -> decidable U", "Print decidable."),
        ("fun h => proj1 h", "both -> A", "Print both."),
    ] {
        let text = format!("{before}{}", printed("l", term, statement));
        let (notes, (_, error)) =
            (notes("input", &text), outcome("input", &text, &Options::default().theorem("l")));
        assert!(notes.starts_with("skipped `l`: ") && notes.contains(cause), "{term}: {notes}");
        assert!(error.contains(cause), "{term}: {error}");
        assert_eq!(notes.contains("Print"), cause.contains("Print"), "{term}: {notes}");
    }
    let text = format!("{before}{}", printed("l", "zero", "even 0"));
    assert_eq!(
        notes("input", &text),
        "skipped `l`: the term has something other than the rules of the connectives"
    );
}

#[test]
fn the_lemmas_of_one_cause_share_a_note_and_their_print_commands() {
    let lemmas = (0..40).map(|i| printed(&format!("l{i}"), &format!("missing{}", i % 2), "A"));
    let text = format!(
        "{FINE}{}*** [ ax : forall U : Prop, U ]\n{}",
        String::from_iter(lemmas),
        printed("last", "l3", "A")
    );
    let notes = notes("input", &text);
    let [axiom, unprinted, inherited] = *Vec::from_iter(notes.lines()) else { panic!("{notes}") };
    assert!(axiom.starts_with("skipped `ax`: an axiom"));
    assert!(
        unprinted.starts_with("skipped `l0`, `l1`, ") && unprinted.contains("`l29` and 10 more")
    );
    assert!(unprinted.ends_with("put this first: Print missing0. Print missing1."));
    assert_eq!(inherited, "skipped `last`: the proof cites a lemma that was skipped");
}

/// The judgement of the identity, as a proof of this statement after these items, or else its note.
fn identity_of(before: &str, statement: &str) -> String {
    let text = format!("{FINE}{before}{}", printed("t", "fun x => x", statement));
    let judgements = outcome("input", &text, &Options::default()).0;
    judgements.strip_prefix("fine : |- A -> A\nt : |- ").map_or(notes("input", &text), String::from)
}

#[test]
fn a_notation_of_unknown_level_is_not_split() {
    for side in [
        r"G |= A /\ B",
        r"A \/ G ⊢ B",
        r"(G |- A <-> B)",
        r"(~ G |= A)",
        r"(□ A /\ B)",
        r"(<> A /\ B)",
        r"([] A /\ B)",
        r"(A /\ (G ; D |= m <> n))",
        r"(G, A |= B -> C)",
        "G |= A",
    ] {
        let note = identity_of("", &format!("{side} -> {side}"));
        assert!(note.contains("skipped `t`") && note.contains("Parentheses"), "{side}: {note}");
    }
    let defined = printed("d", r"G |= A /\ B", "Prop");
    assert!(identity_of(&defined, "d -> d").contains("Parentheses"));
    assert!(identity_of("", "(A -> G |= B) -> A -> G |= B").contains("Parentheses"));
    // As they are under `Set Printing Parentheses`.
    assert_eq!(identity_of("", "(G |= A) -> G |= A"), "\"G |= A\" -> \"G |= A\"\n");
    let nested = identity_of("", "((m == n) -> n == m) -> (m == n) -> n == m");
    assert_eq!(nested, "(\"m == n\" -> \"n == m\") -> \"m == n\" -> \"n == m\"\n");
    let word = printed(
        "t",
        "fun G A x => x",
        r"forall G A : Prop, (G entails A /\ A) -> (G entails A /\ A)",
    );
    assert!(notes("input", &format!("{FINE}{word}")).contains("Parentheses"));

    for (side, expected) in [
        (r"(G |= (A /\ B))", r#""G |= (A /\\ B)""#),
        (r"((G |= A) /\ B)", r#""G |= A" & B"#),
        (r"holds (G |= A /\ B)", r#""holds (G |= A /\\ B)""#),
        (
            r"- m + (n - 1) mod 2 <= @f n /\ [m] ++ l = l",
            r#""- m + (n - 1) mod 2 <= @f n" & "[m] ++ l = l""#,
        ),
    ] {
        assert_eq!(
            identity_of("", &format!("{side} -> {side}")),
            format!("{expected} -> {expected}\n")
        );
    }
}

#[test]
fn atoms_that_may_differ_in_a_hidden_argument_are_not_merged() {
    let outcome_of = |before: &str, binders: &str, statement: &str| {
        let lemma = printed("t", &format!("fun {binders} x _ => x"), statement);
        notes("input", &format!("{FINE}{before}{lemma}"))
    };
    let both = printed("both", "fun c d : C => holds /\\ holds", "C -> C -> Prop");
    for (before, binders, statement) in [
        ("", "c d", "forall c d : C, holds -> holds -> holds"),
        ("", "A B", "forall A B : Type, nil = nil -> nil = nil -> nil = nil"),
        ("", "c d", "forall c d : C, holds d -> P -> holds d"),
        (&both, "c d", "forall c d : C, both c d -> P -> both d c"),
    ] {
        assert!(
            outcome_of(before, binders, statement).contains("Printing Implicit"),
            "{statement}"
        );
    }
    for (binders, statement) in [
        ("c d", "forall c d : C, @holds c -> @holds d -> @holds c"),
        ("c P", "forall (c : C) (P : Prop), P -> holds -> P"),
        ("A a", "forall (A : Type) (a : A), a = a -> P -> a = a"),
    ] {
        assert_eq!(outcome_of("", binders, statement), "", "{statement}");
    }
}
