//! The calls that a builder has been given, as a DAG of terms and a list of declarations.
//!
//! The terms have the [`Node`]s of a program, but their ids are places in the graph. No item owns
//! them, and any may be a premise many times over.

use std::panic::Location;

use super::error::{Error, ErrorKind};
use super::handles::Term;
use crate::named::node::{Case, Node, Origin, TermId, VariableId};
use crate::support::{Dag, Keyed, Stack};
use crate::term::Formula;

/// A premise of a rule, after the variable that the rule binds in it, if there is one.
type Premise = (Option<VariableId>, TermId);

/// A term in a builder's graph: its node, and where in the caller's source code it was made.
pub(super) struct Vertex<'s> {
    pub(super) node: Node<'s>,
    pub(super) location: &'static Location<'static>,
    /// How often it is a premise, or a variable that is bound.
    pub(super) uses: u32,
    /// Whether it or a term above it has several uses. It is set by [`Graph::mark_repeated`].
    pub(super) is_repeated: bool,
    /// Its formula, if the term has become an item and its node has been replaced by a citation.
    pub(super) proved: Option<Formula<'s>>,
}

impl Vertex<'_> {
    /// Whether inference has anything to find out about the term or its parts.
    pub(super) fn is_inferred(&self) -> bool {
        self.proved.is_none()
            && !matches!(self.node, Node::Variable(Some(_)) | Node::Assumption(..))
    }
}

/// An assumption, definition or theorem that a builder was given. It holds for all that comes after
/// it.
pub(super) enum Declaration<'s> {
    Assumption {
        term: TermId,
        name: String,
        formula: Formula<'s>,
    },
    /// A theorem if it has a name, and otherwise a definition.
    Item {
        term: TermId,
        name: Option<String>,
    },
}

/// All that a builder has been given: its terms as a DAG, and its declarations in order.
#[derive(Default)]
pub(super) struct Graph<'s> {
    /// A number that no other builder of the process has.
    pub(super) builder: u64,
    pub(super) vertices: Stack<Vertex<'s>>,
    pub(super) cases: Stack<Case>,
    pub(super) declarations: Stack<Declaration<'s>>,
    /// How many of the declarations are definitions or theorems.
    pub(super) items: u32,
}

impl<'s> Graph<'s> {
    pub(super) fn add(&mut self, node: Node<'s>, location: &'static Location<'static>) -> Term {
        for child in self.children(node) {
            // A foreign handle may point anywhere.
            if let Some(vertex) = self.vertices.get_mut(child.key()) {
                vertex.uses = vertex.uses.saturating_add(1);
            }
        }
        self.vertices.push(Vertex { node, location, uses: 0, is_repeated: false, proved: None });
        self.term(TermId::at(self.vertices.len() - 1))
    }

    /// The premises of a node, each with the variable that is bound in it.
    #[inline]
    pub(super) fn premises(&self, node: Node<'s>) -> impl Iterator<Item = Premise> + Clone + use<> {
        use Node::*;
        let plain = |m| Some((None, m));
        let under = |(x, m)| Some((Some(x), m));
        let premises = match node {
            Variable(_) | Assumption(..) | Cite(..) => [None; 3],
            Fst(m) | Snd(m) | Left(m, _) | Right(m, _) | Emp(m, _) | Cast(m, _) => {
                [plain(m), None, None]
            }
            App(m, n) | Pair(m, n) => [plain(m), plain(n), None],
            Abs(x, m) | Raa(x, m) => [under((x, m)), None, None],
            Let(value, x, m) => [plain(value), under((x, m)), None],
            Case(case, _) => {
                let case = self.cases[case.0 as usize];
                [plain(case.main), under(case.left), under(case.right)]
            }
            _ => unreachable!("a builder makes no other node"),
        };
        premises.into_iter().flatten()
    }

    /// The premises and the bound variables, in the order in which `.lam` has them, so that unknowns
    /// get the same atoms.
    #[inline]
    pub(super) fn children(&self, node: Node<'s>) -> impl Iterator<Item = TermId> + use<> {
        let premises = self.premises(node);
        // A premise with a bound variable waits until all the variables have come.
        let first = premises.clone().map(|(x, m)| x.map_or(m, VariableId::term));
        first.chain(premises.filter_map(|(x, body)| x.and(Some(body))))
    }

    /// Marks the terms that the tree has more than once.
    pub(super) fn mark_repeated(&mut self) {
        for place in (0..self.vertices.len()).rev() {
            let vertex = &mut self.vertices[place];
            vertex.is_repeated |= vertex.uses > 1;
            if vertex.is_repeated {
                for child in self.children(self.vertices[place].node) {
                    self.vertices[child.key()].is_repeated = true;
                }
            }
        }
    }

    pub(super) fn term(&self, place: TermId) -> Term {
        Term { builder: self.builder, place: place.key() as u32 }
    }

    pub(super) fn vertex(&self, place: TermId) -> &Vertex<'s> {
        &self.vertices[place.key()]
    }

    /// An error about the term at `place`.
    #[cold]
    pub(super) fn error(&self, kind: ErrorKind, place: TermId, message: String) -> Error {
        let (term, location) = (self.term(place), self.vertex(place).location);
        Error { kind, term: Some(term), location: Some(location), message }
    }
}

/// The origin of a program's node that is a copy of the term at this place in the graph.
pub(super) fn origin_of(place: TermId) -> Origin {
    Origin(place.key() as u32)
}

/// The inverse of [`origin_of`].
pub(super) fn place_of(origin: Origin) -> TermId {
    TermId::at(origin.0 as usize)
}

/// A term together with its graph, as a node for a [`Walk`](crate::support::Walk).
impl Dag for (&Graph<'_>, TermId) {
    #[inline]
    fn children(self) -> impl Iterator<Item = Self> {
        self.0.children(self.0.vertex(self.1).node).map(move |child| (self.0, child))
    }
}
