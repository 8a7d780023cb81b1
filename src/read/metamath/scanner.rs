//! The tokens of a Metamath database, through its comments and included files.

use std::path::PathBuf;

use rustc_hash::FxHashSet;
use typed_arena::Arena;

use crate::read::error::quoted;
use crate::read::source::is_space;
use crate::read::{Error, ErrorKind, Source};
use crate::support::Meter;

/// A token of a Metamath database, or a longer stretch of one of its files.
#[derive(Clone, Copy)]
pub(super) struct Excerpt<'t> {
    pub(super) source: &'t Source,
    pub(super) text: &'t str,
}

impl<'t> Excerpt<'t> {
    pub(super) fn error(self, message: impl AsRef<str>) -> Error {
        self.source.error_at(self.text, message)
    }

    /// An error that quotes this word, and goes on with `what`.
    #[cold]
    pub(super) fn is(self, what: &str) -> Error {
        self.error(format!("{} {what}", quoted(self.text)))
    }

    /// Takes the next token off the front of this stretch, passing over comments.
    #[inline]
    pub(super) fn next(&mut self) -> Result<Option<Excerpt<'t>>, Error> {
        loop {
            let text;
            (text, self.text) = first_word(self.text);
            if text != "$(" {
                self.source.refuse_bad_bytes([text])?;
                return Ok((!text.is_empty()).then_some(Excerpt { text, ..*self }));
            }
            self.pass_comment(text)?;
        }
    }

    /// Takes the rest of a comment off the front. Letting a slip pass here would swallow everything
    /// up to the end of the next comment.
    fn pass_comment(&mut self, opening: &'t str) -> Result<(), Error> {
        for at in memchr::memchr_iter(b'$', self.text.as_bytes()) {
            match self.text.get(at..at + 2) {
                Some("$)") => return self.pass_keyword(at).map(drop),
                Some(text @ "$(") => {
                    let line = self.source.line_of(self.source.offset_of(opening));
                    let why = format!(
                        "a comment cannot hold `$(`; does the one from line {line} lack its `$)`?"
                    );
                    return Err(Excerpt { text, ..*self }.error(why));
                }
                _ => {}
            }
        }
        let opening = Excerpt { text: opening, ..*self };
        Err(opening
            .error("the file ends inside this comment; it may have been cut off")
            .of_kind(ErrorKind::Incomplete))
    }

    /// Takes off the front all up to the keyword whose `$` is at `at`, and returns that keyword.
    fn pass_keyword(&mut self, at: usize) -> Result<Excerpt<'t>, Error> {
        let (before, rest) = self.text.split_at(at);
        let (text, after) =
            rest.split_at(rest.char_indices().nth(2).map_or(rest.len(), |(at, _)| at));
        if !before.ends_with(is_space) || after.starts_with(|c| !is_space(c)) {
            return Err(Excerpt { text, ..*self }.is("must have white space on both sides"));
        }
        self.text = after;
        Ok(Excerpt { text, ..*self })
    }
}

/// The first word of a text, and what follows it.
#[inline]
fn first_word(text: &str) -> (&str, &str) {
    // Nearly every word is ASCII between plain spaces, and most of the reading is spent here.
    let (bytes, is_plain_space) = (text.as_bytes(), |byte: &u8| matches!(byte, b' ' | b'\n'));
    let start = bytes.iter().take_while(|byte| is_plain_space(byte)).count();
    let end = start + bytes[start..].iter().take_while(|byte| byte.is_ascii_graphic()).count();
    if bytes.get(end).is_some_and(is_plain_space) {
        return (&text[start..end], &text[end..]);
    }
    let rest = text.trim_start_matches(is_space);
    rest.split_at(rest.find(is_space).unwrap_or(rest.len()))
}

/// The lexer of a Metamath database, which passes over comments and follows includes.
pub(super) struct Scanner<'t> {
    /// What is left of the file being read.
    rest: Excerpt<'t>,
    /// What is left of each file that includes it.
    including: Vec<Excerpt<'t>>,
    /// The files that have been begun. None is included again.
    read: FxHashSet<PathBuf>,
    /// Where included files are kept. `None` if there may be none.
    sources: Option<&'t Arena<Source>>,
    pub(super) meter: &'t Meter,
}

fn identity(path: &std::path::Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.into())
}

impl<'t> Scanner<'t> {
    pub(super) fn new(
        source: &'t Source,
        sources: Option<&'t Arena<Source>>,
        meter: &'t Meter,
    ) -> Self {
        let rest = Excerpt { source, text: &source.text };
        let read = FxHashSet::from_iter([identity(&source.path)]);
        Scanner { rest, including: Vec::new(), read, sources, meter }
    }

    /// The first token of the next statement.
    pub(super) fn next_statement(&mut self) -> Result<Option<Excerpt<'t>>, Error> {
        loop {
            self.meter.tick()?;
            match self.rest.next()? {
                Some(word) if word.text == "$[" => self.include()?,
                Some(word) => return Ok(Some(word)),
                None => match self.including.pop() {
                    Some(rest) => self.rest = rest,
                    None => return Ok(None),
                },
            }
        }
    }

    /// The next token of a statement that has begun.
    #[inline]
    pub(super) fn next(&mut self) -> Result<Excerpt<'t>, Error> {
        self.meter.tick()?;
        self.rest.next()?.ok_or_else(|| self.rest.source.cut_off("a statement"))
    }

    /// Passes a proof and its `$.`, and returns it unread: most are never looked at.
    pub(super) fn proof(&mut self) -> Result<Excerpt<'t>, Error> {
        let start = self.rest;
        while let Some(at) = memchr::memchr(b'$', self.rest.text.as_bytes()) {
            let keyword = self.rest.pass_keyword(at)?;
            match keyword.text {
                "$(" => self.rest.pass_comment(keyword.text)?,
                "$." => {
                    let len = start.text.len() - self.rest.text.len() - keyword.text.len();
                    return Ok(Excerpt { text: &start.text[..len], ..start });
                }
                _ => return Err(keyword.error("the proof before this lacks its `$.`")),
            }
        }
        Err(start.source.cut_off("a proof"))
    }

    fn include(&mut self) -> Result<(), Error> {
        let (name, close) = (self.next()?, self.next()?);
        if close.text != "$]" {
            return Err(close.error("expected `$]` after the name of the included file"));
        }
        let fail = |why: &str| {
            name.error(format!("cannot include {}: {why}", quoted(name.text)))
                .of_kind(ErrorKind::Unreadable)
        };
        let sources = self.sources.ok_or_else(|| fail("includes are turned off"))?;
        // Beside the including file, or else where the Metamath program would look.
        let beside = name.source.path.parent().map(|folder| folder.join(name.text));
        let path = beside.filter(|path| path.exists()).unwrap_or_else(|| name.text.into());
        if self.read.insert(identity(&path)) {
            let source = Source::open(&path, self.meter).map_err(|error| match error.stop() {
                Some(_) => error,
                None => fail(&error.message()),
            })?;
            let source = &*sources.alloc(source.composed(self.meter)?.unwrap_or(source));
            self.including
                .push(std::mem::replace(&mut self.rest, Excerpt { source, text: &source.text }));
        }
        Ok(())
    }
}
