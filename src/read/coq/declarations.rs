//! What Coq prints with no term: axioms, the variables and hypotheses of sections, and inductive types.

use std::ops::Range;

use super::causes::SkipCause;
use super::globals::{PrintedText, Referent};
use super::lexicon::Coq;
use super::phrase::Phrase;
use super::spine::final_sort;
use super::statement::{LemmaStatement, is_forall};
use crate::named::{Label, Origin};
use crate::read::ErrorKind;
use crate::read::syntax::Name;
use crate::read::terms::{Keyword, Lexer, Parser, Token};
use crate::support::Stop;
use crate::theorem::Hypothesis;

impl<'t, 's> Parser<'t, '_, 's, Coq> {
    /// Reads what follows `*** [`: `NAME : STATEMENT ]`, or `NAME := TERM : STATEMENT ]` for a
    /// section's `Let`.
    pub(super) fn axiom(&mut self, part: Range<usize>) -> Result<(), Stop> {
        let Some(length) = self.source.text[part.clone()].rfind(']') else { return Ok(()) };
        let first = Lexer::<Coq>::new(&self.source.text, part.start..part.start + length);
        let sign = first.next();
        let (name, rest) = (first.span(), sign.span().end..part.start + length);
        match (first.token, sign.token) {
            (Token::Name, Token::Mark(b':')) => self.declaration(name, rest),
            (Token::Name, Token::Mark(b'=')) => match self
                .with_phrase(rest.clone(), |_, phrase| phrase.last_colon())?
            {
                Some(colon) => self.definition(name, rest.start..colon, colon + 1..rest.end, None),
                None => Ok(()),
            },
            _ => Ok(()),
        }
    }

    /// Reads something with a type and no term: a variable of a section, a parameter or an axiom.
    fn declaration(&mut self, name: Range<usize>, part: Range<usize>) -> Result<(), Stop> {
        let (spelling, start) = (&self.source.text[name.clone()], Origin(name.start as u32));
        let whole = PrintedText { term: "", statement: &self.source.text[part.clone()] };
        let sort = |_: &mut Self, phrase: Phrase<'_>| {
            final_sort(phrase).map(|_| phrase.name() == Some("Prop"))
        };
        if let Some(is_formula) = self.with_phrase(part.clone(), sort)? {
            self.outline.formulas.define(&Name::new(spelling.into()), name.start, None);
            self.publish(
                name,
                whole,
                Referent::NoProof(is_formula.then(|| self.store.atom(spelling))),
            );
            return Ok(());
        }
        let statement = match self.statement(part.clone(), false) {
            Ok(statement) => statement,
            Err(fault) => return self.add_lemma(name, whole, Err(fault), None),
        };
        let referent = match self.rule_stated(spelling, &statement)? {
            Some(rule) => Referent::Rule(rule),
            None if statement.printed.quantifiers.is_empty() => {
                self.assumption(spelling, start, statement)?
            }
            None => {
                self.dialect.lemma.cause = SkipCause::QuantifiedAxiom;
                let fault = self.fault_at(
                    start,
                    ErrorKind::Unsupported,
                    "it is an axiom with a quantifier",
                    "",
                );
                return self.add_lemma(name, whole, Err(fault), None);
            }
        };
        self.publish(name, whole, referent);
        Ok(())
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
                self.publish(lexer.span(), PrintedText::default(), Referent::Opaque);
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
            && self.dialect.hypotheses.all[place].1.statement.text == statement.printed.text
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
        let all = &mut self.dialect.hypotheses.all;
        all.push((statement.formula, hypothesis.into()));
        Ok(Referent::Assumption(variable, all.len() - 1))
    }
}
