//! The wording of an equation between formulas that has no solution.

use super::program::Role;
use crate::term::{Formula, first_difference};

/// A message and a suggestion. Unless the two formulas clash, one would have to contain itself.
pub(crate) fn wording<'s>(
    role: Role,
    found: Formula<'s>,
    wanted: Formula<'s>,
    is_clash: bool,
    has_unknowns: bool,
) -> (String, Option<String>) {
    let (subject, demand) = match role {
        Role::Function => ("this term", "it is applied as a function"),
        Role::Argument => ("this argument", "the function takes"),
        Role::Premise => ("this term", "its rule takes"),
        Role::Stated => ("this term", "it is stated to have"),
        Role::Pattern => ("this pattern", "the value has"),
        Role::Arm => ("this arm", "the match has"),
    };
    let facts = format!("{subject} has the formula `{found}`, but {demand} `{wanted}`");
    if is_clash {
        // An unknown differs from whatever it stands for, which would point to the wrong place.
        let difference = if has_unknowns { String::new() } else { first_difference(wanted, found) };
        return (facts + &difference, None);
    }
    let help = "only simply typed terms are proofs, which rules out self-application and recursion; \
                a `def` can be used at several formulas, and a variable cannot";
    (
        format!("the term has no simple type: {facts}, so a formula would contain itself"),
        Some(help.into()),
    )
}
