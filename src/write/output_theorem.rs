//! What the writers are given: theorems, which may be the steps of a run.

use rustc_hash::FxHashSet;

use super::{Error, Options};
use crate::measure::Rank;
use crate::reduce::Step;
use crate::support::push_name;
use crate::term::Store;
use crate::theorem::{ClaimError, Theorem};

/// A theorem and steps that were taken from its proof, one after the other.
#[derive(Clone, Debug)]
pub struct Run<'s> {
    theorem: Theorem<'s>,
    steps: Vec<Step<'s>>,
}

impl<'s> Run<'s> {
    /// The run in which each step is taken from the result of the one before. That is not checked,
    /// but a proof is only written with the theorem's claim if it bears it out.
    pub fn new(theorem: Theorem<'s>, steps: Vec<Step<'s>>) -> Self {
        Run { theorem, steps }
    }
}

/// Where a proof stands in a run of normalization: its step number, its rank, and the step that
/// comes next.
pub(super) struct RunStep<'r, 's> {
    /// `t.3`, for step 3 of `t`.
    name: String,
    pub(super) step: usize,
    pub(super) rank: Rank,
    pub(super) next: Option<&'r Step<'s>>,
}

/// A theorem that a writer is to write, and its place in a run if it is the proof at some step of
/// one.
#[derive(Clone, Copy)]
pub(super) struct OutputTheorem<'r, 's> {
    pub(super) theorem: &'r Theorem<'s>,
    pub(super) run_step: Option<&'r RunStep<'r, 's>>,
}

/// The input of a writer: some theorems of a store, and how to write them.
#[derive(Clone, Copy)]
pub(super) struct Request<'r, 's> {
    pub(super) store: &'r Store<'s>,
    pub(super) outputs: &'r [OutputTheorem<'r, 's>],
    pub(super) options: &'r Options,
}

/// Every proof that the runs pass through, as a theorem with its place in its run.
pub(super) fn run_steps<'r, 's>(
    store: &Store<'s>,
    runs: &'r [Run<'s>],
) -> Result<Vec<(Theorem<'s>, RunStep<'r, 's>)>, Error> {
    let mut run_steps = Vec::new();
    for Run { theorem, steps } in runs {
        let proofs = [theorem.proof()].into_iter().chain(steps.iter().map(|step| step.proof));
        for (step, proof) in proofs.enumerate() {
            let (name, next) = (format!("{}.{step}", theorem.name()), steps.get(step));
            store.meter.charge_text(2 * name.len());
            store.tick()?;
            let claimed = match theorem.with_proof(store, proof) {
                Ok(claimed) => claimed,
                Err(ClaimError::Stopped(stop)) => return Err(stop.into()),
                Err(_) => Theorem::new(theorem.name(), proof),
            };
            run_steps.push((claimed, RunStep { name, step, rank: store.rank(proof)?, next }));
        }
    }
    Ok(run_steps)
}

impl<'r> OutputTheorem<'r, '_> {
    /// The name that the proof is written under: the theorem's own, or `t.3` for step 3 of `t`.
    pub(super) fn name(&self) -> &'r str {
        self.run_step.map_or(self.theorem.name(), |run_step| &run_step.name)
    }

    /// The theorems' names. It fails if two are equal, which a format that is read back cannot
    /// have.
    pub(super) fn distinct_names(outputs: &[Self]) -> Result<FxHashSet<&'r str>, Error> {
        let mut names = FxHashSet::default();
        match outputs.iter().find(|output| !names.insert(output.name())) {
            Some(output) => Err(Error::DuplicateName(output.name().into())),
            None => Ok(names),
        }
    }

    /// The theorem's name as `.nd` spells it, and which step of its run this is.
    pub(super) fn title(&self) -> String {
        let mut title = String::new();
        push_name(&mut title, self.theorem.name(), false);
        title + &self.run_step.map_or(String::new(), |run_step| format!(", step {}", run_step.step))
    }

    /// A remark to go above the proof, in ASCII and with nothing from the input.
    pub(super) fn remark(&self) -> Option<String> {
        let Some(RunStep { rank, next, .. }) = self.run_step else {
            let stop = self.theorem.stopped()?;
            return Some(if self.theorem.is_unfinished() {
                format!(
                    "Not finished: {stop}. This is the shortest normal proof that had been found."
                )
            } else {
                format!("Not normalized: {stop}. This is the proof as it came in.")
            });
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
