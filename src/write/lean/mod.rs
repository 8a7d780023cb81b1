//! Theorems and proof terms for Lean 4, which need no import and no option.
//!
//! Lean has no sections in which a definition keeps its context, and little room for nesting. So a
//! part is a `private theorem` that takes its own atoms and open assumptions, or a `have` if those are
//! many, and each named formula is a `private def` of its atoms.

mod identifiers;
mod language;
mod scope;

use rustc_hash::FxHashSet;

use super::program::{FilePlan, Gap, Identifiers, Mention, OutputProgram, Printer};
use super::{Error, OutputTheorem, Request, Sink};
use identifiers::{legal, original, qualified};
use language::{language, lexicon};
use scope::{NamingScope, conclusion};

pub(super) fn write(request: Request<'_, '_>, sink: &mut Sink<'_>) -> Result<(), Error> {
    let Request { store, outputs, options } = request;
    let theorems = Vec::from_iter(outputs.iter().map(|output| output.theorem));
    let claims = theorems.iter().map(|theorem| theorem.judgement(store));
    let claims = claims.collect::<Result<Vec<_>, _>>()?;
    let names =
        Identifiers::new(legal).all(&Vec::from_iter(outputs.iter().map(OutputTheorem::name)));
    let legal_namespace = legal(&options.namespace);
    let components = names.iter().chain([&legal_namespace]).flat_map(|name| name.split('.'));
    let components = FxHashSet::from_iter(components);
    let program = OutputProgram::new(store, &theorems, language(&components))?;
    let mentions = claims.iter().zip(&program.items).map(|(claim, item)| {
        let asides = claim.assumptions.iter().copied().chain(program.stated(item));
        asides.map(Mention::aside).chain([conclusion(claim)])
    });
    let words = components.iter().copied();
    let file =
        FilePlan::new(request, &program, claims.iter(), mentions, words, lexicon(&components))?;

    sink.header(format!("-- Natural deduction in {}, written by cutfree.", store.logic()))?;
    let spelt_namespace = qualified(&legal_namespace, &FxHashSet::default());
    let comment = original(&options.namespace, &legal_namespace);
    sink.line(format!("namespace {spelt_namespace}{comment}"))?;
    let mut printer = Printer::new(sink, &program, &file.taken);
    let mut scope = NamingScope::new(&file);
    let all_names = FxHashSet::from_iter(names.iter().map(String::as_str));
    for (at, formulas) in file.formulas.census.groups().enumerate() {
        let (output, item, claim) = (&outputs[at], &program.items[at], &claims[at]);
        for a in file.formulas.among(formulas) {
            printer.out.line("")?;
            scope.define(a, &mut printer.out)?;
        }
        for definition in &item.definitions {
            printer.out.line("")?;
            scope.enter_part(definition.start)?;
            printer.definition(definition.start, ["private theorem ", ""], &scope)?;
        }
        printer.out.line("")?;
        if let Some(remark) = output.remark() {
            printer.out.line(&format!("-- {remark}"))?;
        }
        let name = qualified(&names[at], &all_names) + &original(output.name(), &names[at]);
        scope.enter_theorem(claim, item)?;
        printer.out.begin(2, "");
        scope.state(&name, claim, &mut printer.out);
        printer.out.gap(Gap::Always);
        printer.term((item.term.start, &[]), &scope)?;
        printer.out.end();
        printer.out.line("")?;
    }
    printer.out.line("")?;
    printer.out.line(&format!("end {spelt_namespace}"))
}
