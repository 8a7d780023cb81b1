//! The names that have been printed so far, and which of them a citation means.
//!
//! Coq qualifies a name only as far as it has to where it prints it. So `pick`, printed inside its
//! module, is cited as `A.pick` outside.

use rustc_hash::FxHashMap;

use super::definitions::Definition;
use super::library::{extends, is_known_datum, is_qualified_by_library, last_part, rule_named};
use crate::named::{ItemId, VariableId};
use crate::read::terms::Constant;
use crate::term::Formula;

/// What a name stands for.
#[derive(Clone, Copy)]
pub(super) enum Named<'s> {
    /// A variable of the term that stands for a proof.
    Variable(VariableId),
    Lemma(ItemId),
    /// An axiom or a hypothesis of a section, with its place among those.
    Assumption(VariableId, usize),
    Rule(Constant),
    /// A formula, a predicate or a datum, with what it stands for as a type if that is known.
    NoProof(Option<Formula<'s>>),
    /// A proposition with a body, by its place among the definitions.
    Definition(usize),
    /// An inductive type or one of its constructors, other than those of the connectives.
    Inductive,
    Unknown,
    /// It may be any of several things that were printed.
    Ambiguous,
}

/// What was last printed under one name.
struct Global<'t, 's> {
    name: &'t str,
    named: Named<'s>,
    /// All that was printed of it, to tell a second printing from a namesake.
    text: &'t str,
    /// Whether something else was printed under this very name.
    has_namesake: bool,
    /// The longest name by which it has been cited, or else its own.
    known_as: &'t str,
}

#[derive(Default)]
pub(super) struct Globals<'t, 's> {
    all: Vec<Global<'t, 's>>,
    pub(super) definitions: Vec<Definition<'s>>,
    by_name: FxHashMap<&'t str, usize>,
    /// The places of the names that have each last part, in the order of their printing.
    by_last_part: FxHashMap<&'t str, Vec<usize>>,
}

impl<'t, 's> Globals<'t, 's> {
    pub(super) fn publish(&mut self, name: &'t str, text: &'t str, named: Named<'s>) {
        let old = self.by_name.insert(name, self.all.len());
        let has_namesake =
            old.is_some_and(|old| self.all[old].has_namesake || self.all[old].text != text);
        let places = self.by_last_part.entry(last_part(name)).or_default();
        if let Some(at) = old.and_then(|old| places.iter().rposition(|&place| place == old)) {
            places.remove(at);
        }
        places.push(self.all.len());
        self.all.push(Global { name, named, text, has_namesake, known_as: name });
    }

    /// What was printed under this very name.
    pub(super) fn exactly(&self, name: &str) -> Option<Named<'s>> {
        self.by_name.get(name).map(|&place| self.all[place].named)
    }

    /// What was printed last under a name that has this last part, however it was qualified.
    pub(super) fn last_namesake(&self, name: &str) -> Option<Named<'s>> {
        self.by_last_part.get(name)?.last().map(|&place| self.all[place].named)
    }

    /// What a name stands for where no variable has it.
    pub(super) fn resolve(&self, name: &str) -> Named<'s> {
        match (self.find(name), rule_named(name)) {
            (Ok(place), _) => self.all[place].named,
            (Err(Named::Unknown), Some(rule)) => Named::Rule(rule),
            (Err(Named::Unknown), None) if is_known_datum(name) => Named::NoProof(None),
            (Err(named), _) => named,
        }
    }

    /// The place of what `name` cites, or else whether it is unknown or ambiguous.
    fn find(&self, name: &str) -> Result<usize, Named<'s>> {
        if let Some(&place) = self.by_name.get(name) {
            return Ok(place);
        }
        // What Coq prints with a qualifier does not hide the library's name.
        let is_of_library = || {
            rule_named(name).is_some() && last_part(name) == name || is_qualified_by_library(name)
        };
        let places = self.by_last_part.get(last_part(name)).filter(|_| !is_of_library());
        let mut places = places.ok_or(Named::Unknown)?.iter().rev().copied();
        if let Some(place) = places.clone().find(|&place| extends(self.all[place].name, name)) {
            return Ok(place);
        }
        let agrees = |&place: &usize| {
            let global = &self.all[place];
            extends(name, global.name)
                && (extends(name, global.known_as) || extends(global.known_as, name))
        };
        let place = places.find(agrees).ok_or(Named::Unknown)?;
        let Global { text, has_namesake, .. } = self.all[place];
        if has_namesake || places.filter(agrees).any(|other| self.all[other].text != text) {
            return Err(Named::Ambiguous);
        }
        Ok(place)
    }

    /// Records that a term cites `name`. If Coq may have meant something other than what that
    /// [resolves](Self::resolve) to, after an `Import` that cannot be seen here, returns its name.
    pub(super) fn cite(&mut self, name: &'t str) -> Option<&'t str> {
        let places = self.by_last_part.get(last_part(name))?;
        let found = self.find(name).ok();
        let is_rival = |&&place: &&usize| {
            let other = &self.all[place];
            let is_printed_later =
                found.is_none_or(|found| place > found || self.all[found].name != name);
            extends(other.name, name)
                && is_printed_later
                && found.is_none_or(|found| self.all[found].text != other.text)
        };
        // Two are enough: at most one of them is what was found.
        let rival = places.iter().rev().take(2).find(is_rival).map(|&place| self.all[place].name);
        if let Some(global) = found.map(|place| &mut self.all[place])
            && name.len() > global.known_as.len()
        {
            global.known_as = name;
        }
        rival
    }
}
