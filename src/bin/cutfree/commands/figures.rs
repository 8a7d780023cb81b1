//! The figures that `stats` and `blowup` give for one proof.

use std::time::Instant;

use cutfree::batch::{Halt, Worker};
use cutfree::reduce::Ending;
use cutfree::{Calculus, Proof, Stop, Store, internal};

use crate::report::Failure;
use crate::rows::{Cell, Row};
use crate::session::Session;

#[rustfmt::skip]
const COLUMNS: [&str; 12] = [
    "theorem", "nodes", "size", "degree", "weight",
    "steps", "normal_nodes", "normal_size", "nodes_made", "seconds", "status", "peak_size",
];

/// How much is measured of each theorem. Each has the columns of those before it.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Measures {
    Input,
    /// The columns about normalizing, for a short normal proof.
    Short,
    /// The same for the normal form, by the quickest method of the lambda calculus.
    NormalForm,
    /// The run of the strategy, with its steps.
    Run,
    Peak,
}

impl Measures {
    /// What is measured in normalizing, in `calculus` and with or without `--peak`.
    pub(super) fn of_run(
        session: &Session,
        calculus: Calculus,
        peak: bool,
    ) -> Result<Self, Failure> {
        match (calculus, session.strategy.get(), peak) {
            (Calculus::Lambda, None, false) => Ok(Measures::NormalForm),
            (Calculus::Lambda, None, true) => Err(Failure::usage(
                "the lambda calculus takes no steps unless asked to, so --peak needs --strategy or --without",
            )),
            (.., false) => Ok(Measures::Run),
            (.., true) => Ok(Measures::Peak),
        }
    }

    /// Chooses the advice for a theorem that a limit stops, in a command that has `--shrink` or not.
    pub(super) fn advise(self, session: &Session, calculus: Calculus, has_shrink: bool) {
        session.will_normalize(calculus, has_shrink);
        if self == Measures::Peak {
            session
                .remedies
                .borrow_mut()
                .insert(0, "--peak can take far more than the other figures");
        }
    }

    pub(super) fn columns(self) -> &'static [&'static str] {
        match self {
            Measures::Input => &COLUMNS[..5],
            Measures::Short | Measures::NormalForm | Measures::Run => &COLUMNS[..11],
            Measures::Peak => &COLUMNS,
        }
    }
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
    /// The nodes made and the seconds spent in normalizing, once that has begun.
    cost: Option<(u64, f64)>,
    ending: Option<Ending>,
    pub(super) peak_size: Cell,
}

impl Figures {
    /// Fills in the figures for `proof`, as far as it gets.
    pub(super) fn measure<'s>(
        &mut self,
        worker: &mut Worker<'_, 's>,
        proof: Proof<'s>,
        measures: Measures,
    ) -> Result<(), Stop> {
        let store = worker.store();
        self.nodes = Cell::Count(store.nodes(proof)?);
        self.size = Cell::Exact(store.size(proof)?);
        self.degree = Cell::Exact(store.max_degree(proof));
        self.weight = Cell::Exact(store.rank(proof)?.weight);
        let end = match measures {
            Measures::Input => return Ok(()),
            Measures::Short => self.time(store, || worker.shorten(proof)),
            Measures::NormalForm => self.time(store, || worker.normalize(proof)),
            Measures::Run | Measures::Peak => {
                self.time(store, || internal::take_steps(worker.reducer(), proof))?;
                self.steps = Cell::Exact(worker.reducer().step_count(proof)?);
                self.time(store, || match (worker.reducer().normalize(proof)?, store.calculus()) {
                    (end, Calculus::Paper) => Ok(end),
                    // There may be merges left to make, at the end of the run.
                    (end, Calculus::Lambda) => worker.normalize(end),
                })
            }
        };
        if worker.reducer().is_too_high(proof) {
            self.normal_size = Cell::Exact(worker.reducer().normal_size(proof)?);
            self.ending = Some(Ending::Counted);
        } else {
            self.normal_nodes = Cell::Count(store.nodes(end?)?);
            self.normal_size = Cell::Exact(store.size(end?)?);
            self.ending = Some(if end?.is_normal() { Ending::Normal } else { Ending::Partial });
        }
        if measures == Measures::Peak {
            self.peak_size = Cell::Exact(worker.reducer().peak(proof)?);
        }
        Ok(())
    }

    /// Runs `work`, and adds its seconds and the nodes that it makes to the cost, even if it is stopped.
    fn time<R>(&mut self, store: &Store<'_>, work: impl FnOnce() -> R) -> R {
        let (before, start) = (store.nodes_made(), Instant::now());
        let (result, (nodes, seconds)) = (work(), self.cost.get_or_insert_default());
        *seconds += start.elapsed().as_secs_f64();
        *nodes += store.nodes_made() - before;
        result
    }

    /// The figures as a row, with the [columns](Measures::columns) of these measures.
    pub(super) fn row(self, name: &str, halt: Option<Halt>, measures: Measures) -> Row {
        let cost = self.cost.map(|(nodes, seconds)| (Cell::Count(nodes), Cell::Seconds(seconds)));
        let (nodes_made, seconds) = cost.unwrap_or_default();
        #[rustfmt::skip]
        let row = [
            Cell::text(name), self.nodes, self.size, self.degree, self.weight,
            self.steps, self.normal_nodes, self.normal_size, nodes_made, seconds, status(halt, self.ending),
            self.peak_size,
        ];
        row.into_iter().take(measures.columns().len()).collect()
    }
}

/// The cell of the column `status`: what stopped the work, or else how its run ended.
pub(super) fn status(halt: Option<Halt>, ending: Option<Ending>) -> Cell {
    Cell::text(halt.map_or(ending.map_or("", Ending::name), |halt| halt.stop.name()))
}
