//! Coq's kernel checks what we write.

use cutfree::Logic;

use crate::command::{Shell, project};
use crate::{shell, shell_with_corpus, write_tangled};

/// Compiles what `command` writes. Every theorem must be stated, and rest on no axiom in NJ.
#[track_caller]
fn assert_accepted(shell: &Shell, command: &str) {
    let theorems = shell.run(&format!("cutfree {command} | cutfree check -")).ok().lines().count();
    shell.run(&format!("cutfree {command} -o out.v")).ok();
    let text = shell.read("out.v");
    let names = Vec::from_iter(
        text.lines().filter_map(|line| line.strip_prefix("Theorem ")?.split(' ').next()),
    );
    assert_eq!(names.len(), theorems);
    let is_constructive = !text.contains("Require ");
    let asked =
        names.iter().filter(|_| is_constructive).map(|name| format!("Print Assumptions {name}.\n"));
    shell.write("out.v", text.clone() + &String::from_iter(asked));
    let printed = shell.run("coqc out.v").ok();
    assert_eq!(
        printed.matches("Closed under the global context").count(),
        if is_constructive { theorems } else { 0 }
    );
    assert_eq!(is_constructive, !text.contains("NNPP"));
    assert!(is_constructive || text.starts_with("(* Natural deduction in NK"));
}

#[test]
#[ignore = "needs coqc"]
fn the_vectors() {
    for name in ["examples", "nj", "nk"] {
        let path = project(&format!("tests/vectors/{name}.nd"));
        for command in ["convert", "normalize", "normalize --graft all"] {
            assert_accepted(&Shell::new(), &format!("{command} '{}'", path.display()));
        }
    }
}

#[test]
#[ignore = "needs coqc"]
fn awkward_names_and_shared_proofs() {
    let shell = Shell::new();
    assert_accepted(&shell, "convert awkward.nd");
    assert_accepted(&shell, "convert awkward.nd --logic nk");
    assert_accepted(&shell, "trace examples/classical.nd --to nd | cutfree convert -");
    for family in ["doubling", "sharing", "cases", "lets", "reductio", "deep"] {
        assert_accepted(&shell, &format!("gen {family} 100"));
        assert_accepted(&shell, &format!("gen {family} 100 | cutfree normalize -"));
    }
}

#[test]
#[ignore = "needs coqc and the corpus"]
fn the_normalized_corpus() {
    for file in ["principia.nd", "notnot2.nd", "iset-inlined.nd", "meredith.txt"] {
        assert_accepted(&shell_with_corpus(), &format!("normalize corpus/{file}"));
    }
}

#[test]
#[ignore = "needs coqc and Metamath's databases"]
fn the_normalized_databases() {
    for file in ["iset.mm", "set.mm", "set.mm --shrink"] {
        assert_accepted(&shell(), &format!("normalize mm/{file}"));
    }
}

#[test]
#[ignore = "needs coqc, the corpus and Metamath's databases"]
fn the_short_proofs_of_the_corpus() {
    for file in [
        "corpus/grind.nd.gz",
        "corpus/principia.nd",
        "corpus/notnot2.nd",
        "corpus/iset-inlined.nd",
        "corpus/meredith.txt",
        "corpus/pigeons-5.lam.gz",
        "corpus/pigeons-6.lam.gz",
        "corpus/random-80.lam.gz",
        "mm/iset.mm",
    ] {
        assert_accepted(&shell_with_corpus(), &format!("normalize {file} --shrink"));
    }
}

#[test]
#[ignore = "needs coqc and Metamath's databases"]
fn constructive_proofs_need_no_axiom_in_nk() {
    let shell = shell();
    shell.run("cutfree convert mm/iset.mm -o iset.nd").ok();
    for command in ["convert", "normalize --shrink"] {
        assert_accepted(&shell, &format!("{command} iset.nd --logic nk"));
        assert!(!shell.read("out.v").contains("Require "));
    }
    for name in ["nj", "lambda-nj"] {
        let path = project(&format!("tests/vectors/{name}.nd"));
        assert_accepted(&shell, &format!("convert '{}' --logic nk", path.display()));
    }
}

#[test]
#[ignore = "needs coqc"]
fn a_spoilt_proof_is_not_accepted() {
    let shell = Shell::new();
    let text = shell.feed("cutfree convert - --to coq", "fst(ass[p & q])").ok();
    shell.write("out.v", text.replace("proj1", "proj2"));
    shell.run("coqc out.v").says(&["Error"]).exits(1);
}

