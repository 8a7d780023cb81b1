//! Delayed grafts (explicit substitutions), which wait and are then made together.
//!
//! In a chain of lemmas each graft would rebuild the whole body. So a long graft waits, as a node
//! that stands for `m[A := r]`, and so does every graft into a proof that holds one. NORMALIZE
//! needs only its last rule and a bound on its degree, and both are known. When the proof itself
//! is needed it is settled:
//!
//! ```text
//! settle(m[A := r], waiting) = settle(m)[A := settle(r)]
//! settle(rule(p1, …, pn))    = rule(settle(p1), …, settle(pn))
//! ```
//!
//! That is the definition. `settle.rs` computes it in one walk, which carries all the grafts down
//! at once, and `carried.rs` keeps their list. `count.rs` measures the result without making it.

mod carried;
mod count;
mod settle;

use super::Reducer;
use crate::support::Stop;
use crate::term::{Calculus, Proof, Rule};
pub(super) use count::Counter;
use settle::Settling;

/// Settling is expensive once it has made this many nodes, and this many for each unsettled one.
const EXPENSIVE: (u64, u64) = (1 << 16, 16);

/// The units of work that counting gets for each unsettled node, in its first turn.
const COUNTING_PER_NODE: u64 = 32;

/// The nodes that settling makes for each unit of work that counting gets, in its later turns.
const NODES_PER_COUNTING: u64 = 16;

impl<'s> Reducer<'_, 's> {
    /// `m[A := r]`, made now if that is quick, and otherwise delayed. The lambda calculus delays none.
    #[inline]
    pub(super) fn graft_or_wait(&mut self, m: Proof<'s>, r: Proof<'s>) -> Result<Proof<'s>, Stop> {
        if self.store.calculus() == Calculus::Lambda {
            return self.graft(m, r);
        }
        if !m.has_waiting()
            && let Some(grafted) = self.graft_within(m, r, self.most_rebuilt_at_once)?
        {
            return Ok(grafted);
        }
        Ok(self.wait(m, r))
    }

    /// `m[A := r]`, where `r` concludes `A`, as a delayed graft. If there is nothing to rebuild, it
    /// is the result itself.
    fn wait(&self, m: Proof<'s>, r: Proof<'s>) -> Proof<'s> {
        let (store, a) = (self.store, r.conclusion());
        if r.rule() == Rule::Ass || a.leaf().is_none() {
            return m;
        }
        if m.rule() == Rule::Ass {
            return if m.conclusion() == a { r } else { m };
        }
        let mut bound = store.greater_of(m.max_degree(), r.max_degree());
        if a.binary().is_some() {
            // The only cuts that a graft adds are eliminations on `r`.
            bound = store.greater_of(bound, store.root_degree(Rule::App, a, Some(r)));
        }
        store.waiting_graft(m, r, bound)
    }

    /// `proof` with all its delayed grafts made.
    #[inline]
    pub(super) fn settle(&mut self, proof: Proof<'s>) -> Result<Proof<'s>, Stop> {
        match self.already_settled(proof) {
            Some(settled) => Ok(settled),
            None => Ok(Settling::new(self, proof)?.resume(u64::MAX)?.expect("it has no bound")),
        }
    }

    /// Like [`settle`](Self::settle), but `None` if the result is found to be higher than the limits
    /// allow it to have nodes.
    ///
    /// Counting can take far longer than settling. So it only gets a turn once settling has proved
    /// expensive, and again each time that the expense has doubled.
    pub(super) fn settle_unless_too_high(
        &mut self,
        proof: Proof<'s>,
    ) -> Result<Option<Proof<'s>>, Stop> {
        if let Some(settled) = self.already_settled(proof) {
            return Ok(Some(settled));
        }
        let (store, mut walk) = (self.store, Settling::new(self, proof)?);
        let (start, most) = (store.nodes_made(), store.meter.most_nodes());
        let mut nodes = (EXPENSIVE.1 * walk.unsettled).min(most / 8).max(EXPENSIVE.0);
        let mut work = (COUNTING_PER_NODE * walk.unsettled).min(most);
        loop {
            if let Some(settled) = walk.resume(start.saturating_add(nodes))? {
                return Ok(Some(settled));
            }
            match store.meter.within(work, || walk.reducer.extent(proof))? {
                Some(extent) if extent.height.exceeds(most) => return Ok(None),
                Some(_) => nodes = u64::MAX,
                None => (nodes, work) = (2 * nodes, 2 * nodes / NODES_PER_COUNTING),
            }
            walk.reducer.counter = Counter::default();
        }
    }

    #[inline]
    fn already_settled(&self, proof: Proof<'s>) -> Option<Proof<'s>> {
        if proof.has_waiting() { self.settled.get(proof) } else { Some(proof) }
    }
}

#[cfg(test)]
mod shortcuts;
#[cfg(test)]
mod tests;
