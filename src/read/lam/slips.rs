//! Likely slips: text that has a meaning, but probably not the one that its author had in mind.

use super::lexicon::Lam;
use crate::named::{TermId, VariableId};
use crate::read::ErrorKind;
use crate::read::error::quoted;
use crate::read::syntax::Name;
use crate::read::terms::{Fault, Meaning, Parser, Symbol};

impl Parser<'_, '_, '_, Lam> {
    /// Advice for a name that is spelt of one-letter names in scope.
    pub(super) fn spaced_out(&self, name: &str) -> Option<String> {
        let is_known = |letter| !matches!(self.meaning_of(letter), Meaning::Nothing);
        (letters(name).count() > 1 && letters(name).all(is_known)).then(|| {
            let spaced = quoted(&letters(name).collect::<Vec<_>>().join(" "));
            format!("a name may have several letters, so an application needs spaces: {spaced}")
        })
    }

    /// `λf.λx.f(fx)` would otherwise pass, with a free `fx`.
    pub(super) fn refuse_juxtaposed(&self, name: &str) -> Result<(), Fault> {
        let is_free = |letter| self.free_meaning(letter).is_some();
        match self.spaced_out(name).filter(|_| !letters(name).any(is_free)) {
            Some(help) => Err(self.fault(
                ErrorKind::UnknownName,
                format!("{} is not bound", quoted(name)),
                &help,
            )),
            None => Ok(()),
        }
    }

    /// `λxy.x` would otherwise pass, with a free `x`. The binder is unused, and has just ended.
    pub(super) fn refuse_letters_of(
        &self,
        symbol: Symbol,
        binder: VariableId,
    ) -> Result<(), Fault> {
        let name = self.outline.terms.name(symbol);
        let inside = |letter| {
            Some((letter, self.free_meaning(letter).filter(|&last| last > binder.term())?))
        };
        let Some((letter, last)) = letters(name).find_map(inside) else { return Ok(()) };
        let spaced = quoted(&letters(name).collect::<Vec<_>>().join(" "));
        let help = format!("{} is one variable; several need spaces: {spaced}", quoted(name));
        let message = format!("{} is not bound", quoted(letter));
        Err(self.fault_at(self.program.origin(last), ErrorKind::UnknownName, message, &help))
    }

    fn meaning_of(&self, name: &str) -> Meaning<'_> {
        match self.outline.terms.get(&Name::new(name.into())) {
            Some(Meaning::Variable(variable, last)) => Meaning::Variable(variable, last),
            Some(Meaning::Item(item)) => Meaning::Item(item),
            _ => Meaning::Nothing,
        }
    }

    /// The last occurrence of an undeclared name.
    fn free_meaning(&self, name: &str) -> Option<TermId> {
        let Meaning::Variable(variable, last) = self.meaning_of(name) else { return None };
        self.program.is_free_variable(variable).then_some(last)
    }
}

fn letters(name: &str) -> impl Iterator<Item = &str> {
    name.split_inclusive(|_| true)
}
