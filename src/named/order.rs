//! The order in which a judgement lists its assumptions: that of their first leaves.
//!
//! Theorems share their proofs, so a walk for each would be quadratic.
//!
//! ```text
//! leaves(ass[A])     = A if it is declared, and otherwise nothing
//! leaves(rule(m, n)) = leaves(m), then what is new in leaves(n)
//! ```

use super::assumptions::Assumptions;
use crate::support::{Stack, Stop, Table, Walk};
use crate::term::{Formula, Proof, Rule, Store};

/// Longer lists are not kept, since they would take quadratic memory.
const LONGEST: usize = 64;

#[derive(Default)]
pub(super) struct Order<'s> {
    /// For each proof that has been seen, the start and the length of its list in `lists`.
    of: Table<Option<(u32, u8)>>,
    lists: Stack<Formula<'s>>,
}

impl<'s> Order<'s> {
    /// [`Store::assumptions`], for a proof that assumes only what was declared.
    pub(super) fn assumptions(
        &mut self,
        store: &Store<'s>,
        assumed: &Assumptions<'s>,
        proof: Proof<'s>,
    ) -> Result<Vec<Formula<'s>>, Stop> {
        let (mut walk, mut list) = (Walk::from(proof), Vec::new());
        while let Some(node) = walk.next(&store.meter, |node| self.of.get(node).is_some())? {
            list.clear();
            list.extend(
                Some(node.conclusion()).filter(|&a| node.rule() == Rule::Ass && assumed.has(a)),
            );
            for &a in node.premises().flat_map(|premise| self.list(premise)) {
                list.extend((!list.contains(&a)).then_some(a));
            }
            let start = u32::try_from(self.lists.len()).ok().filter(|_| list.len() <= LONGEST);
            let Some(start) = start else { return store.assumptions(proof) };
            let same = node.premises().find(|&premise| *self.list(premise) == list);
            let place = same.and_then(|premise| self.of.get(premise)).unwrap_or_else(|| {
                self.lists.extend(list.iter().copied());
                (start, list.len() as u8)
            });
            self.of.set(node, Some(place));
        }
        let open = store.open_set(proof)?;
        Ok(self.list(proof).iter().copied().filter(|&a| store.has(open, a)).collect())
    }

    fn list(&self, proof: Proof<'s>) -> &[Formula<'s>] {
        let (start, len) = self.of.get(proof).expect("it has been seen");
        &self.lists[start as usize..][..len.into()]
    }
}
