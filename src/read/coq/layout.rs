//! Finds the lemmas and axioms among the other things that Coq prints.

use std::borrow::Cow;
use std::ops::Range;

use crate::support::is_name_char;

/// One thing that Coq's `Print` has shown, as ranges of the text.
pub(super) enum PrintedItem {
    /// `NAME = TERM`, then `: STATEMENT`, and perhaps the lines that begin with `Arguments`.
    Lemma {
        name: Range<usize>,
        term: Range<usize>,
        statement: Range<usize>,
        arguments: Option<Range<usize>>,
    },
    /// `NAME = …`, and no statement before the text ends.
    CutOff { name: Range<usize> },
    /// What stands after `*** [`, up to its closing bracket.
    Axiom(Range<usize>),
    /// The declaration of an inductive type or a record without its first word, or the heading of an
    /// abbreviation.
    Opaque(Range<usize>),
}

const STATEMENT: &str = "     : ";
const AXIOM: &str = "*** [";
const COMMANDS: [&str; 5] = ["Inductive ", "CoInductive ", "Variant ", "Record ", "Notation "];

/// The text without the codes that colour it on a terminal.
pub(super) fn without_colours(text: &str) -> Cow<'_, str> {
    if memchr::memchr(0x1b, text.as_bytes()).is_none() {
        return text.into();
    }
    let mut pieces = text.split("\x1b[");
    let mut plain = pieces.next().unwrap_or_default().to_string();
    for piece in pieces {
        match piece.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';').strip_prefix('m') {
            Some(rest) => plain.push_str(rest),
            None => plain.extend(["\x1b[", piece]),
        }
    }
    plain.into()
}

/// The things that `Print` has shown, in order.
pub(super) fn printed(text: &str) -> impl Iterator<Item = PrintedItem> {
    let mut lines = Lines { text, at: 0 };
    std::iter::from_fn(move || lines.next_printed())
}

/// The lines of a text from an offset on.
struct Lines<'t> {
    text: &'t str,
    at: usize,
}

