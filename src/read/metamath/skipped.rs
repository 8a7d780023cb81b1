//! Why a statement is not taken.

use super::database::StatementKind;
use super::grammar::ParseResult;
use super::importer::{Importer, StatementStatus};
use crate::read::error::quoted;
use crate::read::{Error, ErrorKind};
use crate::support::Stop;

impl Importer<'_, '_, '_> {
    /// Fails for a theorem that has only propositional symbols, but does not parse.
    pub(super) fn check_well_formed(&self, number: usize) -> Result<(), Error> {
        let parts = || [number].into_iter().chain(self.database.essentials(number));
        if !parts().all(|part| self.syntax.is_in_vocabulary(part)) {
            return Ok(());
        }
        match parts()
            .filter(|&part| self.syntax.parses[part] == Some(ParseResult::NoFormula))
            .last()
        {
            Some(part) => {
                Err(self.database.statements[part].label.error("this is not a well-formed formula"))
            }
            None => Ok(()),
        }
    }

    pub(super) fn why_skipped(&self, number: usize) -> Result<Error, Stop> {
        let statement = &self.database.statements[number];
        let because =
            self.unclear_notation(number)?.map_or(String::new(), |why| format!(": {why}"));
        let (kind, why) = match (statement.kind, self.status[number]) {
            (StatementKind::Provable(_), StatementStatus::Skipped(root)) => {
                let name = quoted(self.database.statements[root].label.text);
                match self.status[root] {
                    StatementStatus::Foreign => (
                        ErrorKind::Unsupported,
                        format!("its proof rests on {name}, which is not propositional{because}"),
                    ),
                    _ => (
                        ErrorKind::Classical,
                        format!(
                            "its proof rests on the classical axiom {name}, which is not valid in NJ"
                        ),
                    ),
                }
            }
            (StatementKind::Provable(_), StatementStatus::Plain) => {
                (ErrorKind::NoTheorem, "it only states that something is a formula".into())
            }
            (StatementKind::Provable(_), _) => (
                ErrorKind::Unsupported,
                format!("its statement or a hypothesis is not propositional{because}"),
            ),
            (StatementKind::Axiom, _) => {
                (ErrorKind::NoTheorem, "it is an axiom (`$a`), and has no proof".into())
            }
            _ => (ErrorKind::NoTheorem, "it is a hypothesis, and has no proof".into()),
        };
        Ok(statement.label.error(why).of_kind(kind).in_theorem(statement.label.text))
    }

    /// What is not understood in the notation of a skipped theorem, or of what it rests on.
    pub(super) fn unclear_notation(&self, number: usize) -> Result<Option<String>, Stop> {
        let root =
            if let StatementStatus::Skipped(root) = self.status[number] { root } else { number };
        let mut trees = Vec::new();
        for part in [root].into_iter().chain(self.database.essentials(root)) {
            match self.syntax.parses[part] {
                Some(ParseResult::Formula(tree)) => trees.push(tree),
                Some(ParseResult::Ambiguous) => {
                    let label = quoted(self.database.statements[part].label.text);
                    return Ok(Some(format!("the syntax axioms let {label} be read in two ways")));
                }
                _ => return Ok(None),
            }
        }
        let parts = self.syntax.trees.parts(&trees, &self.store.meter)?.into_iter();
        let mut connectives = parts.filter_map(|part| self.syntax.trees.connective(part));
        Ok(connectives.find(|&it| !self.syntax.has_meaning(it)).map(|unknown| {
            let name = quoted(&self.syntax.name(unknown));
            format!("neither a definition nor the axioms settle which connective {name} is")
        }))
    }
}
