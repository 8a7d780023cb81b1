//! What only shows from outside the process: its terminal, and its peak memory.

use crate::command::Shell;

#[test]
#[ignore = "needs script"]
fn long_work_shows_progress_on_a_terminal_only() {
    let (shell, line) = (Shell::new(), "cutfree normalize t.nd --timeout 1 -o out.nd");
    shell.run("cutfree gen tower 6 -o t.nd").ok();
    let screen = shell
        .run(&format!("TERM=xterm script -qec 'stty cols 120 rows 30; {line}' /dev/null"))
        .exits(3);
    assert!(
        screen.contains("0/1 theorems")
            && screen.contains("nodes made")
            && screen.contains("of memory"),
        "{screen}"
    );
    assert_eq!(shell.run(line).err.lines().count(), 1);
}

#[test]
#[ignore = "needs script"]
fn a_table_grows_on_a_terminal() {
    // Killed while it works on the last size, it has shown the others.
    let line =
        "timeout --foreground -s KILL 2 cutfree blowup tower --sizes 1..3,6,6,6,6 --timeout 1";
    let screen = Shell::new().run(&format!("TERM=xterm script -qec '{line}' /dev/null"));
    assert_eq!(screen.code, Some(137));
    assert_eq!(screen.out.matches("normal_nodes").count(), 1, "{}", screen.out);
    assert!(screen.out.contains("tower_3  "), "{}", screen.out);
}

/// A library that makes the system refuse unnamed temporary files, as macOS does.
const NO_UNNAMED_FILES: &str = r#"
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <sys/syscall.h>
#include <unistd.h>

int openat(int folder, const char *name, int flags, ...) {
    va_list rest;
    va_start(rest, flags);
    int mode = va_arg(rest, int);
    va_end(rest);
    if ((flags & O_TMPFILE) == O_TMPFILE) {
        errno = ENOTSUP;
        return -1;
    }
    return syscall(SYS_openat, folder, name, flags, mode);
}
"#;

#[test]
#[ignore = "needs cc"]
fn a_signal_leaves_no_temporary_file() {
    let shell = Shell::new();
    shell.write("named.c", NO_UNNAMED_FILES);
    shell.run("cc -shared -fPIC named.c -o named.so && mkdir out && echo old > out/a.nd").ok();
    for (signal, code) in [("INT", 130), ("TERM", 143), ("HUP", 129)] {
        let line = format!(
            "LD_PRELOAD=$PWD/named.so env --default-signal cutfree gen deep 5000000 -o out/a.nd &
             until ls -A out | grep -q '^[.]' || ! kill -0 $!; do :; done
             kill -{signal} $!; wait $!; exit $?"
        );
        shell.run(&line).says(&["nothing was written"]).exits(code);
        assert_eq!(shell.run("ls -A out; cat out/a.nd").ok(), "a.nd\nold\n");
    }
}

#[test]
#[ignore = "needs root or sudo, and setpriv"]
fn somebody_elses_file_keeps_its_group() {
    let shell = Shell::new();
    let line = "as_root=$([ $(id -u) = 0 ] || echo sudo)
        chmod 777 . && cp $(command -v cutfree) . && echo old > a.nd && chmod 664 a.nd &&
        $as_root chown 1234:5678 a.nd &&
        $as_root setpriv --reuid 4321 --regid 4321 --groups 5678 ./cutfree gen deep 1 -o a.nd &&
        stat -c '%g %a' a.nd && head -1 a.nd";
    assert_eq!(shell.run(line).ok(), "5678 664\nlogic nj\n");
}

#[test]
#[ignore = "needs Linux with glibc and transparent huge pages"]
fn huge_pages_are_asked_for_unless_the_memory_limit_is_low() {
    // The input is more than a pipe holds, so cutfree has read most of it when its mappings are listed.
    let advised_mappings = |flags: &str| {
        let line = format!(
            "mkfifo pipe; cutfree check - {flags} < pipe > /dev/null & exec 3> pipe
             cutfree gen deep 1000000 >&3
             grep -c '^VmFlags:.* hg' /proc/$!/smaps; exec 3>&-; wait $!"
        );
        Shell::new().run(&line).out.trim().parse::<u32>().unwrap()
    };
    assert!(advised_mappings("") > 0);
    assert_eq!(advised_mappings("--max-memory 100M"), 0);
}

#[test]
#[ignore = "needs zstd"]
fn zstd_unpacks_what_is_written() {
    let shell = Shell::new();
    for command in [
        "gen lets 1",
        "gen cases 200000",
        "gen random 50 --count 9000 --to coq",
        "check awkward.nd",
    ] {
        let line =
            format!("cutfree {command} -o x.zst && cmp <(zstd -dc x.zst) <(cutfree {command})");
        shell.run(&line).ok();
    }
}

