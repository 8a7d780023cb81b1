//! Exact natural numbers, as callers see them.

use std::ops::{Add, Mul};
use std::str::FromStr;

use derive_more::{Debug, Display, From};
use num_bigint::BigUint;

/// An exact natural number: a size, degree, weight or step count.
///
/// ```
/// use cutfree::Natural;
///
/// let n = &Natural::from(u64::MAX) + &Natural::from(1);
/// assert_eq!(n.to_string(), "18446744073709551616");
/// assert_eq!(n.abbreviated(), "1.84e19");
/// assert_eq!(n.to_u64(), None);
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Display, From)]
#[debug("{_0}")]
#[from(u64)]
pub struct Natural(pub(crate) BigUint);

impl Natural {
    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.0.bits() == 0
    }

    /// The number as a machine word, if it fits in one.
    pub fn to_u64(&self) -> Option<u64> {
        u64::try_from(&self.0).ok()
    }

    /// The difference, unless `other` is the greater.
    pub fn checked_sub(&self, other: &Natural) -> Option<Natural> {
        (self >= other).then(|| Natural(&self.0 - &other.0))
    }

    /// The logarithm to base 10, finite for every number but 0.
    pub fn log10(&self) -> f64 {
        let dropped = self.0.bits().saturating_sub(64);
        let top = (&self.0 >> dropped).iter_u64_digits().next().unwrap_or(0);
        (top as f64).log10() + dropped as f64 * std::f64::consts::LOG10_2
    }

    /// Up to twelve digits in full; beyond that the first three and an exponent, as in `1.99e3010`.
    pub fn abbreviated(&self) -> String {
        let digits = self.to_string();
        match digits.len() {
            ..=12 => digits,
            len => format!("{}.{}e{}", &digits[..1], &digits[1..3], len - 1),
        }
    }

    /// The number's length in machine words, which is what arithmetic on it costs.
    pub(crate) fn words(&self) -> usize {
        self.0.iter_u64_digits().len()
    }

    /// The bytes that the number's digits take up.
    pub(crate) fn bytes(&self) -> usize {
        self.words() * 8
    }
}

impl PartialEq<u64> for Natural {
    fn eq(&self, other: &u64) -> bool {
        self.to_u64() == Some(*other)
    }
}

impl Add for &Natural {
    type Output = Natural;

    fn add(self, other: Self) -> Natural {
        Natural(&self.0 + &other.0)
    }
}

impl Mul<u64> for &Natural {
    type Output = Natural;

    fn mul(self, factor: u64) -> Natural {
        Natural(&self.0 * factor)
    }
}

/// Text that is not a natural number in decimal.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected a natural number in decimal digits")]
#[non_exhaustive]
pub struct ParseNaturalError;

impl FromStr for Natural {
    type Err = ParseNaturalError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        text.parse().map(Natural).map_err(|_| ParseNaturalError)
    }
}
