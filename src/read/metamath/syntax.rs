//! The propositional formulas of a database: which statements parse, and what they mean.

use rustc_hash::{FxHashMap, FxHashSet};

use super::database::{Database, MathSymbol, StatementKind, Typecodes};
use super::grammar::{Grammar, ParseResult};
use super::native::{TruthFunction, native_spelled};
use super::trees::{Head, SyntaxTree, SyntaxTrees};
use crate::read::hilbert::SchemeSymbol;
use crate::support::{Dag, Stop, Table, Walk};
use crate::term::{Formula, Store};
use crate::theorem::SavedDag;

/// Tokens that group arguments, and are no part of a connective's name.
const PUNCTUATION: [&str; 7] = ["(", ")", "[", "]", "{", "}", ","];

/// What a connective of a database means: a native connective, or the body of its definition.
pub(super) enum ConnectiveMeaning {
    Native(SchemeSymbol),
    /// A formula on the connective's arguments, and the row of that formula.
    Defined(SavedDag, u32),
}

/// The parse of each statement of a database, and the meanings that turn a parse into a formula.
pub(super) struct DatabaseSyntax<'t, 'a, 's> {
    pub(super) store: &'a Store<'s>,
    database: &'a Database<'t>,
    pub(super) typecodes: Typecodes<'t>,
    pub(super) trees: SyntaxTrees<'t>,
    /// The parse of each statement that has the typecode for one, and only formula variables.
    pub(super) parses: Vec<Option<ParseResult>>,
    pub(super) meanings: FxHashMap<usize, ConnectiveMeaning>,
    /// A note for each meaning that only the axioms have told.
    pub(super) notes: Vec<String>,
    formulas: Table<Option<Formula<'s>>>,
    /// The constants of the connectives that have a meaning.
    pub(super) vocabulary: FxHashSet<&'t str>,
}

impl<'t, 'a, 's> DatabaseSyntax<'t, 'a, 's> {
    /// The syntax with the meanings of known spellings only, and the propositional axioms.
    pub(super) fn parse(
        store: &'a Store<'s>,
        database: &'a Database<'t>,
    ) -> Result<(Self, Vec<Vec<SyntaxTree>>), Stop> {
        let typecodes = database.typecodes();
        let mut syntax = DatabaseSyntax {
            store,
            database,
            typecodes,
            trees: SyntaxTrees::default(),
            parses: Vec::new(),
            meanings: FxHashMap::default(),
            notes: Vec::new(),
            formulas: Table::default(),
            vocabulary: FxHashSet::default(),
        };
        let (grammar, mut axioms) = (syntax.grammar()?, Vec::new());
        for (number, statement) in database.statements.iter().enumerate() {
            store.tick()?;
            let parse = || grammar.parse(database.symbols(number), &mut syntax.trees, &store.meter);
            let parse = is_candidate(database, typecodes, number).then(parse).transpose()?;
            syntax.parses.push(parse);
            if matches!(statement.kind, StatementKind::Axiom)
                && statement.typecode == typecodes.provable
            {
                let parts = [number].into_iter().chain(database.essentials(number));
                if let Some(trees) = parts.map(|at| syntax.parses[at]?.tree()).collect() {
                    axioms.push(trees);
                }
            }
        }
        Ok((syntax, axioms))
    }

