//! Choosing between substitution and evaluation by dovetailing: they take turns until one finishes.
//!
//! Each is exponential or quadratic on proofs on which the other is linear, and nothing that is
//! quick to measure tells those apart. But they give the same proof, so they can take turns.
//!
//! Substitution has to visit each node of the input and to make each node of the normal form. So a
//! turn of evaluation that meets a new one of those every few steps cannot be beaten by much, and is
//! followed by another. For any other turn substitution gets time, until it has had as much in all.
//! If substitution then does too much for each node that it reads, its other order gets as much too.

use super::evaluation::Evaluation;
use super::substitution::{Strategy, Substitution};
use crate::support::Stop;
use crate::term::{Proof, Store};

/// How evaluation and substitution share the time.
#[derive(Clone, Copy)]
pub(super) struct Schedule {
    /// The steps in a turn of evaluation.
    pub(super) turn: u32,
    /// The steps of evaluation that each new node pays for. Substitution gets time only for the
    /// unpaid steps.
    pub(super) steps_per_node: u64,
    /// The units of work that substitution may take for each node that it reads, before its other
    /// strategy gets time too.
    pub(super) units_per_node: u64,
}

impl Schedule {
    /// The default schedule. Real proofs stay within these rates, by whichever method suits them.
    pub(super) const USUAL: Schedule =
        Schedule { turn: 1 << 12, steps_per_node: 16, units_per_node: 64 };
}

/// The units of substitution's work that match a step of evaluation. On real proofs a step takes
/// about three times as long as a unit, and holds more memory.
const UNITS_PER_STEP: u64 = 4;

/// How many times an unpaid step of evaluation counts towards substitution's share, until that has
/// had as much time as evaluation in all. It is above 1 because evaluation can keep making nodes,
/// which pay for some of its steps, and yet never end.
const UNPAID_STEP_WEIGHT: u64 = 2;

/// What substitution's share is divided by, while evaluation has had less time than substitution is
/// forecast to need. Substitution could not finish yet, so a full share would be wasted if evaluation
/// does, as on a large Hilbert proof. The rest is enough to correct the forecast.
const SHARE_DIVISOR_WHILE_BEHIND: u64 = 8;

/// The normal form of `proof`, by whichever method gets there first.
pub(super) fn take<'s>(
    store: &Store<'s>,
    proof: Proof<'s>,
    schedule: Schedule,
) -> Result<Proof<'s>, Stop> {
    let mut evaluation = Evaluation::new(store, proof);
    // Most proofs are done in one turn, and need not pay for setting substitution up.
    if let Some(normal) = evaluation.resume(schedule.turn)? {
        return Ok(normal);
    }
    let mut dovetailer = Dovetailer {
        schedule,
        evaluation,
        steps: 0,
        unpaid: 0,
        nodes_met: 0,
        substitution: Substitution::new(store, proof, Strategy::PremisesFirst),
        lemmas_first: Substitution::new(store, proof, Strategy::LemmasFirst),
    };
    loop {
        match dovetailer.round() {
            Ok(None) => {}
            Ok(Some(normal)) => return Ok(normal),
            // Evaluation was getting nowhere, so its memory may be better spent on substitution.
            Err(Stop::Memory) if dovetailer.unpaid > dovetailer.steps / 2 => {
                drop((dovetailer.evaluation, dovetailer.lemmas_first));
                return dovetailer.substitution.finish();
            }
            Err(stop) => return Err(stop),
        }
    }
}

/// Evaluation and the two strategies of substitution, at work on one proof in turns.
struct Dovetailer<'a, 's> {
    schedule: Schedule,
    evaluation: Evaluation<'a, 's>,
    /// The steps that evaluation has taken.
    steps: u64,
    /// The steps of evaluation that no new node paid for.
    unpaid: u64,
    /// The nodes that evaluation had met before its last turn.
    nodes_met: u64,
    substitution: Substitution<'a, 's>,
    lemmas_first: Substitution<'a, 's>,
}

impl<'s> Dovetailer<'_, 's> {
    /// Gives substitution the time that evaluation's last turn has left it, and evaluation its next turn.
    fn round(&mut self) -> Result<Option<Proof<'s>>, Stop> {
        let Schedule { turn, steps_per_node, units_per_node } = self.schedule;
        let new_nodes = self.evaluation.nodes_met() - self.nodes_met;
        self.nodes_met += new_nodes;
        self.steps += u64::from(turn);
        self.unpaid += u64::from(turn).saturating_sub(new_nodes * steps_per_node);
        let mut due = self.steps.min(self.unpaid * UNPAID_STEP_WEIGHT) * UNITS_PER_STEP;
        if self.steps * UNITS_PER_STEP < self.forecast() {
            due /= SHARE_DIVISOR_WHILE_BEHIND;
        }
        if let Some(normal) = self.substitution.resume(due)? {
            return Ok(Some(normal));
        }
        if self.substitution.work > self.substitution.read * units_per_node
            && let Some(normal) = self.lemmas_first.resume(self.substitution.work)?
        {
            return Ok(Some(normal));
        }
        self.evaluation.resume(turn)
    }

    /// The work that substitution would need for the input seen so far, at its pace so far.
    fn forecast(&self) -> u64 {
        let pace = self.substitution.work / (self.substitution.read + 1);
        pace.min(self.schedule.units_per_node) * self.evaluation.nodes_read()
    }
}
