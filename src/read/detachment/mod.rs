//! Condensed detachment: `Dxy` is modus ponens, with unification to find the formulas.

mod derivation;
mod equations;
mod infix;
pub(super) mod pmproofs;
mod polish;
mod prose;
mod scheme;
pub(super) mod summary;

use rustc_hash::FxHashMap;

use super::error::quoted;
use super::hilbert::{HilbertStatement, Library, is_tautology, search_stopped, with_cited};
use super::source::is_space;
use super::{Error, ErrorKind, Findings, Options, Parsed, Source};
use crate::support::Stop;
use crate::term::{Logic, Store};
use derivation::Derivation;
use scheme::Scheme;

/// The axioms of a file that declares none, in Polish notation.
const DEFAULT_AXIOMS: [&str; 3] = ["CpCqp", "CCpCqrCCpqCpr", "CCNpNqCqp"];

/// The names that axioms can have, in order.
const AXIOM_NAMES: &str = "123456789abcdefghijklmnopqrstuvwxyz";

/// The steps of search for telling a classical axiom from an invalid one, once NJ has refused it.
const MOST_STEPS: usize = 100_000;

/// An axiom or a theorem as a file of condensed detachment states it.
struct FileEntry<'t> {
    name: String,
    /// Where errors about it are shown. A default axiom has no place.
    place: Option<&'t str>,
    content: EntryContent<'t>,
}

/// What a [`FileEntry`] says: an axiom's formula, or a theorem's formula and proof.
enum EntryContent<'t> {
    Axiom(Result<Scheme, Error>),
    Theorem {
        /// Without a formula, it states the most general result of its proof.
        stated: Option<Result<Scheme, Error>>,
        /// In prefix order: `D`, or the name of an axiom or lemma.
        proof: Vec<&'t str>,
        /// Whether other proofs can cite it by its name.
        is_lemma: bool,
    },
}

impl FileEntry<'_> {
    fn defaults() -> impl Iterator<Item = Self> {
        AXIOM_NAMES.chars().zip(DEFAULT_AXIOMS).map(|(name, formula)| {
            let scheme = polish::polish(formula).expect("the default axioms are well-formed");
            FileEntry { name: name.into(), place: None, content: EntryContent::Axiom(Ok(scheme)) }
        })
    }

    fn proof(&self) -> Option<&[&str]> {
        match &self.content {
            EntryContent::Axiom(_) => None,
            EntryContent::Theorem { proof, .. } => Some(proof),
        }
    }

    fn can_be_cited(&self) -> bool {
        !matches!(self.content, EntryContent::Theorem { is_lemma: false, .. })
    }

    fn error(&self, source: &Source, message: impl AsRef<str>) -> Error {
        match self.place {
            Some(place) => source.error_at(place, message),
            None => source.whole(message),
        }
    }
}

fn is_axiom_name(word: &str) -> bool {
    word.len() == 1 && AXIOM_NAMES.contains(word)
}

/// Splits a proof into its symbols: single characters, and labels such as `[7]`.
fn symbols(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        text = text.trim_start_matches(is_space);
        let first = text.chars().next()?;
        let label_end = || text[1..].find(['[', ']']).filter(|&at| text[at + 1..].starts_with(']'));
        let len = (first == '[').then(label_end).flatten().map_or(first.len_utf8(), |at| at + 2);
        let symbol;
        (symbol, text) = text.split_at(len);
        Some(symbol)
    })
}

