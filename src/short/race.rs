//! The two ways to a first normal proof, in turns (dovetailing).
//!
//! Guided reading finishes on many proofs whose normal form fits in no machine. But it evaluates, and
//! evaluation is exponential on some proofs on which the *exact route*, plain normalizing, is linear.
//! The exact route also gives the smaller proof now and then.

use super::guided::{GuidedReader, Style};
use crate::reduce::{Reading, Reducer};
use crate::support::Stop;
use crate::term::{Formula, Proof, Store};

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
}

/// The normal proofs that guided reading and normalizing found. At least one is there.
pub(super) struct RaceResult<'s> {
    pub(super) guided: Option<Proof<'s>>,
    pub(super) exact: Option<Proof<'s>>,
}

/// Runs both ways until one finishes. Each gets at least its first turn.
pub(super) fn run<'s>(
    store: &Store<'s>,
    proof: Proof<'s>,
    assumptions: &[Formula<'s>],
    reading: Reading,
    schedule: Schedule,
) -> Result<RaceResult<'s>, Stop> {
    let mut exact = ExactRoute { store, proof, reducer: Reducer::new(store, reading) };
    let first_turn = schedule.head_start * store.nodes_made() + schedule.turn;
    let mut reader = GuidedReader::new(store, proof, assumptions, Style::Plain)?;
    let guided = reader.resume(first_turn)?;
    if guided.is_some() || proof.is_normal() {
        drop(reader);
        // The result must be no larger than a normal input, so that is never left out.
        let work = if proof.is_normal() { u64::MAX } else { schedule.turn };
        return Ok(RaceResult { guided, exact: exact.attempt(work)? });
    }
    match take_turns(reader, &mut exact, schedule.turn) {
        // The memory of guided reading is free now, and may be enough for the exact route alone.
        Err(Stop::Memory) => Ok(RaceResult { guided: None, exact: exact.attempt(u64::MAX)? }),
        result => result,
    }
}

/// Gives each way twice as much work as the last time, until one finishes.
fn take_turns<'s>(
    mut reader: GuidedReader<'_, 's>,
    exact: &mut ExactRoute<'_, 's>,
    first_turn: u64,
) -> Result<RaceResult<'s>, Stop> {
    let mut times = 1;
    loop {
        if let exact @ Some(_) = exact.attempt(times * first_turn)? {
            return Ok(RaceResult { guided: None, exact });
        }
        times *= 2;
        // In pieces, so that a test with short turns pauses the reading everywhere.
        for _ in 0..times {
            if let guided @ Some(_) = reader.resume(first_turn)? {
                return Ok(RaceResult { guided, exact: None });
            }
        }
    }
}

/// The way to a normal proof by plain normalizing, in the store's calculus, in attempts of bounded
/// work.
struct ExactRoute<'a, 's> {
    store: &'a Store<'s>,
    proof: Proof<'s>,
    reducer: Reducer<'a, 's>,
}

impl<'s> ExactRoute<'_, 's> {
    /// The normal form, if this much work is enough. If it is not, the next attempt begins again, but
    /// with the memos of this one.
    fn attempt(&mut self, work: u64) -> Result<Option<Proof<'s>>, Stop> {
        self.store.meter.within(work, || self.store.normalize_with(&mut self.reducer, self.proof))
    }
}
