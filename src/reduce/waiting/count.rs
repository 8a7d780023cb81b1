//! The size and height of a proof whose grafts still wait, found without making them.
//!
//! Let `n(p, A, S)` be the number of leaves `ass[A]` of `p` that lie under no discharger of `A` or of
//! a formula in `S`, and `d(p, A, S)` the greatest depth of one. Then:
//!
//! ```text
//! size(rule(x…))     = 1 + Σ size(x)           size(m[B := r]) = size(m) + n(m, B, ∅) · (size(r) - 1)
//! height(rule(x…))   = 1 + max height(x)       height(m[B := r]) = max(height(m), d(m, B, ∅) + height(r))
//!
//! n(rule(x…), A, S)  = Σ n(x, A, S), over the premises in which it discharges none of those formulas
//! d(rule(x…), A, S)  = 1 + max d(x, A, S), over the same
//! n(m[B := r], A, S) = (n(m, A, S) unless A is B) + n(m, B, S with A) · n(r, A, S)
//! d(m[B := r], A, S) = max(d(m, A, S) unless A is B, d(m, B, S with A) + d(r, A, S))
//! ```
//!
//! `S` is there because a graft captures: a copy of `r` below a discharger of `A` has no such leaf.

use std::rc::Rc;

use crate::memory::TrackedBytes;
use crate::reduce::{Reading, Reducer};
use crate::support::{Count, Keyed, Map, Memo, Natural, Set, Stack, Stop, Table, Walk};
use crate::term::{Formula, Proof, Rule, Store, each_premise};

/// How large a proof is as a tree: its rules, and those on its longest branch.
#[derive(Clone, Copy, Default)]
pub(in crate::reduce) struct Extent {
    pub(in crate::reduce) size: Count,
    pub(in crate::reduce) height: Count,
}

/// `n` and `d` for one [`Query`]. If there is no such leaf, the depth means nothing.
#[derive(Clone, Copy, Default)]
struct Leaves {
    count: Count,
    depth: Count,
}

/// The arguments `p`, `A` and `S` of `n` and `d`. `S` is `None` if it is empty, and otherwise sorted. It
/// has only formulas that `p` discharges, so that more queries are equal.
type Query<'s> = (Proof<'s>, Formula<'s>, Option<Rc<[Formula<'s>]>>);

/// The formulas that may have leaves which a graft can replace in a proof, and those that it may discharge.
#[derive(Clone, Copy)]
struct Occurring {
    open: Set,
    discharged: Set,
}

/// The memos of the [recurrences](self) for size and height.
#[derive(Default)]
pub(in crate::reduce) struct Counter<'s> {
    extents: Table<Extent>,
    leaves: Map<Query<'s>, Leaves>,
    /// The bytes of the sets `S` in those queries.
    shields: TrackedBytes,
    occurring: Table<Option<Occurring>>,
}

/// Normal forms that are only counted.
impl<'s> Reducer<'_, 's> {
    /// The [size](Store::size) of what [`normalize`](Self::normalize) gives, without building it. That
    /// reaches normal forms that fit in no machine, but can be the slower way to one that fits.
    pub fn normal_size(&mut self, proof: Proof<'s>) -> Result<Natural, Stop> {
        let end = self.counted_run(proof)?.proof;
        self.store.exact_count(self.extent(end)?.size)
    }

    /// The rules on the longest branch of that normal form, likewise without building it.
    pub fn normal_height(&mut self, proof: Proof<'s>) -> Result<Natural, Stop> {
        let end = self.counted_run(proof)?.proof;
        self.store.exact_count(self.extent(end)?.height)
    }

    /// Whether the last call of [`normalize`](Self::normalize) refused `proof`, because one
    /// branch of the normal form has more nodes than the limits allow. It has counted them by then.
    pub fn is_too_high(&self, proof: Proof<'s>) -> bool {
        self.too_high == Some(proof)
    }

    /// The size and height that `proof` has once it is settled.
    pub(in crate::reduce) fn extent(&mut self, proof: Proof<'s>) -> Result<Extent, Stop> {
        let (store, counter, mut walk) = (self.store, &mut self.counter, Walk::from(proof));
        while let Some(p) =
            walk.next(&store.meter, |p| counter.extents.get(p).size != Count::ZERO)?
        {
            let mut extent = Extent::default();
            if let Some((m, r)) = p.waiting() {
                let Leaves { count, depth } =
                    counter.leaves(store, self.reading, m, r.conclusion())?;
                let (m, r) = (counter.extents.get(m), counter.extents.get(r));
                let added = store.times(count, store.excess(r.size, Count::ONE));
                let lowest = if count == Count::ZERO { count } else { store.add(depth, r.height) };
                extent =
                    Extent { size: store.add(m.size, added), height: store.max(m.height, lowest) };
            } else {
                each_premise(p.slots(), |_, premise| {
                    let Extent { size, height } = counter.extents.get(premise);
                    extent.size = store.add(extent.size, size);
                    extent.height = store.max(extent.height, height);
                });
                extent.size = store.add(extent.size, Count::ONE);
                extent.height = store.add(extent.height, Count::ONE);
            }
            counter.extents.set(p, extent);
        }
        Ok(counter.extents.get(proof))
    }
}

