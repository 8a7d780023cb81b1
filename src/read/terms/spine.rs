//! The names that stand for rules, and the terms that they make of their arguments.

use super::parser::Parser;
use crate::named::{Origin, TermId};
use crate::read::lam::Fault;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::read) enum Constant {
    Fst,
    Snd,
    Inl,
    Inr,
    Abort,
    Raa,
    Conj,
    AndInd,
    OrInd,
    I,
    TrueInd,
    Classic,
}

impl Constant {
    #[inline]
    pub(in crate::read) fn of_lam(word: &str) -> Option<Constant> {
        Some(match word {
            "fst" => Constant::Fst,
            "snd" => Constant::Snd,
            "inl" => Constant::Inl,
            "inr" => Constant::Inr,
            "abort" => Constant::Abort,
            "raa" => Constant::Raa,
            _ => return None,
        })
    }

    /// By the last part of its name.
    pub(in crate::read) fn of_coq(word: &str) -> Option<Constant> {
        Some(match word {
            "conj" => Constant::Conj,
            "proj1" => Constant::Fst,
            "proj2" => Constant::Snd,
            "or_introl" => Constant::Inl,
            "or_intror" => Constant::Inr,
            "False_ind" | "False_rec" | "False_rect" => Constant::Abort,
            "and_ind" | "and_rec" | "and_rect" => Constant::AndInd,
            "or_ind" | "or_rec" | "or_rect" => Constant::OrInd,
            "True_ind" | "True_rec" | "True_rect" => Constant::TrueInd,
            "I" => Constant::I,
            "NNPP" => Constant::Raa,
            "classic" => Constant::Classic,
            _ => return None,
        })
    }

    /// How many terms it takes.
    fn arity(self) -> u8 {
        match self {
            Constant::I | Constant::Classic => 0,
            Constant::Conj | Constant::AndInd | Constant::TrueInd => 2,
            Constant::OrInd => 3,
            _ => 1,
        }
    }

    /// How many formulas Coq prints before the terms, with or without `@`.
    pub(in crate::read) fn formulas(self, is_explicit: bool) -> u8 {
        match self {
            Constant::Abort | Constant::Raa | Constant::Classic => 1,
            _ if !is_explicit => 0,
            Constant::I => 0,
            Constant::TrueInd => 1,
            Constant::AndInd | Constant::OrInd => 3,
            _ => 2,
        }
    }
}

/// An application, as far as it has been read.
#[derive(Clone, Copy)]
pub(in crate::read) enum Spine {
    Empty,
    Term(TermId),
    Rule(Partial),
}

/// A rule that may lack arguments yet.
#[derive(Clone, Copy)]
pub(in crate::read) struct Partial {
    rule: Constant,
    start: Origin,
    arguments: [Option<TermId>; 3],
    count: u8,
    /// How many of Coq's formulas are still to come.
    pub(in crate::read) formulas: u8,
}

impl Parser<'_, '_, '_> {
    /// Passes the name of a rule.
    pub(in crate::read) fn rule(&mut self, rule: Constant, formulas: u8) -> Result<Spine, Fault> {
        if matches!(rule, Constant::Raa | Constant::Classic) && !self.allows_raa {
            let message = format!("`{}` is not a rule of NJ", self.lexer.spelling());
            let help = if self.is_coq() { "" } else { "it is classical, and needs `logic nk`" };
            return Err(self.fault(message, help));
        }
        let start = self.here();
        self.lexer.advance();
        Ok(Spine::Rule(Partial { rule, start, arguments: [None; 3], count: 0, formulas }))
    }

    #[inline]
    pub(in crate::read) fn apply(&mut self, spine: Spine, argument: TermId) -> Spine {
        let function = match spine {
            Spine::Empty => return Spine::Term(argument),
            Spine::Term(function) => function,
            Spine::Rule(mut partial) if partial.count < partial.rule.arity() => {
                partial.arguments[usize::from(partial.count)] = Some(argument);
                (partial.count, partial.formulas) = (partial.count + 1, 0);
                return Spine::Rule(partial);
            }
            Spine::Rule(partial) => self.saturate(partial),
        };
        Spine::Term(self.program.app(self.program.origin(function), function, argument))
    }

    #[inline]
    pub(in crate::read) fn finish(&mut self, spine: Spine) -> Result<TermId, Fault> {
        match spine {
            Spine::Empty => Err(self.unexpected("a term")),
            Spine::Term(term) => Ok(term),
            Spine::Rule(partial) => Ok(self.saturate(partial)),
        }
    }

    /// The rule on its arguments, as a function of those that it lacks.
    fn saturate(&mut self, partial: Partial) -> TermId {
        let Partial { rule, start, mut arguments, count, .. } = partial;
        let (program, mut lacking) = (&mut self.program, Vec::new());
        for argument in &mut arguments[count.into()..rule.arity().into()] {
            let variable = program.variable(start, None);
            *argument = Some(variable.term());
            lacking.push(variable);
        }
        let argument = |place: usize| arguments[place].expect("the rule has this argument");
        let body = match rule {
            Constant::Fst => program.fst(start, argument(0)),
            Constant::Snd => program.snd(start, argument(0)),
            Constant::Inl => program.left(start, argument(0)),
            Constant::Inr => program.right(start, argument(0)),
            Constant::Abort => program.emp(start, argument(0)),
            Constant::Raa => program.raa_of_function(start, argument(0)),
            Constant::Conj => program.pair(start, argument(0), argument(1)),
            Constant::AndInd => program.uncurry(start, argument(0), argument(1)),
            Constant::OrInd => program.case_of_functions(start, argument(2), [0, 1].map(argument)),
            Constant::I => program.truth(start),
            Constant::TrueInd => {
                let store = program.store();
                program.cast(argument(1), Some(store.not(store.falsum())));
                argument(0)
            }
            Constant::Classic => program.excluded_middle(start),
        };
        lacking.into_iter().rfold(body, |body, variable| program.abs(start, variable, body))
    }
}
