//! What the caller can ask of a reader.

use super::error::{Error, ErrorKind, nearest, quoted};
use super::{Format, Source};
use crate::support::{Limits, Meter, nfc};
use crate::term::{Calculus, Logic, Store};

/// How to read. The default tells the format, logic and calculus from the input, and takes every theorem.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(super) format: Option<Format>,
    pub(super) logic: Option<Logic>,
    pub(super) calculus: Option<Calculus>,
    pub(super) inline: bool,
    pub(super) no_includes: bool,
    pub(super) limits: Limits,
    theorems: Vec<String>,
}

impl Options {
    /// Reads this format, whatever the input looks like.
    #[must_use]
    pub fn format(self, format: Format) -> Self {
        Options { format: Some(format), ..self }
    }

    /// Overrides the input's logic: NK translates an NJ proof, and NJ refuses `raa` and classical
    /// axioms.
    #[must_use]
    pub fn logic(self, logic: Logic) -> Self {
        Options { logic: Some(logic), ..self }
    }

    /// Overrides the input's calculus, before its logic is. Going to the lambda calculus changes no
    /// proof, and going to the paper's [forgets](crate::Store::forget) every index.
    #[must_use]
    pub fn calculus(self, calculus: Calculus) -> Self {
        Options { calculus: Some(calculus), ..self }
    }

    /// Takes only the theorems named by calls of this, in the order of the input.
    #[must_use]
    pub fn theorem(mut self, name: &str) -> Self {
        self.theorems.push(name.into());
        self
    }

    /// In an import, whether cited lemmas are unfolded down to the axioms. Otherwise each enters
    /// as its shrunk normal form.
    #[must_use]
    pub fn inline(self, inline: bool) -> Self {
        Options { inline, ..self }
    }

    /// Whether a Metamath database may include other files, as it may by default. Turn this off
    /// for input that you do not trust.
    #[must_use]
    pub fn includes(self, allowed: bool) -> Self {
        Options { no_includes: !allowed, ..self }
    }

    /// Bounds the reading. A bound on time holds for each axiom and lemma of an import.
    #[must_use]
    pub fn limits(self, limits: Limits) -> Self {
        Options { limits, ..self }
    }

    /// A meter for the reading that needs no store. Reading is not timed.
    pub(super) fn meter(&self) -> Meter {
        Meter::new(self.limits.untimed())
    }

    /// Runs `work` with a new store for reading, which is not timed.
    pub(super) fn with_store<R>(
        &self,
        (logic, calculus): (Logic, Calculus),
        work: impl for<'s> FnOnce(&Store<'s>) -> R,
    ) -> R {
        Store::scope_under(logic, calculus, &self.limits.untimed(), work)
    }

    pub(super) fn takes_all(&self) -> bool {
        self.theorems.is_empty()
    }

    pub(super) fn takes(&self, name: &str) -> bool {
        self.takes_all() || self.theorems.iter().any(|wanted| is_named(wanted, name))
    }

    /// Fails if a theorem that was asked for is not among `names`.
    pub(super) fn find_all<'n>(
        &self,
        source: &Source,
        names: impl Iterator<Item = &'n str> + Clone,
    ) -> Result<(), Error> {
        match self.theorems.iter().find(|&wanted| !names.clone().any(|name| is_named(wanted, name)))
        {
            Some(wanted) => Err(source
                .whole(format!("there is no theorem {}", quoted(wanted)))
                .of_kind(ErrorKind::NoTheorem)
                .with_help(nearest(wanted, names))),
            None => Ok(()),
        }
    }
}

/// Whether `wanted` asks for the theorem `name`. A bare name has been read in Unicode form NFC.
fn is_named(wanted: &str, name: &str) -> bool {
    wanted == name || nfc(wanted) == name
}
