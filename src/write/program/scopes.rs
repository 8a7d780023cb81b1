//! Which subproofs are parts, where each is defined, and what it takes as parameters.

use rustc_hash::FxHashSet;

use super::Language;
use super::depth::Depths;
use crate::support::{Map, Stack, Stop, Table, Walk};
use crate::term::{Formula, Proof, Rule, Store};
use crate::write::names::{Census, Names};

/// A proof of up to this many rules is one term, unless that is too deep for the language.
const SMALL: usize = 400;

/// In a larger one, a shared subproof of more rules than this is a part.
const REPEATED: usize = 12;

/// The most variables that a part may have, to be made global for the sake of fewer `let`s.
const FEW: u32 = 12;

/// The scope of the file.
const FILE: u32 = 0;

/// A premise in which a formula is discharged, a parameter of a part, or a whole item of the file.
#[derive(Clone, Copy, Default)]
struct Scope<'s> {
    binds: Option<Formula<'s>>,
    parent: u32,
    depth: u32,
    /// An ancestor, chosen as in a skew-binary list so that any other is a few hops away.
    jump: u32,
    /// The last search that came by.
    seen: u32,
}

/// The text of a theorem or a part, without the parts that it cites.
#[derive(Default)]
pub(super) struct Unit<'s> {
    /// Where its term stands. The scopes of its rules follow that one, in prefix order.
    pub(super) scope: u32,
    /// The formulas whose open assumptions are its parameters.
    pub(super) rebound: Vec<Formula<'s>>,
    pub(super) is_global: bool,
}

pub(super) struct Plan<'s> {
    pub(super) names: Names<Proof<'s>>,
    /// For each theorem, unless it is small.
    pub(super) theorems: Vec<Option<Unit<'s>>>,
    pub(super) parts: Map<Proof<'s>, Unit<'s>>,
    /// The parts that are defined at the start of a scope, each before those that it uses.
    pub(super) lets: Map<u32, Vec<Proof<'s>>>,
}

struct Planner<'a, 's> {
    store: &'a Store<'s>,
    names: &'a Names<Proof<'s>>,
    scopes: Stack<Scope<'s>>,
    /// The scopes in which each part is cited.
    uses: Map<Proof<'s>, Vec<u32>>,
    searches: u32,
}

impl<'s> Plan<'s> {
    /// A theorem binds its `disputed` assumptions, as far as global parts are concerned.
    pub(super) fn new(
        store: &Store<'s>,
        proofs: &[Proof<'s>],
        disputed: &FxHashSet<Formula<'s>>,
        language: &Language,
    ) -> Result<Self, Stop> {
        let mut sizes = Table::<u16>::default();
        let mut whole_depths = Depths::new(language.deepest_term);
        Walk::each(proofs.iter().copied(), &store.meter, |node| {
            let size = node.premises().fold(1, |sum: u16, p| sum.saturating_add(sizes.get(p)));
            sizes.set(node, size);
            whole_depths.add(node);
        })?;
        let large = |&proof: &Proof<'s>| {
            (usize::from(sizes.get(proof)) > SMALL || whole_depths.is_too_deep(proof))
                .then_some(proof)
        };
        let census = Census::new(proofs.iter().map(large), &store.meter)?;
        let mut depths = Depths::new(language.deepest_term);
        let names = Names::choose(
            census,
            ("", [].into_iter()),
            |_| 1,
            |node, rules, uses| {
                depths.add(node);
                let is_long = node.rule() != Rule::Abs
                    && language.longest_term.is_some_and(|most| rules > most);
                let is_part = uses.is_inner && (is_long || depths.is_too_deep(node))
                    || uses.is_shared() && rules > REPEATED;
                if is_part {
                    depths.make_part(node);
                }
                is_part
            },
        );
        let (scopes, uses) = Default::default();
        let mut planner = Planner { store, names: &names, scopes, uses, searches: 0 };
        planner.scopes.push(Scope::default());
        let (mut theorems, has_parts) = (Vec::new(), names.all().next().is_some());
        for proof in proofs.iter().map(|proof| large(proof).filter(|_| has_parts)) {
            theorems.push(proof.map(|proof| planner.theorem(proof, disputed)).transpose()?);
        }
        // Parents first, so that every use of a part has been seen when it is placed.
        let (mut parts, mut lets) = (Map::default(), Map::<u32, Vec<_>>::default());
        for group in Vec::from_iter(names.census.groups()).into_iter().rev() {
            let hoists = language.most_nodes_for_lets.is_some_and(|most| group.len() > most);
            for &part in group.iter().rev().filter(|&&node| names.has(node)) {
                let (home, unit) = planner.part(part, language.has_lets, hoists)?;
                if !unit.is_global {
                    lets.entry(home).or_default().push(part);
                }
                parts.insert(part, unit);
            }
        }
        drop(planner);
        Ok(Plan { names, theorems, parts, lets })
    }
}

