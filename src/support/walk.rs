//! The walk that serves most passes: children before parents, each node once, on the heap.

use std::hash::Hash;

use super::{Keyed, Map, Meter, Stack, Stop, Table};

/// A node of a directed acyclic graph.
pub(crate) trait Dag: Keyed {
    fn children(self) -> impl Iterator<Item = Self>;

    /// The first child that passes the test.
    #[inline]
    fn find_child(self, test: impl Fn(Self) -> bool) -> Option<Self> {
        self.children().find(|&child| test(child))
    }
}

/// The values that a [fold](Walk::fold) has found. A [`Table`] is quicker, and a [`Map`] suits a few
/// nodes of a large store.
pub(crate) trait Memo<N, T> {
    fn recall(&self, node: N) -> Option<T>;

    fn remember(&mut self, node: N, value: T);

    /// The value of a node that is done.
    #[inline]
    fn of(&self, node: N) -> T {
        self.recall(node).expect("children come before their parents")
    }
}

impl<N: Keyed, T: Copy> Memo<N, T> for Table<Option<T>> {
    #[inline]
    fn recall(&self, node: N) -> Option<T> {
        self.get(node)
    }

    #[inline]
    fn remember(&mut self, node: N, value: T) {
        self.set(node, Some(value));
    }
}

impl<N: Eq + Hash, T: Copy> Memo<N, T> for Map<N, T> {
    fn recall(&self, node: N) -> Option<T> {
        self.get(&node).copied()
    }

    fn remember(&mut self, node: N, value: T) {
        self.insert(node, value);
    }
}

/// A left-to-right post-order walk. The pass that drives it says which nodes are done, so the
/// pass's own memo is the only record of where the walk has been.
pub(crate) struct Walk<N> {
    root: Option<N>,
    path: Stack<N>,
}

impl<N: Dag> Walk<N> {
    pub(crate) fn from(root: N) -> Self {
        Walk { root: Some(root), path: Stack::default() }
    }

    /// The next node that is not done while its children are. It must be done by the next call.
    #[inline]
    pub(crate) fn next(
        &mut self,
        meter: &Meter,
        done: impl Fn(N) -> bool,
    ) -> Result<Option<N>, Stop> {
        let start = self.path.pop();
        let Some(mut node) = start.or_else(|| self.root.take().filter(|&root| !done(root))) else {
            return Ok(None);
        };
        loop {
            meter.tick()?;
            match node.find_child(|child| !done(child)) {
                Some(child) => self.path.push(std::mem::replace(&mut node, child)),
                None => return Ok(Some(node)),
            }
        }
    }

    /// The value of `root`, where that of a node is what `make` gives once `memo` has its children's.
    #[inline]
    pub(crate) fn fold<T: Copy, M: Memo<N, T>>(
        root: N,
        meter: &Meter,
        memo: &mut M,
        mut make: impl FnMut(N, &M) -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        let mut walk = Walk::from(root);
        while let Some(node) = walk.next(meter, |node| memo.recall(node).is_some())? {
            memo.remember(node, make(node, memo)?);
        }
        Ok(memo.of(root))
    }

    /// Calls `visit` once for each node that can be reached from the roots, children first.
    pub(crate) fn each(
        roots: impl IntoIterator<Item = N>,
        meter: &Meter,
        mut visit: impl FnMut(N),
    ) -> Result<(), Stop> {
        let mut seen = Table::<bool>::default();
        let mut walk = Walk { root: None, path: Stack::default() };
        for root in roots {
            walk.root = Some(root);
            while let Some(node) = walk.next(meter, |node| seen.get(node))? {
                seen.set(node, true);
                visit(node);
            }
        }
        Ok(())
    }

    /// The nodes that can be reached from the roots, each once, children first.
    pub(crate) fn all(roots: impl IntoIterator<Item = N>, meter: &Meter) -> Result<Vec<N>, Stop> {
        let mut order = Stack::default();
        Walk::each(roots, meter, |node| order.push(node))?;
        Ok(order.into_vec())
    }
}
