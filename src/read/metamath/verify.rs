//! Verifying the formulas of a propositional proof, which turns it into a Hilbert proof.

use rustc_hash::{FxHashMap, FxHashSet};

use super::database::StatementKind;
use super::importer::{Importer, StatementStatus};
use super::lines::ProofLine;
use super::trees::SyntaxTree;
use crate::read::error::quoted;
use crate::read::hilbert::HilbertStep;
use crate::read::{Error, ErrorKind};
use crate::support::Stop;
use crate::term::Formula;

impl<'t, 's> Importer<'t, '_, 's> {
    pub(super) fn verify(
        &mut self,
        theorem: usize,
        lines: &[ProofLine<'t>],
    ) -> Result<Vec<HilbertStep<Formula<'s>>>, Error> {
        let (database, mut steps, mut apart) = (self.database, Vec::new(), FxHashSet::default());
        let mut assumed = Vec::from_iter(database.essentials(theorem));
        assumed.reverse();
        // What each line says, and the step that proves it if it is a judgement.
        let (mut trees, mut proofs) = (Vec::new(), Vec::<Option<usize>>::new());
        for line in lines {
            self.store.tick()?;
            let (tree, arguments) = self.apply(line, &trees)?;
            self.check_distinct(theorem, line, &arguments, &mut apart)?;
            let premises: Vec<_> = line.arguments.iter().filter_map(|&at| proofs[at]).collect();
            let step = match self.status[line.statement] {
                StatementStatus::Detachment { major } => {
                    Some(HilbertStep::Detach { major: premises[major], minor: premises[1 - major] })
                }
                StatementStatus::Proved(assertion) => {
                    let arguments = arguments.iter().map(|&(_, tree)| self.formula(tree));
                    Some(HilbertStep::Cite {
                        assertion,
                        arguments: arguments.collect::<Result<_, _>>()?,
                        premises,
                    })
                }
                _ => assumed.binary_search(&line.statement).ok().map(HilbertStep::Hypothesis),
            };
            trees.push(tree);
            proofs.push(step.is_some().then_some(steps.len()));
            steps.extend(step);
        }
        let (found, stated) = (trees[lines.len() - 1], self.tree(theorem));
        if found != stated {
            let (found, stated) = self.contrast(theorem, found, stated)?;
            let label = database.statements[theorem].label;
            return Err(label
                .error(format!("the proof ends in {found}, but the theorem states {stated}"))
                .of_kind(ErrorKind::UnprovedClaim));
        }
        Ok(steps)
    }

    /// What a line says, and what it puts for each variable of its statement.
    fn apply(
        &mut self,
        line: &ProofLine<'t>,
        said: &[SyntaxTree],
    ) -> Result<(SyntaxTree, Vec<(SyntaxTree, SyntaxTree)>), Error> {
        let (statements, meter) = (&self.database.statements, &self.store.meter);
        if line.arguments.is_empty() {
            return Ok((self.tree(line.statement), Vec::new()));
        }
        let given = self.database.hypotheses(line.statement).iter().zip(&line.arguments);
        let given = given.map(|(&hypothesis, &at)| (hypothesis, said[at]));
        let is_floating =
            |&(at, _): &(usize, SyntaxTree)| matches!(statements[at].kind, StatementKind::Floating);
        let arguments = given.clone().filter(is_floating).map(|(at, tree)| (self.tree(at), tree));
        let arguments: Vec<_> = arguments.collect();
        let mut images: FxHashMap<_, _> = arguments.iter().copied().collect();
        for (at, found) in given {
            let stated = self.tree(at);
            let expected = self.syntax.trees.substitute(stated, &mut images, meter)?;
            if found != expected {
                let (expected, found) = self.contrast(at, expected, found)?;
                let [name, hypothesis] =
                    [line.statement, at].map(|at| quoted(statements[at].label.text));
                return Err(line.error(format!(
                    "{name} expects {expected} for {hypothesis}, but is given {found}"
                )));
            }
        }
        let stated = self.tree(line.statement);
        Ok((self.syntax.trees.substitute(stated, &mut images, meter)?, arguments))
    }

    /// Checks the `$d` conditions of a line's statement. `apart` keeps the pairs of variables that
    /// the theorem is known to keep distinct.
    fn check_distinct(
        &self,
        theorem: usize,
        line: &ProofLine<'t>,
        arguments: &[(SyntaxTree, SyntaxTree)],
        apart: &mut FxHashSet<[&'t str; 2]>,
    ) -> Result<(), Error> {
        let (trees, meter) = (&self.syntax.trees, &self.store.meter);
        for group in self.database.distinct(line.statement).take_while(|_| arguments.len() > 1) {
            meter.tick()?;
            // Each variable in the arguments so far, and the member of the group that it is put for.
            let mut earlier = Vec::<(&str, &str)>::new();
            for member in group {
                let argument = arguments.iter().find(|(it, _)| trees.variable(*it) == Some(member));
                let Some(&(_, argument)) = argument else { continue };
                let before = earlier.len();
                for b in
                    trees.parts(&[argument], meter)?.into_iter().filter_map(|it| trees.variable(it))
                {
                    for &(a, other) in &earlier[..before] {
                        if !self.keeps_apart(theorem, [a, b], apart)? {
                            let name = quoted(self.database.statements[line.statement].label.text);
                            let why = if a == b {
                                format!("both are given {}", quoted(a))
                            } else {
                                format!(
                                    "this theorem has no `$d` for {} and {}",
                                    quoted(a),
                                    quoted(b)
                                )
                            };
                            let [first, second] = [other, member].map(quoted);
                            return Err(line.error(format!(
                                "{name} has a `$d` for {first} and {second}, but {why}"
                            )));
                        }
                    }
                    earlier.push((b, member));
                }
            }
        }
        Ok(())
    }

    fn keeps_apart(
        &self,
        theorem: usize,
        pair: [&'t str; 2],
        known: &mut FxHashSet<[&'t str; 2]>,
    ) -> Result<bool, Stop> {
        self.store.tick()?;
        let groups = self.database.distinct(theorem).inspect(|_| self.store.meter.charge(1));
        let mut found = groups.map(|group| group.filter(|name| pair.contains(name)).count());
        Ok(known.contains(&pair) || found.any(|count| count == 2) && known.insert(pair))
    }

    /// Two different trees for a message, with the typecode of statement `number`.
    fn contrast(
        &mut self,
        number: usize,
        first: SyntaxTree,
        second: SyntaxTree,
    ) -> Result<(String, String), Stop> {
        let (first, second) = (self.formula(first)?, self.formula(second)?);
        let typecode = self.database.statements[number].typecode;
        let note = if first == second { ", written with other connectives" } else { "" };
        Ok((format!("`{typecode} {first}`"), format!("`{typecode} {second}`{note}")))
    }
}
