//! Checks that need other people's data or an outside program. They run with `--ignored`, and then
//! fail if something is missing.
//!
//! `CUTFREE_CORPUS` names the directory of real proofs, and `CUTFREE_METAMATH` that of Metamath's
//! databases. The programs are `coqc`, `lean`, `python3`, `metamath`, `pdflatex`, `pdftotext`, `dot`,
//! `chromium`, `zstd` and `script`.
//!
//! Each test that reads the corpus has `corpus` in its path, so `--skip corpus` leaves those out.
#![cfg(unix)]

#[path = "../support/command.rs"]
mod command;
mod coq;
mod corpus;
mod databases;
mod lean;
mod metamath;
mod pasted;
mod pictures;
mod printed;
mod process;
mod reckoning;
mod short;
#[path = "../support/mod.rs"]
mod support;
#[path = "../support/verdicts.rs"]
mod verdicts;

use std::os::unix::fs::symlink;
use std::path::PathBuf;

use command::Shell;
use cutfree::write::{self, Options};
use cutfree::{Calculus, Logic, Store, Theorem};
use support::sharing::tangled;

fn directory(variable: &str) -> PathBuf {
    let value = std::env::var_os(variable).unwrap_or_else(|| panic!("{variable} is not set"));
    PathBuf::from(value).canonicalize().unwrap()
}

/// A shell in which `mm/` has Metamath's databases.
fn shell() -> Shell {
    let shell = Shell::new();
    symlink(directory("CUTFREE_METAMATH"), shell.path("mm")).unwrap();
    shell
}

/// A shell in which `mm/` has Metamath's databases, and `corpus/` the real proofs.
fn shell_with_corpus() -> Shell {
    let shell = shell();
    symlink(directory("CUTFREE_CORPUS"), shell.path("corpus")).unwrap();
    shell
}

/// Writes `tangled.nd`, whose theorems share subproofs under different dischargers.
fn write_tangled(shell: &Shell, logic: Logic) {
    Store::scope_in(logic, Calculus::Lambda, |store| {
        let proofs = (0..12).flat_map(|seed| tangled(store, 30, 9, seed).split_off(8));
        let named = proofs.enumerate().map(|(at, it)| Theorem::new(&format!("t{at}"), it));
        let file = std::fs::File::create(shell.path("tangled.nd")).unwrap();
        write::theorems(store, &Vec::from_iter(named), &Options::default(), file).unwrap();
    });
}