impl<'s> Counter<'s> {
    /// `n(m, A, ∅)` and `d(m, A, ∅)`. A query stays on the stack until those that it needs are answered.
    fn leaves(
        &mut self,
        store: &Store<'s>,
        reading: Reading,
        m: Proof<'s>,
        a: Formula<'s>,
    ) -> Result<Leaves, Stop> {
        self.find_occurring(store, reading, m)?;
        let mut pending = Stack::default();
        loop {
            store.tick()?;
            let Some(query) = pending.last() else {
                match self.known(store, m, a, &[]) {
                    Ok(leaves) => return Ok(leaves),
                    Err(needed) => pending.push(needed),
                }
                continue;
            };
            match self.answer(store, reading, query) {
                Ok(leaves) => {
                    self.shields.add(query.2.as_deref().map_or(0, size_of_val));
                    store.meter.make_room(&self.leaves)?;
                    self.leaves.insert(pending.pop().expect("it was read"), leaves);
                }
                Err(needed) => pending.push(needed),
            }
        }
    }

    /// The answer to a query by its clause, or else the first query that has to be answered before.
    fn answer(
        &self,
        store: &Store<'s>,
        reading: Reading,
        &(p, a, ref shields): &Query<'s>,
    ) -> Result<Leaves, Query<'s>> {
        let (shields, mut all) = (shields.as_deref().unwrap_or_default(), Leaves::default());
        let mut include = |count, depth| {
            if count != Count::ZERO {
                all = Leaves {
                    count: store.add(all.count, count),
                    depth: store.max(all.depth, depth),
                };
            }
        };
        if let Some((m, r)) = p.waiting() {
            let (b, in_r) = (r.conclusion(), self.known(store, r, a, shields)?);
            let kept = if a == b { Leaves::default() } else { self.known(store, m, a, shields)? };
            if in_r.count != Count::ZERO {
                let copies = self.known(store, m, b, &[shields, &[a]].concat())?;
                include(store.times(copies.count, in_r.count), store.add(copies.depth, in_r.depth));
            }
            include(kept.count, kept.depth);
            return Ok(all);
        }
        let mut parts = [Leaves::default(); 3];
        for (place, premise) in p.premises().enumerate() {
            if reading.shields(p, place).is_none_or(|b| b != a && !shields.contains(&b)) {
                parts[place] = self.known(store, premise, a, shields)?;
            }
        }
        parts.iter().for_each(|part| include(part.count, store.add(part.depth, Count::ONE)));
        Ok(all)
    }

    /// `n(p, A, S)` and `d(p, A, S)` if they are plain or memoized, or else the query for them.
    fn known(
        &self,
        store: &Store<'s>,
        p: Proof<'s>,
        a: Formula<'s>,
        shields: &[Formula<'s>],
    ) -> Result<Leaves, Query<'s>> {
        let Occurring { open, discharged } = self.occurring.of(p);
        if !store.has(open, a) {
            return Ok(Leaves::default());
        }
        if p.rule() == Rule::Ass {
            return Ok(Leaves { count: Count::ONE, depth: Count::ZERO });
        }
        store.meter.charge(shields.len());
        let matters = |&b: &Formula<'s>| b != a && store.has(discharged, b);
        let mut shields = Vec::from_iter(shields.iter().copied().filter(matters));
        shields.sort_unstable_by_key(|b| b.key());
        let query = (p, a, (!shields.is_empty()).then(|| shields.into()));
        self.leaves.get(&query).copied().ok_or(query)
    }

    /// Finds what is [`Occurring`] in `proof` and all its subproofs.
    fn find_occurring(
        &mut self,
        store: &Store<'s>,
        reading: Reading,
        proof: Proof<'s>,
    ) -> Result<(), Stop> {
        let occurring = |p: Proof<'s>, found: &Table<Option<Occurring>>| {
            let mut all = Occurring { open: Set::EMPTY, discharged: Set::EMPTY };
            if !p.has_waiting() {
                all.open = reading.leaves(store, p)?;
            }
            let mut sets = store.sets.borrow_mut();
            for (place, premise) in p.premises().enumerate() {
                let Occurring { mut open, mut discharged } = found.of(premise);
                let (grafted, shielded) = match p.waiting() {
                    Some((_, r)) => ((place == 0).then(|| r.conclusion()), None),
                    None => (None, reading.shields(p, place)),
                };
                if let Some(leaf) = shielded.and_then(Formula::leaf) {
                    discharged = sets.union(discharged, Set::only(leaf));
                }
                all.discharged = sets.union(all.discharged, discharged);
                if p.has_waiting() {
                    if let Some(leaf) = grafted.or(shielded).and_then(Formula::leaf) {
                        open = sets.without(open, leaf);
                    }
                    all.open = sets.union(all.open, open);
                }
            }
            Ok(all)
        };
        Walk::fold(proof, &store.meter, &mut self.occurring, occurring).map(drop)
    }
}
