//! From the tokens of a database to its statements, with every rule of the language checked.

use std::cell::OnceCell;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::database::{ActiveHypotheses, Database, MathSymbol, Statement, StatementKind};
use super::scanner::{Excerpt, Scanner};
use crate::read::error::quoted;
use crate::read::{Error, ErrorKind};
use crate::support::Stop;

/// A `${ … $}` block that is open: where it began, and what was active then.
struct Block<'t> {
    opening: Excerpt<'t>,
    context: ActiveHypotheses,
    hypotheses: usize,
    changes: usize,
}

/// A math symbol as a hash key. Most are short, and comparing those in place spares a jump back
/// into the text.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum SymbolKey<'t> {
    Short(u64),
    Long(&'t str),
}

#[inline]
fn key(text: &str) -> SymbolKey<'_> {
    match text.len() {
        ..8 => SymbolKey::Short(text.bytes().fold(1, |packed, byte| packed << 8 | u64::from(byte))),
        _ => SymbolKey::Long(text),
    }
}

/// The parser of a Metamath database, which reads its statements and checks its declarations and
/// scopes.
struct Parser<'t> {
    scanner: Scanner<'t>,
    database: Database<'t>,
    /// Each symbol's place among the declared ones. `None` for a variable whose block has ended.
    symbols: FxHashMap<SymbolKey<'t>, Option<u32>>,
    /// The variables declared or typed so far, each with what it was before.
    changes: Vec<(SymbolKey<'t>, Option<u32>)>,
    hypotheses: Vec<usize>,
    context: ActiveHypotheses,
    scopes: Vec<Block<'t>>,
}

