//! The atoms and open assumptions that a definition rests on. They are its first arguments, in the
//! order in which they were declared: in Lean at once, and in Coq when its section ends.

use super::{OutputProgram, TermToken};
use crate::support::{Keyed, Leaf, Set, Sets, Stop, Table, Walk};
use crate::term::{Formula, Store};

/// Something that a definition takes as an argument: an atom or an open assumption, by its number.
#[derive(Clone, Copy)]
pub(in crate::write) enum Need {
    Atom(u32),
    Assumption(u32),
}

impl Need {
    pub(in crate::write) fn atom(self) -> Option<u32> {
        match self {
            Need::Atom(number) => Some(number),
            Need::Assumption(_) => None,
        }
    }

    pub(in crate::write) fn assumption(self) -> Option<u32> {
        match self {
            Need::Atom(_) => None,
            Need::Assumption(number) => Some(number),
        }
    }
}

/// The sets of atoms and open assumptions that each named formula and global part depends on.
pub(in crate::write) struct Needs {
    sets: Sets,
    /// The members of a set are the atoms, by their numbers, and then the assumptions.
    atoms: u32,
    of_formulas: Table<Set>,
    /// Empty for a part that is not global: its tokens are among those of the definition around it.
    of_parts: Vec<Set>,
}

impl Needs {
    pub(in crate::write) fn new(atoms: usize, program: &OutputProgram<'_>) -> Self {
        let of_parts = vec![Set::EMPTY; program.parts.len()];
        Needs {
            sets: Sets::default(),
            atoms: atoms as u32,
            of_formulas: Table::default(),
            of_parts,
        }
    }

    /// Adds the atoms of a formula to a set, given their `numbers`.
    pub(in crate::write) fn with_formula<'s>(
        &mut self,
        set: Set,
        a: Formula<'s>,
        (store, numbers): (&Store<'s>, &Table<u32>),
    ) -> Result<Set, Stop> {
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
    pub(in crate::write) fn of_term<'s>(
        &mut self,
        tokens: &[TermToken<'s>],
        program: &OutputProgram<'s>,
        atoms: (&Store<'s>, &Table<u32>),
    ) -> Result<Set, Stop> {
        let mut all = Set::EMPTY;
        for &token in tokens {
            atoms.0.tick()?;
            let more = match token {
                TermToken::Open(number) => Set::only(Leaf::at((self.atoms + number) as usize)),
                TermToken::Cite { part, .. } => self.of_part(part),
                _ => Set::EMPTY,
            };
            all = self.sets.union(all, more);
            all = self.with_formula(all, program.formula_of(token), atoms)?;
        }
        if let TermToken::Let(part) = tokens[0]
            && program.part(part).is_global
        {
            self.of_parts[part as usize] = all;
        }
        Ok(all)
    }

    /// The atoms of a formula that [`with_formula`](Self::with_formula) has been given.
    pub(in crate::write) fn of_formula(&self, a: Formula<'_>) -> Set {
        self.of_formulas.get(a)
    }

    pub(in crate::write) fn of_part(&self, part: u32) -> Set {
        self.of_parts[part as usize]
    }

    /// The atoms in a set, by their numbers.
    pub(in crate::write) fn atoms(&self, set: Set) -> impl Iterator<Item = u32> + use<> {
        self.members(set).into_iter().map_while(Need::atom)
    }

    pub(in crate::write) fn members(&self, set: Set) -> Vec<Need> {
        let need = |leaf: Leaf| {
            let number = leaf.key() as u32;
            number.checked_sub(self.atoms).map_or(Need::Atom(number), Need::Assumption)
        };
        self.sets.members(set).into_iter().map(need).collect()
    }
}
