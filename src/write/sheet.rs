//! What the writers are given: theorems, which may be the frames of a run.

use super::Error;
use crate::reduce::Step;
use crate::term::{Rank, Store, Table, Theorem, Walk, push_name};

/// A theorem and steps that were taken from its proof, one after the other.
#[derive(Clone, Debug)]
pub struct Run<'s> {
    theorem: Theorem<'s>,
    steps: Vec<Step<'s>>,
}

impl<'s> Run<'s> {
    /// The run in which each step is taken from the result of the one before.
    pub fn new(theorem: Theorem<'s>, steps: Vec<Step<'s>>) -> Self {
        Run { theorem, steps }
    }
}

/// Where a proof stands in its run.
pub(super) struct Frame<'r, 's> {
    pub(super) name: &'r str,
    pub(super) step: usize,
    pub(super) rank: Rank,
    pub(super) next: Option<&'r Step<'s>>,
}

/// One proof to write.
pub(super) struct Sheet<'r, 's> {
    pub(super) theorem: &'r Theorem<'s>,
    pub(super) frame: Option<&'r Frame<'r, 's>>,
}

pub(super) fn frames<'r, 's>(
    store: &Store<'s>,
    runs: &'r [Run<'s>],
) -> Result<Vec<(Theorem<'s>, Frame<'r, 's>)>, Error> {
    let mut frames = Vec::new();
    for Run { theorem, steps } in runs {
        let proofs = [theorem.proof()].into_iter().chain(steps.iter().map(|step| step.proof));
        for (step, proof) in proofs.enumerate() {
            let (name, next) = (theorem.name(), steps.get(step));
            let bare = Theorem::new(&format!("{name}.{step}"), proof);
            let claimed = theorem
                .claim()
                .and_then(|claim| bare.clone().with_claim(store, claim.clone()).ok());
            frames.push((
                claimed.unwrap_or(bare),
                Frame { name, step, rank: store.rank(proof)?, next },
            ));
        }
    }
    Ok(frames)
}

impl Sheet<'_, '_> {
    /// The theorem's name as `.nd` spells it, and which step of its run this is.
    pub(super) fn title(&self) -> String {
        let mut title = String::new();
        push_name(&mut title, self.frame.map_or(self.theorem.name(), |frame| frame.name), false);
        title + &self.frame.map_or(String::new(), |frame| format!(", step {}", frame.step))
    }

    /// A remark to go above the proof, in ASCII and with nothing from the input.
    pub(super) fn remark(&self) -> Option<String> {
        let Some(Frame { rank, next, .. }) = self.frame else {
            return self
                .theorem
                .stopped()
                .map(|stop| format!("Not normalized: {stop}. This is the proof as it came in."));
        };
        Some(match next {
            Some(next) if next.position.premises().len() > 40 => {
                format!("Rank {rank}. Next: {}.", next.contraction)
            }
            Some(next) if next.position.premises().len() == 0 => {
                format!("Rank {rank}. Next: {} at the root.", next.contraction)
            }
            Some(next) => format!("Rank {rank}. Next: {} at {}.", next.contraction, next.position),
            None if self.theorem.proof().is_normal() => format!("Rank {rank}. Normal."),
            None => format!("Rank {rank}. The run was not followed further."),
        })
    }
}

/// The most distinct subproofs and subformulas in the picture of one proof.
pub(super) const MOST_IN_ONE: usize = 10_000;

/// The most in all the pictures of a document.
const MOST_IN_ALL: usize = 300_000;

const INSTEAD: &str = "Write it as nd or coq instead, or draw less: one theorem, a shrunk normal form, or fewer steps";

pub(super) fn too_large(what: &str, size: usize, most: usize) -> Error {
    Error::TooLarge(format!(
        "{what} is too large to draw: it has {size} distinct subproofs and subformulas, and the most is {most}. {INSTEAD}"
    ))
}

/// Refuses what is too large to draw proof by proof.
pub(super) fn check_size<'s>(store: &Store<'s>, sheets: &[Sheet<'_, 's>]) -> Result<(), Error> {
    let mut total = 0;
    for (index, sheet) in sheets.iter().enumerate() {
        let size = size_of(store, std::slice::from_ref(sheet))?;
        total += size;
        if size > MOST_IN_ONE {
            return Err(too_large(&format!("`{}`", sheet.title()), size, MOST_IN_ONE));
        }
        if total > MOST_IN_ALL {
            let what = format!("the document, by proof {} of its {},", index + 1, sheets.len());
            return Err(too_large(&what, total, MOST_IN_ALL));
        }
    }
    Ok(())
}

/// The distinct subproofs and subformulas of some sheets.
pub(super) fn size_of<'s>(store: &Store<'s>, sheets: &[Sheet<'_, 's>]) -> Result<usize, Error> {
    let (mut size, mut seen) = (0, Table::<bool>::default());
    let claims = sheets.iter().filter_map(|sheet| sheet.theorem.claim());
    let mut formulas: Vec<_> = claims.flat_map(|claim| claim.assumptions.iter().copied()).collect();
    Walk::each(sheets.iter().map(|sheet| sheet.theorem.proof()), &store.meter, |proof| {
        size += 1;
        if !std::mem::replace(seen.slot(proof.conclusion()), true) {
            formulas.push(proof.conclusion());
        }
    })?;
    Walk::each(formulas, &store.meter, |_| size += 1)?;
    Ok(size)
}
