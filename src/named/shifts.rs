//! How far the binders around a place shift the indices of what is free in a term.
//!
//! A variable has the index 0 until a binder of its formula *shadows* it, and an assumption has its
//! own number until then. The *shifts* of a set `S` of either are a list of the members that are
//! shadowed, each with the number of binders that shadow it:
//!
//! ```text
//! shifts(S) = all that is shadowed and is in S                               if little is shadowed
//! shifts(S) = shifts(one half of the trie S), then shifts(the other half)    otherwise
//! ```
//!
//! Lists are interned, so that each is one number. The second form is memoized until the next
//! shadowing binder, and sets that differ little share most of their halves. So a long chain of
//! terms with many free variables does not list them all at each link.

use crate::support::{Keyed, Leaf, Map, Meter, Set, Sets, Stack, Stop};

/// Up to this many shadowed members are gone through one by one.
const FEW_SHADOWED: usize = 64;

/// An interned list of the free variables or assumptions that binders shadow, each with how far
/// that shifts its index.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Shifts(u32);

impl Shifts {
    pub(super) const NONE: Shifts = Shifts(0);
}

/// How a list of [`Shifts`] is made from shorter ones.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum ShiftList {
    /// A list, then the number of a member with its shift.
    Extended(Shifts, u32, u32),
    Joined(Shifts, Shifts),
}

/// A binder that shadows a variable or an assumption of its formula.
#[derive(Clone, Copy)]
struct Shadowing {
    /// A number that no other such binder has.
    serial: u64,
    /// How many members were shadowed before it.
    before: usize,
}

/// What is shadowed at a place, among either the variables or the assumptions.
#[derive(Default)]
pub(super) struct Shadowed {
    members: Stack<Leaf>,
    shadowings: Stack<Shadowing>,
    serials: u64,
    lists: Map<ShiftList, Shifts>,
    /// The shifts of a set, and the innermost shadowing for which they hold.
    of_sets: Map<Set, (u64, Shifts)>,
}

impl Shadowed {
    /// Goes under a binder that shadows something. `member` is what it is the first to shadow.
    pub(super) fn enter(&mut self, member: Option<Leaf>) {
        self.serials += 1;
        self.shadowings.push(Shadowing { serial: self.serials, before: self.members.len() });
        if let Some(member) = member {
            self.members.push(member);
        }
    }

    /// Comes out from under the innermost such binder, and returns its `member`.
    pub(super) fn leave(&mut self) -> Option<Leaf> {
        let Shadowing { before, .. } = self.shadowings.pop().expect("it has been entered");
        if self.members.len() > before { self.members.pop() } else { None }
    }

    /// The shifts of a set, given the `shift` of each member.
    pub(super) fn shifts(
        &mut self,
        (sets, meter): (&Sets, &Meter),
        set: Set,
        shift: &impl Fn(Leaf) -> u32,
    ) -> Result<Shifts, Stop> {
        if self.members.len() <= FEW_SHADOWED {
            meter.charge(self.members.len());
            let shadowed = self.members.iter().copied();
            let mut members = Vec::from_iter(shadowed.filter(|&it| sets.contains(set, it)));
            members.sort_unstable_by_key(|member| member.key());
            members.dedup();
            return self.list(meter, &members, shift);
        }
        let serial = self.shadowings.last().map_or(0, |it| it.serial);
        if let Some(&(_, known)) = self.of_sets.get(&set).filter(|it| it.0 == serial) {
            return Ok(known);
        }
        // The recursion is on the bits of a member's number.
        let shifts = match sets.halves(set) {
            Some(halves) => match halves.map(|half| self.shifts((sets, meter), half, shift)) {
                [Ok(Shifts::NONE), other] | [other, Ok(Shifts::NONE)] => other?,
                [low, high] => self.intern(meter, ShiftList::Joined(low?, high?))?,
            },
            None => self.list(meter, &sets.members(set), shift)?,
        };
        meter.make_room(&self.of_sets)?;
        self.of_sets.insert(set, (serial, shifts));
        Ok(shifts)
    }

    /// The list of those `members` whose shift is not 0.
    fn list(
        &mut self,
        meter: &Meter,
        members: &[Leaf],
        shift: &impl Fn(Leaf) -> u32,
    ) -> Result<Shifts, Stop> {
        meter.charge(members.len());
        let mut list = Shifts::NONE;
        for &member in members {
            if let shift @ 1.. = shift(member) {
                list = self.intern(meter, ShiftList::Extended(list, member.key() as u32, shift))?;
            }
        }
        Ok(list)
    }

    fn intern(&mut self, meter: &Meter, list: ShiftList) -> Result<Shifts, Stop> {
        let next = u32::try_from(self.lists.len() + 1).map_err(|_| Stop::Memory)?;
        meter.make_room(&self.lists)?;
        Ok(*self.lists.entry(list).or_insert(Shifts(next)))
    }
}