    /// The grammar of the connectives. Those of known spelling get their meanings.
    fn grammar(&mut self) -> Result<Grammar<'t>, Stop> {
        let (database, mut grammar) = (self.database, Grammar::new());
        let is_syntax = |&number: &usize| {
            let axiom = &database.statements[number];
            matches!(axiom.kind, StatementKind::Axiom)
                && axiom.typecode == self.typecodes.formula
                && !axiom.symbols.is_empty()
                && axiom.context.essential.is_none()
                && is_candidate(database, self.typecodes, number)
        };
        let mut axioms: Vec<_> = (0..database.statements.len()).filter(is_syntax).collect();
        // One that follows from more general ones is no connective: it is parsed like a theorem.
        let constants = |number| database.symbols(number).filter_map(MathSymbol::constant).count();
        axioms.sort_by_cached_key(|&at| (database.statements[at].symbols.len(), constants(at)));
        for number in axioms {
            let symbols = database.symbols(number);
            if grammar.parse(symbols.clone(), &mut self.trees, &self.store.meter)?
                == ParseResult::NoFormula
            {
                grammar.add(number, symbols);
                let known = native_spelled(&self.name(number), database.variables(number).count());
                if let Some(native) = known {
                    self.meanings.insert(number, ConnectiveMeaning::Native(native));
                }
            }
        }
        Ok(grammar)
    }

    /// The tokens by which a connective is known.
    pub(super) fn name(&self, connective: usize) -> String {
        let symbols = self.database.symbols(connective);
        let tokens = symbols.clone().filter_map(MathSymbol::constant);
        match Vec::from_iter(tokens.filter(|token| !PUNCTUATION.contains(token)))[..] {
            [] => Vec::from_iter(symbols.map(MathSymbol::text)).join(" "),
            ref tokens => tokens.join(" "),
        }
    }

    pub(super) fn has_meaning(&self, connective: usize) -> bool {
        self.meanings.contains_key(&connective)
    }

    /// Whether a statement could only have been meant as a propositional formula.
    pub(super) fn is_in_vocabulary(&self, number: usize) -> bool {
        let mut constants = self.database.symbols(number).filter_map(MathSymbol::constant);
        self.parses[number].is_some()
            && !self.vocabulary.is_empty()
            && constants.all(|text| self.vocabulary.contains(text))
    }

    /// What a tree means, unless it has a connective with no propositional meaning.
    pub(super) fn formula(&mut self, tree: SyntaxTree) -> Result<Option<Formula<'s>>, Stop> {
        let mut made = std::mem::take(&mut self.formulas);
        let formula = self.formula_with(tree, &[], &mut made);
        self.formulas = made;
        formula
    }

    /// What a tree means, like [`formula`](Self::formula), but with a `trial` function for connectives that
    /// have no meaning. `made` is the memo.
    pub(super) fn formula_with(
        &self,
        tree: SyntaxTree,
        trial: &[(usize, TruthFunction)],
        made: &mut Table<Option<Formula<'s>>>,
    ) -> Result<Option<Formula<'s>>, Stop> {
        let (store, mut walk) = (self.store, Walk::from((&self.trees, tree)));
        while let Some(at) = walk.next(&store.meter, |at| made.get(at).is_some())? {
            let arguments: Vec<_> = at.children().filter_map(|child| made.get(child)).collect();
            let formula = match self.trees.head(at.1) {
                Head::Variable(name) => {
                    store.meter.admit_name(name.len()).map(|()| store.atom(name))?
                }
                Head::Connective(number) => {
                    match (self.meanings.get(&number), trial.iter().find(|(it, _)| *it == number)) {
                        (Some(ConnectiveMeaning::Defined(rows, row)), _) => {
                            rows.load(store, &arguments)?.formulas[*row as usize]
                        }
                        (Some(ConnectiveMeaning::Native(native)), _) => {
                            native.formula(store, &[], |at| arguments[at])
                        }
                        (None, Some((_, function))) => function.formula(store, &arguments),
                        (None, None) => return Ok(None),
                    }
                }
            };
            made.set(at, Some(formula));
        }
        Ok(made.get(tree))
    }
}

/// Whether a statement's typecode, and those of its variables, are what a propositional one has.
fn is_candidate(database: &Database<'_>, typecodes: Typecodes<'_>, number: usize) -> bool {
    let typecode = |at: usize| database.statements[at].typecode;
    let fits = match database.statements[number].kind {
        StatementKind::Floating => typecode(number) == typecodes.formula,
        StatementKind::Essential => typecode(number) == typecodes.provable,
        _ => [typecodes.formula, typecodes.provable].contains(&typecode(number)),
    };
    fits && database.variables(number).all(|floating| typecode(floating) == typecodes.formula)
}
