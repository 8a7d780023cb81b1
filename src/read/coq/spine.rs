//! The rightmost spine of a type: its premises and quantifiers, and then its conclusion.

use super::phrase::{Phrase, is_bracket};
use crate::read::syntax::Infix;
use crate::read::terms::{Keyword, Token};

/// Something that a function of one of Coq's types takes: a quantified variable or a premise. An
/// arrow has the name `_`.
#[derive(Clone, Copy)]
pub(super) struct Parameter<'p> {
    pub(super) name: &'p str,
    /// Its own type, which is empty if Coq has left that out.
    pub(super) of: Phrase<'p>,
    /// Whether it shares its type with the one before, as `y` does in `(x y : T)`.
    pub(super) is_repeat: bool,
}

impl Parameter<'_> {
    /// Whether the parameter is the premise of an implication. Coq names only what the rest of the
    /// type mentions.
    pub(super) fn is_premise(self) -> bool {
        self.name == "_" && final_sort(self.of).is_none()
    }
}

/// The sort that a type ends in: `Prop` for `Prop` itself, and for `nat -> Prop`.
#[inline]
pub(super) fn final_sort<'p>(of: Phrase<'p>) -> Option<&'p str> {
    let last = (0..of.len()).rfind(|&place| of.token(place) != Token::Mark(b')'))?;
    let sort = of.spelling(last);
    let is_sort = matches!(sort, "Prop" | "Set" | "Type" | "SProp");
    (is_sort && TypeSpine::new(of).conclusion().name().is_some()).then_some(sort)
}

/// The first group of the binders of a `forall` or a `fun`, such as `(x y : T)`, and the other groups.
fn split_group<'p>(groups: Phrase<'p>) -> (BinderGroup<'p>, Phrase<'p>) {
    let is_enclosed = is_bracket(groups.token(0));
    let group = if is_enclosed { groups.split_at_partner().0 } else { groups };
    let count = (0..).take_while(|&place| group.token(place) == Token::Name).count();
    let is_typed = group.token(count) == Token::Mark(b':');
    let of = if is_typed { group.from(count + 1) } else { group.before(0) };
    let others = match (is_enclosed, is_typed) {
        (true, _) => groups.split_at_partner().1,
        // The names end at a group, or begin after a sign, as in `exists ! x`.
        (false, false) if is_bracket(groups.token(count)) => groups.from(count),
        (false, false) if groups.token(0) == Token::Stray => groups.from(1),
        (false, _) => groups.before(0),
    };
    (BinderGroup { names: group.before(count), of, is_begun: false }, others)
}

/// A group of binders that share one type, such as `(x y : T)`.
#[derive(Clone, Copy)]
pub(super) struct BinderGroup<'p> {
    names: Phrase<'p>,
    of: Phrase<'p>,
    /// Whether some of its names have been passed.
    is_begun: bool,
}

impl<'p> BinderGroup<'p> {
    pub(super) fn parameters(self) -> impl Iterator<Item = Parameter<'p>> {
        let parameter = move |(place, name)| Parameter {
            name,
            of: self.of,
            is_repeat: self.is_begun || place > 0,
        };
        self.names.names().enumerate().map(parameter)
    }
}

/// The parameters in the binders of a `forall` or a `fun`.
pub(super) fn parameters<'p>(mut groups: Phrase<'p>) -> impl Iterator<Item = Parameter<'p>> {
    let next = move || {
        let (group, others) = Some(groups).filter(|it| !it.is_empty()).map(split_group)?;
        groups = others;
        Some(group)
    };
    std::iter::from_fn(next).flat_map(BinderGroup::parameters)
}

/// The names that a phrase binds anywhere inside it.
pub(super) fn bound_names<'p>(phrase: Phrase<'p>) -> impl Iterator<Item = &'p str> {
    let binders = (0..phrase.len()).filter_map(move |place| match phrase.token(place) {
        Token::Lambda
        | Token::Keyword(Keyword::Forall | Keyword::Exists | Keyword::Fix | Keyword::Let) => {
            Some(parameters(phrase.from(place).split_at_partner().0))
        }
        _ => None,
    });
    binders.flatten().map(|parameter| parameter.name)
}

/// An iterator over the parameters of one of Coq's types, from the left, which ends at its
/// conclusion.
#[derive(Clone, Copy)]
pub(super) struct TypeSpine<'p> {
    /// What is left of the last `forall`: of its present group, and of its other groups.
    group: BinderGroup<'p>,
    groups: Phrase<'p>,
    rest: Phrase<'p>,
}

impl<'p> TypeSpine<'p> {
    #[inline]
    pub(super) fn new(of: Phrase<'p>) -> Self {
        let nothing = of.before(0);
        TypeSpine {
            group: BinderGroup { names: nothing, of: nothing, is_begun: false },
            groups: nothing,
            rest: of,
        }
    }

    /// The type after all its parameters.
    pub(super) fn conclusion(mut self) -> Phrase<'p> {
        while self.next().is_some() {}
        self.rest
    }

    /// The body of the last `forall`, or what follows the last arrow.
    pub(super) fn rest(self) -> Phrase<'p> {
        self.rest
    }

    /// Whether no binder comes next, so that a further parameter stands before an arrow.
    pub(super) fn is_past_binders(self) -> bool {
        self.group.names.is_empty() && self.forall().is_none()
    }

    /// If whole groups of the binders of a `forall` come next, those and the body.
    #[inline]
    pub(super) fn forall(self) -> Option<(Phrase<'p>, Phrase<'p>)> {
        if !self.group.names.is_empty() {
            return None;
        }
        if !self.groups.is_empty() {
            return Some((self.groups, self.rest));
        }
        let rest = self.rest.bare();
        (rest.token(0) == Token::Keyword(Keyword::Forall)).then(|| rest.split_at_partner())
    }

    /// Passes the first group of those that [`forall`](Self::forall) gives.
    #[inline]
    pub(super) fn next_group(&mut self) -> Option<BinderGroup<'p>> {
        let (groups, body) = self.forall()?;
        let (group, others) = split_group(groups);
        (self.groups, self.rest) = (others, body);
        Some(group)
    }
}

impl<'p> Iterator for TypeSpine<'p> {
    type Item = Parameter<'p>;

    #[inline]
    fn next(&mut self) -> Option<Parameter<'p>> {
        while let Some(group) = self.next_group() {
            self.group = group;
        }
        if let Some(parameter) = self.group.parameters().next() {
            (self.group.names, self.group.is_begun) = (self.group.names.from(1), true);
            return Some(parameter);
        }
        self.rest = self.rest.bare();
        let arrow = self.rest.find(Token::Infix(Infix::Implies))?;
        let of = self.rest.before(arrow);
        self.rest = self.rest.from(arrow + 1);
        Some(Parameter { name: "_", of, is_repeat: false })
    }
}
