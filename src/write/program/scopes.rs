//! Where each part is defined, and what it takes as parameters.

use rustc_hash::FxHashSet;

use super::{Language, LetPolicy, parts};
use crate::support::{Map, Stack, Stop, jump_below};
use crate::term::{Formula, Proof, Rule, Store};
use crate::write::names::Abbreviations;

/// The most variables that a part may have, to be made global for the sake of fewer `let`s.
const FEW: u32 = 12;

/// The most variables that a part may have, to be made global when a theorem's tactic block is
/// full. Beyond that, the lists of parameters would make the text quadratic.
const TOLERABLE: u32 = 500;

/// The scope of the file.
const FILE: u32 = 0;

/// A scope in the tree of a file's scopes: a premise in which a formula is discharged, a parameter
/// of a part, or a whole item of the file.
#[derive(Clone, Copy, Default)]
struct ScopeNode<'s> {
    binds: Option<Formula<'s>>,
    parent: u32,
    depth: u32,
    /// An ancestor, chosen as in a skew-binary list so that any other is a few hops away.
    jump: u32,
    /// The last search that came by.
    seen: u32,
}

/// The place and the parameters of a *unit*: the text of a theorem or a part, without the parts
/// that it cites.
#[derive(Default)]
pub(super) struct UnitPlan<'s> {
    /// Where its term stands. The scopes of its rules follow that one, in prefix order.
    pub(super) scope: u32,
    /// The formulas whose open assumptions are its parameters.
    pub(super) rebound: Vec<Formula<'s>>,
    pub(super) is_global: bool,
}

/// Which subproofs of a file are parts, in which scope each is defined, and what it takes as
/// parameters.
pub(super) struct ScopePlan<'s> {
    pub(super) names: Abbreviations<Proof<'s>>,
    /// The unit of each theorem, unless it is small.
    pub(super) theorems: Vec<Option<UnitPlan<'s>>>,
    pub(super) parts: Map<Proof<'s>, UnitPlan<'s>>,
    /// The parts that are defined at the start of a scope, each before those that it uses.
    pub(super) lets: Map<u32, Vec<Proof<'s>>>,
}

/// The pass that makes a [`ScopePlan`], by the lowest common ancestor of each part's uses in the
/// tree of scopes.
struct Planner<'a, 's> {
    store: &'a Store<'s>,
    names: &'a Abbreviations<Proof<'s>>,
    scopes: Stack<ScopeNode<'s>>,
    /// The scopes in which each part is cited.
    uses: Map<Proof<'s>, Vec<u32>>,
    searches: u32,
    /// How many rules the present theorem's `let`s hold so far.
    rules_at_top: usize,
}

/// What [`LetPolicy`] comes to in one theorem.
#[derive(Clone, Copy)]
enum Placement {
    Innermost { hoists: bool },
    AtTop { top: u32, most_rules: usize },
}

