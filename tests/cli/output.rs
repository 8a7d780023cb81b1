//! Where results go, and what a failed run leaves behind.

use crate::command::Shell;

#[test]
fn the_extension_picks_the_format() {
    let shell = Shell::new();
    for (name, start) in [
        ("a.tex", "\\documentclass"),
        ("a.dot", "digraph"),
        ("a.HTML", "<!DOCTYPE"),
        ("a.v", "(*"),
        ("a.txt", "logic nj"),
    ] {
        assert_eq!(shell.run(&format!("cutfree convert examples/detour.nd -o {name}")).ok(), "");
        assert!(shell.read(name).starts_with(start), "{name}");
    }
}

#[test]
fn the_input_is_replaced_only_by_all_its_theorems() {
    let shell = Shell::new();
    shell.run("cp examples/classical.nd a.nd && ln -s a.nd link.nd && ln -s a.nd link.svg && ln a.nd hard.nd").ok();
    let before = shell.read("a.nd");
    for line in [
        "normalize a.nd --theorem first -o a.nd",
        "normalize a.nd --to tree -o ./a.nd",
        "convert a.nd --theorem first -o link.nd",
        "convert - --to coq -o a.nd < a.nd",
        "stats a.nd -o hard.nd",
        "check a.nd -o a.nd",
        "trace a.nd -o a.nd",
        "trace a.nd --plot link.svg",
    ] {
        shell.run(&format!("cutfree {line}")).says(&["is the input"]).exits(1);
        assert_eq!(shell.read("a.nd"), before);
    }
    shell.run("cutfree normalize a.nd -o a.nd").ok();
    assert_eq!(shell.run("cutfree check --normal a.nd").ok().lines().count(), 3);
}

#[test]
fn no_other_format_is_replaced_by_its_theorems() {
    let shell = Shell::new();
    for example in ["hilbert.mm", "pmproofs.txt", "summary.txt", "printed.txt", "logic.lam"] {
        shell.run(&format!("cp examples/{example} in")).ok();
        for line in ["normalize in --to nd", "convert in", "convert - --to nd < in"] {
            shell.run(&format!("cutfree {line} -o in")).says(&["is the input"]).exits(1);
            assert_eq!(shell.read("in"), shell.read(&format!("examples/{example}")));
        }
    }
    shell.write("top.mm", "$[ base $]");
    shell.run("cp examples/hilbert.mm base").ok();
    for line in ["normalize top.mm -o", "stats top.mm --shrink --plot", "trace top.mm --plot"] {
        shell.run(&format!("cutfree {line} base")).says(&["is the input"]).exits(1);
    }
    for name in ["examples/hilbert.mm", "new.MM", "new.mm.gz"] {
        let line = format!("cutfree normalize examples/hilbert.mm --to nd -o {name}");
        shell.run(&line).says(&[".mm is read, and not written"]).exits(2);
    }
    assert_eq!(shell.read("base"), shell.read("examples/hilbert.mm"));
}

#[test]
fn a_proof_that_no_theorem_cites_is_not_lost() {
    let shell = Shell::new();
    for text in [
        "proof spare = ass[q] theorem t = ass[p]",
        "theorem t = ass[p] proof spare = pair(t, t)",
        "proof a = ass[q] proof spare = pair(a, a) theorem t = a",
    ] {
        shell.write("a.nd", text);
        for command in ["convert", "normalize"] {
            shell.run(&format!("cutfree {command} a.nd -o a.nd")).says(&["`proof`"]).exits(1);
            assert_eq!(shell.read("a.nd"), text);
        }
    }
    shell.write("a.nd", "proof a = ass[q] proof b = pair(a, a) theorem t = b");
    shell.run("cutfree convert a.nd -o a.nd").ok();
    assert_eq!(shell.read("a.nd"), "logic nj\n\ntheorem t = pair(ass[q], ass[q])\n");
}

