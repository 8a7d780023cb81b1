//! Arithmetic on a store's degrees and counts.

use super::Store;
use crate::support::{Count, Degree, Natural, Operation, Stop};

impl Store<'_> {
    /// `a < b`.
    #[inline]
    pub(crate) fn is_below(&self, a: Degree, b: Degree) -> bool {
        self.degrees.is_below(a, b)
    }

    #[inline]
    pub(crate) fn greater_of(&self, a: Degree, b: Degree) -> Degree {
        if self.is_below(a, b) { b } else { a }
    }

    /// `a + extra`.
    #[inline]
    pub(crate) fn plus(&self, a: Degree, extra: u32) -> Degree {
        self.degrees.sum(a, Degree::ZERO, extra, &self.meter)
    }

    pub(crate) fn value_of(&self, degree: Degree) -> Natural {
        self.degrees.value_of(degree)
    }

    pub(crate) fn degree_of(&self, value: Natural) -> Degree {
        self.degrees.of(value, &self.meter)
    }

    #[inline]
    pub(crate) fn add(&self, a: Count, b: Count) -> Count {
        self.counts.apply(Operation::Sum, a, b)
    }

    #[inline]
    pub(crate) fn times(&self, a: Count, b: Count) -> Count {
        self.counts.apply(Operation::Product, a, b)
    }

    #[inline]
    pub(crate) fn max(&self, a: Count, b: Count) -> Count {
        self.counts.apply(Operation::Max, a, b)
    }

    /// `a - b`, or 0 if `b` is the greater.
    #[inline]
    pub(crate) fn excess(&self, a: Count, b: Count) -> Count {
        self.counts.apply(Operation::Excess, a, b)
    }

    /// The number that a count stands for.
    pub(crate) fn exact_count(&self, count: Count) -> Result<Natural, Stop> {
        if let Ok(small) = u32::try_from(count) {
            return Ok(u64::from(small).into());
        }
        Ok(self.counts.evaluate(&[], &[count], &self.meter)?.remove(0))
    }
}
