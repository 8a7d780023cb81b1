//! A lemma that was read from Coq, pasted over its original, leaves the file as good as it was.

use std::ops::Range;

use crate::command::{Shell, project};

/// Each `Lemma` or `Theorem` of a source: its name, and all up to the end of its proof.
fn lemmas(source: &str) -> Vec<(&str, Range<usize>)> {
    let (mut found, mut at) = (Vec::new(), 0);
    for line in source.split_inclusive('\n') {
        let mut words = line.split([' ', ':', '\n']).filter(|word| !word.is_empty());
        if let (Some("Lemma" | "Theorem"), Some(name)) = (words.next(), words.next()) {
            let ends = ["Qed.", "Defined."].map(|end| Some(source[at..].find(end)? + end.len()));
            found.push((name, at..at + ends.into_iter().flatten().min().unwrap()));
        }
        at += line.len();
    }
    found
}

/// `source` with each of the lemmas of `ours` in place of the one of its name, but for those to `keep`.
fn pasted(source: &str, ours: &str, keep: &[&str]) -> String {
    let (mut text, replacements) = (source.to_string(), lemmas(ours));
    for (name, place) in lemmas(source).into_iter().rev().filter(|(name, _)| !keep.contains(name)) {
        if let Some((_, new)) = replacements.iter().find(|(other, _)| *other == name) {
            let arguments =
                ours[new.end..].lines().nth(1).filter(|line| line.starts_with("Arguments"));
            text.replace_range(
                place,
                &format!("{} {}", &ours[new.clone()], arguments.unwrap_or("")),
            );
        }
    }
    text
}

/// The statements of the lemmas of a source, as Coq has them at its end.
fn statements(shell: &Shell, file: &str, flags: &str, source: &str, names: &[&str]) -> String {
    let checks = String::from_iter(names.iter().map(|name| format!("Check @{name}.\n")));
    shell.write(file, format!("{source}\nDefinition the_end := Prop.\nCheck the_end.\n{checks}"));
    let output = shell.run(&format!("coqc {flags} {file}")).exits(0);
    output.split_once("the_end\n").unwrap().1.into()
}

#[test]
#[ignore = "needs coqc"]
fn three_modules_of_the_library() {
    // A lemma that is a rule comes back as that rule, so in the library itself it would cite itself.
    let rules = ["proj1", "proj2", "NNPP"];
    for (module, flags, taken, skipped) in [
        ("Init/Logic", "-noinit", 25, 44),
        ("Logic/Classical_Prop", "", 13, 2),
        ("Logic/Decidable", "", 27, 1),
    ] {
        let (shell, name) = (Shell::new(), module.split_once('/').unwrap().1);
        let source = shell.run(&format!("cat \"$(coqc -where)/theories/{module}.v\"")).ok();
        let names = Vec::from_iter(lemmas(&source).into_iter().map(|(name, _)| name));
        let definition = Some("decidable").filter(|_| name == "Decidable");
        let prints = String::from_iter(
            definition.iter().chain(&names).map(|name| format!("Print {name}.\n")),
        );
        shell.write(
            "Prints.v",
            format!("Require Import {name}.\nSet Printing Depth 100000.\n{prints}"),
        );
        shell.run("coqc Prints.v > prints.txt && mkdir copy").exits(0);
        let file = format!("copy/{name}.v");
        let before = statements(&shell, &file, flags, &source, &names);
        for command in ["normalize", "normalize --shrink", "convert"] {
            let ran = shell.run(&format!("cutfree {command} prints.txt --to coq"));
            let ours = ran
                .says(&[&format!("took {taken} "), &format!("and skipped {skipped}\n")])
                .exits(0);
            let after = statements(&shell, &file, flags, &pasted(&source, &ours, &rules), &names);
            assert_eq!(after, before, "{module}, {command}");
        }
    }
}

#[test]
#[ignore = "needs coqc"]
fn developments_of_every_style_however_they_are_printed() {
    for file in ["course.v", "ssreflect.v"] {
        let source = std::fs::read_to_string(project(&format!("tests/data/coq/{file}"))).unwrap();
        let (shell, names) =
            (Shell::new(), Vec::from_iter(lemmas(&source).into_iter().map(|(name, _)| name)));
        for setting in [
            "",
            "Set Printing All.",
            "Unset Printing Notations.",
            "Set Printing Implicit.",
            "Set Printing Parentheses.",
            "Set Printing Width 20.",
            "Require Import Utf8.",
        ] {
            let source = source.replace("(* settings *)", setting);
            let before = statements(&shell, "Pasted.v", "", &source, &names);
            // Each lemma is printed where it stands.
            let mut printing = source.clone();
            for (name, place) in lemmas(&source).into_iter().rev() {
                printing.insert_str(place.end, &format!(" Print {name}."));
            }
            shell.write("Prints.v", printing);
            shell.run("coqc Prints.v > prints.txt").exits(0);
            for flags in ["", "--shrink", "--logic nk", "--calculus paper"] {
                let ours =
                    shell.run(&format!("cutfree normalize prints.txt {flags} --to coq")).ok();
                assert_eq!(lemmas(&ours).len(), names.len());
                let after =
                    statements(&shell, "Pasted.v", "", &pasted(&source, &ours, &[]), &names);
                assert_eq!(after, before, "{file}, {setting} {flags}");
            }
        }
    }
}

#[test]
#[ignore = "needs coqc"]
fn a_file_over_plain_propositions_and_assumptions_compiles_alone() {
    let shell = Shell::new();
    let lemmas = project("tests/data/coq/lemmas.txt");
    for command in ["normalize", "normalize --shrink --logic nj", "convert", "trace"] {
        let line =
            format!("cutfree {command} '{}' --to coq > Ours.v && coqc Ours.v", lemmas.display());
        shell.run(&line).exits(0);
    }
}

#[test]
#[ignore = "needs coqc"]
fn callers_can_still_leave_out_implicit_arguments() {
    let long = "l".repeat(75);
    let before = r"Definition turn := forall A B : Prop, A /\ B -> B /\ A.";
    for (name, statement, arguments, calls) in [
        ("t", "turn", "[A B] _", "t h"),
        ("t", "turn", "A {B} _", "t P h"),
        (&*long, "turn", "[A B] _", &*format!("{long} h")),
        ("t", r"forall A B : Prop, A /\ B -> B /\ A", "[A] B _, [A B] _", "conj (t Q h) (t h)"),
        ("t", r"forall A B : Prop, A /\ B -> ~ ~ A", "[A B] _ {_}", "@t _ _ h k"),
    ] {
        let shell = Shell::new();
        let after = format!(r"Definition caller P Q (h : P /\ Q) (k : ~ P) := @id _ ({calls}).");
        let lemma = format!("Lemma {name} : {statement}. red || idtac. tauto. Qed.");
        let prints = format!("Arguments {name} {arguments}. {after} Print turn. Print {name}.");
        shell.write("Was.v", format!("{before}\n{lemma}\n{prints}\n"));
        let ours = shell.run("coqc Was.v | cutfree normalize - --shrink --to coq").ok();
        shell.write("Now.v", format!("{before}\n{ours}\n{after}\n"));
        shell.run("coqc Now.v").ok();
    }
}
