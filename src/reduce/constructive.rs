//! From NK back to NJ, wherever a `raa` is not classical.
//!
//! NK has no `emp`, and its `case` concludes only `false`, so it spells both with `raa`. In a proof
//! assistant that would cost an axiom. The premise of `raa[C]` is therefore *released*: made into a
//! proof of `C`, by dropping the variable `k : ~C` wherever that has the last word.
//!
//! ```text
//! release(app(k, n))          = n
//! release(case(c, m, n))      = case(c, release(m), release(n))
//! release(app(abs[A](m), n))  = app(abs[A](release(m)), n)
//! release(m)                  = emp[C](m)          otherwise, and if m has no k
//! ```
//!
//! If no `k` is left, the result replaces the `raa`. It has rules that its store's logic lacks, so it
//! is never handed to a user.

use std::cell::Cell;

use rustc_hash::FxHashSet;

use crate::support::{Stop, Table, Walk};
use crate::term::{
    Calculus, Formula, OpenLeaves, PremiseMask, Premises, Proof, Rewrite, Rewriter, Rule, Store,
};

/// Which `raa`s a pass of [`RaaRemover`] replaces.
#[derive(Clone, Copy)]
enum Pass {
    /// Each `raa` whose variable does not occur after `release`.
    Needless,
    /// Every one, so that what is left of its variable falls to the discharger around it. Without
    /// indices a `raa[C]` captures every assumption of `~C`, even one that NJ had from elsewhere.
    All,
}

/// A proof that may have the rules of both logics, `emp` and `raa`. With no `raa`, it is a proof of
/// NJ.
#[derive(Clone, Copy)]
pub(crate) struct MixedProof<'s> {
    pub(crate) proof: Proof<'s>,
    pub(crate) has_raa: bool,
}

/// The way back from NK to NJ: a pass that removes the `raa`s that only spell `emp` or `case`, and
/// are not classical. Its memos serve all the theorems of a file.
pub(crate) struct RaaRemover<'a, 's> {
    store: &'a Store<'s>,
    rewriter: Rewriter<'s, u32>,
    /// The memo of each [`Pass`].
    images: [Table<Option<MixedProof<'s>>>; 2],
    without_indices: Table<Option<Proof<'s>>>,
}

impl<'a, 's> RaaRemover<'a, 's> {
    pub(crate) fn new(store: &'a Store<'s>) -> Self {
        RaaRemover {
            store,
            rewriter: Rewriter::default(),
            images: [Table::default(), Table::default()],
            without_indices: Table::default(),
        }
    }

    /// `proof` without the `raa`s that can go. It may come to assume what is `claimed`, but nothing else.
    pub(crate) fn release(
        &mut self,
        proof: Proof<'s>,
        claimed: &[Formula<'s>],
    ) -> Result<MixedProof<'s>, Stop> {
        let store = self.store;
        let careful = self.run(Pass::Needless, proof)?;
        if !careful.has_raa || self.has_indices(proof)? {
            return Ok(careful);
        }
        let bold = self.run(Pass::All, proof)?;
        let (open, claimed) = (store.open_set(proof)?, FxHashSet::from_iter(claimed));
        let is_allowed = |a: &Formula<'s>| store.has(open, *a) || claimed.contains(a);
        let assumed = store.members(store.open_set(bold.proof)?);
        Ok(if assumed.iter().all(is_allowed) { bold } else { careful })
    }

    /// Whether `proof` has an index above 0. What theorems share is walked once.
    fn has_indices(&mut self, proof: Proof<'s>) -> Result<bool, Stop> {
        Ok(self.store.calculus() == Calculus::Lambda
            && self.store.remake(proof, true, &mut self.without_indices, Ok)? != proof)
    }

