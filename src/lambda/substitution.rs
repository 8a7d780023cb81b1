//! The normal form by substitution: premises first, each distinct subproof once.
//!
//! Indices are relative, so the normal form of a node holds wherever the node stands, and the store
//! remembers it. That is why this follows the DAG of a proof that a tactic has found.
//!
//! ```text
//! normal(p):
//!     if a premise is not normal: return normal(p with normal premises)
//!     if the root is a cut: return normal(its contractum)
//!     if p ends in raa: return p with the merges made on the leaves that it discharges
//!     return p
//! ```
//!
//! That normalizes the body of a lemma's cut before the lemma is put in. Where each lemma is a
//! function that calls the last one twice, the bodies then double, though with the lemmas in they
//! would stay small. So there is a second order, *lemmas first*, with one clause before the others:
//!
//! ```text
//!     if p is app(abs[A](m), n): return normal(m[A := normal(n)])
//! ```

use super::merge::Merger;
use crate::reduce::{Contraction, Reading, Reducer};
use crate::support::{Keyed, Stack, Stop};
use crate::term::{Proof, Rule, Store};

/// Making a node takes about as long as this many units of work on the meter.
const UNITS_A_NODE: u64 = 8;

/// A call of `normal(p)` in progress, on the explicit stack.
#[derive(Clone, Copy)]
struct Call<'s> {
    p: Proof<'s>,
    /// The proof whose normal form is the result, once that is known.
    reduct: Option<Proof<'s>>,
}

/// What the first clause of `normal` that fits a proof says to do.
enum NextMove<'s> {
    /// The normal form of this other proof has to be found first.
    Needs(Proof<'s>),
    /// The proof has the same normal form as this reduct.
    Reduct(Proof<'s>),
    /// This is the normal form.
    Normal(Proof<'s>),
}

/// The order in which substitution reduces: whether a lemma's body is normalized before the lemma
/// is put into it, or after.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Strategy {
    PremisesFirst,
    LemmasFirst,
}

/// The normalization of one proof by substitution, which can be paused and resumed.
pub(super) struct Substitution<'a, 's> {
    store: &'a Store<'s>,
    root: Proof<'s>,
    strategy: Strategy,
    reducer: Reducer<'a, 's>,
    merger: Merger<'s>,
    calls: Stack<Call<'s>>,
    /// How many nodes of the input it has come to.
    pub(super) read: u64,
    /// The units of work that it has done.
    pub(super) work: u64,
}

impl<'a, 's> Substitution<'a, 's> {
    pub(super) fn new(store: &'a Store<'s>, root: Proof<'s>, strategy: Strategy) -> Self {
        let (reducer, mut calls) = (Reducer::new(store, Reading::Open), Stack::default());
        if store.known_normal_form(root).is_none() {
            calls.push(Call { p: root, reduct: None });
        }
        Substitution {
            store,
            root,
            strategy,
            reducer,
            merger: Merger::default(),
            calls,
            read: 0,
            work: 0,
        }
    }

    pub(super) fn finish(mut self) -> Result<Proof<'s>, Stop> {
        Ok(self.resume(u64::MAX)?.expect("the work has no bound"))
    }

    /// Goes on until it has done about this much work in all. Returns the normal form, if that is enough.
    pub(super) fn resume(&mut self, work: u64) -> Result<Option<Proof<'s>>, Stop> {
        let store = self.store;
        let clock = || store.meter.work() + store.nodes_made() * UNITS_A_NODE;
        let start = clock();
        let (end, known) =
            (start.saturating_add(work.saturating_sub(self.work)), |p| store.known_normal_form(p));
        while let Some(&Call { p, reduct }) = self.calls.last()
            && clock() < end
        {
            store.tick()?;
            // Another order may have got there since this call began.
            let clause = match known(p).or_else(|| known(reduct?)) {
                Some(normal) => NextMove::Normal(normal),
                None => {
                    reduct.map_or_else(|| self.clause(p), |reduct| Ok(NextMove::Needs(reduct)))?
                }
            };
            match clause {
                NextMove::Needs(p) => {
                    self.read += u64::from(p.key() < self.root.key());
                    self.calls.push(Call { p, reduct: None });
                }
                NextMove::Reduct(q) => {
                    *self.calls.last_mut().expect("it was read") = Call { p, reduct: Some(q) }
                }
                NextMove::Normal(normal) => {
                    store.set_normal_form(p, normal);
                    self.calls.pop();
                }
            }
        }
        self.work += clock() - start;
        Ok(known(self.root))
    }

    #[inline]
    fn clause(&mut self, p: Proof<'s>) -> Result<NextMove<'s>, Stop> {
        let (store, mut normal) = (self.store, [None; 3]);
        let is_lemma = self.strategy == Strategy::LemmasFirst
            && Contraction::of(p) == Some(Contraction::AppAbs);
        for (place, premise) in p.premises().enumerate().skip(is_lemma.into()) {
            normal[place] = store.known_normal_form(premise);
            if normal[place].is_none() {
                return Ok(NextMove::Needs(premise));
            }
        }
        Ok(match store.rebuild(p, normal) {
            q if q != p => NextMove::Reduct(q),
            _ => match self.reducer.contract(p)? {
                Some(contractum) => NextMove::Reduct(contractum),
                None if p.rule() == Rule::Raa => NextMove::Normal(self.merger.merge(store, p)?),
                None => NextMove::Normal(p),
            },
        })
    }
}
