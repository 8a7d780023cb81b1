//! Proofs: their handles, their nodes, and how a node is interned.

use std::cell::Cell;
use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};

use rustc_hash::FxBuildHasher;

use super::{Dag, Degree, Formula, Keyed, Leaf, Set, Store};

/// A well-formed proof in a [`Store`]. Equal proofs have equal handles.
#[derive(Clone, Copy)]
pub struct Proof<'s>(&'s Node<'s>);

/// A rule of natural deduction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Rule {
    /// An assumption.
    Ass,
    /// Introduces `->`.
    Abs,
    /// Eliminates `->`.
    App,
    /// Introduces `&`.
    Pair,
    /// Eliminates `&`, for its left side.
    Fst,
    /// Eliminates `&`, for its right side.
    Snd,
    /// Introduces `|`, from its left side.
    Left,
    /// Introduces `|`, from its right side.
    Right,
    /// Eliminates `|`.
    Case,
    /// Concludes anything from `false`. NJ only.
    Emp,
    /// Reductio ad absurdum. NK only.
    Raa,
}

impl Rule {
    pub(crate) const ALL: [Rule; 11] = {
        use Rule::*;
        [Ass, Abs, App, Pair, Fst, Snd, Left, Right, Case, Emp, Raa]
    };

    /// The rule's name in the paper and in `.nd` files.
    pub fn name(self) -> &'static str {
        ["ass", "abs", "app", "pair", "fst", "snd", "left", "right", "case", "emp", "raa"]
            [self as usize]
    }

    /// Whether this is `app`, `fst`, `snd` or `case`, whose first premise is the main one.
    #[inline]
    pub fn is_elimination(self) -> bool {
        matches!(self, Rule::App | Rule::Fst | Rule::Snd | Rule::Case)
    }

    /// Whether this is `abs`, `pair`, `left` or `right`.
    #[inline]
    pub fn is_introduction(self) -> bool {
        matches!(self, Rule::Abs | Rule::Pair | Rule::Left | Rule::Right)
    }

    /// Whether no elimination on this rule is a cut.
    #[inline]
    pub(crate) fn is_neutral(self) -> bool {
        matches!(self, Rule::Ass | Rule::App | Rule::Fst | Rule::Snd)
    }

    /// How many premises the rule has.
    pub(crate) fn arity(self) -> usize {
        match self {
            Rule::Ass => 0,
            Rule::App | Rule::Pair => 2,
            Rule::Case => 3,
            _ => 1,
        }
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// The last rule of a [`Proof`] with its arguments, as in the term notation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View<'s> {
    /// `ass[A]`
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

/// How a node stands to the grafts that NORMALIZE has put off. Callers only meet `Done`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Grafting {
    Done,
    /// An ordinary rule, with a waiting graft somewhere among its subproofs.
    Inside,
    /// The node stands for `m[A := r]`. Its premises are `m` and `r`, its rule is the last rule of
    /// `m`, and its max degree is an upper bound.
    Waiting,
}

pub(super) struct Node<'s> {
    premises: Premises<'s>,
    /// With the rule, this also tells the formula in brackets.
    conclusion: Formula<'s>,
    /// The first node made with this one as its youngest premise.
    parent: Cell<Option<Proof<'s>>>,
    id: u32,
    max_degree: Degree,
    /// The open assumptions. A large set stays unknown until it is asked for.
    open: Cell<Set>,
    rule: Rule,
    grafting: Grafting,
    /// How often this node is a premise, up to 2.
    uses: Cell<u8>,
}

const _: () = assert!(size_of::<Node<'_>>() <= 56);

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

    /// The premises of the last rule, from the left.
    #[inline]
    pub fn premises(self) -> impl Iterator<Item = Proof<'s>> {
        self.0.premises.iter().map_while(|&premise| premise)
    }

    /// Takes the proof apart, for `match`.
    #[inline]
    pub fn view(self) -> View<'s> {
        let (c, at) = (self.conclusion(), |index| self.premise(index));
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
        discharged(self.rule(), self.conclusion(), self.0.premises, premise)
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

    /// The formula that the term notation puts in brackets.
    #[inline]
    pub(crate) fn bracket(self) -> Option<Formula<'s>> {
        use View::*;
        match self.view() {
            Ass(a) | Abs(a, _) | Left(a, _) | Right(a, _) | Emp(a, _) | Raa(a, _) => Some(a),
            App(..) | Pair(..) | Fst(_) | Snd(_) | Case(..) => None,
        }
    }

    #[inline]
    pub(crate) fn premise(self, index: usize) -> Proof<'s> {
        self.0.premises[index].expect("the rule has this premise")
    }

    #[inline]
    pub(crate) fn slots(self) -> Premises<'s> {
        self.0.premises
    }

    #[inline]
    pub(crate) fn max_degree(self) -> Degree {
        self.0.max_degree
    }

    #[inline]
    pub(super) fn open(self) -> &'s Cell<Set> {
        &self.0.open
    }

    /// Whether a walk can come to this node twice, and so has to remember it.
    #[inline]
    pub(crate) fn is_shared(self) -> bool {
        self.0.uses.get() > 1
    }

    /// For a walk that comes to this node by other ways than from its parents.
    pub(crate) fn mark_shared(self) {
        self.0.uses.set(2);
    }

    /// Whether any graft waits in this proof.
    #[inline]
    pub(crate) fn has_waiting(self) -> bool {
        self.0.grafting != Grafting::Done
    }

    /// `m` and `r`, if this node stands for `m[A := r]`.
    #[inline]
    pub(crate) fn waiting(self) -> Option<(Proof<'s>, Proof<'s>)> {
        (self.0.grafting == Grafting::Waiting).then(|| (self.premise(0), self.premise(1)))
    }

    #[inline]
    fn address(self) -> usize {
        std::ptr::from_ref(self.0).addr()
    }
}

