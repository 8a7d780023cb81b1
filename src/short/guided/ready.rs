//! Forward chaining: what follows from the scope with no choice to make.
//!
//! A proof is *ready* if it is an assumption in scope, a projection of a ready proof, or a ready
//! implication applied to a proof at hand. So it is neutral. A proof is *at hand* if it is ready, or
//! a few introductions away from ready ones.

use super::scope::{Depth, FoundProof, Scope, smaller};
use crate::support::{Stack, Table};
use crate::term::FormulaView::{And, Atom, False, Implies, Or};
use crate::term::{Formula, Rule};

/// How many introductions a proof at hand may have on one path, which bounds the recursion here.
/// More do not make real proofs shorter.
const INTRODUCTIONS: usize = 2;

/// A fact of more rules than this is large. A chain can double the size at each step.
const MOST_SMALL: f64 = 8.0;

/// For each introduction below a place in a proof at hand, the formula that it discharges, if any.
type Discharged<'s> = [Option<Formula<'s>>; INTRODUCTIONS];

/// A proof that is ready: neutral, and found by forward chaining from the scope.
#[derive(Clone, Copy)]
struct Fact<'s> {
    found: FoundProof<'s>,
    /// The depth of the scope when it became ready.
    depth: Depth,
    /// The larger fact of the same formula that this one hides until it is undone.
    hidden: Option<u32>,
}

/// A ready implication, on the list of a formula that could help to put its antecedent at hand.
#[derive(Clone, Copy)]
struct Watch<'s> {
    implication: Formula<'s>,
    watched: Formula<'s>,
    /// The depth of the scope when the implication became ready.
    depth: Depth,
    next: Option<u32>,
}

/// Forward chaining from the assumptions in scope: the smallest neutral proof of each formula that
/// follows from them with no choice to make.
#[derive(Default)]
pub(super) struct Ready<'s> {
    /// From the oldest, so that leaving a discharger undoes those on top.
    facts: Stack<Fact<'s>>,
    /// How many of the facts have had their consequences drawn.
    chained: usize,
    watches: Stack<Watch<'s>>,
    /// By formula: its place in `facts`, and the place in `watches` at which its list begins.
    fact_of: Table<Option<u32>>,
    first_watch: Table<Option<u32>>,
    may_make_large: bool,
}

impl<'s> Ready<'s> {
    pub(super) fn new(may_make_large: bool) -> Self {
        Ready { may_make_large, ..Ready::default() }
    }

    /// The smallest ready proof of `C`.
    pub(super) fn get(&self, c: Formula<'s>) -> Option<FoundProof<'s>> {
        Some(self.facts[self.fact_of.get(c)? as usize].found)
    }

    /// The smallest proof of `C` that is at hand.
    pub(super) fn at_hand(
        &self,
        scope: &mut Scope<'_, 's>,
        c: Formula<'s>,
    ) -> Option<FoundProof<'s>> {
        self.introduce(scope, c, [None; INTRODUCTIONS], 0)
    }

    /// Makes a neutral proof ready, until the deepest formula of the scope is left.
    pub(super) fn add(&mut self, scope: &Scope<'_, 's>, found: FoundProof<'s>) {
        let hidden = self.fact_of.slot(found.formula()).replace(self.facts.len() as u32);
        self.facts.push(Fact { found, depth: scope.depth(), hidden });
    }

    /// Forgets what became ready deeper than `depth`.
    pub(super) fn undo_beyond(&mut self, depth: Depth) {
        while let Some(&fact) = self.facts.last().filter(|fact| fact.depth > depth) {
            self.fact_of.set(fact.found.formula(), fact.hidden);
            self.facts.pop();
        }
        while let Some(&watch) = self.watches.last().filter(|watch| watch.depth > depth) {
            self.first_watch.set(watch.watched, watch.next);
            self.watches.pop();
        }
        self.chained = self.chained.min(self.facts.len());
    }

    /// Whether every fact has had its consequences drawn.
    pub(super) fn is_saturated(&self) -> bool {
        self.chained == self.facts.len()
    }

