//! `trace --samples` and `--by-degree`: chosen steps of a run of any length, as rows and as a plot.

use cutfree::read::Input;
use cutfree::{Natural, Proof, Stop, Store};

use crate::args::Trace;
use crate::output::Output;
use crate::plot::{self, Axis, Panel, Pen, Series};
use crate::report::Failure;
use crate::rows::{self, Cell, Row};
use crate::session::Session;

const COLUMNS: [&str; 6] = ["theorem", "step", "degree", "weight", "nodes", "size"];

/// Which steps of a run are measured.
#[derive(Clone, Copy)]
pub(super) enum Sampling {
    /// So many, evenly spaced.
    Evenly(u64),
    /// Those at which the max degree falls.
    ByDegree,
}

pub(super) fn run(
    session: &Session,
    args: &Trace,
    input: &Input<'_, '_>,
    sampling: Sampling,
    output: Output,
) -> Result<(), Failure> {
    let plot_output = session.plot_output(args.plot.as_deref())?;
    let names = input.names();
    rows::stream(session, output, (args.format.unwrap_or_default(), &COLUMNS), &names, |rows| {
        let (mut panels, drawn) =
            (Vec::new(), plot_output.as_ref().map_or(0, |_| plot::MOST_THEOREMS));
        let written = session.each(
            input,
            "sampling",
            |worker, theorem, kept: &mut Vec<Row>| {
                let (store, index) = (worker.store(), worker.index());
                let name = Cell::text(theorem.name());
                let (reducer, proof, steps) =
                    (worker.reducer(), theorem.proof(), args.steps.as_ref());
                let samples: Box<dyn Iterator<Item = _>> = match sampling {
                    Sampling::Evenly(count) => Box::new(reducer.samples(proof, count, steps)?),
                    Sampling::ByDegree => Box::new(reducer.by_degree(proof, steps)?),
                };
                for (number, sample) in samples.enumerate() {
                    let row = row(store, name.clone(), sample?)?;
                    if index < drawn {
                        kept.push(row.clone());
                    }
                    // A plot is still wanted when the rows no longer are.
                    if rows.add(index, number, row).is_err() && index >= drawn {
                        break;
                    }
                }
                Ok(None)
            },
            |name, outcome| {
                if outcome.index < drawn {
                    panels.push(panel(name, &outcome.value));
                }
                rows.end()
                    .or_else(|failure| if panels.len() < drawn { Ok(()) } else { Err(failure) })
            },
        );
        if let Some(plot_output) = plot_output {
            plot::note_left_out(names.len());
            plot::write(session, &panels, plot_output);
        }
        written
    })
}

/// The row for the proof at one step, in the order of [`COLUMNS`].
fn row<'s>(
    store: &Store<'s>,
    name: Cell,
    (step, proof): (Natural, Proof<'s>),
) -> Result<Row, Stop> {
    let (rank, nodes) = (store.rank(proof)?, Cell::Count(store.nodes(proof)?));
    let [step, degree, weight, size] =
        [step, rank.degree, rank.weight, store.size(proof)?].map(Cell::Exact);
    Ok(vec![name, step, degree, weight, nodes, size])
}

fn panel(name: &str, rows: &[Row]) -> Panel {
    let length = match rows.last().map(|row| &row[1]) {
        Some(Cell::Exact(length)) => length.clone(),
        _ => Natural::default(),
    };
    // A run too long to label by steps is labelled by hundredths of itself.
    let (x_label, shift) = if length > 10_000_000.into() {
        (format!("per cent of {} steps", length.abbreviated()), length.log10() - 2.0)
    } else {
        ("step".into(), 0.0)
    };
    let x = |row: &Row| row[1].log10().map_or(0.0, |log| 10f64.powf(log - shift));
    let series = |label: &str, pen, name| {
        let column = COLUMNS.iter().position(|&it| it == name).expect("it is a column");
        let points = rows.iter().filter_map(|row| Some((x(row), row[column].log10()?))).collect();
        Series { label: label.into(), remark: None, pen, points }
    };
    let series = vec![
        series("size, as a tree", Pen::TREE, "size"),
        series("nodes, as a DAG", Pen::DAG, "nodes"),
        series("degree", Pen::BAND, "degree"),
        series("weight", Pen::DASHES, "weight"),
    ];
    Panel { title: name.into(), axis: Axis::Sequence(x_label), series, stops: Vec::new() }
}
