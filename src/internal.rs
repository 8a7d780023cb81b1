//! What only the `cutfree` binary, the tests and the benchmarks need. It may change in any release.

use std::path::PathBuf;

pub use crate::batch::halt::watch;
pub use crate::lambda::Method as LambdaMethod;
pub use crate::memory::{Budget, resident_bytes};
pub use crate::read::unpack::Compression;
pub use crate::short::parts::ShortPart;
pub use crate::support::visible;

use crate::batch::{Batch, Worker};
use crate::read::{Input, InputContent};
use crate::reduce::Reducer;
use crate::support::{Instalment, Stop};
use crate::term::{Notation, Proof, Store};
use crate::theorem::{Claim, Theorem};
use crate::write::{Format, Options};

/// What the binary has to know of how an input was read.
pub struct InputFacts<'a, 's> {
    /// The theorems, if they are in the input's store already. Those of an import are not.
    pub built: Option<&'a [Theorem<'s>]>,
    /// Whether it is a `.nd` file of which writing the theorems would lose something.
    pub is_partial: bool,
    /// The other files that were read, because this one includes them.
    pub includes: &'a [PathBuf],
    /// The lemmas of an import that a limit kept from being normalized. They, and the lemmas that
    /// cite them, are inlined instead.
    pub stopped_lemmas: Vec<(&'a str, Stop)>,
}

/// How `input` was read.
pub fn facts<'a, 's>(input: &'a Input<'_, 's>) -> InputFacts<'a, 's> {
    let stopped_lemmas = match &input.content {
        InputContent::Proofs(_) => Vec::new(),
        InputContent::Library(library) => library.stopped().collect(),
    };
    let (is_partial, includes) = (input.findings.is_partial, &*input.findings.includes);
    InputFacts { built: input.built(), is_partial, includes, stopped_lemmas }
}

/// A worker with the settings of `batch`, outside any run of it.
pub fn worker<'a, 's>(store: &'a Store<'s>, batch: &Batch) -> Worker<'a, 's> {
    Worker::new(store, batch)
}

/// Takes the steps of the run from `proof`, but neither adds them up nor builds its result.
pub fn take_steps<'s>(reducer: &mut Reducer<'_, 's>, proof: Proof<'s>) -> Result<(), Stop> {
    reducer.take_steps(proof)
}

/// The batch for only the theorems at these `places` among its input's, which are in rising order.
pub fn only(mut batch: Batch, places: Vec<usize>) -> Batch {
    batch.only = Some(places);
    batch
}

/// The batch in which a result counts as stopped if it leaves no room to be written in `format`.
pub fn leaving_room_for(mut batch: Batch, format: Format) -> Batch {
    batch.writing = Some(format.writing());
    batch
}

/// The budget for writing so many `theorems` of an input of so many `nodes`, after the work.
pub fn to_write(budget: Budget, format: Format, nodes: u64, theorems: usize) -> Budget {
    budget.for_writing(format.writing(), nodes, theorems as u64)
}

/// The options that continue a file of `.nd` or of terms, which so many `earlier` calls have written
/// to. There is no header, and what is defined gets names that those did not give. It is for
/// generated theorems, whose own names and atoms look like none of those.
pub fn instalment(mut options: Options, earlier: u64) -> Options {
    options.instalment = Instalment(earlier);
    options
}

/// A judgement as its `Display` abbreviates it, but in the signs of logic, and with `↔`.
pub fn in_unicode(claim: &Claim<'_>) -> String {
    claim.abbreviated(&Notation::UNICODE, "⊢")
}
