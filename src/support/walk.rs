//! The walk that serves most passes: children before parents, each node once, on the heap.

use super::{Keyed, Meter, Stack, Stop, Table};

/// A node of a directed acyclic graph.
pub(crate) trait Dag: Keyed {
    fn children(self) -> impl Iterator<Item = Self>;

    /// The first child that passes the test.
    #[inline]
    fn find_child(self, test: impl Fn(Self) -> bool) -> Option<Self> {
        self.children().find(|&child| test(child))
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
