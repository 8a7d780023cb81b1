//! Hilbert-style libraries, which is what every import is once its syntax is gone.
//!
//! Modus ponens is `app`, an axiom is a small proof found by search, and each use of a lemma is a cut.

mod cited;
mod search;
mod symbol;
mod unfold;

pub(super) use cited::with_cited;
pub(super) use search::is_tautology;
pub(super) use symbol::SchemeSymbol;
pub(super) use unfold::Unfolder;

use super::error::quoted;
use super::{Error, ErrorKind, Options};
use crate::support::{Limits, Stop};
use crate::term::{Calculus, Formula, Logic, Proof, Store};
use crate::theorem::{SavedDag, Saver};

/// The verified axioms and lemmas of an import, as Hilbert proofs outside any store. Each cites
/// only earlier ones.
pub(crate) struct Library {
    logic: Logic,
    assertions: Vec<Assertion>,
    /// The places of the assertions that are offered as theorems.
    theorems: Vec<usize>,
    /// The lemmas whose normalization a limit stopped.
    stopped: Vec<(usize, Stop)>,
}

/// An axiom or a lemma. Its formulas are rows of `formulas`, whose first atoms are its variables.
struct Assertion {
    name: String,
    formulas: SavedDag,
    variables: usize,
    hypotheses: Vec<u32>,
    statement: u32,
    steps: Vec<HilbertStep<u32>>,
    /// The proof that a citation enters as, closed over the hypotheses. Without one, the steps are
    /// unfolded.
    closed: Option<SavedDag>,
}

/// A line of a Hilbert proof. Premises are earlier lines.
#[derive(Clone)]
pub(super) enum HilbertStep<F> {
    Hypothesis(usize),
    Detach {
        major: usize,
        minor: usize,
    },
    /// `arguments` are put for the variables of the assertion, and `premises` prove its hypotheses.
    Cite {
        assertion: usize,
        arguments: Vec<F>,
        premises: Vec<usize>,
    },
}

impl<F> HilbertStep<F> {
    /// This step with each of its formulas converted.
    pub(super) fn try_map<G>(
        self,
        convert: impl FnMut(F) -> Result<G, Stop>,
    ) -> Result<HilbertStep<G>, Stop> {
        Ok(match self {
            HilbertStep::Hypothesis(index) => HilbertStep::Hypothesis(index),
            HilbertStep::Detach { major, minor } => HilbertStep::Detach { major, minor },
            HilbertStep::Cite { assertion, arguments, premises } => {
                let arguments = arguments.into_iter().map(convert).collect::<Result<_, _>>()?;
                HilbertStep::Cite { assertion, arguments, premises }
            }
        })
    }
}

/// What an axiom or lemma of an import says: a conclusion from hypotheses, for all values of its
/// variables.
pub(super) struct HilbertStatement<'s> {
    pub(super) variables: Vec<Formula<'s>>,
    pub(super) hypotheses: Vec<Formula<'s>>,
    pub(super) conclusion: Formula<'s>,
}

impl Library {
    pub(super) fn new(logic: Logic) -> Self {
        Library { logic, assertions: Vec::new(), theorems: Vec::new(), stopped: Vec::new() }
    }

    pub(super) fn logic(&self) -> Logic {
        self.logic
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.theorems.iter().map(|&at| &*self.assertions[at].name)
    }

    pub(crate) fn stopped(&self) -> impl Iterator<Item = (&str, Stop)> {
        self.stopped.iter().map(|&(at, stop)| (&*self.assertions[at].name, stop))
    }

    /// Adds an axiom and returns its number, unless it is not valid in the logic of the import.
    pub(super) fn add_axiom<'s>(
        &mut self,
        store: &Store<'s>,
        name: &str,
        statement: &HilbertStatement<'s>,
        limits: &Limits,
    ) -> Result<Option<usize>, Stop> {
        let mut axiom = Assertion::new(store, name, statement, Vec::new())?;
        axiom.closed = axiom.search(self.logic, limits)?;
        if axiom.closed.is_none() {
            return Ok(None);
        }
        self.assertions.push(axiom);
        Ok(Some(self.assertions.len() - 1))
    }

    /// Adds a lemma whose steps have been verified, and returns its number.
    pub(super) fn add_lemma<'s>(
        &mut self,
        store: &Store<'s>,
        name: &str,
        statement: &HilbertStatement<'s>,
        steps: Vec<HilbertStep<Formula<'s>>>,
    ) -> Result<usize, Stop> {
        self.assertions.push(Assertion::new(store, name, statement, steps)?);
        Ok(self.assertions.len() - 1)
    }

    /// Makes a lemma one of the theorems.
    pub(super) fn offer(&mut self, lemma: usize) {
        self.theorems.push(lemma);
    }

    /// Ends the import. Unless they are to be inlined, this normalizes the lemmas that are cited.
    pub(super) fn finish(mut self, options: &Options) -> Result<Self, Stop> {
        if !options.inline {
            self.prepare_lemmas(&options.limits)?;
        }
        Ok(self)
    }

    fn prepare_lemmas(&mut self, limits: &Limits) -> Result<(), Stop> {
        let cites = |at: usize| self.assertions[at].cites();
        let roots = self.theorems.iter().flat_map(|&at| cites(at));
        let mut cited = with_cited(self.assertions.len(), roots, cites);
        cited.sort_unstable();
        for at in cited {
            let is_ready = |lemma: usize| self.assertions[lemma].closed.is_some();
            if is_ready(at) || !self.assertions[at].cites().all(is_ready) {
                continue;
            }
            // Each in a store of its own, so that the garbage goes with it.
            let closed = Store::scope_under(self.logic, Calculus::Paper, limits, |store| {
                let proof = Unfolder::new(self, store).open_proof(at)?;
                self.assertions[at].close(store, store.shrink(store.normalize(proof)?)?)
            });
            // A lemma that is too much for the limits is unfolded where it is cited instead.
            match closed {
                Ok(closed) => self.assertions[at].closed = Some(closed),
                Err(Stop::Interrupt) => return Err(Stop::Interrupt),
                Err(stop) => self.stopped.push((at, stop)),
            }
        }
        Ok(())
    }
}

