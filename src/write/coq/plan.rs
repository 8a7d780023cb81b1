//! What is decided about each theorem for Coq before any is written.

use super::context::statements;
use super::identifiers::{NEEDED, legal};
use super::restate::Restated;
use crate::support::{Meter, Stop, Walk, words};
use crate::term::{Formula, Proof, Rule, Store};
use crate::theorem::{Claim, PrintedLemma};
use crate::write::OutputTheorem;
use crate::write::program::{Identifiers, Mention, OutputProgram, TermToken, TheoremTokens};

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
    /// It states `forall atoms, assumptions -> conclusion`, with a premise for each open assumption.
    pub(super) claim: Claim<'s>,
    /// The claim as one formula, if that is to be written under one name.
    pub(super) whole: Option<Formula<'s>>,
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
            && (self.binds_premises(program) || is_short(self.claim.conclusion));
        self.form =
            if is_alone { TheoremForm::PrintedAlone } else { TheoremForm::PrintedWithDefinitions };
    }

    /// The formulas that are written for it, and may have names.
    pub(super) fn mentions(
        &self,
        program: &OutputProgram<'s>,
    ) -> impl Iterator<Item = Mention<'s>> {
        let hypotheses = self.claim.assumptions.iter().copied().map(Mention::aside);
        // The whole comes twice, so that it counts as shared and gets a name.
        let rest = self.whole.into_iter().flat_map(|a| [a; 2]).chain(program.stated(self.item));
        hypotheses
            .chain([Mention::statement(self.claim.conclusion)])
            .chain(rest.map(Mention::aside))
            .take_while(|_| self.form != TheoremForm::PrintedAlone)
    }
}

/// The whole statement as one implication, if it has many long hypotheses that each stand for one
/// assumption. A name in a statement takes its atoms as arguments, so naming each hypothesis would
/// be quadratic.
pub(super) fn whole<'s>(
    store: &Store<'s>,
    proof: Proof<'s>,
    Claim { assumptions, conclusion }: &Claim<'s>,
) -> Result<Option<Formula<'s>>, Stop> {
    const MANY: usize = 16;
    if assumptions.iter().filter(|&&a| !Mention::aside(a).is_in_full()).nth(MANY).is_none() {
        return Ok(None);
    }
    for &a in assumptions {
        if store.open_index_bound(proof, a)? > 1 {
            return Ok(None);
        }
    }
    Ok(Some(assumptions.iter().rev().fold(*conclusion, |rest, &a| store.implies(a, rest))))
}

/// The namespace of the variables of these theorems, without the words of the lemmas from Coq.
pub(super) fn variables(
    entries: &[PlannedTheorem<'_, '_>],
    meter: &Meter,
) -> Result<Identifiers, Stop> {
    let mut identifiers = Identifiers::new(legal);
    identifiers.used.extend(NEEDED.map(String::from));
    identifiers.used.extend(entries.iter().flat_map(printed_words).map(String::from));
    let of_printed = entries.iter().filter(|entry| entry.restated.is_some());
    Walk::each(of_printed.flat_map(|entry| entry.claim.formulas()), meter, |a| {
        identifiers.used.extend(a.atom_name().into_iter().flat_map(words).map(String::from));
    })?;
    Ok(identifiers)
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
