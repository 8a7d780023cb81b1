//! The typing rules: the type of a node from those of its premises, and the equations between them.
//!
//! A *type* is a formula that may have unknowns in it. With `?` for a new unknown:
//!
//! ```text
//! variable          its stated formula, or ?
//! cite d            the formula of d, with a ? for each atom that is not fixed
//! abs x m           x -> m
//! app m n           ?      where m = n -> ?
//! let x = n in m    m      where n = x
//! pair m n          m & n
//! fst m             ?a     where m = ?a & ?b, and snd likewise
//! left m            m | ?  and right likewise
//! case c x m y n    m      where c = x | y and n = m
//! emp m             ?      where m = false
//! raa k m           ?      where m = false and k = ~?
//! ```

use super::atoms::NewAtoms;
use super::node::{Case, ItemId, Node, Role, Span, TermId};
use super::program::Program;
use crate::support::{Keyed, Map, Stack, Stop, Table, TakenNames, Type, Unifier, Walk};
use crate::term::Connective::{self, And, Implies, Or};
use crate::term::Formula;

/// Type inference for a program: it finds the formula of each item, after those of the items that
/// it cites. One pass over the nodes of an item types each, and solves its equations at once.
pub(crate) struct Inference<'p, 'a, 's> {
    pub(crate) program: &'p mut Program<'a, 's>,
    pub(super) unifier: Unifier<'a, Formula<'s>>,
    /// The place of the item's first node, and the type of each from there on.
    first: usize,
    types: Stack<Type>,
    /// What is put for the atoms of cited items, in the order of [`Program::images`].
    pub(super) images: Stack<(Formula<'s>, Type)>,
    /// The copies of the subformulas of the item being cited.
    copies: Table<Type>,
    /// The types of stated formulas, if those may have placeholders.
    stated: Map<Formula<'s>, Type>,
    /// How many equations have been solved, and after how many to pause.
    pub(super) solved: usize,
    pause: usize,
    pub(super) atoms: NewAtoms<'p, 's>,
    /// How many unknowns of the item have become atoms.
    pub(super) named: u32,
}

/// An equation between types: `term` has the type `found`, and needs `wanted`.
pub(super) struct Equation {
    pub(super) term: TermId,
    pub(super) found: Type,
    pub(super) wanted: Type,
    pub(super) role: Role,
}

/// Why inference could not give an item a formula.
#[derive(derive_more::From)]
pub(crate) enum InferenceError<C> {
    /// An equation has no solution.
    Clash(C),
    /// This node cites this item, which has no formula.
    WrongCitation(TermId, ItemId),
    #[from]
    Stopped(Stop),
}

/// The result of a step of a pass, which is most often a type. Its clash is an equation that has no
/// solution, not even an infinite one, or the one at which the pass was to pause.
type PassResult<T = Type> = Result<T, InferenceError<Equation>>;

impl<'p, 'a, 's> Inference<'p, 'a, 's> {
    /// Inference for a program. No unknown becomes an atom whose name is `taken`.
    pub(crate) fn new(program: &'p mut Program<'a, 's>, taken: &'p dyn TakenNames) -> Self {
        Inference {
            atoms: NewAtoms::new(program.store, taken),
            named: 0,
            unifier: Unifier::new(&program.store.meter),
            program,
            first: 0,
            types: Stack::default(),
            images: Stack::default(),
            copies: Table::default(),
            stated: Map::default(),
            solved: 0,
            pause: 0,
        }
    }

    /// Types the nodes of an item afresh, until `pause` equations are solved.
    pub(super) fn run(&mut self, item: ItemId, pause: usize) -> PassResult<()> {
        let nodes = self.program[item].nodes.places();
        (self.first, self.solved, self.pause) = (nodes.start, 0, pause);
        self.unifier.clear();
        self.types.clear();
        self.images.clear();
        if !self.stated.is_empty() {
            self.stated = Map::default();
        }
        let store = self.program.store;
        for place in nodes {
            store.tick()?;
            self.unifier.has_room()?;
            let own = self.type_node(place)?;
            self.types.push(own);
        }
        Ok(())
    }

    /// The node at which the pass ended early.
    pub(super) fn present_node(&self) -> TermId {
        TermId::at(self.first + self.types.len())
    }

    /// The type of a node that the pass has come by.
    #[inline(always)]
    pub(super) fn of(&self, term: TermId) -> Type {
        self.types[term.key() - self.first]
    }

