//! The reader of named terms: `.lam`, and what Coq prints, as two dialects of one language.
//!
//! Each of three passes goes through the whole file before the next. The parser resolves names and
//! compiles patterns, into a [`Program`]. Inference gives its nodes their formulas. The builder makes
//! proofs of the theorems that are wanted, and of the instances that they cite.

pub(crate) mod coq;
mod detect;
mod fault;
mod hints;
mod items;
mod lexer;
pub(crate) mod matches;
pub(crate) mod parser;
pub(crate) mod pattern;
mod rules;
mod scope;
mod term;

pub(super) use detect::resembles;

use super::{Error, Format, Options, Parsed, Source};
use crate::named::atoms::NewAtoms;
use crate::named::build::Builder;
use crate::named::infer;
use crate::named::order::Order;
pub(crate) use crate::named::pace::Pace;
use crate::named::program::{Node, Program, places};
use crate::support::{Stop, Table};
use crate::term::{Calculus, Logic, Store};
use crate::theorem::{Claim, ClaimError, Theorem};
pub(crate) use fault::{Fault, MOST_ERRORS, error_at};
use lexer::{Lexer, Token};
use parser::Parser;
use rules::Constant;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Dialect {
    Lam,
    Coq,
}

impl Dialect {
    fn of(format: Format) -> Dialect {
        if format == Format::Coq { Dialect::Coq } else { Dialect::Lam }
    }
}

/// The logic that the text is in.
pub(crate) fn own(source: &Source, format: Format, options: &Options) -> Result<Logic, Error> {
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
                let (program, _) =
                    typed(source, dialect, options, &Pace::new(store, source, options))?;
                Ok::<_, Error>(
                    taken(&program, options).any(|item| program.items[item].is_classical),
                )
            })?
        }
        Dialect::Coq => false,
    };
    Ok(if is_classical { Logic::Nk } else { Logic::Nj })
}

pub(crate) fn read<'s>(
    source: &Source,
    format: Format,
    options: &Options,
    store: &Store<'s>,
    notes: &mut Vec<String>,
) -> Result<Parsed<Vec<Theorem<'s>>>, Error> {
    let (dialect, pace) = (Dialect::of(format), Pace::new(store, source, options));
    let (mut program, atoms) = typed(source, dialect, options, &pace)?;
    let taken: Vec<_> = taken(&program, options).collect();
    if program.items.is_empty() && program.faults.is_empty() {
        return Err(fault::nothing_in(source, dialect));
    }
    if program.faults.is_empty() || dialect == Dialect::Coq {
        options.find_all(source, program.outputs().map(|item| program.name_of(item)))?;
    }
    let (errors, skipped) = fault::sort_out(source, &program, options, taken.is_empty());
    let is_whole = program.faults.is_empty() && taken.len() == program.outputs().count();
    notes.extend(mixed_logics(&program, &taken));
    // The places of the nodes were only for errors.
    program.starts = Default::default();
    let (mut builder, mut order) = (Builder::new(&pace, &mut program, atoms), Order::default());
    let content = taken
        .into_iter()
        .map(|item| theorem(&mut builder, &mut order, item))
        .collect::<Result<_, _>>()?;
    store.set_limits(options.limits.untimed());
    Ok(Parsed { content, errors, skipped, is_whole, includes: Vec::new() })
}

/// Whether the text is `.lam` with no fault in it.
fn is_right(source: &Source, options: &Options) -> bool {
    Store::scope_in(Logic::Nk, Calculus::Lambda, |store| {
        let typed = typed(source, Dialect::Lam, options, &Pace::new(store, source, options));
        typed.is_ok_and(|(program, _)| program.faults.is_empty())
    })
}

