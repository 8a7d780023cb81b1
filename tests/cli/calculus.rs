//! Every command in the lambda calculus.

use crate::command::{Shell, column, project, proofs};
use crate::limits::with_tower;

pub(crate) fn vector(name: &str) -> String {
    std::fs::read_to_string(project("tests/vectors").join(name)).unwrap()
}

/// `(\x y : p. x) y`, which the paper's graft would turn into `\y. y`.
const CAPTURE: &str = "calculus lambda theorem t = app(abs[p](abs[p](ass[p]@1)), ass[p])";

#[test]
fn the_vectors() {
    let shell = Shell::new();
    for stem in ["lambda-nj", "lambda-nk"] {
        shell.write("a.nd", vector(&format!("{stem}.nd")));
        let normal = shell.run("cutfree normalize a.nd").ok();
        assert!(proofs(&normal) == proofs(&vector(&format!("{stem}.normal.nd"))));
        let trace = shell.run("cutfree trace a.nd --format csv | cut -d, -f1-5").ok();
        assert!(trace == vector(&format!("{stem}.trace.csv")));
    }
}

#[test]
fn the_flag_overrides_the_input() {
    let shell = Shell::new();
    for command in ["normalize", "normalize --steps 1", "trace --to nd"] {
        let run = |flags| shell.feed(&format!("cutfree {command} - {flags}"), CAPTURE).ok();
        let (own, paper) = (run(""), run("--calculus paper --graft all"));
        assert!(own.contains("calculus lambda") && own.ends_with("abs[p](ass[p]@1)\n"), "{own}");
        assert!(!paper.contains(['@']) && !paper.contains("calculus"), "{paper}");
    }
    for command in ["convert examples/detour.nd", "convert examples/hilbert.mm", "gen lets 3"] {
        let [paper, lambda] = ["paper", "lambda"]
            .map(|it| shell.run(&format!("cutfree {command} --calculus {it}")).ok());
        assert_ne!(lambda, paper);
        assert_eq!(lambda.replace("calculus lambda\n", ""), paper);
    }
}

#[test]
fn graft_all_is_wrong_usage() {
    let shell = Shell::new();
    for command in ["normalize", "check", "stats", "trace", "convert"] {
        let ran = shell.feed(&format!("cutfree {command} - --graft all"), CAPTURE);
        assert_eq!(ran.says(&["--graft all", "--calculus paper"]).exits(2), "");
    }
    for command in ["normalize missing.nd", "gen lets 1", "blowup lets --sizes 1"] {
        let ran = shell.run(&format!("cutfree {command} --graft all --calculus lambda"));
        assert_eq!(ran.says(&["--graft all"]).exits(2), "");
    }
}

#[test]
fn steps_are_traced_but_not_counted() {
    let shell = Shell::new();
    let stats = shell.feed("cutfree stats - --normalize --format csv", CAPTURE).ok();
    assert!(stats.lines().nth(1).unwrap().starts_with("t,5,5,5,1,,2,2,"), "{stats}");
    let rows = shell
        .run("cutfree blowup lets --sizes 2,3 --calculus lambda --format csv --plot p.svg")
        .ok();
    assert_eq!([column(&rows, "steps"), column(&rows, "status")], [["", ""], ["normal"; 2]]);
    let samples = shell.feed("cutfree trace - --samples 5 --format csv", CAPTURE).ok();
    assert_eq!([column(&samples, "step"), column(&samples, "size")], [["0", "1"], ["5", "2"]]);
}

#[test]
fn indices_survive_threads_and_stops() {
    let shell = Shell::new();
    // A tower that no limit lets finish comes first, so that the threads get all the rest.
    let tower = shell
        .run("cutfree gen tower 6 --logic nk | tail -n +2 | sed 's/\\b\\([FP][0-9]\\)/R\\1/g'")
        .ok();
    let tower = tower.replace("theorem tower_6", "proof tower")
        + "theorem big = abs[z](abs[z](pair(ass[z]@1, tower)))\n";
    shell.write("rest.nd", vector("lambda-nk.nd"));
    let rest = shell.run("cutfree convert rest.nd").ok();
    shell
        .write("a.nd", rest.replacen("calculus lambda\n", &format!("calculus lambda\n{tower}"), 1));
    let big = |file| shell.run(&format!("cutfree convert {file} --theorem big")).ok();
    let normal = shell.run("cutfree normalize rest.nd").ok();
    for jobs in [1, 3] {
        let ran =
            shell.run(&format!("cutfree normalize a.nd -j {jobs} --max-memory 90M -o out.nd"));
        assert!(!ran.err.contains("--calculus"));
        ran.says(&["`big`"]).exits(3);
        assert!(big("out.nd") == big("a.nd") && big("out.nd").contains("ass[z]@1"));
        let others = shell.run("grep -v '^theorem big' out.nd | cutfree convert -").ok();
        assert!(others == normal && others.contains('@'));
    }
}

#[test]
fn a_stop_in_the_papers_calculus_suggests_the_other() {
    let shell = with_tower();
    for command in ["normalize t.nd", "stats t.nd --normalize", "blowup tower --sizes 6"] {
        let ran = shell.run(&format!("cutfree {command} --max-memory 40M"));
        assert_eq!(ran.says(&["`tower_6`", "--calculus lambda"]).err.lines().count(), 1);
    }
    assert!(
        !shell.run("cutfree stats t.nd --timeout 0").says(&["timeout"]).err.contains("--calculus")
    );
}
