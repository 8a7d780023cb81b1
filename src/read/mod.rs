//! Reading proofs: `.nd` files, Metamath databases and condensed-detachment proofs.
//!
//! [`nd`] reads a string. [`file()`] and [`stream`] read any format, in any of the usual encodings,
//! compressed or not.
//!
//! ```
//! use cutfree::read::{self, Options};
//!
//! let summary = "CpCqp = 1\nCCpCqrCCpqCpr = 2\n[0] Cpp = DD211\n";
//! let input = read::stream("identity.txt", summary.as_bytes(), &Options::default())?;
//! let normal = input.into_theorems()?.open(|store, theorems| {
//!     store.normalize(theorems[0].proof()).map(|proof| proof.to_string())
//! })??;
//! assert_eq!(normal, "abs[p](ass[p])");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod decode;
mod detachment;
mod error;
mod format;
mod hilbert;
mod input;
mod metamath;
mod nd;
mod options;
mod source;

use std::io::Read;
use std::path::Path;

pub use error::{Error, Place};
pub use format::Format;
pub use input::{Builder, Input};
pub use options::Options;

use crate::term::{Meter, Theorems};
use source::Source;

/// Reads `.nd` text. The error is the first one in it.
///
/// ```
/// let error = cutfree::read::nd("theorem t = fst(ass[p])").unwrap_err();
/// assert_eq!(error.place().map(|place| (place.line(), place.column())), Some((1, 17)));
/// ```
pub fn nd(text: &str) -> Result<Theorems, Error> {
    stream("<text>", text.as_bytes(), &Options::default().format(Format::Nd))?.into_theorems()
}

/// Reads a file. Theorems that are wrong do not fail the whole: see [`Input::errors`].
pub fn file(path: impl AsRef<Path>, options: &Options) -> Result<Input, Error> {
    let meter = Meter::new(&options.limits.untimed());
    parse(&Source::open(path.as_ref(), &meter)?, options)
}

/// Reads a stream, as [`file()`] would a file called `name`.
pub fn stream(name: &str, reader: impl Read, options: &Options) -> Result<Input, Error> {
    let meter = Meter::new(&options.limits.untimed());
    parse(&Source::read(name.as_ref(), reader, &meter)?, options)
}

fn parse(source: &Source, options: &Options) -> Result<Input, Error> {
    if source.text.trim().is_empty() {
        return Err(source.whole("the file is empty"));
    }
    let format = options.format.unwrap_or_else(|| Format::detect(source));
    let input = match format {
        Format::Nd => nd::read(source, options),
        Format::Metamath => metamath::read(source, options),
        Format::Pmproofs => detachment::pmproofs::read(source, options),
        Format::Summary => detachment::summary::read(source, options),
    };
    Ok(Input { format, ..input? })
}
