//! Reading proofs: `.nd` and `.lam` files, the terms that Coq prints, Metamath databases
//! and condensed-detachment proofs.
//!
//! [`nd()`], [`lam()`] and [`formula`] read a string. [`with_file`] and [`with_stream`] read any
//! format, compressed or not, and give an [`Input`]. That spares a huge proof its copy out of the
//! store, builds the theorems of an import one at a time, and has every error.
//!
//! ```
//! use cutfree::read::{self, Options};
//!
//! let summary = "CpCqp = 1\nCCpCqrCCpqCpr = 2\n[0] Cpp = DD211\n".as_bytes();
//! let normal = read::with_stream("identity.txt", summary, &Options::default(), |input| {
//!     let identity = input.theorems().next().expect("it has one")?;
//!     input.store().normalize(identity.proof()).map(|proof| proof.to_string())
//! })??;
//! assert_eq!(normal, "abs[p](ass[p])");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod coq;
mod decode;
mod detachment;
mod detect;
mod error;
mod format;
mod hilbert;
mod input;
mod lam;
mod metamath;
mod nd;
mod options;
mod parsed;
mod source;
mod syntax;
mod terms;
pub(crate) mod unpack;

use std::io::Read;
use std::path::Path;

pub use error::{Error, ErrorKind, Place};
pub use format::Format;
pub use input::Input;
pub use options::Options;

pub(crate) use input::{Builder, InputContent, Shared};

use crate::term::{Calculus, Formula, Logic, Store};
use crate::theorem::{Theorem, Theorems};
use hilbert::Library;
use parsed::{Findings, Parsed};
use source::Source;

/// Reads `.nd` text. The error is the first one in it.
///
/// ```
/// let error = cutfree::read::nd("theorem t = fst(ass[p])").unwrap_err();
/// assert_eq!(error.place().map(|place| (place.line(), place.column())), Some((1, 17)));
/// ```
pub fn nd(text: &str) -> Result<Theorems, Error> {
    string(text, Format::Nd)
}

/// Reads `.lam` text. The error is the first one in it.
///
/// ```
/// let theorems = cutfree::read::lam(r"theorem first = \x y. x")?;
/// let formula = theorems.open(|_, theorems| theorems[0].proof().conclusion().to_string());
/// assert_eq!(formula, "a -> b -> a");
/// # Ok::<(), cutfree::read::Error>(())
/// ```
pub fn lam(text: &str) -> Result<Theorems, Error> {
    string(text, Format::Lam)
}

/// Reads one formula into a store, as `.nd` spells it. So the constants are `false` and `true`.
///
/// ```
/// use cutfree::{Logic, Store, read};
///
/// Store::scope(Logic::Nj, |store| {
///     let (p, q) = (store.atom("p"), store.atom("q"));
///     assert_eq!(read::formula(store, "~p -> p | q"), Ok(store.implies(store.not(p), store.or(p, q))));
/// });
/// ```
pub fn formula<'s>(store: &Store<'s>, text: &str) -> Result<Formula<'s>, Error> {
    nd::formula(&Source::read("<text>".as_ref(), text.as_bytes(), &store.meter)?, store)
}

fn string(text: &str, format: Format) -> Result<Theorems, Error> {
    let options = Options::default().format(format);
    with_stream("<text>", text.as_bytes(), &options, |input| input.to_theorems())?
}

/// Reads a file and runs `work` on it. Theorems that are wrong do not fail the whole: see
/// [`Input::errors`].
pub fn with_file<R>(
    path: impl AsRef<Path>,
    options: &Options,
    work: impl for<'s> FnOnce(&Input<'_, 's>) -> R,
) -> Result<R, Error> {
    parse(Source::open(path.as_ref(), &options.meter())?, options, work)
}

/// Reads a stream, as [`with_file`] would a file called `name`.
///
/// ```
/// use cutfree::read::{self, Options};
///
/// let text = "theorem good = ass[p]  theorem bad = fst(ass[p])";
/// let (names, errors) = read::with_stream("two.nd", text.as_bytes(), &Options::default(), |input| {
///     (input.names().join(" "), input.errors().len())
/// })?;
/// assert_eq!((&*names, errors), ("good", 1));
/// # Ok::<(), read::Error>(())
/// ```
pub fn with_stream<R>(
    name: &str,
    reader: impl Read,
    options: &Options,
    work: impl for<'s> FnOnce(&Input<'_, 's>) -> R,
) -> Result<R, Error> {
    parse(Source::read(name.as_ref(), reader, &options.meter())?, options, work)
}

