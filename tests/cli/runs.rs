//! Measuring a run: strategies, profiles, peaks, degrees, counted normal forms and one's own families.

use crate::calculus::vector;
use crate::command::{Shell, column, project, proofs};

const STEMS: [&str; 4] = ["nj", "nk", "lambda-nj", "lambda-nk"];

/// A shell that has the vector `STEM.nd` as `a.nd`.
fn with(stem: &str) -> Shell {
    let shell = Shell::new();
    shell.write("a.nd", vector(&format!("{stem}.nd")));
    shell
}

#[test]
fn the_vectors_of_profiles_normal_forms_and_degrees() {
    for stem in STEMS {
        let shell = with(stem);
        for strategy in ["paper", "innermost", "outermost"] {
            shell.assert_profiles(&project("tests/vectors").join(stem), strategy);
            let normal = match strategy {
                _ if stem.starts_with("lambda") => "normal",
                "paper" => "open",
                other => other,
            };
            let written = shell.run(&format!("cutfree normalize a.nd --strategy {strategy}")).ok();
            assert!(proofs(&written) == proofs(&vector(&format!("{stem}.{normal}.nd"))), "{stem}");
        }
        let rows = shell.run("cutfree trace a.nd --by-degree --format csv").ok();
        assert!(rows == vector(&format!("{stem}.degrees.csv")), "{stem}");
    }
}

#[test]
fn the_vectors_of_peaks() {
    for stem in STEMS {
        let (shell, expected) = (with(stem), vector(&format!("{stem}.peaks.csv")));
        let mut rows =
            Vec::from_iter(expected.lines().skip(1).map(|it| Vec::from_iter(it.split(','))));
        rows.sort_by_key(|row| (row[1], row[2]));
        for run in rows.chunk_by(|a, b| a[1..3] == b[1..3]) {
            let without = if run[0][2].is_empty() { "" } else { "--without" };
            let flags = format!("--strategy {} {without} {}", run[0][1], run[0][2]);
            let stats = shell.run(&format!("cutfree stats a.nd --peak --format csv {flags}")).ok();
            let has_merges = stem == "lambda-nk" && without.is_empty();
            let columns = [("theorem", 0), ("steps", 3), ("peak_size", 4), ("normal_size", 5)];
            for (name, at) in &columns[..if has_merges { 3 } else { 4 }] {
                let figures = Vec::from_iter(run.iter().map(|row| row[*at]));
                assert!(column(&stats, name) == figures, "{name} of {stem} {flags}");
            }
        }
    }
}

#[test]
fn standing_cuts_are_no_failure() {
    let (shell, text) =
        (Shell::new(), "theorem t = fst(pair(app(abs[p](ass[p]), ass[p]), ass[q]))");
    for calculus in ["paper", "lambda"] {
        let run =
            |line: &str| shell.feed(&format!("cutfree {line} - --calculus {calculus}"), text).ok();
        assert!(run("normalize --without graft").ends_with("t = app(abs[p](ass[p]), ass[p])\n"));
        assert!(run("normalize --degree 3").ends_with("ass[p]), ass[q]))\n"));
        for (kinds, steps, status) in [("graft,projection", "0", "partial"), ("emp", "2", "normal")]
        {
            let rows = run(&format!("stats --without {kinds} --format csv"));
            assert_eq!([column(&rows, "steps"), column(&rows, "status")], [[steps], [status]]);
        }
        assert_eq!(column(&run("profile --without graft --format csv"), "status"), ["partial"]);
        let samples = run("trace --without graft --samples 5 --steps 9 --format csv");
        assert_eq!(column(&samples, "step"), ["0", "1"]);
        for (strategy, first) in [("innermost", "/1/1"), ("outermost", "/")] {
            let rows = run(&format!("trace --strategy {strategy} --format csv"));
            assert_eq!(column(&rows, "position")[1], first);
            let proofs = run(&format!("trace --strategy {strategy} --to nd"));
            assert!(proofs.contains(" at /1/1") == (first != "/"), "{proofs}");
        }
    }
}

