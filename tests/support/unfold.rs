//! From the engine's DAGs to the reference's trees.

use cutfree::{Formula, FormulaView, Proof, View};

use super::reference;

pub fn formula(a: Formula<'_>) -> reference::Formula {
    use reference::Formula::*;
    match a.view() {
        FormulaView::Atom(name) => Atom(name.into()),
        FormulaView::False => False,
        FormulaView::Implies(a, b) => Implies(formula(a).into(), formula(b).into()),
        FormulaView::And(a, b) => And(formula(a).into(), formula(b).into()),
        FormulaView::Or(a, b) => Or(formula(a).into(), formula(b).into()),
    }
}

pub fn tree(proof: Proof<'_>) -> reference::Proof {
    use reference::Proof::*;
    let boxed = |premise| Box::new(tree(premise));
    match proof.view() {
        View::Ass(a) => Ass(formula(a)),
        View::Abs(a, m) => Abs(formula(a), boxed(m)),
        View::App(m, n) => App(boxed(m), boxed(n)),
        View::Pair(m, n) => Pair(boxed(m), boxed(n)),
        View::Fst(m) => Fst(boxed(m)),
        View::Snd(m) => Snd(boxed(m)),
        View::Left(b, m) => Left(formula(b), boxed(m)),
        View::Right(a, m) => Right(formula(a), boxed(m)),
        View::Case(c, m, n) => Case(boxed(c), boxed(m), boxed(n)),
        View::Emp(a, m) => Emp(formula(a), boxed(m)),
        View::Raa(a, m) => Raa(formula(a), boxed(m)),
    }
}
