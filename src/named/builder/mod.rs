//! The public builder. It records its calls as a DAG, and makes a program of them when it is finished.

mod copy;
mod error;
mod finish;
mod graph;
mod handles;

use std::cell::{OnceCell, RefCell};
use std::fmt;
use std::panic::Location;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

pub use error::{Error, ErrorKind};
pub use handles::{Definition, Term, Variable};

use super::node::{Case, CaseId, ItemId, Node, Span, TermId, VariableId};
use crate::term::{Formula, Store};
use crate::theorem::Theorem;
use graph::{Declaration, Graph};

/// A builder of λ-terms with named variables, which makes theorems of them in a [`Store`].
///
/// No constructor can fail. [`finish`](Self::finish) infers the formulas, and gives the theorems or
/// the first error. The [module](super) has an example.
pub struct TermBuilder<'a, 's> {
    store: &'a Store<'s>,
    graph: RefCell<Graph<'s>>,
    /// The error of the first call that was given a handle of another builder.
    foreign: OnceCell<Error>,
}

/// Variables, assumptions, definitions and theorems.
impl<'a, 's> TermBuilder<'a, 's> {
    /// A builder for a store of either logic.
    ///
    /// The store should be for the [lambda calculus](crate::Calculus::Lambda). One for the paper's
    /// takes only the terms in which [nothing would be captured](ErrorKind::Captured).
    pub fn new(store: &'a Store<'s>) -> Self {
        static BUILDERS: AtomicU64 = AtomicU64::new(0);
        let graph = Graph { builder: BUILDERS.fetch_add(1, Relaxed), ..Graph::default() };
        TermBuilder { store, graph: RefCell::new(graph), foreign: OnceCell::new() }
    }

    /// A new variable, whose formula is inferred.
    #[track_caller]
    pub fn variable(&self) -> Variable {
        Variable(self.add(Node::Variable(None)))
    }

    /// A new variable of this formula.
    #[track_caller]
    pub fn variable_of(&self, formula: Formula<'s>) -> Variable {
        Variable(self.add(Node::Variable(Some(formula))))
    }

    /// A new open assumption, as `assume name : formula` in `.lam`. The name is for the writers,
    /// which change it if it is in use. Each call makes another assumption, whatever the name.
    ///
    /// The atoms of its formula stay as they are in all instances of later definitions.
    #[track_caller]
    pub fn assume(&self, name: &str, formula: Formula<'s>) -> Term {
        let (term, name) = (self.add(Node::Assumption(formula, 0)), name.to_owned());
        let declaration = Declaration::Assumption { term: self.place(term), name, formula };
        self.graph.borrow_mut().declarations.push(declaration);
        term
    }

    /// Makes a definition of a term in which every variable is bound.
    #[track_caller]
    pub fn define(&self, term: impl Into<Term>) -> Definition {
        self.declare(term.into(), None)
    }

    /// Makes a definition that [`finish`](Self::finish) also gives as a theorem. Theorems that are
    /// written to one `.nd` or `.lam` file need distinct names.
    #[track_caller]
    pub fn theorem(&self, name: &str, term: impl Into<Term>) -> Definition {
        self.declare(term.into(), Some(name.into()))
    }

    /// The proof of a definition, at whichever instance of its formula is needed. Each call gives a
    /// new instance. It is no cut: the proof stands there, and captures nothing.
    #[track_caller]
    pub fn cite(&self, definition: Definition) -> Term {
        self.check_owner(definition.builder, None);
        self.add(Node::Cite(ItemId(definition.place), Span::default()))
    }

    /// The theorems, in the order in which they were named, each with its judgement as its claim.
    /// Unknowns that are left become the atoms `a`, `b` and so on, without those of stated formulas.
    ///
    /// The work obeys the store's [`Limits`](crate::Limits).
    pub fn finish(self) -> Result<Vec<Theorem<'s>>, Error> {
        match self.foreign.into_inner() {
            Some(error) => Err(error),
            None => finish::theorems(self.store, self.graph.into_inner()),
        }
    }

    #[track_caller]
    fn declare(&self, term: Term, name: Option<String>) -> Definition {
        let term = self.place(term);
        self.store.meter.account.make_current();
        let mut graph = self.graph.borrow_mut();
        graph.declarations.push(Declaration::Item { term, name });
        graph.items += 1;
        Definition { builder: graph.builder, place: graph.items - 1 }
    }

    #[track_caller]
    fn add(&self, node: Node<'s>) -> Term {
        self.store.meter.account.make_current();
        self.graph.borrow_mut().add(node, Location::caller())
    }

    #[track_caller]
    fn place(&self, term: impl Into<Term>) -> TermId {
        let term = term.into();
        self.check_owner(term.builder, Some(term));
        TermId::at(term.place as usize)
    }

    #[track_caller]
    fn bound(&self, variable: Variable) -> VariableId {
        VariableId(self.place(variable))
    }

    #[track_caller]
    fn check_owner(&self, builder: u64, term: Option<Term>) {
        if builder != self.graph.borrow().builder {
            let (kind, location) = (ErrorKind::ForeignHandle, Some(Location::caller()));
            let message = "this call was given a handle of another builder";
            self.foreign.get_or_init(|| Error { kind, term, location, message: message.into() });
        }
    }
}

