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
//! at once, and `carried.rs` keeps their list.

mod carried;
mod settle;

use super::Reducer;
use crate::support::Stop;
use crate::term::{Calculus, Proof, Rule};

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
            None => settle::run(self, proof),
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
