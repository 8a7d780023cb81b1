//! The fit of a curve to the values of a figure.

use cutfree::{Growth, Natural};

fn judge(sizes: &[u64], value: impl Fn(u64) -> Natural) -> Option<String> {
    let values = Vec::from_iter(sizes.iter().map(|&n| (n, value(n))));
    Growth::of(&values).map(|growth| growth.to_string())
}

pub(crate) fn power(base: u64, n: u64) -> Natural {
    (0..n).fold(1.into(), |power, _| &power * base)
}

#[test]
fn curves_are_told_apart_at_any_spacing() {
    let lists: [&[u64]; 5] = [
        &[37, 38, 39, 40],
        &[10, 100, 1000],
        &[1, 10, 100, 1000],
        &[20, 21, 22, 5000],
        &[9997, 9998, 9999, 10000],
    ];
    for sizes in lists {
        let says = |value: fn(u64) -> Natural, expected| {
            assert_eq!(judge(sizes, value).as_deref(), Some(expected), "{sizes:?}");
        };
        says(|_| 7.into(), "constant");
        says(|n| (2 * n + 400).into(), "polynomial, degree 1 (linear)");
        says(|n| (n * (n + 1) / 2).into(), "polynomial, degree 2");
        says(|n| (n * n * n + 9).into(), "polynomial, degree 3");
        says(|n| &power(3, n) + &(4 * n).into(), "exponential, base 3.00");
        says(|n| power(100, n), "exponential, base 100.00");
    }
    assert_eq!(judge(&[1, 2, 3, 4], |n| power(2, 1 << n)).unwrap(), "faster than exponential");
}

#[test]
fn nothing_is_said_without_evidence() {
    for sizes in [&[][..], &[40], &[10, 1000], &[1, 2, 3], &[40, 30, 20, 10], &[5, 6, 6, 7]] {
        assert_eq!(judge(sizes, |n| power(2, n)), None, "{sizes:?}");
    }
    for values in [[9, 7, 5, 3], [1, 5, 4, 9], [1, 2, 2, 3], [10, 30, 32, 60], [6, 12, 22, 44]] {
        assert_eq!(judge(&[1, 2, 3, 4], |n| values[n as usize - 1].into()), None, "{values:?}");
    }
}
