//! The scope at one place of a proof, and how deep in it a subproof has to stand.
//!
//! The result is in the paper's calculus, so a variable is just its formula. A discharger of a
//! formula that is in scope already adds nothing.

use crate::support::{Leaf, Map, Set, Sets, Stack, Table};
use crate::term::{Formula, Logic, Proof, Rule, Store};

/// How many formulas dischargers have brought into scope. The open assumptions are at depth 0.
pub(super) type Depth = u32;

/// A normal proof that has been found, with what is needed to compare it and to place it.
#[derive(Clone, Copy)]
pub(super) struct FoundProof<'s> {
    pub(super) proof: Proof<'s>,
    /// Its rules as a tree. That can be far beyond 64 bits, and only decides between valid proofs.
    pub(super) size: f64,
    /// Its assumptions, but for those that are open in the whole proof and so always in scope.
    needs: Set,
    /// Whether it has a large part that forward chaining made, without a look at the given proof.
    pub(super) has_large_fact: bool,
}

impl<'s> FoundProof<'s> {
    /// The conclusion.
    pub(super) fn formula(self) -> Formula<'s> {
        self.proof.conclusion()
    }
}

/// The smaller of two proofs, or the first if they are of one size.
pub(super) fn smaller<'s>(
    a: Option<FoundProof<'s>>,
    b: Option<FoundProof<'s>>,
) -> Option<FoundProof<'s>> {
    match (a, b) {
        (Some(a), Some(b)) if b.size < a.size => Some(b),
        _ => a.or(b),
    }
}

/// A formula that a discharger has brought into scope.
#[derive(Clone, Copy)]
struct ScopeEntry {
    leaf: Leaf,
    /// Tells this entry from all others that have stood at its depth.
    serial: u64,
}

/// Sets of up to this many assumptions are looked at one by one.
const FEW: u16 = 32;

/// The formulas that may be assumed at the place that is being read.
pub(super) struct Scope<'a, 's> {
    pub(super) store: &'a Store<'s>,
    /// By leaf: the depth at which a formula came in, if it is in scope.
    depths: Table<Option<Depth>>,
    /// From depth 1 on.
    entries: Stack<ScopeEntry>,
    entries_made: u64,
    sets: Sets,
    /// The depth of each large set, which holds while the entry with this serial number is in scope.
    known_depths: Map<Set, (Depth, u64)>,
}

impl<'a, 's> Scope<'a, 's> {
    pub(super) fn new(store: &'a Store<'s>) -> Self {
        Scope {
            store,
            depths: Table::default(),
            entries: Stack::default(),
            entries_made: 0,
            sets: Sets::default(),
            known_depths: Map::default(),
        }
    }

    /// The depth of the place that is being read.
    pub(super) fn depth(&self) -> Depth {
        self.entries.len() as Depth
    }

    /// Puts an open assumption in scope for good.
    pub(super) fn assume(&mut self, a: Formula<'s>) {
        self.depths.set(self.store.leaf_of(a), Some(0));
    }

    /// Goes under a discharger of `A`. Returns the leaf of `A`, if that is new to the scope.
    pub(super) fn enter(&mut self, a: Formula<'s>) -> Option<Leaf> {
        let leaf = self.store.leaf_of(a);
        if self.depths.get(leaf).is_some() {
            return None;
        }
        self.entries_made += 1;
        self.entries.push(ScopeEntry { leaf, serial: self.entries_made });
        self.depths.set(leaf, Some(self.depth()));
        Some(leaf)
    }

    /// Takes the deepest formula out of scope, and returns its leaf.
    pub(super) fn leave(&mut self) -> Leaf {
        let ScopeEntry { leaf, .. } = self.entries.pop().expect("a discharger was entered");
        self.depths.set(leaf, None);
        leaf
    }

    /// The leaf of the formula that came in at `depth`, unless that is 0.
    pub(super) fn leaf_at(&self, depth: Depth) -> Option<Leaf> {
        Some(self.entries[depth.checked_sub(1)? as usize].leaf)
    }

    /// The least depth at which all assumptions of `found` are in scope, or else one that is not.
    pub(super) fn depth_of(&mut self, found: FoundProof<'s>) -> Result<Depth, Leaf> {
        self.depth_of_set(found.needs)
    }

    /// [`depth_of`](Self::depth_of) for a set. The recursion is on the bits of a leaf's number.
    fn depth_of_set(&mut self, set: Set) -> Result<Depth, Leaf> {
        let Some([low, high]) = self.sets.halves(set).filter(|_| self.sets.len(set) > FEW) else {
            let mut deepest = Ok(0);
            self.sets.any(set, &mut |leaf| {
                let depth = self.depths.get(leaf).ok_or(leaf);
                deepest = deepest.and_then(|so_far| Ok(depth?.max(so_far)));
                deepest.is_err()
            });
            return deepest;
        };
        self.store.meter.charge(1);
        if let Some(&(depth, serial)) = self.known_depths.get(&set)
            && self.entries.get(depth as usize - 1).is_some_and(|entry| entry.serial == serial)
        {
            return Ok(depth);
        }
        let depth = self.depth_of_set(low)?.max(self.depth_of_set(high)?);
        self.known_depths.insert(set, (depth, self.entries[depth as usize - 1].serial));
        Ok(depth)
    }

    /// The found proof `ass[A]`.
    pub(super) fn assumption(&self, a: Formula<'s>) -> FoundProof<'s> {
        let leaf = self.store.leaf_of(a);
        let needs = if self.depths.get(leaf) == Some(0) { Set::EMPTY } else { Set::only(leaf) };
        FoundProof { proof: self.store.ass(a), size: 1.0, needs, has_large_fact: false }
    }

    /// The proof of `C` by `rule` from these premises, which the caller knows to make no cut.
    pub(super) fn conclude(
        &mut self,
        rule: Rule,
        c: Formula<'s>,
        premises: &[FoundProof<'s>],
    ) -> FoundProof<'s> {
        let proof = self.store.node(rule, c, [0, 1, 2].map(|at| Some(premises.get(at)?.proof)));
        let (mut size, mut needs) = (1.0, Set::EMPTY);
        for (place, premise) in premises.iter().enumerate() {
            let open = match proof.discharges(place).and_then(Formula::leaf) {
                Some(leaf) => self.sets.without(premise.needs, leaf),
                None => premise.needs,
            };
            size += premise.size;
            needs = self.sets.union(needs, open);
        }
        let has_large_fact = premises.iter().any(|premise| premise.has_large_fact);
        FoundProof { proof, size, needs, has_large_fact }
    }

    /// A normal proof of `C`, which is not `false`, from one of `false`.
    pub(super) fn ex_falso(&mut self, c: Formula<'s>, absurd: FoundProof<'s>) -> FoundProof<'s> {
        let rule = match self.store.logic() {
            // `raa[~A]` would be a cut.
            _ if c.negated().is_some() => Rule::Abs,
            Logic::Nj => Rule::Emp,
            Logic::Nk => Rule::Raa,
        };
        self.conclude(rule, c, &[absurd])
    }
}
