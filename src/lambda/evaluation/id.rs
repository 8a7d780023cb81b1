//! The id of a value, which environments and thunks hold as well as values.

use std::num::NonZeroU32;

use crate::support::Keyed;

/// A value's place in its [`Heap`](super::Heap).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ValueId(NonZeroU32);

impl ValueId {
    #[inline]
    pub(super) fn at(place: usize) -> ValueId {
        ValueId(NonZeroU32::MIN.saturating_add(place as u32))
    }
}

impl Keyed for ValueId {
    #[inline]
    fn key(self) -> usize {
        self.0.get() as usize - 1
    }
}
