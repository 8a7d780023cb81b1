//! Statements and proof terms for Coq's kernel.
//!
//! A lemma that was read from Coq has the statement that Coq printed, and any other theorem quantifies
//! its own atoms. If a theorem needs definitions, they come before it in a section of their own, so that
//! none has to list its atoms and open assumptions.

mod context;
mod file;
mod identifiers;
mod language;
mod restate;
mod scope;
mod theorem;
mod truth;

use rustc_hash::FxHashSet;

use super::program::{Printer, Program, Statement};
use super::{Error, Sheet, Sink};
use crate::support::last_part;
use crate::term::Store;
use crate::theorem::PrintedLemma;
use context::{Section, statements};
use file::{Entry, File, Form};
use identifiers::{needed, of_theorems, unhidden};
use language::language;
use restate::restate;
use scope::Scope;

/// The notations that a statement can only have if Coq's `Utf8` is loaded.
const UNICODE: [char; 11] = ['∀', '∃', '→', '↔', '∧', '∨', '¬', '≠', '≤', '≥', 'λ'];

/// What a theorem should be called. A lemma from Coq goes back into its module.
fn wanted<'a>(sheet: &Sheet<'a, '_>) -> &'a str {
    match sheet.theorem.printed() {
        Some(_) if sheet.frame.is_none() => last_part(sheet.name()),
        _ => sheet.name(),
    }
}

/// The names that may hide those of the library in a lemma from Coq.
fn hidden_in(lemma: &PrintedLemma) -> impl Iterator<Item = &str> {
    let quantified = lemma.statement.quantifiers.iter().filter_map(|it| it.name.as_ref());
    let propositions = statements(lemma).flat_map(|statement| &statement.propositions);
    quantified.chain(propositions).chain(&lemma.hidden_rules).map(|name| &**name)
}

pub(super) fn write<'s>(
    store: &Store<'s>,
    sheets: &[Sheet<'_, 's>],
    sink: &mut Sink<'_>,
) -> Result<(), Error> {
    let names = of_theorems().all(&Vec::from_iter(sheets.iter().map(wanted)));
    let lemmas = || sheets.iter().filter_map(|sheet| sheet.theorem.printed());
    let hidden =
        FxHashSet::from_iter(names.iter().map(String::as_str).chain(lemmas().flat_map(hidden_in)));
    let [pair, fst, snd, left, right, mut emp, raa, falsum] = needed(&hidden);
    if lemmas().any(|lemma| lemma.statement.has_types) {
        emp = unhidden("Logic.False_rect", &hidden);
    }
    let restated = sheets.iter().map(|Sheet { theorem, .. }| {
        theorem
            .printed()
            .map(|printed| restate(store, theorem, printed, unhidden("Logic.I", &hidden)))
            .transpose()
    });
    let restated = restated.collect::<Result<Vec<_>, _>>()?;
    let theorems = sheets
        .iter()
        .zip(&restated)
        .map(|(sheet, restated)| restated.as_ref().map_or(sheet.theorem, |it| &it.theorem));
    let theorems = Vec::from_iter(theorems);
    let program =
        Program::new(store, &theorems, language([pair, fst, snd, left, right, emp, raa]))?;
    let mut entries = Vec::new();
    for (at, sheet) in sheets.iter().enumerate() {
        let statement = Statement::new(store, theorems[at])?;
        let (name, item, restated) = (&*names[at], &program.items[at], restated[at].as_ref());
        let mut entry = Entry { sheet, name, statement, item, restated, form: Form::Own };
        entry.choose_form(&program);
        entries.push(entry);
    }
    let file = File::new(store, &program, &entries, [falsum, unhidden("Logic.True", &hidden)])?;

    sink.line(format!("(* Natural deduction in {}, written by cutfree. *)", store.logic()))?;
    if program.is_classical() {
        sink.line("Require Import Classical_Prop.")?;
    }
    if lemmas().flat_map(statements).any(|statement| statement.text.contains(UNICODE)) {
        sink.line("Require Import Utf8.")?;
    }
    let mut printer = Printer::new(sink, &program, &file.taken);
    let (mut scope, mut section) = (Scope::new(&file), Section::default());
    for (entry, formulas) in entries.iter().zip(file.formulas.census.groups()) {
        section.prepare(entry.name, entry.printed(), &mut printer.out)?;
        let formulas = Vec::from_iter(file.formulas.among(formulas));
        entry.write(&formulas, wanted(entry.sheet), &mut scope, &mut printer)?;
    }
    section.close(&mut printer.out)
}
