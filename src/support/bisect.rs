//! Binary search with a test that can fail.

/// The length of the longest beginning of a list that `passes` a test, given that the one of length
/// `failing` does not. The search is by bisection, after a look at the longest.
pub(crate) fn longest_passing<E>(
    mut failing: usize,
    mut passes: impl FnMut(usize) -> Result<bool, E>,
) -> Result<usize, E> {
    let (mut passing, mut tried) = (0, failing - 1);
    while failing - passing > 1 {
        if passes(tried)? {
            passing = tried;
        } else {
            failing = tried;
        }
        tried = passing.midpoint(failing);
    }
    Ok(passing)
}
