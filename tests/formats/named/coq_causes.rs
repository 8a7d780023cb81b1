//! What is said of Coq's lemmas that are skipped.

use cutfree::read::Options;

use super::{notes, printed};
use crate::outcome;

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
