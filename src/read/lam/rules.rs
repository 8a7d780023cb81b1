//! The names that stand for rules, and the terms that they make of their arguments.

use super::Fault;
use super::parser::Parser;
use crate::named::program::{Id, Node};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Constant {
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
    pub(crate) fn of_lam(word: &str) -> Option<Constant> {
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
    pub(crate) fn of_coq(word: &str) -> Option<Constant> {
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
    pub(crate) fn formulas(self, is_explicit: bool) -> u8 {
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
pub(crate) enum Spine {
    Empty,
    Term(Id),
    Rule(Partial),
}

/// A rule that may lack arguments yet.
#[derive(Clone, Copy)]
pub(crate) struct Partial {
    rule: Constant,
    start: u32,
    arguments: [Id; 3],
    count: u8,
    /// How many of Coq's formulas are still to come.
    pub(crate) formulas: u8,
}

impl Parser<'_, '_, '_> {
    /// Passes the name of a rule.
    pub(crate) fn rule(&mut self, rule: Constant, formulas: u8) -> Result<Spine, Fault> {
        if matches!(rule, Constant::Raa | Constant::Classic) {
            if !self.allows_raa {
                let message = format!("`{}` is not a rule of NJ", self.lexer.spelling());
                let help = if self.is_coq() { "" } else { "it is classical, and needs `logic nk`" };
                return Err(self.fault(message, help));
            }
            self.current.is_classical = true;
        }
        let start = self.here();
        self.lexer.advance();
        Ok(Spine::Rule(Partial { rule, start, arguments: [0; 3], count: 0, formulas }))
    }

    #[inline]
    pub(crate) fn apply(&mut self, spine: Spine, argument: Id) -> Spine {
        let function = match spine {
            Spine::Empty => return Spine::Term(argument),
            Spine::Term(function) => function,
            Spine::Rule(mut partial) if partial.count < partial.rule.arity() => {
                partial.arguments[usize::from(partial.count)] = argument;
                (partial.count, partial.formulas) = (partial.count + 1, 0);
                return Spine::Rule(partial);
            }
            Spine::Rule(partial) => self.saturate(partial),
        };
        Spine::Term(self.push_at(function, Node::App(function, argument)))
    }

    #[inline]
    pub(crate) fn finish(&mut self, spine: Spine) -> Result<Id, Fault> {
        match spine {
            Spine::Empty => Err(self.unexpected("a term")),
            Spine::Term(term) => Ok(term),
            Spine::Rule(partial) => Ok(self.saturate(partial)),
        }
    }

    /// The rule on its arguments, as a function of those that it lacks.
    fn saturate(&mut self, partial: Partial) -> Id {
        let Partial { rule, start, mut arguments, count, .. } = partial;
        let lacking = usize::from(count)..usize::from(rule.arity());
        for index in lacking.clone() {
            arguments[index] = self.variable(start);
        }
        let body = self.expand(rule, start, arguments);
        lacking.rfold(body, |body, index| self.push(start, Node::Abs(arguments[index], body)))
    }

    fn expand(&mut self, rule: Constant, start: u32, [a, b, c]: [Id; 3]) -> Id {
        let node = match rule {
            Constant::Fst => Node::Fst(a),
            Constant::Snd => Node::Snd(a),
            Constant::Inl => Node::Inl(a, None),
            Constant::Inr => Node::Inr(a, None),
            Constant::Abort => Node::Abort(a, None),
            Constant::Conj => Node::Pair(a, b),
            Constant::AndInd => Node::Uncurry(a, b),
            Constant::Raa if matches!(self.program.nodes[a as usize], Node::Abs(..)) => {
                Node::Raa(a)
            }
            Constant::Raa => {
                let (k, body) = self.applied_to_variable(a);
                Node::Raa(self.push_at(a, Node::Abs(k, body)))
            }
            Constant::OrInd => {
                let branches = [a, b].map(|function| self.applied_to_variable(function));
                return self.case(start, c, branches);
            }
            Constant::I => {
                let x = self.push(start, Node::Binder(Some(self.store.falsum()), 0));
                Node::Abs(x, x)
            }
            Constant::TrueInd => {
                self.cast(b, Some(self.store.not(self.store.falsum())));
                return a;
            }
            Constant::Classic => {
                let (k, x) = (self.variable(start), self.variable(start));
                let mut body = x;
                for (binder, inject) in [(x, Node::Inl as fn(_, _) -> _), (k, Node::Inr)] {
                    body = self.push(start, inject(body, None));
                    body = self.push(start, Node::App(k, body));
                    body = self.push(start, Node::Abs(binder, body));
                }
                Node::Raa(body)
            }
        };
        self.push(start, node)
    }

    /// A binder with no name. As a premise, it is its own occurrence.
    pub(crate) fn variable(&mut self, start: u32) -> Id {
        self.push(start, Node::Binder(None, 0))
    }

    fn applied_to_variable(&mut self, function: Id) -> (Id, Id) {
        let variable = self.push_at(function, Node::Binder(None, 0));
        (variable, self.push_at(function, Node::App(function, variable)))
    }
}
