//! Condensed detachment: pmGenerator's summaries and `pmproofs.txt`.

use cutfree::Logic;
use cutfree::read::Options;

use crate::{example, fails, outcome};

fn judgements(text: &str, options: &Options) -> String {
    let (judgements, errors) = outcome("input", text, options);
    assert_eq!(errors, "");
    judgements
}

#[test]
fn summaries_inlined_or_not() {
    for inline in [false, true] {
        let expected =
            "[0] : |- p -> p\n[1] : |- (q -> r) -> (p -> q) -> p -> r\n[2] : |- ~p -> p -> q\n";
        assert_eq!(
            judgements(&example("summary.txt"), &Options::default().inline(inline)),
            expected
        );
    }
}

#[test]
fn polish_notation_and_declared_axioms() {
    let text = "CKpqp = 1\nCpApq = a\nEVNO = b\nCpCqp = 9\n[0] CK<26>z<26> = 1\n[1] COAOq = a\n[7] CrEVNO = D9b";
    let expected = "[0] : |- \"<26>\" & z -> \"<26>\"\n[1] : |- false -> false | q\n\
                    [7] : |- r -> (~false -> ~false) & (~false -> ~false)\n";
    assert_eq!(judgements(text, &Options::default()), expected);
}

#[test]
fn pmproofs_abbreviations_and_wrapped_fields() {
    let text = "---\n((P ^ Q) ->\n (P ^ Q)); ! *1 a remark\n(P -> P);\nDD2\n11; ! 5 steps\n\
                ((P <-> Q) -> (R v (P <-> Q))); ! *2\n(P -> (Q -> P)); 1;";
    let iff = "~((P -> Q) -> ~(Q -> P))";
    let expected = format!("*1 : |- ~(P -> ~Q) -> ~(P -> ~Q)\n*2 : |- {iff} -> ~R -> {iff}\n");
    assert_eq!(judgements(text, &Options::default()), expected);
}

#[test]
fn only_a_comment_beside_the_theorem_names_it() {
    let unnamed = "(P -> P);\n(P -> P); ! Result of proof\nDD211; ! 5 steps\n".repeat(2);
    let text = format!(
        "---\n{unnamed}(P -> P); (P -> P); DD211; ! one\n(P -> P);\n! two\n(P -> P); DD211;"
    );
    let expected =
        ["theorem_1", "theorem_2", "one", "two"].map(|name| format!("{name} : |- P -> P\n"));
    assert_eq!(judgements(&text, &Options::default()), expected.concat());
}

#[test]
fn the_pmproofs_layout_without_dashes_and_with_repeated_names() {
    let record = "(P -> (Q\n -> P)); ! Axiom 1\n(P -> (Q -> P)); ! Result of proof\n1; ! 1 step\n";
    let expected = "Axiom : |- P -> Q -> P\nAxiom_2 : |- P -> Q -> P\n";
    assert_eq!(
        judgements(&format!("[ A note,\n = on two lines ]\n{record}{record}"), &Options::default()),
        expected
    );
}

#[test]
fn a_lemma_asked_for_without_its_brackets_is_suggested() {
    let errors = outcome("input", example("summary.txt"), &Options::default().theorem("2")).1;
    assert!(errors.contains("did you mean `[2]`?"), "{errors}");
}

#[test]
fn a_wrong_lemma_is_named_and_the_others_are_kept() {
    for (line, cause) in [
        ("[9] Cpp = D31", "unif"),
        ("[9] Cpp = DD2[0][0]", "unif"),
        ("[9] Cpq = DD211", "instance"),
        ("[9] Cpp = DD245", "`4`"),
        ("[9] Cpp = [12]", "`[12]`"),
        ("[9] Cpp = DD2111", "complete"),
        ("[9] Cp = DD211", "formula"),
        ("[9] CLpLp = DD211", "modal"),
        ("[9] Cpp = NDD211", "modal"),
    ] {
        let (judgements, errors) =
            outcome("input", example("summary.txt") + line, &Options::default());
        assert!(errors.contains("input:8:") && errors.contains(cause), "{line}: {errors}");
        assert!(cause == "modal" || errors.contains("`[9]`") && judgements.lines().count() == 3);
    }
    let text = example("pmproofs.txt").replace("DD2D131", "DD2D113");
    assert_eq!(fails("input", text, &["input:1", "theorem `explode`"]).lines().count(), 2);
}

#[test]
fn axioms_must_be_valid_in_the_logic() {
    assert_eq!(
        fails("input", "Cpq = 1\n[0] Cpp = 1", &["input:1:1", "axiom `1` is not valid"]),
        ""
    );
    let (judgements, errors) =
        outcome("input", example("summary.txt"), &Options::default().logic(Logic::Nj));
    assert!(errors.contains("axiom `3` is not valid in NJ") && judgements.lines().count() == 2);
}

/// The search for axioms, against truth tables and Glivenko's theorem.
#[test]
fn the_search_decides_every_small_formula() {
    // Each with its truth table over p and q.
    let mut sized = vec![vec![("p".to_string(), 0b0011u8), ("q".into(), 0b0101), ("O".into(), 0)]];
    for size in 1..=3 {
        let pairs = (0..size).flat_map(|i| {
            sized[i]
                .iter()
                .flat_map(|a| sized[size - 1 - i].iter().map(move |b| (a, b)))
                .collect::<Vec<_>>()
        });
        let joined = |((a, x), (b, y)): (&(String, u8), &(String, u8))| {
            [('C', !x & 15 | y), ('K', x & y), ('A', x | y)]
                .map(|(by, table)| (format!("{by}{a}{b}"), table))
        };
        let next = pairs.flat_map(joined).collect();
        sized.push(next);
    }
    let is_valid = |formula: &str, logic| {
        outcome(
            "input",
            format!("{formula} = 1\n[0] {formula} = 1"),
            &Options::default().logic(logic),
        )
        .1
        .is_empty()
    };
    for (formula, table) in sized.concat() {
        assert_eq!(is_valid(&formula, Logic::Nk), table == 15, "{formula}");
        assert_eq!(is_valid(&format!("NN{formula}"), Logic::Nj), table == 15, "{formula}");
    }
    for classical in ["ApNp", "CCCpqpp", "CNNpp", "ACpqCqp", "CNKpqANpNq"] {
        assert!(is_valid(classical, Logic::Nk) && !is_valid(classical, Logic::Nj), "{classical}");
    }
}
