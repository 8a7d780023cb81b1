//! The course of a shortening: a race for the first normal proof, the rounds, and two second looks.

use super::candidate::Candidate;
use super::guided::{GuidedReader, Style};
use super::race::{self, RaceResult, Schedule};
use super::search::Search;
use super::unfinished::Attempt;
use crate::reduce::{Reading, Reducer};
use crate::support::Stop;
use crate::term::{Proof, Store};

/// A result is far larger than its input if it has this many rules for each node of that.
const FAR_LARGER: u64 = 4;

/// Against such a result, normalizing gets this much work for each node of the input. Where it is
/// linear, it needs under a third of that.
const OVERTIME_PER_NODE: u64 = 32;

/// It gets this much more if the result is larger than the input even as a tree. A solver's
/// refutation is not, and its normal form is out of reach.
const OVERTIME: u64 = 1 << 22;

/// A short normal proof, by the whole course. `store` is a new scratch store.
pub(super) fn run<'s>(
    store: &Store<'s>,
    proof: Proof<'s>,
    reading: Reading,
    schedule: Schedule,
) -> Attempt<'s> {
    let mut search = Search::new(store, proof, reading)?;
    let best = search.shortest(schedule);
    search.finish(best.map(|best| best.proof))
}

impl<'s> Search<'_, 's> {
    fn shortest(&mut self, schedule: Schedule) -> Result<Candidate<'s>, Stop> {
        let (store, proof, nodes) = (self.store, self.proof, self.store.nodes_made());
        let RaceResult { guided, exact, made_large_fact, exact_turn } = race::run(self, schedule)?;
        // The exact route comes first, so that its proof stays unless another is surely smaller.
        let mut starts = Vec::new();
        for normal in exact.into_iter().chain(guided.filter(|_| guided != exact)) {
            starts.push(self.shrunk(normal)?);
        }
        starts.dedup_by_key(|start| start.proof);
        let mut best = starts[0];
        for start in starts {
            let end = self.improved(start)?;
            if end.is_smaller_than(best) {
                best = end;
            }
        }
        if exact.is_some() {
            return Ok(best);
        }

        // Forward chaining spared a look at the given proof, which may have had a shorter way.
        if made_large_fact {
            let reader = GuidedReader::new(store, proof, &self.assumptions, Style::Sparing);
            let found = reader?.resume(schedule.first_turn(nodes))?;
            best = self.better_of(best, found)?;
        }
        if best.size > (FAR_LARGER * nodes) as f64 {
            let has_grown = Candidate::of(store, proof)?.is_smaller_than(best);
            let overtime = OVERTIME_PER_NODE * nodes + if has_grown { OVERTIME } else { 0 };
            if overtime > exact_turn {
                let mut reducer = Reducer::new(store, self.reading);
                let found =
                    store.meter.within(overtime, || store.normalize_with(&mut reducer, proof))?;
                best = self.better_of(best, found)?;
            }
        }
        Ok(best)
    }

    /// `best`, unless a second look has `found` a smaller normal proof. That then gets its rounds.
    fn better_of(
        &mut self,
        best: Candidate<'s>,
        found: Option<Proof<'s>>,
    ) -> Result<Candidate<'s>, Stop> {
        match found {
            Some(normal) if Candidate::of(self.store, normal)?.is_smaller_than(best) => {
                let start = self.shrunk(normal)?;
                self.improved(start)
            }
            _ => Ok(best),
        }
    }
}
