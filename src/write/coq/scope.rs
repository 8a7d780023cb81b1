//! How atoms, assumptions and definitions are spelt in the theorem that is being written.

use rustc_hash::FxHashSet;

use super::plan::{FilePlan, PlannedTheorem, TheoremForm};
use crate::support::{Set, Stop};
use crate::term::{Formula, Precedence};
use crate::theorem::TRUTH;
use crate::write::formulas::{Spelling, push_if_room};
use crate::write::program::{
    Gap, Hypotheses, Layout, Mention, Need, Needs, Speller, TermToken, TheoremStatement,
};

/// How atoms, assumptions and definitions are spelt in the theorem for Coq that is being written.
pub(super) struct NamingScope<'a, 's> {
    pub(super) file: &'a FilePlan<'a, 's>,
    needs: Needs,
    /// The atoms that the theorem quantifies, in order and as a set. Outside a section, any other
    /// stands for `False`.
    atoms: Vec<u32>,
    quantified: FxHashSet<u32>,
    is_in_section: bool,
    form: TheoremForm,
    hypotheses: Hypotheses,
    /// The formulas and parts with lower numbers are from sections that have ended.
    first_formula: u32,
    first_part: u32,
}

impl<'a, 's> NamingScope<'a, 's> {
    pub(super) fn new(file: &'a FilePlan<'a, 's>) -> Self {
        NamingScope {
            file,
            needs: Needs::new(file.atoms.len(), file.program),
            atoms: Vec::new(),
            quantified: FxHashSet::default(),
            is_in_section: false,
            form: TheoremForm::Own,
            hypotheses: Hypotheses::default(),
            first_formula: 0,
            first_part: 0,
        }
    }

    /// Turns to the next theorem, and returns what its term needs.
    pub(super) fn enter(&mut self, entry: &PlannedTheorem<'_, 's>) -> Result<Set, Stop> {
        let PlannedTheorem { item, statement, form, .. } = entry;
        self.form = *form;
        let FilePlan { store, program, numbers, assumptions, taken, .. } = self.file;
        let mut needs = Set::EMPTY;
        for range in item.definitions.iter().chain([&item.term]) {
            needs =
                self.needs.of_term(&program.tokens[range.clone()], program, (store, numbers))?;
        }
        self.first_part = match item.definitions.first().map(|it| program.tokens[it.start]) {
            Some(TermToken::Let(part)) => part,
            _ => u32::MAX,
        };
        self.atoms = statement.atoms(numbers, &store.meter)?;
        self.quantified = self.atoms.iter().copied().collect();
        let used = self.needs.members(needs).into_iter().filter_map(Need::assumption);
        self.hypotheses = Hypotheses::new(statement, used, program, assumptions, taken);
        Ok(needs)
    }

    /// What the section has to declare, for a term with these `needs` and for new `formulas`.
    pub(super) fn open_section(
        &mut self,
        needs: Set,
        formulas: &[Formula<'s>],
    ) -> Result<Vec<Need>, Stop> {
        let atoms = (self.file.store, &self.file.numbers);
        let all = formulas.iter().try_fold(needs, |all, &a| self.needs.with_formula(all, a, atoms));
        self.is_in_section = true;
        Ok(self.needs.members(all?))
    }

    pub(super) fn close_section(&mut self, formulas: &[Formula<'s>]) {
        self.is_in_section = false;
        if let Some(&last) = formulas.last() {
            self.first_formula = self.file.formulas.number(last) + 1;
        }
    }

    /// Writes a statement that quantifies its atoms and has its hypotheses for premises. Returns the
    /// words that bind those in a term.
    pub(super) fn state(
        &self,
        statement: &TheoremStatement<'s>,
        out: &mut Layout<'_, '_>,
    ) -> Vec<&str> {
        let mut words = Vec::new();
        out.begin(0, "");
        if !self.atoms.is_empty() {
            out.begin(4, "forall");
            for &number in &self.atoms {
                out.gap(Gap::Fill);
                out.push(&self.file.declared(number));
                words.push(self.atom(number));
            }
            out.push(" : Prop,");
            out.end();
            out.gap(Gap::Fill);
        }
        for (&a, numbers) in statement.hypotheses.iter().zip(&self.hypotheses.assumptions) {
            words.extend(numbers.iter().map(|&number| self.assumption(number)));
            if numbers.is_empty() {
                words.push("_");
            }
            let count = if statement.whole.is_some() { 0 } else { numbers.len().max(1) };
            for _ in 0..count {
                out.filled(|text| self.formula(text, Mention::aside(a), Precedence::Premise));
                out.push(" ->");
                out.gap(Gap::Fill);
            }
        }
        let rest = statement.whole.map_or(Mention::statement(statement.conclusion), Mention::aside);
        out.filled(|text| self.formula(text, rest, Precedence::Least));
        out.end();
        words
    }

    /// Whether names are those of the place where the lemma was printed, and not the file's own.
    fn has_printed_names(&self) -> bool {
        self.form != TheoremForm::Own && !self.is_in_section
    }

    fn atom(&self, number: u32) -> &str {
        let atom = &self.file.atoms[number as usize];
        let is_known = self.is_in_section || self.quantified.contains(&number);
        match &atom.printed {
            Some(text) if self.has_printed_names() && (is_known || atom.name == TRUTH) => text,
            _ if is_known => &atom.identifier,
            _ => self.file.notation.falsum,
        }
    }

    /// What a definition with these needs takes, once its section has ended.
    pub(super) fn arguments_for(&self, needs: Set) -> Vec<&str> {
        let spelt = |need| match need {
            Need::Atom(number) => self.atom(number),
            Need::Assumption(number) => self.assumption(number),
        };
        self.needs.members(needs).into_iter().map(spelt).collect()
    }

    pub(super) fn spelt(&self, work: impl FnOnce(&Spelling<'_, 's>)) {
        let FilePlan { store, notation, numbers, formulas, .. } = self.file;
        let name = |out: &mut String, a, number: &str| {
            out.extend(["F", number]);
            if formulas.number(a) < self.first_formula {
                for argument in self.arguments_for(self.needs.of_formula(a)) {
                    out.push('\n');
                    push_if_room(out, argument, &store.meter);
                }
            }
        };
        let atom = |out: &mut String, a, _: &str| {
            push_if_room(out, self.atom(numbers.get(a)), &store.meter)
        };
        work(&Spelling { notation, atom: &atom, name: &name });
    }
}

impl<'s> Speller<'s> for NamingScope<'_, 's> {
    fn formula(&self, out: &mut String, a: Mention<'s>, place: Precedence) {
        let a = if self.form == TheoremForm::PrintedAlone { Mention::statement(a.0) } else { a };
        self.spelt(|spelling| a.push(out, place, (&self.file.formulas, spelling)));
    }

    fn assumption(&self, number: u32) -> &str {
        match &self.file.program.assumptions[number as usize].name {
            Some(name) if self.has_printed_names() => name,
            _ => self.hypotheses.identifier(number),
        }
    }

    fn arguments(&self, part: u32) -> Vec<&str> {
        self.arguments_for(if part < self.first_part {
            self.needs.of_part(part)
        } else {
            Set::EMPTY
        })
    }
}