#[test]
fn flags_that_do_not_combine() {
    let shell = with("nj");
    for (line, named) in [
        ("normalize a.nd --shrink --strategy paper", "--strategy"),
        ("stats a.nd --shrink --without graft", "--without"),
        ("stats a.nd --shrink --peak", "--peak"),
        ("profile a.nd --without graft --strategy outermost", "innermost"),
        ("normalize a.nd --without cut", "permutation"),
        ("normalize a.nd --degree 3 --strategy innermost", "--degree"),
        ("trace a.nd --by-degree --without emp", "--by-degree"),
        ("trace a.nd --by-degree -o b.html", "--plot"),
        ("stats a.nd --peak --calculus lambda", "--strategy"),
        ("blowup lets --sizes 1 --peak --calculus lambda", "--strategy"),
        ("blowup lets", "--sizes"),
        ("blowup lest --sizes 1", "lets"),
    ] {
        assert_eq!(shell.run(&format!("cutfree {line}")).says(&[named]).exits(2), "", "{line}");
    }
}

#[test]
fn an_endless_run_loses_nothing() {
    let shell = with("endless");
    let run = |line: &str| shell.run(&format!("cutfree {line} a.nd --strategy outermost"));
    assert!(
        proofs(&run("normalize").says(&["never ends"]).exits(3)) == proofs(&vector("endless.nd"))
    );
    assert_eq!(column(&run("stats --format csv").exits(3), "status"), ["endless"]);
    assert_eq!(column(&run("profile --format csv").exits(3), "status"), ["endless"; 3]);
    assert_eq!(column(&run("trace --steps 50 --format csv").ok(), "step").len(), 51);
    assert_eq!(column(&run("stats --calculus lambda --format csv").ok(), "status"), ["normal"]);
}

#[test]
fn a_normal_form_that_is_too_high_is_counted() {
    let shell = Shell::new();
    shell.run("cutfree gen tower 5 -o t.nd").ok();
    let rows = shell.run("cutfree stats t.nd --normalize --format csv --max-memory 1G").ok();
    assert_eq!([column(&rows, "normal_nodes"), column(&rows, "status")], [[""], ["counted"]]);
    assert_eq!(
        [&column(&rows, "normal_size")[0], &column(&rows, "steps")[0]].map(String::len),
        [19729; 2]
    );
    shell.run("cutfree normalize t.nd --degree 2 --max-memory 1G").says(&["rules high"]).exits(3);
    let kept = shell.run("cutfree normalize t.nd --max-memory 1G").says(&["2.00e19728 rules high"]);
    assert!(proofs(&kept.exits(3)) == proofs(&shell.read("t.nd")));
}

#[test]
fn a_run_that_is_stopped_in_its_grafts_has_its_steps() {
    // Each half fits, and both together do not.
    let shell = Shell::new();
    let half = |atom| {
        shell.run(&format!("cutfree gen power 21 | tail -n +2 | sed 's/\\bp\\b/{atom}/g; s/\\b[FP][0-9]/{atom}&/g; s/theorem power_21/proof of_{atom}/'")).ok()
    };
    let text = half("a") + &half("b") + "theorem t = pair(of_a, of_b)";
    let rows =
        shell.feed("cutfree stats - --normalize --format csv --max-memory 150M", &text).exits(3);
    assert_eq!([column(&rows, "steps"), column(&rows, "status")], [["4194344"], ["memory"]]);
}

#[test]
fn a_table_sums_the_rest_and_a_plot_draws_it() {
    let shell = Shell::new();
    shell.run("cutfree gen lets 30 | sed 's/lets_30/\"<b>\"/' > a.nd").ok();
    let all = shell.run("cutfree profile a.nd --by formula --format csv").ok();
    assert!(all.starts_with("theorem,formula,steps,added,removed,nodes_made,status\n"), "{all}");
    let formulas = column(&all, "formula");
    assert!(formulas.len() == 30 && formulas.is_sorted(), "{all}");
    let table = shell.run("cutfree profile a.nd --by formula --plot p.svg").ok();
    let lines = Vec::from_iter(table.lines().map(|it| Vec::from_iter(it.split_whitespace())));
    assert!(lines.len() == 22 && lines[20][1..4].join(" ") == formulas[19], "{table}");
    assert_eq!(lines[21][1..6], ["(10", "others)", "10", "0", "30"]);
    let svg = shell.read("p.svg");
    assert!(svg.contains("&lt;b&gt;: steps by formula") && svg.contains("(10 others)"), "{svg}");
}

