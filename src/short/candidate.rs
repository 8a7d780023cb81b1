//! How short proofs are compared.

use crate::support::{Stop, Table, Walk};
use crate::term::{Proof, Store};

/// A proof with its sizes as a DAG and as a tree, by which short proofs are compared.
#[derive(Clone, Copy)]
pub(super) struct Candidate<'s> {
    pub(super) proof: Proof<'s>,
    pub(super) nodes: u64,
    /// Its rules as a tree. The exact number can take quadratic time. This is exact below 2^53,
    /// and infinite from 2^1024 on.
    pub(super) size: f64,
}

impl<'s> Candidate<'s> {
    /// Measures a proof.
    pub(super) fn of(store: &Store<'s>, proof: Proof<'s>) -> Result<Self, Stop> {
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
