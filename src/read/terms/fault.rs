//! Why an item could not be read, and which of those reasons the user is told.

use super::lexer::Lexer;
use super::outline::{Kind, Outline};
use crate::named::{ItemId, Origin, Program, Untyped};
use crate::read::error::quoted;
use crate::read::lam::Dialect;
use crate::read::{Error, Options, Source};
use crate::support::Stop;

pub(in crate::read) enum Fault {
    /// An error in `.lam`, and the reason for skipping a lemma of Coq's.
    Error(Error),
    /// An error even for Coq: the text has been cut short.
    Incomplete(Error),
    /// It uses the name at this offset, whose own fault is known. That may be an item's.
    Inherited(Origin, Option<ItemId>),
}

impl<E: Into<Error>> From<E> for Fault {
    fn from(error: E) -> Self {
        Fault::Error(error.into())
    }
}

impl Fault {
    /// The fault of an item to which inference gave no formula.
    pub(in crate::read) fn of_untyped(
        source: &Source,
        dialect: Dialect,
        program: &Program<'_, '_>,
        untyped: Untyped<'_>,
    ) -> Result<Fault, Stop> {
        const NO_SIMPLE_TYPE: &str = "only simply typed terms are proofs, which rules out \
            self-application and recursion; a `def` can be used at several formulas, and a variable cannot";
        match untyped {
            Untyped::Clash(clash) => {
                let error = error_at(source, dialect, program.origin(clash.term), clash.describe());
                Ok(error.with_help(clash.is_circular.then(|| NO_SIMPLE_TYPE.into())).into())
            }
            Untyped::WrongCitation(term, item) => {
                Ok(Fault::Inherited(program.origin(term), Some(item)))
            }
            Untyped::Stopped(stop) => Err(stop),
        }
    }

    /// A limit ends the whole reading.
    pub(in crate::read) fn unless_stopped(&self) -> Result<(), Stop> {
        match self {
            Fault::Error(error) => error.stop().map_or(Ok(()), Err),
            _ => Ok(()),
        }
    }
}

/// An error about the token that begins at `start`.
#[cold]
pub(in crate::read) fn error_at(
    source: &Source,
    dialect: Dialect,
    start: Origin,
    message: impl AsRef<str>,
) -> Error {
    let (text, start) = (&source.text, start.0 as usize);
    // What the parser has made up at the end of a term stands on the white space after it.
    let span = Lexer::new(text, start..text.len(), dialect).span();
    source.error(if span.start == start { span } else { start..start }, message)
}

#[cold]
pub(in crate::read) fn nothing_in(source: &Source, dialect: Dialect) -> Error {
    let (message, help) = match dialect {
        Dialect::Lam => {
            ("the file has no theorem", "commands act on each theorem, def or bare term")
        }
        Dialect::Coq => (
            "the file has no lemma as Coq prints them",
            "for a `.v` source, add `Set Printing Depth 100000000.` and `Print NAME.` for each \
             lemma, then read the output of `coqc FILE.v > FILE.txt`",
        ),
    };
    source.whole(message).with_help(help.to_string())
}

/// The errors to report, and how many lemmas are skipped in silence.
pub(in crate::read) fn sort_out(
    source: &Source,
    dialect: Dialect,
    program: &Program<'_, '_>,
    outline: &Outline<'_, '_>,
    options: &Options,
    is_none_taken: bool,
) -> (Vec<Error>, usize) {
    let (mut errors, mut skipped, is_coq) = (Vec::new(), 0, dialect == Dialect::Coq);
    // For each fault, the one that it comes down to.
    let mut causes: Vec<usize> = Vec::new();
    for (index, (item, fault)) in outline.faults.iter().enumerate() {
        let earlier = |item: ItemId| outline.faults.partition_point(|it| it.0 <= item) - 1;
        causes.push(if let &Fault::Inherited(_, Some(cited)) = fault {
            causes[earlier(cited)]
        } else {
            index
        });
        let cause = &outline.faults[causes[index]];
        // A `formula` or an `assume` has no item of its own.
        let is_own =
            *item < program.next_item() && !program.is_typed(*item) && earlier(*item) == index;
        let theorem = (is_own && outline.heading(*item).kind == Kind::Theorem)
            .then(|| outline.name_of(*item));
        if is_coq && !theorem.is_some_and(|name| options.takes(name)) {
            continue;
        }
        if is_coq
            && options.takes_all()
            && !is_none_taken
            && !matches!(cause.1, Fault::Incomplete(_))
        {
            skipped += 1;
            continue;
        }
        if errors.len() == MOST_ERRORS {
            errors.push(source.whole("too many errors; the rest are not shown"));
            break;
        }
        let error = match fault {
            Fault::Error(error) | Fault::Incomplete(error) => error.clone(),
            Fault::Inherited(..) if theorem.is_none() => continue,
            &Fault::Inherited(start, _) => {
                let used = Lexer::new(&source.text, start.0 as usize..source.text.len(), dialect);
                let why = if is_coq { "which cannot be read" } else { "whose definition is wrong" };
                let error = source
                    .error(used.span(), format!("it uses {}, {why}", quoted(used.spelling())));
                match &cause.1 {
                    Fault::Error(first) | Fault::Incomplete(first) if is_coq => {
                        let help = first.help().map(|help| format!("; {help}")).unwrap_or_default();
                        let name = quoted(outline.name_of(cause.0));
                        error.with_help(format!("as for {name}, {}{help}", first.message()))
                    }
                    _ => error,
                }
            }
        };
        errors.push(theorem.into_iter().fold(error, Error::in_theorem));
    }
    (errors, skipped)
}

/// Reading goes on after an error, to report every failing theorem, until there are this many.
pub(in crate::read) const MOST_ERRORS: usize = 10_000;
