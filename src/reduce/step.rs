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
        store.meter.charge(1);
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

/// Backs up to the nearest premise on the left that is still to be tried.
fn next_branch<'s>(store: &Store<'s>, path: &mut PathToCut<'s>) -> Option<Proof<'s>> {
    loop {
        let (proof, tried) = path.pop()?;
        if let Some(place) = reducible_premise(store, proof, tried.into()) {
            path.push((proof, place as u8));
            return Some(proof.premise(place));
        }
    }
}

impl<'s> Reducer<'_, 's> {
    /// Every step that the one-step relation allows, from right to left, each made when it is
    /// asked for. There is one for each position in the tree, so there can be very many.
    pub fn successors(&mut self, proof: Proof<'s>) -> impl Iterator<Item = Result<Step<'s>, Stop>> {
        let mut root = Some(proof).filter(|proof| !proof.is_normal());
        // The way to the cut that was contracted last.
        let mut path = PathToCut::default();
        std::iter::from_fn(move || {
            let branch = root.take().or_else(|| next_branch(self.store, &mut path))?;
            Some(self.step_in(branch, &mut path).inspect_err(|_| path.clear()))
        })
    }

    /// STEP: the rightmost step that the one-step relation allows. `None` for a normal proof.
    pub fn step(&mut self, proof: Proof<'s>) -> Result<Option<Step<'s>>, Stop> {
        self.successors(proof).next().transpose()
    }

    /// The rightmost step in `branch`, which is where `path` leads. That then leads on to the cut.
    fn step_in(&mut self, branch: Proof<'s>, path: &mut PathToCut<'s>) -> Result<Step<'s>, Stop> {
        let store = self.store;
        let cut = descend(store, branch, path);
        let found = Contraction::of(cut).zip(self.contract(cut)?);
        let (contraction, mut proof) = found.expect("a hot proof with no open premise is a cut");
        store.tick()?;
        for &(parent, place) in path.iter().rev() {
            store.tick()?;
            proof = store.replace(parent, place.into(), proof);
        }
        Ok(Step { proof, contraction, position: Position::along(path) })
    }
}