/// The error for an axiom whose search a limit stopped. `place` puts a message at the axiom.
pub(super) fn search_stopped(name: &str, stop: Stop, place: impl FnOnce(String) -> Error) -> Error {
    place(format!("the search for a proof of axiom {} was {stop}", quoted(name)))
        .of_kind(ErrorKind::Stopped(stop))
}

/// Whether NJ proves an axiom. One that is too much for the limits passes, and is reported if it
/// is needed.
pub(super) fn is_intuitionistic<'s>(
    store: &Store<'s>,
    statement: &HilbertStatement<'s>,
    limits: &Limits,
) -> Result<bool, Stop> {
    match Assertion::new(store, "", statement, Vec::new())?.search(Logic::Nj, limits) {
        Err(Stop::Interrupt) => Err(Stop::Interrupt),
        searched => Ok(!matches!(searched, Ok(None))),
    }
}

impl Assertion {
    fn new<'s>(
        store: &Store<'s>,
        name: &str,
        stated: &HilbertStatement<'s>,
        lines: Vec<HilbertStep<Formula<'s>>>,
    ) -> Result<Self, Stop> {
        store.meter.admit_name(name.len())?;
        let mut saver = Saver::new(store, &stated.variables)?;
        let statement = saver.formula(stated.conclusion)?;
        let hypotheses =
            stated.hypotheses.iter().map(|&a| saver.formula(a)).collect::<Result<_, _>>()?;
        let steps = lines
            .into_iter()
            .map(|line| line.try_map(|a| saver.formula(a)))
            .collect::<Result<_, _>>()?;
        let (name, formulas, variables) = (name.into(), saver.rows, stated.variables.len());
        Ok(Assertion { name, formulas, variables, hypotheses, statement, steps, closed: None })
    }

    fn cites(&self) -> impl Iterator<Item = usize> {
        self.steps.iter().filter_map(|step| match step {
            HilbertStep::Cite { assertion, .. } => Some(*assertion),
            _ => None,
        })
    }

    /// The statement, from the assertion's formulas in some store.
    fn stated<'s>(&self, formulas: &[Formula<'s>]) -> HilbertStatement<'s> {
        HilbertStatement {
            variables: formulas[..self.variables].to_vec(),
            hypotheses: self.hypotheses.iter().map(|&at| formulas[at as usize]).collect(),
            conclusion: formulas[self.statement as usize],
        }
    }

    fn search(&self, logic: Logic, limits: &Limits) -> Result<Option<SavedDag>, Stop> {
        Store::scope_under(logic, Calculus::Paper, limits, |store| {
            let stated = self.stated(&self.formulas.load(store, &[])?.formulas);
            let proof = search::prove(store, &stated.hypotheses, stated.conclusion)?;
            proof.map(|proof| self.close(store, proof)).transpose()
        })
    }

    /// `proof` with the assertion's hypotheses discharged, saved outside the store. A citation
    /// loads that at its own instance, and applies it to the proofs of the hypotheses.
    fn close<'s>(&self, store: &Store<'s>, proof: Proof<'s>) -> Result<SavedDag, Stop> {
        let stated = self.stated(&self.formulas.load(store, &[])?.formulas);
        Saver::rows_of(store, &stated.variables, stated.discharge(store, proof))
    }
}

impl<'s> HilbertStatement<'s> {
    /// Closes a proof over the hypotheses, the first outermost.
    fn discharge(&self, store: &Store<'s>, proof: Proof<'s>) -> Proof<'s> {
        self.hypotheses.iter().rfold(proof, |proof, &a| store.abs(a, proof))
    }
}