fn parse<R>(
    source: Source,
    options: &Options,
    work: impl for<'s> FnOnce(&Input<'_, 's>) -> R,
) -> Result<R, Error> {
    if source.text.trim().is_empty() {
        return Err(source.whole("the file is empty").of_kind(ErrorKind::NoTheorem));
    }
    let mut format = options.format.unwrap_or_else(|| Format::detect(&source));
    let import = |read: fn(&Source, &Options) -> Result<Parsed<Library>, Error>| {
        let composed = source.composed(&options.meter())?;
        read(composed.as_ref().unwrap_or(&source), options)
    };
    let mut library = match format {
        Format::Nd | Format::Lam | Format::Coq => None,
        Format::Metamath => Some(import(metamath::read)),
        Format::Pmproofs => Some(import(detachment::pmproofs::read)),
        Format::Summary => Some(import(detachment::summary::read)),
    };
    let has_theorem = || match &library {
        Some(Ok((library, _))) => library.names().next().is_some(),
        Some(Err(error)) => error.stop().is_some(),
        None => nd::has_theorem(&source, options),
    };
    if options.format.is_none() && detect::has_extension(&source, "lean") && !has_theorem() {
        let error = source.whole("Lean's source is not read").of_kind(ErrorKind::NoTheorem);
        return Err(error.with_help(lam::FROM_LEAN.to_string()));
    }
    if options.format.is_none()
        && let Some(named) = format.fallback(&source, options).filter(|_| !has_theorem())
    {
        (format, library) = (named, None);
    }
    // If nothing makes sense in a format that was guessed, the guess may be what is wrong.
    let guess = (options.format.is_none() && !detect::is_named_as(&source, format)).then(|| {
        format!("this was taken for the format `{}`; --from names another", format.name())
    });
    let library = library.transpose().map_err(|error| match (error.kind(), error.help()) {
        (ErrorKind::Syntax | ErrorKind::Incomplete, None) => error.with_help(guess.clone()),
        _ => error,
    })?;
    let source = if format == Format::Coq { coq::uncoloured(source) } else { source };
    match format {
        Format::Nd => source.refuse_bad_bytes(nd::tokens(&source.text))?,
        Format::Lam => source.refuse_bad_bytes(lam::tokens(&source.text))?,
        Format::Coq => source.refuse_bad_bytes(coq::tokens(&source.text))?,
        _ => {}
    }
    let own = match (&library, format) {
        (Some((library, _)), _) => (library.logic(), options.calculus.unwrap_or_default()),
        (None, Format::Nd) => nd::own(&source)?,
        (None, Format::Coq) => (coq::own_logic(&source, options)?, Calculus::Lambda),
        (None, _) => (lam::own_logic(&source, options)?, Calculus::Lambda),
    };
    let (logic, calculus) = (options.logic.unwrap_or(own.0), options.calculus.unwrap_or(own.1));
    // A reader translates into NK as it goes, unless the calculus has to change first.
    let first = if calculus != own.1 && own.0 == Logic::Nj { Logic::Nj } else { logic };
    Store::scope_in(first, own.1, |store| {
        let (content, findings) = match library {
            Some((library, findings)) => (InputContent::Library(library), findings),
            None => {
                let untimed = options.limits.untimed();
                let (mut theorems, findings) = store.meter.under(&untimed, || match format {
                    Format::Nd => nd::read(&source, options, store),
                    Format::Coq => coq::read(&source, options, store),
                    _ => lam::read(&source, options, store),
                })?;
                let convert = || Theorem::convert(&mut theorems, store, (logic, calculus));
                store.meter.under(&untimed, convert)?;
                (InputContent::Proofs(theorems), findings)
            }
        };
        drop(source);
        let mut input = Input { store, format, content, findings };
        let is_syntax = |error: &Error| error.kind() == ErrorKind::Syntax;
        if input.errors().iter().any(is_syntax) && input.names().is_empty() {
            input.findings.notes.extend(guess);
        }
        Ok(work(&input))
    })
}
