//! The types inside a term: those of binders, of `let`s and casts, and after `return`.
//!
//! Coq has checked the term, so none of them is needed. A plain formula is kept as a help to inference,
//! with an unknown for each part that cannot be read. A type also tells whether its variable is a proof.

use super::arguments::Appearance;
use super::formula::{AtomPhrase, AtomResolver, formula};
use super::globals::Referent;
use super::lexicon::Coq;
use super::library::{is_data_type, is_library_data};
use super::phrase::{Phrase, ends_type};
use super::spine::{TypeSpine, final_sort};
use crate::read::terms::{Fault, Keyword, Meaning, NewName, Parser, Signature, Token};
use crate::support::Stop;
use crate::term::Formula;

/// What a type inside one of Coq's terms tells of the variable or term that has it.
#[derive(Default)]
pub(super) struct WrittenType<'s> {
    /// Its offset in the text.
    start: u32,
    /// Its formula, unless it has a quantifier on its spine.
    formula: Option<Formula<'s>>,
    /// Whether what has this type is a formula or a predicate.
    is_sort: bool,
    /// Whether what has this type is a datum.
    is_data: bool,
    /// If it has a quantifier, whether each of its parameters is one.
    parameters: Vec<bool>,
    /// The texts of the types of data that it quantifies over.
    data_types: Vec<String>,
}

impl<'s> AtomResolver<'s> for Parser<'_, '_, 's, Coq> {
    fn hides(&self, name: &str) -> bool {
        // That is what Coq's own connectives resolve to.
        !matches!(self.resolve(name), Referent::NoProof(None))
    }

    fn truth(&mut self) -> Formula<'s> {
        self.store.not(self.store.falsum())
    }

    fn atom(&mut self, atom: AtomPhrase<'_>) -> Formula<'s> {
        if let AtomPhrase::Plain(phrase) = atom
            && let Some(Referent::NoProof(Some(formula))) =
                phrase.name().map(|name| self.resolve(name))
        {
            return formula;
        }
        self.unknown()
    }
}

impl<'s> Parser<'_, '_, 's, Coq> {
    /// A new placeholder for a formula that inference will find.
    pub(super) fn unknown(&mut self) -> Formula<'s> {
        self.dialect.term.unknowns += 1;
        self.program.placeholder(self.dialect.term.unknowns)
    }

    /// Passes a type, and gives it to `read`.
    fn with_type<R>(
        &mut self,
        read: impl FnOnce(&mut Self, Phrase<'_>) -> Result<R, Stop>,
    ) -> Result<R, Fault> {
        let mut scanner = std::mem::take(&mut self.dialect.scanner);
        let phrase =
            scanner.scan_until(&self.source.text, &mut self.lexer, &self.store.meter, ends_type)?;
        let outcome = if phrase.is_empty() {
            Err(self.unexpected("a type"))
        } else {
            Ok(read(self, phrase)?)
        };
        self.dialect.scanner = scanner;
        outcome
    }

    fn written_type(&mut self, start: u32, phrase: Phrase<'_>) -> Result<WrittenType<'s>, Stop> {
        // Most types are a variable's name.
        if let Some(Referent::NoProof(formula @ Some(_))) =
            phrase.name().map(|name| self.resolve(name))
            && self.dialect.term.data_types.is_empty()
            && !is_data_type(phrase.spelling(0))
        {
            return Ok(WrittenType { start, formula, ..WrittenType::default() });
        }
        if final_sort(phrase).is_some() {
            return Ok(WrittenType { start, is_sort: true, ..WrittenType::default() });
        }
        let mut spine = TypeSpine::new(phrase);
        let is_plain = spine.all(|parameter| parameter.is_premise());
        let is_data = self.is_data(phrase) || is_plain && self.is_data(spine.rest());
        let mut written = WrittenType { start, is_data, ..WrittenType::default() };
        if is_plain {
            written.formula = Some(formula(self.store, phrase, self)?);
            return Ok(written);
        }
        for parameter in TypeSpine::new(phrase) {
            self.store.tick()?;
            written.parameters.push(!parameter.is_premise());
            if !parameter.is_premise()
                && !parameter.is_repeat
                && parameter.of.name() != Some("Prop")
            {
                written.data_types.push(parameter.of.text());
            }
        }
        Ok(written)
    }

    /// Whether `of` is a type of data and no proposition: one that the lemma quantifies over, or
    /// one of Coq's standard library that is no atom of the statement.
    fn is_data(&self, of: Phrase<'_>) -> bool {
        let (head, known) = (of.spelling(0), &self.dialect.term.data_types);
        let is_atom = || matches!(self.resolve(head), Referent::NoProof(Some(a)) if a.atom_name() == Some(head));
        !known.is_empty() && known.contains(&of.text()) || is_library_data(of) && !is_atom()
    }

    /// Passes the type of a `let` or a cast, or what follows `return`.
    pub(super) fn stated_type(&mut self) -> Result<Option<Formula<'s>>, Fault> {
        let start = self.here().0;
        self.dialect.term.last_type =
            self.with_type(|parser, phrase| parser.written_type(start, phrase))?;
        Ok(self.dialect.term.last_type.formula)
    }

    /// Binds the names of a group of binders, after passing their type if they have one.
    pub(super) fn bind_group(&mut self, names: &[NewName], is_typed: bool) -> Result<(), Fault> {
        let expects_datum = self.current.quantifiers.iter().rev().take(names.len()).any(|&it| it);
        let mut written = WrittenType::default();
        if is_typed {
            written = self.with_type(|parser, phrase| {
                // The term may have its own name for the type that the statement quantifies over.
                if expects_datum && final_sort(phrase).is_none() {
                    parser.dialect.term.data_types.insert(phrase.text());
                }
                parser.written_type(0, phrase)
            })?;
        }
        for &name in names {
            self.store.tick()?;
            if self.current.quantifiers.pop().unwrap_or(written.is_data) || written.is_sort {
                let unknown = self.unknown();
                if is_typed && !written.is_sort {
                    self.dialect.term.data.insert(unknown);
                }
                self.bind(name.0, Meaning::NoProof(unknown));
                continue;
            }
            self.bind_new(name, written.formula);
            if !written.parameters.is_empty() {
                // ssreflect has such types with proofs for their quantifiers, so this is only a guess.
                let signature = Signature::new(written.parameters.iter().copied(), false);
                self.dialect.term.signatures.insert(name.1.0, signature);
            }
        }
        Ok(())
    }

    /// Passes the value after `let name … :=` if that is no proof, and returns what it is as a
    /// type.
    pub(super) fn abbreviation(&mut self, name: NewName) -> Result<Option<Formula<'s>>, Fault> {
        let last = std::mem::take(&mut self.dialect.term.last_type);
        let written = if last.start > name.1.0 { last } else { WrittenType::default() };
        if written.is_sort
            || written.is_data
            || matches!(
                self.appearance(&self.lexer, false),
                Appearance::Formula | Appearance::Datum
            )
        {
            let value = self.with_type(|parser, phrase| formula(parser.store, phrase, parser))?;
            self.expect(Token::Keyword(Keyword::In), "`in`")?;
            return Ok(Some(value));
        }
        if !written.parameters.is_empty() {
            self.dialect.lemma.has_local_lemma = true;
            let term = &mut self.dialect.term;
            let is_exact = !written.data_types.is_empty();
            term.signatures
                .insert(name.1.0, Signature::new(written.parameters.iter().copied(), is_exact));
            term.data_types.extend(written.data_types);
            self.current.quantifiers = written.parameters.into_iter().rev().collect();
        }
        Ok(None)
    }
}
