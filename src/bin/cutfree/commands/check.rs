//! `check`: reading has verified every rule and claim, so what is left is `--normal`.

use cutfree::internal::{in_unicode, visible};
use cutfree::read::Input;
use cutfree::reduce::Contraction;
use cutfree::{Proof, Stop, Store};

use crate::args::Check;
use crate::report::{Exit, Failure};
use crate::session::Session;

pub(super) fn run(session: &Session, args: &Check, input: &Input<'_, '_>) -> Result<(), Failure> {
    let mut output = session.output()?;
    let (mut lines, mut has_lines, is_terminal) = (String::new(), false, output.is_terminal);
    let mut written = Ok(());
    session.each(
        input,
        "checking",
        |worker, theorem, verdict: &mut Option<_>| {
            let store = worker.store();
            let fault = if args.normal { fault(store, theorem.proof())? } else { None };
            *verdict = Some(match fault {
                Some(fault) => Err(fault),
                None if is_terminal => Ok(in_unicode(&theorem.judgement(store)?)),
                None => Ok(theorem.judgement(store)?.to_string()),
            });
            Ok(None)
        },
        |name, outcome| {
            match outcome.value {
                Some(Ok(judgement)) => {
                    lines.extend([&visible(name), " : ", &judgement, "\n"]);
                    has_lines = true;
                }
                Some(Err(fault)) => {
                    session.error(Exit::Failed, &format!("theorem `{name}` {fault}"))
                }
                None => {}
            }
            // The checks go on without a reader, since they decide the exit code.
            if lines.len() > CHUNK {
                let full = std::mem::take(&mut lines);
                if written.is_ok() {
                    written = output.write_now(&full);
                }
            }
            Ok(())
        },
    )?;
    if !has_lines {
        return Err(Failure::Silent);
    }
    output.write(|out| written.and_then(|()| out.write_all(lines.as_bytes())))
}

/// Judgements are written when there are this many bytes of them.
const CHUNK: usize = 1 << 20;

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