impl<'t> Lines<'t> {
    fn peek(&self) -> Option<&'t str> {
        let rest = Some(&self.text[self.at..]).filter(|rest| !rest.is_empty())?;
        Some(memchr::memchr(b'\n', rest.as_bytes()).map_or(rest, |end| &rest[..=end]))
    }

    /// Passes the next line, if there is one and it passes the test.
    fn next_if(&mut self, test: impl FnOnce(&str) -> bool) -> Option<&'t str> {
        self.peek().filter(|line| test(line)).inspect(|line| self.at += line.len())
    }

    fn next_printed(&mut self) -> Option<PrintedItem> {
        // The name of the last heading, and where its term begins. What looks like a heading is
        // chatter if another comes before any statement.
        let (mut open, mut may_begin) = (None::<(Range<usize>, usize)>, true);
        // How many parentheses are open in its term, up to an offset.
        let (mut parentheses, mut counted) = (0, 0);
        while let Some(line) = self.next_if(|_| true) {
            let (start, answer) = (self.at - line.len(), without_prompts(line));
            let answer_start = self.at - answer.len();
            if answer.starts_with(AXIOM) {
                self.pass_rest_of_axiom(answer);
                return Some(PrintedItem::Axiom(answer_start + AXIOM.len()..self.at));
            }
            // A lemma or a variable can have the name of a command.
            if let Some(&word) = COMMANDS.iter().find(|&word| answer.starts_with(word))
                && may_begin
                && heading(answer).is_none()
            {
                let goes_on = |more: &str| {
                    more.starts_with("  ") && !is_statement(more) || more.starts_with("with ")
                };
                while self.next_if(goes_on).is_some() {}
                let part = answer_start + word.len()..self.at;
                if let Some(sign) = self.text[part.clone()].find(":=") {
                    return Some(PrintedItem::Opaque(if word == "Notation " {
                        part.start..part.start + sign
                    } else {
                        part
                    }));
                }
                continue;
            }
            if is_statement(line)
                && let Some((name, term)) = open.clone()
            {
                while self.next_if(|more| more.starts_with("      ")).is_some() {}
                parentheses += balance(&self.text[counted..start], b'(', b')');
                counted = start;
                if !self.is_cast(&self.text[start..self.at], parentheses) {
                    let statement = start + STATEMENT.len()..self.at;
                    return Some(PrintedItem::Lemma {
                        name,
                        term: term..start,
                        statement,
                        arguments: self.arguments(),
                    });
                }
            }
            if may_begin && let Some((name, term)) = heading(answer) {
                open = Some((answer_start..answer_start + name, answer_start + term));
                (parentheses, counted) = (0, start);
            }
            may_begin = open.is_none() || !is_unfinished(line);
        }
        open.map(|(name, _)| PrintedItem::CutOff { name })
    }

    /// After a statement, passes the `Arguments` lines if they come next.
    fn arguments(&mut self) -> Option<Range<usize>> {
        // The comment has the constraints on universes.
        while self.next_if(|line| line.trim().is_empty() || line.starts_with("(*")).is_some() {}
        // Coq states the lemma again if it has to unfold a definition to show an implicit argument.
        if self.next_if(|line| line.starts_with("Expanded type for implicit arguments")).is_some() {
            while self.next_if(|line| !line.trim().is_empty()).is_some() {}
            while self.next_if(|line| line.trim().is_empty()).is_some() {}
        }
        let start = self.at;
        let begins = |rest: &str| rest.starts_with([' ', '\n']) && !rest.starts_with(" =");
        self.next_if(|line| line.strip_prefix("Arguments").is_some_and(begins))?;
        while self.next_if(|line| line.starts_with("  ") && !is_statement(line)).is_some() {}
        Some(start..self.at)
    }

    /// A long axiom goes on at any indentation, until its bracket is closed.
    fn pass_rest_of_axiom(&mut self, first_line: &str) {
        let mut brackets = balance(first_line, b'[', b']');
        let goes_on = |line: &str| !line.trim().is_empty() && !line.starts_with(AXIOM);
        while brackets > 0
            && let Some(line) = self.next_if(goes_on)
        {
            brackets += balance(line, b'[', b']');
        }
    }

    /// Whether the `lines` just passed, which look like a statement, are a cast inside the term.
    /// So many `parentheses` are open before them.
    fn is_cast(&self, lines: &str, parentheses: isize) -> bool {
        let next = self.peek().unwrap_or_default();
        let term_goes_on = !next.trim().is_empty() && heading(without_prompts(next)).is_none();
        is_statement(next) || term_goes_on && (parentheses > 0 || is_unfinished(lines))
    }
}

/// How many more of the first bracket there are than of the second.
fn balance(text: &str, opening: u8, closing: u8) -> isize {
    let count = |bracket| memchr::memchr_iter(bracket, text.as_bytes()).count() as isize;
    count(opening) - count(closing)
}

/// Whether a statement may begin on this line. Most casts have their colon alone on its line.
fn is_statement(line: &str) -> bool {
    line.strip_prefix(STATEMENT).is_some_and(|rest| !rest.trim().is_empty())
}

/// Whether a formula may follow, which as `x = y` would look like a heading.
pub(super) fn is_unfinished(line: &str) -> bool {
    let line = line.trim_end();
    line.ends_with(['=', '>', ':', ',', '/', '\\', '→', '↔', '∧', '∨'])
        || line.ends_with(" in")
        || line == "in"
}

/// A line without the prompts of `coqtop` before it, such as `Coq < `.
fn without_prompts(mut line: &str) -> &str {
    loop {
        let rest = match line.strip_prefix("<prompt>") {
            Some(rest) => rest.split_once("</prompt>").map(|(_, rest)| rest),
            None => line.trim_start_matches(is_name_char).strip_prefix(" < "),
        };
        let Some(rest) = rest else { return line };
        line = rest;
    }
}

/// For a line that begins with `NAME =`, where the name and the sign end.
fn heading(line: &str) -> Option<(usize, usize)> {
    // A name with bytes that could not be decoded has to be refused, and not taken for chatter.
    let name = line
        .find(|c| !is_name_char(c) && c != char::REPLACEMENT_CHARACTER)
        .filter(|&len| len > 0)?;
    let mut rest = &line[name..];
    // The universes of a polymorphic definition.
    if rest.starts_with("@{") {
        rest = rest.split_once('}')?.1;
    }
    let rest = rest.strip_prefix(" =")?;
    rest.chars().next().is_none_or(char::is_whitespace).then_some((name, line.len() - rest.len()))
}
