//! How Coq's terms differ from those of other dialects.

use super::causes::SkipCause;
use super::globals::Referent;
use super::lexicon::Coq;
use super::library::rule_named;
use super::state::CoqState;
use crate::named::Origin;
use crate::read::ErrorKind;
use crate::read::error::quoted;
use crate::read::terms::{Constant, Dialect, Fault, Lexer, NewName, Parser, Spine, Token};
use crate::term::Formula;

impl Dialect for Coq {
    type DialectState<'t, 's> = CoqState<'t, 's>;

    const HAS_TUPLES: bool = false;
    const HAS_UNIT_PATTERN: bool = true;
    const HAS_BARE_CASTS: bool = true;
    const COMMA_ENDS_BINDERS: bool = true;
    const HAS_NAMELESS_BINDER: bool = true;
    const HAS_PARAMETERS_IN_PATTERNS: bool = true;
    const CLASSICAL_HELP: &str = "";

    /// The fault of an unexpected token. Coq has checked the term, so it is one that no
    /// propositional proof has here.
    fn unexpected(parser: &Parser<'_, '_, '_, Coq>, expected: &str) -> Fault {
        let message = match (parser.cause_of_token(), parser.lexer.token) {
            (SkipCause::Other, Token::End) => format!("it ends where {expected} should come"),
            (SkipCause::Other, _) => {
                format!("it has {} where {expected} should come", quoted(parser.lexer.spelling()))
            }
            (cause, _) => cause.describe().into(),
        };
        parser.fault(ErrorKind::Unsupported, message, "")
    }

    /// The rule that a name in a pattern stands for. With no arguments, a hidden constructor is a
    /// variable: Coq would have qualified it.
    fn constructor(lexer: &Lexer<'_, Coq>) -> Option<Constant> {
        let rule = rule_named(lexer.spelling())?;
        let has_argument = matches!(lexer.next().token, Token::Name | Token::Mark(b'('));
        (rule == Constant::I || has_argument).then_some(rule)
    }

    fn pass_name(parser: &mut Parser<'_, '_, '_, Coq>) -> Result<Spine, Fault> {
        parser.qualified_name()
    }

    /// Refuses the term. Coq allows no such arm, so what looks like a variable in an earlier
    /// pattern is a constructor.
    fn unreachable_arm(parser: &mut Parser<'_, '_, '_, Coq>, start: Origin) -> Result<(), Fault> {
        let message = "it takes apart something other than a conjunction or a disjunction";
        Err(parser.fault_at(start, ErrorKind::Unsupported, message, ""))
    }

    fn pass_type<'s>(parser: &mut Parser<'_, '_, 's, Coq>) -> Result<Option<Formula<'s>>, Fault> {
        parser.stated_type()
    }

    fn bind_names(
        parser: &mut Parser<'_, '_, '_, Coq>,
        names: &[NewName],
        is_typed: bool,
    ) -> Result<(), Fault> {
        parser.bind_group(names, is_typed)
    }

    /// Whether the token is the keyword in `if c is pattern`. `is` can also be the name of a
    /// variable.
    #[inline]
    fn ends_application(parser: &Parser<'_, '_, '_, Coq>) -> bool {
        parser.lexer.is("is") && matches!(parser.resolve("is"), Referent::Unknown)
    }

    fn pass_dropped_argument(
        parser: &mut Parser<'_, '_, '_, Coq>,
        spine: &mut Spine,
    ) -> Result<bool, Fault> {
        parser.drop_argument(spine)
    }

    fn pass_abbreviation<'s>(
        parser: &mut Parser<'_, '_, 's, Coq>,
        name: NewName,
    ) -> Result<Option<Formula<'s>>, Fault> {
        parser.abbreviation(name)
    }
}