    /// Draws the immediate consequences of the next fact.
    pub(super) fn chain(&mut self, scope: &mut Scope<'_, 's>) {
        let Fact { found, hidden, .. } = self.facts[self.chained];
        self.chained += 1;
        match found.formula().view() {
            And(a, b) => {
                self.eliminate(scope, Rule::Fst, a, &[found]);
                self.eliminate(scope, Rule::Snd, b, &[found]);
            }
            Implies(a, _) => {
                if hidden.is_none() {
                    self.watch(scope.depth(), found.formula(), a, 0);
                }
                self.modus_ponens(scope, found.formula());
            }
            Atom(_) | False | Or(..) => {}
        }
        let mut next = self.first_watch.get(found.formula());
        while let Some(place) = next {
            let watch = self.watches[place as usize];
            self.modus_ponens(scope, watch.implication);
            next = watch.next;
        }
    }

    /// Puts `implication` on the list of each formula that [`introduce`](Self::introduce) would ask
    /// about, for `A` after `used` introductions.
    fn watch(&mut self, depth: Depth, implication: Formula<'s>, a: Formula<'s>, used: usize) {
        let next = self.first_watch.slot(a).replace(self.watches.len() as u32);
        self.watches.push(Watch { implication, watched: a, depth, next });
        match a.view() {
            _ if used == INTRODUCTIONS => {}
            And(x, y) | Or(x, y) => {
                self.watch(depth, implication, x, used + 1);
                self.watch(depth, implication, y, used + 1);
            }
            Implies(_, y) => self.watch(depth, implication, y, used + 1),
            Atom(_) | False => {}
        }
    }

    /// Applies a ready implication, if its antecedent is at hand.
    fn modus_ponens(&mut self, scope: &mut Scope<'_, 's>, implication: Formula<'s>) {
        scope.store.meter.charge(1);
        let (f, (a, b)) = (self.get(implication).expect("it is ready"), implication.sides());
        if self.is_improved(b, f.size)
            && let Some(argument) = self.at_hand(scope, a)
        {
            self.eliminate(scope, Rule::App, b, &[f, argument]);
        }
    }

    /// Makes the proof of `C` by `rule` from these premises ready, if it is the smallest so far.
    fn eliminate(
        &mut self,
        scope: &mut Scope<'_, 's>,
        rule: Rule,
        c: Formula<'s>,
        premises: &[FoundProof<'s>],
    ) {
        let size = premises.iter().fold(1.0, |size, premise| size + premise.size);
        if self.is_improved(c, size) && (size <= MOST_SMALL || self.may_make_large) {
            let mut found = scope.conclude(rule, c, premises);
            found.has_large_fact = size > MOST_SMALL;
            self.add(scope, found);
        }
    }

    /// Whether a proof of `C` of this size would be smaller than any that is ready.
    fn is_improved(&self, c: Formula<'s>, size: f64) -> bool {
        self.get(c).is_none_or(|old| size < old.size)
    }

    /// The smallest proof of `C` at hand, at a place with `used` introductions below it.
    fn introduce(
        &self,
        scope: &mut Scope<'_, 's>,
        c: Formula<'s>,
        mut discharged: Discharged<'s>,
        used: usize,
    ) -> Option<FoundProof<'s>> {
        if discharged.contains(&Some(c)) {
            return Some(scope.assumption(c));
        }
        let ready = self.get(c);
        if used == INTRODUCTIONS {
            return ready;
        }
        if let Implies(a, _) = c.view() {
            discharged[used] = Some(a);
        }
        let mut by = |rule, formulas: &[Formula<'s>]| {
            let first = self.introduce(scope, formulas[0], discharged, used + 1)?;
            let Some(&other) = formulas.get(1) else {
                return Some(scope.conclude(rule, c, &[first]));
            };
            let second = self.introduce(scope, other, discharged, used + 1)?;
            Some(scope.conclude(rule, c, &[first, second]))
        };
        let introduced = match c.view() {
            Implies(_, b) => by(Rule::Abs, &[b]),
            And(a, b) => by(Rule::Pair, &[a, b]),
            Or(a, b) => smaller(by(Rule::Left, &[a]), by(Rule::Right, &[b])),
            Atom(_) | False => None,
        };
        smaller(ready, introduced)
    }
}
