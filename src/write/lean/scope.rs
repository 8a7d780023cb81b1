//! The heading of a declaration for Lean, and how atoms and assumptions are spelt under it.

use rustc_hash::FxHashSet;

use super::language::DEEPEST_FORMULA;
use crate::support::{Set, Stop};
use crate::term::{Formula, Precedence};
use crate::theorem::Claim;
use crate::write::Error;
use crate::write::formulas::Spelling;
use crate::write::program::{
    Bindings, FilePlan, Gap, Layout, Mention, Needs, Speller, TermToken, TheoremTokens,
};

/// What a theorem concludes, which is written in full unless it is too long or too deep.
pub(super) fn conclusion<'s>(claim: &Claim<'s>) -> Mention<'s> {
    Mention::statement(claim.conclusion).at_most_deep(DEEPEST_FORMULA)
}

/// The atoms and hypotheses that the declaration being written for Lean binds, and how they are
/// spelt.
pub(super) struct NamingScope<'a, 's> {
    file: &'a FilePlan<'a, 's>,
    needs: Needs<'a, 's>,
    bindings: Bindings,
}

impl<'a, 's> NamingScope<'a, 's> {
    pub(super) fn new(file: &'a FilePlan<'a, 's>) -> Self {
        NamingScope { file, needs: Needs::new(file), bindings: Bindings::default() }
    }

    /// Writes `private def F1 (p q : Prop) : Prop := …`, for a named formula.
    pub(super) fn define(&mut self, a: Formula<'s>, out: &mut Layout<'_, '_>) -> Result<(), Error> {
        self.bind_atoms_of([a])?;
        out.begin(2, "");
        out.begin(4, "private def ");
        self.file.formulas.push(&mut out.text, a);
        self.declare_atoms(["(", " : Prop)"], out);
        out.push(" : Prop :=");
        out.end();
        out.gap(Gap::Always);
        out.filled(|text| self.spelt(|it| self.file.formulas.push_definition(text, a, it)));
        out.end();
        out.line("")
    }

    /// Makes the shared subproof whose definition starts at a token the present declaration.
    pub(super) fn enter_part(&mut self, start: usize) -> Result<(), Stop> {
        let program = self.file.program;
        let TermToken::Let(number) = program.tokens[start] else { unreachable!("it is a part") };
        let part = program.part(number);
        let parameters = part.parameters.iter().map(|&(x, _)| program.variable(x).formula);
        self.bind_atoms_of(parameters.chain([part.conclusion]))
    }

    /// Makes a theorem the present declaration.
    pub(super) fn enter_theorem(
        &mut self,
        claim: &Claim<'s>,
        item: &TheoremTokens,
    ) -> Result<(), Stop> {
        let mut seen = FxHashSet::default();
        let tokens = &self.file.program.tokens[item.term.clone()];
        let used = tokens.iter().filter_map(|&token| match token {
            TermToken::Open(number) if seen.insert(number) => Some(number),
            _ => None,
        });
        self.bindings = Bindings::of_theorem(claim, used, self.file)?;
        Ok(())
    }

    /// Writes `theorem name {p q : Prop} (h1 : A) : C :=`, for the theorem that was entered.
    pub(super) fn state(&self, name: &str, claim: &Claim<'s>, out: &mut Layout<'_, '_>) {
        out.begin(4, &format!("theorem {name}"));
        self.quantify(out);
        for (&a, numbers) in claim.assumptions.iter().zip(&self.bindings.hypotheses) {
            out.gap(Gap::Fill);
            let mut names = numbers.iter().map(|&number| self.assumption(number));
            out.begin(2, "(");
            out.push(names.next().unwrap_or("_"));
            out.words(names);
            self.lay_out(" : ", Mention::aside(a), out);
            out.push(")");
            out.end();
        }
        out.push(" :");
        out.gap(Gap::Fill);
        self.lay_out("", conclusion(claim), out);
        out.push(" :=");
        out.end();
    }

    fn bind_atoms_of(
        &mut self,
        formulas: impl IntoIterator<Item = Formula<'s>>,
    ) -> Result<(), Stop> {
        let mut all = Set::EMPTY;
        for a in formulas {
            all = self.needs.with_formula(all, a)?;
        }
        let (atoms, _) = self.needs.members(all);
        self.bindings = Bindings::of_atoms(atoms);
        Ok(())
    }

    /// Writes the bound atoms between two pieces of text, if there are any.
    fn declare_atoms(&self, [before, after]: [&str; 2], out: &mut Layout<'_, '_>) {
        let mut atoms = self.bindings.atoms.iter().map(|&number| self.file.declared(number));
        let Some(first) = atoms.next() else { return };
        out.gap(Gap::Fill);
        out.begin(2, before);
        out.push(first);
        out.words(atoms);
        out.push(after);
        out.end();
    }

    fn atom(&self, number: u32) -> &str {
        if self.bindings.has_atom(number) {
            &self.file.atoms[number as usize].identifier
        } else {
            self.file.notation.falsum
        }
    }

    fn spelt(&self, work: impl FnOnce(&Spelling<'_, 's>)) {
        self.needs.spelt(|number| self.atom(number), |_| true, work);
    }
}

impl<'s> Speller<'s> for NamingScope<'_, 's> {
    fn formula(&self, out: &mut String, a: Mention<'s>, place: Precedence) {
        self.spelt(|spelling| a.push(out, place, (&self.file.formulas, spelling)));
    }

    fn assumption(&self, number: u32) -> &str {
        self.bindings.assumption(number)
    }

    fn quantify(&self, out: &mut Layout<'_, '_>) {
        self.declare_atoms(["{", " : Prop}"], out);
    }
}
