//! One proof by condensed detachment: its steps, and the equations that their formulas must meet.

use super::equations::GroundTerm;
use super::{FileEntry, Importer};
use crate::read::hilbert::HilbertStep;
use crate::read::{Error, ErrorKind, Source};
use crate::support::{Type, Unifier};
use crate::term::Store;

/// One proof by condensed detachment: its steps, and the equations that their formulas must meet.
pub(super) struct Derivation<'a, 's> {
    source: &'a Source,
    entry: &'a FileEntry<'a>,
    proof: &'a [&'a str],
    pub(super) store: &'a Store<'s>,
    /// The terms, with no equation solved. A negation has its argument twice.
    pub(super) terms: Unifier<'a, GroundTerm>,
    /// The equations, each with the line of the proof that asks for it.
    pub(super) equations: Vec<(Type, Type, usize)>,
    /// From the right, a proof in prefix order is a list of lines that use earlier lines.
    pub(super) lines: Vec<HilbertStep<Type>>,
    /// The term that the last line proves.
    pub(super) result: Type,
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
            store: importer.store,
            terms: Unifier::new(&importer.store.meter),
            equations: Vec::new(),
            lines: Vec::new(),
            result: Type::default(),
        };
        // Names are checked from the left, so that the first wrong one is reported.
        for (line, &symbol) in proof.iter().rev().enumerate().rev().filter(|(_, s)| **s != "D") {
            importer.cited(symbol).map_err(|(kind, why)| new.error(line, &why).of_kind(kind))?;
        }
        // The lines that no later one uses yet, each with the term that it proves.
        let mut unused = Vec::new();
        for (line, &symbol) in proof.iter().rev().enumerate() {
            importer.store.tick()?;
            let (step, result) = if symbol == "D" {
                let ((major, f), (minor, a)) = unused.pop().zip(unused.pop()).ok_or_else(|| {
                    new.error(line, "this `D` lacks a premise; the proof may be cut off")
                        .of_kind(ErrorKind::Incomplete)
                })?;
                (HilbertStep::Detach { major, minor }, new.detach(f, a, line))
            } else {
                let (cited, assertion) = importer.cited(symbol).expect("every name was looked up");
                let (arguments, result) = new.fresh_copy(cited)?;
                (HilbertStep::Cite { assertion, arguments, premises: Vec::new() }, result)
            };
            new.lines.push(step);
            new.result = result;
            unused.push((line, result));
        }
        match unused[..] {
            [] => Err(entry
                .error(source, "its proof is empty; the file may have been cut off")
                .of_kind(ErrorKind::Incomplete)),
            [_] => Ok(new),
            [.., (extra, _), _] => Err(new.error(extra, "the proof is complete before this step")),
        }
    }

    pub(super) fn clash(&self, line: usize) -> Error {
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
