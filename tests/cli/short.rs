//! `--shrink`, in `normalize` and in `stats`.

use crate::command::{Shell, column};
use crate::ladder::ladder;

#[test]
fn a_proof_whose_normal_form_fits_in_no_machine() {
    for flags in ["", "--calculus lambda", "--logic nk", "--graft all"] {
        let line =
            format!("cutfree gen tower 5 | cutfree normalize - --shrink --max-memory 200M {flags}");
        let short = Shell::new().run(&line).ok();
        assert!(short.ends_with("theorem tower_5 = abs[p -> p](ass[p -> p])\n"), "{short}");
    }
}

#[test]
fn stats_measures_what_normalize_writes() {
    let shell = Shell::new();
    shell.run("cutfree gen random 200 --count 50 -o r.nd").ok();
    let written = shell.run("cutfree normalize r.nd --shrink | cutfree stats - --format csv").ok();
    for flags in ["--shrink", "--normalize --shrink", "--shrink --plot r.svg"] {
        let rows = shell.run(&format!("cutfree stats r.nd {flags} --format csv")).ok();
        assert_eq!(column(&rows, "normal_size"), column(&written, "size"));
        assert_eq!(column(&rows, "normal_nodes"), column(&written, "nodes"));
        assert_eq!(column(&rows, "steps"), [""; 50]);
        assert_eq!(column(&rows, "status"), ["normal"; 50]);
        assert!(column(&rows, "nodes_made").iter().all(|nodes| nodes != "0"));
    }
    assert!(shell.read("r.svg").contains("<svg"));
    shell.run("cutfree stats r.nd --plot r.svg").says(&["--normalize", "--shrink"]).exits(2);
}

#[test]
fn the_output_depends_neither_on_threads_nor_on_the_other_theorems() {
    let shell = Shell::new();
    // They make enough garbage for the later ones to go to threads.
    shell.run("cutfree gen random 3000 --count 300 --logic nk -o r.nd").ok();
    let [one, three] =
        [1, 3].map(|n| shell.run(&format!("cutfree normalize r.nd --shrink -j {n}")).ok());
    assert!(one == three);
    shell.write("short.nd", one);
    let names = column(&shell.run("cutfree stats short.nd --format csv").ok(), "theorem");
    for name in names.iter().step_by(99) {
        let alone = shell.run(&format!("cutfree normalize r.nd --shrink --theorem {name}")).ok();
        assert_eq!(alone, shell.run(&format!("cutfree convert short.nd --theorem {name}")).ok());
    }
}

#[test]
fn a_stop_suggests_the_flag_only_where_it_can_be_added() {
    let shell = Shell::new();
    shell.run("cutfree gen tower 5 -o t.nd").ok();
    for (command, is_suggested) in [
        ("normalize t.nd", true),
        ("normalize t.nd --calculus lambda", true),
        ("stats t.nd --normalize", true),
        ("normalize t.nd --shrink", false),
        ("normalize t.nd --steps 5", false),
        ("stats t.nd --normalize --shrink", false),
        ("blowup tower --sizes 5", false),
    ] {
        let ran = shell.run(&format!("cutfree {command} --timeout 0")).says(&["`tower_5`"]);
        assert_eq!(ran.err.contains("--shrink"), is_suggested, "{command}: {}", ran.err);
        ran.exits(3);
    }
}

#[test]
fn a_theorem_that_is_stopped_is_written_as_far_as_it_got() {
    let shell = Shell::new();
    let input =
        shell.feed("cutfree convert - | tee c.nd", &ladder(20_000, "fst(pair(T20000, T0))")).ok();
    shell.run("cutfree normalize c.nd --shrink --timeout 0 -o out.nd").exits(3);
    assert!(shell.read("out.nd").contains("# Not normalized"));
    assert!(shell.run("cutfree convert out.nd").ok() == input);

    // Alone it is shortened in the input's store, and beside another in a fresh one.
    shell.write("two.nd", input + "theorem other = ass[p]");
    for (file, jobs) in [("c.nd", 1), ("two.nd", 1), ("two.nd", 2)] {
        let is_unfinished = |megabytes| {
            let limit = format!("--max-memory {megabytes}M -j {jobs}");
            let ran = shell.run(&format!("cutfree normalize {file} --shrink {limit} -o out.nd"));
            assert_eq!(ran.code, Some(3), "no stop came after a normal proof, with {limit}");
            shell.read("out.nd").contains("# Not finished: stopped by the memory limit")
        };
        assert!((30..).step_by(3).any(is_unfinished));
        shell.run("cutfree check --normal out.nd").ok();
    }
}

#[test]
fn only_assumptions_that_the_proof_uses_are_used() {
    let shell = Shell::new();
    let head = "assume first second third : p\nassume f : p -> p -> q\ntheorem t";
    for (theorem, flags, expected) in [
        ("= second", "--shrink", "= second"),
        ("= fst (third, second)", "--shrink --logic nk", "= second"),
        ("= f third ((\\x. x) third)", "--shrink", "= f third third"),
        ("= (third, \\(x : p). (x, x))", "--shrink", "= (third, \\x. (x, x))"),
        ("= (first, second)", "--shrink", "= (first, first)"),
        ("= third", "--calculus paper", "= third"),
        ("= third", "--shrink --to nd", "= ass[p]@2"),
        ("= second", "--shrink --to lean", "(second : p) : p := second"),
    ] {
        let line = format!("cutfree normalize - {flags}");
        let short = shell.feed(&line, &format!("{head} {theorem}")).ok();
        assert!(short.contains(&format!("{expected}\n")), "{theorem} {flags}: {short}");
    }
    let printed = "*** [ A : P ]\n*** [ B : P ]\nt = proj1 (conj B B)\n     : P\n";
    for flags in ["--shrink", "--calculus paper"] {
        let short = shell.feed(&format!("cutfree normalize - {flags} --to coq"), printed).ok();
        assert!(short.contains("exact (B)") && !short.contains("A :"), "{short}");
    }
}