/// The last column of the table of rules.
#[inline]
pub(super) fn discharged<'s>(
    rule: Rule,
    conclusion: Formula<'s>,
    premises: Premises<'s>,
    index: usize,
) -> Option<Formula<'s>> {
    match (rule, index) {
        (Rule::Abs, 0) => Some(conclusion.sides().0),
        (Rule::Case, 1) => Some(premises[0]?.conclusion().sides().0),
        (Rule::Case, 2) => Some(premises[0]?.conclusion().sides().1),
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
}

impl<'s> Store<'s> {
    /// The node with these parts, which the caller knows to obey the rule.
    #[inline]
    pub(crate) fn node(
        &self,
        rule: Rule,
        conclusion: Formula<'s>,
        premises: Premises<'s>,
    ) -> Proof<'s> {
        if rule == Rule::Ass {
            return self.ass(conclusion);
        }
        self.intern(rule, conclusion, premises, false, || {
            if rule == Rule::Raa {
                // `discharges` has no store at hand to make this in.
                self.not(conclusion);
            }
            let mut max_degree = self.root_degree(rule, conclusion, premises[0]);
            let mut grafting = Grafting::Done;
            for premise in premises.into_iter().flatten() {
                max_degree = self.greater_of(max_degree, premise.max_degree());
                if premise.has_waiting() {
                    grafting = Grafting::Inside;
                }
            }
            let open = self.open_if_small(rule, conclusion, premises);
            self.new_node(rule, conclusion, premises, max_degree, open, grafting)
        })
    }

    /// `proof` with other premises, of the same conclusions, wherever `new` has one.
    #[inline]
    pub(crate) fn rebuild(&self, proof: Proof<'s>, new: Premises<'s>) -> Proof<'s> {
        let old = proof.slots();
        let premises = [new[0].or(old[0]), new[1].or(old[1]), new[2].or(old[2])];
        if premises == old {
            return proof;
        }
        self.node(proof.rule(), proof.conclusion(), premises)
    }

    /// `proof` with one other premise, of the same conclusion.
    pub(crate) fn replace(&self, proof: Proof<'s>, index: usize, new: Proof<'s>) -> Proof<'s> {
        self.rebuild(proof, std::array::from_fn(|place| (place == index).then_some(new)))
    }

    /// A node that stands for `m[A := r]`, where `m` is no leaf and no cut in the result can have
    /// a degree above `bound`.
    pub(crate) fn waiting_graft(&self, m: Proof<'s>, r: Proof<'s>, bound: Degree) -> Proof<'s> {
        let (rule, conclusion, premises) = (m.rule(), m.conclusion(), [Some(m), Some(r), None]);
        self.intern(rule, conclusion, premises, true, || {
            self.new_node(rule, conclusion, premises, bound, Set::UNKNOWN, Grafting::Waiting)
        })
    }

    pub(super) fn new_leaf(&self, a: Formula<'s>, leaf: Leaf) -> Proof<'s> {
        self.new_node(Rule::Ass, a, [None; 3], Degree::ZERO, Set::only(leaf), Grafting::Done)
    }

    /// Most new nodes have a premise that is newer than any parent it could have had. Keeping the
    /// first parent in that premise spares them the hash table, which is the main cost otherwise.
    #[inline]
    fn intern(
        &self,
        rule: Rule,
        conclusion: Formula<'s>,
        premises: Premises<'s>,
        waiting: bool,
        make: impl FnOnce() -> Proof<'s>,
    ) -> Proof<'s> {
        let matches = |old: Proof<'s>| {
            old.slots() == premises
                && (old.rule(), old.conclusion()) == (rule, conclusion)
                && (old.0.grafting == Grafting::Waiting) == waiting
        };
        let youngest = premises.into_iter().flatten().max_by_key(|premise| premise.0.id);
        let slot = &youngest.expect("only ass has no premise").0.parent;
        match slot.get() {
            Some(first) if matches(first) => first,
            Some(_) => {
                let [a, b, c] = premises.map(|premise| premise.map_or(0, Proof::address));
                let hash = FxBuildHasher.hash_one((a + rule as usize, b, c + conclusion.key()));
                self.proofs.borrow_mut().intern(&self.meter, hash, matches, make)
            }
            None => {
                let new = make();
                slot.set(Some(new));
                new
            }
        }
    }

    #[inline]
    fn new_node(
        &self,
        rule: Rule,
        conclusion: Formula<'s>,
        premises: Premises<'s>,
        max_degree: Degree,
        open: Set,
        grafting: Grafting,
    ) -> Proof<'s> {
        for premise in premises.into_iter().flatten() {
            premise.0.uses.set((premise.0.uses.get() + 1).min(2));
        }
        let id = self.meter.nodes.get();
        self.meter.nodes.set(id.checked_add(1).expect("a store holds under 2^32 nodes"));
        let (parent, open, uses) = (Cell::new(None), Cell::new(open), Cell::new(0));
        let node =
            Node { premises, conclusion, parent, id, max_degree, open, rule, grafting, uses };
        Proof(self.proof_arena.alloc(node))
    }
}
