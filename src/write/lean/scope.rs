//! The heading of a declaration for Lean, and how atoms and assumptions are spelt under it.

use rustc_hash::FxHashSet;

use super::file::{FilePlan, conclusion};
use crate::support::{Set, Stop};
use crate::term::{Formula, Precedence};
use crate::write::Error;
use crate::write::formulas::{Spelling, push_if_room};
use crate::write::program::{
    Gap, Hypotheses, Layout, Mention, Needs, Speller, TermToken, TheoremStatement, TheoremTokens,
};

/// The atoms and hypotheses that the declaration being written for Lean binds, and how they are
/// spelt.
pub(super) struct NamingScope<'a, 's> {
    file: &'a FilePlan<'a, 's>,
    needs: Needs,
    /// The atoms that the declaration binds, as a list and as a set. Any other stands for `False`.
    atoms: Vec<u32>,
    bound: FxHashSet<u32>,
    hypotheses: Hypotheses,
}

impl<'a, 's> NamingScope<'a, 's> {
    pub(super) fn new(file: &'a FilePlan<'a, 's>) -> Self {
        NamingScope {
            file,
            needs: Needs::new(file.atoms.len(), file.program),
            atoms: Vec::new(),
            bound: FxHashSet::default(),
            hypotheses: Hypotheses::default(),
        }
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
        statement: &TheoremStatement<'s>,
        item: &TheoremTokens,
    ) -> Result<(), Stop> {
        let FilePlan { store, program, numbers, assumptions, taken, .. } = self.file;
        self.bind(statement.atoms(numbers, &store.meter)?);
        let mut seen = FxHashSet::default();
        let used = program.tokens[item.term.clone()].iter().filter_map(|&token| match token {
            TermToken::Open(number) if seen.insert(number) => Some(number),
            _ => None,
        });
        self.hypotheses = Hypotheses::new(statement, used, program, assumptions, taken);
        Ok(())
    }

    /// Writes `theorem name {p q : Prop} (h1 : A) : C :=`, for the theorem that was entered.
    pub(super) fn state(
        &self,
        name: &str,
        statement: &TheoremStatement<'s>,
        out: &mut Layout<'_, '_>,
    ) {
        out.begin(4, &format!("theorem {name}"));
        self.quantify(out);
        for (&a, numbers) in statement.hypotheses.iter().zip(&self.hypotheses.assumptions) {
            out.gap(Gap::Fill);
            out.begin(2, if numbers.is_empty() { "(_" } else { "(" });
            for (at, &number) in numbers.iter().enumerate() {
                if at > 0 {
                    out.gap(Gap::Fill);
                }
                out.push(self.assumption(number));
            }
            out.push(" : ");
            out.filled(|text| self.formula(text, Mention::aside(a), Precedence::Least));
            out.push(")");
            out.end();
        }
        out.push(" :");
        out.gap(Gap::Fill);
        out.filled(|text| self.formula(text, conclusion(statement), Precedence::Least));
        out.push(" :=");
        out.end();
    }

    fn bind_atoms_of(
        &mut self,
        formulas: impl IntoIterator<Item = Formula<'s>>,
    ) -> Result<(), Stop> {
        let mut all = Set::EMPTY;
        for a in formulas {
            all = self.needs.with_formula(all, a, (self.file.store, &self.file.numbers))?;
        }
        self.bind(self.needs.atoms(all).collect());
        Ok(())
    }

    fn bind(&mut self, atoms: Vec<u32>) {
        self.bound = atoms.iter().copied().collect();
        self.atoms = atoms;
    }

    /// Writes the bound atoms between two pieces of text, if there are any.
    fn declare_atoms(&self, [before, after]: [&str; 2], out: &mut Layout<'_, '_>) {
        if self.atoms.is_empty() {
            return;
        }
        out.gap(Gap::Fill);
        out.begin(2, before);
        for (at, &number) in self.atoms.iter().enumerate() {
            if at > 0 {
                out.gap(Gap::Fill);
            }
            let atom = &self.file.atoms[number as usize];
            out.text.extend([&*atom.identifier, &atom.comment]);
        }
        out.push(after);
        out.end();
    }

    fn atom(&self, number: u32) -> &str {
        if self.bound.contains(&number) {
            &self.file.atoms[number as usize].identifier
        } else {
            self.file.notation.falsum
        }
    }

    fn spelt(&self, work: impl FnOnce(&Spelling<'_, 's>)) {
        let push_atom =
            |out: &mut String, number| push_if_room(out, self.atom(number), &self.file.store.meter);
        let name = |out: &mut String, a, number: &str| {
            out.extend(["F", number]);
            for atom in self.needs.atoms(self.needs.of_formula(a)) {
                out.push('\n');
                push_atom(out, atom);
            }
        };
        let atom = |out: &mut String, a, _: &str| push_atom(out, self.file.numbers.get(a));
        work(&Spelling { notation: &self.file.notation, atom: &atom, name: &name });
    }
}

impl<'s> Speller<'s> for NamingScope<'_, 's> {
    fn formula(&self, out: &mut String, a: Mention<'s>, place: Precedence) {
        self.spelt(|spelling| a.push(out, place, (&self.file.formulas, spelling)));
    }

    fn assumption(&self, number: u32) -> &str {
        self.hypotheses.identifier(number)
    }

    fn quantify(&self, out: &mut Layout<'_, '_>) {
        self.declare_atoms(["{", " : Prop}"], out);
    }
}
