//! The judgement above a picture.

use crate::support::Stop;
use crate::term::{Formula, Precedence, Store, atom_names};
use crate::theorem::Theorem;
use crate::write::formulas::{Spelling, symbols};
use crate::write::names::Abbreviations;

/// So many symbols of a heading are written in full. The conclusion has the first call on them.
const IN_FULL: usize = 1000;

/// The judgement above a picture: its assumptions and then its conclusion, each with whether it is
/// written in full.
pub(super) struct Heading<'s>(Vec<(Formula<'s>, bool)>);

impl<'s> Heading<'s> {
    pub(super) fn new(store: &Store<'s>, theorem: &Theorem<'s>) -> Result<Self, Stop> {
        let judgement = theorem.judgement(store)?;
        let (mut all, mut left) =
            (Vec::from_iter(judgement.formulas().map(|a| (a, false))), IN_FULL);
        let (conclusion, assumptions) = all.split_last_mut().expect("there is a conclusion");
        for (a, is_full) in [conclusion].into_iter().chain(assumptions) {
            if let Some(count) = symbols(*a, left) {
                (*is_full, left) = (true, left - count);
            }
        }
        Ok(Heading(all))
    }

    /// Names what is longer than `longest` characters, among the formulas that are `drawn` and
    /// those that `headings` do not have in full.
    pub(super) fn names(
        headings: &[Self],
        drawn: impl Iterator<Item = Formula<'s>> + Clone,
        longest: usize,
        store: &Store<'s>,
    ) -> Result<Abbreviations<Formula<'s>>, Stop> {
        let stated = headings.iter().flat_map(|heading| &heading.0);
        let taken = atom_names(stated.clone().map(|&(a, _)| a).chain(drawn.clone()), &store.meter)?;
        let named = stated.filter(|(_, is_full)| !is_full).map(|&(a, _)| a).chain(drawn);
        Abbreviations::of_formulas_with_iff(
            [named],
            (longest, longest),
            None,
            taken.into_iter(),
            &store.meter,
        )
    }

    /// The judgement, with `comma` between the assumptions.
    pub(super) fn text(
        &self,
        (names, spelling): (&Abbreviations<Formula<'s>>, &Spelling<'_, 's>),
        comma: &str,
        turnstile: &str,
    ) -> String {
        let mut out = String::new();
        for (at, &(a, is_full)) in self.0.iter().enumerate() {
            match (at, at + 1 == self.0.len()) {
                (0, true) => out.extend([turnstile, " "]),
                (_, true) => out.extend([" ", turnstile, " "]),
                (0, false) => {}
                (_, false) => out.push_str(comma),
            }
            if is_full {
                spelling.push_in_full(&mut out, (a, Precedence::Least))
            } else {
                names.push_use(&mut out, a, spelling)
            }
        }
        out
    }
}
