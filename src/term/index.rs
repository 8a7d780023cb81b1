//! De Bruijn indices, counted for each formula, by which the lambda calculus tells the assumptions
//! of one formula apart.
//!
//! A leaf `ass[A]@k` passes over the `k` nearest dischargers of `A`. Those of other formulas do not
//! count, so a proof stays the same node wherever it stands, until it moves under a discharger of
//! one of its own open assumptions. Then it is *lifted*:
//!
//! ```text
//! lift(m, A, k):                   raises the open indices of A from k on
//!     if m has no open index of A that is k or more: return m
//!     a leaf ass[A]@i: return ass[A]@(i + 1)
//!     lift each premise, from k + 1 on if A is discharged in it
//! ```

use super::{Calculus, Formula, PremiseMask, Premises, Proof, Rewrite, Rewriter, Rule, Store};
use crate::support::{Map, Stop};

/// The greatest de Bruijn index. A de Bruijn level, which counts the other way, then fits in an
/// `i32`.
pub(crate) const MOST_INDEX: u32 = i32::MAX as u32;

/// The open leaves `ass[A]@i` of one formula `A`, as the target of a walk. Each method takes a `k`,
/// and only counts the leaves with `i >= k`.
#[derive(Clone, Copy)]
pub(crate) struct OpenLeaves<'a, 's>(pub(crate) &'a Store<'s>, pub(crate) Formula<'s>);

impl<'s> OpenLeaves<'_, 's> {
    /// Whether `proof` has an open leaf of the formula whose index is `k` or more.
    #[inline]
    pub(crate) fn occurs_in(self, proof: Proof<'s>, k: u32) -> Result<bool, Stop> {
        Ok(self.0.open_index_bound(proof, self.1)? > k)
    }

    /// What `k` becomes inside a premise of `proof`: one more if the formula is discharged there.
    #[inline]
    pub(crate) fn inside(self, proof: Proof<'s>, place: usize, k: u32) -> u32 {
        k + u32::from(proof.discharges(place) == Some(self.1))
    }

    /// The premises that have an open leaf from index `k` on, given that `proof` has one.
    #[inline(always)]
    pub(crate) fn places(self, proof: Proof<'s>, k: u32) -> Result<PremiseMask, Stop> {
        places(proof, |place, premise| self.occurs_in(premise, self.inside(proof, place, k)))
    }
}

/// The premises of `proof` that pass a test, given that at least one does.
#[inline(always)]
pub(crate) fn places<'s>(
    proof: Proof<'s>,
    test: impl Fn(usize, Proof<'s>) -> Result<bool, Stop>,
) -> Result<PremiseMask, Stop> {
    let bit = |place, premise| Ok(PremiseMask::from(test(place, premise)?) << place);
    Ok(match proof.slots() {
        [Some(c), Some(m), Some(n)] => bit(0, c)? | bit(1, m)? | bit(2, n)?,
        [Some(m), Some(_), _] if !test(0, m)? => 0b10,
        [Some(_), Some(n), _] => 1 | bit(1, n)?,
        [first, ..] => first.is_some().into(),
    })
}

/// The rewrite `lift`, which adds 1 to the open indices of a formula from the scope's `k` on.
struct Lift<'a, 's>(OpenLeaves<'a, 's>);

impl<'s> Rewrite<'s> for Lift<'_, 's> {
    type Scope = u32;

    fn places(&self, proof: Proof<'s>, k: u32) -> Result<PremiseMask, Stop> {
        self.0.places(proof, k)
    }

    fn part(&self, proof: Proof<'s>, place: usize, k: u32) -> Result<(Proof<'s>, u32), Stop> {
        Ok((proof.premise(place), self.0.inside(proof, place, k)))
    }

    fn build(&self, proof: Proof<'s>, _: u32, images: Premises<'s>) -> Result<Proof<'s>, Stop> {
        let OpenLeaves(store, a) = self.0;
        match proof.rule() {
            Rule::Ass => store.indexed(a, proof.index() + 1),
            _ => Ok(store.rebuild(proof, images)),
        }
    }
}

/// A store's state for lifting (shifting) indices: the walk, and the memo of its results.
#[derive(Default)]
pub(super) struct Lifter<'s> {
    rewriter: Rewriter<'s, u32>,
    lifted: Map<(Proof<'s>, Formula<'s>, u32), Proof<'s>>,
}

/// Indices.
impl<'s> Store<'s> {
    /// Shifts the open indices of `A` in `m`, so that it can stand under one more discharger of
    /// `A`. In the paper's calculus nothing changes, and the discharger captures.
    #[inline]
    pub(crate) fn lift(&self, m: Proof<'s>, a: Formula<'s>) -> Result<Proof<'s>, Stop> {
        self.lift_from(m, a, 0)
    }

    /// Like [`lift`](Self::lift), but only for the open indices from `k` on.
    #[inline]
    pub(crate) fn lift_from(
        &self,
        m: Proof<'s>,
        a: Formula<'s>,
        k: u32,
    ) -> Result<Proof<'s>, Stop> {
        if self.calculus() == Calculus::Paper || !OpenLeaves(self, a).occurs_in(m, k)? {
            return Ok(m);
        }
        if m.rule() == Rule::Ass {
            return self.indexed(a, m.index() + 1);
        }
        let Lifter { rewriter, lifted } = &mut *self.lifter.borrow_mut();
        if let Some(&known) = lifted.get(&(m, a, k)) {
            return Ok(known);
        }
        let image = rewriter.run(self, &Lift(OpenLeaves(self, a)), m, k)?;
        self.meter.make_room(lifted)?;
        lifted.insert((m, a, k), image);
        Ok(image)
    }
}
