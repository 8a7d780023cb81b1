//! A lemma that was read from Coq, made to prove its printed statement from its own hypotheses.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::truth::{with_truth, without_truth};
use crate::support::Stop;
use crate::term::{Formula, Proof, Store};
use crate::theorem::{Claim, ClaimError, Hypothesis, OpenNames, PrintedLemma, TRUTH, Theorem};

/// In a normal proof of up to this many rules, the conversions of `True` are reduced away.
const MOST_RULES_TO_TIDY: u64 = 10_000;

/// A lemma whose formulas have [`TRUTH`] where Coq has `True`, and whose open assumptions have the
/// names of its hypotheses.
pub(super) struct Restated<'a, 's> {
    pub(super) theorem: Theorem<'s>,
    pub(super) printed: &'a PrintedLemma,
    /// Whether the proof is sure to use every hypothesis that the original used.
    pub(super) uses_all_hypotheses: bool,
}

/// The open assumptions of a proof that is being made: each formula, with its names by number.
#[derive(Default)]
struct OpenAssumptions<'s> {
    formulas: Vec<Formula<'s>>,
    names: FxHashMap<Formula<'s>, Vec<Arc<str>>>,
}

impl<'s> OpenAssumptions<'s> {
    /// Adds an assumption of `a` with this name, and returns its number among those of `a`.
    fn add(&mut self, a: Formula<'s>, name: &str) -> u32 {
        let names = self.names.entry(a).or_default();
        if names.is_empty() {
            self.formulas.push(a);
        }
        names.push(name.into());
        names.len() as u32 - 1
    }
}

/// Converts the proof of a lemma from Coq so that it proves the printed statement, `True` and all,
/// from the printed hypotheses. `truth_proof` is the word for Coq's `I`.
pub(super) fn restate<'a, 's>(
    store: &Store<'s>,
    theorem: &Theorem<'s>,
    printed: &'a PrintedLemma,
    truth_proof: &str,
) -> Result<Restated<'a, 's>, Stop> {
    let mut by_place = FxHashMap::<usize, Vec<&Hypothesis>>::default();
    for (place, hypothesis) in &printed.hypotheses {
        by_place.entry(*place).or_default().push(hypothesis);
    }
    let (mut proof, mut open) = (theorem.proof(), OpenAssumptions::default());
    let mut arguments = Vec::new();
    for (place, (a, names)) in theorem.open_names().enumerate() {
        let (own, count) = (&by_place[&place], store.open_index_bound(theorem.proof(), a)?);
        // A proof that has forgotten its indices has only number 0, which may be of another section.
        let by_name = FxHashMap::from_iter(own.iter().map(|&it| (&*it.name, it)));
        let mut used = Vec::new();
        for number in 0..count as usize {
            store.tick()?;
            let hypothesis =
                names.get(number).and_then(|name| by_name.get(&**name)).unwrap_or(&own[0]);
            used.push((
                &*hypothesis.name,
                hypothesis.statement.formula_with_truth(store)?.unwrap_or(a),
            ));
        }
        let is_converted = used.iter().any(|&(_, stated)| stated != a);
        for (name, stated) in used {
            store.meter.charge_text(name.len());
            let number = open
                .add(stated, if stated.atom_name() == Some(TRUTH) { truth_proof } else { name });
            if is_converted {
                // In the paper's calculus there is only number 0, and all are one assumption.
                let leaf = store.ass_at(stated, number).unwrap_or_else(|_| store.ass(stated));
                arguments.push(without_truth(store, leaf)?);
                proof = store.abs(a, proof);
            }
        }
    }
    for argument in arguments.into_iter().rev() {
        proof = store.app(proof, argument).expect("it has been abstracted over");
    }
    if let Some(stated) = printed.statement.formula_with_truth(store)? {
        proof = with_truth(store, stated, proof)?;
    }
    if proof != theorem.proof() {
        if is_small_and_normal(store, theorem.proof())? {
            proof = store.normalize(proof)?;
        }
        let truth = store.atom(TRUTH);
        (0..store.open_index_bound(proof, truth)?).for_each(|_| _ = open.add(truth, truth_proof));
    }
    let mut used = store.members(store.open_set(proof)?);
    used.retain(|a| a.atom_name() != Some(TRUTH));
    let uses_all_hypotheses = used.len() == printed.hypotheses.len();
    let names = open.formulas.iter().map(|a| OpenNames::List(Arc::from(&*open.names[a]))).collect();
    let claim = Claim { assumptions: open.formulas, conclusion: proof.conclusion() };
    let claimed = Theorem::new(theorem.name(), proof).with_claim(store, claim);
    let theorem = claimed.map_err(ClaimError::expect_stop)?.with_open_names(names);
    Ok(Restated { theorem, printed, uses_all_hypotheses })
}

fn is_small_and_normal<'s>(store: &Store<'s>, proof: Proof<'s>) -> Result<bool, Stop> {
    Ok(proof.is_normal()
        && store.size(proof)?.to_u64().is_some_and(|size| size <= MOST_RULES_TO_TIDY))
}
