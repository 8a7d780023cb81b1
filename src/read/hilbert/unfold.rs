//! From the steps of a Hilbert proof to natural deduction.

use super::{HilbertStep, Library};
use crate::support::{Map, Stack, Stop};
use crate::term::{Formula, Proof, Store};
use crate::theorem::{Claim, ClaimError, Theorem};

const VERIFIED: &str = "the importer verified the step";

/// An assertion with formulas for its variables.
type AssertionInstance<'s> = (usize, Vec<Formula<'s>>);

/// An instance whose steps are being unfolded.
struct Unfolding<'s> {
    instance: AssertionInstance<'s>,
    formulas: Vec<Formula<'s>>,
    lines: Vec<Proof<'s>>,
}

/// The translator from the Hilbert proofs of an imported [`Library`] to natural deduction, in one
/// store. It builds each instance of a cited lemma only once.
pub(crate) struct Unfolder<'a, 's> {
    library: &'a Library,
    store: &'a Store<'s>,
    closed: Map<AssertionInstance<'s>, Proof<'s>>,
}

impl<'a, 's> Unfolder<'a, 's> {
    pub(in crate::read) fn new(library: &'a Library, store: &'a Store<'s>) -> Self {
        Unfolder { library, store, closed: Map::default() }
    }

    pub(in crate::read) fn theorem(&mut self, index: usize) -> Result<Theorem<'s>, Stop> {
        let at = self.library.theorems[index];
        let assertion = &self.library.assertions[at];
        let stated = assertion.stated(&assertion.formulas.load(self.store, &[])?.formulas);
        let claim = Claim { assumptions: stated.hypotheses, conclusion: stated.conclusion };
        let theorem = Theorem::new(&assertion.name, self.open_proof(at)?);
        theorem.with_claim(self.store, claim).map_err(ClaimError::expect_stop)
    }

    /// The proof of a lemma from its own steps, with its hypotheses as open assumptions.
    pub(super) fn open_proof(&mut self, lemma: usize) -> Result<Proof<'s>, Stop> {
        let (mut top, mut stack) = (self.begin((lemma, Vec::new()))?, Stack::default());
        loop {
            self.store.tick()?;
            let assertion = &self.library.assertions[top.instance.0];
            let Some(step) = assertion.steps.get(top.lines.len()) else {
                let proof = top.lines.pop().expect("a lemma has a step");
                let Some(citing) = stack.pop() else { return Ok(proof) };
                let closed = assertion.stated(&top.formulas).discharge(self.store, proof);
                self.remember(std::mem::replace(&mut top, citing).instance, closed)?;
                continue;
            };
            let apply =
                |proof, &line: &usize| self.store.app(proof, top.lines[line]).expect(VERIFIED);
            let line = match step {
                HilbertStep::Hypothesis(at) => {
                    self.store.ass(top.formulas[assertion.hypotheses[*at] as usize])
                }
                HilbertStep::Detach { major, minor } => apply(top.lines[*major], minor),
                HilbertStep::Cite { assertion, arguments, premises } => {
                    let arguments = arguments.iter().map(|&at| top.formulas[at as usize]);
                    let instance = (*assertion, arguments.collect());
                    match (self.closed.get(&instance), &self.library.assertions[*assertion].closed)
                    {
                        (Some(&closed), _) => premises.iter().fold(closed, apply),
                        (None, Some(rows)) => {
                            let closed = rows.load(self.store, &instance.1)?.proof();
                            self.remember(instance, closed)?;
                            continue;
                        }
                        (None, None) => {
                            stack.push(std::mem::replace(&mut top, self.begin(instance)?));
                            continue;
                        }
                    }
                }
            };
            top.lines.push(line);
        }
    }

    fn begin(&self, instance: AssertionInstance<'s>) -> Result<Unfolding<'s>, Stop> {
        let assertion = &self.library.assertions[instance.0];
        let formulas = assertion.formulas.load(self.store, &instance.1)?.formulas;
        Ok(Unfolding { instance, formulas, lines: Vec::with_capacity(assertion.steps.len()) })
    }

    fn remember(&mut self, instance: AssertionInstance<'s>, closed: Proof<'s>) -> Result<(), Stop> {
        self.store.meter.make_room(&self.closed)?;
        self.closed.insert(instance, closed);
        Ok(())
    }
}
