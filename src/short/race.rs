//! The two ways to a first normal proof, in turns (dovetailing).
//!
//! Guided reading finishes on many proofs whose normal form fits in no machine. But it evaluates, and
//! evaluation is exponential on some proofs on which the *exact route*, plain normalizing, is linear.
//! The exact route also gives the smaller proof now and then.

use super::guided::{GuidedReader, Style};
use super::search::Search;
use crate::reduce::Reducer;
use crate::support::Stop;
use crate::term::{Calculus, Proof, Store};

/// How guided reading and normalizing share the work, in units of the store's meter.
#[derive(Clone, Copy)]
pub(super) struct Schedule {
    /// Guided reading begins alone, with this much for each node in the store.
    pub(super) head_start: u64,
    /// The first turn of each way. Their turns then double.
    pub(super) turn: u64,
}

impl Schedule {
    /// The default schedule. Guided reading finishes most real proofs within this head start. Where
    /// the exact route gives a smaller proof of Metamath's or Principia's, it needs an eighth of
    /// this turn at most.
    pub(super) const USUAL: Schedule = Schedule { head_start: 8, turn: 1 << 17 };

    /// The work that guided reading begins with, on a proof of so many nodes.
    pub(super) fn first_turn(self, nodes: u64) -> u64 {
        self.head_start * nodes + self.turn
    }
}

/// The normal proofs that guided reading and normalizing found. At least one is there.
pub(super) struct RaceResult<'s> {
    pub(super) guided: Option<Proof<'s>>,
    pub(super) exact: Option<Proof<'s>>,
    /// What [`GuidedReader::took_large_fact`] said.
    pub(super) took_large_fact: bool,
    /// The work in the last turn of the exact route.
    pub(super) exact_turn: u64,
}

/// Runs both ways until one finishes. Each gets at least its first turn.
pub(super) fn run<'s>(
    search: &mut Search<'_, 's>,
    schedule: Schedule,
) -> Result<RaceResult<'s>, Stop> {
    let Search { store, proof, .. } = *search;
    let mut route = ExactRoute::new(search, 0);
    let first_turn = schedule.first_turn(store.nodes_made());
    let mut reader = GuidedReader::new(store, proof, &search.assumptions, Style::Plain)?;
    let turns = match reader.resume(first_turn)? {
        None if !proof.is_normal() => take_turns(&mut reader, &mut route, schedule.turn),
        guided => Ok((guided, None)),
    };
    let took_large_fact = reader.took_large_fact();
    drop(reader);
    let (guided, mut exact) = match turns {
        // The memory of guided reading is free now, and may be enough for the exact route alone.
        Err(Stop::Memory) => (None, route.attempt(u64::MAX)?),
        turns => turns?,
    };
    if let Some(normal) = guided {
        search.keep_guided(normal)?;
    }
    if route.turn == 0 {
        // The result must be no larger than a normal input, so that is never left out.
        exact = route.attempt(if proof.is_normal() { u64::MAX } else { schedule.turn })?;
    }
    if let Some(normal) = exact {
        search.keep_exact(normal);
    }
    Ok(RaceResult { guided, exact, took_large_fact, exact_turn: route.turn })
}

/// Gives each way twice as much work as the last time, until one finishes. Returns the proofs of
/// guided reading and of the exact route, in that order.
fn take_turns<'s>(
    reader: &mut GuidedReader<'_, 's>,
    exact: &mut ExactRoute<'_, 's>,
    first_turn: u64,
) -> Result<(Option<Proof<'s>>, Option<Proof<'s>>), Stop> {
    let mut times = 1;
    loop {
        if let exact @ Some(_) = exact.attempt(times * first_turn)? {
            return Ok((None, exact));
        }
        times *= 2;
        // In pieces, so that a test with short turns pauses the reading everywhere.
        for _ in 0..times {
            if let guided @ Some(_) = reader.resume(first_turn)? {
                return Ok((guided, None));
            }
        }
    }
}

/// The way to a normal proof by plain normalizing, in the store's calculus, in attempts of bounded
/// work.
pub(super) struct ExactRoute<'a, 's> {
    store: &'a Store<'s>,
    proof: Proof<'s>,
    reducer: Reducer<'a, 's>,
    /// The work of the last attempt.
    turn: u64,
}

impl<'a, 's> ExactRoute<'a, 's> {
    /// A route with no memos, for which a `turn` of this much work is known to be too little.
    pub(super) fn new(search: &Search<'a, 's>, turn: u64) -> Self {
        let Search { store, proof, reading, .. } = *search;
        ExactRoute { store, proof, reducer: Reducer::new(store, reading), turn }
    }

    /// The normal form, if this much work is enough. If it is not, the next attempt begins again, but
    /// with the memos of this one. None is made with no more work than the last had.
    pub(super) fn attempt(&mut self, work: u64) -> Result<Option<Proof<'s>>, Stop> {
        if work <= self.turn {
            return Ok(None);
        }
        self.turn = work;
        self.store.meter.within(work, || match self.store.calculus() {
            Calculus::Paper => self.reducer.normalize_without_counting(self.proof),
            Calculus::Lambda => self.store.normalize(self.proof),
        })
    }
}
