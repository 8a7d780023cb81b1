//! The constructors of patterns.

use super::node::{Node, Origin, PatternId, Role, TermId, VariableId};
use super::program::Program;

/// One pattern of an arm of a match. The patterns of an arm are neighbours, with one body.
#[derive(Clone, Copy)]
pub(crate) struct MatchRow {
    pub(crate) pattern: PatternId,
    pub(crate) body: TermId,
}

impl Program<'_, '_> {
    /// The pattern that fits everything and binds nothing.
    pub(crate) fn wildcard(&mut self, at: Origin) -> PatternId {
        PatternId(self.variable(at, None).term())
    }

    pub(crate) fn is_wildcard(&self, pattern: PatternId) -> bool {
        matches!(self[pattern.0], Node::Variable(_))
    }

    /// The pattern that binds a new variable.
    pub(crate) fn binding_pattern(&mut self, at: Origin) -> (PatternId, VariableId) {
        let id = self.push(at, Node::PatternVariable(None));
        (PatternId(id), VariableId(id))
    }

    /// The pattern that binds a variable of an earlier pattern of the same arm.
    pub(crate) fn rebinding_pattern(&mut self, at: Origin, variable: VariableId) -> PatternId {
        PatternId(self.occurrence(at, variable))
    }

    pub(crate) fn pair_pattern(&mut self, first: PatternId, second: PatternId) -> PatternId {
        PatternId(self.pair(self.origin(first.0), first.0, second.0))
    }

    pub(crate) fn left_pattern(&mut self, at: Origin, inner: PatternId) -> PatternId {
        PatternId(self.left(at, inner.0))
    }

    pub(crate) fn right_pattern(&mut self, at: Origin, inner: PatternId) -> PatternId {
        PatternId(self.right(at, inner.0))
    }

    /// A pattern for all that `first` does not fit. Beside `inl x` it is `inr _`, and the other way
    /// round, so that the two are exactly a `case`.
    pub(crate) fn pattern_for_the_rest(&mut self, at: Origin, first: PatternId) -> PatternId {
        let any = self.wildcard(at);
        match self[first.0] {
            Node::Left(inner, _) if self.is_variable(inner) => self.right_pattern(at, any),
            Node::Right(inner, _) if self.is_variable(inner) => self.left_pattern(at, any),
            _ => any,
        }
    }

    /// Whether a part of a pattern is a new variable or a wildcard.
    pub(super) fn is_variable(&self, part: TermId) -> bool {
        matches!(self[part], Node::Variable(_) | Node::PatternVariable(_))
    }

    /// `pattern as name`: both on the same value.
    pub(crate) fn as_pattern(&mut self, pattern: PatternId, name: PatternId) -> PatternId {
        PatternId(self.push(self.origin(pattern.0), Node::Same(pattern.0, name.0, Role::Pattern)))
    }

    /// Demands that a pattern has the formula of the value that it takes apart.
    pub(crate) fn demand_fit(&mut self, pattern: PatternId, value: TermId) {
        self.demand_same(pattern.0, value, Role::Pattern);
    }

    pub(crate) fn pattern_origin(&self, pattern: PatternId) -> Origin {
        self.origin(pattern.0)
    }
}
