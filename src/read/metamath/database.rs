//! The statements of a Metamath database, with scopes resolved (the Metamath book, chapter 4).

use std::cell::OnceCell;
use std::iter::successors;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::scanner::Excerpt;

/// A math symbol of a Metamath database: a constant or a variable.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum MathSymbol<'t> {
    Constant(&'t str),
    /// With its `$f`. Only in a `$d` can it have none.
    Variable(&'t str, Option<usize>),
}

/// Which keyword a labelled Metamath statement has.
#[derive(Clone, Copy)]
pub(super) enum StatementKind<'t> {
    /// `$f`
    Floating,
    /// `$e`
    Essential,
    /// `$a`
    Axiom,
    /// `$p`, with its proof.
    Provable(Excerpt<'t>),
}

/// The latest `$e` and `$d` that are active somewhere. Each leads on to the one before it.
#[derive(Clone, Copy, Default)]
pub(super) struct ActiveHypotheses {
    pub(super) essential: Option<usize>,
    pub(super) distinct: Option<usize>,
}

/// A labelled statement of a Metamath database: a hypothesis, an axiom or a theorem.
pub(super) struct Statement<'t> {
    pub(super) label: Excerpt<'t>,
    pub(super) kind: StatementKind<'t>,
    pub(super) typecode: &'t str,
    /// What follows the typecode, as a range of [`Database::text`].
    pub(super) symbols: Range<usize>,
    pub(super) context: ActiveHypotheses,
    /// The first statement that can no longer use this hypothesis.
    pub(super) scope_end: usize,
    /// Its mandatory hypotheses. They are found when first needed, which for most assertions is
    /// never.
    pub(super) hypotheses: OnceCell<Box<[usize]>>,
}

/// A parsed Metamath database: its statements by number, with their scopes resolved.
#[derive(Default)]
pub(super) struct Database<'t> {
    pub(super) statements: Vec<Statement<'t>>,
    pub(super) labels: FxHashMap<&'t str, usize>,
    /// The symbols of all statements, as places in `declared`.
    pub(super) text: Vec<u32>,
    pub(super) declared: Vec<MathSymbol<'t>>,
    /// Each `$d`: a range of `text`, and the `$d` before it.
    pub(super) distinct: Vec<(Range<usize>, Option<usize>)>,
}

/// What a database writes for `wff` and for `|-`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Typecodes<'t> {
    pub(super) formula: &'t str,
    pub(super) provable: &'t str,
}

impl<'t> MathSymbol<'t> {
    pub(super) fn text(self) -> &'t str {
        let (MathSymbol::Constant(text) | MathSymbol::Variable(text, _)) = self;
        text
    }

    pub(super) fn constant(self) -> Option<&'t str> {
        matches!(self, MathSymbol::Constant(_)).then(|| self.text())
    }
}

impl Statement<'_> {
    pub(super) fn is_hypothesis(&self) -> bool {
        matches!(self.kind, StatementKind::Floating | StatementKind::Essential)
    }
}

impl<'t> Database<'t> {
    pub(super) fn symbols(&self, number: usize) -> impl Iterator<Item = MathSymbol<'t>> + Clone {
        self.spelled(&self.statements[number].symbols)
    }

    fn spelled(&self, range: &Range<usize>) -> impl Iterator<Item = MathSymbol<'t>> + Clone {
        self.text[range.clone()].iter().map(|&at| self.declared[at as usize])
    }

    /// The `$f` of each variable in a statement, as often as that occurs.
    pub(super) fn variables(&self, number: usize) -> impl Iterator<Item = usize> {
        self.symbols(number).filter_map(|symbol| match symbol {
            MathSymbol::Constant(_) => None,
            MathSymbol::Variable(_, floating) => floating,
        })
    }

    /// The `$e` hypotheses of an assertion, from the last. A hypothesis has none.
    pub(super) fn essentials(&self, number: usize) -> impl Iterator<Item = usize> {
        let before = |at: usize| self.statements[at].context.essential;
        let last = before(number).filter(|_| !self.statements[number].is_hypothesis());
        successors(last, move |&at| before(at))
    }

    /// The mandatory hypotheses of an assertion, in order. A hypothesis has none.
    pub(super) fn hypotheses(&self, number: usize) -> &[usize] {
        let statement = &self.statements[number];
        statement.hypotheses.get_or_init(|| {
            if statement.is_hypothesis() {
                return Box::default();
            }
            let parts = self.essentials(number).chain([number]);
            let mut all: Vec<_> = parts.flat_map(|part| self.variables(part)).collect();
            all.extend(self.essentials(number));
            all.sort_unstable();
            all.dedup();
            all.into()
        })
    }

    /// The variables of each `$d` that is active at a statement.
    pub(super) fn distinct(
        &self,
        number: usize,
    ) -> impl Iterator<Item = impl Iterator<Item = &'t str> + Clone> {
        successors(self.statements[number].context.distinct, |&at| self.distinct[at].1)
            .map(|at| self.spelled(&self.distinct[at].0).map(MathSymbol::text))
    }

    /// Whether statement `user` may cite statement `number`.
    pub(super) fn is_active(&self, number: usize, user: usize) -> bool {
        number < user && user < self.statements[number].scope_end
    }

    /// The database's typecodes for formulas and for judgements, as its modus ponens has them.
    /// `wff` and `|-` are preferred, and serve if there is no such rule.
    pub(super) fn typecodes(&self) -> Typecodes<'t> {
        let usual = Typecodes { formula: "wff", provable: "|-" };
        let mut found = (0..self.statements.len()).filter_map(|at| self.as_modus_ponens(at));
        found.next().filter(|_| !found.any(|codes| codes == usual)).unwrap_or(usual)
    }

    /// The typecodes of a rule that yields `q` from `p` and from something built of both.
    fn as_modus_ponens(&self, number: usize) -> Option<Typecodes<'t>> {
        let rule = &self.statements[number];
        let lone = |at: usize| {
            self.variables(at).next().filter(|_| self.statements[at].symbols.len() == 1)
        };
        let q = lone(number).filter(|_| matches!(rule.kind, StatementKind::Axiom))?;
        let [first, second] = Vec::from_iter(self.essentials(number).take(3))[..] else {
            return None;
        };
        let (p, major) = lone(first).map(|p| (p, second)).or(lone(second).map(|p| (p, first)))?;
        let typecode = |at: usize| self.statements[at].typecode;
        let (formula, provable) = (typecode(q), rule.typecode);
        let fits = p != q
            && [p, q]
                .iter()
                .all(|&wanted| self.variables(major).any(|variable| variable == wanted))
            && self.variables(major).all(|variable| variable == p || variable == q)
            && [p, first, second].map(typecode) == [formula, provable, provable]
            && formula != provable;
        fits.then_some(Typecodes { formula, provable })
    }
}
