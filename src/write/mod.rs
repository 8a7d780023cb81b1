//! Writing proofs: as `.nd` or `.lam`, for Coq or Lean, and as pictures.
//!
//! Every format grows with the DAG, never with the tree: what is shared or long is written once
//! and referred to by name. The bytes depend only on the logic, the calculus, the theorems and the
//! [`Options`].
//!
//! ```
//! use cutfree::write::{self, Format, Options};
//! use cutfree::{Logic, Store, Theorem};
//!
//! let mut out = Vec::new();
//! Store::scope(Logic::Nj, |store| {
//!     let p = store.atom("p");
//!     let identity = Theorem::new("identity", store.abs(p, store.ass(p)));
//!     write::theorems(store, &[identity], &Options::new(Format::Tree), &mut out)
//! })?;
//! assert!(String::from_utf8(out)?.contains("x ───── abs"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod coq;
mod error;
mod fit;
mod formulas;
mod lam;
mod lean;
mod names;
mod nd;
mod options;
mod output_theorem;
mod picture;
mod program;
mod sink;
mod variables;

use std::io::Write;

pub use error::Error;
pub use options::{Format, Options};
pub use output_theorem::Run;
pub use picture::Labels;

use crate::term::{Proof, Store};
use crate::theorem::{Theorem, Theorems};
use output_theorem::{OutputTheorem, Request};
use picture::{dot, html, latex, tree};
use sink::Sink;

/// Writes theorems. One that is too much for the memory limit or for a picture is
/// [left out](Error::LeftOut). If all are, or a picture is too large as a whole, nothing is written.
/// `.nd` is written as it goes, and a stop cuts it short.
pub fn theorems<'s>(
    store: &Store<'s>,
    theorems: &[Theorem<'s>],
    options: &Options,
    mut out: impl Write,
) -> Result<(), Error> {
    let outputs: Vec<_> =
        theorems.iter().map(|theorem| OutputTheorem { theorem, run_step: None }).collect();
    write(store, outputs, options, &mut out)
}

/// A whole proof as text, as the theorem `main`. A proof's `Display` abbreviates, and this does not.
///
/// ```
/// use cutfree::write::{self, Format};
/// use cutfree::{Logic, Store};
///
/// let text = Store::scope(Logic::Nj, |store| {
///     let p = store.atom("p");
///     write::proof_to_text(store, store.abs(p, store.ass(p)), Format::Lam)
/// })?;
/// assert_eq!(text, "logic nj\n\ntheorem main : p -> p = \\x. x\n");
/// # Ok::<(), write::Error>(())
/// ```
pub fn proof_to_text<'s>(
    store: &Store<'s>,
    proof: Proof<'s>,
    format: Format,
) -> Result<String, Error> {
    to_text(store, &[Theorem::new("main", proof)], format)
}

/// What [`theorems`] writes with the default options for a format, as a string.
fn to_text<'s>(store: &Store<'s>, all: &[Theorem<'s>], format: Format) -> Result<String, Error> {
    let mut out = Vec::new();
    theorems(store, all, &Options::new(format), &mut out)?;
    Ok(String::from_utf8(out).expect("every format is text"))
}

/// Writing.
impl Theorems {
    /// All the theorems as text, with nothing abbreviated.
    pub fn to_text(&self, format: Format) -> Result<String, Error> {
        self.open(|store, theorems| to_text(store, &theorems, format))
    }
}

/// Writes every proof that runs pass through. In `.nd`, `.lam`, Coq and Lean, step 3 of `t` is the theorem
/// `t.3`; the pictures mark the next cut; the web page steps through them.
pub fn runs<'s>(
    store: &Store<'s>,
    runs: &[Run<'s>],
    options: &Options,
    mut out: impl Write,
) -> Result<(), Error> {
    let run_steps = output_theorem::run_steps(store, runs)?;
    let outputs: Vec<_> = run_steps
        .iter()
        .map(|(theorem, run_step)| OutputTheorem { theorem, run_step: Some(run_step) })
        .collect();
    write(store, outputs, options, &mut out)
}

fn write<'s>(
    store: &Store<'s>,
    outputs: Vec<OutputTheorem<'_, 's>>,
    options: &Options,
    out: &mut dyn Write,
) -> Result<(), Error> {
    match options.format {
        // It takes less memory than its proofs do, so leaving one out would gain little.
        Format::Nd => write_all(Request { store, outputs: &outputs, options }, out),
        _ => fit::write_what_fits(store, outputs, options, write_all, out),
    }
}

fn write_all(request: Request<'_, '_>, out: &mut dyn Write) -> Result<(), Error> {
    let mut sink = Sink::new(out, &request.store.meter, request.options.instalment);
    match request.options.format {
        Format::Nd => nd::write(request, &mut sink),
        Format::Tree => tree::write(request, &mut sink),
        Format::Latex => latex::write(request, &mut sink),
        Format::Dot => dot::write(request, &mut sink),
        Format::Html => html::write(request, &mut sink),
        Format::Lam => lam::write(request, &mut sink),
        Format::Coq => coq::write(request, &mut sink),
        Format::Lean => lean::write(request, &mut sink),
    }?;
    sink.finish()
}
