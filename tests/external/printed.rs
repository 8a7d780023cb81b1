//! We read what Coq prints, and Coq takes the normal forms back.

use crate::command::{Shell, column, project, proofs};
use crate::shell_with_corpus;

/// Has Coq print `source` into `NAME.txt`.
fn print(shell: &Shell, name: &str, source: &str) {
    shell.write(&format!("{name}.v"), source);
    shell.run(&format!("coqc {name}.v > {name}.txt")).exits(0);
}

fn read(path: &str) -> String {
    std::fs::read_to_string(project(path)).unwrap()
}

/// Coq accepts each lemma that `command` writes as a proof of the statement of the original, which
/// `requires` brings into scope. Returns the lemmas for which it does not.
fn refused(shell: &Shell, command: &str, requires: &str) -> Vec<String> {
    shell.run(&format!("cutfree {command} -o Ours.v && coqc Ours.v")).exits(0);
    let ours = shell.read("Ours.v");
    let names = ours.lines().filter_map(|line| line.strip_prefix("Theorem ")?.split(' ').next());
    let checks = names.map(|name| {
        format!(
            "Goal True. let a := type of (@{name}) in\n\
             tryif assert a by exact (@Ours.{name}) then idtac \"same {name}\" else idtac \"other {name}\". Abort.\n"
        )
    });
    let checks = String::from_iter(checks);
    shell.write("Compare.v", format!("Require Import {requires}.\nRequire Ours.\n{checks}"));
    let verdicts = shell.run("coqc Compare.v").exits(0);
    assert!(
        verdicts.contains("same ") && verdicts.lines().count() == checks.matches("Goal").count()
    );
    verdicts.lines().filter_map(|line| Some(line.strip_prefix("other ")?.into())).collect()
}

#[test]
#[ignore = "needs coqc and the corpus"]
fn the_standard_library_has_the_normal_forms_of_the_corpus() {
    let shell = shell_with_corpus();
    print(&shell, "stdlib", &read("benches/peers/stdlib.v"));
    let normal =
        shell.run("cutfree normalize stdlib.txt --to nd").says(&["43", "skipped 2"]).exits(0);
    assert!(proofs(&normal) == proofs(&shell.read("corpus/stdlib.normal.nd")));
    for command in ["normalize", "normalize --shrink", "normalize --logic nj", "convert"] {
        let refused = refused(&shell, &format!("{command} stdlib.txt"), "Classical_Prop Decidable");
        assert_eq!(refused, [""; 0], "{command}");
    }
}

#[test]
#[ignore = "needs coqc and python3"]
fn the_proofs_that_tauto_finds() {
    for (family, nodes, size, shrunk) in [
        ("de_bruijn 1", "138", "7286", 85),
        ("de_bruijn 2", "412", "769109", 130),
        ("pigeons 3", "280", "1091", 491),
        ("schwichtenberg 20", "82", "25690110", 25_690_110),
        ("equivalences 4", "2300", "7608385325", 800),
    ] {
        let (shell, script) = (Shell::new(), project("benches/peers/tauto.py"));
        print(&shell, "goal", &shell.run(&format!("python3 '{}' {family}", script.display())).ok());
        let row = shell.run("cutfree stats goal.txt --normalize --format csv").ok();
        assert_eq!([column(&row, "normal_nodes"), column(&row, "normal_size")], [[nodes], [size]]);
        let row = shell
            .run("cutfree normalize goal.txt --shrink --to nd | cutfree stats - --format csv")
            .ok();
        assert!(column(&row, "size")[0].parse::<u64>().unwrap() <= shrunk, "{row}");
        for command in ["normalize goal.txt", "normalize goal.txt --shrink"] {
            assert_eq!(refused(&shell, command, "goal"), [""; 0], "{family}");
        }
    }
}

#[test]
#[ignore = "needs coqc"]
fn our_own_lemmas_are_printed_as_they_are_kept() {
    let shell = Shell::new();
    print(&shell, "lemmas", &read("tests/data/coq/lemmas.v"));
    assert_eq!(shell.read("lemmas.txt"), read("tests/data/coq/lemmas.txt"));
    let taken = ["inner", "named", "tight", "alias", "explicit", "narrow", "middle", "truth"];
    let command = format!("normalize lemmas.txt --theorem {}", taken.join(" --theorem "));
    assert_eq!(refused(&shell, &command, "lemmas"), [""; 0]);
}
