//! What Coq prints.

use cutfree::Logic;
use cutfree::read::{self, Format, Options};

use super::{lam, last, read_as};
use crate::{fails, outcome};

const LEMMAS: &str = include_str!("../../data/coq/lemmas.txt");

#[test]
fn printed_lemmas_are_these_programs() {
    for (name, program) in [
        ("assumes", "assume h : P -> Q theorem t (p : P) : Q | R = inl (h p)"),
        ("cites", "assume h : P -> Q theorem t (c : P & R) : Q | R = inl (h (fst c))"),
        ("unstated", "theorem t : false -> P = abort"),
        ("clashing", "theorem t (p : P) (s : Q0) = s"),
        ("cites_clashing", "theorem t (p : P) (r : R) = r"),
        ("assumes_2", "theorem t (h : P -> Q) (p : P) : Q | R = inl (h p)"),
        ("after", "theorem t (h : A -> B) (p : A) : B | false = inl (h p)"),
        ("swap", "theorem t (c : A & B) = (snd c, fst c)"),
        ("M.second", "theorem t (c : A & B) = snd c"),
        ("qualified", "theorem t (c : A & B) = fst c"),
        ("imported", "theorem t (c : A & B) = snd c"),
        ("binder", "theorem t (c : A & B) = (snd c, fst c)"),
        ("condition", "theorem t (c : A | B) (x y : A) = match c with inl _ => x | inr _ => y end"),
        (
            "alias",
            "theorem t (c : (A | B) & C) = match fst c with inl _ => fst c | inr b => inr b end",
        ),
        ("quoted", "theorem t (f : C -> A & B) (c : C) = fst (f c)"),
        ("truth", "theorem t (_ : true) (a : A) = a"),
        ("unit", "theorem t (_ : true) (a : A) = a"),
        ("eliminated", "theorem t (_ : true) (a : A) = a"),
        ("partial", "theorem t (a : A) (b : B) = (a, b)"),
        (
            "explicit",
            "theorem t (f : A -> P) (g : B -> P) c = match c with inl a => f a | inr b => g b end",
        ),
        ("either", "theorem t (c : A | B) (x : A) = match c with inl _ => x | inr _ => x end"),
        ("inner", "theorem t (a : A) (b : B) = (a, b)"),
        ("named", "theorem t (a : A) = a"),
        ("hiding", r"theorem t (i : I) (d : fst) (f : I -> I) = (f i, d, \x : false. x)"),
        ("recursors", "theorem t : false -> A = abort"),
        ("empty", "theorem t : false -> A = abort"),
        ("cast", "theorem t (k : ~(A | B)) a = k (inl a)"),
        ("tight", "theorem t (f : A <-> B) (g : B <-> C) a = fst g (fst f a)"),
        ("from_axiom", "assume given : false -> true; given"),
        ("predicate", r#"theorem t (x : "P True") = x"#),
        ("local", "theorem t (a : A) = a"),
        ("stable", "theorem t : ~~A -> A = raa"),
        ("rests", r"theorem t : ~A | A = raa \k. k (inl \a. k (inr a))"),
    ] {
        let read = read_as(Format::Coq, LEMMAS, Options::default().theorem(name));
        assert_eq!(last(&read)[1], last(&lam(program))[1], "{name}");
    }
}

#[test]
fn the_rules_are_read_as_these_terms() {
    let statement = "(A -> B -> C) -> (A -> C) -> (B -> C) -> A /\\ B -> A \\/ B -> ";
    let binders = "(f : A -> B -> C) (g : A -> C) (h : B -> C) (c : A & B) (d : A | B)";
    for (term, conclusion, meaning) in [
        ("and_ind f c", "C", "f (fst c) (snd c)"),
        ("@Coq.Init.Logic.and_rec A B C f c", "C", "f (fst c) (snd c)"),
        ("or_ind (P:=(C)%type) g h d", "C", "match d with inl a => g a | inr b => h b end"),
        (
            "match d return C with | @or_introl _ _ a => g a | Logic.or_intror b => h b end",
            "C",
            "match d with inl a => g a | inr b => h b end",
        ),
        ("@conj B (~ False) (proj2 c) I", "B /\\ True", r"(snd c, \x : false. x)"),
        ("True_rect c I : A /\\ B", "A /\\ B", "c"),
        ("classic A", "A \\/ ~ A", r"(raa (\k. k (inr (\a. k (inl a)))) : A | ~A)"),
        ("λ (P : Prop) (x : P), x", "∀ Q : Prop, Q → Q", r"\x : Q. x"),
        (
            "fun k : False => proj1 (False_ind (A /\\ S) k)",
            "False -> A",
            r"\k. fst (abort k : A & a)",
        ),
    ] {
        let text = format!("l = fun f g h c d => {term}\n     : {statement}{conclusion}\n");
        let read = read_as(Format::Coq, &text, Options::default());
        assert_eq!(
            last(&read)[0],
            last(&lam(&format!("theorem l {binders} = {meaning}")))[0],
            "{term}"
        );
    }
}

#[test]
fn so_are_the_notations_of_ssreflect_and_rocq_and_the_laws_of_equivalence() {
    let statement = r"(A -> B -> C) -> A /\ B -> A \/ A -> (A <-> B) -> (B <-> C) -> ";
    let binders = "(f : A -> B -> C) (c : A & B) (d : A | A) (h : A <-> B) (g : B <-> C)";
    for (term, conclusion, meaning) in [
        ("fun=> c.1", "C -> A", r"\_ : C. fst c"),
        ("f c.1 (conj c c).2.2", "C", "f (fst c) (snd c)"),
        ("[eta [eta f c.1]]", "B -> C", r"\x. f (fst c) x"),
        ("[eta \n or_intror (B:=A)] c.1", r"B \/ A", "(inr (fst c) : B | A)"),
        ("f^~ c.2", "A -> C", r"\x. f x (snd c)"),
        ("(conj (B:=B))^~ c.2", r"A -> A /\ B", r"\x : A. (x, snd c)"),
        ("id (iffLR (Q:=B) h (iffRL h c.2))", "B", "fst h (snd h (snd c))"),
        ("if d is or_introl a then a else c.1", "A", "match d with inl a => a | _ => fst c end"),
        (
            "if d is or_intror a as x return A then a else c.1",
            "A",
            "match d with inr a => a | _ => fst c end",
        ),
        ("(fun is => is) c", r"A /\ B", "c"),
        ("match conj c d with conj _ _ (conj _ _ _ b) _ => b end", "B", "snd c"),
        (
            "match d with or_introl _ _ a | or_intror _ a => a end",
            "A",
            "match d with inl a | inr a => a end",
        ),
        ("reflexivity A", "A <-> A", r"(\x : A. x, \x : A. x)"),
        ("symmetry h", "B <-> A", "(snd h, fst h)"),
        ("transitivity h g", "A <-> C", r"(\x. fst g (fst h x), \x. snd h (snd g x))"),
    ] {
        let text = format!("l = fun f c d h g => {term}\n     : {statement}({conclusion})\n");
        let read = read_as(Format::Coq, &text, Options::default());
        let meant = lam(&format!("theorem l {binders} = {meaning}"));
        assert_eq!(last(&read)[1], last(&meant)[1], "{term}");
    }
}

#[test]
fn what_is_not_propositional_is_skipped_and_counted() {
    let summary = |options: Options| {
        let summary = read::with_stream("input", LEMMAS.as_bytes(), &options, |input| {
            assert!(input.errors().is_empty() && input.format() == Format::Coq);
            (input.store().logic(), input.names().len(), input.skipped(), input.notes().len())
        });
        summary.unwrap()
    };
    assert_eq!(summary(Options::default()), (Logic::Nk, 36, 4, 6));
    assert_eq!(summary(Options::default().logic(Logic::Nj)), (Logic::Nj, 33, 7, 6));
    assert_eq!(summary(Options::default().theorem("swap")), (Logic::Nj, 1, 0, 0));
    assert_eq!(summary(Options::default().theorem("rests")), (Logic::Nk, 1, 0, 0));
}

#[test]
fn the_reason_is_given_when_a_lemma_is_asked_for_or_nothing_is_taken() {
    for (name, reason) in [
        ("admitted", "an axiom with a quantifier"),
        ("on_admitted", "as for `admitted`, it is an axiom"),
        ("equality", "reasons about equality"),
        ("unprinted", "`Print and_comm.`"),
        ("formula", "there is no theorem"),
        ("rests", "`classic` is not a rule of NJ"),
        ("swop", "did you mean `swap`?"),
    ] {
        let (_, errors) =
            outcome("input", LEMMAS, &Options::default().logic(Logic::Nj).theorem(name));
        assert!(errors.contains(reason) && errors.lines().count() == 1, "{name}: {errors}");
    }
    fails("input", "a = b\n     : P\nc = a\n     : P\n", &[":1:5:", "`Print b.`", ":3:5:"]);
    fails("input", "l = fun x => x\n     : P -> Q\n", &["stated to have `P -> Q`"]);
    // A classical lemma that is skipped does not make the logic NK.
    let text = "a = NNPP P\n     : P\nb = fun x => x\n     : P -> P\n";
    assert_eq!(read_as(Format::Coq, text, Options::default()).logic(), Logic::Nj);
}

#[test]
fn an_equation_at_the_margin_is_no_heading() {
    let text = "size = 3\na = fun x => x\n     : P -> P\nb = fun x =>\na = x\n     : nat -> Prop\n\
                c = a _\n     : Q -> Q\n";
    assert_eq!(outcome("input", text, &Options::default()).0, "a : |- P -> P\nc : |- Q -> Q\n");
}

#[test]
fn a_section_has_hypotheses_in_order_local_lemmas_and_second_printings() {
    let text = "*** [hp : P]\n*** [hq : P -> Q]\n*** [loc := hq hp : Q]\n\
                *** [id := fun (A : Prop) (x : A) => x : forall A : Prop, A -> A]\n\
                s = unprinted\n     : Q\ns = id Q loc\n     : Q\ns = hp\n     : P\n";
    let judgements = "loc : P, P -> Q |- Q\nid : |- A -> A\ns : P, P -> Q |- Q\ns_2 : P |- P\n";
    assert_eq!(outcome("input", text, &Options::default()), (judgements.into(), String::new()));
}

#[test]
fn text_that_is_cut_short_or_was_never_printed_is_an_error() {
    let whole = "a = fun x => x\n     : P -> P\n";
    let elided = format!("{whole}b = fun x => a (...)\n     : P -> P\n");
    assert_eq!(fails("input", elided, &[":3:17:", "Set Printing Depth"]), "a : |- P -> P\n");
    fails("input", format!("{whole}b = \nfun x =>"), &["theorem `b`", "cut off"]);
    for name in ["input", "input.v"] {
        fails(name, include_str!("../../data/coq/lemmas.v"), &["`Print NAME.`", "coqc"]);
    }
    fails("input.v", "Check I.", &["`Print NAME.`"]);
}

#[test]
fn prompts_colours_and_line_breaks_hide_nothing() {
    for text in [
        "Welcome to Coq\n\nCoq < Coq < l = \nfun x : P => h x\n     : P -> Q\n\nCoq < ",
        "goal < l = fun x : P => h x\n     : P -> Q\n",
        "<prompt>Coq < 5 || 0 < </prompt>l = fun x : P => h x\n     : P -> Q\n",
        "\x1b[92ml\x1b[0m = \x1b[1mfun\x1b[0m x : P => h x\n     : P\x1b[37;1m ->\x1b[0m Q\n",
        // Two casts that stand where a statement would.
        "l = \n(fun x : P => (h x\n     : (Q))\n  )\n     : (P -> Q)\n     : P -> Q\n",
    ] {
        for axiom in ["*** [ h : P -> Q ]\n", "Rocq < *** [ h : \nP ->\nQ ]\n"] {
            let read = outcome("input", format!("{axiom}{text}"), &Options::default());
            assert_eq!(read, ("l : P -> Q |- P -> Q\n".into(), String::new()), "{axiom}{text}");
        }
    }
}
