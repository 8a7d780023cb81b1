//! Statements and proof terms for Coq's kernel.
//!
//! A lemma that was read from Coq has the statement that Coq printed, and any other theorem quantifies
//! its own atoms. If a theorem needs definitions, they come before it in a section of their own, so that
//! none has to list its atoms and open assumptions.

mod context;
mod identifiers;
mod language;
mod plan;
mod restate;
mod scope;
mod theorem;
mod truth;

use rustc_hash::FxHashSet;

use super::program::{FilePlan, Identifiers, OutputProgram, Printer};
use super::{Error, OutputTheorem, Request, Sink};
use crate::support::last_part;
use crate::theorem::PrintedLemma;
use context::{Section, statements};
use identifiers::{legal, unhidden};
use language::{language, lexicon};
use plan::{PlannedTheorem, TheoremForm, variables, whole};
use restate::restate;
use scope::NamingScope;

/// The notations that a statement can only have if Coq's `Utf8` is loaded.
const UNICODE: [char; 11] = ['∀', '∃', '→', '↔', '∧', '∨', '¬', '≠', '≤', '≥', 'λ'];

/// The name that a theorem should have, before it is made legal. A lemma from Coq loses its
/// qualifiers, since it goes back into its module.
fn wanted<'a>(output: &OutputTheorem<'a, '_>) -> &'a str {
    match output.theorem.printed() {
        Some(_) if output.run_step.is_none() => last_part(output.name()),
        _ => output.name(),
    }
}

/// The names that may hide those of Coq's standard library in a lemma from Coq.
fn hidden_in(lemma: &PrintedLemma) -> impl Iterator<Item = &str> {
    let quantified = lemma.statement.quantifiers.iter().filter_map(|it| it.name.as_ref());
    let propositions = statements(lemma).flat_map(|statement| &statement.propositions);
    quantified.chain(propositions).chain(&lemma.hidden_rules).map(|name| &**name)
}

pub(super) fn write(request: Request<'_, '_>, sink: &mut Sink<'_>) -> Result<(), Error> {
    let Request { store, outputs, .. } = request;
    let names = Identifiers::new(legal).all(&Vec::from_iter(outputs.iter().map(wanted)));
    let lemmas = || outputs.iter().filter_map(|output| output.theorem.printed());
    let hidden =
        FxHashSet::from_iter(names.iter().map(String::as_str).chain(lemmas().flat_map(hidden_in)));
    let truth_proof = unhidden("Logic.I", &hidden);
    let restated = outputs.iter().map(|OutputTheorem { theorem, .. }| {
        theorem.printed().map(|printed| restate(store, theorem, printed, truth_proof)).transpose()
    });
    let restated = restated.collect::<Result<Vec<_>, _>>()?;
    let theorems = outputs
        .iter()
        .zip(&restated)
        .map(|(output, restated)| restated.as_ref().map_or(output.theorem, |it| &it.theorem));
    let theorems = Vec::from_iter(theorems);
    let has_types = lemmas().any(|lemma| lemma.statement.has_types);
    let program = OutputProgram::new(store, &theorems, language(&hidden, has_types))?;
    let mut entries = Vec::new();
    for (at, output) in outputs.iter().enumerate() {
        let claim = theorems[at].judgement(store)?;
        let whole = whole(store, theorems[at].proof(), &claim)?;
        let (name, item, restated) = (&*names[at], &program.items[at], restated[at].as_ref());
        let mut entry =
            PlannedTheorem { output, name, claim, whole, item, restated, form: TheoremForm::Own };
        entry.choose_form(&program);
        entries.push(entry);
    }
    let file = FilePlan::new(
        request,
        &program,
        entries.iter().map(|entry| &entry.claim),
        entries.iter().map(|entry| entry.mentions(&program)),
        names.iter().map(String::as_str),
        lexicon(&hidden, variables(&entries, &store.meter)?),
    )?;

    sink.header(format!("(* Natural deduction in {}, written by cutfree. *)", store.logic()))?;
    if program.is_classical() {
        sink.line("Require Import Classical_Prop.")?;
    }
    if lemmas().flat_map(statements).any(|statement| statement.text.contains(UNICODE)) {
        sink.line("Require Import Utf8.")?;
    }
    let mut printer = Printer::new(sink, &program, &file.taken);
    let has_lemmas = lemmas().next().is_some();
    let mut scope = NamingScope::new(&file, has_lemmas, unhidden("Logic.True", &hidden));
    let mut section = Section::default();
    for (entry, formulas) in entries.iter().zip(file.formulas.census.groups()) {
        section.prepare(entry.name, entry.printed(), &mut printer.out)?;
        let formulas = Vec::from_iter(file.formulas.among(formulas));
        entry.write(&formulas, wanted(entry.output), &mut scope, &mut printer)?;
    }
    section.close(&mut printer.out)
}
