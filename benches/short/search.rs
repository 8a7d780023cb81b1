//! The axiom search on a theorem's bare statement. The library only searches for an import's axioms,
//! so the statement is written as the one axiom of a Metamath database, with a theorem that cites it.

use cutfree::read::{self, Format, Options};
use cutfree::{Claim, Formula, FormulaView, Limits, Logic, Theorems};

const SYNTAX: &str = r"$c ( ) -> /\ \/ F. wff |- $. $v x y $. wx $f wff x $. wy $f wff y $.
wi $a wff ( x -> y ) $. wa $a wff ( x /\ y ) $. wo $a wff ( x \/ y ) $. wfal $a wff F. $.";

/// A formula in Metamath's notation. Its atoms are added to `atoms`, and named by their places there.
fn written<'s>(formula: Formula<'s>, atoms: &mut Vec<Formula<'s>>) -> String {
    let (sign, a, b) = match formula.view() {
        FormulaView::False => return "F.".into(),
        FormulaView::Atom(_) => {
            if !atoms.contains(&formula) {
                atoms.push(formula);
            }
            return format!("v{}", atoms.iter().position(|&atom| atom == formula).unwrap());
        }
        FormulaView::Implies(a, b) => ("->", a, b),
        FormulaView::And(a, b) => (r"/\", a, b),
        FormulaView::Or(a, b) => (r"\/", a, b),
    };
    format!("( {} {sign} {} )", written(a, atoms), written(b, atoms))
}

fn database(claim: &Claim<'_>) -> String {
    let (mut atoms, mut hypotheses, mut cited) = (Vec::new(), String::new(), String::new());
    for (i, &a) in claim.assumptions.iter().enumerate() {
        hypotheses += &format!("h{i} $e |- {} $.\n", written(a, &mut atoms));
        cited += &format!("h{i} ");
    }
    let conclusion = written(claim.conclusion, &mut atoms);
    let declared = (0..atoms.len()).map(|i| format!("$v v{i} $. w{i} $f wff v{i} $.\n"));
    let variables = String::from_iter((0..atoms.len()).map(|i| format!("w{i} ")));
    format!(
        "{SYNTAX}\n{}{hypotheses}axiom $a |- {conclusion} $.\n\
         found $p |- {conclusion} $= {variables}{cited}axiom $.",
        String::from_iter(declared)
    )
}

/// A theorem that cites what the search found for `claim`, unless the limits stopped it.
pub(crate) fn prove(claim: &Claim<'_>, logic: Logic, limits: Limits) -> Option<Theorems> {
    let options = Options::default().format(Format::Metamath).logic(logic).limits(limits);
    let text = database(claim);
    match read::with_stream("statement.mm", text.as_bytes(), &options, |it| it.to_theorems())
        .flatten()
    {
        Ok(theorems) => Some(theorems),
        Err(error) if matches!(error.kind(), read::ErrorKind::Stopped(_)) => None,
        Err(error) => panic!("{error}"),
    }
}
