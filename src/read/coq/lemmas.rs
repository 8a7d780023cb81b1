//! Coq's printed lemmas, as the items of a program.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::arguments::declared_arguments;
use super::globals::{PrintedText, Referent};
use super::layout::{self, PrintedItem};
use super::lexicon::Coq;
use super::library::{rule_named, statement_of};
use super::spine::final_sort;
use super::state::{LemmaInfo, TermState};
use super::statement::LemmaStatement;
use super::statement_reader::StatementReader;
use crate::named::{Origin, Program, TermId};
use crate::read::ErrorKind;
use crate::read::syntax::Name;
use crate::read::terms::{
    Constant, Fault, ItemKind, Lexer, Meaning, NameId, Outline, Parser, Token,
};
use crate::support::{Keyed, Stop, last_part};

/// A lemma that has been parsed: its term with a cast to its statement, and that statement.
type LemmaResult<'s> = Result<(TermId, LemmaStatement<'s>), Fault>;

impl<'t, 's> Parser<'t, '_, 's, Coq> {
    pub(super) fn lemmas(&mut self) -> Result<(), Stop> {
        let text = &self.source.text;
        for printed in layout::printed(text) {
            let faults = self.outline.faults.len();
            self.store.tick()?;
            self.begin_item();
            (self.dialect.lemma, self.dialect.term) = (LemmaInfo::default(), TermState::default());
            match printed {
                PrintedItem::Lemma { name, term, statement, arguments } => {
                    self.definition(&text[name], term, statement, arguments)?;
                }
                PrintedItem::CutOff { name } => {
                    let error = self.source.cut_off("a lemma, before its statement");
                    self.add_lemma(&text[name], PrintedText::default(), Err(error.into()), None)?;
                }
                PrintedItem::Axiom(part) => self.axiom(part)?,
                PrintedItem::Opaque(part) => self.opaque(part)?,
            }
            self.outline.faults.get(faults).map_or(Ok(()), |(_, fault)| fault.unless_stopped())?;
        }
        Ok(())
    }

    /// Reads something with a term and a type: a lemma, or else the definition of a proposition.
    pub(super) fn definition(
        &mut self,
        name: &'t str,
        term: Range<usize>,
        statement: Range<usize>,
        arguments: Option<Range<usize>>,
    ) -> Result<(), Stop> {
        let (text, meter) = (&self.source.text, &self.store.meter);
        let whole = PrintedText { term: &text[term.clone()], statement: &text[statement.clone()] };
        if final_sort(self.dialect.scanner.scan_all(text, statement.clone(), meter)?).is_some() {
            let phrase = self.dialect.scanner.scan_all(text, term, meter)?;
            let reader = StatementReader::new(&self.program, &self.dialect.globals, None);
            let definition = reader.read_definition(phrase)?;
            let definitions = &mut self.dialect.globals.definitions;
            let referent = match definition {
                Some(definition) => {
                    definitions.push(definition);
                    Referent::Definition(definitions.len() - 1)
                }
                None => Referent::NoProof(None),
            };
            self.publish(name, whole, referent);
            return Ok(());
        }
        let lemma = self.lemma(term, statement);
        self.add_lemma(name, whole, lemma, arguments)
    }

    fn lemma(&mut self, term: Range<usize>, part: Range<usize>) -> LemmaResult<'s> {
        let mut statement = self.statement(part.clone(), false)?;
        self.refuse_elision(term.clone())?;
        self.enter(&statement)?;
        self.lexer = Lexer::new(&self.source.text, without_cast(&self.source.text, term));
        let outcome = self
            .term()
            .and_then(|term| self.expect(Token::End, "the end of the term").map(|()| term));
        let term = self.diagnose(outcome)?;
        if self.program.uses_so_far().assumption {
            statement = self.statement(part, true)?;
        }
        Ok((self.program.cast(term, Some(statement.formula)), statement))
    }

    /// Reads a statement. If it `is_open`, its quantifiers avoid the names of assumptions, as Coq's
    /// would if the statement showed those.
    pub(super) fn statement(
        &mut self,
        part: Range<usize>,
        is_open: bool,
    ) -> Result<LemmaStatement<'s>, Fault> {
        self.refuse_elision(part.clone())?;
        self.store.meter.admit_name(part.len())?;
        let start = part.start;
        let phrase = self.dialect.scanner.scan_all(&self.source.text, part, &self.store.meter)?;
        if let Some(at) = phrase.misfit().or(phrase.is_empty().then_some(start)) {
            let message = "its statement is ill-formed";
            return Err(self.fault_at(Origin(at as u32), ErrorKind::Syntax, message, ""));
        }
        let avoided = is_open.then_some(&self.dialect.outer_names);
        let reader = StatementReader::new(&self.program, &self.dialect.globals, avoided);
        let statement = reader.read(phrase)?;
        if let Some(cause) = statement.doubt {
            self.dialect.lemma.cause = cause;
            let start = Origin(start as u32);
            return Err(self.fault_at(start, ErrorKind::Unsupported, cause.describe(), ""));
        }
        // No unknown may become an atom that a statement has.
        let quantified = statement.printed.quantifiers.iter().filter_map(|it| it.name.as_deref());
        for name in statement.atoms.iter().copied().chain(quantified) {
            self.outline.formulas.define(&Name::new(name.to_string().into()), start, None);
        }
        Ok(statement)
    }

    /// Prepares for the term of a statement, whose free names stay in scope.
    fn enter(&mut self, statement: &LemmaStatement<'s>) -> Result<(), Stop> {
        let atoms = FxHashSet::from_iter(statement.atoms.iter().copied());
        for name in &statement.free_names {
            self.store.tick()?;
            let referent = self.resolve(name);
            if let Referent::Unknown = referent {
                self.dialect.lemma.undefined.push(name.clone());
            }
            let formula = match (atoms.contains(name.as_str()), referent) {
                (
                    true,
                    Referent::Unknown | Referent::Opaque | Referent::NoProof(_) | Referent::Rule(_),
                ) => self.store.atom(name),
                (false, Referent::Unknown | Referent::Opaque) => self.unknown(),
                _ => continue,
            };
            let symbol = self.symbol(&Name::new(name.clone().into()), self.lexer.start);
            self.bind(Some(symbol), Meaning::NoProof(formula));
        }
        self.dialect.term.data_types = statement.data_types.clone();
        self.current.quantifiers = statement.parameters.iter().rev().copied().collect();
        Ok(())
    }

    fn refuse_elision(&self, part: Range<usize>) -> Result<(), Fault> {
        if memchr::memmem::find(self.source.text[part.clone()].as_bytes(), b"...").is_none() {
            return Ok(());
        }
        // The dots can also be in a string.
        let mut lexer = Lexer::<Coq>::new(&self.source.text, part);
        while !lexer.spelling().contains("...") || lexer.spelling().starts_with('"') {
            self.store.tick()?;
            if lexer.token == Token::End {
                return Ok(());
            }
            lexer.advance();
        }
        let error =
            self.source.error(lexer.span(), "Coq has cut it short").of_kind(ErrorKind::Incomplete);
        let help = "put `Set Printing Depth 100000000.` before `Print`".to_string();
        Err(error.with_help(help).into())
    }

    /// Ends a lemma's item and publishes its name. `whole` is all that was printed of it, and
    /// `arguments` is its line that begins with `Arguments`.
    pub(super) fn add_lemma(
        &mut self,
        name: &'t str,
        whole: PrintedText<'t>,
        outcome: LemmaResult<'s>,
        arguments: Option<Range<usize>>,
    ) -> Result<(), Stop> {
        let start = self.source.offset_of(name);
        let symbol = self.symbol(&Name::new(name.into()), start);
        let is_open = self.program.uses_so_far().assumption;
        let (mut lemma, mut rule) = (std::mem::take(&mut self.dialect.lemma), None);
        if let Ok((_, statement)) = &outcome {
            rule = self.rule_stated(name, statement)?.filter(|_| !is_open);
            let declared = arguments.map(|line| declared_arguments(&self.source.text, line));
            lemma.printed.arguments = declared.unwrap_or_default();
            let first_choice = lemma.printed.arguments.iter().take_while(|&it| &**it != ",");
            let implicit = Vec::from_iter(first_choice.map(|it| it.starts_with(['[', '{'])));
            lemma.has_implicit_proof = statement.has_implicit_proof(&implicit);
            lemma.signatures = statement.signatures(&implicit);
            lemma.printed.statement = statement.printed.clone();
            lemma.printed.hidden_rules = self.dialect.hidden_rules.clone();
        }
        let item = self.end_item(
            symbol,
            Origin(start as u32),
            ItemKind::Theorem,
            outcome.map(|(term, _)| term),
        );
        self.dialect.lemmas.push(lemma);
        if !is_open {
            // What a section has assumed of its `P` says nothing of a `P` bound by `forall`.
            self.program.generalize_all_atoms(item);
        }
        self.publish(name, whole, rule.map_or(Referent::Lemma(item), Referent::Rule));
        Ok(())
    }

    /// Makes a name that has been printed known to the lemmas after it.
    pub(super) fn publish(
        &mut self,
        name: &'t str,
        whole: PrintedText<'t>,
        referent: Referent<'s>,
    ) {
        // Even a lemma that is the rule may take its formulas as arguments.
        if !name.contains('.') {
            self.dialect.hide_rule(name);
        }
        self.dialect.globals.publish(name, whole, referent);
    }

    /// The rule that something is, if it has both the name and the statement of that rule.
    pub(super) fn rule_stated(
        &self,
        name: &str,
        statement: &LemmaStatement<'s>,
    ) -> Result<Option<Constant>, Stop> {
        let Some(rule) =
            rule_named(last_part(name)).filter(|_| !statement.printed.quantifiers.is_empty())
        else {
            return Ok(None);
        };
        let (atoms, wanted) = (&statement.atoms, statement_of(rule));
        let letter = |atom| {
            Ok(self.store.atom(
                ["a", "b", "c", "d"][atoms.iter().take(3).take_while(|&&it| it != atom).count()],
            ))
        };
        let shape = self.store.substitute(statement.formula, letter)?.to_string();
        let is_stated = wanted.is_some_and(|wanted| {
            wanted == shape || statement.free_names.iter().any(|name| last_part(name) == wanted)
        });
        Ok(is_stated.then_some(rule))
    }
}

