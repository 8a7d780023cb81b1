//! What a name stands for, in a term of `.lam`.

use rustc_hash::{FxHashMap, FxHashSet};

use super::lexicon::Lam;
use crate::named::{ItemId, Label, Origin, TermId};
use crate::read::ErrorKind;
use crate::read::syntax::{Name, Operators};
use crate::read::terms::{Constant, Fault, Meaning, NameId, Parser, Signature, Spine, Token};
use crate::term::Formula;

/// The greatest Church numeral that `.lam` reads. A program has room for little more nodes than
/// this.
const GREATEST_NUMERAL: u32 = 1_000_000_000;

/// What the parser keeps about a `.lam` file while it reads it, beside the terms.
#[derive(Default)]
pub(super) struct LamState<'s> {
    /// Whether the item being read is a bare term, in which an undeclared name is an open assumption.
    pub(super) is_bare: bool,
    /// The names that bare terms have been given.
    pub(super) bare_terms: FxHashSet<NameId>,
    /// Each name that was used without a definition, with its place and its item.
    pub(super) undefined: Vec<(NameId, Origin, ItemId)>,
    /// The rules whose words have been defined, and now stand for those definitions.
    pub(super) hidden_rules: Vec<Constant>,
    /// The formula of each `name :: formula` whose definition has not come yet, and its place.
    pub(super) signatures: FxHashMap<NameId, (Formula<'s>, Origin)>,
    /// The names that the item being read has bound.
    pub(super) bound_here: Vec<NameId>,
    /// During a bare term: those of the item above, unless a `;` has ended that. They are sorted.
    pub(super) bound_above: Vec<NameId>,
    /// The bare terms that are nothing but undeclared words, each with its place.
    pub(super) mere_words: Vec<(Origin, ItemId)>,
    /// Whether the file has a `logic` line, and so is surely `.lam`.
    pub(super) has_logic_line: bool,
    /// The variables and assumptions whose written formula is a sort of Lean's or Coq's.
    pub(super) of_sort: FxHashSet<TermId>,
    /// Whether the rule `raa` has been used.
    pub(super) has_raa: bool,
    /// Remarks for the user that are no errors.
    pub(super) notes: Vec<String>,
    pub(super) operators: Operators<'s>,
}

impl<'t, 's> Parser<'t, '_, 's, Lam> {
    /// Passes a name or the word for a rule, in a term.
    #[inline]
    pub(super) fn name_or_rule(&mut self) -> Result<Spine, Fault> {
        match self.lexer.token {
            Token::Rule(rule) if !self.dialect.hidden_rules.contains(&rule) => {
                self.dialect.has_raa |= rule == Constant::Raa;
                self.rule(rule, Signature::default())
            }
            _ => {
                let term = self.occurrence()?;
                self.lexer.advance();
                Ok(Spine::of(term))
            }
        }
    }

    /// The term that the current name stands for.
    fn occurrence(&mut self) -> Result<TermId, Fault> {
        let name = self.name_or_word().expect("the token is a name");
        if self.lexer.is("_") {
            return Err(self.unknown_name("_"));
        }
        let symbol = self.outline.terms.find_place(&name);
        match symbol.map(|symbol| (symbol, self.outline.terms[symbol])) {
            Some((symbol, Meaning::Variable(variable, _))) => {
                self.outline.terms[symbol] = Meaning::Variable(variable, self.program.next_id());
                Ok(self.program.occurrence(self.here(), variable))
            }
            Some((_, Meaning::Item(item))) if self.program.has_free_variables(item) => {
                let message = "this bare term cannot be cited: its free names are its own";
                Err(self.fault(ErrorKind::Unsupported, message, "declare them with `assume`"))
            }
            Some((_, Meaning::Item(item))) => Ok(self.program.cite(self.here(), item)),
            _ if self.lexer.spelling().bytes().all(|it| it.is_ascii_digit()) => self.numeral(&name),
            _ if self.dialect.is_bare => self.free_name(&name),
            _ => Err(self.unknown_name(name.as_str())),
        }
    }

    /// The first occurrence of an undeclared name in a bare term, which becomes an open assumption.
    fn free_name(&mut self, name: &Name<'t>) -> Result<TermId, Fault> {
        self.refuse_continuation(name)?;
        self.refuse_juxtaposed(name.as_str())?;
        self.note_free_name(name.as_str());
        let symbol = self.undefined_name(name);
        let open = self.program.free_variable(self.here(), Label(symbol));
        self.outline.terms[symbol] = Meaning::Variable(open, self.program.next_id());
        Ok(self.program.occurrence(self.here(), open))
    }

    /// The Church numeral for a name of digits that stands for nothing else.
    fn numeral(&mut self, name: &Name<'t>) -> Result<TermId, Fault> {
        let Some(count) = name.as_str().parse().ok().filter(|&count| count <= GREATEST_NUMERAL)
        else {
            let help =
                "a numeral is unary, and at most 1000000000; build a greater one by multiplying";
            return Err(self.fault(ErrorKind::Unsupported, "this numeral is too great", help));
        };
        self.undefined_name(name);
        Ok(self.program.numeral(self.here(), count)?)
    }

    /// The symbol of the current name, which is an error if the file defines it later.
    fn undefined_name(&mut self, name: &Name<'t>) -> NameId {
        let symbol = self.symbol(name, self.lexer.start);
        self.dialect.undefined.push((symbol, self.here(), self.program.next_item()));
        symbol
    }

    /// Ends the scope of the free variables of the item being read.
    pub(super) fn forget_free(&mut self) {
        for Label(symbol) in self.program.free_labels() {
            self.outline.terms[symbol] = Meaning::Nothing;
        }
    }

    /// The current token as a name, even if it is the word for a rule.
    pub(super) fn name_or_word(&self) -> Option<Name<'t>> {
        match self.lexer.token {
            Token::Rule(_) => Some(Name::new(self.lexer.spelling().into())),
            _ => self.lexer.name(),
        }
    }
}
