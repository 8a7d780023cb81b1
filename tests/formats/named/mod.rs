//! The readers of named terms.

mod builder;
mod coq;
mod coq_causes;
mod coq_names;
mod coq_types;
mod errors;
mod lam;
mod patterns;
mod size;
mod slips;
mod spellings;

use cutfree::read::{Format, Options};
use cutfree::{Theorem, Theorems};

use crate::support::whole;

#[track_caller]
fn read_as(format: Format, text: &str, options: Options) -> Theorems {
    whole::stream("input", text.as_bytes(), &options.format(format))
        .unwrap_or_else(|error| panic!("{error} in\n{text}"))
}

#[track_caller]
fn lam(text: &str) -> Theorems {
    read_as(Format::Lam, text, Options::default())
}

/// A lemma as Coq prints it.
fn printed(name: &str, term: &str, statement: &str) -> String {
    format!("{name} = {term}\n     : {statement}\n\n")
}

/// The last theorem's proof, as it is read and in normal form.
fn last(theorems: &Theorems) -> [String; 2] {
    theorems.open(|store, all| {
        let proof = all.last().unwrap().proof();
        [proof, store.normalize(proof).unwrap()].map(|proof| proof.to_string())
    })
}

/// The normal forms, without claims.
fn normal(theorems: &Theorems) -> Theorems {
    let normal = theorems.open(|store, all| {
        let proofs =
            all.iter().map(|it| Theorem::new(it.name(), store.normalize(it.proof()).unwrap()));
        Theorems::new(store, &Vec::from_iter(proofs))
    });
    normal.unwrap()
}
