//! The plan of a file for Lean: the names of its atoms, assumptions and formulas.

use rustc_hash::FxHashSet;

use super::identifiers::{legal, original, simple};
use super::language::{CONSTANTS, DEEPEST_FORMULA, notation};
use crate::support::{Stop, Table};
use crate::term::{Formula, Notation, Store};
use crate::write::names::Abbreviations;
use crate::write::program::{Identifiers, Mention, OutputProgram, TheoremStatement};

/// How an atom is spelt in a file for Lean.
pub(super) struct AtomName {
    pub(super) identifier: String,
    /// Follows the identifier where that is bound, and gives the atom's name if that was changed.
    pub(super) comment: String,
}

/// The names that a file for Lean gives to atoms, open assumptions and formulas.
pub(super) struct FilePlan<'a, 's> {
    pub(super) store: &'a Store<'s>,
    pub(super) program: &'a OutputProgram<'s>,
    pub(super) notation: Notation,
    pub(super) formulas: Abbreviations<Formula<'s>>,
    /// The atoms, and where each is in that list.
    pub(super) atoms: Vec<AtomName>,
    pub(super) numbers: Table<u32>,
    /// The identifier of each open assumption that has a name.
    pub(super) assumptions: Vec<Option<String>>,
    /// The words that no variable, part or formula may be given as a fresh name.
    pub(super) taken: FxHashSet<String>,
}

impl<'a, 's> FilePlan<'a, 's> {
    /// Chooses the names. `components` are the dotted parts of the names of the theorems and of the
    /// namespace.
    pub(super) fn new(
        store: &'a Store<'s>,
        program: &'a OutputProgram<'s>,
        statements: &[TheoremStatement<'s>],
        components: &FxHashSet<&str>,
    ) -> Result<Self, Stop> {
        let (names, numbers) = program.atoms(statements.iter(), &store.meter)?;
        let mut identifiers = Identifiers::new(legal);
        identifiers.used.extend(CONSTANTS.map(String::from));
        let atom = |(name, changed): (&&str, String)| AtomName {
            identifier: simple(&changed),
            comment: original(name, &changed),
        };
        let atoms = names.iter().zip(identifiers.all(&names)).map(atom).collect();
        let named = identifiers.of_assumptions(&program.assumptions);
        let assumptions = named.iter().map(|name| name.as_deref().map(simple)).collect();
        let mut taken = identifiers.used;
        taken.extend(components.iter().map(|&word| word.into()));

        let groups = statements.iter().zip(&program.items).map(|(statement, item)| {
            let asides = statement.hypotheses.iter().copied().chain(program.stated(item));
            asides.map(Mention::aside).chain([conclusion(statement)])
        });
        let reserved = taken.iter().map(String::as_str);
        let formulas = Mention::names(groups, reserved, Some(DEEPEST_FORMULA), &store.meter)?;
        let notation = notation(components);
        Ok(FilePlan { store, program, notation, formulas, atoms, numbers, assumptions, taken })
    }
}

/// What a theorem concludes, which is written in full unless it is too long or too deep.
pub(super) fn conclusion<'s>(statement: &TheoremStatement<'s>) -> Mention<'s> {
    Mention::statement(statement.conclusion).at_most_deep(DEEPEST_FORMULA)
}