    #[inline]
    fn type_node(&mut self, place: usize) -> PassResult {
        let falsum = self.program.store.falsum();
        Ok(match self.program.nodes[place] {
            Node::Variable(Some(a)) => self.type_of_stated(a)?,
            Node::Variable(None)
            | Node::PatternVariable(_)
            | Node::FreeVariable(..)
            | Node::Alias(_) => self.unifier.unknown(),
            Node::Assumption(a, _) => self.unifier.known(a),
            Node::Occurrence(x) => match self.program.assumed_formula(x) {
                Some(a) => self.unifier.known(a),
                None => self.of(x.term()),
            },
            Node::Cite(item, _) => self.instance(TermId::at(place), item)?,
            Node::Abs(x, m) => self.unifier.binary(Implies, self.of(x.term()), self.of(m)),
            Node::App(m, n) => self.applied(m, self.of(m), n, self.of(n))?,
            Node::Let(n, x, m) => {
                self.equate(n, self.of(n), self.of(x.term()), Role::Argument)?;
                self.of(m)
            }
            Node::Pair(m, n) => self.unifier.binary(And, self.of(m), self.of(n)),
            Node::Fst(m) => self.sides(m, And)?.0,
            Node::Snd(m) => self.sides(m, And)?.1,
            Node::Uncurry(f, c) => {
                let (a, b) = self.sides(c, And)?;
                let partly = self.applied(f, self.of(f), c, a)?;
                self.applied(f, partly, c, b)?
            }
            Node::Left(m, _) => {
                let other = self.unifier.unknown();
                self.unifier.binary(Or, self.of(m), other)
            }
            Node::Right(m, _) => {
                let other = self.unifier.unknown();
                self.unifier.binary(Or, other, self.of(m))
            }
            Node::Case(case, _) => {
                let Case { main, left: (x, m), right: (y, n) } =
                    self.program.cases[case.0 as usize];
                let disjunction = self.unifier.binary(Or, self.of(x.term()), self.of(y.term()));
                self.equate(main, self.of(main), disjunction, Role::Premise)?;
                self.equate(n, self.of(n), self.of(m), Role::Arm)?
            }
            Node::Emp(m, _) => {
                self.demand(m, falsum, Role::Premise)?;
                self.unifier.unknown()
            }
            Node::Raa(k, m) => {
                let (a, falsum) = (self.unifier.unknown(), self.demand(m, falsum, Role::Premise)?);
                let negation = self.unifier.binary(Implies, a, falsum);
                self.equate(k.term(), self.of(k.term()), negation, Role::Premise)?;
                a
            }
            Node::Shared(m, _) => self.of(m),
            Node::Cast(m, a) => self.demand(m, a, Role::Stated)?,
            Node::Same(m, n, role) => self.equate(m, self.of(m), self.of(n), role)?,
        })
    }

    fn applied(&mut self, m: TermId, function: Type, n: TermId, argument: Type) -> PassResult {
        if let Some((a, b)) = self.unifier.sides(function, Implies) {
            return self.equate(n, argument, a, Role::Argument).map(|_| b);
        }
        let result = self.unifier.unknown();
        let wanted = self.unifier.binary(Implies, argument, result);
        self.equate(m, function, wanted, Role::Function).map(|_| result)
    }

    fn sides(&mut self, m: TermId, by: Connective) -> PassResult<(Type, Type)> {
        if let Some(sides) = self.unifier.sides(self.of(m), by) {
            return Ok(sides);
        }
        let (a, b) = (self.unifier.unknown(), self.unifier.unknown());
        let wanted = self.unifier.binary(by, a, b);
        self.equate(m, self.of(m), wanted, Role::Premise).map(|_| (a, b))
    }

    fn demand(&mut self, m: TermId, a: Formula<'s>, role: Role) -> PassResult {
        let wanted = self.type_of_stated(a)?;
        self.equate(m, self.of(m), wanted, role)
    }

    fn equate(&mut self, term: TermId, found: Type, wanted: Type, role: Role) -> PassResult {
        if self.solved == self.pause || !self.unifier.unify(found, wanted)? {
            return Err(InferenceError::Clash(Equation { term, found, wanted, role }));
        }
        self.solved += 1;
        Ok(wanted)
    }

    fn type_of_stated(&mut self, a: Formula<'s>) -> Result<Type, Stop> {
        let Some(placeholders) = &self.program.placeholders else {
            return Ok(self.unifier.known(a));
        };
        Walk::fold(a, &self.program.store.meter, &mut self.stated, |part, stated| {
            Ok(match part.binary() {
                Some((by, a, b)) => self.unifier.binary(by, stated[&a], stated[&b]),
                None if placeholders.get(part) => self.unifier.unknown(),
                None => self.unifier.known(part),
            })
        })
    }

    /// The formula of an item, with new unknowns for its atoms that are not fixed.
    fn instance(&mut self, id: TermId, item: ItemId) -> PassResult {
        let program = &mut *self.program;
        let typing = program[item].typing.ok_or(InferenceError::WrongCitation(id, item))?;
        let (time, first) = (program[item].time, program.images.len() + self.images.len());
        let fixed = &mut program.fixed;
        fixed.begin_round();
        fixed.list(program.store, typing.formula, time)?;
        program.budget.spend(fixed.parts().len())?;
        let copy = |unifier: &mut Unifier<'_, _>, copies: &Table<Type>, a| {
            if fixed.holds(a, time) { unifier.known(a) } else { copies.get(a) }
        };
        for &part in fixed.parts() {
            let own = match part.binary() {
                Some((by, a, b)) => {
                    let [a, b] = [a, b].map(|side| copy(&mut self.unifier, &self.copies, side));
                    self.unifier.binary(by, a, b)
                }
                None => {
                    let unknown = self.unifier.unknown();
                    self.images.push((part, unknown));
                    unknown
                }
            };
            self.copies.set(part, own);
        }
        let own = copy(&mut self.unifier, &self.copies, typing.formula);
        program[id] = Node::Cite(item, Span::new(first..program.images.len() + self.images.len()));
        Ok(own)
    }
}
