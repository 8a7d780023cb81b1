//! Applications, and the terms that the names of rules make of their arguments.

use super::fault::Fault;
use super::parser::{Dialect, Parser};
use super::signature::Signature;
use super::stack::{PartialRule, Spine};
use super::token::{Constant, Token};
use crate::named::{Role, TermId};
use crate::read::ErrorKind;

impl<D: Dialect> Parser<'_, '_, '_, D> {
    /// Passes the name of a rule.
    pub(crate) fn rule(&mut self, rule: Constant, signature: Signature) -> Result<Spine, Fault> {
        if matches!(rule, Constant::Raa | Constant::Classic) && !self.allows_raa {
            let message = format!("`{}` is not a rule of NJ", self.lexer.spelling());
            return Err(self.fault(ErrorKind::Classical, message, D::CLASSICAL_HELP));
        }
        let start = self.here();
        self.lexer.advance();
        Ok(Spine::Rule(PartialRule { rule, start, arguments: [None; 3], count: 0, signature }))
    }

    /// Passes any `.1` and `.2` after an operand.
    #[inline]
    pub(super) fn projections(&mut self, mut operand: Spine) -> Result<Spine, Fault> {
        while let Token::Projection(rule) = self.lexer.token {
            self.program.tick()?;
            let (pair, projection) =
                (self.finish(operand)?, self.rule(rule, Signature::default())?);
            operand = self.apply(projection, pair);
        }
        Ok(operand)
    }

    /// `spine` with one more operand.
    #[inline]
    pub(super) fn extend(&mut self, spine: Spine, operand: Spine) -> Result<Spine, Fault> {
        let operand = self.projections(operand)?;
        if matches!(spine, Spine::Empty) {
            return Ok(operand);
        }
        let argument = self.finish(operand)?;
        Ok(self.apply(spine, argument))
    }

    #[inline]
    pub(super) fn apply(&mut self, spine: Spine, argument: TermId) -> Spine {
        let function = match spine {
            Spine::Empty => return Spine::of(argument),
            Spine::Term(function, _) => function,
            Spine::Rule(mut partial) if partial.count < partial.rule.arity() => {
                partial.arguments[usize::from(partial.count)] = Some(argument);
                (partial.count, partial.signature) =
                    (partial.count + 1, partial.signature.after_proof());
                return Spine::Rule(partial);
            }
            Spine::Rule(partial) => self.saturate(partial),
        };
        Spine::Term(
            self.program.app(self.program.origin(function), function, argument),
            spine.signature().after_proof(),
        )
    }

    #[inline]
    pub(super) fn finish(&mut self, spine: Spine) -> Result<TermId, Fault> {
        match spine {
            Spine::Empty => Err(self.unexpected("a term")),
            Spine::Term(term, _) => Ok(term),
            Spine::Rule(partial) => Ok(self.saturate(partial)),
        }
    }

    /// The rule on its arguments, as a function of those that it lacks.
    fn saturate(&mut self, partial: PartialRule) -> TermId {
        let PartialRule { rule, start, mut arguments, count, .. } = partial;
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
            Constant::I => program.identity(start, Some(program.store().falsum())),
            Constant::TrueInd => {
                let store = program.store();
                program.cast(argument(1), Some(store.not(store.falsum())));
                argument(0)
            }
            Constant::Classic => program.excluded_middle(start),
            Constant::Reflexivity => {
                let [there, back] = [(); 2].map(|()| program.identity(start, None));
                program.demand_same(back, there, Role::Premise);
                program.pair(start, there, back)
            }
            Constant::Symmetry => program.swapped(start, argument(0)),
            Constant::Transitivity => {
                program.composed_equivalences(start, argument(0), argument(1))
            }
            Constant::Identity => program.identity(start, None),
            Constant::Eta => program.expanded(start, argument(0), None),
            Constant::Flip => program.expanded(start, argument(0), Some(argument(1))),
        };
        lacking.into_iter().rfold(body, |body, variable| program.abs(start, variable, body))
    }
}
