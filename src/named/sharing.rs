//! The memo for terms that are used more than once, which keeps a DAG from being unfolded.
//!
//! The proof of a term depends on its place only through the indices of its free variables and the
//! dischargers of its assumptions. Both are 0 until a binder *shadows* another of its formula. So a
//! shared term is memoized on its *shifts*: the list of those that are not 0.
//!
//! ```text
//! shifts(V) = the shadowed variables that are in V, with their indices       if few are shadowed
//! shifts(V) = shifts(one half of the trie V), then shifts(the other half)    otherwise
//! ```
//!
//! Lists are interned, so that each is one number. The second form is memoized until the next
//! shadowing binder, and sets that differ little share most of their halves. So a long chain of
//! terms with many free variables does not list them all at each link.

use super::node::{TermId, VariableId};
use crate::support::{Keyed, Leaf, Map, Meter, Set, Sets, Stack, Stop, Table};
use crate::term::{Formula, Proof};

/// Up to this many shadowed variables are gone through one by one.
const FEW_SHADOWED: usize = 64;

/// An interned list of shifts. The default is the empty list.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Shifts(u32);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum List {
    /// A list, then the number of a variable or a formula, with its shift.
    Extended(Shifts, u32, u32),
    Joined(Shifts, Shifts),
}

/// All that the proof of a shared term depends on.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Use {
    pub(super) term: TermId,
    /// The serial number of the instance that it is a part of.
    pub(super) instance: u64,
    pub(super) variables: Shifts,
    pub(super) assumptions: Shifts,
}

impl Use {
    fn is_unshifted(self) -> bool {
        self.variables == Shifts::default() && self.assumptions == Shifts::default()
    }
}

/// A binder inside another of its formula.
#[derive(Clone, Copy)]
struct Shadowing {
    /// The variable of the next binder outwards, if that has one.
    shadowed: Option<VariableId>,
    /// No other shadowing has the same, and none has 0.
    serial: u64,
}

#[derive(Default)]
pub(super) struct SharedTerms<'s> {
    /// For each formula, the variable of its innermost binder.
    innermost: Table<Option<VariableId>>,
    shadowings: Stack<Shadowing>,
    serials: u64,
    lists: Map<List, Shifts>,
    /// The shifts of a set of variables, and the innermost shadowing for which they hold.
    of_sets: Map<Set, (u64, Shifts)>,
    /// The proof of each term with no shifts, and its instance. Most uses need no other memo.
    unshifted: Table<Option<(u64, Proof<'s>)>>,
    shifted: Map<Use, Proof<'s>>,
}

impl<'s> SharedTerms<'s> {
    /// Notes a new binder of `a`, which has `level` others of `a` around it.
    pub(super) fn enter(&mut self, a: Formula<'s>, variable: Option<VariableId>, level: u32) {
        let shadowed = std::mem::replace(self.innermost.slot(a), variable);
        if level > 0 {
            self.serials += 1;
            self.shadowings.push(Shadowing { shadowed, serial: self.serials });
        }
    }

    /// Notes the end of the innermost binder, which is of `a` and at `level`.
    pub(super) fn leave(&mut self, a: Formula<'s>, level: u32) {
        let shadowing = if level > 0 { self.shadowings.pop() } else { None };
        self.innermost.set(a, shadowing.and_then(|it| it.shadowed));
    }

    /// The shifts of a set of variables that are in scope, given the `index` of each.
    pub(super) fn variable_shifts(
        &mut self,
        (sets, meter): (&Sets, &Meter),
        variables: Set,
        index: &impl Fn(VariableId) -> u32,
    ) -> Shifts {
        if self.shadowings.len() <= FEW_SHADOWED {
            meter.charge(self.shadowings.len());
            let shadowed = self.shadowings.iter().filter_map(|it| it.shadowed);
            let mut free = Vec::from_iter(shadowed.filter(|x| sets.contains(variables, x.leaf())));
            free.sort_unstable();
            free.dedup();
            return self.list(free.into_iter().map(|x| (x.term().key(), index(x))));
        }
        let serial = self.shadowings.last().map_or(0, |it| it.serial);
        if let Some(&(_, known)) = self.of_sets.get(&variables).filter(|it| it.0 == serial) {
            return known;
        }
        // The recursion is on the bits of a variable's number.
        let shifts = match sets.halves(variables) {
            Some(halves) => {
                let [low, high] =
                    halves.map(|half| self.variable_shifts((sets, meter), half, index));
                self.join(low, high)
            }
            None => {
                let mut members = Vec::new();
                sets.any(variables, &mut |leaf: Leaf| {
                    members.push((leaf.key(), index(VariableId::of_leaf(leaf))));
                    false
                });
                meter.charge(members.len());
                self.list(members)
            }
        };
        self.of_sets.insert(variables, (serial, shifts));
        shifts
    }

    /// The list of these numbers with their shifts, without those whose shift is 0.
    pub(super) fn list(&mut self, shifts: impl IntoIterator<Item = (usize, u32)>) -> Shifts {
        let mut list = Shifts::default();
        for (number, shift) in shifts.into_iter().filter(|&(_, shift)| shift > 0) {
            list = self.intern(List::Extended(list, number as u32, shift));
        }
        list
    }

    fn join(&mut self, low: Shifts, high: Shifts) -> Shifts {
        match (low, high) {
            (Shifts(0), other) | (other, Shifts(0)) => other,
            _ => self.intern(List::Joined(low, high)),
        }
    }

    fn intern(&mut self, list: List) -> Shifts {
        let next = Shifts(self.lists.len() as u32 + 1);
        *self.lists.entry(list).or_insert(next)
    }

    /// The proof that has been built for such a use, if one has.
    pub(super) fn built(&self, key: Use) -> Option<Proof<'s>> {
        if !key.is_unshifted() {
            return self.shifted.get(&key).copied();
        }
        let (instance, proof) = self.unshifted.get(key.term)?;
        (instance == key.instance).then_some(proof)
    }

    pub(super) fn remember(
        &mut self,
        meter: &Meter,
        key: Use,
        proof: Proof<'s>,
    ) -> Result<(), Stop> {
        if key.is_unshifted() {
            self.unshifted.set(key.term, Some((key.instance, proof)));
            return Ok(());
        }
        if self.lists.len() >= 1 << 31 {
            return Err(Stop::Memory);
        }
        meter.make_room(&self.shifted)?;
        self.shifted.insert(key, proof);
        Ok(())
    }
}