pub(super) fn parse(scanner: Scanner<'_>) -> Result<Database<'_>, Error> {
    let mut parser = Parser {
        scanner,
        database: Database::default(),
        symbols: FxHashMap::default(),
        changes: Vec::new(),
        hypotheses: Vec::new(),
        context: ActiveHypotheses::default(),
        scopes: Vec::new(),
    };
    while let Some(word) = parser.scanner.next_statement()? {
        parser.statement(word)?;
    }
    match parser.scopes.pop() {
        Some(Block { opening, .. }) => Err(opening
            .error("the file ends inside this block; it may have been cut off")
            .of_kind(ErrorKind::Incomplete)),
        None => Ok(parser.database),
    }
}

pub(super) fn check_label(label: Excerpt<'_>) -> Result<(), Error> {
    if label.text.chars().all(|c| c.is_alphanumeric() || matches!(c, '-' | '_' | '.')) {
        Ok(())
    } else {
        Err(label.is("is no label, which has only letters, digits, `-`, `_` and `.`"))
    }
}

impl<'t> Parser<'t> {
    fn statement(&mut self, word: Excerpt<'t>) -> Result<(), Error> {
        match word.text {
            "${" => self.scopes.push(Block {
                opening: word,
                context: self.context,
                hypotheses: self.hypotheses.len(),
                changes: self.changes.len(),
            }),
            "$}" => self.close_scope(word)?,
            "$c" if !self.scopes.is_empty() => {
                return Err(word.error("constants cannot be declared inside a block"));
            }
            "$c" | "$v" => self.declaration(word)?,
            "$d" => self.distinct(word)?,
            text if text.contains('$') => {
                return Err(word.error(format!("expected a statement, found {}", quoted(text))));
            }
            _ => self.labelled(word)?,
        }
        Ok(())
    }

    fn close_scope(&mut self, word: Excerpt<'t>) -> Result<(), Error> {
        let scope = self.scopes.pop().ok_or_else(|| word.error("this `$}` closes no block"))?;
        for hypothesis in self.hypotheses.drain(scope.hypotheses..) {
            self.database.statements[hypothesis].scope_end = self.database.statements.len();
        }
        self.context = scope.context;
        self.symbols.extend(self.changes.drain(scope.changes..).rev());
        Ok(())
    }

    fn declaration(&mut self, keyword: Excerpt<'t>) -> Result<(), Error> {
        let (is_constant, before) = (keyword.text == "$c", self.database.declared.len());
        while let Some(word) = self.word_before("$.")? {
            match self.symbols.get(&key(word.text)) {
                Some(Some(_)) => {
                    return Err(word.is("is already declared").of_kind(ErrorKind::DuplicateName));
                }
                Some(None) if is_constant => {
                    return Err(word.is("has been a variable").of_kind(ErrorKind::DuplicateName));
                }
                _ if self.database.labels.contains_key(word.text) => {
                    return Err(word.is("is already a label").of_kind(ErrorKind::DuplicateName));
                }
                _ if is_constant => self.declare(MathSymbol::Constant(word.text))?,
                _ => self.declare(MathSymbol::Variable(word.text, None))?,
            };
        }
        if self.database.declared.len() > before {
            Ok(())
        } else {
            Err(keyword.error("this declares nothing"))
        }
    }

    fn declare(&mut self, symbol: MathSymbol<'t>) -> Result<u32, Stop> {
        let place = u32::try_from(self.database.declared.len()).map_err(|_| Stop::Memory)?;
        self.database.declared.push(symbol);
        let before = self.symbols.insert(key(symbol.text()), Some(place));
        self.changes.push((key(symbol.text()), before.flatten()));
        Ok(place)
    }

    fn distinct(&mut self, keyword: Excerpt<'t>) -> Result<(), Error> {
        let variables = self.symbols_before("$.", |symbol| match symbol {
            MathSymbol::Constant(_) => Err("is a constant, and a `$d` lists variables"),
            MathSymbol::Variable(..) => Ok(()),
        })?;
        let listed = &mut self.database.text[variables.clone()];
        listed.sort_unstable();
        if listed.len() < 2 || listed.windows(2).any(|pair| pair[0] == pair[1]) {
            return Err(keyword.error("a `$d` lists two or more different variables"));
        }
        let before = self.context.distinct.replace(self.database.distinct.len());
        self.database.distinct.push((variables, before));
        Ok(())
    }

    fn labelled(&mut self, label: Excerpt<'t>) -> Result<(), Error> {
        let (keyword, number) = (self.scanner.next()?, self.database.statements.len());
        if !matches!(keyword.text, "$f" | "$e" | "$a" | "$p") {
            let found = quoted(keyword.text);
            return Err(keyword
                .error(format!("expected `$f`, `$e`, `$a` or `$p` after a label, found {found}")));
        }
        check_label(label)?;
        if self.database.labels.insert(label.text, number).is_some() {
            return Err(label
                .error(format!("the label {} is already in use", quoted(label.text)))
                .of_kind(ErrorKind::DuplicateName));
        }
        if self.symbols.contains_key(&key(label.text)) {
            return Err(label.is("is already a math symbol").of_kind(ErrorKind::DuplicateName));
        }
        let first = self.scanner.next()?;
        let typecode = self.look_up(first).and_then(|(_, symbol)| symbol.constant());
        let typecode =
            typecode.ok_or_else(|| first.error("expected a declared constant as the typecode"))?;
        let end = if keyword.text == "$p" { "$=" } else { "$." };
        let symbols = self.symbols_before(end, |symbol| match symbol {
            MathSymbol::Variable(_, None) if keyword.text != "$f" => {
                Err("is a variable that has no `$f`")
            }
            _ => Ok(()),
        })?;
        let kind = match keyword.text {
            "$f" => self.give_type(label, symbols.clone()).map(|()| StatementKind::Floating)?,
            "$e" => StatementKind::Essential,
            "$a" => StatementKind::Axiom,
            _ => StatementKind::Provable(self.scanner.proof()?),
        };
        let statement = Statement {
            label,
            kind,
            typecode,
            symbols,
            context: self.context,
            scope_end: usize::MAX,
            hypotheses: OnceCell::new(),
        };
        if statement.is_hypothesis() {
            self.hypotheses.push(number);
        }
        if let StatementKind::Essential = kind {
            self.context.essential = Some(number);
        }
        self.database.statements.push(statement);
        Ok(())
    }

    /// Makes the statement that is being read the `$f` of its variable.
    fn give_type(&mut self, label: Excerpt<'t>, symbols: Range<usize>) -> Result<(), Error> {
        if let [place] = self.database.text[symbols.clone()]
            && let MathSymbol::Variable(name, None) = self.database.declared[place as usize]
        {
            let typed = MathSymbol::Variable(name, Some(self.database.statements.len()));
            self.database.text[symbols.start] = self.declare(typed)?;
            return Ok(());
        }
        Err(label.error("a `$f` gives a type to one declared variable that has none"))
    }

    /// Adds the symbols up to `end` to the text, unless `check` says what is wrong with one.
    fn symbols_before(
        &mut self,
        end: &str,
        check: impl Fn(&MathSymbol<'t>) -> Result<(), &'static str>,
    ) -> Result<Range<usize>, Error> {
        let start = self.database.text.len();
        while let Some(word) = self.word_before(end)? {
            let (place, symbol) = self
                .look_up(word)
                .ok_or_else(|| word.is("is not declared").of_kind(ErrorKind::UnknownName))?;
            check(symbol).map_err(|why| word.is(why))?;
            self.database.text.push(place);
        }
        Ok(start..self.database.text.len())
    }

    #[inline(always)]
    fn look_up(&self, word: Excerpt<'t>) -> Option<(u32, &MathSymbol<'t>)> {
        let place = (*self.symbols.get(&key(word.text))?)?;
        Some((place, &self.database.declared[place as usize]))
    }

    #[inline(always)]
    fn word_before(&mut self, end: &str) -> Result<Option<Excerpt<'t>>, Error> {
        match self.scanner.next()? {
            word if !word.text.bytes().any(|byte| byte == b'$') => Ok(Some(word)),
            word if word.text == end => Ok(None),
            word => Err(word.error(format!("expected `{end}`, found {}", quoted(word.text)))),
        }
    }
}
