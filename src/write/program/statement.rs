//! What a theorem states in a proof assistant: its atoms quantified, and its open assumptions as hypotheses.

use super::Mention;
use crate::support::{Stop, Table, Walk};
use crate::term::{Formula, Proof, Store};
use crate::theorem::{Claim, Theorem};

/// What stands before the rest of a statement.
#[derive(Clone, Copy)]
pub(in crate::write) enum Prefix<'s> {
    /// `forall P : Prop,` or, with no atom, `Prop ->`.
    Quantifier(Option<Formula<'s>>),
    /// `A ->`, once for each open assumption of `A`.
    Hypothesis(Formula<'s>),
    /// `A ->`, which is a part of the conclusion that a quantifier comes after.
    Premise(Formula<'s>),
}

pub(in crate::write) struct Statement<'s> {
    pub(in crate::write) prefix: Vec<Prefix<'s>>,
    pub(in crate::write) rest: Formula<'s>,
    /// How many premises the prefix has.
    pub(in crate::write) premises: usize,
    /// The hypotheses and the rest as one formula, if that is to be written under one name.
    pub(in crate::write) whole: Option<Formula<'s>>,
}

impl<'s> Statement<'s> {
    /// A lemma from Coq has its quantifiers where they were. Other atoms are quantified first, in
    /// the order in which they occur.
    pub(in crate::write) fn new(store: &Store<'s>, theorem: &Theorem<'s>) -> Result<Self, Stop> {
        let judgement = theorem.judgement(store)?;
        let is_own = theorem.quantifiers().is_none();
        let whole = if is_own { whole(store, theorem.proof(), &judgement)? } else { None };
        let mut later = Vec::from_iter(judgement.assumptions.into_iter().map(Prefix::Hypothesis));
        let (mut rest, mut premises) = (judgement.conclusion, 0);
        for quantifier in theorem.quantifiers().unwrap_or_default() {
            while premises < quantifier.place {
                let (premise, conclusion) = rest.sides();
                later.push(Prefix::Premise(premise));
                (rest, premises) = (conclusion, premises + 1);
            }
            later.push(Prefix::Quantifier(quantifier.name.as_ref().map(|name| store.atom(name))));
        }
        let (mut prefix, mut seen) = (Vec::new(), Table::<bool>::default());
        for part in later.iter_mut().chain([&mut Prefix::Premise(rest)]) {
            match part {
                Prefix::Quantifier(a) => *a = a.filter(|&a| !std::mem::replace(seen.slot(a), true)),
                Prefix::Hypothesis(a) | Prefix::Premise(a) => {
                    let mut walk = Walk::from(*a);
                    while let Some(a) = walk.next(&store.meter, |a| seen.get(a))? {
                        seen.set(a, true);
                        prefix.extend(a.atom_name().map(|_| Prefix::Quantifier(Some(a))));
                    }
                }
            }
        }
        prefix.extend(later);
        Ok(Statement { prefix, rest, premises, whole })
    }

    pub(in crate::write) fn atoms(&self) -> impl Iterator<Item = Formula<'s>> {
        self.prefix.iter().filter_map(|&part| match part {
            Prefix::Quantifier(a) => a,
            _ => None,
        })
    }

    pub(in crate::write) fn mentions(&self) -> impl Iterator<Item = Mention<'s>> {
        let premises = self.prefix.iter().filter_map(|&part| match part {
            Prefix::Quantifier(_) => None,
            Prefix::Hypothesis(a) => Some(Mention::aside(a)),
            Prefix::Premise(a) => Some(Mention::statement(a)),
        });
        // Twice, so that it counts as shared and gets a name.
        let whole = self.whole.into_iter().flat_map(|a| [Mention::aside(a); 2]);
        premises.chain([Mention::statement(self.rest)]).chain(whole)
    }
}

/// A name in a statement takes its atoms as arguments, so many long hypotheses would make it
/// quadratic. If each stands for one assumption, they can be a single formula.
fn whole<'s>(
    store: &Store<'s>,
    proof: Proof<'s>,
    Claim { assumptions, conclusion }: &Claim<'s>,
) -> Result<Option<Formula<'s>>, Stop> {
    const MANY: usize = 16;
    if assumptions.iter().filter(|&&a| !Mention::aside(a).is_in_full()).nth(MANY).is_none() {
        return Ok(None);
    }
    for &a in assumptions {
        if store.reach(proof, a)? > 1 {
            return Ok(None);
        }
    }
    Ok(Some(assumptions.iter().rev().fold(*conclusion, |rest, &a| store.implies(a, rest))))
}
