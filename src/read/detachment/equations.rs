//! The equations that the formulas of one proof by condensed detachment must meet, and their solution.

use rustc_hash::FxHashMap;

use super::derivation::Derivation;
use super::polish::variable_name;
use super::scheme::Scheme;
use crate::read::Error;
use crate::read::hilbert::{HilbertStep, SchemeSymbol};
use crate::support::{Ground, Stop, Type, Unifier, longest_passing};
use crate::term::Formula;

/// A term with no unknown in it, for the unifier of condensed detachment.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum GroundTerm {
    /// A symbol with no argument. A [`SchemeSymbol::Variable`] is a variable of the stated theorem, and
    /// unifies only with itself.
    Symbol(SchemeSymbol),
    /// A node of the scheme that a solution is being turned into.
    Node(usize),
}

impl Ground for GroundTerm {
    type Symbol = SchemeSymbol;

    fn split(self) -> Option<(SchemeSymbol, Self, Self)> {
        None
    }
}

impl<'a, 's> Derivation<'a, 's> {
    /// Copies a scheme with fresh unknowns for its variables. Returns those unknowns, and the copy.
    pub(super) fn fresh_copy(&mut self, scheme: &Scheme) -> Result<(Vec<Type>, Type), Stop> {
        let unknowns: Vec<_> = scheme.variables.iter().map(|_| self.terms.unknown()).collect();
        let whole = self.copy(scheme, Some(&unknowns))?;
        Ok((unknowns, whole))
    }

    /// The result of modus ponens on two terms. The equation that this needs is noted for `line`.
    pub(super) fn detach(&mut self, major: Type, minor: Type, line: usize) -> Type {
        let result = self.terms.unknown();
        let implication = self.terms.binary(SchemeSymbol::Implies, minor, result);
        self.equations.push((major, implication, line));
        result
    }

    fn copy(&mut self, scheme: &Scheme, unknowns: Option<&[Type]>) -> Result<Type, Stop> {
        let mut copies = Vec::<Type>::with_capacity(scheme.nodes.len());
        for &(symbol, [a, b]) in &scheme.nodes {
            self.store.tick()?;
            self.terms.has_room()?;
            copies.push(match (symbol, unknowns, symbol.arity()) {
                (SchemeSymbol::Variable(number), Some(unknowns), _) => unknowns[number],
                (.., 0) => self.terms.known(GroundTerm::Symbol(symbol)),
                (.., 1) => self.terms.binary(symbol, copies[a], copies[a]),
                _ => self.terms.binary(symbol, copies[a], copies[b]),
            });
        }
        Ok(copies.pop().expect("a scheme has a node"))
    }

    /// The most general formula that the proof yields.
    pub(super) fn most_general(&self) -> Result<Scheme, Error> {
        // Equal terms in different classes become one node, or schemes would grow along a file.
        let (mut scheme, mut known) = (Scheme::default(), FxHashMap::default());
        add_nodes(&mut self.solve()?, self.result, |symbol, arguments| {
            self.store.meter.make_room(&known)?;
            let unknown = || scheme.variable(&variable_name(scheme.variables.len()));
            let symbol = symbol.unwrap_or_else(unknown);
            Ok(*known.entry((symbol, arguments)).or_insert_with(|| scheme.push(symbol, arguments)))
        })?;
        Ok(scheme)
    }

    /// The lines with their formulas, as a proof of `scheme` as it stands. That demand comes after
    /// the last line.
    pub(super) fn steps(
        &mut self,
        scheme: &Scheme,
    ) -> Result<Vec<HilbertStep<Formula<'s>>>, Error> {
        let stated = self.copy(scheme, None)?;
        self.equations.push((self.result, stated, self.lines.len()));
        let solution = self.solve();
        self.equations.pop();
        let (store, atoms) = (self.store, scheme.atoms(self.store));
        let mut solution = solution?;
        let mut formulas = Vec::new();
        let mut formula_of = |term| {
            let node = add_nodes(&mut solution, term, |symbol, arguments| {
                formulas.push(match symbol {
                    Some(symbol) => symbol.formula(store, &atoms, |at| formulas[arguments[at]]),
                    // Unknowns that stay free all become one atom.
                    None => atoms.first().copied().unwrap_or_else(|| store.atom("p")),
                });
                Ok(formulas.len() - 1)
            })?;
            Ok(formulas[node])
        };
        let steps = self.lines.iter().cloned().map(|line| line.try_map(&mut formula_of));
        Ok(steps.collect::<Result<_, _>>()?)
    }

    /// The solution, or the error for the first line at which the equations have none.
    fn solve(&self) -> Result<Unifier<'a, GroundTerm>, Error> {
        let count = self.equations.len();
        if let Some(solution) = self.solve_first(count)? {
            return Ok(solution);
        }
        let solvable =
            longest_passing(count, |count| self.solve_first(count).map(|it| it.is_some()))?;
        Err(self.clash(self.equations[solvable].2))
    }

    fn solve_first(&self, count: usize) -> Result<Option<Unifier<'a, GroundTerm>>, Stop> {
        let mut solution = self.terms.copy()?;
        for &(a, b, _) in &self.equations[..count] {
            if !solution.unify(a, b)? {
                return Ok(None);
            }
        }
        Ok(solution.is_finite()?.then_some(solution))
    }
}

/// The node of a solved term. `add` makes one for each class that has none yet, arguments first and
/// unknowns from the left. It gets the symbol, unless the class is unknown, and the arguments' nodes.
fn add_nodes(
    solution: &mut Unifier<'_, GroundTerm>,
    term: Type,
    mut add: impl FnMut(Option<SchemeSymbol>, [usize; 2]) -> Result<usize, Stop>,
) -> Result<usize, Stop> {
    let root = solution.ground(term, |part| {
        let node = match part {
            Some((symbol, a, b)) => {
                let arguments = [a.node(&mut add)?, b.node(&mut add)?];
                add(Some(symbol), arguments)?
            }
            None => add(None, [0; 2])?,
        };
        Ok(GroundTerm::Node(node))
    })?;
    root.node(&mut add)
}

impl GroundTerm {
    fn node(
        self,
        add: &mut impl FnMut(Option<SchemeSymbol>, [usize; 2]) -> Result<usize, Stop>,
    ) -> Result<usize, Stop> {
        match self {
            GroundTerm::Symbol(symbol) => add(Some(symbol), [0; 2]),
            GroundTerm::Node(node) => Ok(node),
        }
    }
}
