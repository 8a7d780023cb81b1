//! Inputs that more than one benchmark uses.

use std::path::{Path, PathBuf};

/// The family `deep`, with one definition to a line.
pub(crate) fn deep_by_lines(n: u64) -> String {
    let lines =
        String::from_iter((0..n).map(|i| format!("proof P{} = app(ass[p -> p], P{i})\n", i + 1)));
    format!("proof P0 = fst(pair(ass[p], ass[q]))\n{lines}theorem deep = P{n}\n")
}

/// A file in the directory that `variable` names. Says so if the variable is not set.
pub(crate) fn outside(variable: &str, name: &str) -> Option<PathBuf> {
    let directory = std::env::var_os(variable);
    if directory.is_none() {
        eprintln!("{name} is left out: {variable} is not set");
    }
    Some(Path::new(&directory?).join(name))
}
