//! What `blowup` says about growth, and the plots.

use std::collections::BTreeMap;

use crate::command::{Shell, column};

const LINEAR: &str = "polynomial, degree 1 (linear)";
const DOUBLES: &str = "exponential, base 2.00";
const FASTER: &str = "faster than exponential";

/// What is said of the tree, the DAG and the steps. Nothing is the empty text.
#[track_caller]
fn verdicts(arguments: &str) -> [String; 3] {
    let said = Shell::new().run(&format!("cutfree blowup {arguments}")).err;
    ["tree looks ", "DAG looks ", "steps look "].map(|subject| {
        let verdict = said.lines().find_map(|line| line.split_once(subject));
        verdict.map_or("", |(_, verdict)| verdict).to_string()
    })
}

#[test]
fn each_family_grows_as_it_should() {
    let triples = "exponential, base 3.00";
    for (family, sizes, expected) in [
        ("statman", "1..40", [triples, LINEAR, triples]),
        ("fibonacci", "1..40", ["exponential, base 1.62", LINEAR, LINEAR]),
        ("peirce", "1..40", [DOUBLES, LINEAR, LINEAR]),
        ("doubling", "10,100,1000", [DOUBLES, LINEAR, DOUBLES]),
        ("sharing", "1..5", [DOUBLES, LINEAR, LINEAR]),
        ("cases", "30,5,20,10,30,30", [DOUBLES, LINEAR, LINEAR]),
        ("lets", "1,10,100,1000", [LINEAR; 3]),
        ("reductio", "1..9", [LINEAR; 3]),
        ("deep", "1000..1003", [LINEAR, LINEAR, "constant"]),
        ("power", "1..16", [DOUBLES; 3]),
        ("tower", "1..4", [FASTER; 3]),
    ] {
        let arguments = format!("{family} --sizes {sizes}");
        assert_eq!(verdicts(&arguments), expected, "{arguments}");
        if !matches!(family, "tower" | "power") {
            let without_steps = [expected[0], expected[1], ""];
            assert_eq!(verdicts(&(arguments + " --calculus lambda")), without_steps, "{family}");
        }
    }
}

#[test]
fn too_few_sizes_get_no_verdict() {
    for sizes in ["40", "1..3", "10,40", "20,20,40,40,40"] {
        assert_eq!(verdicts(&format!("statman --sizes {sizes}")), [""; 3], "{sizes}");
    }
    assert_eq!(verdicts("random --sizes 1..26"), [""; 3]);
}

#[test]
fn a_stopped_size_does_not_count() {
    let line = "cutfree blowup tower --sizes 1..4,6 --max-memory 80M";
    Shell::new().run(line).says(&["up to N = 4, the normal DAG looks faster"]).exits(3);
    assert_eq!(verdicts("tower --sizes 2..4,6 --max-memory 80M"), [""; 3]);
}

#[test]
fn the_verdicts_follow_the_rows_and_are_in_the_legend() {
    let shell = Shell::new();
    let line = "cutfree blowup fibonacci --sizes 1..40 --format csv --plot p.svg";
    let (rows, both) = (shell.run(line).ok(), shell.run(&format!("{line} 2>&1")).ok());
    assert_eq!(rows.lines().count(), 41);
    assert_eq!(both.lines().position(|line| line.starts_with("note")), Some(41));
    assert!(shell.read("p.svg").contains("base 1.62") && shell.read("p.svg").contains(LINEAR));
}

fn attribute<'a>(tag: &'a str, name: &str) -> Option<&'a str> {
    tag.split_once(&format!(" {name}=\""))?.1.split('"').next()
}

#[test]
fn a_line_is_wider_than_any_that_hides_it() {
    let shell = Shell::new();
    shell.run("cutfree blowup lets --sizes 1..20 --plot p.svg").ok();
    let (svg, mut widths) = (shell.read("p.svg"), BTreeMap::<_, Vec<u32>>::new());
    for tag in svg.lines().filter(|tag| tag.starts_with("<polyline")) {
        let width = attribute(tag, "stroke-width").unwrap().parse().unwrap();
        widths.entry(attribute(tag, "points").unwrap()).or_default().push(width);
    }
    // Before and after normalizing, the tree is the DAG.
    widths.retain(|points, widths| points.split(' ').count() > 10 && widths.len() > 1);
    assert_eq!(widths.len(), 2);
    assert!(widths.values().all(|widths| widths[0] >= widths[1] + 3), "{widths:?}");
}

#[test]
fn stats_draws_its_theorems_as_points() {
    let shell = Shell::new();
    shell.run("cutfree gen random 60 --count 30 -o a.nd").ok();
    let rows = shell.run("cutfree stats a.nd --normalize --format csv --plot p.svg").ok();
    assert_eq!(column(&rows, "theorem").len(), 30);
    let svg = shell.read("p.svg");
    assert!(svg.contains("a.nd: tree size") && svg.contains("size of the input"));
    assert!(svg.matches("<circle").count() > 60);

    shell.run("cutfree gen tower 6 -o '<b>&.nd'").ok();
    shell.run("cutfree stats '<b>&.nd' --normalize --max-memory 80M --plot p.svg").exits(3);
    let svg = shell.read("p.svg");
    assert!(svg.contains("stopped by a limit") && svg.contains("&lt;b&gt;&amp;.nd"));

    shell.run("cutfree stats a.nd --plot q.svg").says(&["--normalize"]).exits(2);
    shell.run("cp a.nd a.svg; cutfree stats a.svg --normalize --plot a.svg").exits(1);
    assert_eq!(shell.read("a.svg"), shell.read("a.nd"));
}
