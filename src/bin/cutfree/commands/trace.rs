//! `trace`: every step of a run as a row or as a proof.

use cutfree::internal::{watch, worker};
use cutfree::read::Input;
use cutfree::reduce::{Reducer, Step};
use cutfree::write::{self, Run};
use cutfree::{Natural, Proof, Rank, Stop};

use super::samples::{self, Sampling};
use crate::args::Trace;
use crate::output::Output;
use crate::report::{Exit, Failure};
use crate::rows::{self, Cell};
use crate::session::Session;
use crate::signals;

/// A longer run is followed step by step only when `--steps` asks for it.
const LONGEST: u64 = 100_000;

/// The samples of a plot, unless `--samples` is given.
const SAMPLES: u64 = 100;

pub(super) fn run(session: &Session, args: &Trace, input: &Input<'_, '_>) -> Result<(), Failure> {
    let output = session.output()?;
    let wants_proofs = args.format.is_none() && args.target.format(session).is_some();
    let count = args.samples.map(u64::from).or(args.plot.as_ref().map(|_| SAMPLES));
    match args.by_degree.then_some(Sampling::ByDegree).or(count.map(Sampling::Evenly)) {
        Some(_) if wants_proofs => Err(Failure::usage(
            "samples are rows, but -o names a format of proofs; use --plot for a picture",
        )),
        Some(sampling) => samples::run(session, args, input, sampling, output),
        None if wants_proofs => proofs(session, args, input, output),
        None => steps(session, args, input, output),
    }
}

/// Takes the steps of the run from `proof`, up to `--steps`. `visit` gets `None` for the start, and
/// then each step. A run that is too long to be followed is not begun, and its length is returned.
fn follow<'s>(
    args: &Trace,
    reducer: &mut Reducer<'_, 's>,
    mut proof: Proof<'s>,
    mut visit: impl FnMut(Option<Step<'s>>) -> Result<(), Stop>,
) -> Result<Option<Natural>, Stop> {
    let counted = match args.steps.is_none().then(|| reducer.step_count(proof)).transpose() {
        Ok(Some(length)) if length > LONGEST.into() => return Ok(Some(length)),
        counted => counted,
    };
    // The start is shown even if the counting was stopped.
    visit(None)?;
    counted?;
    for _ in 0..args.steps.as_ref().and_then(Natural::to_u64).unwrap_or(u64::MAX) {
        let Some(step) = reducer.step(proof)? else { break };
        proof = step.proof;
        visit(Some(step))?;
    }
    Ok(None)
}

fn refuse(session: &Session, name: &str, length: &Natural) {
    let message = format!(
        "theorem `{name}` takes {} steps, and a trace shows at most {LONGEST}. Use --steps K for the \
         first K, or --samples N for N evenly spaced ones",
        length.abbreviated()
    );
    session.error(Exit::Limited, &message);
}

fn steps(
    session: &Session,
    args: &Trace,
    input: &Input<'_, '_>,
    output: Output,
) -> Result<(), Failure> {
    const COLUMNS: [&str; 6] = ["theorem", "step", "contraction", "degree", "weight", "position"];
    let format = args.format.unwrap_or_default();
    rows::stream(session, output, (format, &COLUMNS), &input.names(), |rows| {
        let mut has_rows = false;
        session.each(
            input,
            "tracing",
            |worker, theorem, (count, refused): &mut (usize, _)| {
                let (store, index, proof) = (worker.store(), worker.index(), theorem.proof());
                let name = Cell::text(theorem.name());
                let mut add = |rank: Rank, contraction, position| {
                    let [step, degree, weight] =
                        [(*count as u64).into(), rank.degree, rank.weight].map(Cell::Exact);
                    let row = vec![name.clone(), step, contraction, degree, weight, position];
                    *count += 1;
                    rows.add(index, *count - 1, row).map_err(|_| Stop::Interrupt)
                };
                let first_rank = store.rank(proof)?;
                *refused = follow(args, worker.reducer(), proof, |step| match step {
                    None => add(first_rank.clone(), Cell::Empty, Cell::Empty),
                    Some(Step { proof, contraction, position, .. }) => {
                        add(store.rank(proof)?, Cell::text(contraction), Cell::text(position))
                    }
                })?;
                Ok(None)
            },
            |name, outcome| {
                let (count, refused) = outcome.value;
                if let Some(length) = refused {
                    refuse(session, name, &length);
                }
                has_rows |= count > 0;
                rows.end()
            },
        )?;
        if has_rows { Ok(()) } else { Err(Failure::Silent) }
    })
}

fn proofs(
    session: &Session,
    args: &Trace,
    input: &Input<'_, '_>,
    output: Output,
) -> Result<(), Failure> {
    signals::begin_work();
    let store = input.store();
    let (mut theorems, mut worker) = (input.theorems(), worker(store, &session.batch()));
    let mut runs = Vec::new();
    for name in input.names() {
        let followed = watch(store, &session.limits(), || {
            let (theorem, mut steps) = (theorems.next().expect("each name has one")?, Vec::new());
            let too_long = follow(args, worker.reducer(), theorem.proof(), |step| {
                steps.extend(step);
                Ok(())
            });
            if !matches!(too_long, Ok(Some(_))) {
                runs.push(Run::new(theorem, steps));
            }
            too_long
        });
        match followed {
            Ok(None) => {}
            Ok(Some(length)) => refuse(session, name, &length),
            Err(halt) => session.report_halt(name, halt),
        }
        if session.control.is_cancelled() {
            break;
        }
    }
    if runs.is_empty() {
        return Err(Failure::Silent);
    }
    drop((theorems, worker));
    store.set_limits(session.memory.after_work().into());
    output.write(|out| write::runs(store, &runs, &args.target.options(session), out))
}
