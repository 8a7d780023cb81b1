//! Coq's printed lemmas and axioms, as items and assumptions.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::layout::{self, Printed};
use super::lexicon::{Coq, last_part};
use crate::named::{Origin, Program, TermId};
use crate::read::ErrorKind;
use crate::read::syntax::Name;
use crate::read::terms::{Fault, Kind, Lexer, Meaning, Outline, Parser, Symbol, Token, Word};
use crate::support::{Keyed, Stop};
use crate::theorem::Quantifier;

impl<'t, 's> Parser<'t, '_, 's, Coq> {
    pub(super) fn lemmas(&mut self) -> Result<(), Stop> {
        for printed in layout::printed(&self.source.text) {
            let faults = self.outline.faults.len();
            self.store.tick()?;
            self.begin_item();
            self.memory.unknowns = 0;
            match printed {
                Printed::Lemma { name, term, statement } => {
                    let lemma = self.lemma(term, statement);
                    self.add_lemma(name, lemma);
                }
                Printed::CutOff { name } => {
                    let error = self.source.cut_off("a lemma, before its statement");
                    self.add_lemma(name, Err(error.into()));
                }
                Printed::Axiom(part) => self.axiom(part)?,
            }
            self.outline.faults.get(faults).map_or(Ok(()), |(_, fault)| fault.unless_stopped())?;
        }
        Ok(())
    }

    fn look_at(&mut self, part: Range<usize>) {
        self.lexer = Lexer::new(&self.source.text, part);
    }

    fn lemma(
        &mut self,
        term: Range<usize>,
        statement: Range<usize>,
    ) -> Result<(TermId, Vec<Quantifier>), Fault> {
        self.refuse_elision(statement.clone())?;
        self.look_at(statement.clone());
        let (mut formula, mut quantifiers) = self.statement(false, Token::End)?;
        self.refuse_elision(term.clone())?;
        self.look_at(term);
        let term = self.term()?;
        self.expect(Token::End, "the end of the term")?;
        if self.program.uses_so_far().assumption {
            self.unbind(0);
            self.look_at(statement);
            (formula, quantifiers) = self.statement(true, Token::End)?;
        }
        Ok((self.program.cast(term, Some(formula)), quantifiers))
    }

    fn refuse_elision(&self, part: Range<usize>) -> Result<(), Fault> {
        let Some(at) = self.source.text[part.clone()].find("...") else { return Ok(()) };
        let error = self
            .source
            .error(part.start + at..part.start + at + 3, "Coq has cut it short")
            .of_kind(ErrorKind::Incomplete);
        let help = "put `Set Printing Depth 100000000.` before `Print`".to_string();
        Err(error.with_help(help).into())
    }

    fn add_lemma(&mut self, name: Range<usize>, lemma: Result<(TermId, Vec<Quantifier>), Fault>) {
        let (start, name) = (name.start, &self.source.text[name]);
        self.unbind(0);
        let (own, is_open) =
            (self.symbol(&Name::new(name.into()), start), self.program.uses_so_far().assumption);
        let (term, quantifiers) = match lemma {
            Ok((term, quantifiers)) => (Ok(term), quantifiers),
            Err(fault) => (Err(fault), Vec::new()),
        };
        let item = self.end_item(own, Origin(start as u32), Kind::Theorem, term);
        self.memory.quantifiers.push(quantifiers);
        if !is_open {
            // What a section has assumed of its `P` says nothing of a `P` bound by `forall`.
            self.program.generalize_all_atoms(item);
        }
        self.publish(name, start, Meaning::Item(item));
    }

    fn publish(&mut self, name: &'t str, start: usize, meaning: Meaning<'s>) {
        let symbol = self.symbol(&Name::new(name.into()), start);
        self.outline.terms[symbol] = meaning;
        self.memory.by_last_part.insert(last_part(name), meaning);
    }

    /// `NAME : STATEMENT ]`
    fn axiom(&mut self, part: Range<usize>) -> Result<(), Stop> {
        self.look_at(part.clone());
        let (name, span) = (self.lexer.spelling(), self.lexer.span());
        if self.accept(Token::Name) && self.accept(Token::Mark(b'=')) {
            let lemma = self.local_definition();
            self.add_lemma(span, lemma);
            return Ok(());
        }
        if !self.accept(Token::Mark(b':')) {
            return Ok(());
        }
        if self.accept_prop() {
            self.named_formula(&Name::new(name.into()));
            return Ok(());
        }
        let start = self.here();
        let stated =
            self.refuse_elision(part).and_then(|()| self.statement(false, Token::Mark(b')')));
        self.unbind(0);
        let outcome = stated.and_then(|(formula, quantifiers)| {
            if !quantifiers.is_empty() {
                return Err(self.fault_at(
                    start,
                    ErrorKind::Unsupported,
                    "it is an axiom with a quantifier",
                    "",
                ));
            }
            let symbol = self.symbol(&Name::new(name.into()), span.start);
            let is_known = matches!(self.outline.terms[symbol], Meaning::Variable(open, _)
                if self.program.assumed_formula(open) == Some(formula));
            if !is_known {
                self.assume((Some(symbol), Origin(span.start as u32)), formula)?;
            }
            self.publish(name, span.start, self.outline.terms[symbol]);
            Ok(())
        });
        if let Err(fault) = outcome {
            fault.unless_stopped()?;
            self.add_lemma(span, Err(fault));
        }
        Ok(())
    }

    /// `TERM : STATEMENT ]`, which is how a section's `Let` is printed.
    fn local_definition(&mut self) -> Result<(TermId, Vec<Quantifier>), Fault> {
        let (start, mut depth, mut colon, mut is_quantified) =
            (self.lexer.start, 0usize, None, false);
        loop {
            self.store.tick()?;
            match (self.lexer.token, depth, colon) {
                (Token::Mark(b')'), 0, Some(colon)) => {
                    return self.lemma(start..colon, colon + 1..self.lexer.start);
                }
                (Token::Mark(b')'), 0, None) | (Token::End, ..) => {
                    return Err(self.unexpected("a statement"));
                }
                (Token::Mark(b'('), ..) => depth += 1,
                (Token::Mark(b')'), ..) => depth -= 1,
                (Token::Mark(b':'), 0, _) if !is_quantified => colon = Some(self.lexer.start),
                (Token::Word(Word::Forall), 0, _) => is_quantified = true,
                _ => {}
            }
            self.lexer.advance();
        }
    }
}

/// A lemma is often printed both in its section and after it. The first printing that can be read
/// keeps the name, and the others are numbered.
pub(super) fn name_apart(program: &Program<'_, '_>, outline: &mut Outline<'_, '_>) {
    let mut counts = FxHashMap::<Symbol, usize>::default();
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
