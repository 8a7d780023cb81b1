//! The dischargers around the place that is being read back, and what has been read under which.
//!
//! What a value reads back as depends on the dischargers around it only through its indices. A
//! discharger changes those only if it *shadows*: if another of its formula stands further out, or
//! that formula is open in the whole proof. So memos go by the list of those that shadow, which in
//! most proofs is empty.

use crate::lambda::evaluation::environment::{Env, Environments};
use crate::lambda::evaluation::id::ValueId;
use crate::lambda::evaluation::value::{FEW_OPEN, Frames, Heap};
use crate::support::{Map, Stack, Stop, Table};
use crate::term::{Formula, Proof, Store};

/// What a result of reading back is memoized on: a value, and the frames that it reaches.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct MemoKey {
    pub(super) frames: Frames,
    /// Which branch of the first frame the value goes into, if that is a `case`, and otherwise 0.
    pub(super) place: u8,
    /// `None` for a branch that ignores its value.
    pub(super) value: Option<ValueId>,
}

impl MemoKey {
    /// The key for a value with no frames around it.
    pub(super) fn of_value(id: ValueId) -> Self {
        MemoKey { frames: Frames::NONE, place: 0, value: Some(id) }
    }
}

/// The first value that reached a list of frames, what it was read back as, and under which
/// shadows.
type FirstAtFrame<'s> = (Option<ValueId>, Proof<'s>, Env);

/// The dischargers around the place that is being read back, which turn de Bruijn levels into
/// indices, and the memos of reading back.
pub(super) struct Dischargers<'a, 's> {
    store: &'a Store<'s>,
    root: Proof<'s>,
    /// The dischargers' formulas from the outermost, each with the shadows outside it.
    around: Stack<(Formula<'s>, Env)>,
    /// How many dischargers each formula has.
    counts: Table<u32>,
    /// The variables of the dischargers that shadow. The lists are hash-consed, so that they
    /// compare exactly.
    shadows: Env,
    lists: Environments,
    longer: Map<(Env, ValueId), Env>,

    was_read: Table<bool>,
    /// What each value with no frames was first read back as, and under which shadows.
    values: Table<Option<(Proof<'s>, Env)>>,
    /// The first entry for each list of frames and branch.
    reached: Table<[Option<FirstAtFrame<'s>>; 3]>,
    /// The entries for later values that reach those frames.
    framed: Map<MemoKey, (Proof<'s>, Env)>,
    /// The entries under other shadows than a key's first.
    elsewhere: Map<(MemoKey, Env), Proof<'s>>,
}

impl<'a, 's> Dischargers<'a, 's> {
    pub(super) fn new(store: &'a Store<'s>, root: Proof<'s>) -> Self {
        Dischargers {
            store,
            root,
            around: Stack::default(),
            counts: Table::default(),
            shadows: Env::EMPTY,
            lists: Environments::default(),
            longer: Map::default(),
            was_read: Table::default(),
            values: Table::default(),
            reached: Table::default(),
            framed: Map::default(),
            elsewhere: Map::default(),
        }
    }

    /// Goes under a discharger of `A`, and returns its variable.
    pub(super) fn enter(
        &mut self,
        heap: &mut Heap<'_, 's>,
        a: Formula<'s>,
    ) -> Result<ValueId, Stop> {
        let (store, level) = (self.store, self.counts.get(a));
        let x = heap.variable(a, level as i32);
        self.counts.set(a, level + 1);
        self.around.push((a, self.shadows));
        if level > 0 || store.open_index_bound(self.root, a)? > 0 {
            let new = || self.lists.bind(self.shadows, store.leaf_of(a), x);
            self.shadows = *self.longer.entry((self.shadows, x)).or_insert_with(new);
        }
        Ok(x)
    }

    /// Comes out from under the innermost discharger, and returns its formula.
    pub(super) fn leave(&mut self) -> Formula<'s> {
        let (a, shadows) = self.around.pop().expect("it was entered");
        *self.counts.slot(a) -= 1;
        self.shadows = shadows;
        a
    }

    /// The leaf `ass[A]@k` for the variable of `A` at a de Bruijn level, under the present
    /// dischargers.
    #[inline(always)]
    pub(super) fn leaf(&self, a: Formula<'s>, level: i32) -> Result<Proof<'s>, Stop> {
        self.store.indexed(a, (i64::from(self.counts.get(a)) - 1 - i64::from(level)) as u32)
    }

    /// The memoized proof of a value that is read back by its parts. Most are read once, and memory
    /// is most of what they cost, so one is only memoized the second time. That at most doubles the
    /// work.
    #[inline(always)]
    pub(super) fn recall_by_parts(&mut self, id: ValueId) -> Result<Option<Proof<'s>>, Stop> {
        if self.was_read.get(id) { self.recall(MemoKey::of_value(id)) } else { Ok(None) }
    }

    #[inline(always)]
    pub(super) fn remember_by_parts(&mut self, id: ValueId, proof: Proof<'s>) -> Result<(), Stop> {
        if self.mark_read(id) { Ok(()) } else { self.remember(MemoKey::of_value(id), proof) }
    }

    /// Notes that a value is read by its parts. Returns whether this is the first time.
    #[inline(always)]
    pub(super) fn mark_read(&mut self, id: ValueId) -> bool {
        !std::mem::replace(self.was_read.slot(id), true)
    }

    pub(super) fn recall(&mut self, key: MemoKey) -> Result<Option<Proof<'s>>, Stop> {
        let first = match key {
            MemoKey { frames: Frames::NONE, value: Some(id), .. } => self.values.get(id),
            MemoKey { frames, place, value: id } => {
                match self.reached.get(frames)[usize::from(place)] {
                    Some((first, proof, shadows)) if first == id => Some((proof, shadows)),
                    other => other.and_then(|_| self.framed.get(&key).copied()),
                }
            }
        };
        match first {
            Some((proof, shadows))
                if shadows == self.shadows || self.holds_here(proof, shadows)? =>
            {
                Ok(Some(proof))
            }
            Some(_) => Ok(self.elsewhere.get(&(key, self.shadows)).copied()),
            None => Ok(None),
        }
    }

    /// Whether the open formulas of `proof`, which was read under `shadows`, are shadowed as far
    /// here. Without this, what many branches have in common would be read in each.
    fn holds_here(&mut self, proof: Proof<'s>, shadows: Env) -> Result<bool, Stop> {
        let (store, open) = (self.store, self.store.open_set(proof)?);
        let differs =
            |leaf| self.lists.get(shadows, leaf, 0) != self.lists.get(self.shadows, leaf, 0);
        Ok(store.set_len(open) <= FEW_OPEN && !store.any_leaf(open, differs))
    }

    pub(super) fn remember(&mut self, key: MemoKey, proof: Proof<'s>) -> Result<(), Stop> {
        let (new, meter) = ((proof, self.shadows), &self.store.meter);
        let (_, first) = match key {
            MemoKey { frames: Frames::NONE, value: Some(id), .. } => {
                *self.values.slot(id).get_or_insert(new)
            }
            MemoKey { frames, place, value: id } => {
                match *self.reached.slot(frames)[usize::from(place)]
                    .get_or_insert((id, new.0, new.1))
                {
                    (first, proof, shadows) if first == id => (proof, shadows),
                    _ => {
                        meter.make_room(&self.framed)?;
                        *self.framed.entry(key).or_insert(new)
                    }
                }
            }
        };
        if first != self.shadows {
            meter.make_room(&self.elsewhere)?;
            self.elsewhere.insert((key, self.shadows), proof);
        }
        Ok(())
    }
}