/// The rules. Each is shown as `.lam` spells it.
impl<'s> TermBuilder<'_, 's> {
    /// `\x. body` proves `A -> B`, where `x` has `A` and the body `B`.
    #[track_caller]
    pub fn abs(&self, x: Variable, body: impl Into<Term>) -> Term {
        self.add(Node::Abs(self.bound(x), self.place(body)))
    }

    /// `m n` proves `B`, from `A -> B` and `A`.
    #[track_caller]
    pub fn app(&self, m: impl Into<Term>, n: impl Into<Term>) -> Term {
        self.add(Node::App(self.place(m), self.place(n)))
    }

    /// `(m, n)` proves `A & B`, from `A` and `B`.
    #[track_caller]
    pub fn pair(&self, m: impl Into<Term>, n: impl Into<Term>) -> Term {
        self.add(Node::Pair(self.place(m), self.place(n)))
    }

    /// `fst m` proves `A`, from `A & B`.
    #[track_caller]
    pub fn fst(&self, m: impl Into<Term>) -> Term {
        self.add(Node::Fst(self.place(m)))
    }

    /// `snd m` proves `B`, from `A & B`.
    #[track_caller]
    pub fn snd(&self, m: impl Into<Term>) -> Term {
        self.add(Node::Snd(self.place(m)))
    }

    /// `inl m` proves `A | B`, from `A`.
    #[track_caller]
    pub fn left(&self, m: impl Into<Term>) -> Term {
        self.add(Node::Left(self.place(m), None))
    }

    /// `inr m` proves `A | B`, from `B`.
    #[track_caller]
    pub fn right(&self, m: impl Into<Term>) -> Term {
        self.add(Node::Right(self.place(m), None))
    }

    /// `match main with inl x => m | inr y => n end` proves what both branches do. In NK that can
    /// be any formula too: one other than `false` gets a `raa` around the `case`.
    #[track_caller]
    pub fn case(
        &self,
        main: impl Into<Term>,
        (x, m): (Variable, impl Into<Term>),
        (y, n): (Variable, impl Into<Term>),
    ) -> Term {
        let main = self.place(main);
        let left = (self.bound(x), self.place(m));
        let right = (self.bound(y), self.place(n));
        let case = CaseId(self.graph.borrow().cases.len() as u32);
        self.store.meter.account.make_current();
        self.graph.borrow_mut().cases.push(Case { main, left, right });
        self.add(Node::Case(case, None))
    }

    /// `abort m` proves anything, from `false`. In NK it becomes a `raa` that discharges nothing.
    #[track_caller]
    pub fn emp(&self, m: impl Into<Term>) -> Term {
        self.add(Node::Emp(self.place(m), None))
    }

    /// `raa (\k. body)` proves `A`, where `k` has `~A` and the body `false`. NK only.
    #[track_caller]
    pub fn raa(&self, k: Variable, body: impl Into<Term>) -> Term {
        self.add(Node::Raa(self.bound(k), self.place(body)))
    }

    /// `let x = value in body`, which is the cut `(\x. body) value`.
    #[track_caller]
    pub fn let_in(&self, x: Variable, value: impl Into<Term>, body: impl Into<Term>) -> Term {
        self.add(Node::Let(self.place(value), self.bound(x), self.place(body)))
    }

    /// `(m : formula)` is `m`, which must prove this formula.
    #[track_caller]
    pub fn stated(&self, m: impl Into<Term>, formula: Formula<'s>) -> Term {
        self.add(Node::Cast(self.place(m), formula))
    }
}

impl fmt::Debug for TermBuilder<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = f.debug_struct("TermBuilder");
        out.field("terms", &self.graph.borrow().vertices.len()).finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Calculus, Logic};

    #[test]
    fn the_part_of_a_shared_term_that_stays_the_same_is_built_once() {
        let work = |n: usize| {
            Store::scope_in(Logic::Nj, Calculus::Lambda, |store| {
                let (b, p, q) = (TermBuilder::new(store), store.atom("p"), store.atom("q"));
                let (x, f, y) = (b.variable_of(p), b.variable(), b.variable_of(q));
                let large = (0..n).fold(Term::from(y), |term, _| b.app(f, term));
                let shared =
                    b.snd(b.pair(b.pair(b.abs(f, b.abs(y, large)), b.abs(f, b.app(f, y))), x));
                // Each `let` gives `x` another index.
                let lets = (0..n).fold(shared, |body, _| b.let_in(b.variable(), shared, body));
                b.theorem("t", b.abs(y, b.abs(x, lets)));
                b.finish().unwrap();
                store.meter.work()
            })
        };
        assert!(work(4000) < 5 * work(1000), "{} and {}", work(1000), work(4000));
    }
}
