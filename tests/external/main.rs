//! Checks that need other people's data or an outside program. They run with `--ignored`, and then
//! fail if something is missing.
//!
//! `CUTFREE_CORPUS` names the directory of real proofs, and `CUTFREE_METAMATH` that of Metamath's
//! databases. The programs are `coqc`, `lean`, `python3`, `metamath`, `pdflatex`, `pdftotext`, `dot`,
//! `chromium`, `zstd` and `script`.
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

use std::path::PathBuf;

use command::Shell;

fn directory(variable: &str) -> PathBuf {
    let value = std::env::var_os(variable).unwrap_or_else(|| panic!("{variable} is not set"));
    PathBuf::from(value).canonicalize().unwrap()
}

/// A shell in which `corpus/` and `mm/` are the outside data.
fn shell() -> Shell {
    let shell = Shell::new();
    for (variable, link) in [("CUTFREE_CORPUS", "corpus"), ("CUTFREE_METAMATH", "mm")] {
        std::os::unix::fs::symlink(directory(variable), shell.path(link)).unwrap();
    }
    shell
}
