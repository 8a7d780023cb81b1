//! The statements of a Metamath database, with scopes resolved (the Metamath book, chapter 4).

use rustc_hash::FxHashMap;

use super::scanner::{Scanner, Word};
use crate::read::Error;
use crate::read::error::quoted;

/// A math symbol, where every variable is a `wff`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Symbol<'t> {
    Constant(&'t str),
    Variable(&'t str),
}

#[derive(Clone, Copy)]
pub(super) enum Kind<'t> {
    /// `$f`
    Floating,
    /// `$e`
    Essential,
    /// `$a`
    Axiom,
    /// `$p`, with its proof.
    Provable(Word<'t>),
}

pub(super) struct Statement<'t> {
    pub(super) label: Word<'t>,
    pub(super) kind: Kind<'t>,
    pub(super) typecode: &'t str,
    /// What follows the typecode. `None` if it, or a hypothesis, has a variable that is no `wff`.
    pub(super) symbols: Option<Vec<Symbol<'t>>>,
    /// The mandatory hypotheses of an assertion that has `symbols`, in order.
    pub(super) hypotheses: Vec<usize>,
    /// The first statement that can no longer use this hypothesis.
    pub(super) scope_end: usize,
}

#[derive(Default)]
pub(super) struct Database<'t> {
    pub(super) statements: Vec<Statement<'t>>,
    pub(super) labels: FxHashMap<&'t str, usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Declared {
    Constant,
    /// With its `$f`, while one is active.
    Variable(Option<usize>),
}

/// Where a `${` was, and how much was active then.
struct Scope<'t> {
    opening: Word<'t>,
    hypotheses: usize,
    essentials: usize,
    declarations: usize,
}

struct Parser<'t> {
    scanner: Scanner<'t>,
    database: Database<'t>,
    symbols: FxHashMap<&'t str, Declared>,
    /// The variables declared or typed so far, each with what it was before.
    declarations: Vec<(&'t str, Option<Declared>)>,
    hypotheses: Vec<usize>,
    essentials: Vec<usize>,
    scopes: Vec<Scope<'t>>,
}

impl<'t> Database<'t> {
    pub(super) fn read(scanner: Scanner<'t>) -> Result<Self, Error> {
        let (database, symbols, declarations, hypotheses, essentials, scopes) = Default::default();
        let mut parser =
            Parser { scanner, database, symbols, declarations, hypotheses, essentials, scopes };
        while let Some(word) = parser.scanner.next_statement()? {
            parser.statement(word)?;
        }
        match parser.scopes.pop() {
            Some(scope) => Err(scope
                .opening
                .error("the file ends inside this block; it may have been cut off")),
            None => Ok(parser.database),
        }
    }
}

impl<'t> Parser<'t> {
    fn statement(&mut self, word: Word<'t>) -> Result<(), Error> {
        match word.text {
            "${" => self.scopes.push(Scope {
                opening: word,
                hypotheses: self.hypotheses.len(),
                essentials: self.essentials.len(),
                declarations: self.declarations.len(),
            }),
            "$}" => self.close_scope(word)?,
            "$c" | "$v" => {
                for symbol in self.words_until("$.")? {
                    let declared = if word.text == "$c" {
                        Declared::Constant
                    } else {
                        Declared::Variable(None)
                    };
                    if self.symbols.insert(symbol.text, declared).is_some() {
                        return Err(
                            symbol.error(format!("{} is already declared", quoted(symbol.text)))
                        );
                    }
                    self.declarations.extend((word.text == "$v").then_some((symbol.text, None)));
                }
            }
            // Distinct variables matter only under quantifiers.
            "$d" => drop(self.words_until("$.")?),
            text if text.contains('$') => {
                return Err(word.error(format!("expected a statement, found {}", quoted(text))));
            }
            _ => self.labelled(word)?,
        }
        Ok(())
    }

    fn close_scope(&mut self, word: Word<'t>) -> Result<(), Error> {
        let scope = self.scopes.pop().ok_or_else(|| word.error("this `$}` closes no block"))?;
        for hypothesis in self.hypotheses.drain(scope.hypotheses..) {
            self.database.statements[hypothesis].scope_end = self.database.statements.len();
        }
        self.essentials.truncate(scope.essentials);
        for (variable, before) in self.declarations.drain(scope.declarations..).rev() {
            match before {
                Some(before) => self.symbols.insert(variable, before),
                None => self.symbols.remove(variable),
            };
        }
        Ok(())
    }

