//! How Coq's terms differ from those of other dialects.

use super::lexicon::{Coq, rule_named};
use super::names::Memory;
use crate::named::Origin;
use crate::read::ErrorKind;
use crate::read::error::quoted;
use crate::read::terms::{Constant, Dialect, Fault, Lexer, Meaning, NewName, Parser, Spine, Token};
use crate::term::Formula;

impl Dialect for Coq {
    type Memory<'t, 's> = Memory<'t, 's>;

    const BAR_IS_OR: bool = false;
    const HAS_TUPLES: bool = false;
    const HAS_UNIT_PATTERN: bool = true;
    const HAS_BARE_CASTS: bool = true;
    const COMMA_ENDS_BINDERS: bool = true;
    const HAS_NAMELESS_BINDER: bool = true;
    const HAS_PARAMETERS_IN_PATTERNS: bool = true;
    const CLASSICAL_HELP: &str = "";

    /// Coq has checked the term, so the token is one that no propositional proof has here.
    fn unexpected(parser: &Parser<'_, '_, '_, Coq>, expected: &str) -> Fault {
        let message = match (parser.lexer.token, parser.lexer.spelling()) {
            (_, "=" | "<") => "it has an equality or another relation".into(),
            (_, "forall" | "∀" | "Prop") => {
                "it has a quantifier inside a formula, or a local lemma with one".into()
            }
            (_, "exists" | "∃") => "it has an existential quantifier".into(),
            (Token::End, _) => format!("it ends where {expected} should come"),
            (_, found) => format!("it has {} where {expected} should come", quoted(found)),
        };
        parser.fault(ErrorKind::Unsupported, message, "")
    }

    /// With no arguments, a hidden constructor is a variable: Coq would have qualified it.
    fn constructor(lexer: &Lexer<'_, Coq>) -> Option<Constant> {
        let rule = rule_named(lexer.spelling())?;
        let has_argument = matches!(lexer.next().token, Token::Name | Token::Mark(b'('));
        (rule == Constant::I || has_argument).then_some(rule)
    }

    fn pass_name(parser: &mut Parser<'_, '_, '_, Coq>) -> Result<Spine, Fault> {
        parser.qualified_name()
    }

    /// Coq has no such arm, so what looks like a variable in an earlier pattern is a constructor.
    fn unreachable_arm(parser: &mut Parser<'_, '_, '_, Coq>, start: Origin) -> Result<(), Fault> {
        let message = "it takes apart something other than a conjunction or a disjunction";
        Err(parser.fault_at(start, ErrorKind::Unsupported, message, ""))
    }

    fn pass_atom<'s>(parser: &mut Parser<'_, '_, 's, Coq>) -> Result<Formula<'s>, Fault> {
        parser.atom()
    }

    fn pass_cast<'s>(parser: &mut Parser<'_, '_, 's, Coq>) -> Result<Formula<'s>, Fault> {
        parser.cast_formula()
    }

    /// `is` is a keyword in `if c is pattern`, and can be the name of a variable.
    #[inline]
    fn ends_application(parser: &Parser<'_, '_, '_, Coq>) -> bool {
        parser.lexer.is("is") && matches!(parser.resolve(&parser.lexer), Ok(Meaning::Nothing))
    }

    fn pass_dropped_argument(
        parser: &mut Parser<'_, '_, '_, Coq>,
        spine: &mut Spine,
    ) -> Result<bool, Fault> {
        parser.skip_formula_argument(spine)
    }

    fn pass_sort(parser: &mut Parser<'_, '_, '_, Coq>, names: &[NewName]) -> Result<bool, Fault> {
        let is_prop = parser.accept_prop();
        if is_prop {
            names.iter().for_each(|&(symbol, _)| parser.bind_unknown(symbol));
        }
        Ok(is_prop)
    }

    fn pass_abbreviation(
        parser: &mut Parser<'_, '_, '_, Coq>,
        name: NewName,
    ) -> Result<bool, Fault> {
        parser.abbreviation(name)
    }
}
