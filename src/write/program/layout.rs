//! Breaking text into lines, in the manner of Oppen's printer: the text is written on one line, with
//! marks for its groups and gaps, and a gap is settled by looking at most a line ahead.

use crate::write::{Error, Sink};

const WIDTH: usize = 100;

/// Deeper text is not indented further, or the output would be quadratic.
const DEEPEST: usize = 48;

/// The least room in which a last argument is begun.
const ROOM: usize = 16;

/// A space at which a line may be broken.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::write) enum Gap {
    /// A break unless the whole group fits on one line.
    Always,
    /// Like `Always`, and the new line starts with a bar.
    Bar,
    /// A break even if the group would fit on one line.
    Line,
    /// A break only if what follows does not fit, or what came before did not.
    Fill,
    /// Before a last argument. One that needs several lines anyway begins where it is.
    Last,
}

/// A place in the unsettled text where a group begins or ends, or a line may be broken.
#[derive(Clone, Copy)]
enum LayoutMark {
    /// A group begins, with this indentation for its later lines.
    Begin(usize),
    End,
    Gap(Gap),
    /// Among closing brackets, where a full line ends.
    Closing,
}

/// A group of the pretty printer that is open: text that is either on one line or broken at its
/// gaps.
struct Group {
    is_flat: bool,
    indent: usize,
    /// The indentation for a last argument that found no room, which keeps a long chain of them
    /// from drifting to the right.
    margin: usize,
    /// The line of its latest gap.
    line: usize,
}

/// The pretty printer, which breaks text into indented lines of about 100 columns.
pub(in crate::write) struct Layout<'a, 'o> {
    sink: &'a mut Sink<'o>,
    /// Around a name in which brackets mean nothing. A backslash escapes `"`, but no other quote.
    quotes: [char; 2],
    /// What has not been settled yet.
    pub(in crate::write) text: String,
    /// Room for the text of a formula, which is kept to spare each an allocation.
    formula: String,
    marks: Vec<(usize, LayoutMark)>,
    groups: Vec<Group>,
    line: usize,
    indent: usize,
    column: usize,
}

impl<'a, 'o> Layout<'a, 'o> {
    pub(super) fn new(sink: &'a mut Sink<'o>, quotes: [char; 2]) -> Self {
        Layout {
            sink,
            quotes,
            text: String::new(),
            formula: String::new(),
            marks: Vec::new(),
            groups: Vec::new(),
            line: 0,
            indent: 0,
            column: 0,
        }
    }

    pub(in crate::write) fn push(&mut self, text: &str) {
        self.text.push_str(text);
    }

    /// Begins a group with `text`. Its later lines are indented by so much more than this one.
    pub(in crate::write) fn begin(&mut self, indent: usize, text: &str) {
        self.marks.push((self.text.len(), LayoutMark::Begin(indent)));
        self.push(text);
    }

    pub(in crate::write) fn gap(&mut self, gap: Gap) {
        self.marks.push((self.text.len(), LayoutMark::Gap(gap)));
        self.text.push(' ');
    }

    /// Adds words that fill their lines, each after a gap.
    pub(in crate::write) fn words(&mut self, words: impl IntoIterator<Item = impl AsRef<str>>) {
        for word in words {
            self.gap(Gap::Fill);
            self.push(word.as_ref());
        }
    }

    /// Makes the gap that was just added a plain space.
    pub(super) fn join(&mut self) {
        self.marks.pop_if(|(_, mark)| matches!(mark, LayoutMark::Gap(_)));
    }

    pub(in crate::write) fn end(&mut self) {
        self.marks.push((self.text.len(), LayoutMark::End));
    }

    /// Adds a closing bracket. A long run of them is spread over lines.
    pub(super) fn close(&mut self, bracket: char) {
        const RUN: &[u8] = &[b')'; 32];
        if self.text.as_bytes().ends_with(RUN) {
            self.marks.push((self.text.len(), LayoutMark::Closing));
        }
        self.text.push(bracket);
    }

    /// Adds the formula that `write` gives: its line breaks become gaps, and its brackets groups.
    pub(in crate::write) fn filled(&mut self, write: impl FnOnce(&mut String)) {
        let mut text = std::mem::take(&mut self.formula);
        text.clear();
        write(&mut text);
        // It is copied with its marks, and then into the sink.
        if !self.sink.meter.has_room(4 * text.len()) {
            text.clear();
        }
        self.begin(4, "");
        let (mut is_quoted, mut is_escaped) = (false, false);
        for c in text.chars() {
            match c {
                '\n' => self.gap(Gap::Fill),
                '(' if !is_quoted => self.begin(1, "("),
                ')' if !is_quoted => {
                    self.end();
                    self.close(')');
                }
                _ => self.text.push(c),
            }
            is_quoted ^= c == self.quotes[usize::from(is_quoted)] && !(is_escaped && c == '"');
            is_escaped = c == '\\' && !is_escaped;
        }
        self.end();
        self.formula = text;
    }

