//! How atoms, assumptions and definitions are spelt in the theorem that is being written.

use super::plan::{PlannedTheorem, TheoremForm};
use crate::support::{Set, Stop, words};
use crate::term::{Formula, Precedence};
use crate::theorem::TRUTH;
use crate::write::formulas::Spelling;
use crate::write::program::{Bindings, FilePlan, Gap, Layout, Mention, Needs, Speller, TermToken};

/// How atoms, assumptions and definitions are spelt in the theorem for Coq that is being written.
pub(super) struct NamingScope<'a, 's> {
    pub(super) file: &'a FilePlan<'a, 's>,
    /// In a file with lemmas from Coq, what each atom is as an argument in one of those.
    printed: Vec<String>,
    needs: Needs<'a, 's>,
    bindings: Bindings,
    /// A section declares all the atoms that are written in it.
    is_in_section: bool,
    form: TheoremForm,
    /// The formulas and parts with lower numbers are from sections that have ended.
    first_formula: u32,
    first_part: u32,
}

impl<'a, 's> NamingScope<'a, 's> {
    /// The scope of a file's first theorem. `truth` is the word for `True`, which is only written
    /// in a file that `has_lemmas` from Coq.
    pub(super) fn new(file: &'a FilePlan<'a, 's>, has_lemmas: bool, truth: &str) -> Self {
        let printed = file.atoms.iter().map(|atom| match atom.name {
            TRUTH => truth.into(),
            name if words(name).next() == Some(name) => name.into(),
            name => format!("({name})"),
        });
        NamingScope {
            file,
            printed: if has_lemmas { printed.collect() } else { Vec::new() },
            needs: Needs::new(file),
            bindings: Bindings::default(),
            is_in_section: false,
            form: TheoremForm::Own,
            first_formula: 0,
            first_part: 0,
        }
    }

    /// Turns to the next theorem, and returns what its term needs.
    pub(super) fn enter(&mut self, entry: &PlannedTheorem<'_, 's>) -> Result<Set, Stop> {
        let PlannedTheorem { item, claim, form, .. } = entry;
        self.form = *form;
        let program = self.file.program;
        let mut needs = Set::EMPTY;
        for range in item.definitions.iter().chain([&item.term]) {
            needs = self.needs.of_term(&program.tokens[range.clone()])?;
        }
        self.first_part = match item.definitions.first().map(|it| program.tokens[it.start]) {
            Some(TermToken::Let(part)) => part,
            _ => u32::MAX,
        };
        let (_, used) = self.needs.members(needs);
        self.bindings = Bindings::of_theorem(claim, used, self.file)?;
        Ok(needs)
    }

    /// The atoms and assumptions that a section declares, for a term's `needs` and new `formulas`.
    pub(super) fn open_section(
        &mut self,
        needs: Set,
        formulas: &[Formula<'s>],
    ) -> Result<(Vec<u32>, Vec<u32>), Stop> {
        let all = formulas.iter().try_fold(needs, |all, &a| self.needs.with_formula(all, a));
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
        entry: &PlannedTheorem<'_, 's>,
        out: &mut Layout<'_, '_>,
    ) -> Vec<&str> {
        let Bindings { atoms, hypotheses, .. } = &self.bindings;
        let mut words = Vec::from_iter(atoms.iter().map(|&number| self.atom(number)));
        out.begin(0, "");
        if !atoms.is_empty() {
            out.begin(4, "forall");
            out.words(atoms.iter().map(|&number| self.file.declared(number)));
            out.push(" : Prop,");
            out.end();
            out.gap(Gap::Fill);
        }
        for (&a, numbers) in entry.claim.assumptions.iter().zip(hypotheses) {
            words.extend(numbers.iter().map(|&number| self.assumption(number)));
            if numbers.is_empty() {
                words.push("_");
            }
            let count = if entry.whole.is_some() { 0 } else { numbers.len().max(1) };
            for _ in 0..count {
                out.filled(|text| self.formula(text, Mention::aside(a), Precedence::Premise));
                out.push(" ->");
                out.gap(Gap::Fill);
            }
        }
        let rest = entry.whole.map_or(Mention::statement(entry.claim.conclusion), Mention::aside);
        self.lay_out("", rest, out);
        out.end();
        words
    }

    /// Whether names are those of the place where the lemma was printed, and not the file's own.
    fn has_printed_names(&self) -> bool {
        self.form != TheoremForm::Own && !self.is_in_section
    }

    fn atom(&self, number: u32) -> &str {
        let atom = &self.file.atoms[number as usize];
        let is_known = self.is_in_section || self.bindings.has_atom(number);
        match self.printed.get(number as usize) {
            Some(text) if self.has_printed_names() && (is_known || atom.name == TRUTH) => text,
            _ if is_known => &atom.identifier,
            _ => self.file.notation.falsum,
        }
    }

    /// What a definition with these needs takes, once its section has ended.
    pub(super) fn arguments_for(&self, needs: Set) -> Vec<&str> {
        let (atoms, assumptions) = self.needs.members(needs);
        let atoms = atoms.into_iter().map(|number| self.atom(number));
        atoms.chain(assumptions.into_iter().map(|number| self.assumption(number))).collect()
    }

    pub(super) fn spelt(&self, work: impl FnOnce(&Spelling<'_, 's>)) {
        let has_ended = |a| self.file.formulas.number(a) < self.first_formula;
        self.needs.spelt(|number| self.atom(number), has_ended, work);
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
            _ => self.bindings.assumption(number),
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
