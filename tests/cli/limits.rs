//! Limits stop the work, and lose nothing.

use crate::command::{Shell, column};
use crate::commands::garbage;

/// A file with `tower_6` between two small theorems.
pub(crate) fn with_tower() -> Shell {
    let shell = Shell::new();
    let (tower, small) = (shell.run("cutfree gen tower 6").ok(), "= fst(pair(ass[p], ass[q]))");
    shell.write(
        "t.nd",
        tower.replacen('\n', &format!("\ntheorem before {small}\n"), 1) + "theorem after " + small,
    );
    shell
}

#[track_caller]
pub(crate) fn assert_tower_is_kept(shell: &Shell) {
    assert!(shell.read("out.nd").contains("# Not normalized"));
    let tower_of = |file| shell.run(&format!("cutfree convert {file} --theorem tower_6")).ok();
    assert_eq!(tower_of("out.nd"), tower_of("t.nd"));
    assert_eq!(shell.run("cutfree check out.nd").ok().lines().count(), 3);
}

#[test]
fn a_limit_stops_one_theorem_and_the_others_are_finished() {
    for (flags, status) in [
        ("--max-memory 100M --jobs 1", "memory"),
        ("--max-memory 100M --jobs 3", "memory"),
        ("--timeout 0.5", "timeout"),
    ] {
        let shell = with_tower();
        shell
            .run(&format!("cutfree normalize t.nd {flags} -o out.nd"))
            .says(&["`tower_6`", status, "after making"])
            .exits(3);
        assert_tower_is_kept(&shell);
        shell.run("cutfree check --normal out.nd --theorem before --theorem after").ok();
        let rows =
            shell.run(&format!("cutfree stats t.nd --normalize {flags} --format csv")).exits(3);
        assert_eq!(column(&rows, "status"), ["normal", status, "normal"]);
        assert_eq!(
            (column(&rows, "steps"), &*column(&rows, "size")[1]),
            (["1", "", "1"].map(String::from).to_vec(), "47")
        );
    }
}

#[test]
#[cfg(target_os = "linux")]
fn the_default_limit_comes_before_the_systems() {
    with_tower()
        .run("ulimit -v 1000000; cutfree normalize t.nd -o out.nd")
        .says(&["memory limit"])
        .exits(3);
}

#[test]
fn one_theorems_garbage_does_not_count_against_the_next() {
    let shell = Shell::new();
    let theorems = (0..6).map(|i| {
        garbage(20).replace("g20", &format!("g{i}_")).replace("garbage20", &format!("t{i}"))
    });
    shell.write("g.nd", Vec::from_iter(theorems).join("\n"));
    shell.run("cutfree normalize g.nd --max-memory 130M --jobs 3 | cutfree check --normal -").ok();
}

#[test]
fn what_fits_on_one_thread_fits_on_many() {
    let shell = Shell::new();
    let theorem = |i| {
        let (m, n) = if i == 130 { (1000, 2000) } else { (100 + i % 64, 300 + i % 64) };
        format!("theorem t{i} : (a{i} -> a{i}) -> a{i} -> a{i} = mul {m} {n}\n")
    };
    shell.write(
        "n.lam",
        "mul = \\m n s. m (n s)\n".to_owned() + &String::from_iter((0..193).map(theorem)),
    );
    for jobs in [1, 16, 64] {
        // As many heaps as glibc makes on a machine with that many cores.
        let line = "MALLOC_ARENA_MAX=512 cutfree stats n.lam --normalize --max-memory 256M";
        shell.run(&format!("{line} -j {jobs}")).ok();
    }
}

#[test]
fn reading_importing_and_big_numbers_are_limited_too() {
    let shell = Shell::new();
    let ran = shell.run(
        "cutfree gen cases 100000 -o big.nd; cutfree normalize big.nd --max-memory 30M -o out.nd",
    );
    ran.says(&["memory limit", "while reading"]).exits(3);
    assert!(!shell.path("out.nd").exists());
    shell.run("cutfree gen doubling 1000000 --max-memory 60M").says(&["memory limit"]).exits(3);

    // Each lemma cites the one before at several different instances.
    let lemma = |i: usize| format!("[{}] Cpp = DD1[{i}]DD1D[{i}][{i}]D[{i}]D1[{i}]\n", i + 1);
    shell.write(
        "wide.txt",
        "[0] Cpp = DD211\n".to_string() + &String::from_iter((0..40).map(lemma)),
    );
    let ran = shell
        .run("cutfree normalize wide.txt --inline --theorem [1] --theorem [40] --max-memory 60M");
    assert!(ran.says(&["left out: `[40]`"]).exits(3).contains("theorem \"[1]\""));
}

