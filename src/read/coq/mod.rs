//! The reader of what Coq's `Print` shows. Its terms are a dialect of those in [`terms`](super::terms).

mod alpha;
mod arguments;
mod causes;
mod declarations;
mod definitions;
mod detect;
mod diagnosis;
mod dialect;
mod formula;
mod globals;
mod layout;
mod lemmas;
mod lexicon;
mod library;
mod names;
mod notation;
mod phrase;
mod spine;
mod state;
mod statement;
mod statement_reader;
mod types;

pub(super) use detect::resembles;

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::error::quoted;
use super::terms::{Fault, FaultReport, Lexer, Parser, TypedFile};
use super::{Error, ErrorKind, Findings, Options, Parsed, Source};
use crate::named::{AssumptionOrder, ItemId};
use crate::support::Keyed;
use crate::term::{Calculus, Logic, Store};
use crate::theorem::{PrintedLemma, Theorem};
use causes::{SkipCause, SkippedLemma};
use layout::PrintedItem;
use lexicon::Coq;
use state::{CoqState, LemmaInfo};

/// Coq's output after parsing and inference.
type CoqFile<'t, 'a, 's> = TypedFile<'t, 'a, 's, Coq>;

/// The source without colour codes. Errors count their columns in what is left.
pub(super) fn uncoloured(source: Source) -> Source {
    match layout::without_colours(&source.text) {
        Cow::Owned(text) => source.with_text(text),
        Cow::Borrowed(_) => source,
    }
}

/// The tokens of what is read in a text, without the other things that Coq says.
pub(super) fn tokens(text: &str) -> impl Iterator<Item = &str> {
    let parts = layout::printed(text).map(|item| match item {
        PrintedItem::Lemma { name, statement, arguments, .. } => {
            name.start..arguments.unwrap_or(statement).end
        }
        PrintedItem::CutOff { name } => name,
        PrintedItem::Axiom(part) | PrintedItem::Opaque(part) => part,
    });
    parts.flat_map(|part| Lexer::<Coq>::new(text, part).spellings())
}

/// The logic that the text is in: NK if a lemma that is taken rests on a classical axiom.
pub(super) fn own_logic(source: &Source, options: &Options) -> Result<Logic, Error> {
    if !source.text.contains("NNPP") && !source.text.contains("classic") {
        return Ok(Logic::Nj);
    }
    // Only inference can tell which lemmas are taken.
    options.with_store((Logic::Nk, Calculus::Lambda), |store| {
        let (file, _) = typed(source, options, store)?;
        let is_classical = count_classical(&file, &file.taken(options)) > 0;
        Ok(if is_classical { Logic::Nk } else { Logic::Nj })
    })
}

pub(super) fn read<'s>(
    source: &Source,
    options: &Options,
    store: &Store<'s>,
) -> Result<Parsed<Vec<Theorem<'s>>>, Error> {
    let (file, mut dialect) = typed(source, options, store)?;
    if file.is_empty() {
        let help = "for a `.v` source, add `Set Printing Depth 100000000.` and `Print NAME.` for each \
                    lemma, then read the output of `coqc FILE.v > FILE.txt`";
        return Err(source.no_theorem("the file has no lemma as Coq prints them", help));
    }
    file.find_asked(options)?;
    let taken = file.taken(options);
    let mut notes = doubts(source, &dialect.lemmas, &taken);
    let (errors, skipped) = errors(&file, options, options.takes_all() && !taken.is_empty());
    notes.extend(causes::notes(skipped.iter().map(|report| {
        let LemmaInfo { cause, missing, .. } = &dialect.lemmas[report.item.key()];
        let cause = if report.cause.0 == report.item { *cause } else { SkipCause::Inherited };
        SkippedLemma { name: file.outline.name_of(report.item), cause, missing }
    })));
    notes.extend(mixed_logics(&file, &taken));
    let skipped = skipped.len();
    // That is the order in which the end of a section makes assumptions premises.
    let theorems = file.theorems(&taken, AssumptionOrder::Declaration)?;
    let theorems = theorems.into_iter().zip(taken).map(|(theorem, item)| {
        let printed = printed_lemma(&theorem, item, &mut dialect);
        theorem.with_printed(printed)
    });
    Ok((theorems.collect(), Findings { errors, skipped, notes, ..Findings::default() }))
}

