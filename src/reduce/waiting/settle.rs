//! The walk that settles a proof.
//!
//! For a list of grafts `G = g1 … gn`, outermost first, let `under(p, G)` be
//! `settle(p)[gn]…[g1]`, and let `without(p, G, B)` be the same with the grafts on `B` left out.
//! Then `settle(p) = under(p, none)`, and:
//!
//! ```text
//! under(p, G H)           = under(p, G), if p is settled and has no leaf for H          skip
//! under(ass[A], G [A:=r]) = under(r, G)                                                 leaf
//! under(m[A := r], G)     = under(m, G [A:=r])                                          carry
//! under(rule(p1, …), G)   = rule(q1, …), where qi is under(pi, G), or                   rebuild
//!                           without(pi, G, B) if pi discharges a B that G grafts on
//! under(p, G)             = under(settle(p), G)                                         share
//!
//! without(p, G [A:=r], B) = without(settle(p)[A := r], G, B), if A is not B             without
//! ```
//!
//! `leaf` takes `under(r, G)` from the list, where `carry` put it. Below a rule that discharges `B`
//! that is the wrong proof, since `r` must keep its leaves `ass[B]`. So `without` goes back to
//! grafting one by one.
//!
//! `share` holds of any proof. It is used for one with waiting grafts that is met again under other
//! grafts, since carrying each list into it would unfold the DAG.

use super::carried::{Carried, GraftDepth};
use crate::reduce::Reducer;
use crate::support::{Stack, Stop, Table};
use crate::term::{Formula, Proof, Rule};

