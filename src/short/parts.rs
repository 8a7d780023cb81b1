//! The parts of shortening, one at a time.

use std::num::NonZeroU16;

use super::course;
use super::guided::{GuidedReader, Style};
use super::race::Schedule;
use super::search::Search;
use super::unfinished::in_scratch_store;
use crate::reduce::Reading;
use crate::support::Stop;
use crate::term::{Proof, Store};

/// A part of shortening, for a test or a benchmark to run alone.
#[derive(Clone, Copy, Debug)]
pub enum ShortPart {
    /// All that [`Store::shorten`] does.
    All,
    /// One guided reading and nothing else. It can be exponential where normalizing is not, and can
    /// make a normal proof larger.
    Guided,
    /// The whole course, but with no head start, and with a first turn of about this many steps.
    Turns(NonZeroU16),
}

impl ShortPart {
    /// A normal proof with the conclusion of `proof` and no new assumption.
    pub fn shorten<'s>(self, store: &Store<'s>, proof: Proof<'s>) -> Result<Proof<'s>, Stop> {
        let attempt = match self {
            ShortPart::All => return store.shorten(proof),
            ShortPart::Guided => in_scratch_store(store, store.logic(), proof, |store, proof| {
                let search = Search::new(store, proof, Reading::default())?;
                let short = GuidedReader::new(store, proof, &search.assumptions, Style::Plain)
                    .and_then(|mut reader| reader.resume(u64::MAX));
                search.finish(short.map(|short| short.expect("the work has no bound")))
            }),
            ShortPart::Turns(steps) => {
                let schedule = Schedule { head_start: 0, turn: steps.get().into() };
                in_scratch_store(store, store.logic(), proof, |store, proof| {
                    course::run(store, proof, Reading::default(), schedule)
                })
            }
        };
        attempt.map_err(|unfinished| unfinished.stop)
    }
}