    /// Adds `end` and ends the line, outside any group.
    pub(in crate::write) fn line(&mut self, end: &str) -> Result<(), Error> {
        self.push(end);
        self.settle(self.marks.len(), self.text.len())?;
        self.new_line(0)
    }

    /// Lays out and writes the text that is far enough back, if there is much of it.
    #[inline]
    pub(super) fn drain(&mut self) -> Result<(), Error> {
        if self.text.len() < 1 << 14 {
            return Ok(());
        }
        let count = self.marks.partition_point(|&(at, _)| at + 2 * WIDTH < self.text.len());
        match count.checked_sub(1) {
            Some(last) => self.settle(last, self.marks[last].0),
            None => Ok(()),
        }
    }

    /// Lays out and writes the first `count` marks, and the text up to `end`.
    fn settle(&mut self, count: usize, end: usize) -> Result<(), Error> {
        let mut done = 0;
        for index in 0..count {
            let (at, mark) = self.marks[index];
            self.hand_on(done..at);
            done = at;
            match mark {
                LayoutMark::Begin(more) => self.begin_group(index, more),
                LayoutMark::Closing if self.column >= WIDTH => self.new_line(self.indent)?,
                LayoutMark::Closing => {}
                LayoutMark::End => _ = self.groups.pop(),
                LayoutMark::Gap(gap) => done += usize::from(self.settle_gap(index, gap)?),
            }
        }
        self.hand_on(done..end);
        self.text.drain(..end);
        self.marks.drain(..count);
        self.marks.iter_mut().for_each(|(at, _)| *at -= end);
        Ok(())
    }

    fn hand_on(&mut self, range: std::ops::Range<usize>) {
        self.column += range.len();
        self.sink.text.push_str(&self.text[range]);
    }

    fn begin_group(&mut self, index: usize, more: usize) {
        let is_flat = self.groups.last().is_some_and(|outer| outer.is_flat)
            || self.column + self.extent(index, 1) <= WIDTH;
        let (indent, margin) = if self.column == self.indent {
            (self.indent + more, self.indent + more)
        } else {
            (self.indent + more.max(2), self.indent.max(2))
        };
        let [indent, margin] = [indent, margin].map(|indent| indent.min(DEEPEST));
        self.groups.push(Group { is_flat, indent, margin, line: self.line });
    }

    /// Breaks the line at a gap if it has to, and returns whether it did.
    fn settle_gap(&mut self, index: usize, gap: Gap) -> Result<bool, Error> {
        let group = self.groups.last().expect("a gap is in a group");
        let indent = match gap {
            Gap::Line => Some(group.indent),
            _ if group.is_flat => None,
            Gap::Always | Gap::Bar => Some(group.indent),
            _ if group.line != self.line => Some(group.indent),
            _ => match self.extent(index, 0) {
                extent if self.column + extent <= WIDTH || self.column <= group.indent => None,
                extent if gap == Gap::Fill || group.indent + extent <= WIDTH => Some(group.indent),
                _ => (self.column + ROOM > WIDTH).then_some(group.margin),
            },
        };
        if let Some(indent) = indent {
            self.new_line(indent)?;
        }
        if indent.is_some() && gap == Gap::Bar {
            self.sink.text.push_str("| ");
            self.column += 2;
        }
        self.groups.last_mut().expect("a gap is in a group").line = self.line;
        Ok(indent.is_some())
    }

    /// How far it is from a mark to the next gap that is `depth` groups further out, or some
    /// number above the width.
    fn extent(&self, index: usize, mut depth: usize) -> usize {
        let start = self.marks[index].0;
        for &(at, mark) in &self.marks[index + 1..] {
            match mark {
                _ if at - start > WIDTH => return at - start,
                LayoutMark::Begin(_) => depth += 1,
                LayoutMark::End => depth = depth.saturating_sub(1),
                LayoutMark::Gap(_) | LayoutMark::Closing if depth == 0 => return at - start,
                LayoutMark::Gap(_) | LayoutMark::Closing => {}
            }
        }
        self.text.len() - start
    }

    fn new_line(&mut self, indent: usize) -> Result<(), Error> {
        self.sink.line("")?;
        self.sink.text.extend(std::iter::repeat_n(' ', indent));
        (self.line, self.indent, self.column) = (self.line + 1, indent, indent);
        Ok(())
    }
}
