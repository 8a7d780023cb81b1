//! Skew-binary jump pointers, by which any ancestor in a tree is a logarithmic number of hops away.

/// The ancestor that a new child of `parent` jumps to. `link` gives a node's depth and its own jump.
pub(crate) fn jump_below<N: Copy>(parent: N, link: impl Fn(N) -> (u32, N)) -> N {
    let (depth, first) = link(parent);
    let (first_depth, second) = link(first);
    // Two jumps of one length, and the step to the parent, become one.
    if depth - first_depth == first_depth - link(second).0 { second } else { parent }
}
