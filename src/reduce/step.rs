//! The one-step relation, and STEP.

use std::fmt;

use super::{Contraction, Reducer};
use crate::support::{Stack, Stop};
use crate::term::{Proof, Rule, Store};

/// A place in a proof as a tree. It prints as `/2/1`: the first premise of the root's second.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Position(Vec<u8>);

impl Position {
    fn along(path: &PathToCut<'_>) -> Self {
        Position(path.iter().map(|&(_, place)| place).collect())
    }

    /// The premises that lead there from the root, counted from 0.
    pub fn premises(&self) -> impl ExactSizeIterator<Item = usize> {
        self.0.iter().map(|&place| place.into())
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let path: String = self.0.iter().flat_map(|place| ['/', (b'1' + place).into()]).collect();
        f.pad(if path.is_empty() { "/" } else { &path })
    }
}

/// One step of reduction.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step<'s> {
    /// The whole proof after the step.
    pub proof: Proof<'s>,
    /// Which contraction it made.
    pub contraction: Contraction,
    /// Where the cut was.
    pub position: Position,
}

/// The rightmost premise before `end` in which a step may be taken. That is one with a cut of the
/// max degree (the paper's *hot*), unless it is a `case` under an elimination that is itself a cut
/// of that degree (a *blocking* root).
pub(super) fn reducible_premise<'s>(
    store: &Store<'s>,
    proof: Proof<'s>,
    end: usize,
) -> Option<usize> {
    let d = proof.max_degree();
    let blocking = || {
        proof.rule().is_elimination()
            && proof.premise(0).rule() == Rule::Case
            && store.degree(proof) == d
    };
    let hot = |place: usize| proof.slot(place).is_some_and(|premise| premise.max_degree() == d);
    (0..end).rev().find(|&place| hot(place) && !(place == 0 && blocking()))
}

/// The path from a root to a cut: each proof on the way, with the premise that is taken.
type PathToCut<'s> = Stack<(Proof<'s>, u8)>;

/// Goes on to the rightmost cut in `proof` that may be contracted.
fn descend<'s>(store: &Store<'s>, mut proof: Proof<'s>, path: &mut PathToCut<'s>) -> Proof<'s> {
    while let Some(place) = reducible_premise(store, proof, 3) {
        path.push((proof, place as u8));
        proof = proof.premise(place);
    }
    proof
}

/// STEP's choice.
impl<'s> Store<'s> {
    /// The cut that [`Reducer::step`] would contract, and where it is.
    pub fn next_cut(&self, proof: Proof<'s>) -> Option<(Position, Proof<'s>)> {
        let mut path = PathToCut::default();
        let cut = (!proof.is_normal()).then(|| descend(self, proof, &mut path))?;
        Some((Position::along(&path), cut))
    }
}

/// The successors of a proof in the one-step relation, from [`Reducer::successors`].
struct Successors<'r, 'a, 's> {
    reducer: &'r mut Reducer<'a, 's>,
    /// The whole proof, until the first successor has been found.
    root: Option<Proof<'s>>,
    /// The way to the cut contracted last.
    path: PathToCut<'s>,
}

impl<'s> Successors<'_, '_, 's> {
    /// Backs up to the nearest premise on the left that is still to be tried.
    fn next_branch(&mut self) -> Option<Proof<'s>> {
        loop {
            let (proof, tried) = self.path.pop()?;
            if let Some(place) = reducible_premise(self.reducer.store, proof, tried.into()) {
                self.path.push((proof, place as u8));
                return Some(proof.premise(place));
            }
        }
    }

    fn step_in(&mut self, branch: Proof<'s>) -> Result<Step<'s>, Stop> {
        let store = self.reducer.store;
        let cut = descend(store, branch, &mut self.path);
        let found = Contraction::of(cut).zip(self.reducer.contract(cut)?);
        let (contraction, mut proof) = found.expect("a hot proof with no open premise is a cut");
        store.tick()?;
        for &(parent, place) in self.path.iter().rev() {
            store.tick()?;
            proof = store.replace(parent, place.into(), proof);
        }
        Ok(Step { proof, contraction, position: Position::along(&self.path) })
    }
}

impl<'s> Iterator for Successors<'_, '_, 's> {
    type Item = Result<Step<'s>, Stop>;

    fn next(&mut self) -> Option<Self::Item> {
        let branch = self.root.take().or_else(|| self.next_branch())?;
        Some(self.step_in(branch).inspect_err(|_| self.path.clear()))
    }
}

impl<'s> Reducer<'_, 's> {
    /// Every step that the one-step relation allows, from right to left, each made when it is
    /// asked for. There is one for each position in the tree, so there can be very many.
    pub fn successors(&mut self, proof: Proof<'s>) -> impl Iterator<Item = Result<Step<'s>, Stop>> {
        let root = Some(proof).filter(|proof| !proof.is_normal());
        Successors { reducer: self, root, path: PathToCut::default() }
    }

    /// STEP: the rightmost step that the one-step relation allows. `None` for a normal proof.
    pub fn step(&mut self, proof: Proof<'s>) -> Result<Option<Step<'s>>, Stop> {
        self.successors(proof).next().transpose()
    }
}
