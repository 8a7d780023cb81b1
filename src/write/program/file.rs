//! The plan of a file for Coq or Lean: the names of its atoms, assumptions and formulas.

use rustc_hash::FxHashSet;

use super::{Identifiers, Mention, OutputProgram};
use crate::support::{Stop, Table, Walk};
use crate::term::{Formula, Notation, Store};
use crate::theorem::Claim;
use crate::write::Request;
use crate::write::names::Abbreviations;

/// How a proof assistant spells formulas, and the names of atoms and assumptions.
pub(in crate::write) struct Lexicon {
    pub(in crate::write) notation: Notation,
    /// A formula that is more connectives deep than this has a name for some part.
    pub(in crate::write) deepest_formula: Option<usize>,
    /// The namespace of atoms and assumptions, with the words that they must not hide.
    pub(in crate::write) variables: Identifiers,
    /// A legal name with any quotes that it needs.
    pub(in crate::write) quoted: fn(String) -> String,
    /// The comment that gives a name, which has been changed to the second text.
    pub(in crate::write) original: fn(&str, &str) -> String,
}

/// How an atom is spelt in a file for Coq or Lean.
pub(in crate::write) struct AtomName<'s> {
    pub(in crate::write) name: &'s str,
    pub(in crate::write) identifier: String,
    /// The identifier and a comment with the name, if that had to be changed.
    commented: Option<String>,
}

/// The names that a file for Coq or Lean gives to atoms, open assumptions and formulas.
pub(in crate::write) struct FilePlan<'a, 's> {
    pub(super) store: &'a Store<'s>,
    pub(in crate::write) program: &'a OutputProgram<'s>,
    pub(in crate::write) notation: Notation,
    pub(in crate::write) formulas: Abbreviations<Formula<'s>>,
    /// The atoms, and where each is in that list.
    pub(in crate::write) atoms: Vec<AtomName<'s>>,
    pub(super) numbers: Table<u32>,
    /// The identifier of each open assumption that has a name.
    pub(super) assumptions: Vec<Option<String>>,
    /// The words that no variable, part or formula may be given as a fresh name.
    pub(in crate::write) taken: FxHashSet<String>,
}

impl<'a, 's> FilePlan<'a, 's> {
    /// Chooses the names for theorems with these `claims`. `mentions` has the formulas that are
    /// written for each, and `theorem_words` the words in their own names.
    pub(in crate::write) fn new<'n>(
        Request { store, options, .. }: Request<'a, 's>,
        program: &'a OutputProgram<'s>,
        claims: impl Iterator<Item = &'a Claim<'s>>,
        mentions: impl Iterator<Item = impl Iterator<Item = Mention<'s>>>,
        theorem_words: impl Iterator<Item = &'n str>,
        Lexicon { notation, deepest_formula, mut variables, quoted, original }: Lexicon,
    ) -> Result<Self, Stop> {
        let (mut names, mut numbers) = (Vec::new(), Table::default());
        let proved = program.tokens.iter().map(|&token| program.formula_of(token));
        Walk::each(claims.flat_map(Claim::formulas).chain(proved), &store.meter, |a| {
            if let Some(name) = a.atom_name() {
                numbers.set(a, names.len() as u32);
                names.push(name);
            }
        })?;
        let atom = |(&name, legal): (&&'s str, String)| {
            let comment = (name != legal).then(|| original(name, &legal));
            let identifier = quoted(legal);
            let commented = comment.map(|comment| identifier.clone() + &comment);
            AtomName { name, identifier, commented }
        };
        let atoms = names.iter().zip(variables.all(&names)).map(atom).collect();
        let named = program.assumptions.iter().map(|it| it.name.as_ref());
        let assumptions = named.map(|name| Some(quoted(variables.fresh(name?)))).collect();
        let mut taken = variables.used;
        taken.extend(theorem_words.map(String::from));

        let reserved = taken.iter().map(String::as_str);
        let formulas = Mention::names(mentions, reserved, deepest_formula, &store.meter)?
            .in_instalment(options.instalment);
        Ok(FilePlan { store, program, notation, formulas, atoms, numbers, assumptions, taken })
    }

    /// An atom as it is written where it is bound, with its real name in a comment if that differs.
    pub(in crate::write) fn declared(&self, number: u32) -> &str {
        let atom = &self.atoms[number as usize];
        atom.commented.as_ref().unwrap_or(&atom.identifier)
    }
}
