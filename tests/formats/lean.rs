//! The writer of Lean's terms. `tests/external` hands them to Lean.

use cutfree::generate::Family;
use cutfree::write::{self, Format};
use cutfree::{Logic, Store, read};

use crate::support::whole;

/// The lines between `namespace` and `end`, without the blank ones.
fn lean(name: &str, input: &str) -> String {
    let theorems = whole::stream(name, input.as_bytes(), &read::Options::default()).unwrap();
    let text = theorems.to_text(Format::Lean).unwrap();
    let inside = text.split_once("namespace Short\n").unwrap().1.strip_suffix("end Short\n");
    inside.unwrap().trim().replace("\n\n", "\n")
}

#[test]
fn terms_are_terse() {
    let input = r"logic nk
assume u v : p
theorem swap (h : p | q) : q | p = match h with inl a => inr a | inr b => inl b end
theorem both : (p <-> q) -> (q <-> p) = \h. (snd h, fst h)
theorem triple : q -> p & q & p = \a. (v, a, u)
theorem parts (f : p -> q & r & p) : r = fst (snd (f u))
theorem stable : ~~p -> false -> p & q = \h a. (raa (\k. h k), abort a)";
    let expected = "\
theorem swap {p q : Prop} : p ∨ q → q ∨ p :=
  fun x => Or.elim x (fun y => Or.inr y) (fun y => Or.inl y)
theorem both {p q : Prop} : (p ↔ q) → (q ↔ p) := fun x => ⟨x.2, x.1⟩
theorem triple {p q : Prop} (u v : p) : q → p ∧ q ∧ p := fun x => ⟨v, x, u⟩
theorem parts {p q r : Prop} (u : p) : (p → q ∧ r ∧ p) → r := fun f => (f u).2.1
theorem stable {p q : Prop} : ¬¬p → False → p ∧ q :=
  fun k x => ⟨Classical.byContradiction (fun k1 => k k1), False.elim x⟩";
    assert_eq!(lean("in.lam", input), expected);
}

#[test]
fn a_cut_has_a_cast_and_an_atom_of_the_proof_alone_is_false() {
    let input = "theorem t : p, q |- p = fst(pair(ass[p], abs[r | p](ass[p])))";
    let expected = "\
theorem t {p q : Prop} (h1 : p) (_ : q) : p := (⟨h1, fun _ => h1⟩ : p ∧ (False ∨ p → p)).1";
    assert_eq!(lean("in.nd", input), expected);
}

#[test]
fn the_negation_of_false_is_true_and_no_function() {
    for (proof, expected) in [
        ("abs[p](abs[false](ass[false]))", " {p : Prop} : p → True := fun _ => trivial"),
        ("app(ass[~false], ass[false])", " (_ : True) (h1 : False) : False := h1"),
        ("fst(ass[false <-> false])", " (_ : True ∧ True) : True := trivial"),
        ("snd(ass[false <-> p])", " {p : Prop} (h1 : False ↔ p) : ¬p := h1.2"),
    ] {
        assert_eq!(lean("in.nd", proof), format!("theorem main{expected}"));
    }
}

#[test]
fn names_are_bare_quoted_or_changed() {
    let named = |name: &str| {
        let text = lean("in.nd", &format!("theorem t = ass[q]\ntheorem \"{name}\" = ass[q]"));
        text.split_once("\ntheorem ").unwrap().1.split_once(" {q").unwrap().0.to_owned()
    };
    for (name, written) in [
        ("φ₁'", "φ₁'"),
        ("Or.comm", "Or.comm"),
        ("A.fun", "A.«fun»"),
        ("My.été?", "My.«été?»"),
        ("pm2.01", "«pm2.01»"),
        ("t.eq_1", "«t.eq_1»"),
        ("a (b", "«a (b»"),
        ("_hyg", "x_hyg /- _hyg -/"),
        ("» -/", r"«_ -/» /- » -\u{2f} -/"),
    ] {
        assert_eq!(named(name), written);
    }
}

#[test]
fn no_name_hides_a_constant() {
    let text = lean("in.nd", "theorem Or.inl = left[Or](ass[false])");
    let expected = "\
theorem Or.inl {Or_1 /- Or -/ : Prop} (h1 : False) : False ∨ Or_1 := _root_.Or.inl h1";
    assert_eq!(text, expected);
}

fn family(family: Family, n: u64) -> String {
    Store::scope(Logic::Nj, |store| {
        let normal = store.normalize(family.build(store, n).unwrap()).unwrap();
        write::proof_to_text(store, normal, Format::Lean).unwrap()
    })
}

#[test]
fn no_declaration_is_deeply_nested() {
    let negations = lean("in.nd", &format!("ass[{}p]", "~".repeat(1000)));
    assert!(negations.contains("private def F1 (p : Prop) : Prop :="));
    assert!(!negations.contains(&"¬".repeat(102)));
    for n in [30, 3000] {
        let text = family(Family::Deep, n);
        assert!(
            text.contains("private theorem P1 {p : Prop} (f : p → p) (x : p) : p :="),
            "{text}"
        );
        assert!(text.split("theorem").all(|it| it.matches(" (").count() < 30), "{text}");
    }
}

#[test]
fn a_part_with_many_hypotheses_does_not_list_them() {
    let text = family(Family::Cases, 20);
    assert!(text.contains(":= by\n  have P9 (x : a13) : a20 ∨ b20 :="), "{text}");
    assert!(text.contains("\n  exact\n    Or.elim h1"), "{text}");
}
