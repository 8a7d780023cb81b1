//! Formula sizes and cut degrees, exact in four bytes.

use std::cell::RefCell;
use std::rc::Rc;

use super::{Map, Meter, Natural, Stack};
use crate::memory::TrackedBytes;

/// A formula's size or a cut's degree: the number itself below 2^31, and above that the place of
/// the number in its store's [`Degrees`]. Equal numbers are equal `Degree`s.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Degree(u32);

const BIG: u32 = 1 << 31;

impl Degree {
    pub(crate) const ZERO: Degree = Degree(0);
    pub(crate) const ONE: Degree = Degree(1);

    /// The number, or `u32::MAX` if it is 2^31 or more.
    pub(crate) fn saturated(self) -> u32 {
        if self.0 < BIG { self.0 } else { u32::MAX }
    }
}

/// The table of one store's degrees from 2^31 on, each held once.
#[derive(Default)]
pub(crate) struct Degrees {
    values: RefCell<Stack<Rc<Natural>>>,
    places: RefCell<Map<Rc<Natural>, Degree>>,
    digits: TrackedBytes,
}

impl Degrees {
    /// `a < b`.
    #[inline]
    pub(crate) fn is_below(&self, a: Degree, b: Degree) -> bool {
        // A place exceeds every small number, so only two places need their values.
        if a.0 & b.0 < BIG {
            return a.0 < b.0;
        }
        a != b && self.big_below(a, b)
    }

    #[cold]
    fn big_below(&self, a: Degree, b: Degree) -> bool {
        self.big(a) < self.big(b)
    }

    /// `a + b + extra`.
    #[inline]
    pub(crate) fn sum(&self, a: Degree, b: Degree, extra: u32, meter: &Meter) -> Degree {
        match u32::try_from(u64::from(a.0) + u64::from(b.0) + u64::from(extra)) {
            Ok(small) if small < BIG => Degree(small),
            _ => self.big_sum(a, b, extra, meter),
        }
    }

    pub(crate) fn value_of(&self, degree: Degree) -> Natural {
        match degree.0 {
            small if small < BIG => u64::from(small).into(),
            _ => Natural::clone(&self.big(degree)),
        }
    }

    fn big(&self, degree: Degree) -> Rc<Natural> {
        self.values.borrow()[(degree.0 - BIG) as usize].clone()
    }

    #[cold]
    fn big_sum(&self, a: Degree, b: Degree, extra: u32, meter: &Meter) -> Degree {
        self.of(Natural(self.value_of(a).0 + self.value_of(b).0 + extra), meter)
    }

    /// The degree with this value.
    pub(crate) fn of(&self, value: Natural, meter: &Meter) -> Degree {
        if let Ok(small @ ..BIG) = u32::try_from(&value.0) {
            return Degree(small);
        }
        meter.charge(value.words() / 8);
        let mut places = self.places.borrow_mut();
        *places.entry(Rc::new(value)).or_insert_with_key(|value| {
            let mut values = self.values.borrow_mut();
            values.push(value.clone());
            self.digits.add(size_of::<Natural>() + value.bytes());
            Degree(BIG + (values.len() - 1) as u32)
        })
    }
}
