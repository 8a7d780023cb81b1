//! The calls that a builder has been given, as a DAG of terms and a list of declarations.

use std::panic::Location;

use super::error::{Error, ErrorKind};
use super::handles::Term;
use crate::named::node::ItemId;
use crate::support::{Dag, Keyed, Stack};
use crate::term::Formula;

/// A term of the graph, by its place.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct VertexId(pub(super) u32);

impl Keyed for VertexId {
    #[inline]
    fn key(self) -> usize {
        self.0 as usize
    }
}

/// A body, and the variable that is bound in it.
#[derive(Clone, Copy)]
pub(super) struct Scoped {
    pub(super) variable: VertexId,
    pub(super) body: VertexId,
}

/// The constructor that made a term, and its arguments.
#[derive(Clone, Copy)]
pub(super) enum Constructor<'s> {
    Variable(Option<Formula<'s>>),
    Assume(Formula<'s>),
    Cite(ItemId),
    Abs(Scoped),
    App(VertexId, VertexId),
    Pair(VertexId, VertexId),
    Fst(VertexId),
    Snd(VertexId),
    Left(VertexId),
    Right(VertexId),
    Case(VertexId, Scoped, Scoped),
    Emp(VertexId),
    Raa(Scoped),
    Let(VertexId, Scoped),
    Stated(VertexId, Formula<'s>),
    /// No call, but what replaces one whose term has become this item, with this formula.
    Proved(ItemId, Formula<'s>),
}

impl Constructor<'_> {
    /// The premises that nothing is bound in, and then the others.
    #[inline]
    pub(super) fn premises(
        self,
    ) -> (impl Iterator<Item = VertexId>, impl Iterator<Item = Scoped> + Clone) {
        use Constructor::*;
        let (plain, scoped) = match self {
            Variable(_) | Assume(_) | Cite(_) | Proved(..) => ([None; 2], [None; 2]),
            Fst(m) | Snd(m) | Left(m) | Right(m) | Emp(m) | Stated(m, _) => {
                ([Some(m), None], [None; 2])
            }
            App(m, n) | Pair(m, n) => ([Some(m), Some(n)], [None; 2]),
            Abs(m) | Raa(m) => ([None; 2], [Some(m), None]),
            Let(value, m) => ([Some(value), None], [Some(m), None]),
            Case(main, m, n) => ([Some(main), None], [Some(m), Some(n)]),
        };
        (plain.into_iter().flatten(), scoped.into_iter().flatten())
    }

    /// Whether inference has anything to find out about the term or its parts.
    pub(super) fn is_inferred(self) -> bool {
        !matches!(
            self,
            Constructor::Variable(Some(_)) | Constructor::Assume(_) | Constructor::Proved(..)
        )
    }

    /// The premises and the bound variables, in the order in which `.lam` has them, so that unknowns
    /// get the same atoms.
    #[inline]
    pub(super) fn children(self) -> impl Iterator<Item = VertexId> {
        let (plain, scoped) = self.premises();
        plain.chain(scoped.clone().map(|it| it.variable)).chain(scoped.map(|it| it.body))
    }
}

/// A term in a builder's graph: how it was made, and where in the caller's source code.
pub(super) struct Vertex<'s> {
    pub(super) call: Constructor<'s>,
    pub(super) location: &'static Location<'static>,
    /// How often it is a premise, or a variable that is bound.
    pub(super) uses: u32,
    /// Whether it or a term above it has several uses. It is set by [`Graph::mark_repeated`].
    pub(super) is_repeated: bool,
}

/// An assumption, definition or theorem that a builder was given. It holds for all that comes after
/// it.
pub(super) enum Declaration<'s> {
    Assumption {
        term: VertexId,
        name: String,
        formula: Formula<'s>,
    },
    /// A theorem if it has a name, and otherwise a definition.
    Item {
        term: VertexId,
        name: Option<String>,
    },
}

/// All that a builder has been given: its terms as a DAG, and its declarations in order.
pub(super) struct Graph<'s> {
    /// A number that no other builder of the process has.
    pub(super) builder: u64,
    pub(super) vertices: Stack<Vertex<'s>>,
    pub(super) declarations: Vec<Declaration<'s>>,
    /// How many of the declarations are definitions or theorems.
    pub(super) items: u32,
}

impl<'s> Graph<'s> {
    pub(super) fn add(
        &mut self,
        call: Constructor<'s>,
        location: &'static Location<'static>,
    ) -> Term {
        for premise in call.children() {
            // A foreign handle may point anywhere.
            if let Some(vertex) = self.vertices.get_mut(premise.key()) {
                vertex.uses = vertex.uses.saturating_add(1);
            }
        }
        self.vertices.push(Vertex { call, location, uses: 0, is_repeated: false });
        self.term(VertexId(self.vertices.len() as u32 - 1))
    }

    /// Marks the terms that the tree has more than once.
    pub(super) fn mark_repeated(&mut self) {
        for place in (0..self.vertices.len()).rev() {
            let vertex = &mut self.vertices[place];
            vertex.is_repeated |= vertex.uses > 1;
            if vertex.is_repeated {
                for child in vertex.call.children() {
                    self.vertices[child.key()].is_repeated = true;
                }
            }
        }
    }

    pub(super) fn term(&self, place: VertexId) -> Term {
        Term { builder: self.builder, place: place.0 }
    }

    pub(super) fn vertex(&self, place: VertexId) -> &Vertex<'s> {
        &self.vertices[place.key()]
    }

    /// An error about the term at `place`.
    #[cold]
    pub(super) fn error(&self, kind: ErrorKind, place: VertexId, message: String) -> Error {
        let (term, location) = (self.term(place), self.vertex(place).location);
        Error { kind, term: Some(term), location: Some(location), message }
    }
}

/// A term together with its graph, as a node for a [`Walk`](crate::support::Walk).
#[derive(Clone, Copy)]
pub(super) struct VertexRef<'g, 's>(pub(super) &'g Graph<'s>, pub(super) VertexId);

impl Keyed for VertexRef<'_, '_> {
    #[inline]
    fn key(self) -> usize {
        self.1.key()
    }
}

impl Dag for VertexRef<'_, '_> {
    #[inline]
    fn children(self) -> impl Iterator<Item = Self> {
        self.0.vertex(self.1).call.children().map(move |child| VertexRef(self.0, child))
    }
}
