//! What the connectives of a database mean: by their definitions, or else as its axioms force.

use rustc_hash::FxHashSet;

use super::database::{Database, MathSymbol};
use super::forced::{MOST_STEPS, forced};
use super::native::spelling;
use super::syntax::{ConnectiveMeaning, DatabaseSyntax};
use super::trees::{Head, SyntaxTree};
use crate::read::error::quoted;
use crate::read::hilbert::{SchemeSymbol, is_tautology};
use crate::support::Stop;
use crate::term::Store;
use crate::theorem::Saver;

/// The syntax of a database, with a meaning for each connective that has one.
pub(super) fn interpret<'t, 'a, 's>(
    store: &'a Store<'s>,
    database: &'a Database<'t>,
) -> Result<DatabaseSyntax<'t, 'a, 's>, Stop> {
    let (mut syntax, axioms) = DatabaseSyntax::parse(store, database)?;
    syntax.find_meanings(&axioms)?;
    let symbols = syntax.meanings.keys().flat_map(|&number| database.symbols(number));
    syntax.vocabulary = symbols.filter_map(MathSymbol::constant).collect();
    Ok(syntax)
}

impl DatabaseSyntax<'_, '_, '_> {
    /// Uses definitions as far as they go, and the axioms for the rest. Each of `axioms` is its
    /// conclusion followed by its hypotheses.
    fn find_meanings(&mut self, axioms: &[Vec<SyntaxTree>]) -> Result<(), Stop> {
        loop {
            // A definition may use a connective that is defined after it, or that is forced.
            let (known, mut waiting) = (self.meanings.len(), FxHashSet::default());
            for axiom in axioms {
                if let [conclusion] = axiom[..]
                    && let Some(connective) = self.define(conclusion)?
                {
                    waiting.insert(connective);
                }
            }
            if self.meanings.len() > known {
                continue;
            }
            // One that waits for its definition is only taken if nothing else can be, as in a circle.
            let (mut last, mut found): (Vec<_>, Vec<_>) =
                forced(self, axioms)?.into_iter().partition(|(it, _)| waiting.contains(it));
            if found.is_empty() {
                last.truncate(1);
                found = last;
            }
            if found.is_empty() {
                return Ok(());
            }
            for (number, native) in found {
                let (name, spelling) = (quoted(&self.name(number)), spelling(native));
                self.notes.push(format!(
                    "{name} is read as `{spelling}`, the only truth function that fits the axioms"
                ));
                self.meanings.insert(number, ConnectiveMeaning::Native(native));
            }
        }
    }

    /// Takes `( X <-> body )` as the definition of the connective of `X`, if it is one. Returns
    /// that connective if the body has no meaning yet.
    fn define(&mut self, axiom: SyntaxTree) -> Result<Option<usize>, Stop> {
        self.store.tick()?;
        let trees = &self.trees;
        let by = trees.connective(axiom).and_then(|number| self.meanings.get(&number));
        let (Some(ConnectiveMeaning::Native(SchemeSymbol::Iff)), &[defined, body]) =
            (by, trees.arguments(axiom))
        else {
            return Ok(None);
        };
        let Some(number) = trees.connective(defined).filter(|&it| !self.has_meaning(it)) else {
            return Ok(None);
        };
        let names: Vec<_> =
            trees.arguments(defined).iter().filter_map(|&it| trees.variable(it)).collect();
        let distinct: FxHashSet<_> = names.iter().collect();
        let is_allowed = |&part: &SyntaxTree| match trees.head(part) {
            Head::Variable(name) => distinct.contains(&name) || names.is_empty(),
            Head::Connective(used) => used != number,
        };
        if distinct.len() < trees.arguments(defined).len() {
            return Ok(None);
        }
        let parts = trees.parts(&[body], &self.store.meter)?;
        if !parts.iter().all(is_allowed) {
            return Ok(None);
        }
        let has_stray_variable =
            names.is_empty() && parts.iter().any(|&it| trees.variable(it).is_some());
        let Some(body) = self.formula(body)? else { return Ok(Some(number)) };
        // A constant can be defined as true by any tautology, such as `( p -> p )`.
        if has_stray_variable {
            if is_tautology(self.store, &[], body, MOST_STEPS)? == Some(true) {
                self.meanings.insert(number, ConnectiveMeaning::Native(SchemeSymbol::True));
            }
            return Ok(None);
        }
        let parameters: Vec<_> = names.iter().map(|name| self.store.atom(name)).collect();
        let mut saver = Saver::new(self.store, &parameters)?;
        let row = saver.formula(body)?;
        self.meanings.insert(number, ConnectiveMeaning::Defined(saver.rows, row));
        Ok(None)
    }
}
