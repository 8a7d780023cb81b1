//! Coq, with the best of its three ways to reduce.
//!
//! It gets one plain term. The definitions that `--to coq` shares proofs by would slow it down.

use std::collections::BTreeMap;

use crate::outside::{self, Outcome, READ};
use crate::support::reference::{Formula, Proof};

pub(crate) fn run(proof: &Proof) -> Outcome {
    let mut script = Script::default();
    let Some(term) = script.term(proof) else { return Outcome::Inapplicable };
    let open = proof.assumptions().into_iter().map(|a| script.formula(&a));
    let hypotheses = String::from_iter(open.map(|a| format!("Variable h{a} : {a}.\n")));
    let timed = |how: &str| {
        let text = format!(
            "Section Input.\n{}{hypotheses}Definition input := {term}.\n\
             Goal True. idtac \"{READ}\". time (let normal := eval {how} in input in idtac). Abort.\nEnd Input.\n",
            script.declarations
        );
        // `Tactic call ran for 0.005 secs`
        let seconds = |line: &str| line.split_once("ran for ")?.1.split(' ').next()?.parse().ok();
        Outcome::of(&outside::run("coqc", &["input.v"], Some(("input.v", &text))), seconds)
    };
    timed("lazy").best(timed("cbv")).best(timed("vm_compute"))
}

#[derive(Default)]
struct Script {
    names: BTreeMap<Formula, String>,
    declarations: String,
}

impl Script {
    /// The formula's name. Its assumption is the variable of that name with an `h` before it.
    fn formula(&mut self, a: &Formula) -> String {
        if let Some(name) = self.names.get(a) {
            return name.clone();
        }
        let mut binary =
            |a, sign, b| Some(format!("({} {sign} {})%type", self.formula(a), self.formula(b)));
        let body = match a {
            Formula::Atom(_) | Formula::False => None,
            Formula::Implies(a, b) => binary(a, "->", b),
            Formula::And(a, b) => binary(a, "*", b),
            Formula::Or(a, b) => binary(a, "+", b),
        };
        let name = format!("A{}", self.names.len());
        self.declarations += &match body {
            Some(body) => format!("Notation {name} := {body} (only parsing).\n"),
            None => format!("Variable {name} : Set.\n"),
        };
        self.names.insert(a.clone(), name.clone());
        name
    }

    /// `None` for a proof with rules whose cuts Coq does not reduce as the paper does.
    fn term(&mut self, proof: &Proof) -> Option<String> {
        Some(match proof {
            Proof::Ass(a) => format!("h{}", self.formula(a)),
            Proof::Abs(a, m) => format!("(fun h{0} : {0} => {1})", self.formula(a), self.term(m)?),
            Proof::App(m, n) => format!("({} {})", self.term(m)?, self.term(n)?),
            Proof::Pair(m, n) => format!("({}, {})", self.term(m)?, self.term(n)?),
            Proof::Fst(m) => format!("(fst {})", self.term(m)?),
            Proof::Snd(m) => format!("(snd {})", self.term(m)?),
            _ => return None,
        })
    }
}