/// The term in `(TERM) : TYPE`. The statement says no less than that cast, and knows its binders.
fn without_cast(text: &str, term: Range<usize>) -> Range<usize> {
    let Some(inner) = text[term.clone()].trim_start().strip_prefix('(') else { return term };
    let mut depth = 1usize;
    let closing = memchr::memchr2_iter(b'(', b')', inner.as_bytes()).find(|&at| {
        depth = if inner.as_bytes()[at] == b'(' { depth + 1 } else { depth - 1 };
        depth == 0
    });
    let start = term.end - inner.len();
    match closing.map(|at| (at, Lexer::<Coq>::new(text, start + at + 1..term.end).token)) {
        Some((at, Token::Mark(b':'))) if !inner.starts_with('*') => start..start + at,
        _ => term,
    }
}

/// Gives lemmas of one name distinct names. A lemma is often printed both in its section and after
/// it. The first printing that can be read keeps the name, and the others are numbered.
pub(super) fn name_apart(program: &Program<'_, '_>, outline: &mut Outline<'_, '_>) {
    let mut counts = FxHashMap::<NameId, usize>::default();
    for is_right in [true, false] {
        for item in program.item_ids().filter(|&item| program.is_typed(item) == is_right) {
            let item = &mut outline.headings[item.key()];
            let count = counts.entry(item.name).or_default();
            *count += 1;
            while *count > 1 {
                let name = Name::new(format!("{}_{count}", outline.terms.name(item.name)).into());
                if outline.terms.get(&name).is_none() {
                    item.name = outline.terms.place(&name, item.start.0 as usize, Meaning::Nothing);
                    break;
                }
                *count += 1;
            }
        }
    }
}
