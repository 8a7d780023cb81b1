//! A proof with a name and, perhaps, a claim about it; and proofs outside any store.

mod owned;
mod printed;
mod saved_dag;
mod saved_theorem;
mod source_names;

use std::fmt;

pub use owned::{BuildError, Theorems};
pub(crate) use printed::{Hypothesis, PrintedLemma, PrintedStatement, Quantifier, TRUTH};
pub(crate) use saved_dag::{Loaded, Loader, SavedDag, Saver};
pub(crate) use source_names::OpenNames;
use source_names::SourceNames;

use crate::support::{Stop, Table};
use crate::term::{Calculus, Formula, Logic, Notation, Proof, Store, first_difference};

/// A claim with up to this many assumptions is checked by sets, which are then cheap.
const FEW_ASSUMPTIONS: usize = 32;

/// A judgement `A, B |- C`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Claim<'s> {
    /// The formulas that may be open assumptions.
    pub assumptions: Vec<Formula<'s>>,
    /// The conclusion.
    pub conclusion: Formula<'s>,
}

impl<'s> Claim<'s> {
    /// The assumptions, then the conclusion.
    pub(crate) fn formulas(&self) -> impl Iterator<Item = Formula<'s>> {
        self.assumptions.iter().copied().chain([self.conclusion])
    }

    /// Fails unless `proof` concludes exactly the conclusion, and assumes nothing that is not listed.
    fn check(&self, store: &Store<'s>, proof: Proof<'s>) -> Result<(), ClaimError> {
        let (expected, found) = (self.conclusion, proof.conclusion());
        if expected != found {
            let difference = first_difference(expected, found);
            return Err(ClaimError::Unproved(format!(
                "the claim expects the conclusion `{expected}`, but the proof concludes \
                 `{found}`{difference}"
            )));
        }
        let mut allowed = Table::<bool>::default();
        for leaf in self.assumptions.iter().filter_map(|a| a.leaf()) {
            allowed.set(leaf, true);
        }
        let is_allowed = |a: &Formula<'s>| a.leaf().is_some_and(|leaf| allowed.get(leaf));
        if self.assumptions.len() > FEW_ASSUMPTIONS
            && store.assumptions_top_down(proof)?.is_some_and(|open| open.iter().all(is_allowed))
        {
            return Ok(());
        }
        let mut stray = None;
        store.any_leaf(store.open_set(proof)?, |leaf| {
            stray = Some(leaf).filter(|&leaf| !allowed.get(leaf));
            stray.is_some()
        });
        match stray.map(|leaf| store.leaf_proof(leaf).conclusion()) {
            Some(a) => Err(ClaimError::Unproved(format!(
                "the proof leaves the assumption `{a}` open, and the claim does not list it"
            ))),
            None => Ok(()),
        }
    }

    /// The judgement in a notation, with `…` for the deeper parts of a large formula.
    pub(crate) fn abbreviated(&self, notation: &Notation, turnstile: &str) -> String {
        const SHOWN: usize = 20;
        let mut parts: Vec<_> =
            self.assumptions.iter().take(SHOWN).map(|a| a.abbreviated(notation)).collect();
        if self.assumptions.len() > SHOWN {
            parts.push(format!("… ({} more)", self.assumptions.len() - SHOWN));
        }
        let gap = if parts.is_empty() { "" } else { " " };
        format!("{}{gap}{turnstile} {}", parts.join(", "), self.conclusion.abbreviated(notation))
    }
}

/// With `…` for the deeper parts of a large formula, and for assumptions after the twentieth.
impl fmt::Display for Claim<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.abbreviated(&Notation::ND, "|-"))
    }
}

/// Why a claim could not be made of a proof.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ClaimError {
    /// The proof does not bear the claim out. The text says how.
    #[error("{0}")]
    #[non_exhaustive]
    Unproved(String),
    /// A limit stopped the check.
    #[error(transparent)]
    Stopped(#[from] Stop),
}

impl ClaimError {
    /// The stop, for a claim that is known to hold.
    pub(crate) fn expect_stop(self) -> Stop {
        match self {
            ClaimError::Stopped(stop) => stop,
            ClaimError::Unproved(why) => unreachable!("the claim holds, yet {why}"),
        }
    }
}

/// How the work on a theorem ended early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Stopped {
    stop: Stop,
    /// Whether the proof is a normal one that the work had found, and not the one that it began with.
    has_result: bool,
}