/// An entry of the explicit stack of settling. `Under` and `Without` each leave a result, and the
/// others finish a clause.
enum Task<'s> {
    /// `under(p, G)`.
    Under(Proof<'s>),
    /// `without(p, G, B)`.
    Without(Proof<'s>, RemainingGrafts<'s>),
    /// `carry`, with `under(r, G)` as the last result.
    Carry(Proof<'s>),
    /// The end of `carry`: its graft leaves the list.
    Carried(Proof<'s>),
    /// `rebuild`, with the `qi` as the last results. Only the grafts up to this depth mattered.
    Rebuild(Proof<'s>, GraftDepth),
    /// The last result is `settle(p)`. Goes back to the walk that asked for it.
    Settled { p: Proof<'s>, base: GraftDepth, may_wait: bool },
}

/// The grafts that `without` has still to make: those up to `depth` that are not on `b`.
#[derive(Clone, Copy)]
struct RemainingGrafts<'s> {
    b: Formula<'s>,
    depth: GraftDepth,
    /// How many it has made one by one.
    made: u32,
}

/// The state of the walk that makes the delayed grafts of one proof.
pub(super) struct Settling<'r, 'a, 's> {
    pub(super) reducer: &'r mut Reducer<'a, 's>,
    root: Proof<'s>,
    /// How many subproofs of the root had waiting grafts in them at the start.
    pub(super) unsettled: u64,
    tasks: Stack<Task<'s>>,
    results: Stack<Proof<'s>>,
    carried: Carried<'a, 's>,
    /// The proofs with waiting grafts that can be reached in more than one way.
    shared: Table<bool>,
    /// Whether `without` may make its grafts wait again.
    may_wait: bool,
}

impl<'r, 'a, 's> Settling<'r, 'a, 's> {
    /// Begins `settle(root)`, for a proof that is not settled yet.
    pub(super) fn new(reducer: &'r mut Reducer<'a, 's>, root: Proof<'s>) -> Result<Self, Stop> {
        let mut walk = Settling {
            carried: Carried::new(reducer.store, reducer.reading),
            reducer,
            root,
            unsettled: 0,
            tasks: Stack::default(),
            results: Stack::default(),
            shared: Table::default(),
            may_wait: true,
        };
        walk.find_shared()?;
        walk.settle(root);
        Ok(walk)
    }

    /// Goes on until the store has made more than `nodes`. Returns `settle(root)`, if that is enough.
    pub(super) fn resume(&mut self, nodes: u64) -> Result<Option<Proof<'s>>, Stop> {
        let store = self.reducer.store;
        while store.nodes_made() <= nodes
            && let Some(task) = self.tasks.pop()
        {
            store.tick()?;
            self.perform(task)?;
        }
        Ok(self.reducer.settled.get(self.root))
    }

    /// Finds the unsettled proofs that have two parents in the root. A node's own count of its parents
    /// will not do: it includes all that NORMALIZE has left behind.
    fn find_shared(&mut self) -> Result<(), Stop> {
        let (mut has_parent, mut ahead) = (Table::<bool>::default(), Stack::default());
        ahead.push(self.root);
        while let Some(p) = ahead.pop() {
            self.reducer.store.tick()?;
            self.unsettled += 1;
            for premise in p.premises().filter(|&it| self.reducer.already_settled(it).is_none()) {
                if std::mem::replace(has_parent.slot(premise), true) {
                    self.shared.set(premise, true)
                } else {
                    ahead.push(premise)
                }
            }
        }
        Ok(())
    }

    fn perform(&mut self, task: Task<'s>) -> Result<(), Stop> {
        match task {
            Task::Under(p) => match self.reducer.already_settled(p) {
                Some(p) => self.under_settled(p)?,
                None => self.under_unsettled(p),
            },
            Task::Without(p, rest) => match self.reducer.already_settled(p) {
                Some(p) => self.without(p, rest)?,
                None => {
                    self.tasks.push(task);
                    self.settle(p);
                }
            },
            Task::Carry(p) => {
                let ((m, r), image) = (p.waiting().expect("it waits"), self.result());
                // A graft on its own has a quicker walk.
                if self.carried.is_empty()
                    && let Some(m) = self.reducer.already_settled(m)
                {
                    self.results.push(self.reducer.graft(m, image)?);
                    return Ok(());
                }
                self.carried.push(r, image);
                self.tasks.extend([Task::Carried(p), Task::Under(m)]);
            }
            Task::Carried(p) => {
                self.carried.pop();
                let image = self.result();
                self.give(p, self.carried.depth(), image);
            }
            Task::Rebuild(p, depth) => {
                let images = p.slots().map(|premise| premise.map(|_| self.result()));
                self.give(p, depth, self.reducer.store.rebuild(p, images));
            }
            Task::Settled { p, base, may_wait } => {
                let settled = self.result();
                self.reducer.settled.set(p, Some(settled));
                (self.carried.base, self.may_wait) = (base, may_wait);
            }
        }
        Ok(())
    }

    /// Interrupts the walk for `under(p, none)`, which goes to the reducer's memo.
    fn settle(&mut self, p: Proof<'s>) {
        self.tasks.push(Task::Settled { p, base: self.carried.base, may_wait: self.may_wait });
        self.carried.base = self.carried.depth();
        self.descend(p, self.carried.depth());
    }

    /// `skip`, back to no graft at all or to an image that is known, or else `leaf` or `rebuild`.
    fn under_settled(&mut self, p: Proof<'s>) -> Result<(), Stop> {
        let (image, known) = self.carried.recall(p).unwrap_or((p, self.carried.base));
        match self.carried.needed(p, known, None)? {
            depth if depth == known => self.results.push(image),
            depth if p.rule() == Rule::Ass => self.results.push(self.carried.image(depth)),
            depth => self.descend(p, depth),
        }
        Ok(())
    }

    /// A shared proof gets one descent with grafts, in case they are the same each time it is met.
    fn under_unsettled(&mut self, p: Proof<'s>) {
        let depth = self.carried.depth();
        match self.carried.recall(p) {
            Some((image, known)) if known == depth => self.results.push(image),
            _ if self.is_shared(p) && (self.carried.has_met(p) || self.carried.is_empty()) => {
                self.tasks.push(Task::Under(p));
                self.settle(p);
            }
            _ => self.descend(p, depth),
        }
    }

    /// `carry` or `rebuild`.
    fn descend(&mut self, p: Proof<'s>, needed: GraftDepth) {
        if let Some((_, r)) = p.waiting() {
            return self.tasks.extend([Task::Carry(p), Task::Under(r)]);
        }
        self.tasks.push(Task::Rebuild(p, needed));
        for (place, premise) in p.premises().enumerate() {
            self.tasks.push(match self.reducer.reading.shields(p, place) {
                Some(b) if self.carried.has_graft_on(b) => Task::Without(
                    premise,
                    RemainingGrafts { b, depth: self.carried.depth(), made: 0 },
                ),
                _ => Task::Under(premise),
            });
        }
    }

    /// Makes the innermost graft that has a leaf in the settled proof `p`. After many of those, the
    /// rest wait again and get a walk of their own. In that walk they do not: a DAG of binders would
    /// have one for each set of them.
    fn without(&mut self, mut p: Proof<'s>, mut rest: RemainingGrafts<'s>) -> Result<(), Stop> {
        let (store, carried) = (self.reducer.store, &self.carried);
        let leaves = self.reducer.reading.leaves(store, p)?;
        let (b, depth) = (rest.b, rest.depth.min(carried.needed(p, carried.base, Some(rest.b))?));
        let grafts = (carried.base..depth)
            .rev()
            .map(|before| (before, carried.r(before + 1)))
            .inspect(|_| store.meter.charge(1))
            .filter(|(_, r)| r.conclusion() != b)
            .skip_while(|(_, r)| !store.has(leaves, r.conclusion()));
        let together = self.may_wait && rest.made as usize > self.reducer.most_rebuilt_at_once;
        let mut is_done = true;
        for (before, r) in grafts.take(if together { usize::MAX } else { 1 }) {
            store.tick()?;
            // `carry` has been through `r` already.
            self.shared.set(r, true);
            (p, rest.depth, is_done) = (self.reducer.wait(p, r), before, false);
        }
        if is_done {
            self.results.push(p);
            return Ok(());
        }
        self.tasks.push(Task::Without(p, RemainingGrafts { made: rest.made + 1, ..rest }));
        if together && self.reducer.already_settled(p).is_none() {
            self.settle(p);
            self.may_wait = false;
        }
        Ok(())
    }

    fn is_shared(&self, p: Proof<'s>) -> bool {
        if p.has_waiting() { self.shared.get(p) } else { p.is_shared() }
    }

    /// Leaves `image` as a result, and memoizes it as `p` under the grafts up to `depth`.
    fn give(&mut self, p: Proof<'s>, depth: GraftDepth, image: Proof<'s>) {
        self.results.push(image);
        if depth > self.carried.base && self.is_shared(p) {
            self.carried.remember(p, depth, image);
        }
    }

    fn result(&mut self) -> Proof<'s> {
        self.results.pop().expect("an earlier task left a result")
    }
}
