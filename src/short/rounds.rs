//! Rounds: reading the best proof so far again, in other styles, for as long as that gains.

use super::candidate::Candidate;
use super::guided::{GuidedReader, Style};
use super::search::Search;
use crate::support::Stop;

/// The styles of the rounds, which take turns.
const STYLES: [Style; 2] = [Style::Splitting, Style::Forgetful];

/// Real proofs stop gaining well before this. With no bound the rounds could be quadratic.
const MOST_ROUNDS: usize = 16;

/// A round is given up after this much work, and `WORK_PER_NODE` more for each node of its proof.
const WORK_PER_ROUND: u64 = 1 << 15;
const WORK_PER_NODE: u64 = 64;

impl<'s> Search<'_, 's> {
    /// The smallest proof that rounds reach from `best`.
    pub(super) fn improved(&mut self, mut best: Candidate<'s>) -> Result<Candidate<'s>, Stop> {
        if best.size.is_infinite() {
            // A gain could hardly be seen.
            return Ok(best);
        }
        let mut fruitless = 0;
        for style in STYLES.into_iter().cycle().take(MOST_ROUNDS) {
            match self.read_again(best, style)? {
                Some(new) if new.is_smaller_than(best) => (best, fruitless) = (new, 0),
                _ => fruitless += 1,
            }
            if fruitless == STYLES.len() {
                break;
            }
        }
        Ok(best)
    }

    /// The result of one round, unless it is the same proof or takes too long.
    fn read_again(
        &mut self,
        old: Candidate<'s>,
        style: Style,
    ) -> Result<Option<Candidate<'s>>, Stop> {
        let work = WORK_PER_ROUND + WORK_PER_NODE * old.nodes;
        if style == Style::Forgetful && old.size > work as f64 {
            return Ok(None);
        }
        let new =
            GuidedReader::new(self.store, old.proof, &self.assumptions, style)?.resume(work)?;
        new.filter(|&new| new != old.proof).map(|new| self.shrunk(new)).transpose()
    }
}
