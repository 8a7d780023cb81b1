//! Open assumptions: their numbers, and their names.

use std::sync::Arc;

use super::node::Label;
use crate::support::{Map, Meter, Stack, Stop, Table};
use crate::term::Formula;
use crate::theorem::OpenNames;

/// The open assumptions that a program has declared, in order.
#[derive(Default)]
pub(super) struct Assumptions<'s> {
    all: Stack<Assumption<'s>>,
    /// By place in `all`: its name, once a theorem has wanted that. The others share it.
    names: Stack<Option<Arc<str>>>,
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
        self.names.push(None);
        self.last.set(formula, self.all.len() as u32);
        number
    }

    /// Takes back the assumption that was declared last.
    pub(super) fn retract(&mut self) {
        self.lists.remove(&(self.all.len() as u32));
        let Assumption { formula, earlier, .. } = self.all.pop().expect("it was declared");
        self.names.pop();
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
        meter: &Meter,
    ) -> Result<OpenNames, Stop> {
        let last = self.last.get(a);
        if self.at(last).is_some_and(|it| it.number == 0) {
            return self.name(last, &name_of, meter).map(OpenNames::One);
        }
        if let Some(list) = self.lists.get(&last) {
            return Ok(list.clone());
        }
        let (mut names, mut next) = (Vec::new(), last);
        while let Some(Assumption { earlier, .. }) = self.at(next) {
            names.push(self.name(std::mem::replace(&mut next, earlier), &name_of, meter)?);
        }
        names.reverse();
        let list = OpenNames::List(names.into());
        self.lists.insert(last, list.clone());
        Ok(list)
    }

    /// The name of the assumption at a place in `all`, counted from 1.
    fn name<'n>(
        &mut self,
        place: u32,
        name_of: impl Fn(Label) -> &'n str,
        meter: &Meter,
    ) -> Result<Arc<str>, Stop> {
        let name = self.all[place as usize - 1].label.map_or("_", name_of);
        meter.tick()?;
        meter.admit_name(name.len())?;
        Ok(self.names[place as usize - 1].get_or_insert_with(|| name.into()).clone())
    }

    fn at(&self, last: u32) -> Option<Assumption<'s>> {
        last.checked_sub(1).map(|place| self.all[place as usize])
    }
}