#[test]
#[ignore = "needs coqc"]
fn variables_and_parts_with_parameters() {
    let shell = Shell::new();
    for name in ["named", "named-nk", "lambda-nj", "lambda-nk"] {
        let path = project(&format!("tests/vectors/{name}.lam"));
        for command in ["convert", "normalize"] {
            assert_accepted(
                &shell,
                &format!("{command} '{}' --to nd | cutfree convert -", path.display()),
            );
            shell
                .run(&format!("cutfree {command} '{}' -o named.v && coqc named.v", path.display()))
                .ok();
        }
    }
    for logic in [Logic::Nj, Logic::Nk] {
        write_tangled(&shell, logic);
        assert_accepted(&shell, "convert tangled.nd");
        assert_accepted(&shell, "normalize tangled.nd");
    }
    for family in ["statman", "fibonacci", "peirce"] {
        assert_accepted(&shell, &format!("gen {family} 30 | cutfree normalize -"));
        assert_accepted(
            &shell,
            &format!("gen {family} 30 | cutfree trace - --steps 3 --to nd | cutfree convert -"),
        );
    }
    assert_accepted(&shell, "gen deep 20000");
}

#[test]
#[ignore = "needs coqc"]
fn nested_cuts_do_not_make_coq_exponential() {
    let shell = Shell::new();
    for last in ["fst x40", "x40", "(fst x40, snd x40)", "fst (fst x40, q) q"] {
        let lets = (0..40).map(|i| format!("let x{} = (snd x{i}, fst x{i}) in\n", i + 1));
        let term =
            format!("\\(x0 : (p -> p) & (p -> p)) (q : p). {}{last}", String::from_iter(lets));
        shell.write("cuts.lam", term);
        shell.run("cutfree convert cuts.lam -o out.v && ulimit -t 10 && coqc out.v").ok();
    }
}

#[test]
#[ignore = "needs coqc"]
fn a_long_disjunction_does_not_hold_coq_up() {
    let shell = Shell::new();
    let injections = String::from_iter((0..150).map(|i| format!("right[p{i}](")));
    shell.write("long.nd", format!("{injections}left[q](ass[p]){}", ")".repeat(150)));
    shell.run("cutfree convert long.nd -o out.v && ulimit -t 10 && coqc out.v").ok();
}

#[test]
#[ignore = "needs coqc"]
fn a_lemma_can_replace_its_original() {
    const LEMMAS: [(&str, &str); 5] = [
        ("proj1", r"forall B Unused A : Prop, A /\ B -> A"),
        ("conj", r"forall A : Prop, A -> forall B : Prop, B -> Prop -> A /\ B"),
        ("late", r"forall A : Prop, ~ A -> A -> forall B : Prop, B -> False"),
        ("obverse", r"forall φ ψ : Prop, φ <-> ψ -> ~ φ <-> ~ ψ"),
        ("x", r"forall x y k : Prop, x /\ y \/ k -> k \/ x"),
    ];
    let shell = Shell::new();
    let each = |line: fn(&str, &str) -> String| String::from_iter(LEMMAS.map(|(n, s)| line(n, s)));
    let proved = each(|name, stated| format!("Lemma {name} : {stated}. Proof. tauto. Qed.\n"));
    let printed = each(|name, _| format!("Print M.{name}.\n"));
    shell.write("in.v", format!("Module M.\n{proved}End M.\n{printed}"));
    shell.run("coqc in.v > in.txt").ok();
    for command in ["convert", "normalize", "normalize --shrink"] {
        let written = shell.run(&format!("cutfree {command} in.txt --to coq")).ok();
        shell.write(
            "out.v",
            written + &each(|name, stated| format!("Check ({name} : {stated}).\n")),
        );
        shell.run("coqc out.v").ok();
    }
}

#[test]
#[ignore = "needs coqc"]
fn every_letter_that_is_kept_is_one_for_coq() {
    let shell = Shell::new();
    let letters =
        ('\u{80}'..'\u{3200}').chain('\u{1d400}'..'\u{1d800}').filter(|c| c.is_alphabetic());
    let theorems = letters.enumerate().map(|(at, c)| format!("theorem t{at} = ass[\"{c}\"]\n"));
    shell.write("letters.nd", String::from_iter(theorems));
    shell.run("cutfree convert letters.nd -o out.v && coqc out.v").ok();
    assert!(
        ["φ", "я", "ж", "ℕ", "é"]
            .iter()
            .all(|c| shell.read("out.v").contains(&format!("forall {c} :")))
    );
}