#[test]
fn a_plot_and_its_rows_are_two_files() {
    let shell = Shell::new();
    shell.run("ln -s x.svg link.svg; ln -s . here; echo old > old.svg; ln old.svg hard.svg").ok();
    for command in [
        "stats examples/detour.nd --normalize",
        "trace examples/detour.nd",
        "blowup deep --sizes 1",
    ] {
        for destinations in [
            "x.svg -o x.svg",
            "examples/../x.svg -o x.svg",
            "here/x.svg -o link.svg",
            "old.svg -o hard.svg",
            "old.svg >> old.svg",
            "-",
            "/dev/stdout",
        ] {
            let line = format!("cutfree {command} --plot {destinations}");
            shell.run(&line).says(&["same destination"]).exits(2);
            assert!(!shell.path("x.svg").exists() && shell.read("old.svg") == "old\n");
        }
        shell.run(&format!("cutfree {command} --plot /dev/null -o /dev/null")).ok();
    }
}

#[test]
fn a_result_that_cannot_take_its_name_leaves_nothing_behind() {
    // The errors are more than the pipe holds, so the folder comes while the result is open.
    let line = "mkdir out; cutfree gen random 5 --count 20000 -o many.nd
        cutfree normalize many.nd --timeout 0 -o out/x 2>&1 |
            { read -r; mkdir out/x; tail -1 >&2; }";
    let shell = Shell::new();
    shell.run(line).says(&["cannot write `out/x`"]).exits(1);
    assert_eq!(shell.run("ls -A out").ok(), "x\n");
}

#[test]
fn a_failed_or_killed_run_leaves_the_old_file_whole() {
    let shell = Shell::new();
    shell.run("cutfree gen deep 100000 -o deep.nd && echo old > out.nd").ok();
    shell.feed("cutfree normalize - -o out.nd", "fst(").exits(1);
    shell.run("cutfree convert deep.nd --to tree -o out.nd").says(&["too large"]).exits(3);
    // The system kills a process that writes beyond this limit, or fails the write if that is ignored.
    assert_ne!(shell.run("ulimit -c 0 -f 100; cutfree convert deep.nd -o out.nd").code, Some(0));
    shell
        .run("trap '' XFSZ; ulimit -f 100; cutfree convert deep.nd -o out.nd")
        .says(&["cannot write `out.nd`"])
        .exits(1);
    assert_eq!(shell.read("out.nd"), "old\n");
}

#[test]
fn links_devices_and_modes_behave_as_usual() {
    let shell = Shell::new();
    let expected = shell.run("cutfree gen deep 1").ok();
    for line in [
        "echo old > a; chmod 640 a; ln -s a link; cutfree gen deep 1 -o link && test -L link && ls -l a | grep -q ^-rw-r----- && cat a",
        "ln -s examples/new dangling; cutfree gen deep 1 -o dangling && test -L dangling && cat examples/new",
        "cutfree gen deep 2 -o /dev/null && test -c /dev/null && cutfree gen deep 1 -o -",
        "cutfree gen deep 1 -o /dev/stdout > b; cat b",
        "mkfifo pipe; cutfree gen deep 1 -o pipe & cat pipe",
    ] {
        assert_eq!(shell.run(line).ok(), expected, "{line}");
    }
    shell.run("cutfree gen deep 1 -o examples").says(&["cannot write `examples`"]).exits(1);
    shell.run("cutfree gen deep 1 -o no/such/place").says(&["cannot write"]).exits(1);
}

#[test]
fn the_longest_name_is_written_and_keeps_its_mode() {
    let shell = Shell::new();
    let expected = shell.run("cutfree gen deep 1").ok();
    for name in ["n".repeat(250), "n".repeat(255), "я".repeat(127)] {
        shell.run(&format!("mkdir new; cutfree gen deep 2 -o new/{name}; chmod 640 new/*")).ok();
        shell.run(&format!("cutfree gen deep 1 -o new/{name}")).ok();
        assert_eq!(shell.run("ls -A new").ok(), format!("{name}\n"));
        let line = "ls -l new/* | grep -q ^-rw-r----- && cat new/* && rm -r new";
        assert_eq!(shell.run(line).ok(), expected);
    }
    let line = format!("cutfree gen deep 1 -o {}", "n".repeat(300));
    shell.run(&line).says(&["cannot write"]).exits(1);
}

