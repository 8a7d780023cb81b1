//! What must hold of anything that was read.

use cutfree::write::{self, Options};
use cutfree::{Theorems, read};

pub fn text(theorems: &Theorems) -> String {
    let mut out = Vec::new();
    let written =
        theorems.open(|store, all| write::theorems(store, &all, &Options::default(), &mut out));
    written.unwrap();
    String::from_utf8(out).unwrap()
}

/// What is written reads back as the same theorems, and is then written the same.
pub fn check(theorems: &Theorems) {
    let written = text(theorems);
    let again = read::nd(&written).unwrap_or_else(|error| panic!("{error} in\n{written}"));
    assert!(again == *theorems, "it reads back differently:\n{written}");
    assert_eq!(text(&again), written);
}
