//! The one-step relation, and the single step of STEP or of another strategy.

use std::fmt;

use super::machine::{Goal, Move};
use super::{Contraction, Reducer};
use crate::support::{Degree, Stack, Stop};
use crate::term::{Premises, Proof, Rule, Store};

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

/// The rightmost of the `premises` of `proof` before `end` in which a step may be taken. That is one
/// with a cut of the max degree `d` (the paper's *hot*), unless it is a `case` under an elimination
/// that is itself a cut of that degree (a *blocking* root).
#[inline]
pub(super) fn reducible_premise<'s>(
    store: &Store<'s>,
    (proof, premises): (Proof<'s>, &Premises<'s>),
    d: Degree,
    end: u8,
) -> Option<u8> {
    let blocking = || {
        proof.rule().is_elimination()
            && premises[0].is_some_and(|main| main.rule() == Rule::Case)
            && store.root_degree(proof.rule(), proof.conclusion(), premises[0]) == d
    };
    let hot = |place| premises[usize::from(place)].is_some_and(|it| it.max_degree() == d);
    (0..end).rev().find(|&place| hot(place) && !(place == 0 && blocking()))
}

/// The path from a root to a cut: each proof on the way, with the premise that is taken.
type PathToCut<'s> = Stack<(Proof<'s>, u8)>;

/// Goes into the rightmost premise before `end` in which a step may be taken, if there is one.
fn enter<'s>(
    store: &Store<'s>,
    (proof, end): (Proof<'s>, u8),
    path: &mut PathToCut<'s>,
) -> Option<Proof<'s>> {
    let place = reducible_premise(store, (proof, &proof.slots()), proof.max_degree(), end)?;
    store.meter.charge(1);
    path.push((proof, place));
    Some(proof.premise(place.into()))
}

/// Goes on to the rightmost cut in `proof` that may be contracted.
fn descend<'s>(store: &Store<'s>, mut proof: Proof<'s>, path: &mut PathToCut<'s>) -> Proof<'s> {
    while let Some(premise) = enter(store, (proof, 3), path) {
        proof = premise;
    }
    proof
}

/// STEP's choice.
impl<'s> Store<'s> {
    /// The cut that STEP would contract, and where it is.
    pub fn next_cut(&self, proof: Proof<'s>) -> Option<(Position, Proof<'s>)> {
        let mut path = PathToCut::default();
        let cut = (!proof.is_normal()).then(|| descend(self, proof, &mut path))?;
        Some((Position::along(&path), cut))
    }
}

/// Backs up to the nearest premise on the left that is still to be tried.
fn next_branch<'s>(store: &Store<'s>, path: &mut PathToCut<'s>) -> Option<Proof<'s>> {
    loop {
        if let Some(premise) = enter(store, path.pop()?, path) {
            return Some(premise);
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
            let cut = descend(self.store, branch, &mut path);
            Some(self.step_at(cut, &path).inspect_err(|_| path.clear()))
        })
    }

    /// The next step of the reducer's strategy, or `None` at the end of the run. By default that is
    /// STEP: the rightmost step that the one-step relation allows.
    pub fn step(&mut self, proof: Proof<'s>) -> Result<Option<Step<'s>>, Stop> {
        if !self.has_step(proof)? {
            return Ok(None);
        }
        let (mut p, mut goal, mut path) = (proof, self.order(proof), PathToCut::default());
        while let Move::Premise(place, inner) = goal.next(self, p, &p.slots(), None)? {
            self.store.tick()?;
            path.push((p, place));
            (p, goal) = (p.premise(place.into()), inner);
        }
        self.step_at(p, &path).map(Some)
    }

    /// The step that contracts `cut`, which is where `path` leads.
    fn step_at(&mut self, cut: Proof<'s>, path: &PathToCut<'s>) -> Result<Step<'s>, Stop> {
        let store = self.store;
        let found = Contraction::of(cut).zip(self.contract(cut)?);
        let (contraction, mut proof) = found.expect("the path leads to a cut");
        store.tick()?;
        for &(parent, place) in path.iter().rev() {
            store.tick()?;
            proof = store.replace(parent, place.into(), proof);
        }
        Ok(Step { proof, contraction, position: Position::along(path) })
    }
}
