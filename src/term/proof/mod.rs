//! Proofs, as handles to nodes. Only this folder knows how a node is laid out.

mod node;

use std::cell::Cell;
use std::hash::{Hash, Hasher};

use node::{Grafting, PremisesOrIndex};
pub(super) use node::{NodeParts, ProofNode};

use super::{Formula, Rule};
use crate::support::{Dag, Degree, Keyed, Set};

/// A well-formed proof in a [`Store`](crate::Store). Equal proofs have equal handles.
#[derive(Clone, Copy, derive_more::Debug)]
#[debug("{}", self)]
pub struct Proof<'s>(&'s ProofNode<'s>);

/// The last rule of a [`Proof`] with its arguments, as in the term notation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View<'s> {
    /// `ass[A]`, or `ass[A]@k` for the `k` that [`Proof::index`] gives
    Ass(Formula<'s>),
    /// `abs[A](m)`
    Abs(Formula<'s>, Proof<'s>),
    /// `app(m, n)`
    App(Proof<'s>, Proof<'s>),
    /// `pair(m, n)`
    Pair(Proof<'s>, Proof<'s>),
    /// `fst(m)`
    Fst(Proof<'s>),
    /// `snd(m)`
    Snd(Proof<'s>),
    /// `left[B](m)`, which concludes `A | B`
    Left(Formula<'s>, Proof<'s>),
    /// `right[A](m)`, which concludes `A | B`
    Right(Formula<'s>, Proof<'s>),
    /// `case(c, m, n)`
    Case(Proof<'s>, Proof<'s>, Proof<'s>),
    /// `emp[A](m)`
    Emp(Formula<'s>, Proof<'s>),
    /// `raa[A](m)`
    Raa(Formula<'s>, Proof<'s>),
}

/// A node's premises, from the left.
pub(crate) type Premises<'s> = [Option<Proof<'s>>; 3];

impl<'s> Proof<'s> {
    /// The last rule.
    #[inline]
    pub fn rule(self) -> Rule {
        self.0.rule
    }

    /// The formula proved.
    #[inline]
    pub fn conclusion(self) -> Formula<'s> {
        self.0.conclusion
    }

    /// The `k` of a leaf `ass[A]@k`: how many dischargers of `A` it passes over before the one that
    /// closes it. It is 0 for any other rule, and always in the paper's calculus.
    #[inline]
    pub fn index(self) -> u32 {
        match self.0.above {
            PremisesOrIndex::Index(k) => k,
            PremisesOrIndex::Premises(..) => 0,
        }
    }

    /// The premises of the last rule, from the left.
    #[inline]
    pub fn premises(self) -> impl Iterator<Item = Proof<'s>> {
        (0..3).map_while(move |place| self.slot(place))
    }

    /// Takes the proof apart, for `match`.
    #[inline]
    pub fn view(self) -> View<'s> {
        let (c, at) = (self.conclusion(), |place| self.premise(place));
        match self.rule() {
            Rule::Ass => View::Ass(c),
            Rule::Abs => View::Abs(c.sides().0, at(0)),
            Rule::App => View::App(at(0), at(1)),
            Rule::Pair => View::Pair(at(0), at(1)),
            Rule::Fst => View::Fst(at(0)),
            Rule::Snd => View::Snd(at(0)),
            Rule::Left => View::Left(c.sides().1, at(0)),
            Rule::Right => View::Right(c.sides().0, at(0)),
            Rule::Case => View::Case(at(0), at(1), at(2)),
            Rule::Emp => View::Emp(c, at(0)),
            Rule::Raa => View::Raa(c, at(0)),
        }
    }

    /// The assumption that the last rule discharges in a premise, counted from 0.
    #[inline]
    pub fn discharges(self, premise: usize) -> Option<Formula<'s>> {
        discharged(self.rule(), self.conclusion(), self.slot(0), premise)
    }

    /// Whether the proof has no cut.
    #[inline]
    pub fn is_normal(self) -> bool {
        self.max_degree() == Degree::ZERO
    }

    /// Whether the last rule is `ass`, `app`, `fst` or `snd`, or the conclusion is `false`.
    pub fn is_neutral(self) -> bool {
        self.rule().is_neutral() || self.conclusion().is_false()
    }

    /// Whether this is `ass[A]@k`.
    #[inline]
    pub(crate) fn is_leaf(self, a: Formula<'s>, k: u32) -> bool {
        self.conclusion() == a && matches!(self.0.above, PremisesOrIndex::Index(own) if own == k)
    }

    /// The formula that the term notation puts in brackets.
    #[inline]
    pub(crate) fn bracket(self) -> Option<Formula<'s>> {
        match self.rule() {
            Rule::Ass | Rule::Emp | Rule::Raa => Some(self.conclusion()),
            Rule::Abs | Rule::Right => Some(self.conclusion().sides().0),
            Rule::Left => Some(self.conclusion().sides().1),
            Rule::App | Rule::Pair | Rule::Fst | Rule::Snd | Rule::Case => None,
        }
    }

    #[inline]
    pub(crate) fn premise(self, place: usize) -> Proof<'s> {
        self.slot(place).expect("the rule has this premise")
    }

    /// The premise at `place`, counted from 0, if the last rule has that many.
    #[inline]
    pub(crate) fn slot(self, place: usize) -> Option<Proof<'s>> {
        match (place, self.0.above) {
            (0, PremisesOrIndex::Premises(first, _)) => Some(first),
            _ => self.slots().get(place).copied().flatten(),
        }
    }

    /// The premises from the left, padded with `None`.
    #[inline(always)]
    pub(crate) fn slots(self) -> Premises<'s> {
        let two = |proof: Self| match proof.0.above {
            PremisesOrIndex::Premises(first, second) => [Some(first), second],
            PremisesOrIndex::Index(_) => [None; 2],
        };
        match two(self) {
            [first, Some(branches)]
                if self.rule() == Rule::Case && self.0.grafting != Grafting::Waiting =>
            {
                let [second, third] = two(branches);
                [first, second, third]
            }
            [first, second] => [first, second, None],
        }
    }

    #[inline]
    pub(crate) fn max_degree(self) -> Degree {
        self.0.max_degree
    }

    #[inline]
    pub(super) fn open(self) -> &'s Cell<Set> {
        &self.0.open
    }

    /// Whether this node is a premise more than once in its store. A walk can then come to it
    /// twice, and has to memoize it.
    #[inline]
    pub(crate) fn is_shared(self) -> bool {
        self.0.uses.get() > 1
    }

    /// Makes this node count as [shared](Self::is_shared), for a walk that comes to it by other
    /// ways than from its parents.
    pub(crate) fn mark_shared(self) {
        self.0.uses.set(2);
    }

    /// Marks this node as visited by evaluation, and returns whether that is the first time.
    /// Evaluation judges its own progress by that.
    #[inline]
    pub(crate) fn mark_visited(self) -> bool {
        let is_first = !self.0.visited.get();
        if is_first {
            self.0.visited.set(true);
        }
        is_first
    }

    /// Whether this proof has a delayed graft in it, a node that stands for `m[A := r]`.
    #[inline]
    pub(crate) fn has_waiting(self) -> bool {
        self.0.grafting != Grafting::Done
    }

    /// `m` and `r`, if this node stands for `m[A := r]`.
    #[inline]
    pub(crate) fn waiting(self) -> Option<(Proof<'s>, Proof<'s>)> {
        (self.0.grafting == Grafting::Waiting).then(|| (self.premise(0), self.premise(1)))
    }
}

