//! How deeply the text of a term is nested, for a language whose checker allows only so much.

use crate::support::Table;
use crate::term::{Proof, Rule};

/// One more bracket counts as much as this many further variables of a function, or arguments.
const BRACKET: u16 = 20;

/// The depths of subproofs, which are added children first.
pub(super) struct Depths {
    depths: Table<u16>,
    most: Option<u16>,
}

impl Depths {
    /// A term may be `most` brackets deep, or any number.
    pub(super) fn new(most: Option<u16>) -> Self {
        Depths { depths: Table::default(), most: most.map(|most| most * BRACKET) }
    }

    pub(super) fn add(&mut self, node: Proof<'_>) {
        if self.most.is_none() {
            return;
        }
        let through = |(place, premise): (usize, Proof<'_>)| {
            let goes_on = place == 0
                && premise.rule() == node.rule()
                && matches!(node.rule(), Rule::Abs | Rule::App);
            self.depths.get(premise).saturating_add(if goes_on { 1 } else { BRACKET })
        };
        let depth = node.premises().enumerate().map(through).max().unwrap_or(0);
        self.depths.set(node, depth);
    }

    pub(super) fn is_too_deep(&self, node: Proof<'_>) -> bool {
        self.most.is_some_and(|most| self.depths.get(node) > most)
    }

    /// A part is only a name where it is used.
    pub(super) fn make_part(&mut self, node: Proof<'_>) {
        self.depths.set(node, 0);
    }
}
