//! Which subproofs are parts: those that are shared, and those too long or too deep for the language.

use super::Language;
use crate::support::{Stop, Table, Walk};
use crate::term::{Proof, Rule, Store};
use crate::write::names::{Abbreviations, Census, Uses};

/// A proof of up to this many rules is one term, unless that is too deep for the language.
const SMALL: usize = 400;

/// In a proof that is not [`SMALL`], a shared subproof of more rules than this is a part.
const REPEATED: usize = 12;

/// One more bracket counts as much as this many further arguments.
const BRACKET: u16 = 20;

/// The parts, and each of the `proofs` that is large enough to have any.
pub(super) fn choose<'s>(
    store: &Store<'s>,
    proofs: &[Proof<'s>],
    language: &Language,
) -> Result<(Abbreviations<Proof<'s>>, Vec<Option<Proof<'s>>>), Stop> {
    let large = large_ones(store, proofs, language)?;
    let census = Census::new(large.iter().copied(), &store.meter)?;
    let mut depths = Depths::new(language.deepest_term);
    let is_part = |node: Proof<'s>, rules, uses: Uses| {
        depths.add(node);
        let is_too_large =
            depths.is_too_deep(node) || language.longest_term.is_some_and(|most| rules > most);
        let is_part = is_too_large && uses.is_inner && node.rule() != Rule::Abs
            || uses.is_shared() && rules > REPEATED;
        if is_part {
            depths.make_part(node);
        }
        is_part
    };
    Ok((Abbreviations::choose(census, ("", [].into_iter()), |_| 1, is_part), large))
}

fn large_ones<'s>(
    store: &Store<'s>,
    proofs: &[Proof<'s>],
    language: &Language,
) -> Result<Vec<Option<Proof<'s>>>, Stop> {
    let (mut large, mut pending) = (Vec::with_capacity(proofs.len()), Vec::new());
    for &proof in proofs {
        store.tick()?;
        large.push((!is_small(proof, &mut pending)).then_some(proof));
    }
    if language.deepest_term.is_some() {
        let mut depths = Depths::new(language.deepest_term);
        let small = proofs.iter().zip(&large).filter(|(_, large)| large.is_none());
        Walk::each(small.map(|(&proof, _)| proof), &store.meter, |node| depths.add(node))?;
        for (&proof, large) in proofs.iter().zip(&mut large) {
            if depths.is_too_deep(proof) {
                *large = Some(proof);
            }
        }
    }
    Ok(large)
}

/// Whether `proof` has at most [`SMALL`] rules as a tree. It looks at no more than that many.
fn is_small<'s>(proof: Proof<'s>, pending: &mut Vec<Proof<'s>>) -> bool {
    pending.clear();
    pending.push(proof);
    for _ in 0..SMALL {
        let Some(node) = pending.pop() else { break };
        pending.extend(node.premises());
    }
    pending.is_empty()
}

/// How deeply the texts of subproofs are nested. They are added children first.
struct Depths {
    depths: Table<u16>,
    most: Option<u16>,
}

impl Depths {
    /// An empty table, for a language in which a term may be `most` brackets deep, or any number.
    fn new(most: Option<u16>) -> Self {
        Depths { depths: Table::default(), most: most.map(|most| most * BRACKET) }
    }

    fn add(&mut self, node: Proof<'_>) {
        if self.most.is_none() {
            return;
        }
        let through = |(place, premise): (usize, Proof<'_>)| {
            let step = match (node.rule(), place, premise.rule()) {
                (Rule::Abs, _, Rule::Abs) => 0,
                (Rule::App, 0, Rule::App) => 1,
                _ => BRACKET,
            };
            self.depths.get(premise).saturating_add(step)
        };
        let depth = node.premises().enumerate().map(through).max().unwrap_or(0);
        self.depths.set(node, depth);
    }

    fn is_too_deep(&self, node: Proof<'_>) -> bool {
        self.most.is_some_and(|most| self.depths.get(node) > most)
    }

    /// Notes that a subproof is a part. Where it is used it is only a name, of depth 0.
    fn make_part(&mut self, node: Proof<'_>) {
        self.depths.set(node, 0);
    }
}