const WRITERS: [&str; 5] = [
    "gen deep 100000",
    "check many.nd",
    "stats many.nd --format csv",
    "stats many.nd --format json",
    "trace many.nd",
];

#[test]
fn a_closed_pipe_is_silent_and_a_full_disk_is_not() {
    let shell = Shell::new();
    shell.run("cutfree gen random 5 --count 20000 -o many.nd").ok();
    for command in WRITERS {
        let ran = shell.run(&format!("cutfree {command} | head -1"));
        assert_eq!(ran.err, "");
        assert_eq!(ran.ok().lines().count(), 1);
        if cfg!(target_os = "linux") {
            shell.run(&format!("cutfree {command} > /dev/full")).says(&["No space left"]).exits(1);
        }
    }
}

#[test]
fn a_name_that_promises_compression_gets_it() {
    let shell = Shell::new();
    for (command, name, to) in [
        ("gen lets 3", "x.tex.gz", "--to latex"),
        ("trace examples/detour.nd", "x.html.GZ", "--to html"),
        ("stats examples/classical.nd --format csv", "x.csv.gz", ""),
        ("check examples/classical.nd", "x.gz", ""),
    ] {
        let unpacked = shell.run(&format!("cutfree {command} -o {name} && gzip -d < {name}")).ok();
        assert_eq!(unpacked, shell.run(&format!("cutfree {command} {to}")).ok());
    }
    shell.run("cutfree gen cases 60000 -o plain.nd").ok();
    let (plain, normal) = (shell.read("plain.nd"), shell.run("cutfree normalize plain.nd").ok());
    assert!(plain.len() > 5 << 20);
    for (name, magic) in [("x.nd.gz", &b"\x1f\x8b"[..]), ("x.nd.zst", b"\x28\xb5\x2f\xfd")] {
        for (command, expected) in
            [("convert plain.nd", &plain), (&format!("normalize {name}"), &normal)]
        {
            shell.run(&format!("cutfree {command} -o {name}")).ok();
            let packed = std::fs::read(shell.path(name)).unwrap();
            assert!(packed.starts_with(magic) && packed.len() < expected.len() / 2);
            assert!(shell.run(&format!("cutfree convert {name}")).ok() == *expected);
        }
    }
    shell.run("cutfree gen lets 3 -o x.nd.xz").says(&[".gz or .zst"]).exits(2);
    assert!(!shell.path("x.nd.xz").exists());
}

#[test]
fn compressed_rows_do_not_depend_on_when_they_are_ready() {
    use std::io::Write;
    let shell = Shell::new();
    let rows = shell.run("cutfree stats examples/classical.nd --format csv").ok();
    shell.run("cutfree stats examples/classical.nd --format csv -o rows.csv.gz").ok();
    let mut at_once = flate2::write::GzEncoder::new(Vec::new(), Default::default());
    at_once.write_all(rows.as_bytes()).unwrap();
    assert_eq!(std::fs::read(shell.path("rows.csv.gz")).unwrap(), at_once.finish().unwrap());
}

#[test]
fn the_name_of_a_folder_makes_no_file() {
    let shell = Shell::new();
    shell.run("ln -s new/ link").ok();
    for flags in ["-o new/", "-o new/.", "-o new//", "-o link", "-o new.nd.gz/", "--plot new.svg/"]
    {
        shell.run(&format!("cutfree trace examples/detour.nd {flags}")).says(&["folder"]).exits(1);
        assert_eq!(shell.run("ls").ok(), "awkward.nd\nexamples\nlink\n");
    }
}
