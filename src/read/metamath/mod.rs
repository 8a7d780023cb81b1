//! The propositional part of a Metamath database: which statements belong to it, and in what logic.

mod database;
mod forced;
mod grammar;
mod importer;
mod lines;
mod meanings;
mod native;
mod parser;
mod proof;
mod scanner;
mod skipped;
mod syntax;
mod trees;
mod verify;

use typed_arena::Arena;

use super::error::quoted;
use super::hilbert::{HilbertStep, Library, search_stopped, with_cited};
use super::{Error, ErrorKind, Findings, Options, Parsed, Source};
use crate::term::{Calculus, Logic};
use crate::theorem::Claim;
use database::StatementKind;
use importer::{Importer, StatementStatus};
use lines::lines;
use proof::ProofScript;
use scanner::{Excerpt, Scanner};

pub(super) fn read(source: &Source, options: &Options) -> Result<Parsed<Library>, Error> {
    let (included, meter) = (Arena::new(), options.meter());
    let database =
        parser::parse(Scanner::new(source, (!options.no_includes).then_some(&included), &meter))?;
    let names = database.statements.iter().map(|statement| statement.label.text);
    options.find_all(source, names.clone())?;
    let asked: Vec<_> = names.map(|name| options.takes(name)).collect();
    let (library, findings) = options.with_store((Logic::Nk, Calculus::Paper), |store| {
        Importer::new(store, &database, options)?.run(source, &asked)
    })?;
    let includes = included.into_vec().into_iter().map(|file| file.path).collect();
    Ok((library, Findings { includes, ..findings }))
}

impl<'t> Importer<'t, '_, '_> {
    fn run(mut self, source: &Source, asked: &[bool]) -> Result<Parsed<Library>, Error> {
        let (mut errors, mut skipped) = (Vec::new(), Vec::new());
        for number in self.needed(asked) {
            let statement = &self.database.statements[number];
            let (name, is_theorem) =
                (statement.label.text, matches!(statement.kind, StatementKind::Provable(_)));
            let is_judgement = self.is_judgement(number);
            let outcome = match statement.kind {
                StatementKind::Axiom if is_judgement && self.trees[number].is_some() => {
                    self.axiom(number)
                }
                StatementKind::Provable(proof) if is_judgement || self.trees[number].is_some() => {
                    self.theorem(number, proof)
                }
                _ => Ok(self.status[number]),
            };
            self.status[number] = *outcome.as_ref().unwrap_or(&StatementStatus::Wrong);
            match outcome {
                Err(error) if error.ends_reading() => return Err(error),
                Err(error) => errors.push(if is_theorem { error.in_theorem(name) } else { error }),
                Ok(StatementStatus::Proved(lemma)) if is_theorem && asked[number] => {
                    self.library.offer(lemma)
                }
                Ok(_) if self.options.takes_all() => {
                    if is_theorem {
                        skipped.push(number);
                    }
                }
                Ok(_) if asked[number] => errors.push(self.why_skipped(number)?),
                Ok(_) => {}
            }
        }
        if errors.is_empty() && self.library.names().next().is_none() {
            let logic = self.options.logic.map_or(String::new(), |logic| format!(" in {logic}"));
            let count = skipped.len();
            let message =
                format!("the database has no propositional theorem{logic} ({count} skipped)");
            let help =
                skipped.iter().find_map(|&at| self.unclear_notation(at).transpose()).transpose()?;
            return Err(source.whole(message).of_kind(ErrorKind::NoTheorem).with_help(help));
        }
        let (skipped, notes) = (skipped.len(), self.syntax.notes);
        let findings = Findings { errors, skipped, notes, ..Findings::default() };
        Ok((self.library.finish(self.options)?, findings))
    }

    /// The statements that are asked for, and those that they cite.
    fn needed(&self, asked: &[bool]) -> Vec<usize> {
        let cites = |number: usize| {
            let script = match (self.database.statements[number].kind, self.trees[number]) {
                (StatementKind::Provable(proof), Some(_)) if !self.options.takes_all() => {
                    ProofScript::new(self.database, number, proof, &self.store.meter).ok()
                }
                _ => None,
            };
            script.into_iter().flat_map(|script| script.cited).map(|(cited, _)| cited)
        };
        let mut needed = with_cited(asked.len(), (0..asked.len()).filter(|&at| asked[at]), cites);
        needed.sort_unstable();
        needed
    }

    fn axiom(&mut self, number: usize) -> Result<StatementStatus, Error> {
        let (label, stated) = (self.database.statements[number].label, self.stated(number)?);
        if let [first, second] = stated.hypotheses[..] {
            let leads = |major, minor| major == self.store.implies(minor, stated.conclusion);
            if let Some(major) =
                [leads(first, second), leads(second, first)].iter().position(|&is| is)
            {
                return Ok(StatementStatus::Detachment { major });
            }
        }
        let (store, limits) = (self.store, &self.options.limits);
        let stopped = |stop| search_stopped(label.text, stop, |why| label.error(why));
        if let Some(axiom) =
            self.library.add_axiom(store, label.text, &stated, limits).map_err(stopped)?
        {
            return Ok(StatementStatus::Proved(axiom));
        }
        if Library::new(Logic::Nk)
            .add_axiom(store, label.text, &stated, limits)
            .map_err(stopped)?
            .is_some()
        {
            return Ok(StatementStatus::Skipped(number));
        }
        let claim = Claim { assumptions: stated.hypotheses, conclusion: stated.conclusion };
        Err(label
            .error(format!(
                "axiom {} is not valid, even classically: `{claim}`",
                quoted(label.text)
            ))
            .of_kind(ErrorKind::InvalidProof))
    }

    fn theorem(&mut self, number: usize, proof: Excerpt<'t>) -> Result<StatementStatus, Error> {
        let theorem = &self.database.statements[number];
        if self.trees[number].is_none() {
            return self.check_well_formed(number).map(|()| StatementStatus::Foreign);
        }
        let script = ProofScript::new(self.database, number, proof, &self.store.meter)?;
        let lines = lines(&script)?;
        let (stated, is_judgement) = (self.stated(number)?, self.is_judgement(number));
        let obstacle = script.cited.iter().find_map(|&(cited, _)| match self.status[cited] {
            StatementStatus::Foreign => Some(cited),
            StatementStatus::Skipped(root) => Some(root),
            _ => None,
        });
        let is_truth = is_judgement
            && self.database.hypotheses(number).is_empty()
            && self.syntax.trees.arguments(self.tree(number)).is_empty()
            && stated.conclusion == self.store.not(self.store.falsum());
        let steps = match obstacle {
            // The published databases define `T.` through quantifiers, and we do not.
            Some(_) if is_truth => {
                let truth =
                    self.library.add_axiom(self.store, "", &stated, &self.options.limits)?;
                let assertion = truth.expect("~false is valid");
                vec![HilbertStep::Cite { assertion, arguments: Vec::new(), premises: Vec::new() }]
            }
            Some(root) => return Ok(StatementStatus::Skipped(root)),
            None => {
                if let Some((_, word)) = script
                    .cited
                    .iter()
                    .find(|(at, _)| matches!(self.status[*at], StatementStatus::Wrong))
                {
                    return Err(word
                        .error(format!("it cites {}, which was refused", quoted(word.text)))
                        .of_kind(ErrorKind::WrongDependency));
                }
                self.verify(number, &lines)?
            }
        };
        if !is_judgement {
            return Ok(StatementStatus::Plain);
        }
        Ok(StatementStatus::Proved(self.library.add_lemma(
            self.store,
            theorem.label.text,
            &stated,
            steps,
        )?))
    }
}
