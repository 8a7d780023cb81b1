//! The readers and the writers, through the library.

mod constructive;
mod detachment;
#[cfg(feature = "zstd")]
mod encodings;
mod kinds;
mod lean;
mod metamath;
mod named;
mod nd;
mod notations;
mod pictures;
mod pmgenerator;
mod released;
#[path = "../support/mod.rs"]
mod support;
mod tags;
mod terms;
#[path = "../support/verdicts.rs"]
mod verdicts;

use cutfree::read::{self, Options};

fn example(name: &str) -> String {
    std::fs::read_to_string(format!("{}/examples/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// The judgements of the theorems that are right, and every error, each on a line.
fn outcome(name: &str, text: impl AsRef<[u8]>, options: &Options) -> (String, String) {
    let read = read::with_stream(name, text.as_ref(), options, |input| {
        let judgements = input.theorems().map(|theorem| {
            let theorem = theorem.unwrap();
            format!("{} : {}\n", theorem.name(), theorem.judgement(input.store()).unwrap())
        });
        (judgements.collect(), input.errors().iter().map(|error| format!("{error}\n")).collect())
    });
    read.unwrap_or_else(|error| (String::new(), format!("{error}\n")))
}

/// The reader's notes, each on a line.
fn notes(name: &str, text: &str) -> String {
    read::with_stream(name, text.as_bytes(), &Options::default(), |it| it.notes().join("\n"))
        .unwrap()
}

/// Asserts that the errors have each of `parts`, and returns the judgements.
#[track_caller]
fn fails(name: &str, text: impl AsRef<[u8]>, parts: &[&str]) -> String {
    let (judgements, errors) = outcome(name, text, &Options::default());
    parts.iter().for_each(|part| assert!(errors.contains(part), "no `{part}` in: {errors}"));
    judgements
}
