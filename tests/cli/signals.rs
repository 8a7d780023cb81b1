//! Signals stop the work, and lose nothing.
#![cfg(target_os = "linux")]

use std::io::Read;
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, ExitStatus};
use std::time::Duration;

use crate::command::Shell;
use crate::limits::{assert_tower_is_kept, with_tower};

/// SIGINT, SIGTERM and SIGHUP.
const SIGNALS: [i32; 3] = [2, 15, 1];

/// Starts `cutfree` with `arguments`, whatever signals the tests were started to ignore.
fn start(shell: &Shell, arguments: &str) -> Child {
    shell.command(&format!("exec env --default-signal cutfree {arguments}")).spawn().unwrap()
}

/// Sends `signal` once the status of the process shows it to be ready, and returns how it ended, and its errors.
fn interrupt(
    shell: &Shell,
    signal: i32,
    mut child: Child,
    is_ready: impl Fn(&str) -> bool,
) -> (ExitStatus, String) {
    while !is_ready(&std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap()) {
        assert!(child.try_wait().unwrap().is_none(), "it ended by itself");
        std::thread::sleep(Duration::from_millis(5));
    }
    shell.run(&format!("kill -{signal} {}", child.id())).ok();
    let mut errors = String::new();
    child.stderr.take().unwrap().read_to_string(&mut errors).unwrap();
    (child.wait().unwrap(), errors)
}

fn field(status: &str, name: &str) -> u64 {
    let value = status.lines().find_map(|line| line.strip_prefix(name)?.split_whitespace().next());
    value.map_or(0, |value| value.parse().unwrap())
}

/// Whether the process is cutfree by now, and has a handler for `signal`.
fn catches(status: &str, signal: i32) -> bool {
    let mask = status.lines().find_map(|line| line.strip_prefix("SigCgt:")).unwrap();
    let mask = u64::from_str_radix(mask.trim(), 16).unwrap();
    field(status, "Threads:") > 1 && mask >> (signal - 1) & 1 == 1
}

#[test]
fn an_interrupt_keeps_every_theorem() {
    for signal in SIGNALS {
        let shell = with_tower();
        let child = start(&shell, "normalize t.nd --max-memory 4G -o out.nd");
        let (end, errors) =
            interrupt(&shell, signal, child, |status| field(status, "VmRSS:") > 200_000);
        assert_eq!(end.signal(), Some(signal), "{errors}");
        assert_tower_is_kept(&shell);
        shell.run("cutfree check --normal out.nd --theorem before").ok();
    }
}

#[test]
fn an_interrupt_while_waiting_for_input_writes_nothing() {
    for signal in SIGNALS {
        let shell = Shell::new();
        let child = start(&shell, "normalize - -o out.nd");
        let (end, errors) = interrupt(&shell, signal, child, |status| catches(status, signal));
        assert!(
            end.signal() == Some(signal)
                && errors.contains("nothing was written")
                && !shell.path("out.nd").exists()
        );
    }
}

#[test]
fn a_signal_that_was_ignored_stays_so() {
    for signal in SIGNALS {
        let shell = with_tower();
        let line =
            format!("trap '' {signal}; exec cutfree normalize t.nd --max-memory 300M -o out.nd");
        let child = shell.command(&line).spawn().unwrap();
        let (end, errors) =
            interrupt(&shell, signal, child, |status| field(status, "VmRSS:") > 20_000);
        assert_eq!(end.code(), Some(3), "{errors}");
        shell.run("cutfree check --normal out.nd --theorem after").ok();
    }
}

#[test]
fn a_second_signal_ends_a_command_that_is_stuck() {
    let shell = Shell::new();
    shell.write("t.nd", format!("theorem {} = fst(pair(ass[p], ass[q]))", "n".repeat(1 << 20)));
    shell.write("out.nd", "old\n");
    for signal in SIGNALS {
        let mut child = start(&shell, "normalize t.nd --timeout 0 -o out.nd");
        // The error, with its name, is more than the pipe holds, so the command can go no further.
        child.stderr.as_mut().unwrap().read_exact(&mut [0]).unwrap();
        while child.try_wait().unwrap().is_none() {
            shell.run(&format!("kill -{signal} {}", child.id())).ok();
            std::thread::sleep(Duration::from_millis(50));
        }
        assert_eq!(child.wait().unwrap().signal(), Some(signal));
        assert!(shell.read("out.nd") == "old\n");
    }
}
