//! What the command line does for Lean, as far as that can be seen without Lean.

use crate::command::Shell;

#[test]
fn the_format_goes_by_the_extension_and_has_a_namespace() {
    let shell = Shell::new();
    for command in ["convert examples/detour.nd", "normalize examples/detour.nd", "gen deep 3"] {
        shell.run(&format!("cutfree {command} -o Out.lean")).ok();
        assert!(shell.read("Out.lean").ends_with("\nend Short\n"));
    }
    let run = shell.run("cutfree trace examples/detour.nd --to lean --namespace My.Run").ok();
    assert!(
        run.contains("\nnamespace My.Run\n") && run.contains("\ntheorem «detour.1» {p"),
        "{run}"
    );
    shell.run("cutfree gen deep 3 --to lean --namespace ''").says(&["--namespace"]).exits(2);
}

#[test]
fn the_exporter_is_printed_whole() {
    let shell = Shell::new();
    let printed = shell.run("cutfree lean-exporter").ok();
    assert!(printed.starts_with("import Lean\n") && printed.ends_with("\nend Cutfree\n"));
    shell.run("cutfree lean-exporter -o Cutfree.lean").ok();
    assert_eq!(shell.read("Cutfree.lean"), printed);
}

#[test]
fn a_source_file_is_pointed_to_the_exporter() {
    let shell = Shell::new();
    shell.run("cutfree check examples/Mine.lean").says(&["Mine.lean", "lean-exporter"]).exits(1);
    shell.run("cp examples/detour.nd a.lean && cutfree check a.lean").ok();
}

#[test]
fn shrinking_for_a_proof_assistant_brings_in_no_axiom() {
    let stable = r"theorem t : p | ~p -> ~~p -> p = \d h. match d with inl a => a | inr k => abort (h k) end";
    for (to, word, is_classical) in
        [("lam", "raa", true), ("lean", "Classical", false), ("coq", "NNPP", false)]
    {
        let line = format!("cutfree normalize - --logic nk --shrink --to {to}");
        assert_eq!(Shell::new().feed(&line, stable).ok().contains(word), is_classical, "{to}");
    }
}
