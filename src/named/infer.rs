//! Type inference: the principal formula of each item, and of the nodes that need theirs to be built.
//!
//! One pass types the nodes, and one occurs check follows. Only if either fails is the first
//! equation with no finite solution looked for, by bisection.

use super::clash::Clash;
use super::node::{ItemId, Node, Span, TermId};
use super::program::Typing;
use super::typing::{Equation, Inference, InferenceError};
use crate::support::{Stop, Type, longest_passing};
use crate::term::Formula;

impl<'s> Inference<'_, '_, 's> {
    /// Gives an item and its nodes their formulas. One that has no term is left alone.
    pub(crate) fn infer(&mut self, item: ItemId) -> Result<(), InferenceError<Clash<'s>>> {
        let Some(root) = self.program[item].root else { return Ok(()) };
        self.named = 0;
        let has_clash = match self.run(item, usize::MAX) {
            Ok(()) if self.unifier.is_finite()? => {
                self.program[item].typing = Some(self.settle(item, root)?);
                return Ok(());
            }
            Ok(()) => false,
            Err(InferenceError::Clash(_)) => true,
            Err(InferenceError::WrongCitation(term, cited)) => {
                return Err(InferenceError::WrongCitation(term, cited));
            }
            Err(InferenceError::Stopped(stop)) => return Err(stop.into()),
        };
        Err(InferenceError::Clash(self.first_clash(item, has_clash)?))
    }

    /// Finds the first equation with no finite solution, after a pass that has either ended in a
    /// clash or failed the occurs check.
    #[cold]
    fn first_clash(&mut self, item: ItemId, has_clash: bool) -> Result<Clash<'s>, Stop> {
        let solved = self.solved;
        let solvable = longest_passing(solved + usize::from(has_clash), |count| {
            self.solve_first(item, count)?;
            self.unifier.is_finite()
        })?;
        let Equation { term, found, wanted, role } = self.solve_first(item, solvable)?;
        let (found, wanted) = (self.formula(found)?, self.formula(wanted)?);
        let rule = self.present_node();
        let is_circular = !has_clash || solvable < solved;
        Ok(Clash { term, rule, is_circular, role, found, wanted, has_unknowns: self.named > 0 })
    }

    /// Solves the first `count` equations, and returns the next.
    fn solve_first(&mut self, item: ItemId, count: usize) -> Result<Equation, Stop> {
        match self.run(item, count) {
            Err(InferenceError::Clash(equation)) => Ok(equation),
            Err(InferenceError::Stopped(stop)) => Err(stop),
            _ => unreachable!("an earlier pass went further"),
        }
    }

    /// The formula of a type, whose unknowns become the next new atoms.
    fn formula(&mut self, own: Type) -> Result<Formula<'s>, Stop> {
        let store = self.program.store;
        self.unifier.ground(own, |part| match part {
            Some((by, a, b)) => Ok(store.connect(by, a, b)),
            None => {
                self.named += 1;
                Ok(self.atoms.get(self.named - 1))
            }
        })
    }

    /// Gives the nodes their formulas, after those of the judgement have had their atoms.
    fn settle(&mut self, item: ItemId, root: TermId) -> Result<Typing<'s>, Stop> {
        for place in self.program[item].free_variables.places() {
            let (_, variable) = self.program.free_variables[place];
            self.formula(self.of(variable.term()))?;
        }
        let formula = self.formula(self.of(root))?;
        let (shown, mut hidden_below) = (self.named, 0);
        for place in self.program[item].nodes.places() {
            let mut node = self.program.nodes[place];
            if let Some(slot) = node.slot() {
                *slot = Some(self.formula(self.of(TermId::at(place)))?);
                self.program.nodes[place] = node;
            } else if let Node::Cite(cited, _) = node {
                let cited = self.program[cited].typing.expect("it was cited");
                hidden_below = hidden_below.max(cited.hidden_below + cited.hidden);
            }
        }
        let first = self.program.images.len();
        for place in 0..self.images.len() {
            let (atom, image) = self.images[place];
            let image = self.formula(image)?;
            self.program.images.push((atom, image));
        }
        let end = self.program.images.len();
        if u32::try_from(end).is_err() {
            return Err(Stop::Memory);
        }
        let hidden = self.named - shown;
        Ok(Typing { formula, images: Span::new(first..end), shown, hidden, hidden_below })
    }
}
