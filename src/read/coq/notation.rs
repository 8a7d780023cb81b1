//! Notations that are not Coq's own. Their levels are not printed, so beside a connective they are
//! ambiguous: `G |= A /\ B` has either `|=` or `/\` for its outermost sign.

use super::phrase::{Phrase, is_bracket};
use crate::read::syntax::Infix;
use crate::read::terms::Token;

/// Coq's own infix operators on data. All bind tighter than any connective.
#[rustfmt::skip]
const INFIX: [&str; 25] = [
    "=", "<>", "<", "<=", ">", ">=", "≠", "≤", "≥", "=?", "<?", "<=?", ">?", ">=?", "?=",
    "+", "-", "*", "/", "^", "&&", "||", "::", "++", ".",
];

const PREFIX: [&str; 3] = ["-", "/", "~~"];

/// Whether a notation that is not Coq's own stands among the outer tokens of a phrase. A word can be
/// one too, which shows where it follows a name that `is_no_function`.
pub(super) fn has_foreign_notation(
    phrase: Phrase<'_>,
    is_no_function: impl Fn(&str) -> bool,
) -> bool {
    // Whether an operand has begun, and whether it is one that takes no argument.
    let (mut is_in_operand, mut is_whole) = (false, false);
    phrase.outer_places().any(|place| {
        let (token, spelling) = (phrase.token(place), phrase.spelling(place));
        let is_word = token == Token::Name && spelling != "mod" || is_bracket(token);
        let is_foreign = match token {
            _ if is_word => is_whole,
            Token::Stray if is_in_operand && INFIX.contains(&spelling) => false,
            Token::Stray => !PREFIX.contains(&spelling) && !spelling.starts_with('"'),
            Token::Mark(b'@') => is_in_operand,
            Token::Mark(_) | Token::Yields => true,
            _ => false,
        };
        is_whole = !is_in_operand && (matches!(spelling, "[" | "{") || is_no_function(spelling));
        is_in_operand = match token {
            Token::Stray => spelling.starts_with('"'),
            Token::Infix(_) | Token::Not | Token::Mark(b'@') => false,
            _ => spelling != "mod",
        };
        is_foreign
    })
}

/// Whether a premise somewhere in the phrase has parentheses that only `Set Printing Parentheses`
/// would give it, since it has neither an arrow nor a binder of its own.
pub(super) fn has_spare_parentheses(phrase: Phrase<'_>) -> bool {
    const ARROW: Token = Token::Infix(Infix::Implies);
    (0..phrase.len()).filter(|&place| phrase.token(place) == Token::Mark(b'(')).any(|place| {
        let (inside, after) = phrase.from(place).split_at_partner();
        let needs_them = |place| matches!(inside.token(place), ARROW | Token::Keyword(_));
        phrase.spelling(place) == "("
            && after.token(0) == ARROW
            && !inside.outer_places().any(needs_them)
    })
}