    fn run(&mut self, pass: Pass, proof: Proof<'s>) -> Result<MixedProof<'s>, Stop> {
        let (store, at) = (self.store, pass as usize);
        let mut walk = Walk::from(proof);
        while let Some(node) = walk.next(&store.meter, |p| self.images[at].get(p).is_some())? {
            let premises = node.slots().map(|premise| self.images[at].get(premise?));
            let mut image = MixedProof {
                proof: store.rebuild(node, premises.map(|premise| Some(premise?.proof))),
                has_raa: premises.iter().flatten().any(|premise| premise.has_raa),
            };
            if node.rule() == Rule::Raa {
                match self.without_raa(pass, image.proof)? {
                    Some(released) => image.proof = released,
                    None => image.has_raa = true,
                }
            }
            self.images[at].set(node, Some(image));
        }
        Ok(self.images[at].get(proof).expect("the walk ends at its root"))
    }

    /// What replaces a proof that ends in `raa`, unless the pass keeps it.
    fn without_raa(&mut self, pass: Pass, raa: Proof<'s>) -> Result<Option<Proof<'s>>, Stop> {
        let (store, goal) = (self.store, raa.conclusion());
        let variable = OpenLeaves(store, store.not(goal));
        let released = self.rewriter.run(store, &Release { variable, goal }, raa.premise(0), 0)?;
        if matches!(pass, Pass::All) || !variable.occurs_in(released, 0)? {
            return Ok(Some(released));
        }
        let lower = Unlift { variable, is_used: Cell::new(false) };
        let lowered = self.rewriter.run(store, &lower, released, 0)?;
        Ok((!lower.is_used.get()).then_some(lowered))
    }
}

/// The rewrite `release`, which makes a proof of `false` into one of `goal`. Its scope is the index
/// of the `raa`'s variable.
struct Release<'a, 's> {
    variable: OpenLeaves<'a, 's>,
    goal: Formula<'s>,
}

impl<'s> Rewrite<'s> for Release<'_, 's> {
    type Scope = u32;

    fn places(&self, proof: Proof<'s>, k: u32) -> Result<PremiseMask, Stop> {
        Ok(match proof.rule() {
            _ if !self.variable.occurs_in(proof, k)? => 0,
            Rule::Case => 0b110,
            Rule::App if proof.premise(0).rule() == Rule::Abs => 0b1,
            _ => 0,
        })
    }

    fn part(&self, proof: Proof<'s>, place: usize, k: u32) -> Result<(Proof<'s>, u32), Stop> {
        let discharger = if proof.rule() == Rule::App { proof.premise(0) } else { proof };
        let part = discharger.premise(place);
        if discharger.is_shared() {
            part.mark_shared();
        }
        Ok((part, self.variable.inside(discharger, place, k)))
    }

    fn build(&self, proof: Proof<'s>, k: u32, images: Premises<'s>) -> Result<Proof<'s>, Stop> {
        let OpenLeaves(store, not_goal) = self.variable;
        Ok(match (images, proof.slots()) {
            ([_, Some(m), Some(n)], [c, ..]) => {
                store.node(Rule::Case, self.goal, [c, Some(m), Some(n)])
            }
            ([Some(body), ..], [_, Some(value), _]) => {
                let function = store.abs(value.conclusion(), body);
                store.node(Rule::App, self.goal, [Some(function), Some(value), None])
            }
            (_, [Some(m), Some(n), None]) if m.is_leaf(not_goal, k) => n,
            _ if self.goal.is_false() => proof,
            _ => store.node(Rule::Emp, self.goal, [Some(proof), None, None]),
        })
    }
}

/// The inverse of lifting: takes a proof out from under a discharger, by lowering the indices that
/// pass over that. It gives up if the discharger's own variable `is_used`.
struct Unlift<'a, 's> {
    variable: OpenLeaves<'a, 's>,
    is_used: Cell<bool>,
}

impl<'s> Rewrite<'s> for Unlift<'_, 's> {
    type Scope = u32;

    fn places(&self, proof: Proof<'s>, k: u32) -> Result<PremiseMask, Stop> {
        if !self.variable.occurs_in(proof, k + 1)? {
            self.is_used.set(true);
        }
        if self.is_used.get() { Ok(0) } else { self.variable.places(proof, k) }
    }

    fn part(&self, proof: Proof<'s>, place: usize, k: u32) -> Result<(Proof<'s>, u32), Stop> {
        Ok((proof.premise(place), self.variable.inside(proof, place, k)))
    }

    fn build(&self, proof: Proof<'s>, _: u32, images: Premises<'s>) -> Result<Proof<'s>, Stop> {
        let OpenLeaves(store, a) = self.variable;
        match proof.rule() {
            _ if self.is_used.get() => Ok(proof),
            Rule::Ass => store.indexed(a, proof.index() - 1),
            _ => Ok(store.rebuild(proof, images)),
        }
    }
}
