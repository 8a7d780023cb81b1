//! The course of a shortening: a race for the first normal proof, the rounds, and two second looks.

use super::candidate::Candidate;
use super::guided::{GuidedReader, Style};
use super::race::{self, ExactRoute, RaceResult, Schedule};
use super::search::Search;
use super::unfinished::Attempt;
use crate::reduce::Reading;
use crate::support::Stop;
use crate::term::{Proof, Store};

/// A result is far larger than its input if it has this many rules for each node of that.
const FAR_LARGER: u64 = 4;

/// Against such a result, a second look gets this much work for each node of the input. Where
/// normalizing is linear, it needs under a third of that.
const OVERTIME_PER_NODE: u64 = 32;

/// If the result is larger than the input even as a tree, a second look also gets a unit of work for
/// each of its rules, up to this many. A solver's refutation is not, and is beyond normalizing.
const MOST_OVERTIME: u64 = 1 << 26;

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
        let RaceResult { guided, exact, took_large_fact, exact_turn } = race::run(self, schedule)?;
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

        // Normalizing ends the search wherever it finishes, so it goes first as far as it is linear.
        let (mut route, linear) = (ExactRoute::new(self, exact_turn), OVERTIME_PER_NODE * nodes);
        let mut overtime = self.overtime(best, nodes)?;
        if let normal @ Some(_) = route.attempt(overtime.min(linear))? {
            return self.better_of(best, normal);
        }
        // Forward chaining spared a look at the given proof, which may have had a shorter way.
        if took_large_fact {
            let reader = GuidedReader::new(store, proof, &self.assumptions, Style::Sparing);
            let found = reader?.resume(schedule.first_turn(nodes).max(overtime))?;
            best = self.better_of(best, found)?;
            overtime = self.overtime(best, nodes)?;
        }
        if overtime > linear { self.better_of(best, route.attempt(overtime)?) } else { Ok(best) }
    }

    /// The work that a second look is worth against `best`, for an input of so many `nodes`.
    fn overtime(&self, best: Candidate<'s>, nodes: u64) -> Result<u64, Stop> {
        if best.size <= (FAR_LARGER * nodes) as f64 {
            return Ok(0);
        }
        let has_grown = Candidate::of(self.store, self.proof)?.is_smaller_than(best);
        let for_rules = if has_grown { MOST_OVERTIME.min(best.size as u64) } else { 0 };
        Ok(OVERTIME_PER_NODE * nodes + for_rules)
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
