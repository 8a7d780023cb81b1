//! Writing the theorems that fit, when one that does not would take the others with it.
//!
//! A writer plans a whole file at once, and a stop can come in the middle of its text. So the text is
//! held back until it is complete. If that fails, dry runs, which throw their text away, tell which
//! theorems can be written.

use std::io::{self, Write};

use super::{Error, OutputTheorem, picture};
use crate::support::{Limits, Stop};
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

/// A writer, with its store and options.
type Writer<'w, 's> = &'w dyn Fn(&[OutputTheorem<'_, 's>], &mut dyn Write) -> Result<(), Error>;

/// Writes all the theorems that fit in the memory limit and, for a picture, in its bounds. The
/// others are named in [`Error::LeftOut`]. If none fits, nothing is written.
pub(super) fn write_what_fits<'s>(
    store: &Store<'s>,
    outputs: &[OutputTheorem<'_, 's>],
    write: Writer<'_, 's>,
    out: &mut dyn Write,
) -> Result<(), Error> {
    let most = LEAST_HELD + HELD_PER_NODE * store.nodes_made();
    let mut held = HeldText { bytes: Some(Vec::new()), most };
    // For what a dry run has shown to fit. A stop now would leave half a file.
    let stream = |kept: &[OutputTheorem<'_, 's>], out: &mut dyn Write| {
        store.meter.under(Limits::default(), || write(kept, out))
    };
    let cause = match (write(outputs, &mut held), held.bytes) {
        (Ok(()), Some(text)) => return Ok(out.write_all(&text).and_then(|()| out.flush())?),
        (Ok(()), None) => return stream(outputs, out),
        (Err(cause), _) => cause,
    };
    let fits = match cause {
        Error::Stopped(Stop::Memory) => within_memory(outputs, write)?,
        Error::TooLarge(_) => {
            outputs.iter().map(|it| picture::is_drawable(store, it)).collect::<Result<_, _>>()?
        }
        _ => return Err(cause),
    };
    let kept = selected(outputs, &fits);
    let left_out = outputs.iter().zip(fits).filter(|&(_, fits)| !fits);
    let left_out = Vec::from_iter(left_out.map(|(output, _)| output.name().to_owned()));
    let is_all = left_out.is_empty();
    // A run cannot do without a step.
    if kept.is_empty() || !is_all && outputs[0].run_step.is_some() {
        return Err(cause);
    }
    match cause {
        Error::Stopped(_) => stream(&kept, out)?,
        _ if is_all => return Err(cause),
        // The rest may still be too much, for the memory or for one document.
        _ => match write_what_fits(store, &kept, write, out) {
            Err(Error::LeftOut { names, cause }) => {
                return Err(Error::LeftOut { names: [left_out, names].concat(), cause });
            }
            written => written?,
        },
    }
    if is_all { Ok(()) } else { Err(Error::LeftOut { names: left_out, cause: cause.into() }) }
}

/// Which theorems to write under the memory limit: those that fit alone, as far as they fit together.
fn within_memory<'s>(
    outputs: &[OutputTheorem<'_, 's>],
    write: Writer<'_, 's>,
) -> Result<Vec<bool>, Error> {
    let dry_run = |some: &[OutputTheorem<'_, 's>]| match write(some, &mut io::sink()) {
        Err(Error::Stopped(Stop::Memory)) => Ok(false),
        result => result.map(|()| true),
    };
    let mut fits = vec![true; outputs.len()];
    if dry_run(outputs)? {
        return Ok(fits);
    }
    let mut too_large = Vec::new();
    too_large.push(0..outputs.len());
    while let Some(range) = too_large.pop() {
        if range.len() <= 1 {
            fits[range].fill(false);
            continue;
        }
        let middle = range.start.midpoint(range.end);
        for half in [range.start..middle, middle..range.end] {
            if !dry_run(&outputs[half.clone()])? {
                too_large.push(half);
            }
        }
    }
    // The first `most` of those fit together, and the first `beyond` are taken not to.
    let kept = selected(outputs, &fits);
    let (mut most, mut beyond, mut count) = (0, kept.len() + 1, kept.len());
    while count > most {
        *(if dry_run(&kept[..count])? { &mut most } else { &mut beyond }) = count;
        count = most.midpoint(beyond);
    }
    fits.iter_mut().filter(|fits| **fits).skip(most).for_each(|fits| *fits = false);
    Ok(fits)
}

fn selected<'r, 's>(
    outputs: &[OutputTheorem<'r, 's>],
    fits: &[bool],
) -> Vec<OutputTheorem<'r, 's>> {
    outputs.iter().zip(fits).filter(|&(_, &fits)| fits).map(|(&output, _)| output).collect()
}
