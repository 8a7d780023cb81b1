//! The table of cuts. A node's max degree is settled when it is made, so this comes before ranks.

use super::{Formula, Proof, Rule, Store};
use crate::support::Degree;

impl<'s> Store<'s> {
    /// The cut degree of a root with this rule, conclusion and first premise, or 0 if that is no
    /// cut.
    #[inline(always)]
    pub(crate) fn root_degree(
        &self,
        rule: Rule,
        conclusion: Formula<'s>,
        first: Option<Proof<'s>>,
    ) -> Degree {
        match (rule, first) {
            (_, Some(main)) if rule.is_elimination() => match main.rule() {
                last if last.is_neutral() => Degree::ZERO,
                Rule::Raa => self.plus(main.conclusion().size(), 1),
                // An introduction, `emp` or `case`.
                _ => main.conclusion().size(),
            },
            (Rule::Emp, _) if conclusion.is_false() => Degree::ONE,
            (Rule::Raa, _) if conclusion.is_false() => self.plus(Degree::ONE, 1),
            // `raa[~A]` has degree |A| + 4, and |~A| is |A| + 2.
            (Rule::Raa, _) if conclusion.negated().is_some() => self.plus(conclusion.size(), 2),
            _ => Degree::ZERO,
        }
    }

    /// The degree of the cut at the root of `proof`, or 0 if the root is no cut.
    #[inline]
    pub(crate) fn degree(&self, proof: Proof<'s>) -> Degree {
        self.root_degree(proof.rule(), proof.conclusion(), proof.slot(0))
    }
}
