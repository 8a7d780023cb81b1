//! The graft of the lambda calculus: substitution, which captures nothing.
//!
//! ```text
//! put(m, A, k, r):                 m with r for the leaves ass[A]@k, whose discharger goes away
//!     if m has no open index of A that is k or more: return m
//!     a leaf ass[A]@i: return r if i = k, else ass[A]@(i - 1)
//!     into a premise that discharges B: put lift(r, B), for k + 1 if B is A
//! ```

use std::cell::RefCell;

use crate::support::Stop;
use crate::term::{OpenLeaves, PremiseMask, Premises, Proof, Rewrite, Rewriter, Rule, Store};

/// The arguments `k` and `r` of `put`, as they are under the dischargers around a place.
type PutScope<'s> = (u32, Proof<'s>);

/// The substitution [`put`](self) as a [`Rewrite`], on the leaves of one formula.
struct Put<'a, 's>(OpenLeaves<'a, 's>);

impl<'s> Rewrite<'s> for Put<'_, 's> {
    type Scope = PutScope<'s>;

    #[inline]
    fn places(&self, proof: Proof<'s>, (k, _): PutScope<'s>) -> Result<PremiseMask, Stop> {
        self.0.places(proof, k)
    }

    #[inline]
    fn part(
        &self,
        proof: Proof<'s>,
        place: usize,
        (k, r): PutScope<'s>,
    ) -> Result<(Proof<'s>, PutScope<'s>), Stop> {
        let OpenLeaves(store, a) = self.0;
        let scope = match proof.discharges(place) {
            Some(b) => (k + u32::from(b == a), store.lift(r, b)?),
            None => (k, r),
        };
        Ok((proof.premise(place), scope))
    }

    #[inline]
    fn build(
        &self,
        proof: Proof<'s>,
        (k, r): PutScope<'s>,
        images: Premises<'s>,
    ) -> Result<Proof<'s>, Stop> {
        let OpenLeaves(store, a) = self.0;
        match proof.rule() {
            Rule::Ass if proof.index() == k => Ok(r),
            Rule::Ass => store.indexed(a, proof.index() - 1),
            _ => Ok(store.rebuild(proof, images)),
        }
    }
}

/// Capture-avoiding substitution, the graft of the lambda calculus, with a memo and stacks that are
/// kept between calls. Other walks call it on their way, so it works through a shared reference.
#[derive(Default)]
pub(crate) struct Grafter<'s>(RefCell<Rewriter<'s, PutScope<'s>>>);

impl<'s> Grafter<'s> {
    /// `m` with `r` substituted for the variable `ass[A]@0`, where `r` concludes `A`. In the
    /// recurrence this is `put(m, A, 0, r)`.
    #[inline]
    pub(crate) fn put(
        &self,
        store: &Store<'s>,
        m: Proof<'s>,
        r: Proof<'s>,
    ) -> Result<Proof<'s>, Stop> {
        let leaves = OpenLeaves(store, r.conclusion());
        if leaves.occurs_in(m, 0)? {
            self.0.borrow_mut().run(store, &Put(leaves), m, (0, r))
        } else {
            Ok(m)
        }
    }
}
