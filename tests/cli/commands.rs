//! What each command writes.

use crate::command::{Shell, column, project};

#[test]
fn the_vectors() {
    for (name, reading) in
        ["examples", "nj", "nk"].into_iter().flat_map(|name| [(name, "open"), (name, "all")])
    {
        Shell::new().assert_expected(
            &project("tests/vectors").join(name),
            reading,
            &["nd", "stats.csv", "trace.csv"],
        );
    }
}

#[test]
fn wrong_usage_is_exit_2() {
    for arguments in [
        "",
        "normalize",
        "normalize - --steps 1 --shrink",
        "normalize - --steps -1",
        "normalize - --jobs 0",
        "normalize - --max-memory lots",
        "normalize - --timeout nan",
        "gen deep 0",
        "gen deep 1 --count 2",
        "blowup deep --sizes 5..1",
        "trace - --samples 0",
        "blowup deep --sizes 1 --plot a.png",
        "trace examples/detour.nd --samples 2 -o run.html",
        "blowup deep --sizes 1 --plot a.svg -o ./a.svg",
    ] {
        assert_eq!(Shell::new().run(&format!("cutfree {arguments}")).says(&["--"]).exits(2), "");
    }
}

#[test]
fn an_ill_formed_input_is_exit_1_with_a_caret() {
    let ran = Shell::new().feed(
        "cutfree normalize -",
        "theorem good = ass[p]\ntheorem bad = app(ass[p -> q], ass[r])",
    );
    let ran = ran.says(&["<stdin>:2:32", "app expects", "`p`", "`r`", "2 | theorem bad", "^^^"]);
    assert!(!ran.err.contains('\x1b'));
    assert_eq!(ran.exits(1), "");
}

#[test]
fn check_reports_every_failing_theorem() {
    let text = "theorem a = fst(ass[p]) theorem b = ass[p] theorem c : q = b theorem d = abs[q](snd(pair(b, b)))";
    let ran = Shell::new().feed("cutfree check --normal -", text);
    assert_eq!(
        ran.says(&["`a`", "`c`", "`d` is not normal", "snd-pair at /1, on `p & p`"]).exits(1),
        "b : p |- p\n"
    );
}

#[test]
fn an_import_with_a_wrong_proof_still_writes_the_others() {
    let shell = Shell::new();
    shell.write("db", shell.read("examples/hilbert.mm").replace("BAFG", "BA?G"));
    shell.run("cutfree normalize db -o out.nd").says(&["`explode`"]).exits(1);
    assert_eq!(shell.run("cutfree check --normal out.nd").ok().lines().count(), 2);
    shell.run("cutfree check db --from summary").exits(1);
}

#[test]
fn every_command_takes_every_input() {
    let shell = Shell::new();
    for file in ["classical.nd", "hilbert.mm", "pmproofs.txt", "summary.txt"] {
        for command in [
            "normalize",
            "normalize --shrink --inline",
            "check",
            "stats",
            "trace",
            "trace --to nd",
            "convert --to dot",
        ] {
            let named = shell.run(&format!("cutfree {command} examples/{file}")).ok();
            assert!(named.lines().count() >= 3);
            assert_eq!(shell.run(&format!("cutfree {command} - < examples/{file}")).ok(), named);
        }
    }
}

#[test]
fn steps_stop_where_the_trace_does() {
    let shell = Shell::new();
    let trace =
        shell.run("cutfree trace examples/intuitionistic.nd --theorem skk --format csv").ok();
    assert_eq!(column(&trace, "position")[..3], ["", "/1", "/"]);
    for (steps, degree) in column(&trace, "degree").iter().enumerate() {
        let line = format!(
            "cutfree normalize examples/intuitionistic.nd --theorem skk --steps {steps} | cutfree stats - --format csv"
        );
        assert_eq!(column(&shell.run(&line).ok(), "degree"), [&**degree]);
    }
}

#[test]
fn a_long_run_is_refused_or_cut_short_or_sampled() {
    let shell = Shell::new();
    shell.run("cutfree gen doubling 70 -o d.nd").ok();
    assert_eq!(shell.run("cutfree trace d.nd").says(&["1.18e21 steps", "--samples"]).exits(3), "");
    assert_eq!(shell.run("cutfree trace d.nd --to html").says(&["1.18e21 steps"]).exits(3), "");
    assert_eq!(
        column(&shell.run("cutfree trace d.nd --steps 2 --format csv").ok(), "step"),
        ["0", "1", "2"]
    );
    let samples = shell.run("cutfree trace d.nd --samples 3 --format csv --plot run.svg").ok();
    assert!(samples.starts_with("theorem,step,degree,weight,nodes,size\n"));
    assert_eq!(column(&samples, "step"), ["0", "590295810358705651711", "1180591620717411303423"]);
    assert_eq!(column(&samples, "nodes")[2], "71");
    assert!(shell.read("run.svg").contains("per cent of 1.18e21 steps"));
    let few = shell.run("cutfree trace d.nd --samples 50 --steps 3 --format csv").ok();
    assert_eq!(column(&few, "step"), ["0", "1", "2", "3"]);
}

#[test]
fn json_has_exact_numbers_as_strings_and_exact_names() {
    let shell = Shell::new();
    let json =
        |line: &str| serde_json::from_str::<serde_json::Value>(&shell.run(line).ok()).unwrap();
    let row = &json("cutfree gen doubling 70 | cutfree stats - --normalize --format json")[0];
    assert_eq!((&row["theorem"], &row["nodes"]), (&"doubling_70".into(), &280.into()));
    assert_eq!((&row["steps"], &row["weight"]), (&"1180591620717411303423".into(), &"1".into()));
    assert!(row["seconds"].is_f64() && row["status"] == "normal");
    assert_eq!(
        json("cutfree stats awkward.nd --format json")[7]["theorem"],
        "\x1b[2J\n\u{9b}\u{202e}"
    );
}

