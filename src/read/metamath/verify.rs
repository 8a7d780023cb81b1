//! Verifying a propositional proof, which turns it into the steps of a Hilbert proof.

use rustc_hash::FxHashMap;

use super::database::Kind;
use super::proof::Move;
use super::scanner::Word;
use super::syntax::Tree;
use super::{Importer, Status};
use crate::read::Error;
use crate::read::error::quoted;
use crate::read::hilbert::Step;
use crate::term::Formula;

/// An entry on the proof stack: a `wff`, or a `|-` with the line that proves it.
#[derive(Clone, Copy)]
struct Entry {
    tree: Tree,
    line: Option<usize>,
}

impl<'t, 's> Importer<'t, '_, 's> {
    pub(super) fn verify(
        &mut self,
        theorem: usize,
        moves: &[(Move, Word<'t>)],
    ) -> Result<Vec<Step<Formula<'s>>>, Error> {
        let (mut stack, mut saved, mut steps) = (Vec::<Entry>::new(), Vec::new(), Vec::new());
        let mut count = 0;
        for &(action, word) in moves {
            self.store.tick()?;
            count += usize::from(!matches!(action, Move::Save));
            let fail = |why: String| word.error(format!("step {count}: {why}"));
            match action {
                Move::Save => saved.extend(stack.last().copied()),
                Move::Recall(index) => {
                    let entry = saved
                        .get(index)
                        .ok_or_else(|| fail("no label or saved step has this number".into()))?;
                    stack.push(*entry);
                }
                Move::Statement(number) => {
                    let (tree, step) = self.apply(theorem, number, &mut stack, &fail)?;
                    stack.push(Entry { tree, line: step.is_some().then_some(steps.len()) });
                    steps.extend(step);
                }
            }
        }
        let (label, stated) = (self.database.statements[theorem].label, self.tree(theorem));
        let is_judgement = self.database.statements[theorem].typecode == "|-";
        match stack[..] {
            [Entry { tree, line }] if (tree, line.is_some()) == (stated, is_judgement) => {
                steps.truncate(line.map_or(0, |line| line + 1));
                Ok(steps)
            }
            [Entry { tree, line }] => {
                let (found, stated) =
                    (self.shown(tree, line.is_some())?, self.shown(stated, is_judgement)?);
                Err(label
                    .error(format!("the proof ends in {found}, but the theorem states {stated}")))
            }
            _ => Err(label
                .error(format!("the proof leaves {} entries on the stack, not one", stack.len()))),
        }
    }

    /// Pops what a statement needs. Returns its result, with the step if that is a `|-`.
    fn apply(
        &mut self,
        theorem: usize,
        number: usize,
        stack: &mut Vec<Entry>,
        fail: &impl Fn(String) -> Error,
    ) -> Result<(Tree, Option<Step<Formula<'s>>>), Error> {
        let (statements, statement) =
            (&self.database.statements, &self.database.statements[number]);
        let is_essential = |at: usize| matches!(statements[at].kind, Kind::Essential);
        if matches!(statement.kind, Kind::Floating | Kind::Essential) {
            let before = statements[theorem]
                .hypotheses
                .iter()
                .filter(|&&at| at < number && is_essential(at));
            return Ok((
                self.tree(number),
                is_essential(number).then(|| Step::Hypothesis(before.count())),
            ));
        }
        let (name, wanted) = (quoted(statement.label.text), statement.hypotheses.len());
        let Some(first) = stack.len().checked_sub(wanted) else {
            return Err(fail(format!(
                "{name} takes {wanted} entries, and the stack has {}",
                stack.len()
            )));
        };
        let given: Vec<_> =
            statement.hypotheses.iter().copied().zip(stack.drain(first..)).collect();
        let floating = given.iter().filter(|(at, _)| !is_essential(*at));
        let mut images: FxHashMap<_, _> =
            floating.clone().map(|(at, entry)| (self.tree(*at), entry.tree)).collect();
        for &(at, entry) in &given {
            let expected = self.syntax.substitute(self.tree(at), &mut images)?;
            if (entry.tree, entry.line.is_some()) != (expected, is_essential(at)) {
                let (expected, found) = (
                    self.shown(expected, is_essential(at))?,
                    self.shown(entry.tree, entry.line.is_some())?,
                );
                let hypothesis = quoted(statements[at].label.text);
                let note = if expected == found { ", written with other connectives" } else { "" };
                return Err(fail(format!(
                    "{name} expects {expected} for {hypothesis}, but is given {found}{note}"
                )));
            }
        }
        let premises: Vec<_> = given.iter().filter_map(|(_, entry)| entry.line).collect();
        let step = match self.status[number] {
            Status::Detachment { major } => {
                Some(Step::Detach { major: premises[major], minor: premises[1 - major] })
            }
            Status::Proved(assertion) => {
                let trees: Vec<_> = floating.map(|(_, entry)| entry.tree).collect();
                let arguments =
                    self.syntax.formulas(&trees)?.expect("only propositional syntax is cited");
                Some(Step::Cite { assertion, arguments, premises })
            }
            _ => None,
        };
        Ok((self.syntax.substitute(self.tree(number), &mut images)?, step))
    }

    fn shown(&mut self, tree: Tree, is_proved: bool) -> Result<String, Error> {
        let formula = self.syntax.formula(tree)?.expect("only propositional syntax is cited");
        Ok(format!("`{} {formula}`", if is_proved { "|-" } else { "wff" }))
    }
}
