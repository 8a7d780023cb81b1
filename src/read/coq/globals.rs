//! The names that have been printed so far, and which of them a citation means.
//!
//! Coq qualifies a name only as far as it has to where it prints it. So `pick`, printed inside its
//! module, is cited as `A.pick` outside.

use rustc_hash::FxHashMap;

use super::definitions::PropDefinition;
use super::library::{extends, is_known_datum, is_qualified_by_library, rule_named};
use crate::named::{ItemId, VariableId};
use crate::read::terms::Constant;
use crate::support::last_part;
use crate::term::Formula;

/// What a name in Coq's output stands for.
#[derive(Clone, Copy)]
pub(super) enum Referent<'s> {
    /// A variable of the term that stands for a proof.
    Variable(VariableId),
    Lemma(ItemId),
    /// An axiom or a hypothesis of a section, with its place among those.
    Assumption(VariableId, usize),
    Rule(Constant),
    /// A formula, a predicate or a datum. It has what it stands for as a type, if it is a variable
    /// of the term or a declared proposition. Anything else has `None`, be it printed or the
    /// library's.
    NoProof(Option<Formula<'s>>),
    /// A proposition with a body, by its place among the definitions.
    Definition(usize),
    /// It was printed, but has no term: an inductive type, a constructor or an abbreviation.
    Opaque,
    Unknown,
    /// It may be any of several things that were printed.
    Ambiguous,
}

/// A name is looked up with at most this many of its qualifiers.
const MOST_QUALIFIERS: usize = 16;

/// What was printed under one name.
struct Global<'t, 's> {
    name: &'t str,
    referent: Referent<'s>,
    text: PrintedText<'t>,
    /// Whether something else was printed under this very name before.
    has_namesake: bool,
    /// Whether that had the same type, so that inference cannot tell the two apart.
    has_twin: bool,
    /// The longest name by which it has been cited, or else its own.
    known_as: &'t str,
}

/// All that was printed of something, to tell a second printing from a namesake.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct PrintedText<'t> {
    pub(super) term: &'t str,
    pub(super) statement: &'t str,
}

/// The names that have been printed so far, with what each stands for.
#[derive(Default)]
pub(super) struct Globals<'t, 's> {
    all: Vec<Global<'t, 's>>,
    pub(super) definitions: Vec<PropDefinition<'s>>,
    /// The place of the last thing printed under each name.
    by_name: FxHashMap<&'t str, usize>,
    /// For each name, the place of the last thing printed under it with more qualifiers.
    more_qualified: FxHashMap<&'t str, usize>,
}

/// A name with fewer of its qualifiers, from none on.
fn shorter_forms(name: &str) -> impl Iterator<Item = &str> {
    name.rmatch_indices('.').take(MOST_QUALIFIERS).map(|(dot, _)| &name[dot + 1..])
}

impl<'t, 's> Globals<'t, 's> {
    pub(super) fn publish(&mut self, name: &'t str, text: PrintedText<'t>, referent: Referent<'s>) {
        let place = self.all.len();
        let old = self.by_name.insert(name, place).map(|old| &self.all[old]);
        let has_namesake = old.is_some_and(|old| old.has_namesake || old.text != text);
        let has_twin = old.is_some_and(|old| {
            old.text.statement == text.statement && (old.has_twin || old.text != text)
        });
        self.more_qualified.extend(shorter_forms(name).map(|shorter| (shorter, place)));
        self.all.push(Global { name, referent, text, has_namesake, has_twin, known_as: name });
    }

    /// What was printed under this very name.
    pub(super) fn exactly(&self, name: &str) -> Option<Referent<'s>> {
        self.by_name.get(name).map(|&place| self.all[place].referent)
    }

    /// What was printed last under this name with more qualifiers.
    pub(super) fn more_qualified(&self, name: &str) -> Option<Referent<'s>> {
        self.more_qualified.get(name).map(|&place| self.all[place].referent)
    }

    /// What a name stands for where no variable has it.
    pub(super) fn resolve(&self, name: &str) -> Referent<'s> {
        match self.find(name) {
            Ok(place) => self.all[place].referent,
            Err(Referent::Unknown) => match rule_named(name) {
                Some(rule) => Referent::Rule(rule),
                None if is_known_datum(name) => Referent::NoProof(None),
                None => Referent::Unknown,
            },
            Err(referent) => referent,
        }
    }

    /// The place of what `name` cites, or else whether it is unknown or ambiguous.
    fn find(&self, name: &str) -> Result<usize, Referent<'s>> {
        if let Some(&place) = self.by_name.get(name) {
            return Ok(place);
        }
        // What Coq prints with a qualifier does not hide a name of its library.
        if rule_named(name).is_some() && last_part(name) == name || is_qualified_by_library(name) {
            return Err(Referent::Unknown);
        }
        if let Some(&place) = self.more_qualified.get(name) {
            return Ok(place);
        }
        let agrees = |&place: &usize| {
            extends(name, self.all[place].known_as) || extends(self.all[place].known_as, name)
        };
        let places =
            || shorter_forms(name).filter_map(|it| self.by_name.get(it).copied()).filter(agrees);
        let place = places().max().ok_or(Referent::Unknown)?;
        let differs = |other: usize| {
            self.all[other].has_namesake || self.all[other].text != self.all[place].text
        };
        if places().any(differs) { Err(Referent::Ambiguous) } else { Ok(place) }
    }

    /// Records that a term cites `name`. If an `Import` or the end of a module, neither of which can be
    /// seen here, could give it another meaning, returns the name of what it is taken for.
    pub(super) fn cite(&mut self, name: &'t str) -> Option<&'t str> {
        let rival = self.more_qualified.get(name).copied();
        let Ok(place) = self.find(name) else { return rival.map(|_| name) };
        let has_later_rival =
            rival.is_some_and(|it| it > place && self.all[it].text != self.all[place].text);
        let global = &mut self.all[place];
        if name.len() > global.known_as.len() {
            global.known_as = name;
        }
        (rival == Some(place) || has_later_rival || global.has_twin).then_some(global.name)
    }
}
