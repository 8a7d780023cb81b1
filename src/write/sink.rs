//! Where text goes: a buffer that is drained to the destination as it fills.

use std::io::Write;

use super::Error;
use crate::support::{Instalment, Meter};

const DRAIN_AT: usize = 1 << 16;

/// A writer's output buffer. It is drained to the destination as it fills, and each line counts as
/// work under the limits.
pub(super) struct Sink<'o> {
    pub(super) text: String,
    out: &'o mut dyn Write,
    pub(super) meter: &'o Meter,
    pub(super) instalment: Instalment,
}

impl<'o> Sink<'o> {
    pub(super) fn new(out: &'o mut dyn Write, meter: &'o Meter, instalment: Instalment) -> Self {
        Sink { text: String::new(), out, meter, instalment }
    }

    /// Adds a line that a file has once, at its top.
    pub(super) fn header(&mut self, line: impl AsRef<str>) -> Result<(), Error> {
        if self.instalment.is_first() { self.line(line) } else { Ok(()) }
    }

    /// Adds `end` and ends the line.
    #[inline]
    pub(super) fn line(&mut self, end: impl AsRef<str>) -> Result<(), Error> {
        self.text.push_str(end.as_ref());
        self.text.push('\n');
        self.meter.charge(16);
        self.meter.tick()?;
        if self.text.len() >= DRAIN_AT {
            self.meter.charge_text(self.text.len());
            self.out.write_all(self.text.as_bytes())?;
            self.text.clear();
        }
        Ok(())
    }

    pub(super) fn finish(self) -> Result<(), Error> {
        self.out.write_all(self.text.as_bytes())?;
        Ok(self.out.flush()?)
    }
}
