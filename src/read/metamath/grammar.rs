//! The grammar of formulas that a database's syntax axioms make, and Earley's parser for it.

use rustc_hash::FxHashMap;

use super::database::MathSymbol;
use super::trees::{Head, SyntaxTree, SyntaxTrees};
use crate::support::{Meter, Stop};

/// The grammar of a database's formulas, as a trie of its syntax axioms. The root is state 0.
pub(super) struct Grammar<'t>(Vec<TrieState<'t>>);

/// A state of the [`Grammar`]: a prefix of some syntax axioms, with what may come next.
#[derive(Default)]
struct TrieState<'t> {
    after_constant: FxHashMap<&'t str, usize>,
    after_formula: Option<usize>,
    /// The syntax axiom that ends here.
    complete: Option<usize>,
}

/// What parsing a statement's symbols as a formula gave.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ParseResult {
    Formula(SyntaxTree),
    NoFormula,
    /// Some stretch of the symbols can be read in two ways.
    Ambiguous,
}

/// An item of Earley's parser: a syntax axiom that has been read from the symbol at `origin`, as
/// far as `state`.
#[derive(Clone, Copy)]
struct EarleyItem {
    state: usize,
    origin: usize,
    /// The last of its arguments, in a list that links each to the one before.
    argument: Option<usize>,
}

impl ParseResult {
    pub(super) fn tree(self) -> Option<SyntaxTree> {
        match self {
            ParseResult::Formula(tree) => Some(tree),
            _ => None,
        }
    }
}

impl<'t> Grammar<'t> {
    pub(super) fn new() -> Self {
        Grammar(vec![TrieState::default()])
    }

    /// Adds a syntax axiom, which is neither empty nor a lone variable.
    pub(super) fn add(&mut self, number: usize, symbols: impl Iterator<Item = MathSymbol<'t>>) {
        let mut state = 0;
        for symbol in symbols {
            let fresh = self.0.len();
            state = match symbol.constant() {
                Some(text) => *self.0[state].after_constant.entry(text).or_insert(fresh),
                None => *self.0[state].after_formula.get_or_insert(fresh),
            };
            self.0.resize_with(fresh.max(state + 1), TrieState::default);
        }
        self.0[state].complete.get_or_insert(number);
    }

    /// Parses symbols as a formula, by Earley's algorithm. Giving up at the first ambiguity keeps
    /// that quadratic at worst, and it is linear for brackets, prefixes and suffixes.
    pub(super) fn parse(
        &self,
        symbols: impl Iterator<Item = MathSymbol<'t>>,
        trees: &mut SyntaxTrees<'t>,
        meter: &Meter,
    ) -> Result<ParseResult, Stop> {
        let (mut items, mut links) =
            (Vec::<EarleyItem>::new(), Vec::<(SyntaxTree, Option<usize>)>::new());
        // The items that want a formula, moved past it. Those at symbol `i` begin at `starts[i]`.
        let (mut waiting, mut starts) = (Vec::new(), vec![0]);
        // The formulas that end at the latest symbol, and where the last from each origin ended.
        let (mut formulas, mut ends, mut whole) = (Vec::new(), Vec::new(), None);
        for (at, symbol) in symbols.enumerate() {
            let past_formula = |item: &EarleyItem| {
                Some(EarleyItem { state: self.0[item.state].after_formula?, ..*item })
            };
            waiting.extend(items.iter().filter_map(past_formula));
            if at == 0 || waiting.len() > starts[at] {
                let fresh = EarleyItem { state: 0, origin: at, argument: None };
                if let Some(item) = past_formula(&fresh) {
                    waiting.push(item);
                }
                items.push(fresh);
                if let MathSymbol::Variable(name, _) = symbol {
                    formulas.push((trees.make(Head::Variable(name), Vec::new()), at));
                }
            } else if items.is_empty() {
                return Ok(ParseResult::NoFormula);
            }
            starts.push(waiting.len());
            ends.push(None);
            items.retain_mut(|item| {
                let next =
                    symbol.constant().and_then(|text| self.0[item.state].after_constant.get(text));
                next.map(|&state| item.state = state).is_some()
            });
            let mut seen = 0;
            whole = None;
            while seen < items.len() || !formulas.is_empty() {
                meter.tick()?;
                let Some((tree, origin)) = formulas.pop() else {
                    let EarleyItem { state, origin, argument } = items[seen];
                    if let Some(number) = self.0[state].complete {
                        let chain = std::iter::successors(argument, |&link| links[link].1);
                        let mut arguments: Vec<_> = chain.map(|link| links[link].0).collect();
                        arguments.reverse();
                        formulas.push((trees.make(Head::Connective(number), arguments), origin));
                    }
                    seen += 1;
                    continue;
                };
                if ends[origin].replace(at) == Some(at) {
                    return Ok(ParseResult::Ambiguous);
                }
                whole = whole.or((origin == 0).then_some(tree));
                for item in &waiting[starts[origin]..starts[origin + 1]] {
                    items.push(EarleyItem { argument: Some(links.len()), ..*item });
                    links.push((tree, item.argument));
                }
            }
            items.sort_unstable_by_key(|item| (item.origin, item.state));
            if items
                .windows(2)
                .any(|two| (two[0].origin, two[0].state) == (two[1].origin, two[1].state))
            {
                return Ok(ParseResult::Ambiguous);
            }
        }
        Ok(whole.map_or(ParseResult::NoFormula, ParseResult::Formula))
    }
}
