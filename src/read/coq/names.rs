//! What a name in one of Coq's terms stands for.

use super::causes::SkipCause;
use super::globals::Referent;
use super::lexicon::Coq;
use super::library::is_qualified_by_library;
use super::state::{LemmaInfo, UnknownName};
use crate::read::error::quoted;
use crate::read::syntax::Name;
use crate::read::terms::{Constant, Fault, Meaning, Parser, Signature, Spine, Token};
use crate::support::{Keyed, Leaf, Set, last_part};

impl<'t, 's> Parser<'t, '_, 's, Coq> {
    /// What a name stands for at the place that is being read.
    #[inline]
    pub(super) fn resolve(&self, name: &str) -> Referent<'s> {
        match self.outline.terms.get(&Name::new(name.into())) {
            Some(Meaning::Variable(variable, _)) => Referent::Variable(variable),
            Some(Meaning::NoProof(formula)) => Referent::NoProof(Some(formula)),
            _ => self.dialect.globals.resolve(name),
        }
    }

    /// Passes a name, and any `@` before it, in a term.
    pub(super) fn qualified_name(&mut self) -> Result<Spine, Fault> {
        let start = self.here();
        let is_explicit = self.accept(Token::Mark(b'@'));
        if self.lexer.token == Token::Flip {
            // ssreflect's `@^~ x` is `fun f => f x`.
            return Ok(Spine::of(self.program.identity(start, None)));
        }
        if self.lexer.token != Token::Name {
            return Err(self.unexpected("a name"));
        }
        let name = self.lexer.spelling();
        let referent = match self.resolve(name) {
            // Coq's own `proj1` takes no formula, and one that is stated like it takes two.
            Referent::Rule(Constant::Fst | Constant::Snd) if self.takes_one_formula() => {
                self.dialect.globals.more_qualified(name).unwrap_or(Referent::Unknown)
            }
            referent => referent,
        };
        if let Referent::Lemma(_) | Referent::Assumption(..) | Referent::Rule(_) = referent {
            self.cite(name);
        }
        let here = self.here();
        let spine = match referent {
            Referent::Variable(variable) => {
                let binder = self.program.origin(variable.term());
                let signature = self.dialect.term.signatures.get(&binder.0).copied();
                let term = self.program.occurrence(here, variable);
                Spine::Term(term, signature.unwrap_or_default().strict())
            }
            Referent::Lemma(item)
                if !is_explicit && self.dialect.lemmas[item.key()].has_implicit_proof =>
            {
                self.unknown_name(SkipCause::ImplicitProof)
            }
            Referent::Lemma(item) => {
                self.dialect.lemma.cited.push(item);
                let LemmaInfo { signatures, hypotheses, .. } = self.dialect.lemmas[item.key()];
                if let Some(hypotheses) = hypotheses {
                    self.dialect.rest_on(hypotheses);
                }
                let signature = signatures[usize::from(is_explicit)];
                Spine::Term(self.program.cite(here, item), signature.strict())
            }
            Referent::Assumption(variable, place) => {
                self.dialect.rest_on(Set::only(Leaf::at(place)));
                Spine::Term(self.program.occurrence(here, variable), Signature::default().strict())
            }
            Referent::Rule(rule) => return self.rule(rule, signature_of(rule, is_explicit)),
            Referent::NoProof(_) | Referent::Definition(_) => {
                return Err(self.unexpected("a proof"));
            }
            Referent::Unknown => {
                self.unknown_name(SkipCause::of_citing(name).unwrap_or(SkipCause::Unprinted))
            }
            Referent::Opaque => {
                self.unknown_name(SkipCause::of_citing(name).unwrap_or(SkipCause::Other))
            }
            Referent::Ambiguous => self.unknown_name(SkipCause::Ambiguous),
        };
        self.lexer.advance();
        Ok(spine)
    }

    fn cite(&mut self, name: &'t str) {
        // Coq qualifies a name of its library where something hides it.
        if is_qualified_by_library(name) {
            self.dialect.hide_rule(last_part(name));
        }
        if let Some(taken) = self.dialect.globals.cite(name) {
            let taken = match self.dialect.globals.exactly(taken) {
                Some(_) => format!("the last {} that was printed", quoted(taken)),
                None => "the library's".into(),
            };
            let advice = "if another is meant, print that one under this name just before";
            let doubt = format!("{} is taken for {taken}; {advice}", quoted(name));
            self.dialect.lemma.doubts.push((self.lexer.span(), doubt));
        }
    }

    /// A stand-in for the current name, which spoils the lemma. Reading goes on, to find all that has
    /// to be printed.
    #[cold]
    fn unknown_name(&mut self, cause: SkipCause) -> Spine {
        let (name, start) = (self.lexer.spelling(), self.here());
        self.dialect.term.unknown_names.push(UnknownName { name, start, cause });
        Spine::of(self.program.variable(start, None).term())
    }
}

/// The formulas that a rule takes before its proofs, as a signature. After `@` that is certain.
fn signature_of(rule: Constant, is_explicit: bool) -> Signature {
    Signature::new((0..rule.formulas(is_explicit)).map(|_| true), is_explicit)
}
