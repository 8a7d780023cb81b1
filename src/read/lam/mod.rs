//! The reader of named terms: `.lam`, and what Coq prints, as two dialects of one language.
//!
//! Each of three passes goes through the whole file before the next. The parser resolves names and
//! makes a [`Program`]. Inference gives its nodes their formulas. Then the theorems that are wanted
//! become proofs.

mod detect;
mod hints;
mod items;

pub(super) use detect::resembles;

use super::coq;
use super::terms::fault;
pub(super) use super::terms::fault::{Fault, MOST_ERRORS, error_at};
use super::terms::lexer::{Lexer, Token};
use super::terms::outline::Outline;
use super::terms::parser::Parser;
use super::terms::spine::Constant;
use super::{Error, Format, Options, Parsed, Source};
pub(super) use crate::named::{AssumptionOrder, Budget, Inference, ItemId, Program, TheoremMaker};
use crate::support::Keyed;
use crate::term::{Calculus, Logic, Store};
use crate::theorem::Theorem;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Dialect {
    Lam,
    Coq,
}

impl Dialect {
    fn of(format: Format) -> Dialect {
        if format == Format::Coq { Dialect::Coq } else { Dialect::Lam }
    }
}

/// The logic that the text is in.
pub(super) fn own(source: &Source, format: Format, options: &Options) -> Result<Logic, Error> {
    let (text, dialect) = (&*source.text, Dialect::of(format));
    let is_classical = match dialect {
        Dialect::Lam => {
            let mut lexer = Lexer::new(text, 0..text.len(), dialect);
            if let Some(logic) = items::declared_logic(&lexer) {
                return Ok(logic);
            }
            let (raa, last) =
                (Token::Rule(Constant::Raa), memchr::memmem::rfind(text.as_bytes(), b"raa"));
            while lexer.token != raa && last.is_some_and(|last| lexer.start < last) {
                lexer.advance();
            }
            lexer.token == raa
        }
        // Only inference can tell which lemmas are taken.
        Dialect::Coq if text.contains("NNPP") || text.contains("classic") => {
            Store::scope_in(Logic::Nk, Calculus::Lambda, |store| {
                let (program, outline) = typed(source, dialect, options, store)?;
                Ok::<_, Error>(
                    taken(&program, &outline, options).any(|item| program.uses(item).raa),
                )
            })?
        }
        Dialect::Coq => false,
    };
    Ok(if is_classical { Logic::Nk } else { Logic::Nj })
}

pub(super) fn read<'s>(
    source: &Source,
    format: Format,
    options: &Options,
    store: &Store<'s>,
    notes: &mut Vec<String>,
) -> Result<Parsed<Vec<Theorem<'s>>>, Error> {
    let dialect = Dialect::of(format);
    let (mut program, mut outline) = typed(source, dialect, options, store)?;
    let mut quantifiers = std::mem::take(&mut outline.quantifiers);
    let taken: Vec<_> = taken(&program, &outline, options).collect();
    if outline.headings.is_empty() && outline.faults.is_empty() {
        return Err(fault::nothing_in(source, dialect));
    }
    let outputs = outline.outputs(program.item_ids());
    if outline.faults.is_empty() || dialect == Dialect::Coq {
        options.find_all(source, outputs.clone().map(|item| outline.name_of(item)))?;
    }
    let (errors, skipped) =
        fault::sort_out(source, dialect, &program, &outline, options, taken.is_empty());
    let is_whole = outline.faults.is_empty() && taken.len() == outputs.clone().count();
    notes.extend(mixed_logics(&program, &taken).filter(|_| dialect == Dialect::Coq));
    program.forget_origins();
    // Coq's is the order in which the end of a section makes them premises.
    let order = if dialect == Dialect::Coq {
        AssumptionOrder::Declaration
    } else {
        AssumptionOrder::FirstUse
    };
    let mut maker = TheoremMaker::new(&mut program, &outline.formulas, outputs, order);
    let mut content = Vec::with_capacity(taken.len());
    for item in taken {
        let theorem =
            maker.theorem(item, outline.name_of(item), |label| outline.name_of_label(label))?;
        content.push(match quantifiers.get_mut(item.key()) {
            Some(quantifiers) => theorem.with_quantifiers(std::mem::take(quantifiers)),
            None => theorem,
        });
    }
    store.set_limits(options.limits.untimed());
    Ok(Parsed { content, errors, skipped, is_whole, includes: Vec::new() })
}

/// Whether the text is `.lam` with no fault in it.
fn is_right(source: &Source, options: &Options) -> bool {
    Store::scope_in(Logic::Nk, Calculus::Lambda, |store| {
        typed(source, Dialect::Lam, options, store)
            .is_ok_and(|(_, outline)| outline.faults.is_empty())
    })
}

/// The first two passes.
fn typed<'t, 'a, 's>(
    source: &'t Source,
    dialect: Dialect,
    options: &'a Options,
    store: &'a Store<'s>,
) -> Result<(Program<'a, 's>, Outline<'t, 's>), Error> {
    if u32::try_from(source.text.len()).is_err() {
        return Err(source.whole("named terms are read up to 4 GB; `.nd` has no such bound"));
    }
    let program = Program::new(Budget::for_input(store, &options.limits, source.text.len()));
    let mut parser = Parser::new(source, dialect, program);
    match dialect {
        Dialect::Lam => {
            parser.allows_raa = store.logic() == Logic::Nk;
            parser.items()?;
        }
        Dialect::Coq => {
            parser.allows_raa = options.logic != Some(Logic::Nj);
            parser.lemmas()?;
        }
    }
    let (mut program, mut outline) = parser.into_parts();
    let (items, mut errors) = (program.item_ids(), 0);
    let mut inference = Inference::new(&mut program, &outline.formulas);
    for item in items {
        let Err(untyped) = inference.infer(item) else { continue };
        let fault = Fault::of_untyped(source, dialect, inference.program(), untyped)?;
        errors += usize::from(matches!(fault, Fault::Error(_)));
        outline.faults.push((item, fault));
        if errors > MOST_ERRORS && dialect == Dialect::Lam {
            break;
        }
    }
    drop(inference);
    if dialect == Dialect::Coq {
        coq::name_apart(&program, &mut outline);
    }
    outline.faults.sort_by_key(|&(item, _)| item);
    Ok((program, outline))
}

/// The items that were asked for and are right.
fn taken(
    program: &Program<'_, '_>,
    outline: &Outline<'_, '_>,
    options: &Options,
) -> impl Iterator<Item = ItemId> {
    let outputs = outline.outputs(program.item_ids());
    outputs.filter(|&item| program.is_typed(item) && options.takes(outline.name_of(item)))
}

fn mixed_logics(program: &Program<'_, '_>, taken: &[ItemId]) -> Option<String> {
    let classical = taken.iter().filter(|&&item| program.uses(item).raa).count();
    (1..taken.len()).contains(&classical).then(|| {
        format!(
            "`NNPP` or `classic` is used by {classical} of {} lemmas, so all are read in NK, where \
             the others can come to need the axiom too; `--logic nj` takes only the others",
            taken.len()
        )
    })
}
