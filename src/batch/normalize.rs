//! Normalizing a whole list of theorems in one call.

use super::{Batch, Worker};
use crate::support::Stop;
use crate::theorem::{ClaimError, Theorems};

/// Normalizing.
impl Theorems {
    /// The theorems with their normal forms, under their own names and claims.
    ///
    /// No limit is in force, and some normal forms fit in no machine. A [`Batch`] takes
    /// [`Limits`](crate::Limits), and works on all cores.
    ///
    /// ```
    /// use cutfree::read;
    ///
    /// let normal = read::lam(r"\y. (\x. x) y")?.normalize()?;
    /// assert_eq!(normal, read::lam(r"\y. y")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn normalize(&self) -> Result<Theorems, Stop> {
        self.open(|store, mut theorems| {
            let mut worker = Worker::new(store, &Batch::default());
            for theorem in &mut theorems {
                let normal = worker.normalize(theorem.proof())?;
                *theorem = theorem.with_proof(store, normal).map_err(ClaimError::expect_stop)?;
            }
            Theorems::new(store, &theorems)
        })
    }
}
