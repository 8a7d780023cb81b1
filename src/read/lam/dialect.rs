//! How the terms of `.lam` differ from those of other dialects.

use super::lexicon::Lam;
use super::names::LamState;
use crate::named::{Origin, VariableId};
use crate::read::terms::{Constant, Dialect, Fault, Lexer, NameId, NewName, Parser, Spine, Token};
use crate::term::Formula;

impl Dialect for Lam {
    type DialectState<'t, 's> = LamState<'s>;

    const HAS_TUPLES: bool = true;
    const HAS_UNIT_PATTERN: bool = false;
    const HAS_BARE_CASTS: bool = false;
    const COMMA_ENDS_BINDERS: bool = false;
    const HAS_NAMELESS_BINDER: bool = false;
    const HAS_PARAMETERS_IN_PATTERNS: bool = false;
    const CLASSICAL_HELP: &str = "it is classical, and needs `logic nk`";

    fn unexpected(parser: &Parser<'_, '_, '_, Lam>, expected: &str) -> Fault {
        parser.unexpected_token(expected)
    }

    fn constructor(lexer: &Lexer<'_, Lam>) -> Option<Constant> {
        if let Token::Rule(rule) = lexer.token { Some(rule) } else { None }
    }

    #[inline]
    fn pass_name(parser: &mut Parser<'_, '_, '_, Lam>) -> Result<Spine, Fault> {
        parser.name_or_rule()
    }

    fn pass_type<'s>(parser: &mut Parser<'_, '_, 's, Lam>) -> Result<Option<Formula<'s>>, Fault> {
        parser.formula().map(Some)
    }

    #[inline]
    fn bind_names(
        parser: &mut Parser<'_, '_, '_, Lam>,
        names: &[NewName],
        is_typed: bool,
    ) -> Result<(), Fault> {
        parser.bind_group(names, is_typed)
    }

    /// Whether the token begins the next item: outside brackets, a line that starts in column 1
    /// does.
    #[inline]
    fn ends_application(parser: &Parser<'_, '_, '_, Lam>) -> bool {
        parser.lexer.at_margin && parser.current.depth == 0
    }

    fn unreachable_arm(parser: &mut Parser<'_, '_, '_, Lam>, start: Origin) -> Result<(), Fault> {
        let note = "nothing reaches this arm; a name in a pattern, other than `inl` and `inr`, fits everything";
        parser.note(start, note);
        Ok(())
    }

    #[inline]
    fn note_bound(state: &mut LamState<'_>, symbol: NameId) {
        state.bound_here.push(symbol);
    }

    fn check_unused(
        parser: &Parser<'_, '_, '_, Lam>,
        symbol: NameId,
        variable: VariableId,
    ) -> Result<(), Fault> {
        parser.refuse_unused_sort(symbol, variable)?;
        if parser.dialect.is_bare { parser.refuse_letters_of(symbol, variable) } else { Ok(()) }
    }
}