fn import(
    source: &Source,
    options: &Options,
    entries: &[FileEntry<'_>],
) -> Result<Parsed<Library>, Error> {
    let theorems = entries.iter().filter(|entry| entry.proof().is_some());
    if theorems.clone().next().is_none() {
        return Err(source.whole("the file has no theorem").of_kind(ErrorKind::NoTheorem));
    }
    options.find_all(source, theorems.map(|entry| &*entry.name))?;
    let citable = entries.iter().enumerate().filter(|(_, entry)| entry.can_be_cited());
    let places = citable.rev().map(|(at, entry)| (&*entry.name, at)).collect();
    let logic = options.logic.unwrap_or(Logic::Nk);
    Store::scope(logic, |store| {
        let (library, status) = (Library::new(logic), vec![EntryStatus::Uncited; entries.len()]);
        Importer { source, options, store, entries, places, status, library }.run()
    })
}

/// How far the import of a [`FileEntry`] has got, which is what a proof that cites it finds.
#[derive(Clone)]
enum EntryStatus {
    Uncited,
    /// Its turn has not come, so it rests on the proof that cites it.
    Waiting,
    Refused,
    /// Its most general form, and the number of that in the [`Library`].
    Ready(Box<Scheme>, usize),
}

/// The importer of a file of condensed detachment, which verifies its entries and adds them to a
/// [`Library`].
struct Importer<'a, 's> {
    source: &'a Source,
    options: &'a Options,
    store: &'a Store<'s>,
    entries: &'a [FileEntry<'a>],
    /// The first entry that can be cited by each name.
    places: FxHashMap<&'a str, usize>,
    status: Vec<EntryStatus>,
    library: Library,
}

impl<'a, 's> Importer<'a, 's> {
    fn run(mut self) -> Result<Parsed<Library>, Error> {
        let mut outcomes = Vec::new();
        for at in self.needed() {
            // A short proof can have a huge result, so each has the time limit.
            let outcome = match self.store.meter.under(&self.options.limits, || self.add(at)) {
                Err(error) if error.ends_reading() && error.stop() != Some(Stop::Timeout) => {
                    return Err(error);
                }
                Err(error) if error.ends_reading() => Err(self.entries[at]
                    .error(self.source, error.message())
                    .of_kind(ErrorKind::Stopped(Stop::Timeout))),
                outcome => outcome,
            };
            if let EntryStatus::Waiting = self.status[at] {
                self.status[at] = EntryStatus::Refused;
            }
            outcomes.push((at, outcome));
        }
        outcomes.sort_unstable_by_key(|&(at, _)| at);
        let mut errors = Vec::new();
        for (at, outcome) in outcomes {
            let entry = &self.entries[at];
            match (outcome, entry.proof()) {
                (Err(error), Some(_)) => errors.push(error.in_theorem(&entry.name)),
                (Err(error), None) => errors.push(error),
                (Ok(number), Some(_)) if self.options.takes(&entry.name) => {
                    self.library.offer(number)
                }
                (Ok(_), _) => {}
            }
        }
        Ok((self.library.finish(self.options)?, Findings { errors, ..Findings::default() }))
    }

    /// The entries that are asked for or cited, each after those that it cites. A default axiom is
    /// never asked for.
    fn needed(&mut self) -> Vec<usize> {
        let cites = |at: usize| {
            let proof = self.entries[at].proof().unwrap_or_default();
            proof.iter().filter_map(|name| self.places.get(name).copied())
        };
        let asked = (0..self.entries.len()).filter(|&at| match &self.entries[at] {
            _ if self.is_repeated(at) => true,
            FileEntry { name, content: EntryContent::Theorem { .. }, .. } => {
                self.options.takes(name)
            }
            axiom => self.options.takes_all() && axiom.place.is_some(),
        });
        let needed = with_cited(self.entries.len(), asked, cites);
        for cited in needed.iter().flat_map(|&at| cites(at)) {
            self.status[cited] = EntryStatus::Waiting;
        }
        needed
    }

    fn is_repeated(&self, at: usize) -> bool {
        self.entries[at].can_be_cited() && self.places[&*self.entries[at].name] != at
    }

    /// Adds an entry to the [`Library`] as it is stated, and returns its number there.
    fn add(&mut self, at: usize) -> Result<usize, Error> {
        let entry = &self.entries[at];
        match &entry.content {
            _ if self.is_repeated(at) => Err(entry
                .error(self.source, "its name is already in use")
                .of_kind(ErrorKind::DuplicateName)),
            EntryContent::Axiom(scheme) => self.axiom(at, scheme.as_ref().map_err(Error::clone)?),
            EntryContent::Theorem { stated, .. } => self.theorem(at, stated.as_ref()),
        }
    }