/// Takes from the `state` what the writer for Coq needs to give a lemma back.
fn printed_lemma<'s>(
    theorem: &Theorem<'s>,
    item: ItemId,
    state: &mut CoqState<'_, 's>,
) -> PrintedLemma {
    let lemma = std::mem::take(&mut state.lemmas[item.key()]);
    let places =
        FxHashMap::from_iter(theorem.open_names().enumerate().map(|(place, (a, _))| (a, place)));
    let used = lemma.hypotheses.iter().flat_map(|&set| state.hypothesis_sets.members(set));
    let placed = used
        .map(|member| &state.hypotheses[member.key()])
        .filter_map(|(a, it)| Some((*places.get(a)?, it.clone())));
    PrintedLemma { hypotheses: placed.collect(), ..lemma.printed }
}

/// The file after inference, and what else has been kept of it.
fn typed<'t, 'a, 's>(
    source: &'t Source,
    options: &'a Options,
    store: &'a Store<'s>,
) -> Result<(CoqFile<'t, 'a, 's>, CoqState<'t, 's>), Error> {
    let mut parser = Parser::new(source, options, store, options.logic != Some(Logic::Nj))?;
    parser.lemmas()?;
    let mut dialect = std::mem::take(&mut parser.dialect);
    let mut file = TypedFile::new(parser, usize::MAX, |item, clash, error| {
        Ok(dialect.lemmas[item.key()].diagnose_clash(&clash.mismatched_atoms(&store.meter)?, error))
    })?;
    lemmas::name_apart(&file.program, &mut file.outline);
    Ok((file, dialect))
}

/// The errors of the lemmas that were asked for, and those that are skipped instead. If it `may_skip`,
/// only a text that was cut short is an error.
fn errors<'f>(
    file: &'f CoqFile<'_, '_, '_>,
    options: &Options,
    may_skip: bool,
) -> (Vec<Error>, Vec<FaultReport<'f>>) {
    let asked =
        file.fault_reports().filter(|it| it.theorem.is_some_and(|name| options.takes(name)));
    let (skipped, reported): (Vec<_>, Vec<_>) = asked.partition(|it| {
        may_skip
            && !matches!(&it.cause.1, Fault::Error(cause) if cause.kind() == ErrorKind::Incomplete)
    });
    let help = |report: &FaultReport<'_>| {
        let (item, Fault::Error(cause)) = report.cause else {
            return None;
        };
        let help = cause.help().map(|help| format!("; {help}")).unwrap_or_default();
        Some(format!("as for {}, {}{help}", quoted(file.outline.name_of(*item)), cause.message()))
    };
    (file.errors(reported.into_iter(), "which cannot be read", help), skipped)
}

/// A note for each doubtful name that the lemmas which are `taken` rest on.
fn doubts(source: &Source, lemmas: &[LemmaInfo], taken: &[ItemId]) -> Vec<String> {
    let mut is_needed = vec![false; lemmas.len()];
    taken.iter().for_each(|item| is_needed[item.key()] = true);
    for (place, lemma) in lemmas.iter().enumerate().rev() {
        if is_needed[place] {
            lemma.cited.iter().for_each(|item| is_needed[item.key()] = true);
        }
    }
    let mut seen = FxHashSet::default();
    let needed = lemmas.iter().zip(is_needed).filter(|&(_, is_needed)| is_needed);
    let doubts = needed.flat_map(|(lemma, _)| &lemma.doubts).filter(|(_, note)| seen.insert(note));
    doubts.map(|(span, note)| source.error(span.clone(), note).to_string()).collect()
}

fn count_classical(file: &CoqFile<'_, '_, '_>, lemmas: &[ItemId]) -> usize {
    lemmas.iter().filter(|&&item| file.program.uses(item).raa).count()
}

/// The note for a file with both classical and constructive lemmas.
fn mixed_logics(file: &CoqFile<'_, '_, '_>, taken: &[ItemId]) -> Option<String> {
    let classical = count_classical(file, taken);
    (1..taken.len()).contains(&classical).then(|| {
        format!(
            "`NNPP` or `classic` is used by {classical} of {} lemmas, so all are read in NK, where \
             the normal forms of the others can need the axiom too; `--logic nj` takes only those",
            taken.len()
        )
    })
}
