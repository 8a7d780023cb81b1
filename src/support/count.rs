//! Sizes, weights and step counts. Each is a machine word until it overflows, and then a lazy sum.
//!
//! Holding the exact size of every node can take memory quadratic in the DAG. So a sum that
//! overflows is recorded, and is worked out only when someone asks for it.

use std::cell::RefCell;

use num_bigint::BigUint;

use super::{Dag, Keyed, Meter, Natural, Stack, Stop, Table, Walk};
use crate::memory::TrackedBytes;

/// A size, weight or step count: the number itself below 2^63, and above that the place of a sum in
/// [`RecordedSums`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Count(u64);

const RECORDED: u64 = 1 << 63;

impl Count {
    pub(crate) const ZERO: Count = Count(0);
    pub(crate) const ONE: Count = Count(1);

    /// The count for a number that has been reached by counting, and so is far below 2^63.
    #[inline]
    pub(crate) fn of(number: u64) -> Count {
        debug_assert!(number < RECORDED);
        Count(number)
    }

    /// The number, if it fits in 32 bits.
    #[inline]
    pub(crate) fn to_u32(self) -> Option<u32> {
        self.0.try_into().ok()
    }
}

/// A recorded sum, as a node whose children are the recorded sums among its terms.
#[derive(Clone, Copy)]
struct Sum<'t> {
    sums: &'t [[Count; 2]],
    place: usize,
}

impl<'t> Sum<'t> {
    fn of(sums: &'t [[Count; 2]], count: Count) -> Option<Self> {
        let place = count.0.checked_sub(RECORDED)? as usize;
        Some(Sum { sums, place })
    }
}

impl Keyed for Sum<'_> {
    fn key(self) -> usize {
        self.place
    }
}

impl Dag for Sum<'_> {
    fn children(self) -> impl Iterator<Item = Self> {
        let terms = self.sums[self.place].into_iter();
        terms.filter_map(move |term| Sum::of(self.sums, term))
    }
}

/// The sums of [`Count`]s that overflowed in one store, each kept as its two terms.
#[derive(Default)]
pub(crate) struct RecordedSums(RefCell<Stack<[Count; 2]>>);

impl RecordedSums {
    #[inline]
    pub(crate) fn add(&self, a: Count, b: Count) -> Count {
        match a.0.checked_add(b.0) {
            Some(sum) if sum < RECORDED || a.0 == 0 || b.0 == 0 => Count(sum),
            _ => {
                let mut sums = self.0.borrow_mut();
                sums.push([a, b]);
                Count(RECORDED + (sums.len() - 1) as u64)
            }
        }
    }

    /// The number that a count stands for. Each partial sum is freed after its last use.
    pub(crate) fn exact_count(&self, count: Count, meter: &Meter) -> Result<Natural, Stop> {
        let sums = self.0.borrow();
        let Some(root) = Sum::of(&sums, count) else {
            return Ok(count.0.into());
        };
        let order = Walk::all([root], meter)?;
        let mut uses = Table::<u32>::default();
        for term in order.iter().flat_map(|sum| sum.children()) {
            *uses.slot(term) += 1;
        }
        let (mut values, digits) = (Table::<Natural>::default(), TrackedBytes::default());
        for &sum in &order {
            let mut total = BigUint::ZERO;
            for term in sums[sum.place] {
                let Some(term) = Sum::of(&sums, term) else {
                    total += term.0;
                    continue;
                };
                *uses.slot(term) -= 1;
                match (uses.get(term), values.slot(term)) {
                    (0, value) => {
                        digits.remove(value.bytes());
                        total += std::mem::take(value).0;
                    }
                    (_, value) => total += &value.0,
                }
            }
            let total = Natural(total);
            digits.add(total.bytes());
            meter.charge(total.words() / 8);
            meter.tick()?;
            *values.slot(sum) = total;
        }
        Ok(std::mem::take(values.slot(root)))
    }
}
