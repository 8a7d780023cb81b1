//! The constructors of terms: the rules, and the terms that are derived from them.
//!
//! None of them checks a formula. That is left to inference.

use super::node::{
    Branch, Case, CaseId, FreeSets, ItemId, Node, Origin, Role, Span, TermId, VariableId,
};
use super::program::Program;
use crate::support::Stop;
use crate::term::Formula;

/// The rules.
impl<'s> Program<'_, 's> {
    /// A variable for a rule to bind, with its formula if that is stated.
    #[inline]
    pub(crate) fn variable(&mut self, at: Origin, formula: Option<Formula<'s>>) -> VariableId {
        VariableId(self.push(at, Node::Variable(formula)))
    }

    #[inline]
    pub(crate) fn occurrence(&mut self, at: Origin, variable: VariableId) -> TermId {
        self.uses.assumption |= matches!(self[variable.term()], Node::Assumption(..));
        self.push(at, Node::Occurrence(variable))
    }

    /// A new instance of an item, which has no free variables.
    pub(crate) fn cite(&mut self, at: Origin, item: ItemId) -> TermId {
        let uses = self[item].uses;
        self.uses.assumption |= uses.assumption;
        self.uses.raa |= uses.raa;
        self.push(at, Node::Cite(item, Span::default()))
    }

    #[inline]
    pub(crate) fn abs(&mut self, at: Origin, x: VariableId, body: TermId) -> TermId {
        self.push(at, Node::Abs(x, body))
    }

    #[inline]
    pub(crate) fn app(&mut self, at: Origin, m: TermId, n: TermId) -> TermId {
        self.push(at, Node::App(m, n))
    }

    pub(crate) fn pair(&mut self, at: Origin, m: TermId, n: TermId) -> TermId {
        self.push(at, Node::Pair(m, n))
    }

    pub(crate) fn fst(&mut self, at: Origin, m: TermId) -> TermId {
        self.push(at, Node::Fst(m))
    }

    pub(crate) fn snd(&mut self, at: Origin, m: TermId) -> TermId {
        self.push(at, Node::Snd(m))
    }

    pub(crate) fn left(&mut self, at: Origin, m: TermId) -> TermId {
        self.push(at, Node::Left(m, None))
    }

    pub(crate) fn right(&mut self, at: Origin, m: TermId) -> TermId {
        self.push(at, Node::Right(m, None))
    }

    pub(crate) fn case(&mut self, at: Origin, main: TermId, left: Branch, right: Branch) -> TermId {
        let case = CaseId(self.cases.len() as u32);
        self.cases.push(Case { main, left, right });
        self.push(at, Node::Case(case, None))
    }

    pub(crate) fn emp(&mut self, at: Origin, m: TermId) -> TermId {
        self.push(at, Node::Emp(m, None))
    }

    /// `raa (\k. body)`. Only a store in NK can take an item that has it.
    pub(crate) fn raa(&mut self, at: Origin, k: VariableId, body: TermId) -> TermId {
        self.uses.raa = true;
        self.push(at, Node::Raa(k, body))
    }

    /// `term` with the demand that it has the formula, if there is one.
    #[inline]
    pub(crate) fn cast(&mut self, term: TermId, formula: Option<Formula<'s>>) -> TermId {
        match formula {
            Some(formula) => self.push(self.origin(term), Node::Cast(term, formula)),
            None => term,
        }
    }

    /// The formula of a term that is a cast.
    pub(crate) fn formula_of_cast(&self, term: TermId) -> Option<Formula<'s>> {
        if let Node::Cast(_, formula) = self[term] { Some(formula) } else { None }
    }

    /// `term`, marked so that it is built once however often it is a premise.
    pub(super) fn shared(&mut self, term: TermId, free: FreeSets) -> TermId {
        self.has_shared_terms = true;
        self.push(self.origin(term), Node::Shared(term, free))
    }

    /// Demands that `term` has the formula of `other`. Demands are checked in the order in which
    /// they were made, so an early one decides where a clash is found.
    pub(crate) fn demand_same(&mut self, term: TermId, other: TermId, role: Role) {
        self.push(self.origin(term), Node::Same(term, other, role));
    }
}

