//! The open assumptions of a proof, which a short proof may use anywhere.

use crate::support::{Stack, Stop, Table};
use crate::term::{Formula, Proof, Rule, Store};

/// A move of the walk from the conclusion up to the leaves.
enum Move<'s> {
    Visit(Proof<'s>),
    /// Goes under a discharger of the formula, or comes out from under it.
    Enter(Formula<'s>),
    Leave(Formula<'s>),
}

/// The formulas of the open leaves, each once.
///
/// [`Store::assumptions`] makes a set for every subproof, and on a long chain of lemmas those are a
/// sixth of all that shortening holds. In a tree it is enough to count the dischargers on the way.
pub(super) fn of<'s>(store: &Store<'s>, proof: Proof<'s>) -> Result<Vec<Formula<'s>>, Stop> {
    let (mut dischargers, mut is_open) = (Table::<u32>::default(), Table::<bool>::default());
    let (mut moves, mut open) = (Stack::default(), Vec::new());
    moves.push(Move::Visit(proof));
    while let Some(next) = moves.pop() {
        store.tick()?;
        match next {
            Move::Enter(a) => *dischargers.slot(a) += 1,
            Move::Leave(a) => *dischargers.slot(a) -= 1,
            Move::Visit(leaf) if leaf.rule() == Rule::Ass => {
                let a = leaf.conclusion();
                if leaf.index() >= dischargers.get(a) && !std::mem::replace(is_open.slot(a), true) {
                    open.push(a);
                }
            }
            Move::Visit(node) if node.is_shared() => return store.assumptions(proof),
            Move::Visit(node) => {
                for place in (0..node.rule().arity()).rev() {
                    let premise = Move::Visit(node.premise(place));
                    match node.discharges(place) {
                        Some(a) => moves.extend([Move::Leave(a), premise, Move::Enter(a)]),
                        None => moves.push(premise),
                    }
                }
            }
        }
    }
    Ok(open)
}
