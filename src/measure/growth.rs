//! How a figure grows with N, judged from its values at the four largest sizes.
//!
//! Three values fix the degree of a curve `a + b·N^degree`, and the base of a curve `a + b·base^N`.
//! The first three of the four give one estimate of each, and the last three another. A figure
//! looks like the curve whose estimates agree.

use std::f64::consts::LN_10;
use std::fmt;

use crate::support::Natural;

/// The kind of curve that a figure seems to follow as N grows. It describes the sizes that it was
/// judged from, and proves nothing about larger ones.
///
/// ```
/// use cutfree::Growth;
///
/// let squares = [10, 20, 30, 40].map(|n| (n, (n * n).into()));
/// assert_eq!(Growth::of(&squares).unwrap().to_string(), "polynomial, degree 2");
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs)]
pub enum Growth {
    Constant,
    /// Like `a + b·N^degree`.
    Polynomial {
        degree: f64,
    },
    /// Like `a + b·base^N`.
    Exponential {
        base: f64,
    },
    /// Faster than any exponential.
    Faster,
}

/// Three sizes are enough if they are this large: the figure is then taken to be 0 at N = 0.
const FAR_FROM_ZERO: u64 = 10;

impl Growth {
    /// How many of the largest sizes are looked at.
    pub const SIZES: usize = 4;

    /// Judges the growth from sizes that rise, each with its value. `None` if they are too few, do
    /// not rise, or fit no curve.
    pub fn of(values: &[(u64, Natural)]) -> Option<Growth> {
        let origin = (0, Natural::default());
        let points = match values {
            [.., a, b, c, d] => [a, b, c, d],
            [b, c, d] if b.0 >= FAR_FROM_ZERO => [&origin, b, c, d],
            _ => return None,
        };
        if !points.is_sorted_by(|a, b| a.0 < b.0) {
            return None;
        }
        if values.iter().rev().take(Growth::SIZES).all(|point| point.1 == points[3].1) {
            return Some(Growth::Constant);
        }
        let ln_rise = |at: usize| {
            let rise = points[at + 1].1.checked_sub(&points[at].1)?;
            (!rise.is_zero()).then(|| rise.log10() * LN_10)
        };
        let (sizes, rises) = (points.map(|point| point.0), [ln_rise(0)?, ln_rise(1)?, ln_rise(2)?]);
        // N^degree is e^(degree·ln N), so the two curves differ only in how far apart sizes are.
        let estimates = |distance: fn(u64, u64) -> f64| {
            let gaps = [0, 1, 2].map(|at| distance(sizes[at], sizes[at + 1]));
            [0, 1].map(|at| rate([gaps[at], gaps[at + 1]], rises[at + 1] - rises[at]))
        };
        let [earlier_degree, degree] = estimates(|m, n| ((n - m) as f64 / m as f64).ln_1p());
        let [earlier_rate, rate] = estimates(|m, n| (n - m) as f64);
        // Three values on a line need no help from the origin, which may be far off it.
        let is_line = values.len() < Growth::SIZES && (degree - 1.0).abs() < 1e-9;
        if is_line || degree > 0.5 && (degree - earlier_degree).abs() < 0.15 {
            Some(Growth::Polynomial { degree })
        } else if rate > 0.01 && (rate - earlier_rate).abs() < 0.02 * rate {
            Some(Growth::Exponential { base: rate.exp() })
        } else {
            // The base also rises while an exponential outgrows its other terms, but not this fast.
            let digits = points[3].1.log10() - points[2].1.log10();
            (digits > (sizes[3] - sizes[2]) as f64 && rate > 1.5 * earlier_rate)
                .then_some(Growth::Faster)
        }
    }
}

/// The `k` for which `e^(k·x)`, over two successive gaps of `x`, rises `e^ln_ratio` times as much in
/// the second as in the first. It is next to 0 if no positive `k` does.
fn rate([first, second]: [f64; 2], ln_ratio: f64) -> f64 {
    let ln_share = |x: f64| (-(-x).exp_m1()).ln();
    let (mut low, mut high) = (1e-12f64, 1e12f64);
    for _ in 0..64 {
        let k = (low * high).sqrt();
        let is_short = k * second + ln_share(k * second) - ln_share(k * first) < ln_ratio;
        if is_short {
            low = k;
        } else {
            high = k;
        }
    }
    high
}

impl fmt::Display for Growth {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Growth::Constant => write!(f, "constant"),
            Growth::Polynomial { degree } => match (degree * 10.0).round() / 10.0 {
                1.0 => write!(f, "polynomial, degree 1 (linear)"),
                degree => write!(f, "polynomial, degree {degree}"),
            },
            Growth::Exponential { base } => write!(f, "exponential, base {base:.2}"),
            Growth::Faster => write!(f, "faster than exponential"),
        }
    }
}
