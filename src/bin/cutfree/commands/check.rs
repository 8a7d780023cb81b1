//! `check`: reading has verified every rule and claim, so what is left is `--normal`.

use cutfree::read::Input;
use cutfree::reduce::Contraction;
use cutfree::{Proof, Stop, Store, visible};

use crate::args::Check;
use crate::report::{Exit, Failure};
use crate::session::Session;

pub(super) fn run(session: &Session, args: &Check, input: &Input<'_, '_>) -> Result<(), Failure> {
    let output = session.output()?;
    let (mut lines, is_terminal) = (Vec::new(), output.is_terminal);
    session.each(
        input,
        "checking",
        |worker, theorem, verdict: &mut Option<_>| {
            let store = worker.store();
            let fault = if args.normal { fault(store, theorem.proof())? } else { None };
            *verdict = Some(match fault {
                Some(fault) => Err(fault),
                None if is_terminal => Ok(theorem.judgement(store)?.to_unicode()),
                None => Ok(theorem.judgement(store)?.to_string()),
            });
            Ok(None)
        },
        |name, outcome| {
            match outcome.value {
                Some(Ok(judgement)) => lines.push(format!("{} : {judgement}", visible(name))),
                Some(Err(fault)) => {
                    session.error(Exit::Failed, &format!("theorem `{name}` {fault}"))
                }
                None => {}
            }
            Ok(())
        },
    )?;
    if lines.is_empty() {
        return Err(Failure::Silent);
    }
    output.write(|out| lines.iter().try_for_each(|line| writeln!(out, "{line}")))
}

/// A position is shown up to this many premises.
const SHOWN: usize = 40;

/// Why a proof fails `--normal`, if it does: the cut that STEP would take, or else a formula
/// against the subformula property.
fn fault<'s>(store: &Store<'s>, proof: Proof<'s>) -> Result<Option<String>, Stop> {
    let Some((position, at)) = store.next_cut(proof) else {
        let stray = store.subformula_violation(proof)?;
        return Ok(
            stray.map(|a| format!("lacks the subformula property: it has the formula `{a}`"))
        );
    };
    let (cut, contraction) = store.cut(at)?.zip(Contraction::of(at)).expect("it is a cut");
    let place = match position.premises().len() {
        ..=SHOWN => format!("at {position}"),
        depth => format!("{depth} rules deep"),
    };
    let (formula, degree) = (cut.formula, cut.degree.abbreviated());
    Ok(Some(format!(
        "is not normal: it has the cut {contraction} {place}, on `{formula}`, of degree {degree}"
    )))
}
