//! What the parser keeps on its stacks while a term is unfinished.

use super::outline::{Meaning, NameId};
use super::signature::Signature;
use super::token::Constant;
use crate::named::{MatchRow, Origin, PatternId, TermId, VariableId};
use crate::support::Stack;
use crate::term::Formula;

/// What the parser of terms wants next, or the term that it has finished.
#[derive(Clone, Copy)]
pub(super) enum State {
    Term,
    /// What follows `let`, or a `;` between its bindings.
    Binding,
    Spine(Spine),
    Done(TermId),
}

/// An entry of the parser's explicit stack: what the term being read is a part of. A `mark` is the
/// height of the scope before the binders.
#[derive(Clone, Copy)]
pub(super) enum ParserFrame<'s> {
    /// In parentheses, and the next operand of the spine.
    Enclosed(Spine),
    /// After this part of a tuple.
    Component(TermId),
    /// A term without parentheses, which is the last operand of the spine.
    Last(Spine),
    /// The body of a lambda, or of a `let` that names a formula or a datum.
    Body { mark: u32, start: Origin },
    /// What follows `: formula =` in a definition or a `let`.
    Stated(Formula<'s>),
    /// The value of `let name binders`.
    Value { name: NewName, mark: u32 },
    /// The body of a `let`, whose binder is the last in scope.
    Scope { value: TermId, start: Origin },
    /// A part of the last of the [`OpenMatches`].
    Matched(MatchPart),
}

/// An application, as far as it has been read.
#[derive(Clone, Copy)]
pub(crate) enum Spine {
    Empty,
    Term(TermId, Signature),
    Rule(PartialRule),
}

impl Spine {
    /// A term whose arguments are all proofs.
    #[inline]
    pub(crate) fn of(term: TermId) -> Spine {
        Spine::Term(term, Signature::default())
    }

    /// Which of the application's further arguments are proofs.
    #[inline]
    pub(crate) fn signature(self) -> Signature {
        match self {
            Spine::Empty => Signature::default(),
            Spine::Term(_, signature) | Spine::Rule(PartialRule { signature, .. }) => signature,
        }
    }

    /// Takes account of an argument that is no proof.
    pub(crate) fn drop_argument(&mut self) {
        match self {
            Spine::Empty => {}
            Spine::Term(_, signature) => *signature = signature.after_dropped(),
            Spine::Rule(partial) => {
                partial.signature = partial.signature.after_dropped();
                // Without its `y`, `f^~ y` is `[eta f]`.
                if (partial.rule, partial.count) == (Constant::Flip, 1) {
                    partial.rule = Constant::Eta;
                }
            }
        }
    }
}

/// The name of a rule with the arguments that it has so far.
#[derive(Clone, Copy)]
pub(crate) struct PartialRule {
    pub(super) rule: Constant,
    pub(super) start: Origin,
    pub(super) arguments: [Option<TermId>; 3],
    pub(super) count: u8,
    pub(super) signature: Signature,
}

/// The part of a `match`, a `let` with a pattern or an `if` that is being read.
#[derive(Clone, Copy)]
pub(super) enum MatchPart {
    Value,
    Arm,
    LetValue,
    Condition,
    Then,
    /// The body of a `let`, or what follows `else`.
    LastArm,
}

/// A `match` that is being read.
#[derive(Clone, Copy)]
pub(super) struct OpenMatch {
    pub(super) start: Origin,
    /// The application that it is an operand of.
    pub(super) spine: Spine,
    pub(super) value: Option<TermId>,
    /// Where its rows begin, and the patterns of the arm being read.
    pub(super) first_row: u32,
    pub(super) first_pattern: u32,
    /// The height of the scope around it.
    pub(super) mark: u32,
    /// A node with the formula of its arms, once one is known.
    pub(super) result: Option<TermId>,
}

/// The matches that are being read, each inside the one before.
#[derive(Default)]
pub(super) struct OpenMatches {
    pub(super) open: Stack<OpenMatch>,
    pub(super) rows: Stack<MatchRow>,
    /// The patterns that have no body yet.
    pub(super) patterns: Stack<PatternId>,
    /// The variables of each `let` whose value is being read, after a `None`.
    pub(super) waiting: Stack<Option<(Option<NameId>, VariableId)>>,
}

impl OpenMatches {
    pub(super) fn clear(&mut self) {
        self.open.clear();
        self.rows.clear();
        self.patterns.clear();
        self.waiting.clear();
    }

    pub(super) fn top(&mut self) -> &mut OpenMatch {
        self.open.last_mut().expect("a match is open")
    }
}

/// A name in the parser's scope, with the meaning that it hides.
#[derive(Clone, Copy)]
pub(super) struct Binding<'s> {
    /// `None` for `_`.
    pub(super) symbol: Option<NameId>,
    /// `None` for a name that stands for no proof.
    pub(super) binder: Option<VariableId>,
    pub(super) hidden: Meaning<'s>,
}

/// A name that is about to be bound, and where it is written.
pub(crate) type NewName = (Option<NameId>, Origin);
