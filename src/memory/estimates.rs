//! Estimates of bytes: for what is not counted as it is allocated, and for what must be known ahead.

/// The bytes of a proof node. The memory of nodes is computed from their number, so that making one
/// needs no accounting.
pub(crate) const NODE_BYTES: u64 = 48;

/// The bytes that a writer takes for a theorem's names and statement, before it first looks at the
/// limits.
pub(crate) const STATEMENT_BYTES: usize = 400;

/// The most that writing a theorem takes whose term is small enough to be written whole, though it
/// is shared.
pub(super) const WHOLE_TERM_BYTES: u64 = 16 << 10;

/// What an output format needs of memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Writing {
    /// `.nd`, which a stopped run is taken up from. It takes less than its proofs do.
    Nd,
    /// `.lam`, which a stopped run is taken up from too, but whose terms can be quadratic.
    Lam,
    /// Terms for Coq or Lean.
    Terms,
    Picture,
}

impl Writing {
    /// The bytes that writing takes for each node of a proof, beside the node itself.
    pub(super) fn bytes_per_node(self) -> u64 {
        match self {
            Writing::Nd | Writing::Picture => 30,
            Writing::Lam | Writing::Terms => 180,
        }
    }
}

/// The bytes of a hash table with room for `capacity` entries of type `T`: it is at most seven
/// eighths full, and has a byte of its own for each.
pub(crate) fn hash_table_bytes<T>(capacity: usize) -> usize {
    capacity * 8 / 7 * (size_of::<T>() + 1)
}

/// The bytes that a full hash table of `len` entries of type `T` allocates in order to grow.
pub(crate) fn to_grow_table<T>(len: usize) -> usize {
    len * size_of::<T>() * 5 / 2
}

/// The bytes that a name of this length comes to, as it is copied and escaped on its way into
/// messages and results.
pub(crate) fn to_copy_name(len: usize) -> usize {
    len.saturating_mul(16)
}

/// The bytes of the structures that so many bytes of a condensed-detachment proof are parsed into.
pub(crate) fn to_parse(len: usize) -> usize {
    len.saturating_mul(48)
}

/// The bytes that drawing a name once takes. A sign can become an escape, and each sign of that a
/// command of LaTeX.
pub(crate) fn to_draw_name(name: &str) -> usize {
    name.bytes().map(|byte| if byte.is_ascii_alphanumeric() { 16 } else { 256 }).sum()
}
