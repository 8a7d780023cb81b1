//! `stats`: one row of figures for each theorem.

use std::time::Instant;

use cutfree::batch::{Halt, Worker};
use cutfree::read::Input;
use cutfree::{Calculus, Proof, Stop, Store};

use super::curves::Curves;
use crate::args::Stats;
use crate::plot::{self, Axis};
use crate::report::Failure;
use crate::rows::{self, Cell, Row};
use crate::session::Session;

#[rustfmt::skip]
pub(super) const COLUMNS: [&str; 11] = [
    "theorem", "nodes", "size", "degree", "weight",
    "steps", "normal_nodes", "normal_size", "nodes_made", "seconds", "status",
];

/// The columns that need no normalizing.
const PLAIN: usize = 5;

pub(super) fn run(session: &Session, args: &Stats, input: &Input<'_, '_>) -> Result<(), Failure> {
    let output = args.source.other_output(session)?;
    let plot_output = args.source.plot_output(session, args.plot.as_deref())?;
    if args.normalize && !args.shrink {
        session.will_normalize(input.store().calculus(), true);
    }
    let columns = if args.normalize || args.shrink { &COLUMNS } else { &COLUMNS[..PLAIN] };
    rows::stream(output, (args.format, columns), &input.names(), |rows| {
        let mut curves = Curves::new();
        session.each(
            input,
            "measuring",
            |worker, theorem, figures: &mut Figures| {
                figures.measure(worker.store(), theorem.proof())?;
                if args.shrink {
                    figures.shorten(worker, theorem.proof())?;
                } else if args.normalize {
                    figures.normalize(worker, theorem.proof())?;
                }
                Ok(None)
            },
            |name, outcome| {
                let (figures, halt) = (outcome.value, outcome.result.err());
                // A theorem that was not even measured has no place on the axis.
                if let Some(x) = figures.size.log10().filter(|_| plot_output.is_some()) {
                    curves.add(x, &figures, halt.is_some());
                }
                let mut row = figures.row(name, halt);
                row.truncate(columns.len());
                // A plot is still wanted when the rows no longer are.
                let written = rows.only(outcome.index, row);
                if plot_output.is_some() { Ok(()) } else { written }
            },
        )?;
        if let Some(plot_output) = plot_output {
            let file = args.source.file.file_name().filter(|&name| name != "-");
            let name = file.map_or("standard input".into(), |name| name.to_string_lossy());
            let axis = Axis::Sizes("size of the input, as a tree".into());
            plot::write(&curves.panels(&name, &axis), plot_output)
                .unwrap_or_else(|failure| session.report(failure));
        }
        Ok(())
    })
}

/// The figures of one theorem, as far as they were reached.
#[derive(Default)]
pub(super) struct Figures {
    pub(super) nodes: Cell,
    pub(super) size: Cell,
    degree: Cell,
    weight: Cell,
    pub(super) steps: Cell,
    pub(super) normal_nodes: Cell,
    pub(super) normal_size: Cell,
    nodes_made: Cell,
    seconds: Cell,
}

impl Figures {
    pub(super) fn measure<'s>(&mut self, store: &Store<'s>, proof: Proof<'s>) -> Result<(), Stop> {
        self.nodes = Cell::Count(store.nodes(proof)?);
        self.size = Cell::Exact(store.size(proof)?);
        self.degree = Cell::Exact(store.max_degree(proof));
        self.weight = Cell::Exact(store.rank(proof)?.weight);
        Ok(())
    }

    pub(super) fn normalize<'s>(
        &mut self,
        worker: &mut Worker<'_, 's>,
        proof: Proof<'s>,
    ) -> Result<(), Stop> {
        let store = worker.store();
        let normal = self.time(store, || worker.normalize(proof))?;
        if store.calculus() == Calculus::Paper {
            self.steps = Cell::Exact(worker.reducer().step_count(proof)?);
        }
        self.measure_normal(store, normal)
    }

    /// Fills the columns about normalizing for a short proof, which no steps lead to.
    fn shorten<'s>(&mut self, worker: &Worker<'_, 's>, proof: Proof<'s>) -> Result<(), Stop> {
        let short = self.time(worker.store(), || worker.shorten(proof))?;
        self.measure_normal(worker.store(), short)
    }

    /// Runs `work`, and notes its seconds and the nodes that it makes, even if it is stopped.
    fn time<R>(&mut self, store: &Store<'_>, work: impl FnOnce() -> R) -> R {
        let (before, start) = (store.nodes_made(), Instant::now());
        let result = work();
        self.seconds = Cell::Seconds(start.elapsed().as_secs_f64());
        self.nodes_made = Cell::Count(store.nodes_made() - before);
        result
    }

    fn measure_normal<'s>(&mut self, store: &Store<'s>, normal: Proof<'s>) -> Result<(), Stop> {
        self.normal_nodes = Cell::Count(store.nodes(normal)?);
        self.normal_size = Cell::Exact(store.size(normal)?);
        Ok(())
    }

    /// In the order of [`COLUMNS`].
    pub(super) fn row(self, name: &str, halt: Option<Halt>) -> Row {
        let status = Cell::text(halt.map_or("normal", |halt| halt.stop.name()));
        #[rustfmt::skip]
        let row = vec![
            Cell::text(name), self.nodes, self.size, self.degree, self.weight,
            self.steps, self.normal_nodes, self.normal_size, self.nodes_made, self.seconds, status,
        ];
        row
    }
}
