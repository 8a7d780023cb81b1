//! Finds the lemmas and axioms among the other things that Coq prints.

use std::ops::Range;

use crate::support::is_name_char;

/// Something that `Print` has shown, as parts of the text.
pub(super) enum Printed {
    /// `NAME = TERM`, then `: STATEMENT`.
    Lemma { name: Range<usize>, term: Range<usize>, statement: Range<usize> },
    /// `NAME = …`, and no statement before the text ends.
    CutOff { name: Range<usize> },
    /// What stands after `*** [`.
    Axiom(Range<usize>),
}

const STATEMENT: &str = "     : ";
const AXIOM: &str = "*** [";

pub(super) fn printed(text: &str) -> impl Iterator<Item = Printed> {
    let mut start = 0;
    let lines = text.split_inclusive('\n').map(move |line| {
        start += line.len();
        (start - line.len(), line)
    });
    let mut lines = lines.peekable();
    std::iter::from_fn(move || {
        // What looks like a heading is chatter if another comes before any statement.
        let (mut open, mut may_begin) = (None::<(Range<usize>, usize)>, true);
        while let Some((at, line)) = lines.next() {
            // A statement or an axiom goes on through the lines that are indented further.
            let mut rest_from = |skip: usize, indent: &str| {
                let mut end = at + line.len();
                while let Some((_, more)) = lines.next_if(|(_, more)| more.starts_with(indent)) {
                    end += more.len();
                }
                at + skip..end
            };
            if line.starts_with(AXIOM) {
                return Some(Printed::Axiom(rest_from(AXIOM.len(), " ")));
            }
            // The colon of a cast stands alone on its line.
            if line.strip_prefix(STATEMENT).is_some_and(|rest| !rest.trim().is_empty())
                && let Some((name, term)) = open
            {
                let statement = rest_from(STATEMENT.len(), "      ");
                return Some(Printed::Lemma { name, term: term..at, statement });
            }
            if let Some((name, term)) = heading(line).filter(|_| may_begin) {
                open = Some((at..at + name, at + term));
            }
            may_begin = open.is_none() || !is_unfinished(line);
        }
        open.map(|(name, _)| Printed::CutOff { name })
    })
}

/// Whether a formula may follow, which as `x = y` would look like a heading.
fn is_unfinished(line: &str) -> bool {
    let line = line.trim_end();
    line.ends_with(['=', '>', ':', ',', '/', '\\']) || line.rsplit(' ').next() == Some("in")
}

/// For a line that begins with `NAME =`, where the name and the sign end.
fn heading(line: &str) -> Option<(usize, usize)> {
    let name = line.find(|c| !is_name_char(c)).filter(|&len| len > 0)?;
    let mut rest = &line[name..];
    // The universes of a polymorphic definition.
    if rest.starts_with("@{") {
        rest = rest.split_once('}')?.1;
    }
    let rest = rest.strip_prefix(" =")?;
    rest.chars().next().is_none_or(char::is_whitespace).then_some((name, line.len() - rest.len()))
}
