//! Reading a whole input into `Theorems`, or its first error.

use std::io::Read;
use std::path::Path;

use cutfree::Theorems;
use cutfree::read::{self, Error, Options};

pub fn file(path: impl AsRef<Path>, options: &Options) -> Result<Theorems, Error> {
    read::with_file(path, options, |input| input.to_theorems())?
}

pub fn stream(name: &str, reader: impl Read, options: &Options) -> Result<Theorems, Error> {
    read::with_stream(name, reader, options, |input| input.to_theorems())?
}

/// The distinct subproofs of each theorem, and the distinct subformulas of their conclusions.
pub fn footprint(theorems: &Theorems) -> usize {
    theorems.open(|store, theorems| {
        let own = |proof| {
            let formulas = store.subformulas(&store.formulas(proof).unwrap()).unwrap();
            store.nodes(proof).unwrap() as usize + formulas.len()
        };
        theorems.iter().map(|theorem| own(theorem.proof())).sum()
    })
}
