//! The handles that a [`TermBuilder`](super::TermBuilder) gives out.

/// A term of a [`TermBuilder`](super::TermBuilder). It can be used any number of times, under any binders.
///
/// Two handles are equal if one call made them both. Within one
/// theorem or definition a handle has one formula, however often it is used.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Term {
    /// The number of the builder that made it.
    pub(super) builder: u64,
    pub(super) place: u32,
}

/// A variable for a rule to bind. Wherever a [`Term`] is wanted, it stands for its own occurrence.
///
/// It may be bound more than once. An occurrence then belongs to the innermost of its binders. Like any
/// handle it has one formula in a theorem, so all its binders there have that one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, derive_more::Into)]
pub struct Variable(pub(super) Term);

/// A definition or a theorem, which can be [cited](super::TermBuilder::cite) at any instance of its formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Definition {
    /// The number of the builder that made it.
    pub(super) builder: u64,
    pub(super) place: u32,
}