/// A named proof. If it has a claim, the proof bears it out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Theorem<'s> {
    name: String,
    claim: Option<Claim<'s>>,
    proof: Proof<'s>,
    stopped: Option<Stopped>,
    source_names: SourceNames,
}

impl<'s> Theorem<'s> {
    /// A theorem with no claim. Any text is a name.
    pub fn new(name: &str, proof: Proof<'s>) -> Self {
        let (name, source_names) = (name.into(), SourceNames::default());
        Theorem { name, claim: None, proof, stopped: None, source_names }
    }

    /// A theorem whose claim is the judgement of its proof, so that there is nothing to check.
    pub(crate) fn with_judgement(name: &str, proof: Proof<'s>, open: Vec<Formula<'s>>) -> Self {
        let claim = Claim { assumptions: open, conclusion: proof.conclusion() };
        Theorem { claim: Some(claim), ..Theorem::new(name, proof) }
    }

    /// The theorem with `claim`, if the proof concludes exactly that and assumes nothing else.
    /// The assumptions that the old claim has too keep the names that they had in the input.
    pub fn with_claim(self, store: &Store<'s>, claim: Claim<'s>) -> Result<Self, ClaimError> {
        claim.check(store, self.proof)?;
        Ok(Theorem { source_names: self.source_names_for(&claim), claim: Some(claim), ..self })
    }

    /// The same name and claim with another proof, such as the normal form, if that bears it out.
    pub fn with_proof(&self, store: &Store<'s>, proof: Proof<'s>) -> Result<Self, ClaimError> {
        let Some(claim) = &self.claim else { return Ok(Theorem::new(&self.name, proof)) };
        claim.check(store, proof)?;
        Ok(Theorem { proof, stopped: None, ..self.clone() })
    }

    /// Converts a store that has just been read into, and its theorems, to another calculus and
    /// then to another logic. Neither adds an assumption, so the claims hold.
    pub(crate) fn convert(
        theorems: &mut [Self],
        store: &Store<'s>,
        (logic, calculus): (Logic, Calculus),
    ) -> Result<(), Stop> {
        let forgets = (store.calculus(), calculus) == (Calculus::Lambda, Calculus::Paper);
        let (changes, mut made) = (forgets || logic != store.logic(), Table::default());
        if forgets {
            theorems.iter_mut().try_for_each(|theorem| theorem.keep_one_name_each(store))?;
        }
        store.change_to(logic, calculus);
        for theorem in theorems.iter_mut().filter(|_| changes) {
            theorem.proof = store.remake(theorem.proof, forgets, &mut made, Ok)?;
        }
        Ok(())
    }

    /// Notes that work on the theorem was stopped. It is then written under a comment that says so.
    #[must_use]
    pub fn stopped_by(self, stop: Stop) -> Self {
        Theorem { stopped: Some(Stopped { stop, has_result: false }), ..self }
    }

    /// The theorem with the `best` normal proof that a stopped shortening of its own had found.
    /// That has no new assumption, so the claim holds.
    pub(crate) fn unfinished(&self, best: Proof<'s>, stop: Stop) -> Self {
        Theorem { proof: best, stopped: Some(Stopped { stop, has_result: true }), ..self.clone() }
    }

    /// Whether this is the result of a shortening that was stopped.
    pub(crate) fn is_unfinished(&self) -> bool {
        self.stopped.is_some_and(|stopped| stopped.has_result)
    }

    /// The name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The claim, if it has one.
    pub fn claim(&self) -> Option<&Claim<'s>> {
        self.claim.as_ref()
    }

    /// The proof.
    pub fn proof(&self) -> Proof<'s> {
        self.proof
    }

    /// The claim if there is one, and otherwise the proof's open assumptions and conclusion.
    pub fn judgement(&self, store: &Store<'s>) -> Result<Claim<'s>, Stop> {
        if let Some(claim) = &self.claim {
            return Ok(claim.clone());
        }
        let assumptions = store.assumptions(self.proof)?;
        Ok(Claim { assumptions, conclusion: self.proof.conclusion() })
    }

    /// What stopped the work on it, as [`stopped_by`](Self::stopped_by) or a batch has noted.
    pub fn stopped(&self) -> Option<Stop> {
        Some(self.stopped?.stop)
    }
}
