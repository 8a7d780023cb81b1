//! The state of an import: what has become of each statement, and what it says.

use super::database::{Database, StatementKind};
use super::meanings::interpret;
use super::syntax::DatabaseSyntax;
use super::trees::SyntaxTree;
use crate::read::Options;
use crate::read::hilbert::{HilbertStatement, Library, is_intuitionistic};
use crate::support::Stop;
use crate::term::{Formula, Logic, Store};

/// What the import has made of a Metamath statement.
#[derive(Clone, Copy)]
pub(super) enum StatementStatus {
    /// Not propositional.
    Foreign,
    /// A propositional hypothesis or piece of syntax.
    Plain,
    /// Modus ponens. Of its two `$e`, this one is the implication.
    Detachment {
        major: usize,
    },
    /// It has this number in the [`Library`].
    Proved(usize),
    /// It rests on this statement, which is not propositional, or is a classical axiom in NJ.
    Skipped(usize),
    Wrong,
}

/// The importer of a Metamath database, which verifies its propositional statements and adds them
/// to a [`Library`].
pub(super) struct Importer<'t, 'a, 's> {
    pub(super) store: &'a Store<'s>,
    pub(super) database: &'a Database<'t>,
    pub(super) options: &'a Options,
    pub(super) syntax: DatabaseSyntax<'t, 'a, 's>,
    /// The formula of each statement that is propositional, hypotheses and all.
    pub(super) trees: Vec<Option<SyntaxTree>>,
    pub(super) status: Vec<StatementStatus>,
    pub(super) library: Library,
}

impl<'t, 'a, 's> Importer<'t, 'a, 's> {
    pub(super) fn new(
        store: &'a Store<'s>,
        database: &'a Database<'t>,
        options: &'a Options,
    ) -> Result<Self, Stop> {
        let mut syntax = interpret(store, database)?;
        let mut trees = Vec::<Option<SyntaxTree>>::new();
        for number in 0..database.statements.len() {
            store.tick()?;
            let mut essentials = database.essentials(number).inspect(|_| store.meter.charge(1));
            let tree = syntax.parses[number].and_then(|parse| parse.tree());
            trees.push(match tree.filter(|_| essentials.all(|at| trees[at].is_some())) {
                Some(tree) => syntax.formula(tree)?.map(|_| tree),
                None => None,
            });
        }
        let status = trees
            .iter()
            .map(|tree| tree.map_or(StatementStatus::Foreign, |_| StatementStatus::Plain))
            .collect();
        let library = Library::new(Logic::Nj);
        let mut importer = Importer { store, database, options, syntax, trees, status, library };
        importer.library = Library::new(options.logic.map_or_else(|| importer.own_logic(), Ok)?);
        Ok(importer)
    }

    /// The database's logic: NJ if every propositional axiom is intuitionistic, and otherwise NK.
    fn own_logic(&mut self) -> Result<Logic, Stop> {
        for (number, axiom) in self.database.statements.iter().enumerate() {
            if matches!(axiom.kind, StatementKind::Axiom)
                && self.trees[number].is_some()
                && self.is_judgement(number)
                && !is_intuitionistic(self.store, &self.stated(number)?, &self.options.limits)?
            {
                return Ok(Logic::Nk);
            }
        }
        Ok(Logic::Nj)
    }

    pub(super) fn is_judgement(&self, number: usize) -> bool {
        self.database.statements[number].typecode == self.syntax.typecodes.provable
    }

    pub(super) fn tree(&self, number: usize) -> SyntaxTree {
        self.trees[number].expect("the statement is propositional")
    }

    pub(super) fn formula(&mut self, tree: SyntaxTree) -> Result<Formula<'s>, Stop> {
        Ok(self.syntax.formula(tree)?.expect("only propositional syntax is cited"))
    }

    pub(super) fn stated(&mut self, number: usize) -> Result<HilbertStatement<'s>, Stop> {
        let (mut variables, mut hypotheses) = (Vec::new(), Vec::new());
        for &at in self.database.hypotheses(number) {
            self.store.meter.charge(self.database.statements[at].symbols.len());
            let formula = self.formula(self.tree(at))?;
            match self.database.statements[at].kind {
                StatementKind::Floating => variables.push(formula),
                _ => hypotheses.push(formula),
            }
        }
        Ok(HilbertStatement { variables, hypotheses, conclusion: self.formula(self.tree(number))? })
    }
}
