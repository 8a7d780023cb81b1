//! What a name in one of Coq's terms stands for.

use rustc_hash::FxHashMap;

use super::lexicon::{Coq, last_part, rule_named};
use crate::read::ErrorKind;
use crate::read::error::quoted;
use crate::read::syntax::Name;
use crate::read::terms::{Constant, Fault, Lexer, Meaning, Parser, Spine, Symbol, Token};
use crate::term::Formula;
use crate::theorem::Quantifier;

/// What the reader of Coq's terms keeps.
#[derive(Default)]
pub(super) struct Memory<'t, 's> {
    /// What was printed last under each last part of a name.
    pub(super) by_last_part: FxHashMap<&'t str, Meaning<'s>>,
    /// While a statement is read, its atoms that nothing binds.
    pub(super) unbound: Option<Vec<(Symbol, Formula<'s>)>>,
    /// How many unknowns the lemma has.
    pub(super) unknowns: usize,
    /// Parentheses before this offset are known to open terms.
    pub(super) terms_until: usize,
    /// The quantifiers of each lemma so far.
    pub(super) quantifiers: Vec<Vec<Quantifier>>,
}

impl<'t, 's> Parser<'t, '_, 's, Coq> {
    /// What the name that `lexer` is at stands for.
    pub(super) fn resolve(&self, lexer: &Lexer<'t, Coq>) -> Result<Meaning<'s>, Constant> {
        let name = lexer.spelling();
        let exact = self.outline.terms.get(&Name::new(name.into())).unwrap_or_default();
        match (exact, rule_named(name)) {
            (Meaning::Variable(..) | Meaning::Prop(_), _) | (Meaning::Item(_), None) => Ok(exact),
            (_, Some(rule)) => Err(rule),
            _ => Ok(self.memory.by_last_part.get(last_part(name)).copied().unwrap_or_default()),
        }
    }

    /// Passes a name, and any `@` before it, in a term.
    pub(super) fn qualified_name(&mut self) -> Result<Spine, Fault> {
        let is_explicit = self.accept(Token::Mark(b'@'));
        if self.lexer.token != Token::Name {
            return Err(self.unexpected("a name"));
        }
        match self.resolve(&self.lexer) {
            Err(rule) => self.rule(rule, rule.formulas(is_explicit)),
            Ok(Meaning::Nothing) => {
                let name = self.lexer.spelling();
                let help = format!("put {} before it", quoted(&format!("Print {name}.")));
                Err(self.fault(
                    ErrorKind::UnknownName,
                    format!("it cites {}, which was not printed", quoted(name)),
                    &help,
                ))
            }
            Ok(meaning) => self.refer(meaning).map(Spine::Term),
        }
    }
}
