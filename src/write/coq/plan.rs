//! The plan of a file for Coq: its theorems, and the names of its atoms, assumptions and formulas.

use rustc_hash::FxHashSet;

use super::context::statements;
use super::identifiers::{of_variables, original};
use super::restate::Restated;
use crate::support::{Stop, Table, Walk, words};
use crate::term::{Formula, Notation, Precedence, Rule, Store};
use crate::theorem::{PrintedLemma, TRUTH};
use crate::write::OutputTheorem;
use crate::write::names::Abbreviations;
use crate::write::program::{Mention, OutputProgram, TermToken, TheoremStatement, TheoremTokens};

/// Which statement a theorem is written with for Coq, and whether definitions come before it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum TheoremForm {
    /// It quantifies its own atoms.
    Own,
    /// It has the statement that Coq printed, and needs nothing between `Theorem` and `Qed` but its term.
    PrintedAlone,
    /// It has the statement that Coq printed, and its term is the last of some definitions.
    PrintedWithDefinitions,
}

/// A theorem for Coq with all that has been decided about it: its name, statement, term and form.
pub(super) struct PlannedTheorem<'a, 's> {
    pub(super) output: &'a OutputTheorem<'a, 's>,
    pub(super) name: &'a str,
    pub(super) statement: TheoremStatement<'s>,
    pub(super) item: &'a TheoremTokens,
    pub(super) restated: Option<&'a Restated<'a, 's>>,
    pub(super) form: TheoremForm,
}

impl<'a, 's> PlannedTheorem<'a, 's> {
    pub(super) fn printed(&self) -> Option<&'a PrintedLemma> {
        self.restated.map(|restated| restated.printed)
    }

    /// Whether its term begins with a variable for each premise that a quantifier comes after.
    pub(super) fn binds_premises(&self, program: &OutputProgram<'s>) -> bool {
        let last = self.printed().and_then(|printed| printed.statement.quantifiers.last());
        let is_abs =
            |token: &&TermToken<'_>| matches!(token, TermToken::Rule { rule: Rule::Abs, .. });
        last.is_none_or(|it| {
            program.tokens[self.item.term.start..].iter().take_while(is_abs).count() >= it.place
        })
    }

    /// Decides the theorem's [`TheoremForm`]. A lemma from Coq is easier to paste if it stands
    /// alone, so it gets definitions only where it needs them.
    pub(super) fn choose_form(&mut self, program: &OutputProgram<'s>) {
        if self.restated.is_none() {
            return;
        }
        let is_short = |a| Mention::statement(a).is_in_full();
        let is_alone = self.item.definitions.is_empty()
            && program.stated(self.item).all(is_short)
            && (self.binds_premises(program) || is_short(self.statement.conclusion));
        self.form =
            if is_alone { TheoremForm::PrintedAlone } else { TheoremForm::PrintedWithDefinitions };
    }
}

/// How an atom is spelt in a file for Coq.
pub(super) struct AtomName<'s> {
    pub(super) name: &'s str,
    /// What it is called where the file itself binds it.
    pub(super) identifier: String,
    /// In a file with lemmas from Coq, what it is as an argument in one of those.
    pub(super) printed: Option<String>,
}

/// The names that a file for Coq gives to atoms, open assumptions and formulas.
pub(super) struct FilePlan<'a, 's> {
    pub(super) store: &'a Store<'s>,
    pub(super) program: &'a OutputProgram<'s>,
    pub(super) notation: Notation,
    pub(super) formulas: Abbreviations<Formula<'s>>,
    /// The atoms, and where each is in that list.
    pub(super) atoms: Vec<AtomName<'s>>,
    pub(super) numbers: Table<u32>,
    /// The identifier of each open assumption that has a name.
    pub(super) assumptions: Vec<Option<String>>,
    pub(super) taken: FxHashSet<String>,
}

impl<'a, 's> FilePlan<'a, 's> {
    pub(super) fn new(
        store: &'a Store<'s>,
        program: &'a OutputProgram<'s>,
        entries: &[PlannedTheorem<'_, 's>],
        [falsum, truth]: [&'static str; 2],
    ) -> Result<Self, Stop> {
        let (names, numbers) =
            program.atoms(entries.iter().map(|it| &it.statement), &store.meter)?;
        let mut identifiers = of_variables();
        identifiers.used.extend(entries.iter().flat_map(printed_words).map(String::from));
        let of_printed = entries.iter().filter(|entry| entry.restated.is_some());
        let has_printed = of_printed.clone().next().is_some();
        Walk::each(of_printed.flat_map(|entry| entry.statement.formulas()), &store.meter, |a| {
            identifiers.used.extend(a.atom_name().into_iter().flat_map(words).map(String::from));
        })?;
        let printed = |name: &str| match name {
            TRUTH => truth.into(),
            _ if words(name).next() == Some(name) => name.into(),
            _ => format!("({name})"),
        };
        let atom = |(name, identifier)| AtomName {
            name,
            identifier,
            printed: has_printed.then(|| printed(name)),
        };
        let atoms = names.iter().copied().zip(identifiers.all(&names)).map(atom).collect();
        let assumptions = identifiers.of_assumptions(&program.assumptions);
        let mut taken = identifiers.used;
        taken.extend(entries.iter().map(|entry| entry.name.into()));

        let groups = entries.iter().map(|entry| {
            let mentions =
                entry.statement.mentions().chain(program.stated(entry.item).map(Mention::aside));
            mentions.take_while(|_| entry.form != TheoremForm::PrintedAlone)
        });
        let formulas =
            Mention::names(groups, taken.iter().map(String::as_str), None, &store.meter)?;
        let notation = Notation {
            falsum,
            truth: None,
            not: "~ ",
            infix: [" ->\n", " \\/\n", " /\\\n"],
            iff: Some((" <->\n", Precedence::Premise)),
        };
        Ok(FilePlan { store, program, notation, formulas, atoms, numbers, assumptions, taken })
    }

    /// An atom's identifier for the place where it is bound, with its real name in a comment if
    /// that differs.
    pub(super) fn declared(&self, number: u32) -> String {
        let AtomName { name, identifier, .. } = &self.atoms[number as usize];
        format!("{identifier}{}", original(name, identifier))
    }
}

/// The names that mean something where a lemma from Coq stands, beside those in its atoms. None of
/// ours may hide them.
fn printed_words<'a>(entry: &'a PlannedTheorem<'_, '_>) -> impl Iterator<Item = &'a str> {
    entry.printed().into_iter().flat_map(|lemma| {
        let texts = statements(lemma).map(|statement| &*statement.text);
        let hypotheses = lemma.hypotheses.iter().map(|(_, hypothesis)| &*hypothesis.name);
        let quantified = lemma.statement.quantifiers.iter().filter_map(|it| it.name.as_deref());
        texts.chain(hypotheses).chain(quantified).flat_map(words)
    })
}