#[test]
fn names_reach_no_spreadsheet_and_no_terminal_as_code() {
    let shell = Shell::new();
    let names = "theorem \"=1\" = ass[p] theorem \"+1\" = ass[p] theorem \"-1\" = ass[p] theorem \"@1\" = ass[p]";
    assert_eq!(
        column(&shell.feed("cutfree stats - --format csv", names).ok(), "theorem"),
        ["'=1", "'+1", "'-1", "'@1"]
    );
    for command in [
        "check",
        "check --normal",
        "stats",
        "stats --format csv",
        "trace --format json",
        "normalize --timeout 0",
        "check --theorem $'\\e'",
    ] {
        let ran = shell.run(&format!("cutfree {command} awkward.nd"));
        assert!(
            !(ran.out + &ran.err).contains(['\x1b', '\x07', '\0', '\u{9b}', '\u{202e}']),
            "{command}"
        );
    }
}

#[test]
fn random_proofs_are_written_as_they_are_made() {
    let shell = Shell::new();
    for to in ["nd", "lam", "coq", "lean"] {
        let endless =
            format!("cutfree gen random 5 --count 10000000000 --max-memory 60M --to {to}");
        let count = shell.run(&format!("{endless} | grep -c -m 200000 '^[Tt]heorem '")).ok();
        assert_eq!(count, "200000\n");
    }
    shell.run("cutfree gen random 5 --count 10000000000 --to html").says(&["too many"]).exits(3);

    // Several instalments read back as the proofs that one store makes.
    let expected = cutfree::Store::scope(cutfree::Logic::Nk, |store| {
        let mut seed = cutfree::generate::Seed::new(0);
        let theorem = |number| {
            let proof = cutfree::generate::random(store, 5000, &mut seed).unwrap();
            cutfree::Theorem::new(&format!("random_5000_{number}"), proof)
        };
        cutfree::Theorems::new(store, &Vec::from_iter((1..=60).map(theorem))).unwrap()
    });
    let several = "cutfree gen random 5000 --count 60 --logic nk";
    let text = shell.run(several).ok();
    assert!(text.contains("proof P2_1 ") && cutfree::read::nd(&text) == Ok(expected));
    let judgements = shell.run(&format!("{several} --to lam | cutfree check -")).ok();
    assert_eq!(judgements.lines().count(), 60);
}

#[test]
fn random_proofs_depend_on_their_seed_alone() {
    let shell = Shell::new();
    let generated = |seed| {
        shell.run(&format!("cutfree gen random 200 --count 5 --logic nk --seed {seed}")).ok()
    };
    assert!(
        generated(1) == generated(1)
            && generated(1) != generated(2)
            && generated(1).starts_with("logic nk")
    );
    let sizes = column(&shell.feed("cutfree stats - --format csv", &generated(1)).ok(), "size");
    assert!(
        sizes.len() == 5 && sizes.iter().all(|size| (150..300).contains(&size.parse().unwrap())),
        "{sizes:?}"
    );
    shell.run("cutfree gen reductio 3 --logic nj").says(&["raa"]).exits(1);
}

#[test]
fn blowup_gives_the_rows_of_stats_and_a_plot() {
    let shell = Shell::new();
    let rows =
        shell.run("cutfree blowup doubling --sizes 1..2,10000 --format csv --plot p.svg").ok();
    assert_eq!(column(&rows, "theorem"), ["doubling_1", "doubling_2", "doubling_10000"]);
    let stats =
        shell.run("cutfree gen doubling 10000 | cutfree stats - --normalize --format csv").ok();
    assert_eq!(column(&rows, "steps")[2], column(&stats, "steps")[0]);
    assert!(shell.read("p.svg").contains("10³⁰⁰⁰") && !shell.read("p.svg").contains("NaN"));
}

#[test]
fn the_output_does_not_depend_on_the_threads() {
    let shell = Shell::new();
    // The first theorem is more than the input's own store takes, so the threads get them all.
    let made = "cutfree gen cases 9 --logic nk > a.nd; cutfree gen random 60 --count 300 --logic nk | tail -n +2 | sed 's/\\b\\([FP][0-9]\\)/R\\1/g' >> a.nd";
    shell.run(made).ok();
    shell.write("a.nd", shell.read("a.nd").replacen('\n', &format!("\n{}\n", garbage(21)), 1));
    for command in ["normalize", "trace --samples 2 --steps 1"] {
        let [one, three] =
            [1, 3].map(|jobs| shell.run(&format!("cutfree {command} a.nd --jobs {jobs}")).ok());
        assert!(one == three && one.lines().count() > 300);
    }
    let [one, three] = [1, 3].map(|jobs| {
        shell.run(&format!("cutfree normalize examples/hilbert.mm --jobs {jobs}")).ok()
    });
    assert_eq!(one, three);
}

/// A theorem that makes 2^n nodes and then throws them away.
pub(crate) fn garbage(n: usize) -> String {
    let numeral = |a: &str, k| {
        format!(
            "abs[{a} -> {a}](abs[{a}]({}ass[{a}]{}))",
            format!("app(ass[{a} -> {a}], ").repeat(k),
            ")".repeat(k)
        )
    };
    let power = format!(
        "app({}, {})",
        numeral(&format!("(g{n} -> g{n})"), n),
        numeral(&format!("g{n}"), 2)
    );
    format!(
        "theorem garbage{n} = fst(pair(ass[p], app(ass[((g{n} -> g{n}) -> g{n} -> g{n}) -> q], {power})))"
    )
}