/// Derived terms.
impl<'s> Program<'_, 's> {
    /// `let x = value in body`, which is the cut `(\x. body) value`.
    #[inline]
    pub(crate) fn cut(&mut self, at: Origin, x: VariableId, value: TermId, body: TermId) -> TermId {
        self.push(at, Node::Let(value, x, body))
    }

    /// The term `f (fst c) (snd c)`.
    pub(crate) fn uncurry(&mut self, at: Origin, f: TermId, c: TermId) -> TermId {
        self.push(at, Node::Uncurry(f, c))
    }

    /// The term `match c with inl x => f x | inr y => g y end`.
    pub(crate) fn case_of_functions(
        &mut self,
        at: Origin,
        c: TermId,
        [f, g]: [TermId; 2],
    ) -> TermId {
        let (left, right) = (self.applied_to_variable(f), self.applied_to_variable(g));
        self.case(at, c, left, right)
    }

    /// `raa` on the variable of `f` if that is an abstraction, and otherwise `raa (\k. f k)`.
    pub(crate) fn raa_of_function(&mut self, at: Origin, f: TermId) -> TermId {
        let (k, body) = match self[f] {
            Node::Abs(k, body) => (k, body),
            _ => self.applied_to_variable(f),
        };
        self.raa(at, k, body)
    }

    /// The Church numeral `\s z. s (… (s z))`, with `s` so many times.
    pub(crate) fn numeral(&mut self, at: Origin, count: u32) -> Result<TermId, Stop> {
        let (s, z) = (self.variable(at, None), self.variable(at, None));
        let mut body = z.term();
        for _ in 0..count {
            self.tick()?;
            self.budget.spend(1)?;
            body = self.app(at, s.term(), body);
        }
        let inner = self.abs(at, z, body);
        Ok(self.abs(at, s, inner))
    }

    /// The identity function `\x : formula. x`.
    pub(crate) fn identity(&mut self, at: Origin, formula: Option<Formula<'s>>) -> TermId {
        let x = self.variable(at, formula);
        self.abs(at, x, x.term())
    }

    /// The η-expansion `\x. f x`, or with a `second` argument `\x. f x second`.
    pub(crate) fn expanded(&mut self, at: Origin, f: TermId, second: Option<TermId>) -> TermId {
        let (x, applied) = self.applied_to_variable(f);
        let body = second.map_or(applied, |second| self.app(at, applied, second));
        self.abs(at, x, body)
    }

    /// The pair `(snd c, fst c)`, with `c` built once.
    pub(crate) fn swapped(&mut self, at: Origin, c: TermId) -> TermId {
        let (a, b) = (self.variable(at, None), self.variable(at, None));
        let pair = self.pair(at, b.term(), a.term());
        self.let_pair(at, [a, b], c, pair)
    }

    /// The transitivity of two equivalences: `(\x. fst d (fst c x), \x. snd c (snd d x))`, with `c`
    /// and `d` built once.
    pub(crate) fn composed_equivalences(&mut self, at: Origin, c: TermId, d: TermId) -> TermId {
        let [f, f_back, g, g_back] = [(); 4].map(|()| self.variable(at, None));
        let [there, back] = [(f, g), (g_back, f_back)].map(|(first, second)| {
            let (x, halfway) = self.applied_to_variable(first.term());
            let body = self.app(at, second.term(), halfway);
            self.abs(at, x, body)
        });
        let pair = self.pair(at, there, back);
        let inner = self.let_pair(at, [g, g_back], d, pair);
        self.let_pair(at, [f, f_back], c, inner)
    }

    /// `let (a, b) = c in body`, as the term `(\a b. body) (fst c) (snd c)`.
    fn let_pair(&mut self, at: Origin, [a, b]: [VariableId; 2], c: TermId, body: TermId) -> TermId {
        let inner = self.abs(at, b, body);
        let function = self.abs(at, a, inner);
        self.uncurry(at, function, c)
    }

    /// The proof of `A | ~A`: `raa (\k. k (inr (\x. k (inl x))))`.
    pub(crate) fn excluded_middle(&mut self, at: Origin) -> TermId {
        let (k, x) = (self.variable(at, None), self.variable(at, None));
        let left = self.left(at, x.term());
        let absurd = self.app(at, k.term(), left);
        let refutation = self.abs(at, x, absurd);
        let right = self.right(at, refutation);
        let absurd = self.app(at, k.term(), right);
        self.raa(at, k, absurd)
    }

    fn applied_to_variable(&mut self, function: TermId) -> Branch {
        let at = self.origin(function);
        let x = self.variable(at, None);
        (x, self.app(at, function, x.term()))
    }
}