/// The first two passes.
fn typed<'t, 's>(
    source: &'t Source,
    dialect: Dialect,
    options: &Options,
    pace: &Pace<'_, 's>,
) -> Result<(Program<'t, 's>, NewAtoms<'s>), Error> {
    if u32::try_from(source.text.len()).is_err() {
        return Err(source.whole("named terms are read up to 4 GB; `.nd` has no such bound"));
    }
    let mut parser = Parser::new(source, dialect, pace);
    match dialect {
        Dialect::Lam => {
            parser.allows_raa = pace.store.logic() == Logic::Nk;
            parser.items()?;
        }
        Dialect::Coq => {
            parser.allows_raa = options.logic != Some(Logic::Nj);
            parser.lemmas()?;
        }
    }
    let (mut program, mut atoms) = (parser.into_program(), NewAtoms::default());
    infer::infer(source, pace, &mut program, &mut atoms)?;
    if dialect == Dialect::Coq {
        coq::name_apart(&mut program);
    }
    program.faults.sort_by_key(|&(item, _)| item);
    Ok((program, atoms))
}

/// The items that were asked for and are right.
fn taken(program: &Program<'_, '_>, options: &Options) -> impl Iterator<Item = usize> {
    let is_right = |&item: &usize| program.items[item].typing.is_some();
    program.outputs().filter(is_right).filter(|&item| options.takes(program.name_of(item)))
}

fn mixed_logics(program: &Program<'_, '_>, taken: &[usize]) -> Option<String> {
    let classical = taken.iter().filter(|&&item| program.items[item].is_classical).count();
    (program.dialect == Dialect::Coq && (1..taken.len()).contains(&classical)).then(|| {
        format!(
            "`NNPP` or `classic` is used by {classical} of {} lemmas, so all are read in NK, where \
             the others can come to need the axiom too; `--logic nj` takes only the others",
            taken.len()
        )
    })
}

/// An item's proof, with its judgement for a claim and the names of its open assumptions.
fn theorem<'s>(
    builder: &mut Builder<'_, '_, '_, 's>,
    order: &mut Order<'s>,
    item: usize,
) -> Result<Theorem<'s>, Stop> {
    let (store, program) = (builder.store, &mut *builder.program);
    let free = places(program.items[item].free.start, program.items[item].free.end);
    let (mut undeclared, mut is_undeclared) = (Vec::new(), Table::<bool>::default());
    for &(symbol, node) in &program.free[free.clone()] {
        store.tick()?;
        if let Node::Open(Some(a), number) = &mut program.nodes[node as usize] {
            *number = program.assumed.declare(Some(symbol), *a);
            undeclared.extend((!std::mem::replace(is_undeclared.slot(*a), true)).then_some(*a));
        }
    }
    let proof = builder.proof(item as u32)?;
    let (program, open) = (&mut *builder.program, store.open_set(proof)?);
    // Declared assumptions come in the order of the proof, as in any judgement. The others come in
    // that of the text, in which their new atoms were named.
    let mut assumptions = match store.set_len(open) {
        2.. if program.items[item].is_open && program.dialect == Dialect::Lam => match free.len() {
            0 => order.assumptions(store, &program.assumed, proof)?,
            _ => store.assumptions(proof)?,
        },
        _ => store.members(open),
    };
    if program.dialect == Dialect::Coq {
        // This is the order in which the end of a section makes them premises.
        assumptions.sort_unstable_by_key(|&a| program.assumed.last(a));
    }
    let mut is_used = Table::<bool>::default();
    assumptions.iter().for_each(|&a| is_used.set(a, true));
    let places = assumptions.iter_mut().filter(|a| is_undeclared.get(**a));
    places.zip(undeclared.into_iter().filter(|&a| is_used.get(a))).for_each(|(a, b)| *a = b);
    let names = assumptions.iter().map(|&a| program.assumed.names(a, &program.terms)).collect();
    free.for_each(|_| program.assumed.retract());
    let claim = Claim { assumptions, conclusion: proof.conclusion() };
    match Theorem::new(program.name_of(item), proof).with_claim(store, claim) {
        Ok(theorem) => {
            Ok(theorem.worded(names, program.quantifiers.get_mut(item).map(std::mem::take)))
        }
        Err(ClaimError::Stopped(stop)) => Err(stop),
        Err(error) => unreachable!("the claim is the judgement: {error}"),
    }
}
