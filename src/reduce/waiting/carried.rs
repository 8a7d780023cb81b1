//! The list `G` of the grafts that a walk carries, and what is known of `under(p, G)`.

use crate::reduce::Reading;
use crate::support::{Leaf, Stack, Stop, Table};
use crate::term::{Formula, Proof, Store};

/// If a proof has more leaves than this and the list has more grafts, they are not compared.
const FEW: usize = 64;

/// The length of a prefix of the list of carried grafts, counted from the outermost.
pub(super) type GraftDepth = u32;

/// A graft `[A := r]` in the list that a walk carries.
struct CarriedGraft<'s> {
    r: Proof<'s>,
    /// `r` under the grafts before this one.
    image: Proof<'s>,
    leaf: Leaf,
    /// What `innermost` had for this leaf before.
    hides: GraftDepth,
    /// Tells this graft from the others that have been at its depth.
    serial: u64,
}

/// The list `G` of the delayed grafts around the place that is being settled, with a memo of
/// `under(p, G)`.
pub(super) struct Carried<'a, 's> {
    store: &'a Store<'s>,
    reading: Reading,
    /// The grafts, from the outermost.
    grafts: Stack<CarriedGraft<'s>>,
    /// The depth of the empty list. The grafts up to it belong to walks that are interrupted.
    pub(super) base: GraftDepth,
    pushes: u64,
    /// For each leaf, the depth that ends with the innermost graft on it.
    innermost: Table<GraftDepth>,
    /// A proof's image under the grafts up to some depth, with the serial of the last of them.
    images: Table<Option<(Proof<'s>, GraftDepth, u64)>>,
}

impl<'a, 's> Carried<'a, 's> {
    pub(super) fn new(store: &'a Store<'s>, reading: Reading) -> Self {
        Carried {
            store,
            reading,
            grafts: Stack::default(),
            base: 0,
            pushes: 0,
            innermost: Table::default(),
            images: Table::default(),
        }
    }

    pub(super) fn depth(&self) -> GraftDepth {
        self.grafts.len() as GraftDepth
    }

    pub(super) fn is_empty(&self) -> bool {
        self.depth() == self.base
    }

    pub(super) fn push(&mut self, r: Proof<'s>, image: Proof<'s>) {
        let leaf = r.conclusion().leaf().expect("no other graft waits");
        let hides = self.innermost.get(leaf);
        self.grafts.push(CarriedGraft { r, image, leaf, hides, serial: self.pushes });
        self.innermost.set(leaf, self.depth());
        self.pushes += 1;
    }

    pub(super) fn pop(&mut self) {
        let graft = self.grafts.pop().expect("each pop follows a push");
        self.innermost.set(graft.leaf, graft.hides);
    }

    /// The `r` of the graft that ends at `depth`.
    pub(super) fn r(&self, depth: GraftDepth) -> Proof<'s> {
        self.grafts[depth as usize - 1].r
    }

    /// The `r` of the graft that ends at `depth`, with the grafts before it made.
    pub(super) fn image(&self, depth: GraftDepth) -> Proof<'s> {
        self.grafts[depth as usize - 1].image
    }

    pub(super) fn has_graft_on(&self, a: Formula<'s>) -> bool {
        a.leaf().is_some_and(|leaf| self.innermost.get(leaf) > self.base)
    }

    /// A depth, from `least` on, beyond which no graft has a leaf in the settled proof `p`, unless
    /// it is on `except`. It is the least such depth, if the leaves or the grafts are few.
    #[inline]
    pub(super) fn needed(
        &self,
        p: Proof<'s>,
        least: GraftDepth,
        except: Option<Formula<'s>>,
    ) -> Result<GraftDepth, Stop> {
        let (store, grafts) = (self.store, &self.grafts[least as usize..]);
        if grafts.is_empty() {
            return Ok(least);
        }
        let (leaves, except) = (self.reading.leaves(store, p)?, except.and_then(Formula::leaf));
        let (count, mut depth) = (store.set_len(leaves), least);
        if count.min(grafts.len()) > FEW {
            depth = self.depth();
        } else if count <= grafts.len() {
            store.meter.charge(count);
            store.any_leaf(leaves, |leaf| {
                if Some(leaf) != except {
                    depth = depth.max(self.innermost.get(leaf));
                }
                depth == self.depth()
            });
        } else {
            store.meter.charge(grafts.len());
            let applies = |g: &CarriedGraft<'s>| {
                Some(g.leaf) != except && store.has(leaves, g.r.conclusion())
            };
            depth += grafts.iter().rposition(applies).map_or(0, |at| at as GraftDepth + 1);
        }
        Ok(depth)
    }

    /// Notes the image of `p` under the grafts up to `depth`, which are not none.
    pub(super) fn remember(&mut self, p: Proof<'s>, depth: GraftDepth, image: Proof<'s>) {
        self.images.set(p, Some((image, depth, self.grafts[depth as usize - 1].serial)));
    }

    /// The last image noted for `p`, and its depth, if this list still begins with those grafts.
    pub(super) fn recall(&self, p: Proof<'s>) -> Option<(Proof<'s>, GraftDepth)> {
        let (image, depth, serial) = self.images.get(p)?;
        let last = self.grafts.get(depth as usize - 1)?;
        (depth > self.base && last.serial == serial).then_some((image, depth))
    }

    /// Whether an image of `p` was ever noted.
    pub(super) fn has_met(&self, p: Proof<'s>) -> bool {
        self.images.get(p).is_some()
    }
}
