//! What the fuzz targets have in common.

#[path = "../tests/support/mod.rs"]
pub mod support;

use std::time::Duration;

use cutfree::read::{self, Options};
use cutfree::write::{self, Format};
use cutfree::{Limits, Theorems};

/// Blow-up is no fault, but a limit has to stop it before the fuzzer's own bounds are reached.
fn limits() -> Limits {
    Limits::default().nodes(50_000).memory(1500 << 20).time(Duration::from_secs(1))
}

/// Reads `data` with these options. Whatever is read can be normalized and written, and reads back.
pub fn read(data: &[u8], options: Options) {
    // The length varies the rest, so that seeds need no header.
    let options = options.includes(false).inline(data.len() % 2 == 1).limits(limits());
    let format = Format::ALL[data.len() / 2 % Format::ALL.len()];
    let outcome = read::with_stream("input", data, &options, |input| {
        input.errors().iter().for_each(check_error);
        let store = input.store();
        store.set_limits(limits());
        let theorems = Vec::from_iter(input.theorems().map_while(Result::ok));
        for theorem in &theorems {
            if let Ok(normal) = store.normalize(theorem.proof()) {
                assert!(normal.is_normal() && normal.conclusion() == theorem.proof().conclusion());
            }
        }
        store.set_limits(Limits::default());
        if !theorems.is_empty() {
            support::round_trip::check(&Theorems::new(store, &theorems).unwrap());
            store.set_limits(limits());
            let mut text = Vec::new();
            let _ = write::theorems(store, &theorems, &write::Options::new(format), &mut text);
            assert_is_safe(str::from_utf8(&text).unwrap());
        }
    });
    outcome.unwrap_or_else(|error| check_error(&error));
}

fn check_error(error: &read::Error) {
    assert_is_safe(&error.to_string());
    if let Some((excerpt, span)) = error.place().map(read::Place::excerpt) {
        assert!(excerpt.get(span).is_some());
        assert_is_safe(excerpt);
    }
}

fn assert_is_safe(text: &str) {
    assert!(!text.contains(|c: char| c.is_control() && c != '\n'), "{text:?}");
}