    fn axiom(&mut self, at: usize, scheme: &Scheme) -> Result<usize, Error> {
        let (entry, statement) = (&self.entries[at], self.statement(scheme)?);
        let fail = |why| entry.error(self.source, why);
        let searched =
            self.library.add_axiom(self.store, &entry.name, &statement, &self.options.limits);
        let Some(number) = searched.map_err(|stop| search_stopped(&entry.name, stop, fail))? else {
            let (name, logic) = (quoted(&entry.name), self.store.logic());
            let error =
                fail(format!("axiom {name} is not valid in {logic}: `{}`", statement.conclusion));
            let is_classical = logic == Logic::Nj
                && is_tautology(self.store, &[], statement.conclusion, MOST_STEPS)
                    == Ok(Some(true));
            return Err(error.of_kind(if is_classical {
                ErrorKind::Classical
            } else {
                ErrorKind::InvalidProof
            }));
        };
        self.status[at] = EntryStatus::Ready(Box::new(scheme.clone()), number);
        Ok(number)
    }

    fn theorem(
        &mut self,
        at: usize,
        stated: Option<&Result<Scheme, Error>>,
    ) -> Result<usize, Error> {
        let mut derivation = Derivation::new(self, &self.entries[at])?;
        let stated = stated.map(|stated| {
            let scheme = stated.as_ref().map_err(Error::clone)?;
            Ok((scheme, self.lemma(at, &mut derivation, scheme)?))
        });
        if let Some(stated) = &stated
            && (matches!(self.status[at], EntryStatus::Uncited)
                || stated.as_ref().is_err_and(Error::ends_reading))
        {
            return stated.clone().map(|(_, number)| number);
        }
        // A lemma is cited at its most general result, whatever it states.
        let general = derivation.most_general()?;
        let number = match stated {
            Some(Ok((scheme, number))) if general.is_renamed_in(scheme, self.store)? => number,
            _ => self.lemma(at, &mut derivation, &general)?,
        };
        self.status[at] = EntryStatus::Ready(Box::new(general), number);
        stated.map_or(Ok(number), |stated| stated.map(|(_, number)| number))
    }

    fn lemma(
        &mut self,
        at: usize,
        derivation: &mut Derivation<'a, 's>,
        scheme: &Scheme,
    ) -> Result<usize, Error> {
        let (steps, statement) = (derivation.steps(scheme)?, self.statement(scheme)?);
        Ok(self.library.add_lemma(self.store, &self.entries[at].name, &statement, steps)?)
    }

    fn statement(&self, scheme: &Scheme) -> Result<HilbertStatement<'s>, Stop> {
        let variables = scheme.atoms(self.store);
        let conclusion = scheme.formula(self.store, &variables)?;
        Ok(HilbertStatement { variables, hypotheses: Vec::new(), conclusion })
    }

    /// What a proof gets by citing `name`, or why it gets nothing.
    fn cited(&self, name: &str) -> Result<(&Scheme, usize), (ErrorKind, String)> {
        match self.places.get(name).map(|&at| &self.status[at]) {
            Some(EntryStatus::Ready(scheme, number)) => Ok((scheme, *number)),
            Some(EntryStatus::Refused) => Err((
                ErrorKind::WrongDependency,
                format!("it cites {}, which was refused", quoted(name)),
            )),
            Some(_) => Err((
                ErrorKind::InvalidProof,
                format!("it cites {}, which rests on it: this is a cycle", quoted(name)),
            )),
            None if name == "N" => Err((ErrorKind::Unsupported, polish::MODAL.into())),
            None => Err((
                ErrorKind::UnknownName,
                format!("there is no axiom or lemma {}", quoted(name)),
            )),
        }
    }
}
