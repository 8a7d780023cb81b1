//! Which of Coq's printed lemmas a name cites.

use cutfree::read::{Format, Options};

use super::{lam, last, printed, read_as};
use crate::{notes, outcome};

/// Lemmas of one statement, each `NAME:a` or `NAME:b` by the premise that it picks, and then `l`.
fn citing(lemmas: &str, term: &str) -> String {
    let statement = "forall P : Prop, P -> P -> P";
    let pick = |lemma: &str| {
        let (name, picked) = lemma.split_once(':').unwrap();
        printed(name, &format!("fun (P : Prop) (a b : P) => {picked}"), statement)
    };
    String::from_iter(lemmas.split(' ').map(pick))
        + &printed("l", &format!("fun P a b => {term}"), statement)
}

#[test]
fn a_name_cites_the_last_lemma_that_agrees_with_it() {
    for (lemmas, cited, picked, has_note) in [
        ("pick:a", "Top.A.pick", "a", false),
        ("pick:a pick:a", "A.pick", "a", false),
        ("A.pick:a B.pick:b", "A.pick", "a", false),
        ("A.pick:a pick:b", "A.pick", "a", false),
        ("A.pick:a B.pick:b", "Top.A.pick", "a", false),
        ("A.pick:a pick:b", "pick", "b", false),
        ("Record:a Variant:b", "Record", "a", false),
        // An `Import`, or the end of a module, could make it another.
        ("pick:a pick:b", "pick", "b", true),
        ("M.pick:a", "pick", "a", true),
        ("A.pick:a B.pick:b", "pick", "b", true),
        ("pick:a B.pick:b", "pick", "a", true),
    ] {
        let text = citing(lemmas, &format!("{cited} P a b"));
        let read = read_as(Format::Coq, &text, Options::default());
        assert_eq!(
            last(&read)[1],
            last(&lam(&format!(r"\a b : P. {picked}")))[1],
            "{cited} after {lemmas}"
        );
        assert_eq!(
            notes("input", &text).contains("is taken for"),
            has_note,
            "{cited} after {lemmas}"
        );
    }
}

#[test]
fn a_name_that_could_be_another_lemma_is_not_read() {
    for (lemmas, term, missing) in [
        ("pick:a pick:b", "A.pick P a b", "A.pick"),
        ("pick:a A.pick:b", "Top.A.pick P a b", "Top.A.pick"),
        ("A.pick:a", "B.pick P a b", "B.pick"),
        ("BA.pick:a", "A.pick P a b", "A.pick"),
        ("pick:a", "A.pick P (B.pick P a b) b", "B.pick"),
        ("pick:a", "M.proj1 (conj a b)", "M.proj1"),
        ("pick:a", "proj1 P (conj a b)", "proj1"),
    ] {
        let (judgements, errors) =
            outcome("input", citing(lemmas, term), &Options::default().theorem("l"));
        assert!(
            judgements.is_empty() && errors.contains(&format!("`Print {missing}.`")),
            "{term}: {errors}"
        );
    }
}

#[test]
fn a_lemma_hides_a_rule_unless_it_is_that_rule() {
    let own = printed(
        "proj1",
        "fun (P : Prop) (h : P /\\ P) => proj2 h",
        r"forall P : Prop, P /\ P -> P",
    );
    let same =
        printed("proj1", "fun P Q h => let (a, _) := h in a", r"forall P Q : Prop, P /\ Q -> P");
    let axiom = "*** [ NNPP : forall p : Prop, ~ ~ p -> p ]\n";
    let hypothesis = "*** [NNPP : ~ ~ A -> A]\n";
    for (before, term, meaning) in [
        (&*own, "proj1 A h", r"\h. (\c : A & A. snd c) h"),
        (&own, "M.proj1 A h", r"\h. (\c : A & A. snd c) h"),
        (&own, "Logic.proj1 h", r"\h : A & A. fst h"),
        (&own.replace("proj1 =", "M.proj1 ="), "proj1 h", r"\h : A & A. fst h"),
        (&own.replace("proj1 =", "M.proj1 ="), "proj1 A h", r"\h. (\c : A & A. snd c) h"),
        (&same, "proj1 A A h", r"\h : A & A. fst h"),
        (&same, "M.proj1 A A h", r"\h : A & A. fst h"),
        (axiom, "NNPP A (fun k => k (proj2 h))", r"\h : A & A. raa \k. k (snd h)"),
        (
            hypothesis,
            "NNPP (fun k => k (proj2 h))",
            "assume n : ~~A -> A\n\\h : A & A. n \\k. k (snd h)",
        ),
    ] {
        let text = format!("{before}{}", printed("l", &format!("fun h => {term}"), r"A /\ A -> A"));
        let read = read_as(Format::Coq, &text, Options::default().theorem("l"));
        assert_eq!(last(&read)[0], last(&lam(meaning))[0], "{term} after {before}");
    }
}