impl<'s> ScopePlan<'s> {
    /// Plans the parts of these proofs. A theorem binds its `disputed` assumptions, as far as
    /// global parts are concerned.
    pub(super) fn new(
        store: &Store<'s>,
        proofs: &[Proof<'s>],
        disputed: &FxHashSet<Formula<'s>>,
        language: &Language,
    ) -> Result<Self, Stop> {
        let (names, large) = parts::choose(store, proofs, language)?;
        let mut planner = Planner {
            store,
            names: &names,
            scopes: Stack::default(),
            uses: Map::default(),
            searches: 0,
            rules_at_top: 0,
        };
        planner.scopes.push(ScopeNode::default());
        let (mut theorems, has_parts) = (Vec::new(), names.all().next().is_some());
        for proof in large.iter().map(|proof| proof.filter(|_| has_parts)) {
            theorems.push(proof.map(|proof| planner.theorem(proof, disputed)).transpose()?);
        }
        // Parents first, so that every use of a part has been seen when it is placed.
        let (mut parts, mut lets) = (Map::default(), Map::<u32, Vec<_>>::default());
        for (at, group) in Vec::from_iter(names.census.groups()).into_iter().enumerate().rev() {
            let Some(theorem) = &theorems[at] else { continue };
            let placement = match language.lets {
                LetPolicy::Innermost { most_nodes } => Placement::Innermost {
                    hoists: most_nodes.is_some_and(|most| group.len() > most),
                },
                LetPolicy::AtTop { most_rules } => {
                    Placement::AtTop { top: planner.top(proofs[at], theorem), most_rules }
                }
            };
            planner.rules_at_top = 0;
            for &part in group.iter().rev().filter(|&&node| names.has(node)) {
                let (home, unit) = planner.part(part, placement)?;
                if !unit.is_global {
                    lets.entry(home).or_default().push(part);
                }
                parts.insert(part, unit);
            }
        }
        drop(planner);
        Ok(ScopePlan { names, theorems, parts, lets })
    }
}

impl<'s> Planner<'_, 's> {
    fn theorem(
        &mut self,
        proof: Proof<'s>,
        disputed: &FxHashSet<Formula<'s>>,
    ) -> Result<UnitPlan<'s>, Stop> {
        let mut rebound = Vec::new();
        if !disputed.is_empty() {
            rebound = self.store.members(self.store.open_set(proof)?);
            rebound.retain(|a| disputed.contains(a));
        }
        let scope = self.open(FILE, &rebound);
        self.survey([(proof, scope, None)])?;
        Ok(UnitPlan { scope, rebound, is_global: false })
    }

    /// The scope under the variables that a theorem's term begins with.
    fn top(&self, mut proof: Proof<'s>, theorem: &UnitPlan<'s>) -> u32 {
        let mut top = theorem.scope;
        while proof.rule() == Rule::Abs && !self.names.has(proof) {
            (proof, top) = (proof.premise(0), top + 1);
        }
        top
    }

    /// The scope in which a part is defined, and its text.
    fn part(&mut self, part: Proof<'s>, placement: Placement) -> Result<(u32, UnitPlan<'s>), Stop> {
        let uses = self.uses.remove(&part).expect("a part is cited");
        let around = |first| uses.iter().fold(first, |around, &scope| self.common(around, scope));
        let home = match placement {
            Placement::Innermost { hoists } if hoists && self.has_at_most(part, FEW)? => FILE,
            Placement::Innermost { .. } => around(uses[0]),
            Placement::AtTop { top, most_rules } => {
                let most = if self.rules_at_top < most_rules { FEW } else { TOLERABLE };
                if self.has_at_most(part, most)? || around(top) != top { FILE } else { top }
            }
        };
        let rebound = match placement {
            Placement::AtTop { .. } if home == FILE => {
                self.store.members(self.store.open_set(part)?)
            }
            _ => self.rebound(part, home, &uses)?,
        };
        // With no parameters, its own parts can stand beside it.
        let is_flat = rebound.is_empty() && home != FILE;
        let inside = if is_flat { home } else { self.open(home, &rebound) };
        let scope = if is_flat { self.push(home, None) } else { inside };
        let premises = (0..part.rule().arity()).rev();
        let rules =
            self.survey(premises.map(|at| (part.premise(at), inside, part.discharges(at))))?;
        if home != FILE {
            self.rules_at_top += rules;
        }
        Ok((home, UnitPlan { scope, rebound, is_global: home == FILE }))
    }

    /// Whether a part has at most so many free variables and open assumptions.
    fn has_at_most(&self, part: Proof<'s>, most: u32) -> Result<bool, Stop> {
        let open = self.store.open_set(part)?;
        if self.store.set_len(open) > most as usize {
            return Ok(false);
        }
        let reach = |a| self.store.open_index_bound(part, a).map(u64::from);
        Ok(self.store.members(open).into_iter().map(reach).sum::<Result<u64, _>>()? <= most.into())
    }

    /// The formulas that are open in a part and bound on the way from `home` to one of its `uses`.
    /// If that way is long, it is cheaper to take all that are open.
    fn rebound(
        &mut self,
        part: Proof<'s>,
        home: u32,
        uses: &[u32],
    ) -> Result<Vec<Formula<'s>>, Stop> {
        let (open, mut found) = (self.store.open_set(part)?, FxHashSet::default());
        let mut budget = 64 + 4 * (self.store.set_len(open) + uses.len());
        self.searches += 1;
        for mut at in uses.iter().copied() {
            while at != home && self.scopes[at as usize].seen != self.searches {
                self.store.tick()?;
                if budget == 0 {
                    return Ok(self.store.members(open));
                }
                let scope = &mut self.scopes[at as usize];
                if let Some(a) = scope.binds
                    && self.store.has(open, a)
                {
                    found.insert(a);
                }
                (scope.seen, at, budget) = (self.searches, scope.parent, budget - 1);
            }
        }
        Ok(found.into_iter().collect())
    }

    /// Makes the scopes of some terms, last first, and notes where they cite parts. Each comes
    /// with the scope around it and the formula that is discharged in it. Returns the number of rules.
    fn survey(
        &mut self,
        terms: impl IntoIterator<Item = (Proof<'s>, u32, Option<Formula<'s>>)>,
    ) -> Result<usize, Stop> {
        let (mut stack, mut rules) = (Stack::default(), 0);
        stack.extend(terms);
        while let Some((proof, around, binds)) = stack.pop() {
            self.store.tick()?;
            rules += 1;
            let scope = if binds.is_some() { self.push(around, binds) } else { around };
            if self.names.has(proof) {
                self.uses.entry(proof).or_default().push(scope);
                continue;
            }
            let premises = (0..proof.rule().arity()).rev();
            stack.extend(premises.map(|at| (proof.premise(at), scope, proof.discharges(at))));
        }
        Ok(rules)
    }

    /// A new scope inside `home`, in which `formulas` are bound.
    fn open(&mut self, home: u32, formulas: &[Formula<'s>]) -> u32 {
        let bound = formulas.iter().fold(home, |around, &a| self.push(around, Some(a)));
        self.push(bound, None)
    }

    fn push(&mut self, parent: u32, binds: Option<Formula<'s>>) -> u32 {
        let link = |at: u32| (self.scopes[at as usize].depth, self.scopes[at as usize].jump);
        let (depth, jump) = (link(parent).0 + 1, jump_below(parent, link));
        self.scopes.push(ScopeNode { binds, parent, depth, jump, seen: 0 });
        self.scopes.len() as u32 - 1
    }

    /// The innermost scope around both `a` and `b`: their lowest common ancestor.
    fn common(&self, mut a: u32, mut b: u32) -> u32 {
        let scope = |at: u32| &self.scopes[at as usize];
        while a != b {
            if scope(a).depth < scope(b).depth {
                (a, b) = (b, a);
            }
            let (x, y) = (scope(a), scope(b));
            (a, b) = match x.depth > y.depth {
                true if scope(x.jump).depth >= y.depth => (x.jump, b),
                true => (x.parent, b),
                false if x.jump != y.jump => (x.jump, y.jump),
                false => (x.parent, y.parent),
            };
        }
        a
    }
}
