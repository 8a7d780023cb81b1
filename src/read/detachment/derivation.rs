//! One proof by condensed detachment: its steps, and the equations that their formulas must meet.

use super::equations::Equations;
use super::scheme::Scheme;
use super::{FileEntry, Importer};
use crate::read::hilbert::HilbertStep;
use crate::read::{Error, ErrorKind, Source};
use crate::support::Type;
use crate::term::Formula;

/// One proof by condensed detachment: its steps, and the equations that their formulas must meet.
pub(super) struct Derivation<'a, 's> {
    source: &'a Source,
    entry: &'a FileEntry<'a>,
    proof: &'a [&'a str],
    equations: Equations<'a, 's>,
    /// From the right, a proof in prefix order is a list of lines that use earlier lines.
    lines: Vec<HilbertStep<Type>>,
    /// The term that each line proves.
    results: Vec<Type>,
}

impl<'a, 's> Derivation<'a, 's> {
    /// Reads an entry's proof. It fails unless that is one whole tree of what can be cited.
    pub(super) fn new(
        importer: &Importer<'a, 's>,
        entry: &'a FileEntry<'a>,
    ) -> Result<Self, Error> {
        let (source, proof) = (importer.source, entry.proof().unwrap_or_default());
        let mut new = Derivation {
            source,
            entry,
            proof,
            equations: Equations::new(importer.store),
            lines: Vec::new(),
            results: Vec::new(),
        };
        // Names are checked from the left, so that the first wrong one is reported.
        for (line, &symbol) in proof.iter().rev().enumerate().rev().filter(|(_, s)| **s != "D") {
            importer.cited(symbol).map_err(|(kind, why)| new.error(line, &why).of_kind(kind))?;
        }
        let mut unused = Vec::new();
        for (line, &symbol) in proof.iter().rev().enumerate() {
            importer.store.tick()?;
            let (step, result) = if symbol == "D" {
                let (major, minor) = unused.pop().zip(unused.pop()).ok_or_else(|| {
                    new.error(line, "this `D` lacks a premise; the proof may be cut off")
                        .of_kind(ErrorKind::Incomplete)
                })?;
                let result = new.equations.detach(new.results[major], new.results[minor], line);
                (HilbertStep::Detach { major, minor }, result)
            } else {
                let (cited, assertion) = importer.cited(symbol).expect("every name was looked up");
                let (arguments, result) = new.equations.fresh_copy(cited)?;
                (HilbertStep::Cite { assertion, arguments, premises: Vec::new() }, result)
            };
            new.lines.push(step);
            new.results.push(result);
            unused.push(line);
        }
        match unused[..] {
            [] => Err(entry
                .error(source, "its proof is empty; the file may have been cut off")
                .of_kind(ErrorKind::Incomplete)),
            [_] => Ok(new),
            [.., extra, _] => Err(new.error(extra, "the proof is complete before this step")),
        }
    }

    /// The most general formula that the proof yields.
    pub(super) fn most_general(&self) -> Result<Scheme, Error> {
        self.equations.most_general(self.result())?.map_err(|line| self.clash(line))
    }

    /// The lines with their formulas, as a proof of `scheme`.
    pub(super) fn steps(
        &mut self,
        scheme: &Scheme,
    ) -> Result<Vec<HilbertStep<Formula<'s>>>, Error> {
        self.equations
            .instance(self.result(), scheme, &self.lines)?
            .map_err(|line| self.clash(line))
    }

    fn result(&self) -> Type {
        *self.results.last().expect("the proof is not empty")
    }

    fn clash(&self, line: usize) -> Error {
        if line == self.proof.len() {
            let message = "the stated theorem is no instance of what its proof yields";
            return self.entry.error(self.source, message).of_kind(ErrorKind::UnprovedClaim);
        }
        self.error(
            line,
            "unification fails: the major premise is no implication from the minor one",
        )
        .of_kind(ErrorKind::InvalidProof)
    }

    fn error(&self, line: usize, why: &str) -> Error {
        let at = self.proof.len() - 1 - line;
        self.source.error_at(self.proof[at], format!("step {}: {why}", at + 1))
    }
}