/// Calls `visit` with each premise and its place. It is unrolled, for the hot paths.
#[inline(always)]
pub(crate) fn each_premise<'s>([a, b, c]: Premises<'s>, mut visit: impl FnMut(usize, Proof<'s>)) {
    let Some(a) = a else { return };
    visit(0, a);
    let Some(b) = b else { return };
    visit(1, b);
    let Some(c) = c else { return };
    visit(2, c);
}

/// The assumption that a rule discharges in its premise at `place`, given its conclusion and its
/// first premise.
#[inline]
pub(super) fn discharged<'s>(
    rule: Rule,
    conclusion: Formula<'s>,
    first: Option<Proof<'s>>,
    place: usize,
) -> Option<Formula<'s>> {
    match (rule, place) {
        (Rule::Abs, 0) => Some(conclusion.sides().0),
        (Rule::Case, 1) => Some(first?.conclusion().sides().0),
        (Rule::Case, 2) => Some(first?.conclusion().sides().1),
        (Rule::Raa, 0) => conclusion.negation(),
        _ => None,
    }
}

impl PartialEq for Proof<'_> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Proof<'_> {}

impl Hash for Proof<'_> {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.id.hash(state);
    }
}

impl Keyed for Proof<'_> {
    #[inline]
    fn key(self) -> usize {
        self.0.id as usize
    }
}

impl Dag for Proof<'_> {
    #[inline]
    fn children(self) -> impl Iterator<Item = Self> {
        self.premises()
    }

    #[inline(always)]
    fn find_child(self, test: impl Fn(Self) -> bool) -> Option<Self> {
        let find = |place| self.slot(place).filter(|&premise| test(premise));
        find(0).or_else(|| find(1)).or_else(|| find(2))
    }
}
