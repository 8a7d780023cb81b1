//! The text of one input, and how an offset in it becomes a line and a column.

use std::cell::RefCell;
use std::fs::File;
use std::io::Read;
use std::ops::Range;
use std::path::{Path, PathBuf};

use encoding_rs::{Encoding, UTF_8};

use super::error::quoted;
use super::unpack::{self, unreadable};
use super::{Error, ErrorKind, Place, decode};
use crate::support::{Meter, visible};

/// A line is shown this many characters to each side of a fault.
const CONTEXT: usize = 50;

/// Bytes between two places whose line and column are kept, so that many errors stay cheap.
const STRIDE: usize = 1 << 12;

/// A NUL among so many first characters shows that an input is no text.
const SAMPLE: usize = 4096;

/// The decoded text of one input with its file name, which makes errors that have a line and a
/// column.
pub(super) struct Source {
    pub(super) path: PathBuf,
    /// With lines that end in `\n`.
    pub(super) text: String,
    /// The file's encoding, if some of its bytes were not in that. U+FFFD stands for those.
    broken: Option<&'static Encoding>,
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

fn convert_from(encoding: &str) -> String {
    format!(
        "convert it to UTF-8 from the encoding that it has, as in `iconv -f {encoding} -t UTF-8`"
    )
}

impl Source {
    pub(super) fn open(path: &Path, meter: &Meter) -> Result<Source, Error> {
        if path.is_dir() {
            return Err(unreadable(path, "this is a directory, not a file"));
        }
        let file =
            File::open(path).map_err(|it| unreadable(path, &format!("cannot open it: {it}")))?;
        Source::read(path, file, meter)
    }

    pub(super) fn read(path: &Path, reader: impl Read, meter: &Meter) -> Result<Source, Error> {
        let (text, broken) = decode::text(unpack::bytes(path, reader, meter)?, meter)?;
        if text.starts_with("%PDF-") || text.chars().take(SAMPLE).any(|c| c == '\0') {
            let why =
                "this is a binary file, or text in UTF-32, or in UTF-16 with no byte-order mark";
            return Err(unreadable(path, why).with_help(convert_from("UTF-16LE")));
        }
        Ok(Source { path: path.into(), text, broken, marks: vec![(1, 1)].into() })
    }

    /// The same file with another text.
    pub(super) fn with_text(&self, text: String) -> Source {
        Source { path: self.path.clone(), text, broken: self.broken, marks: vec![(1, 1)].into() }
    }

    /// The source in Unicode form NFC, if that changes it. It is for formats with no quoted names.
    pub(super) fn composed(&self, meter: &Meter) -> Result<Option<Source>, Error> {
        Ok(decode::composed(&self.text, meter)?.map(|text| self.with_text(text)))
    }

    /// Fails if one of these slices of the text has bytes that could not be decoded. They are harmless
    /// in a comment, but would make one name of two.
    #[inline]
    pub(super) fn refuse_bad_bytes<'t>(
        &self,
        parts: impl IntoIterator<Item = &'t str>,
    ) -> Result<(), Error> {
        let Some(encoding) = self.broken else { return Ok(()) };
        let mut bad = parts.into_iter().flat_map(|part| part.matches(char::REPLACEMENT_CHARACTER));
        bad.next().map_or(Ok(()), |bad| {
            let error = self.error_at(bad, format!("this is not {}", encoding.name()));
            let help = (encoding == UTF_8).then(|| convert_from("LATIN1"));
            Err(error.of_kind(ErrorKind::Unreadable).with_help(help))
        })
    }

    /// An error about the input as a whole.
    pub(super) fn whole(&self, message: impl AsRef<str>) -> Error {
        Error::new(self.path.display().to_string(), None, message.as_ref())
    }

    /// The error for an input in which there is nothing to act on.
    pub(super) fn no_theorem(&self, message: &str, help: &str) -> Error {
        self.whole(message).of_kind(ErrorKind::NoTheorem).with_help(help.to_string())
    }

    /// The error that ends a long list of errors. `rest` says what became of the others.
    pub(super) fn too_many_errors(&self, rest: &str) -> Error {
        self.whole(format!("too many errors; {rest}")).of_kind(ErrorKind::TooManyErrors)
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

    /// The error for a theorem that uses the name at `span`, of which `why` says what is wrong.
    pub(super) fn wrong_dependency(&self, span: Range<usize>, why: &str) -> Error {
        let message = format!("it uses {}, {why}", quoted(&self.text[span.clone()]));
        self.error(span, message).of_kind(ErrorKind::WrongDependency)
    }

    /// The error for a name that is already in use: as an atom, or else by a definition. `old` is the
    /// offset at which it first appeared.
    #[cold]
    pub(super) fn defined_twice(
        &self,
        name: &str,
        is_atom: bool,
        span: Range<usize>,
        old: usize,
    ) -> Error {
        let how = if is_atom { "has already served as an atom" } else { "is already defined" };
        let message = format!("{} {how}, on line {}", quoted(name), self.line_of(old));
        self.error(span, message).of_kind(ErrorKind::DuplicateName)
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