#[test]
#[ignore = "needs GNU time"]
fn long_names_stay_within_the_memory_limit() {
    let (shell, long, huge) = (Shell::new(), "h".repeat(100_000), "n".repeat(10_000_000));
    let many = |line: fn(usize) -> String| String::from_iter((0..2000).map(line));
    let detours = "fst(pair(".repeat(2000) + "ass[p]" + &", ass[q]))".repeat(2000);
    let database = format!(
        "$c wff |- $. $v {long} v $. f $f wff {long} $. g $f wff v $. h $e |- {long} $. i $e |- v $.\n"
    );
    for (file, text) in [
        ("name.nd", format!("theorem {huge} = ass[{huge}]")),
        ("signs.nd", format!("theorem \"{}\" = ass[p]", "<".repeat(3_000_000))),
        ("steps.nd", format!("theorem {long} = {detours}")),
        ("atoms.nd", format!("formula A = {} ass[{}]", long.repeat(10), ["A"; 400].join(" & "))),
        (
            "cited.lam",
            format!(
                "assume {long} : p\ndef d = {long}\n{}",
                many(|i| format!("theorem t{i} = d\n"))
            ),
        ),
        (
            "used.lam",
            format!(
                "assume {long} : p -> p\ndef d = {long}\n\\x. {}x{}",
                "d (".repeat(2000),
                ")".repeat(2000)
            ),
        ),
        (
            "cited.txt",
            format!(
                "*** [ {long} : P ]\nd = {long}\n     : P\n\n{}",
                many(|i| format!("t{i} = d\n     : P\n\n"))
            ),
        ),
        ("cited.mm", database + &many(|i| format!("t{i} $p |- v $= i $.\n"))),
    ] {
        shell.write(file, text);
        let converts = ["nd", "lam", "coq", "lean", "tree", "dot", "html"]
            .map(|to| format!("convert --to {to}"));
        let latex = Some("convert --to latex").filter(|_| !file.starts_with("cited"));
        for command in converts
            .iter()
            .map(String::as_str)
            .chain(["check", "trace", "trace --to nd"])
            .chain(latex)
        {
            let line = format!(
                "command time -o peak -f %M cutfree {command} {file} --max-memory 100M -o /dev/null"
            );
            let code = shell.run(&format!("{line} 2> /dev/null")).code;
            let kibibytes: u64 = shell.read("peak").lines().last().unwrap().parse().unwrap();
            assert!(
                matches!(code, Some(0 | 3)) && kibibytes < 120 << 10,
                "{command} {file}: {code:?}, {kibibytes} KiB"
            );
        }
    }
    // What the theorems share is held once.
    shell.run("cutfree check cited.lam --max-memory 30M > /dev/null").ok();
}

#[test]
#[ignore = "needs GNU time"]
fn the_process_stays_near_its_memory_limit() {
    let shell = Shell::new();
    shell.run("cutfree gen tower 6 -o tower.nd; cutfree gen power 22 -o power.nd; cutfree gen cases 300000 -o cases.nd").ok();
    shell.run("head -c 600M /dev/zero | tr '\\0' ' ' | gzip -1 > blank.gz; cutfree gen sharing 1000000 -o sharing.nd").ok();
    shell.run("cutfree gen lets 200000 -o lets.nd").ok();
    // A window of 128 MiB, filled by blocks that each repeat a space 128 Ki times.
    let (header, block) = (b"\x28\xb5\x2f\xfd\x00\x88", b"\x02\x00\x10 ");
    shell.write("window.zst", [&header[..], &block.repeat(1000), b"\x01\0\0"].concat());
    shell.write(
        "wrapped.txt",
        format!("---\n(P -> P); (P -> P);\n{};", format!("{}\n", "D".repeat(79)).repeat(400_000)),
    );
    shell.write(
        "accent.txt",
        format!("% e\u{301}\n{}D11", format!("%{}\n", "x".repeat(98)).repeat(1_500_000)),
    );
    for command in [
        "check wrapped.txt",
        "check accent.txt",
        "normalize tower.nd",
        "normalize power.nd",
        "profile power.nd --strategy outermost",
        "normalize cases.nd --shrink",
        "normalize lets.nd --shrink",
        "trace tower.nd --steps 100000000",
        "normalize cases.nd",
        "normalize sharing.nd",
        "check blank.gz",
        "check window.zst",
        "gen doubling 1000000",
        "gen lets 100000000",
    ] {
        let ran = shell.run(&format!(
            "command time -o peak -f %M cutfree {command} --max-memory 200M > /dev/null"
        ));
        ran.says(&["memory limit"]).exits(3);
        let kibibytes: u64 = shell.read("peak").lines().last().unwrap().parse().unwrap();
        assert!(kibibytes < 230 << 10, "{command} held {kibibytes} KiB");
    }
}

#[test]
#[ignore = "needs coqc and lean"]
fn instalments_of_one_file_define_different_names() {
    use cutfree::write::{self, Format, Options};
    use cutfree::{Logic, Store, Theorem, generate::Family};

    for (format, file, checker) in [(Format::Coq, "A.v", "coqc"), (Format::Lean, "A.lean", "lean")]
    {
        let (shell, mut text) = (Shell::new(), Vec::new());
        for (instalment, family) in (0..).zip([Family::Doubling, Family::Statman, Family::Doubling])
        {
            Store::scope(Logic::Nj, |store| {
                let proof = store.normalize(family.build(store, 12).unwrap()).unwrap();
                let theorem = Theorem::new(&format!("t{instalment}"), proof);
                let options = cutfree::internal::instalment(Options::new(format), instalment);
                write::theorems(store, &[theorem], &options, &mut text).unwrap();
            });
        }
        shell.write(file, text);
        assert!(["F1 ", "F2_1 ", "P2_1 "].iter().all(|name| shell.read(file).contains(name)));
        assert_eq!(shell.run(&format!("{checker} {file}")).ok(), "");
    }
}
