//! Open assumptions: their numbers, and their names.

use super::node::Label;
use crate::support::{Map, Stack, Table};
use crate::term::Formula;
use crate::theorem::OpenNames;

/// The open assumptions that a program has declared, in order.
#[derive(Default)]
pub(super) struct Assumptions<'s> {
    all: Stack<Assumption<'s>>,
    /// For each formula, the place in `all` of its last assumption, counted from 1.
    last: Table<u32>,
    /// The names of a formula that has several, by its `last`. Many theorems may want them.
    lists: Map<u32, OpenNames>,
}

/// One declared assumption, linked to the one of the same formula before it.
#[derive(Clone, Copy)]
struct Assumption<'s> {
    label: Option<Label>,
    formula: Formula<'s>,
    number: u32,
    /// The place of the formula's previous assumption, counted from 1, or 0.
    earlier: u32,
}

impl<'s> Assumptions<'s> {
    /// Adds an assumption, and returns its number among those of its formula.
    pub(super) fn declare(&mut self, label: Option<Label>, formula: Formula<'s>) -> u32 {
        let earlier = self.last.get(formula);
        let number = self.at(earlier).map_or(0, |it| it.number + 1);
        self.all.push(Assumption { label, formula, number, earlier });
        self.last.set(formula, self.all.len() as u32);
        number
    }

    /// Takes back the assumption that was declared last.
    pub(super) fn retract(&mut self) {
        self.lists.remove(&(self.all.len() as u32));
        let Assumption { formula, earlier, .. } = self.all.pop().expect("it was declared");
        self.last.set(formula, earlier);
    }

    #[inline]
    pub(super) fn has(&self, a: Formula<'s>) -> bool {
        self.last.get(a) != 0
    }

    /// A number that grows with the place of the last assumption of `a`.
    pub(super) fn last(&self, a: Formula<'s>) -> u32 {
        self.last.get(a)
    }

    /// The names of the assumptions of `a`, by number. One with no label is `_`.
    pub(super) fn names<'n>(
        &mut self,
        a: Formula<'s>,
        name_of: impl Fn(Label) -> &'n str,
    ) -> OpenNames {
        let last = self.last.get(a);
        let name = |it: Assumption<'s>| it.label.map_or("_", &name_of).into();
        if let Some(only) = self.at(last).filter(|it| it.number == 0) {
            return OpenNames::One(name(only));
        }
        if let Some(list) = self.lists.get(&last) {
            return list.clone();
        }
        let chain = std::iter::successors(self.at(last), |it| self.at(it.earlier));
        let mut names = Vec::from_iter(chain.map(name));
        names.reverse();
        let list = OpenNames::List(names.into());
        self.lists.insert(last, list.clone());
        list
    }

    fn at(&self, last: u32) -> Option<Assumption<'s>> {
        last.checked_sub(1).map(|place| self.all[place as usize])
    }
}
