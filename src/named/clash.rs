//! An equation between formulas that has no solution.

use super::node::{Role, TermId};
use crate::support::{Map, Meter, Stop};
use crate::term::{Formula, first_difference};

/// A type error: the first equation of an item that cannot be solved. `term` has the formula
/// `found`, and needs `wanted`.
pub(crate) struct Clash<'s> {
    pub(crate) term: TermId,
    /// The node whose rule asks for the equation.
    pub(super) rule: TermId,
    /// Whether a formula would have to contain itself. Otherwise two connectives or atoms differ.
    pub(crate) is_circular: bool,
    pub(super) role: Role,
    pub(super) found: Formula<'s>,
    pub(super) wanted: Formula<'s>,
    /// Whether some atoms of the two formulas stand for unknowns.
    pub(super) has_unknowns: bool,
}

impl<'s> Clash<'s> {
    /// The atoms of either formula that stand where the other has something else.
    pub(crate) fn mismatched_atoms(&self, meter: &Meter) -> Result<Vec<Formula<'s>>, Stop> {
        let (mut pairs, mut seen) = (vec![(self.found, self.wanted)], Map::default());
        let mut atoms = Vec::new();
        while let Some((a, b)) = pairs.pop() {
            meter.tick()?;
            if a == b || seen.insert((a, b), ()).is_some() {
                continue;
            }
            match a.binary().zip(b.binary()) {
                Some(((_, a1, a2), (_, b1, b2))) => pairs.extend([(a2, b2), (a1, b1)]),
                None => atoms.extend([a, b].into_iter().filter(|it| it.atom_name().is_some())),
            }
        }
        Ok(atoms)
    }

    /// The error message, with both formulas.
    pub(crate) fn describe(&self) -> String {
        let (subject, demand) = match self.role {
            Role::Function => ("this term", "it is applied as a function"),
            Role::Argument => ("this argument", "the function takes"),
            Role::Premise => ("this term", "its rule takes"),
            Role::Stated => ("this term", "it is stated to have"),
            Role::Pattern => ("this pattern", "the value has"),
            Role::Arm => ("this arm", "the match has"),
        };
        self.describe_as(subject, demand)
    }

    /// The error message, with these words for the term and for what demands the other formula.
    pub(super) fn describe_as(&self, subject: &str, demand: &str) -> String {
        let Clash { found, wanted, .. } = *self;
        let facts = format!("{subject} has the formula `{found}`, but {demand} `{wanted}`");
        if self.is_circular {
            format!("the term has no simple type: {facts}, so a formula would contain itself")
        } else if self.has_unknowns {
            // An unknown differs from whatever it stands for, which would point to the wrong place.
            facts
        } else {
            facts + &first_difference(wanted, found)
        }
    }
}
