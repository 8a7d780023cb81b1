//! The batch that is most often wanted: the normal form of every theorem in a list.

use super::run::expect_claim_holds;
use super::{Batch, Worker};
use crate::read::Input;
use crate::reduce::Reading;
use crate::support::Stop;
use crate::theorem::Theorems;

impl Batch {
    /// The theorems with their normal forms, under their own names and claims. One that a limit
    /// stops comes back as it was, and [says so](crate::Theorem::stopped).
    ///
    /// ```
    /// use cutfree::batch::Batch;
    /// use cutfree::{Limits, Stop, read};
    ///
    /// let theorems = read::lam(r"two = \s z. s (s z);  two two;  two two two two two")?;
    /// let normal = Batch::default().limits(Limits::default().nodes(10_000)).normalize(&theorems)?;
    /// let stops = normal.open(|_, all| [all[0].stopped(), all[1].stopped()]);
    /// assert_eq!(stops, [None, Some(Stop::Memory)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Panics
    ///
    /// If an index given to [`only`](Self::only) is no theorem's.
    pub fn normalize(&self, theorems: &Theorems) -> Result<Theorems, Stop> {
        theorems.open(|store, given| {
            let (input, mut results) = (Input::of_theorems(store, given.clone()), Vec::new());
            self.run(
                &input,
                |worker, theorem, (): &mut ()| worker.normalize(theorem.proof()).map(Some),
                |outcome| {
                    match outcome.result {
                        Ok(normal) => results.push(normal.expect("the job returns a proof")),
                        Err(halt) => {
                            results.push(given[outcome.index].clone().stopped_by(halt.stop))
                        }
                    }
                    Ok::<(), Stop>(())
                },
            )?;
            Theorems::new(store, &results)
        })
    }
}

/// Normalizing.
impl Theorems {
    /// The theorems with their normal forms, under their own names and claims.
    ///
    /// No limit is in force, and some normal forms fit in no machine. [`Batch::normalize`] takes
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
        self.open(|store, theorems| {
            let mut worker = Worker::new(store, Reading::default());
            let mut results = Vec::with_capacity(theorems.len());
            for theorem in &theorems {
                let normal = worker.normalize(theorem.proof())?;
                results.push(expect_claim_holds(theorem.with_proof(store, normal))?);
            }
            Theorems::new(store, &results)
        })
    }
}
