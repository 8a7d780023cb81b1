//! Maude, with the contractions of NJ as equations.

use crate::outside::{self, Outcome, READ};
use crate::support::reference::{Formula, Proof};

pub(crate) fn run(proof: &Proof) -> Outcome {
    let Some(term) = term(proof) else { return Outcome::Inapplicable };
    // The first reduction shows that the term parses, and `done` spares the second its printing.
    let script = format!(
        "{}\nset show command off .\nred if true then ass('{READ}) else {term} fi .\n\
         red done({term}) .\nquit\n",
        include_str!("nj.maude")
    );
    let printed = outside::run(
        "maude",
        &["-no-banner", "-interactive", "input.maude"],
        Some(("input.maude", &script)),
    );
    // `rewrites: 12 in 3ms cpu (4ms real)`
    Outcome::of(&printed, |line| {
        Some(line.split_once('(')?.1.split_once("ms real")?.0.parse::<f64>().ok()? / 1e3)
    })
}

fn formula(a: &Formula) -> String {
    match a {
        Formula::Atom(name) => format!("'{name}"),
        Formula::False => "bot".into(),
        Formula::Implies(a, b) => format!("imp({}, {})", formula(a), formula(b)),
        Formula::And(a, b) => format!("and({}, {})", formula(a), formula(b)),
        Formula::Or(a, b) => format!("or({}, {})", formula(a), formula(b)),
    }
}

/// `None` for a classical proof.
fn term(proof: &Proof) -> Option<String> {
    let (rule, formulas) = match proof {
        Proof::Ass(a) => ("ass", vec![formula(a)]),
        Proof::Abs(a, _) => ("abs", vec![formula(a)]),
        Proof::Left(b, _) => ("left", vec![formula(b)]),
        Proof::Right(a, _) => ("right", vec![formula(a)]),
        Proof::Emp(a, _) => ("emp", vec![formula(a)]),
        Proof::App(..) => ("app", vec![]),
        Proof::Pair(..) => ("pair", vec![]),
        Proof::Fst(_) => ("fst", vec![]),
        Proof::Snd(_) => ("snd", vec![]),
        Proof::Case(c, ..) => {
            let (a, b) = c.conclusion().sides();
            ("case", vec![formula(&a), formula(&b)])
        }
        Proof::Raa(..) => return None,
    };
    let premises: Vec<_> = proof.premises().into_iter().map(term).collect::<Option<_>>()?;
    Some(format!("{rule}({})", [formulas, premises].concat().join(", ")))
}
