//! The engine, against the naive reference and against the paper's lemmas.

mod batch;
mod curves;
mod exhaustive;
mod families;
mod growth;
mod lambda;
mod layout;
mod library;
mod limits;
mod memory;
mod misuse;
mod notions;
mod numbers;
mod properties;
mod runs;
mod shapes;
mod short;
#[path = "../support/mod.rs"]
mod support;

use cutfree::reduce::Reading;
use cutfree::{Logic, Proof, Store, read};

use support::whole;

const LOGICS: [Logic; 2] = [Logic::Nj, Logic::Nk];
const READINGS: [Reading; 2] = [Reading::Open, Reading::All];

/// The last theorem of `.nd` text.
#[track_caller]
fn parse<'s>(store: &Store<'s>, text: &str) -> Proof<'s> {
    let theorems = read::nd(&format!("logic {} {text}", store.logic())).unwrap();
    theorems.load(store).unwrap().pop().unwrap().proof()
}

/// Runs `work` on the first theorem of `.lam` text.
fn on_lam<R>(text: &str, work: impl for<'s> FnOnce(&Store<'s>, Proof<'s>) -> R) -> R {
    let theorems = whole::stream("shape.lam", text.as_bytes(), &read::Options::default()).unwrap();
    theorems.open(|store, theorems| work(store, theorems[0].proof()))
}

fn on_a_small_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}
