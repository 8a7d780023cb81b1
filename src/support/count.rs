//! Sizes, weights and step counts. Each is a machine word until it overflows, and then a lazy
//! expression.
//!
//! Holding the exact size of every node can take memory quadratic in the DAG. So an operation that
//! overflows is recorded, and is worked out only when someone asks for its result.

use std::cell::RefCell;
use std::num::TryFromIntError;

use num_bigint::BigUint;

use super::{Dag, Keyed, Meter, Natural, Stack, Stop, Table, Walk};
use crate::memory::TrackedBytes;

/// A size, weight or step count: the number itself below 2^63, and above that the place of an
/// operation in [`Arithmetic`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Count(u64);

const RECORDED: u64 = 1 << 63;

/// The most bits of a product. Squaring soon makes numbers that take hours to multiply or to print,
/// and no limit can interrupt either.
const MOST_PRODUCT_BITS: u64 = 1 << 22;

impl Count {
    pub(crate) const ZERO: Count = Count(0);
    pub(crate) const ONE: Count = Count(1);

    /// The count for a number that has been reached by counting, and so is far below 2^63.
    #[inline]
    pub(crate) fn of(number: u64) -> Count {
        debug_assert!(number < RECORDED);
        Count(number)
    }

    /// Whether the count is above `most`, which is below 2^63. It must not be an
    /// [excess](Operation::Excess), since a recorded one can be small.
    pub(crate) fn exceeds(self, most: u64) -> bool {
        self.0 > most
    }

    /// Whether the count is the result of a recorded operation, and no plain number.
    pub(crate) fn is_recorded(self) -> bool {
        self.0 >= RECORDED
    }

    /// The place of the recorded operation that gives this count, if it is no plain number.
    fn place(self) -> Option<usize> {
        self.0.checked_sub(RECORDED).map(|place| place as usize)
    }
}

impl From<u32> for Count {
    #[inline]
    fn from(number: u32) -> Count {
        Count(number.into())
    }
}

impl TryFrom<Count> for u32 {
    type Error = TryFromIntError;

    #[inline]
    fn try_from(count: Count) -> Result<u32, TryFromIntError> {
        count.0.try_into()
    }
}

/// An operation on two [`Count`]s.
#[derive(Clone, Copy)]
pub(crate) enum Operation {
    Sum,
    Product,
    Max,
    /// Truncated subtraction: `a - b`, or 0 if `b` is the greater.
    Excess,
}

impl Operation {
    fn on(self, a: BigUint, b: &BigUint, meter: &Meter) -> Result<BigUint, Stop> {
        let words = |number: &BigUint| number.iter_u64_digits().len();
        meter.charge(words(&a).max(words(b)) / 8);
        Ok(match self {
            Operation::Sum => a + b,
            Operation::Product if a.bits() + b.bits() > MOST_PRODUCT_BITS => {
                return Err(Stop::Memory);
            }
            Operation::Product => {
                meter.charge(words(&a) * words(b) / 8);
                meter.tick()?;
                a * b
            }
            Operation::Max if a < *b => b.clone(),
            Operation::Max => a,
            Operation::Excess if a < *b => BigUint::ZERO,
            Operation::Excess => a - b,
        })
    }
}

/// A recorded operation, as a node whose children are the recorded ones among its operands.
#[derive(Clone, Copy)]
struct Expression<'t> {
    operands: &'t [[Count; 2]],
    place: usize,
}

impl Keyed for Expression<'_> {
    fn key(self) -> usize {
        self.place
    }
}

impl Dag for Expression<'_> {
    fn children(self) -> impl Iterator<Item = Self> {
        let places = self.operands[self.place].into_iter().filter_map(Count::place);
        places.map(move |place| Expression { place, ..self })
    }
}

