//! `trace`: every step of a run as a row or as a proof, or samples of a run of any length.

use cutfree::read::Input;
use cutfree::reduce::{Reducer, Step};
use cutfree::write::{self, Run};
use cutfree::{Natural, Proof, Stop};

use crate::args::Trace;
use crate::batch::Batch;
use crate::halt::Halt;
use crate::output::Output;
use crate::plot::{self, DAG, DEGREE, Panel, STEPS, Series, TREE};
use crate::report::{self, Exit, Failure};
use crate::rows::{self, Cell, Row};
use crate::session::Session;

/// A longer run is followed step by step only when `--steps` asks for it.
const LONGEST: u64 = 100_000;

/// The samples of a plot, unless `--samples` is given.
const SAMPLES: u64 = 100;

/// A plot has a panel for each of this many theorems.
const PANELS: usize = 12;

pub(super) fn run(session: &Session, args: &Trace, input: &Input<'_, '_>) -> Result<(), Failure> {
    let output = args.source.other_output(session)?;
    let wants_proofs = args.format.is_none() && args.target.format(session).is_some();
    match args.samples.map(u64::from).or(args.plot.as_ref().map(|_| SAMPLES)) {
        Some(_) if wants_proofs => {
            let message =
                "samples are rows, but -o names a format of proofs; use --plot for a picture";
            Err(Failure::Message(Exit::Usage, message.into()))
        }
        Some(count) => samples(session, args, input, count, output),
        None if wants_proofs => proofs(session, args, input, output),
        None => steps(session, args, input, output),
    }
}

/// Hands each step to `visit`. A run that is too long is not taken, and its length is returned.
fn follow<'s>(
    args: &Trace,
    reducer: &mut Reducer<'_, 's>,
    mut proof: Proof<'s>,
    mut visit: impl FnMut(Step<'s>) -> Result<(), Stop>,
) -> Result<Option<Natural>, Stop> {
    let length = match &args.steps {
        Some(steps) => steps.clone(),
        None => match reducer.step_count(proof)? {
            length if length > LONGEST.into() => return Ok(Some(length)),
            length => length,
        },
    };
    for _ in 0..length.to_u64().unwrap_or(u64::MAX) {
        let Some(step) = reducer.step(proof)? else { break };
        proof = step.proof;
        visit(step)?;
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
    let outcomes = Batch::new(session, input).all(
        "tracing",
        |store, reducer, theorem, (rows, refused): &mut (Vec<Row>, _)| {
            let mut push = |proof, contraction, position| {
                let (name, step, rank) =
                    (Cell::text(theorem.name()), rows.len() as u64, store.rank(proof)?);
                let [step, degree, weight] =
                    [step.into(), rank.degree, rank.weight].map(Cell::Exact);
                rows.push(vec![name, step, contraction, degree, weight, position]);
                Ok(())
            };
            push(theorem.proof(), Cell::Empty, Cell::Empty)?;
            *refused = follow(args, reducer, theorem.proof(), |step| {
                push(step.proof, Cell::text(step.contraction), Cell::text(step.position))
            })?;
            Ok(None)
        },
    );
    let mut all = Vec::new();
    for (name, outcome) in input.names().into_iter().zip(outcomes) {
        match outcome.value {
            (_, Some(length)) => refuse(session, name, &length),
            (rows, None) => all.extend(rows),
        }
    }
    if all.is_empty() {
        return Err(Failure::Silent);
    }
    output.write(|out| rows::write(args.format.unwrap_or_default(), &COLUMNS, &all, out))
}

fn proofs(
    session: &Session,
    args: &Trace,
    input: &Input<'_, '_>,
    output: Output,
) -> Result<(), Failure> {
    session.begin_work();
    let store = input.store();
    let (mut builder, mut reducer) = (input.builder(), Reducer::new(store, session.flags.graft));
    let mut runs = Vec::new();
    for (index, name) in input.names().into_iter().enumerate() {
        let followed = Halt::watch(store, &session.limits(), || {
            let (theorem, mut steps) = (builder.theorem(index)?, Vec::new());
            let refused = follow(args, &mut reducer, theorem.proof(), |step| {
                steps.push(step);
                Ok(())
            });
            if !matches!(refused, Ok(Some(_))) {
                runs.push(Run::new(theorem, steps));
            }
            refused
        });
        match followed {
            Ok(None) => {}
            Ok(Some(length)) => refuse(session, name, &length),
            Err(halt) => halt.report(session, name),
        }
        if session.control.is_cancelled() {
            break;
        }
    }
    if runs.is_empty() {
        return Err(Failure::Silent);
    }
    drop((builder, reducer));
    store.set_limits(session.writing_limit());
    output.write(|out| write::runs(store, &runs, &args.target.options(session), out))
}

fn samples(
    session: &Session,
    args: &Trace,
    input: &Input<'_, '_>,
    count: u64,
    output: Output,
) -> Result<(), Failure> {
    const COLUMNS: [&str; 6] = ["theorem", "step", "degree", "weight", "nodes", "size"];
    args.plot.iter().try_for_each(|path| Output::refuse_input(&args.source.file, path))?;
    let plot_output = super::plot_output(session, args.plot.as_deref())?;
    let outcomes = Batch::new(session, input).all(
        "sampling",
        |store, reducer, theorem, rows: &mut Vec<Row>| {
            for sample in reducer.samples(theorem.proof(), count, args.steps.as_ref())? {
                let (step, proof) = sample?;
                let (rank, nodes, size) =
                    (store.rank(proof)?, store.nodes(proof)?, store.size(proof)?);

                let [step, degree, weight, size] =
                    [step, rank.degree, rank.weight, size].map(Cell::Exact);
                rows.push(vec![
                    Cell::text(theorem.name()),
                    step,
                    degree,
                    weight,
                    Cell::Count(nodes),
                    size,
                ]);
            }
            Ok(None)
        },
    );
    if let Some(plot_output) = plot_output {
        let runs = input.names().into_iter().zip(&outcomes);
        let panels =
            Vec::from_iter(runs.take(PANELS).map(|(name, outcome)| panel(name, &outcome.value)));
        if outcomes.len() > PANELS {
            report::note(&format!(
                "the plot shows the first {PANELS} theorems; choose others with --theorem"
            ));
        }
        plot::write(&panels, plot_output).unwrap_or_else(|failure| session.report(failure));
    }
    let rows = Vec::from_iter(outcomes.into_iter().flat_map(|outcome| outcome.value));
    output.write(|out| rows::write(args.format.unwrap_or_default(), &COLUMNS, &rows, out))
}

fn panel(name: &str, rows: &[Row]) -> Panel {
    let length = match rows.last().map(|row| &row[1]) {
        Some(Cell::Exact(length)) => length.clone(),
        _ => Natural::default(),
    };
    // A run too long to label by steps is labelled by hundredths of itself.
    let (x_label, shift) = match length > 10_000_000.into() {
        true => (format!("per cent of {} steps", length.abbreviated()), length.log10() - 2.0),
        false => ("step".into(), 0.0),
    };
    let x = |row: &Row| row[1].log10().map_or(0.0, |log| 10f64.powf(log - shift));
    let series = |label, colour, is_dashed, column: usize| {
        let points = rows.iter().filter_map(|row| Some((x(row), row[column].log10()?))).collect();
        Series { label, colour, is_dashed, points }
    };
    let series = vec![
        series("size, as a tree", TREE, false, 5),
        series("nodes, as a DAG", DAG, false, 4),
        series("degree", DEGREE, true, 2),
        series("weight", STEPS, true, 3),
    ];
    Panel { title: name.into(), x_label, series, stops: Vec::new() }
}