#[test]
fn a_lemma_that_is_stopped_is_named_and_what_cites_it_obeys_the_timeout() {
    let shell = Shell::new();
    // The first lemma applies a tower of Church numerals.
    let mut text =
        format!("[0] CCppCpp = DDDD{}\n[1] Cpp = D[0]DD211\n", "DD2DD2D121DD211".repeat(5));
    text.extend((1..40).map(|i| format!("[{}] Cpp = DD1D[{i}][{i}]D[{i}]D1[{i}]\n", i + 1)));
    shell.write("tower.txt", text);
    let ran = shell.run("cutfree convert tower.txt --theorem [40] --timeout 0.2 --max-memory 2G");
    ran.says(&["lemma `[0]` was stopped by the timeout", "building was stopped by the timeout"])
        .exits(3);
}

#[test]
fn every_format_is_written_after_a_memory_stop() {
    let shell = with_tower();
    for (format, theorems) in ["coq", "lean", "tree", "html"]
        .into_iter()
        .flat_map(|to| [(to, ""), (to, "--theorem tower_6")])
    {
        let text = shell
            .run(&format!("cutfree normalize t.nd {theorems} --max-memory 90M --to {format}"))
            .exits(3);
        assert!(text.contains("Not normalized"));
    }
}

#[test]
fn an_axiom_that_is_too_hard_costs_only_itself() {
    let parity = format!("{}abcdefghijklmnop{}ponmlkjihgfedcba", "E".repeat(16), "E".repeat(15));
    let ran = Shell::new().feed(
        "cutfree check - --timeout 0.3 --max-memory 1G",
        &format!("{parity} = 1\nCpCqp = 2\n[0] CpCqp = 2\n"),
    );
    assert_eq!(ran.says(&["axiom `1` was stopped"]).exits(3), "[0] : |- p -> q -> p\n");
}

#[test]
fn blowup_tries_no_larger_size_after_a_stop() {
    let line = "cutfree blowup tower --sizes 4..1000000000,7,2..3 --max-memory 80M --format csv";
    let rows = Shell::new().run(line).says(&["no size above 6"]).exits(3);
    assert_eq!(column(&rows, "theorem"), ["tower_4", "tower_5", "tower_6", "tower_2", "tower_3"]);
}

#[test]
fn rows_that_are_more_than_the_memory_are_all_written() {
    let shell = Shell::new();
    // Each row has the name, so all take 200 MB.
    let detours = "fst(pair(".repeat(2000) + "ass[p]" + &", ass[q]))".repeat(2000);
    shell.write("d.nd", format!("theorem {} = {detours}", "n".repeat(100_000)));
    for (format, lines) in [("table", "2002"), ("csv", "2002"), ("json", "2003")] {
        let line = format!("cutfree trace d.nd --format {format} --max-memory 60M | wc -l");
        assert_eq!(shell.run(&line).ok().trim(), lines);
    }
}

#[test]
fn blowup_marks_a_size_that_hits_a_limit() {
    let shell = Shell::new();
    let rows = shell
        .run("cutfree blowup tower --sizes 4..6 --max-memory 80M --format csv --plot p.svg")
        .exits(3);
    assert_eq!(column(&rows, "status"), ["normal", "counted", "memory"]);
    assert!(shell.read("p.svg").contains("stopped by a limit"));
}

#[test]
#[cfg(target_os = "linux")]
fn a_failure_comes_before_a_limit() {
    with_tower().run("cutfree normalize t.nd --max-memory 80M -o no/such/place").exits(1);
    with_tower()
        .run("cutfree normalize t.nd --max-memory 80M > /dev/full")
        .says(&["`tower_6`"])
        .exits(1);
}

#[test]
#[cfg(target_os = "linux")]
fn neither_many_threads_nor_a_high_limit_exhaust_the_address_space() {
    let shell = Shell::new();
    let theorem =
        |i| garbage(18).replace("g18", &format!("g{i}_")).replace("garbage18", &format!("t{i}"));
    shell.write("g.nd", Vec::from_iter((0..24).map(theorem)).join("\n"));
    for limit in ["-v 1000000", "-v 400000", "-d 500000"] {
        let line =
            format!("(ulimit {limit}; cutfree normalize g.nd -j 64) | cutfree check --normal -");
        assert_eq!(shell.run(&line).ok().lines().count(), 24);
    }
    let shell = with_tower();
    let ran = shell.run("ulimit -v 600000; cutfree normalize t.nd -j 9 --max-memory 8G -o out.nd");
    ran.says(&["ulimit leaves room for"]).exits(3);
    assert_tower_is_kept(&shell);
    // Here there is no room for a heap even for the threads that see to signals and rows.
    for kibibytes in [200_000, 300_000] {
        let line = format!(
            "ulimit -v {kibibytes}; cutfree stats t.nd --normalize --max-memory 8G --format csv"
        );
        assert_eq!(column(&shell.run(&line).exits(3), "status"), ["normal", "memory", "normal"]);
    }
}

