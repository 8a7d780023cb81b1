//! The text of one input, and how an offset in it becomes a line and a column.

use std::cell::RefCell;
use std::fs::File;
use std::io::Read;
use std::ops::Range;
use std::path::{Path, PathBuf};

use super::decode::{self, DecodeError};
use super::{Error, ErrorKind, Place};
use crate::support::{Meter, visible};

/// A line is shown this many characters to each side of a fault.
const CONTEXT: usize = 50;

/// Bytes between two places whose line and column are kept, so that many errors stay cheap.
const STRIDE: usize = 1 << 12;

/// The decoded text of one input with its file name, which makes errors that have a line and a
/// column.
pub(super) struct Source {
    pub(super) path: PathBuf,
    /// With lines that end in `\n`.
    pub(super) text: String,
    /// The line and column at every [`STRIDE`] bytes, as far as errors have needed them.
    marks: RefCell<Vec<(usize, usize)>>,
}

/// Whether `c` is white space, including the invisible kinds that editors and web pages leave
/// behind.
#[inline]
pub(super) fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{2060}')
}

/// Whether a line is nothing but dashes, which only `pmproofs.txt` can have.
pub(super) fn is_rule_line(line: &str) -> bool {
    let line = line.trim_matches(is_space);
    line.len() >= 3 && line.bytes().all(|byte| byte == b'-')
}

impl Source {
    pub(super) fn new(path: PathBuf, text: String) -> Source {
        Source { path, text, marks: vec![(1, 1)].into() }
    }

    pub(super) fn open(path: &Path, meter: &Meter) -> Result<Source, Error> {
        let fail = |why: &str| {
            Error::new(path.display().to_string(), None, why).of_kind(ErrorKind::Unreadable)
        };
        if path.is_dir() {
            return Err(fail("this is a directory, not a file"));
        }
        let file = File::open(path).map_err(|error| fail(&format!("cannot open it: {error}")))?;
        Source::read(path, file, meter)
    }

    pub(super) fn read(path: &Path, reader: impl Read, meter: &Meter) -> Result<Source, Error> {
        match decode::text(reader, meter) {
            Ok(text) => Ok(Source::new(path.into(), text)),
            Err(DecodeError::Stopped(stop)) => Err(stop.into()),
            Err(DecodeError::Unreadable(why)) => {
                Err(Error::new(path.display().to_string(), None, &why)
                    .of_kind(ErrorKind::Unreadable))
            }
        }
    }

    /// The source in Unicode form NFC, if that changes it. It is for formats with no quoted names.
    pub(super) fn composed(&self, meter: &Meter) -> Result<Option<Source>, Error> {
        Ok(decode::composed(&self.text, meter)?.map(|text| Source::new(self.path.clone(), text)))
    }

    /// An error about the input as a whole.
    pub(super) fn whole(&self, message: impl AsRef<str>) -> Error {
        Error::new(self.path.display().to_string(), None, message.as_ref())
    }

    /// An error about these bytes.
    #[cold]
    pub(super) fn error(&self, span: Range<usize>, message: impl AsRef<str>) -> Error {
        Error::new(self.path.display().to_string(), Some(self.place(span)), message.as_ref())
    }

    /// An error about `part`, which is a slice of the text.
    pub(super) fn error_at(&self, part: &str, message: impl AsRef<str>) -> Error {
        let start = self.offset_of(part);
        self.error(start..start + part.len(), message)
    }

    /// Where a slice of the text begins.
    pub(super) fn offset_of(&self, part: &str) -> usize {
        part.as_ptr().addr() - self.text.as_ptr().addr()
    }

    /// An error for an input that ends too soon, placed after its last word.
    pub(super) fn cut_off(&self, inside: &str) -> Error {
        let end = self.text.trim_end().len();
        self.error(end..end, format!("the file ends inside {inside}; it may have been cut off"))
            .of_kind(ErrorKind::Incomplete)
    }

    pub(super) fn line_of(&self, offset: usize) -> usize {
        self.line_and_column(offset).0
    }

    fn line_and_column(&self, offset: usize) -> (usize, usize) {
        let advance = |start: (usize, usize), bytes: &[u8]| {
            bytes.iter().fold(start, |(line, column), &byte| match byte {
                b'\n' => (line + 1, 1),
                0x80..0xc0 => (line, column),
                _ => (line, column + 1),
            })
        };
        let (bytes, mut marks) = (self.text.as_bytes(), self.marks.borrow_mut());
        for mark in marks.len()..=offset / STRIDE {
            let next = advance(marks[mark - 1], &bytes[(mark - 1) * STRIDE..mark * STRIDE]);
            marks.push(next);
        }
        advance(marks[offset / STRIDE], &bytes[offset / STRIDE * STRIDE..offset])
    }

    fn place(&self, span: Range<usize>) -> Place {
        let (line, column) = self.line_and_column(span.start);
        let clipped = |chars: &mut dyn Iterator<Item = char>| {
            let mut kept: Vec<char> = chars.take_while(|&c| c != '\n').take(CONTEXT + 1).collect();
            if kept.len() > CONTEXT {
                kept[CONTEXT] = '…';
            }
            kept
        };
        let shown = |chars: Vec<char>| visible(&String::from_iter(chars).replace('\t', " "));
        let mut before = clipped(&mut self.text[..span.start].chars().rev());
        before.reverse();
        let fault = clipped(&mut self.text[span.clone()].chars());
        let is_whole = fault.iter().copied().eq(self.text[span.clone()].chars());
        let after = if is_whole { clipped(&mut self.text[span.end..].chars()) } else { Vec::new() };
        let [before, fault, after] = [before, fault, after].map(shown);
        let span = before.len()..before.len() + fault.len();
        Place { line, column, excerpt: before + &fault + &after, span }
    }
}
