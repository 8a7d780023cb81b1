//! The reader of `.lam`. Its terms are a dialect of those in [`terms`](super::terms).

mod detect;
mod dialect;
mod formula;
mod hints;
mod items;
mod lexicon;
mod lookahead;
mod names;
mod slips;

pub(super) use slips::FROM_LEAN;

use super::error::MOST_ERRORS;
use super::terms::{Lexer, Parser, TypedFile};
use super::{Error, Findings, Options, Parsed, Source};
use crate::named::AssumptionOrder;
use crate::term::{Calculus, Logic, Store};
use crate::theorem::Theorem;
use lexicon::Lam;

/// The tokens of a text, as they are spelt.
pub(super) fn tokens(text: &str) -> impl Iterator<Item = &str> {
    Lexer::<Lam>::new(text, 0..text.len()).spellings()
}

/// Whether the text seems to be `.lam`. That is no claim that no other format reads it.
pub(super) fn resembles(source: &Source, options: &Options) -> bool {
    detect::is_lam(&source.text, || {
        options.with_store((Logic::Nk, Calculus::Lambda), |store| {
            typed(source, options, store).is_ok_and(|(file, _)| file.outline.faults.is_empty())
        })
    })
}

/// The logic that the text is in: the one that it declares, or else NK if it uses the rule `raa`.
pub(super) fn own_logic(source: &Source, options: &Options) -> Result<Logic, Error> {
    let text = &source.text;
    if let Some(logic) = items::declared_logic(&Lexer::new(text, 0..text.len())) {
        return Ok(logic);
    }
    if memchr::memmem::find(text.as_bytes(), b"raa").is_none() {
        return Ok(Logic::Nj);
    }
    // Only the parser can tell the rule from an atom or a definition of that name.
    options.with_store((Logic::Nk, Calculus::Lambda), |store| {
        let mut parser = Parser::<Lam>::new(source, options, store, true)?;
        parser.items(|dialect| dialect.has_raa)?;
        Ok(if parser.dialect.has_raa { Logic::Nk } else { Logic::Nj })
    })
}

pub(super) fn read<'s>(
    source: &Source,
    options: &Options,
    store: &Store<'s>,
) -> Result<Parsed<Vec<Theorem<'s>>>, Error> {
    let (file, notes) = typed(source, options, store)?;
    if file.is_empty() {
        let help = "commands act on each theorem, def or bare term";
        return Err(source.no_theorem("the file has no theorem", help));
    }
    if file.outline.faults.is_empty() {
        file.find_asked(options)?;
    }
    let errors = file.errors(file.fault_reports(), "whose definition is wrong", |_| None);
    let taken = file.taken(options);
    let theorems = file.theorems(&taken, AssumptionOrder::FirstUse)?;
    Ok((theorems, Findings { errors, notes, ..Findings::default() }))
}

/// The file after inference, and the notes on it.
fn typed<'t, 'a, 's>(
    source: &'t Source,
    options: &'a Options,
    store: &'a Store<'s>,
) -> Result<(TypedFile<'t, 'a, 's, Lam>, Vec<String>), Error> {
    let mut parser = Parser::<Lam>::new(source, options, store, store.logic() == Logic::Nk)?;
    parser.items(|_| false)?;
    let notes = std::mem::take(&mut parser.dialect.notes);
    Ok((TypedFile::new(parser, MOST_ERRORS, |_, _, error| Ok(error))?, notes))
}
