//! Alpha-equivalence of atoms: `exists m, p m` and `exists n, p n` are one proposition.

use rustc_hash::FxHashMap;

use super::phrase::PhraseScanner;
use super::spine::bound_names;
use crate::support::{Meter, Stop};

/// The text of an atom with a number for each name that it binds, if it can bind any. Coq gives
/// a bound variable no name that is free in its scope, so scopes need not be followed.
fn nameless(atom: &str, meter: &Meter) -> Result<Option<String>, Stop> {
    if !atom.contains([',', '>']) {
        return Ok(None);
    }
    let mut scanner = PhraseScanner::default();
    let phrase = scanner.scan_all(atom, 0..atom.len(), meter)?;
    let mut numbers = FxHashMap::default();
    for name in bound_names(phrase).filter(|&name| name != "_") {
        let next = numbers.len();
        // No statement has a control character.
        numbers.entry(name).or_insert_with(|| format!("\0{next}"));
    }
    let spell =
        |place| numbers.get(phrase.spelling(place)).map_or(phrase.spelling(place), String::as_str);
    Ok(Some(phrase.spelt(' ', spell)))
}

/// One text for each class of alpha-equivalent atoms: the first that was met.
#[derive(Default)]
pub(super) struct Representatives<'s>(FxHashMap<String, &'s str>);

impl<'s> Representatives<'s> {
    /// The representative of an atom, which is the atom itself if it is the first of its class.
    pub(super) fn add(&mut self, atom: &'s str, meter: &Meter) -> Result<&'s str, Stop> {
        Ok(nameless(atom, meter)?.map_or(atom, |key| self.0.entry(key).or_insert(atom)))
    }

    /// Whether a quantified atom is of a class that has been added.
    pub(super) fn has(&self, atom: &str, meter: &Meter) -> Result<bool, Stop> {
        Ok(nameless(atom, meter)?.is_some_and(|key| self.0.contains_key(&key)))
    }
}