#[test]
fn a_stopped_profile_has_rows() {
    for (limit, status) in
        [("--max-memory 200M", "memory"), ("--timeout 0.5 --max-memory 4G", "timeout")]
    {
        let line = format!("cutfree gen tower 6 | cutfree profile - --format csv {limit}");
        let rows = Shell::new().run(&line).exits(3);
        assert_eq!(
            [column(&rows, "contraction"), column(&rows, "status")],
            [["app-abs"], [status]]
        );
    }
}

#[test]
fn a_stopped_profile_of_a_deep_run_has_all_its_steps() {
    let line = "cutfree gen power 30 | cutfree profile - --strategy outermost --format csv";
    let steps = [100, 150, 300].map(|limit| {
        let ran = Shell::new().run(&format!("{line} --max-memory {limit}M"));
        assert!(!ran.err.contains("leave out"), "{}", ran.err);
        column(&ran.exits(3), "steps")[0].parse::<u64>().unwrap()
    });
    assert!(steps.is_sorted(), "{steps:?}");
}

#[test]
fn huge_formulas_of_different_sizes_have_different_keys() {
    let line = "cutfree gen doubling 14 | cutfree profile - --by formula --format csv";
    let mut keys = column(&Shell::new().run(line).ok(), "formula");
    keys.sort();
    keys.dedup();
    assert_eq!(keys.len(), 14);
}

#[test]
fn families_in_files_are_measured_like_built_in_ones() {
    let shell = Shell::new();
    for n in [8, 9, 10, 11, 12] {
        shell
            .run(&format!(
                "cutfree gen sharing {n} | sed s/sharing_{n}/main/ | gzip > my_own_{n}.nd.gz"
            ))
            .ok();
    }
    shell.write(
        "two.lam",
        "theorem b_2 = (\\x. x) (\\y. y)\ntheorem a_7 = \\x. x\ntheorem b_1 = \\x. x",
    );
    // A family's name wins over a file's.
    shell.write("sharing", "");
    let ran =
        shell.run("cutfree blowup my_own_* sharing --sizes 9..12 --peak --format csv --plot p.svg");
    let notes =
        ["my_own", "sharing"].map(|it| format!("{it}: up to N = 12, the peak looks exponential"));
    let rows = ran.says(&[&notes[0], &notes[1]]).ok();
    assert_eq!(
        column(&rows, "theorem")[..5],
        ["my_own_9", "my_own_10", "my_own_11", "my_own_12", "sharing_9"]
    );
    for figure in ["nodes", "steps", "normal_size", "peak_size"] {
        assert_eq!(column(&rows, figure)[..4], column(&rows, figure)[4..]);
    }
    assert_eq!(["my_own", "sharing"].map(|it| shell.read("p.svg").matches(it).count()), [6, 6]);
    let rows = shell.run("cutfree blowup two.lam --format csv").ok();
    assert_eq!(column(&rows, "theorem"), ["b_1", "b_2", "a_7"]);

    shell.write("my.v2_3.nd", "ass[p]");
    assert_eq!(
        column(&shell.run("cutfree blowup my.v2_3.nd --format csv").ok(), "theorem"),
        ["my.v2_3"]
    );
    shell.run("cutfree blowup my.v2_3.nd --sizes 4").says(&["selects no"]).exits(1);

    shell.write("c_1.nd", "theorem c_2 = ass[p] theorem other = ass[p]");
    assert_eq!(
        shell.run("cutfree blowup two.lam c_1.nd").says(&["c_1.nd", "`other`", "NAME_N"]).exits(1),
        ""
    );
    assert_eq!(shell.run("cutfree blowup two.lam two.lam").says(&["second member 2"]).exits(1), "");
    shell.run("cutfree blowup two.lam my_own_8.nd.gz -o two.lam").exits(1);
    assert!(shell.read("two.lam").starts_with("theorem b_2"));
}