    fn labelled(&mut self, label: Word<'t>) -> Result<(), Error> {
        let (keyword, number) = (self.scanner.next()?, self.database.statements.len());
        if !matches!(keyword.text, "$f" | "$e" | "$a" | "$p") {
            let found = quoted(keyword.text);
            return Err(keyword
                .error(format!("expected `$f`, `$e`, `$a` or `$p` after a label, found {found}")));
        }
        let words = self.words_until(if keyword.text == "$p" { "$=" } else { "$." })?;
        let kind = match keyword.text {
            "$f" => Kind::Floating,
            "$e" => Kind::Essential,
            "$a" => Kind::Axiom,
            _ => Kind::Provable(self.scanner.proof()?),
        };
        if self.database.labels.insert(label.text, number).is_some() {
            return Err(label.error(format!("the label {} is already in use", quoted(label.text))));
        }
        let is_constant =
            |word: &Word<'t>| self.symbols.get(word.text) == Some(&Declared::Constant);
        let Some((typecode, words)) = words.split_first().filter(|(first, _)| is_constant(first))
        else {
            return Err(words
                .first()
                .unwrap_or(&keyword)
                .error("expected a declared constant as the typecode"));
        };
        let (typecode, hypotheses, scope_end) = (typecode.text, Vec::new(), usize::MAX);
        self.database.statements.push(Statement {
            label,
            kind,
            typecode,
            symbols: None,
            hypotheses,
            scope_end,
        });
        if let Kind::Floating = kind {
            let untyped = Declared::Variable(None);
            match words {
                [word]
                    if self.symbols.insert(word.text, Declared::Variable(Some(number)))
                        == Some(untyped) =>
                {
                    self.declarations.push((word.text, Some(untyped)));
                }
                _ => {
                    return Err(
                        label.error("a `$f` gives a type to one declared variable that has none")
                    );
                }
            }
        }
        self.database.statements[number].symbols = self.resolve(words)?;
        match kind {
            Kind::Floating => self.hypotheses.push(number),
            Kind::Essential => {
                self.hypotheses.push(number);
                self.essentials.push(number);
            }
            Kind::Axiom | Kind::Provable(_) => self.frame(number)?,
        }
        Ok(())
    }

    fn resolve(&self, words: &[Word<'t>]) -> Result<Option<Vec<Symbol<'t>>>, Error> {
        let mut symbols = Vec::with_capacity(words.len());
        for word in words {
            match self.symbols.get(word.text) {
                Some(Declared::Constant) => symbols.push(Symbol::Constant(word.text)),
                Some(&Declared::Variable(Some(floating))) => {
                    let is_wff = self.database.statements[floating].typecode == "wff";
                    symbols.extend(is_wff.then_some(Symbol::Variable(word.text)));
                }
                Some(_) => {
                    return Err(
                        word.error(format!("the variable {} has no `$f`", quoted(word.text)))
                    );
                }
                None => {
                    return Err(
                        word.error(format!("the symbol {} is not declared", quoted(word.text)))
                    );
                }
            }
        }
        Ok((symbols.len() == words.len()).then_some(symbols))
    }

    /// Finds the mandatory hypotheses of an assertion.
    fn frame(&mut self, number: usize) -> Result<(), Error> {
        let (statements, mut mandatory) = (&mut self.database.statements, self.essentials.clone());
        for &part in [number].iter().chain(&self.essentials) {
            let Some(symbols) = &statements[part].symbols else {
                statements[number].symbols = None;
                return Ok(());
            };
            self.scanner.meter.charge(symbols.len());
            mandatory.extend(symbols.iter().filter_map(|symbol| match symbol {
                Symbol::Variable(name) => match self.symbols.get(name)? {
                    Declared::Variable(floating) => *floating,
                    Declared::Constant => None,
                },
                Symbol::Constant(_) => None,
            }));
        }
        mandatory.sort_unstable();
        mandatory.dedup();
        statements[number].hypotheses = mandatory;
        Ok(self.scanner.meter.tick()?)
    }

    fn words_until(&mut self, end: &str) -> Result<Vec<Word<'t>>, Error> {
        let mut words = Vec::new();
        loop {
            match self.scanner.next()? {
                word if word.text == end => return Ok(words),
                word if word.text.contains('$') => {
                    return Err(
                        word.error(format!("expected `{end}`, found {}", quoted(word.text)))
                    );
                }
                word => words.push(word),
            }
        }
    }
}
