//! Coq's kernel checks what we write.

use crate::command::{Shell, project};
use crate::shell;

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
    let is_nj = !text.contains("Require ");
    let asked = names.iter().filter(|_| is_nj).map(|name| format!("Print Assumptions {name}.\n"));
    shell.write("out.v", text.clone() + &String::from_iter(asked));
    let printed = shell.run("coqc out.v").ok();
    assert_eq!(
        printed.matches("Closed under the global context").count(),
        if is_nj { theorems } else { 0 }
    );
    assert_eq!(is_nj, text.starts_with("(* Natural deduction in NJ"));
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
        assert_accepted(&shell(), &format!("normalize corpus/{file}"));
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
#[ignore = "needs coqc"]
fn a_spoilt_proof_is_not_accepted() {
    let shell = Shell::new();
    let text = shell.feed("cutfree convert - --to coq", "fst(ass[p & q])").ok();
    shell.write("out.v", text.replace("proj1", "proj2"));
    shell.run("coqc out.v").says(&["Error"]).exits(1);
}
