//! Writing the theorems that fit, when one that does not would take the others with it.
//!
//! A writer plans a whole file at once, and a stop can come in the middle of its text. So the text is
//! held back until it is complete. If that fails, dry runs, which throw their text away, tell which
//! theorems can be written.

use std::io::{self, Write};

use super::{Error, Options, OutputTheorem, Request, picture};
use crate::memory::estimates::STATEMENT_BYTES;
use crate::support::{Spared, Stop, longest_passing};
use crate::term::Store;

/// Text is held up to this many bytes, and `HELD_PER_NODE` more for each node of the store. So only
/// a text that is long for its proofs is made twice.
const LEAST_HELD: u64 = 8 << 20;
const HELD_PER_NODE: u64 = 32;

/// Text that is held back. Once it has passed `most` bytes it is thrown away, as in a dry run.
struct HeldText {
    bytes: Option<Vec<u8>>,
    most: u64,
}

impl Write for HeldText {
    fn write(&mut self, more: &[u8]) -> io::Result<usize> {
        self.bytes.take_if(|bytes| (bytes.len() + more.len()) as u64 > self.most);
        self.bytes.as_mut().map_or(Ok(more.len()), |bytes| bytes.write(more))
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Writes all the theorems that fit in the memory limit and, for a picture, in its bounds. The
/// others are named in [`Error::LeftOut`]. If none fits, nothing is written.
pub(super) fn write_what_fits<'s>(
    store: &Store<'s>,
    mut outputs: Vec<OutputTheorem<'_, 's>>,
    options: &Options,
    write: fn(Request<'_, 's>, &mut dyn Write) -> Result<(), Error>,
    out: &mut dyn Write,
) -> Result<(), Error> {
    let attempt = |some: &[OutputTheorem<'_, 's>], out: &mut dyn Write| {
        store.meter.check_limits(some.len() * STATEMENT_BYTES)?;
        write(Request { store, outputs: some, options }, out)
    };
    // For what a dry run has shown to fit. A stop now would leave half a file.
    let stream = |some: &[OutputTheorem<'_, 's>], out: &mut dyn Write| {
        store.meter.sparing(Spared::All, || write(Request { store, outputs: some, options }, out))
    };
    let most = LEAST_HELD + HELD_PER_NODE * store.nodes_made();
    let mut held = HeldText { bytes: Some(Vec::new()), most };
    let cause = match (attempt(&outputs, &mut held), held.bytes) {
        (Ok(()), Some(text)) => return Ok(out.write_all(&text).and_then(|()| out.flush())?),
        (Ok(()), None) => return stream(&outputs, out),
        (Err(cause), _) => cause,
    };
    let dry_run = |some: &[OutputTheorem<'_, 's>]| match attempt(some, &mut io::sink()) {
        Err(Error::Stopped(Stop::Memory)) => Ok(false),
        result => result.map(|()| true),
    };
    let fits: Vec<bool> = match cause {
        Error::Stopped(Stop::Memory) => fit_alone(&outputs, dry_run)?,
        Error::TooLarge(_) => {
            outputs.iter().map(|it| picture::is_drawable(store, it)).collect::<Result<_, _>>()?
        }
        _ => return Err(cause),
    };
    let mut fits = fits.into_iter();
    let mut left_out = Vec::from_iter(outputs.extract_if(.., |_| fits.next() == Some(false)));
    // Those that fit alone may not fit together, so only as many of the first as do are kept.
    let count = longest_passing(outputs.len() + 1, |count| dry_run(&outputs[..count]))?;
    left_out.extend(outputs.drain(count..));
    // A run cannot do without a step.
    if outputs.is_empty() || left_out.iter().any(|output| output.run_step.is_some()) {
        return Err(cause);
    }
    stream(&outputs, out)?;
    let names = Vec::from_iter(left_out.iter().map(|output| output.name().to_owned()));
    if names.is_empty() { Ok(()) } else { Err(Error::LeftOut { names, cause: cause.into() }) }
}

/// Whether each of the `items` passes the test alone, by bisection. A part of what passes does too.
fn fit_alone<T>(
    items: &[T],
    fit: impl Fn(&[T]) -> Result<bool, Error>,
) -> Result<Vec<bool>, Error> {
    let (mut fits, mut untried) = (vec![true; items.len()], Vec::new());
    untried.push(0..items.len());
    while let Some(range) = untried.pop() {
        match range.len() {
            _ if fit(&items[range.clone()])? => {}
            ..=1 => fits[range].fill(false),
            length => {
                let middle = range.start + length / 2;
                untried.extend([range.start..middle, middle..range.end]);
            }
        }
    }
    Ok(fits)
}
