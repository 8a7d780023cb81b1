//! The atoms and open assumptions that a definition rests on. They are its first arguments, in the
//! order in which they were declared: in Lean at once, and in Coq when its section ends.

use super::{FilePlan, TermToken};
use crate::support::{Keyed, Leaf, Set, Sets, Stop, Table, Walk};
use crate::term::Formula;
use crate::write::formulas::Spelling;

/// The sets of atoms and open assumptions that each named formula and global part depends on.
pub(in crate::write) struct Needs<'a, 's> {
    file: &'a FilePlan<'a, 's>,
    /// The members of a set are the atoms, by their numbers, and then the assumptions.
    sets: Sets,
    of_formulas: Table<Set>,
    /// Empty for a part that is not global: its tokens are among those of the definition around it.
    of_parts: Vec<Set>,
}

impl<'a, 's> Needs<'a, 's> {
    pub(in crate::write) fn new(file: &'a FilePlan<'a, 's>) -> Self {
        let of_parts = vec![Set::EMPTY; file.program.parts.len()];
        Needs { file, sets: Sets::default(), of_formulas: Table::default(), of_parts }
    }

    /// Adds the atoms of a formula to a set.
    pub(in crate::write) fn with_formula(&mut self, set: Set, a: Formula<'s>) -> Result<Set, Stop> {
        let FilePlan { store, numbers, .. } = self.file;
        let mut walk = Walk::from(a);
        while let Some(a) = walk.next(&store.meter, |a| self.of_formula(a) != Set::UNKNOWN)? {
            let own = match a.binary() {
                Some((_, a, b)) => self.sets.union(self.of_formula(a), self.of_formula(b)),
                None if a.atom_name().is_some() => Set::only(Leaf::at(numbers.get(a) as usize)),
                None => Set::EMPTY,
            };
            self.of_formulas.set(a, own);
        }
        Ok(self.sets.union(set, self.of_formula(a)))
    }

    /// What a theorem's term or a global part needs. Of a part, it is remembered.
    pub(in crate::write) fn of_term(&mut self, tokens: &[TermToken<'s>]) -> Result<Set, Stop> {
        let FilePlan { store, program, atoms, .. } = self.file;
        let mut all = Set::EMPTY;
        for &token in tokens {
            store.tick()?;
            let more = match token {
                TermToken::Open(number) => Set::only(Leaf::at(atoms.len() + number as usize)),
                TermToken::Cite { part, .. } => self.of_part(part),
                _ => Set::EMPTY,
            };
            all = self.sets.union(all, more);
            all = self.with_formula(all, program.formula_of(token))?;
        }
        if let TermToken::Let(part) = tokens[0]
            && program.part(part).is_global
        {
            self.of_parts[part as usize] = all;
        }
        Ok(all)
    }

    /// The atoms of a formula that [`with_formula`](Self::with_formula) has been given.
    fn of_formula(&self, a: Formula<'_>) -> Set {
        self.of_formulas.get(a)
    }

    pub(in crate::write) fn of_part(&self, part: u32) -> Set {
        self.of_parts[part as usize]
    }

    /// The numbers of the atoms in a set, and those of its assumptions.
    pub(in crate::write) fn members(&self, set: Set) -> (Vec<u32>, Vec<u32>) {
        let count = self.file.atoms.len() as u32;
        let mut atoms =
            Vec::from_iter(self.sets.members(set).into_iter().map(|it| it.key() as u32));
        let mut assumptions = atoms.split_off(atoms.partition_point(|&key| key < count));
        assumptions.iter_mut().for_each(|key| *key -= count);
        (atoms, assumptions)
    }

    /// Runs `work` with the spelling of formulas in which `atom` gives the word for each atom's
    /// number. The name of a formula is applied to the atoms that it needs if it `takes_atoms`.
    pub(in crate::write) fn spelt<'w>(
        &self,
        atom: impl Fn(u32) -> &'w str,
        takes_atoms: impl Fn(Formula<'s>) -> bool,
        work: impl FnOnce(&Spelling<'_, 's>),
    ) {
        let FilePlan { store, notation, numbers, .. } = self.file;
        // Each name repeats all its atoms. If the limits have no room for one, its line fails.
        let push_atom = |out: &mut String, number| {
            let word = atom(number);
            if store.meter.has_room(word.len()) {
                out.push_str(word);
            }
        };
        let name = |out: &mut String, a, number: &str| {
            out.extend(["F", number]);
            if takes_atoms(a) {
                for atom in self.sets.members(self.of_formula(a)) {
                    out.push('\n');
                    push_atom(out, atom.key() as u32);
                }
            }
        };
        let atom = |out: &mut String, a, _: &str| push_atom(out, numbers.get(a));
        work(&Spelling { notation, atom: &atom, name: &name });
    }
}