impl<'s> Planner<'_, 's> {
    fn theorem(
        &mut self,
        proof: Proof<'s>,
        disputed: &FxHashSet<Formula<'s>>,
    ) -> Result<Unit<'s>, Stop> {
        let mut rebound = Vec::new();
        if !disputed.is_empty() {
            rebound = self.store.members(self.store.open_set(proof)?);
            rebound.retain(|a| disputed.contains(a));
        }
        let scope = self.open(FILE, &rebound);
        self.survey([(proof, scope, None)])?;
        Ok(Unit { scope, rebound, is_global: false })
    }

    fn part(
        &mut self,
        part: Proof<'s>,
        has_lets: bool,
        hoists: bool,
    ) -> Result<(u32, Unit<'s>), Stop> {
        let uses = self.uses.remove(&part).expect("a part is cited");
        let home = match !has_lets || hoists && self.has_few_variables(part)? {
            true => FILE,
            false => uses.iter().fold(uses[0], |home, &scope| self.common(home, scope)),
        };
        let rebound = match has_lets {
            true => self.rebound(part, home, &uses)?,
            false => self.store.members(self.store.open_set(part)?),
        };
        // With no parameters, its own parts can stand beside it.
        let is_flat = rebound.is_empty() && home != FILE;
        let inside = if is_flat { home } else { self.open(home, &rebound) };
        let scope = if is_flat { self.push(home, None) } else { inside };
        let premises = (0..part.rule().arity()).rev();
        self.survey(premises.map(|at| (part.premise(at), inside, part.discharges(at))))?;
        Ok((home, Unit { scope, rebound, is_global: home == FILE }))
    }

    fn has_few_variables(&self, part: Proof<'s>) -> Result<bool, Stop> {
        let open = self.store.open_set(part)?;
        if self.store.set_len(open) > FEW as usize {
            return Ok(false);
        }
        let reach = |a| self.store.reach(part, a).map(u64::from);
        Ok(self.store.members(open).into_iter().map(reach).sum::<Result<u64, _>>()? <= FEW.into())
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
                found.extend(scope.binds.filter(|&a| self.store.has(open, a)));
                (scope.seen, at, budget) = (self.searches, scope.parent, budget - 1);
            }
        }
        Ok(found.into_iter().collect())
    }

    /// Makes the scopes of some terms, last first, and notes where they cite parts. Each comes
    /// with the scope around it and the formula that is discharged in it.
    fn survey(
        &mut self,
        terms: impl IntoIterator<Item = (Proof<'s>, u32, Option<Formula<'s>>)>,
    ) -> Result<(), Stop> {
        let mut stack = Stack::default();
        stack.extend(terms);
        while let Some((proof, around, binds)) = stack.pop() {
            self.store.tick()?;
            let scope = if binds.is_some() { self.push(around, binds) } else { around };
            if self.names.has(proof) {
                self.uses.entry(proof).or_default().push(scope);
                continue;
            }
            let premises = (0..proof.rule().arity()).rev();
            stack.extend(premises.map(|at| (proof.premise(at), scope, proof.discharges(at))));
        }
        Ok(())
    }

    /// A new scope inside `home`, in which `formulas` are bound.
    fn open(&mut self, home: u32, formulas: &[Formula<'s>]) -> u32 {
        let bound = formulas.iter().fold(home, |around, &a| self.push(around, Some(a)));
        self.push(bound, None)
    }

    fn push(&mut self, parent: u32, binds: Option<Formula<'s>>) -> u32 {
        let one = self.scopes[parent as usize];
        let two = self.scopes[one.jump as usize];
        let is_even = one.depth - two.depth == two.depth - self.scopes[two.jump as usize].depth;
        let jump = if is_even { two.jump } else { parent };
        self.scopes.push(Scope { binds, parent, depth: one.depth + 1, jump, seen: 0 });
        self.scopes.len() as u32 - 1
    }

    /// The innermost scope around both.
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
