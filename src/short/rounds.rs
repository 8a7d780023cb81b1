//! Rounds: reading the best proof so far again, in other styles, for as long as that gains.

use super::guided::{GuidedReader, Style};
use crate::support::{Stop, Table, Walk};
use crate::term::{Formula, Proof, Store};

/// The styles of the rounds, which take turns.
const STYLES: [Style; 2] = [Style::Splitting, Style::Forgetful];

/// Real proofs stop gaining well before this. With no bound the rounds could be quadratic.
const MOST_ROUNDS: usize = 16;

/// A round is given up after this much work, and `WORK_A_NODE` more for each node of its proof.
const WORK_A_ROUND: u64 = 1 << 15;
const WORK_A_NODE: u64 = 64;

/// A normal proof with its sizes as a DAG and as a tree, by which short proofs are compared.
#[derive(Clone, Copy)]
pub(super) struct Candidate<'s> {
    pub(super) proof: Proof<'s>,
    nodes: u64,
    /// Its rules as a tree. The exact number can take quadratic time. This is exact below 2^53,
    /// and infinite from 2^1024 on.
    size: f64,
}

impl<'s> Candidate<'s> {
    /// What [`Store::shrink`] makes of a normal proof.
    pub(super) fn shrunk(store: &Store<'s>, normal: Proof<'s>) -> Result<Self, Stop> {
        let proof = store.replace_subproofs(normal)?;
        let (mut sizes, mut nodes) = (Table::<f64>::default(), 0);
        Walk::each([proof], &store.meter, |node| {
            sizes.set(node, node.premises().fold(1.0, |size, premise| size + sizes.get(premise)));
            nodes += 1;
        })?;
        Ok(Candidate { proof, nodes, size: sizes.get(proof) })
    }

    /// Whether this has fewer rules than `other`, by more than rounding could explain.
    pub(super) fn is_smaller_than(self, other: Self) -> bool {
        const EXACT_BELOW: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;
        // A path of under 2^31 nodes has under 2^33 additions, each wrong by at most 2^-53.
        const MOST_ERROR: f64 = 1e-5;
        if other.size < EXACT_BELOW {
            self.size < other.size
        } else {
            self.size < other.size * (1.0 - MOST_ERROR)
        }
    }

    /// The smallest proof that rounds reach from this one, using only these assumptions.
    pub(super) fn improved(
        mut self,
        store: &Store<'s>,
        assumptions: &[Formula<'s>],
    ) -> Result<Self, Stop> {
        if self.size.is_infinite() {
            // A gain could hardly be seen.
            return Ok(self);
        }
        let mut fruitless = 0;
        for style in STYLES.into_iter().cycle().take(MOST_ROUNDS) {
            match self.read_again(store, assumptions, style)? {
                Some(new) if new.is_smaller_than(self) => (self, fruitless) = (new, 0),
                _ => fruitless += 1,
            }
            if fruitless == STYLES.len() {
                break;
            }
        }
        Ok(self)
    }

    /// The result of one round, unless it is the same proof or takes too long.
    fn read_again(
        self,
        store: &Store<'s>,
        assumptions: &[Formula<'s>],
        style: Style,
    ) -> Result<Option<Self>, Stop> {
        let work = WORK_A_ROUND + WORK_A_NODE * self.nodes;
        if style == Style::Forgetful && self.size > work as f64 {
            return Ok(None);
        }
        let result = GuidedReader::new(store, self.proof, assumptions, style)?.resume(work)?;
        result.filter(|&new| new != self.proof).map(|new| Candidate::shrunk(store, new)).transpose()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::term::Logic;

    #[test]
    fn sizes_are_compared_exactly_until_they_are_rounded() {
        Store::scope(Logic::Nj, |store| {
            let proof = store.ass(store.atom("p"));
            let of = |size| Candidate { proof, nodes: 1, size };
            let (exact, rounded) = (2f64.powi(50), 2f64.powi(53));
            assert!(of(exact - 1.0).is_smaller_than(of(exact)));
            assert!(!of(exact).is_smaller_than(of(exact)));
            for size in [rounded, 1e300] {
                assert!(of(size * 0.999).is_smaller_than(of(size)));
                assert!(!of(size * 0.999_999).is_smaller_than(of(size)));
            }
        });
    }
}
