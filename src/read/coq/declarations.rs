//! What Coq prints with no term: axioms, the variables and hypotheses of sections, and inductive types.

use std::ops::Range;

use super::causes::SkipCause;
use super::globals::{PrintedText, Referent};
use super::lexicon::Coq;
use super::spine::final_sort;
use super::statement::{LemmaStatement, is_forall};
use crate::named::{Label, Origin};
use crate::read::ErrorKind;
use crate::read::syntax::Name;
use crate::read::terms::{Fault, Keyword, Lexer, Parser, Token};
use crate::support::Stop;
use crate::theorem::Hypothesis;

impl<'t, 's> Parser<'t, '_, 's, Coq> {
    /// Reads what follows `*** [`: `NAME : STATEMENT ]`, or `NAME := TERM : STATEMENT ]` for a
    /// section's `Let`.
    pub(super) fn axiom(&mut self, part: Range<usize>) -> Result<(), Stop> {
        let text = &self.source.text;
        let Some(length) = text[part.clone()].rfind(']') else { return Ok(()) };
        let first = Lexer::<Coq>::new(text, part.start..part.start + length);
        let sign = first.next();
        let (name, rest) = (first.spelling(), sign.span().end..part.start + length);
        match (first.token, sign.token) {
            (Token::Name, Token::Mark(b':')) => {
                let whole = PrintedText { term: "", statement: &text[rest.clone()] };
                match self.declaration(name, rest) {
                    Ok(referent) => self.publish(name, whole, referent),
                    Err(fault) => self.add_lemma(name, whole, Err(fault), None)?,
                }
            }
            (Token::Name, Token::Mark(b'=')) => {
                let phrase =
                    self.dialect.scanner.scan_all(text, rest.clone(), &self.store.meter)?;
                if let Some(colon) = phrase.last_colon() {
                    self.definition(name, rest.start..colon, colon + 1..rest.end, None)?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// Reads the type of something with no term: a variable of a section, a parameter or an axiom.
    /// Returns what its name stands for.
    fn declaration(&mut self, name: &'t str, part: Range<usize>) -> Result<Referent<'s>, Fault> {
        let (text, start) = (&self.source.text, Origin(self.source.offset_of(name) as u32));
        let phrase = self.dialect.scanner.scan_all(text, part.clone(), &self.store.meter)?;
        if final_sort(phrase).is_some() {
            self.outline.formulas.define(&Name::new(name.into()), start.0 as usize, None);
            let is_formula = phrase.name() == Some("Prop");
            return Ok(Referent::NoProof(is_formula.then(|| self.store.atom(name))));
        }
        let statement = self.statement(part, false)?;
        if let Some(rule) = self.rule_stated(name, &statement)? {
            return Ok(Referent::Rule(rule));
        }
        if !statement.printed.quantifiers.is_empty() {
            self.dialect.lemma.cause = SkipCause::QuantifiedAxiom;
            let message = "it is an axiom with a quantifier";
            return Err(self.fault_at(start, ErrorKind::Unsupported, message, ""));
        }
        Ok(self.assumption(name, start, statement)?)
    }

    /// Publishes the names that a declaration has, so that nobody is told to print those again.
    pub(super) fn opaque(&mut self, part: Range<usize>) -> Result<(), Stop> {
        let (mut lexer, mut before) =
            (Lexer::<Coq>::new(&self.source.text, part), Token::Keyword(Keyword::With));
        while lexer.token != Token::End {
            self.store.tick()?;
            let is_declared =
                matches!(before, Token::Keyword(Keyword::With) | Token::Mark(b'=' | b'|'));
            if is_declared
                && lexer.token == Token::Name
                && matches!(self.resolve(lexer.spelling()), Referent::Unknown)
            {
                self.publish(lexer.spelling(), PrintedText::default(), Referent::Opaque);
            }
            before = lexer.token;
            lexer.advance();
        }
        Ok(())
    }

    /// Declares an assumption, unless this is a second printing of it.
    fn assumption(
        &mut self,
        name: &'t str,
        start: Origin,
        statement: LemmaStatement<'s>,
    ) -> Result<Referent<'s>, Stop> {
        if let Some(referent @ Referent::Assumption(old, place)) =
            self.dialect.globals.exactly(name)
            && self.program.assumed_formula(old) == Some(statement.formula)
            && self.dialect.hypotheses[place].1.statement.text == statement.printed.text
        {
            return Ok(referent);
        }
        let foralls = statement.atoms.iter().copied().filter(|atom| is_forall(atom));
        let outer_names = &mut self.dialect.outer_names;
        outer_names.extend(foralls.chain([name]).map(String::from));
        outer_names.extend(statement.free_names);
        let label = Label(self.symbol(&Name::new(name.into()), start.0 as usize));
        let variable = self.program.assume(start, Some(label), statement.formula)?;
        // Coq puts a space after the bracket of an axiom, and none in a section.
        let is_of_section = self.source.text[..start.0 as usize].ends_with('[');
        let hypothesis =
            Hypothesis { name: name.into(), statement: statement.printed, is_of_section };
        self.dialect.hypotheses.push((statement.formula, hypothesis.into()));
        Ok(Referent::Assumption(variable, self.dialect.hypotheses.len() - 1))
    }
}
