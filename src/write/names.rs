//! Which nodes of a DAG get a name, so that the text grows with the DAG and not with the tree.

use rustc_hash::FxHashSet;

use crate::support::{Dag, Instalment, Meter, Stop, Table, Walk};

/// A count of references in a DAG: the nodes below some groups of roots, children first, and how
/// often each is referred to.
pub(super) struct Census<N> {
    pub(super) nodes: Vec<N>,
    /// Where in `nodes` those first met under each group end.
    ends: Vec<usize>,
    uses: Table<Uses>,
}

/// How a node is referred to, as a [`Census`] has counted it.
#[derive(Clone, Copy, Default)]
pub(super) struct Uses {
    count: u8,
    /// Whether it is the child of another node, and not only a root.
    pub(super) is_inner: bool,
}

impl Uses {
    pub(super) fn is_shared(self) -> bool {
        self.count > 1
    }
}

impl<N: Dag> Census<N> {
    pub(super) fn new(
        groups: impl IntoIterator<Item = impl IntoIterator<Item = N>>,
        meter: &Meter,
    ) -> Result<Self, Stop> {
        let (mut nodes, mut ends, mut uses) = (Vec::new(), Vec::new(), Table::<Uses>::default());
        let mut seen = Table::<bool>::default();
        let mut refer = |node: N, is_inner: bool| {
            let uses = uses.slot(node);
            *uses =
                Uses { count: uses.count.saturating_add(1), is_inner: uses.is_inner || is_inner };
        };
        for group in groups {
            for root in group {
                refer(root, false);
                let mut walk = Walk::from(root);
                while let Some(node) = walk.next(meter, |node| seen.get(node))? {
                    seen.set(node, true);
                    node.children().for_each(|child| refer(child, true));
                    nodes.push(node);
                }
            }
            ends.push(nodes.len());
        }
        Ok(Census { nodes, ends, uses })
    }

    /// The nodes first met under each group.
    pub(super) fn groups(&self) -> impl Iterator<Item = &[N]> {
        let starts = [0].into_iter().chain(self.ends.iter().copied());
        starts.zip(&self.ends).map(|(start, &end)| &self.nodes[start..end])
    }
}

/// The nodes of a DAG that are written once under a name, such as `F1` or `P2`, and then referred
/// to by that.
pub(super) struct Abbreviations<N> {
    pub(super) census: Census<N>,
    prefix: &'static str,
    pub(super) instalment: Instalment,
    /// A node's number, or 0, and the length of a reference to it.
    entries: Table<(u32, u32)>,
}

/// About the length of a generated name.
const NAME: u32 = 5;

impl<N: Dag> Abbreviations<N> {
    /// Names each node that `deserves` it, given its length written out. `length` is a node's own
    /// part of that. Children are asked about before their parents. No name is one of `taken`.
    pub(super) fn choose<'n>(
        census: Census<N>,
        (prefix, taken): (&'static str, impl Iterator<Item = &'n str>),
        length: impl Fn(N) -> usize,
        mut deserves: impl FnMut(N, usize, Uses) -> bool,
    ) -> Self {
        let taken: FxHashSet<u32> =
            taken.filter_map(|name| name.strip_prefix(prefix)?.parse().ok()).collect();
        let (mut entries, mut free) =
            (Table::<(u32, u32)>::default(), (1..).filter(|n| !taken.contains(n)));
        for &node in &census.nodes {
            let length = node
                .children()
                .fold(length(node), |sum, child| sum + entries.get(child).1 as usize);
            let number =
                deserves(node, length, census.uses.get(node)).then(|| free.next()).flatten();
            entries.set(node, number.map_or((0, length as u32), |number| (number, NAME)));
        }
        Abbreviations { census, prefix, instalment: Instalment::default(), entries }
    }

    /// The same abbreviations with the numbers of an instalment.
    pub(super) fn in_instalment(self, instalment: Instalment) -> Self {
        Abbreviations { instalment, ..self }
    }

    /// The same abbreviations for nodes of another type, to which `view` converts each node.
    pub(super) fn map<M>(self, view: impl Fn(N) -> M) -> Abbreviations<M> {
        let Abbreviations { census: Census { nodes, ends, uses }, prefix, instalment, entries } =
            self;
        let nodes = nodes.into_iter().map(view).collect();
        Abbreviations { census: Census { nodes, ends, uses }, prefix, instalment, entries }
    }

    #[inline]
    pub(super) fn has(&self, node: N) -> bool {
        self.entries.get(node).0 != 0
    }

    /// The length of what stands where `node` is used.
    #[inline]
    pub(super) fn length(&self, node: N) -> usize {
        self.entries.get(node).1 as usize
    }

    pub(super) fn number(&self, node: N) -> u32 {
        self.entries.get(node).0
    }

    #[inline]
    pub(super) fn push(&self, out: &mut String, node: N) {
        out.push_str(self.prefix);
        self.instalment.push_number(out, self.number(node) as usize);
    }

    /// The nodes among `nodes` that have a name.
    pub(super) fn among(&self, nodes: &[N]) -> impl Iterator<Item = N> {
        nodes.iter().copied().filter(|&node| self.has(node))
    }

    /// Every named node, after those that it uses.
    pub(super) fn all(&self) -> impl Iterator<Item = N> {
        self.among(&self.census.nodes)
    }
}
