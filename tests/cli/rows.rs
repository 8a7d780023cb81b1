//! Rows come as they are done.

use std::io::Read;

use crate::command::{Shell, column};
use crate::limits::with_tower;

/// What `line` has printed when `wanted` first appears. It must not have ended by then.
#[track_caller]
fn until(shell: &Shell, line: &str, wanted: &str) -> String {
    let mut child = shell.command(line).spawn().unwrap();
    let (mut out, mut seen, mut chunk) = (child.stdout.take().unwrap(), Vec::new(), [0; 4096]);
    while !String::from_utf8_lossy(&seen).contains(wanted) {
        let len = out.read(&mut chunk).unwrap();
        assert!(len > 0, "`{line}` never printed `{wanted}`");
        seen.extend(&chunk[..len]);
    }
    assert!(child.try_wait().unwrap().is_none());
    child.kill().unwrap();
    child.wait().unwrap();
    String::from_utf8_lossy(&seen).into()
}

/// `before`, and then minutes of work.
fn with_long_work() -> Shell {
    let shell = with_tower();
    let towers = String::from_iter((0..999).map(|i| format!("\ntheorem t{i} = tower_6")));
    shell.write("t.nd", shell.read("t.nd") + &towers);
    shell
}

#[test]
fn csv_and_json_rows_do_not_wait_for_later_work() {
    let shell = with_long_work();
    for (command, first, last) in [
        ("stats t.nd --normalize -j 1", "before", "t998"),
        ("stats t.nd --normalize -j 3", "before", "t998"),
        ("trace t.nd", "before", "t998"),
        ("trace t.nd --samples 2", "before", "t998"),
        ("blowup tower --sizes 1,6..999", "tower_1", "tower_9"),
    ] {
        for format in ["csv", "json"] {
            let line = format!(
                "exec cutfree {command} --format {format} --timeout 0.3 --max-memory 1G 2>&1"
            );
            let seen = until(&shell, &line, first);
            assert!(!seen.contains(last), "{line}");
        }
    }
}

#[test]
fn one_endless_trace_is_shown_as_it_goes_and_ends_with_its_reader() {
    let line = "cutfree gen doubling 70 | cutfree trace - --steps 9999999999999 --timeout 60";
    for format in ["--format csv", "| tr -s ' ' ,"] {
        let ran = Shell::new().run(&format!("{line} {format} | head -4; exit ${{PIPESTATUS[1]}}"));
        assert_eq!(ran.err, "");
        assert_eq!(column(&ran.ok(), "step"), ["0", "1", "2"]);
    }
}

#[test]
fn a_second_try_repeats_no_row() {
    let shell = with_tower();
    let rows = shell.run("cutfree trace t.nd --max-memory 60M -j 2 --format csv").exits(3);
    assert_eq!(column(&rows, "theorem"), ["before", "before", "tower_6", "after", "after"]);
}

#[test]
fn a_plot_outlasts_the_reader_of_its_rows() {
    let shell = Shell::new();
    shell.run("cutfree gen doubling 70 -o d.nd").ok();
    for command in ["trace d.nd --samples 300", "blowup doubling --sizes 1..300"] {
        shell.run(&format!("cutfree {command} --format csv --plot whole.svg")).ok();
        shell.run(&format!("cutfree {command} --format csv --plot cut.svg | true")).ok();
        assert!(shell.read("cut.svg") == shell.read("whole.svg"));
    }
}

#[test]
fn csv_quotes_what_it_must() {
    let names = r#"theorem "a,b" = ass[p] theorem "c\"d" = ass[p] theorem "e\u{a}f" = ass[p]"#;
    let rows = Shell::new().feed("cutfree stats - --format csv | tail -n +2", names).ok();
    assert_eq!(rows, "\"a,b\",1,1,0,0\n\"c\"\"d\",1,1,0,0\ne\\u{a}f,1,1,0,0\n");
}