#[test]
fn a_theorem_that_is_too_much_to_write_takes_no_other_with_it() {
    let shell = Shell::new();
    // Each part has each variable for a parameter, which is quadratic.
    let variables = Vec::from_iter((0..6000).map(|i| format!("ass[a{i}]")));
    let all =
        variables.iter().fold("ass[p]".to_owned(), |rest, x| format!("fst(pair({rest}, {x}))"));
    let parts = (0..6000).map(|i| format!("proof P{} = fst(pair(P{i}, P{i}))\n", i + 1));
    let bound = (0..6000).fold("P6000".to_owned(), |body, i| format!("abs[a{i}]({body})"));
    let uses = (0..6000).fold("ass[p]".to_owned(), |rest, i| format!("fst(pair({rest}, P{i}))"));
    let small = "= abs[q](ass[q])";
    shell.write(
        "t.nd",
        format!(
            "theorem before {small}\nproof P0 = {all}\n{}theorem huge = pair({bound}, {uses})\ntheorem after {small}",
            String::from_iter(parts)
        ),
    );
    for to in ["coq", "lean", "lam", "tree", "dot"] {
        let ran = shell.run(&format!("cutfree convert t.nd --to {to} --max-memory 60M -o out"));
        ran.says(&["left out: `huge`\n"]).exits(3);
        let alone = format!("cutfree convert t.nd --to {to} --theorem before --theorem after");
        assert_eq!(shell.read("out"), shell.run(&alone).ok());
        shell
            .run(&format!("cutfree convert t.nd --to {to} --theorem huge --max-memory 60M -o out"))
            .exits(3);
        assert!(shell.read("out").contains("after"));
    }
}

#[test]
fn a_text_that_is_more_than_the_memory_is_written_whole() {
    let shell = Shell::new();
    let atoms = Vec::from_iter((0..1000).map(|i| format!("an_atom_with_a_rather_long_name_{i}")));
    let theorems = (0..1000).map(|i| format!("theorem t{i} = abs[F](ass[F])\n"));
    shell.write(
        "t.nd",
        format!("formula F = {}\n{}", atoms.join(" -> "), String::from_iter(theorems)),
    );
    for to in ["coq", "lean"] {
        let convert = format!("cutfree convert t.nd --to {to}");
        shell.run(&format!("cmp <({convert} --max-memory 30M) <({convert})")).ok();
    }
}

#[test]
fn theorems_that_only_fit_apart_are_written_as_far_as_they_go() {
    let shell = Shell::new();
    shell.run("cutfree gen random 300 --count 1000 -o r.nd").ok();
    let has_some = |megabytes| {
        let ran = shell.run(&format!("cutfree convert r.nd -o r.v --max-memory {megabytes}M"));
        assert_eq!(ran.code, Some(3), "all were written under {megabytes}M");
        let written = if shell.path("r.v").exists() { shell.read("r.v") } else { String::new() };
        let count = written.matches("Theorem ").count();
        assert!(count == 0 || count + ran.err.matches("`random_").count() == 1000, "{}", ran.err);
        count > 0
    };
    assert!((10..).step_by(2).any(has_some));
}

#[test]
fn very_many_theorems_are_all_written_as_lam_and_some_for_coq() {
    let shell = Shell::new();
    shell
        .write("m.nd", String::from_iter((0..200_000).map(|i| format!("theorem t{i} = ass[p]\n"))));
    let convert = |megabytes, to| {
        shell.run(&format!("cutfree convert m.nd --max-memory {megabytes}M -o {to}"))
    };
    // The least limit under which they can be read.
    let least =
        (30..).step_by(10).find(|&megabytes| convert(megabytes, "o.nd").code == Some(0)).unwrap();
    convert(least + 5, "o.lam").ok();
    assert_eq!(shell.read("o.lam").matches("theorem ").count(), 200_000);
    convert(least + 5, "o.v").says(&["`t199999`"]).exits(3);
    assert!(shell.read("o.v").contains("Theorem t100 "));
}

#[test]
fn a_size_is_in_powers_of_1024_however_it_is_spelt() {
    for size in ["64M", "64mib", "65536KB", ".0625G", "+67108864"] {
        let line = format!("cutfree gen tower 6 | cutfree normalize - --max-memory {size}");
        Shell::new().run(&line).says(&["--max-memory is 64.00 MiB"]).exits(3);
    }
}