/// The arithmetic of one store's [`Count`]s, with its record of the operations that overflowed.
#[derive(Default)]
pub(crate) struct Arithmetic {
    operands: RefCell<Stack<[Count; 2]>>,
    operations: RefCell<Stack<Operation>>,
}

impl Arithmetic {
    #[inline(always)]
    pub(crate) fn apply(&self, operation: Operation, a: Count, b: Count) -> Count {
        let result = match operation {
            Operation::Sum => a.0.wrapping_add(b.0),
            Operation::Product => a.0.saturating_mul(b.0),
            Operation::Max => a.0.max(b.0),
            Operation::Excess => a.0.saturating_sub(b.0),
        };
        if a.0 | b.0 | result < RECORDED { Count(result) } else { self.record(operation, a, b) }
    }

    fn record(&self, operation: Operation, a: Count, b: Count) -> Count {
        use Operation::*;
        match (operation, a, b) {
            (Product | Excess, Count::ZERO, _) | (Product, _, Count::ZERO) => Count::ZERO,
            (Product, Count::ONE, other) | (Product, other, Count::ONE) => other,
            (_, Count::ZERO, other) | (_, other, Count::ZERO) => other,
            _ => {
                let mut operands = self.operands.borrow_mut();
                // The result takes over the digits of the first operand, if that is not used again.
                // The newer one is the likelier to allow it.
                operands.push(if matches!(operation, Excess) || a.0 > b.0 {
                    [a, b]
                } else {
                    [b, a]
                });
                self.operations.borrow_mut().push(operation);
                Count(RECORDED + (operands.len() - 1) as u64)
            }
        }
    }

    /// A guard that forgets, when it is dropped, the operations that have been recorded since it was made.
    pub(crate) fn temporaries(&self) -> impl Drop {
        scopeguard::guard(self.operands.borrow().len(), |len| {
            self.operands.borrow_mut().truncate(len);
            self.operations.borrow_mut().truncate(len);
        })
    }

    /// The numbers that the counts stand for. Each partial result is freed after its last use.
    ///
    /// The partial results in `first` are worked out before the others, in their order. That lets sums
    /// over the same terms go side by side, so that no term has to be kept for a later sum.
    pub(crate) fn evaluate(
        &self,
        first: &[Count],
        counts: &[Count],
        meter: &Meter,
    ) -> Result<Vec<Natural>, Stop> {
        let (operands, operations) = (self.operands.borrow(), self.operations.borrow());
        let expression =
            |count: Count| Some(Expression { operands: &operands, place: count.place()? });
        let roots = || counts.iter().copied().filter_map(expression);
        let order = Walk::all(first.iter().copied().filter_map(expression).chain(roots()), meter)?;
        let mut uses = Table::<u32>::default();
        for used in order.iter().flat_map(|it| it.children()).chain(roots()) {
            *uses.slot(used) += 1;
        }
        let (mut values, digits) = (Table::<Natural>::default(), TrackedBytes::default());
        // The value of a count if this is its last use, and otherwise its place in the table.
        let mut last_use = |values: &mut Table<Natural>, count: Count| {
            let Some(used) = expression(count) else { return Ok(Natural::from(count.0)) };
            *uses.slot(used) -= 1;
            if uses.get(used) > 0 {
                return Err(used);
            }
            digits.remove(values.slot(used).bytes());
            Ok(std::mem::take(values.slot(used)))
        };
        for it in order {
            let [a, b] = operands[it.place];
            let a = last_use(&mut values, a).unwrap_or_else(|used| values.slot(used).clone());
            let b = last_use(&mut values, b);
            let b = b.as_ref().unwrap_or_else(|&used| values.slot(used));
            let value = Natural(operations[it.place].on(a.0, &b.0, meter)?);
            digits.add(value.bytes());
            meter.tick()?;
            values.set(it, value);
        }
        let value =
            |&count| last_use(&mut values, count).unwrap_or_else(|it| values.slot(it).clone());
        Ok(counts.iter().map(value).collect())
    }
}
