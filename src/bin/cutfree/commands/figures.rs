//! The figures that `stats` and `blowup` give for one proof.

use std::time::Instant;

use cutfree::batch::{Halt, Worker};
use cutfree::{Calculus, Proof, Stop, Store};

use crate::rows::{Cell, Row};

#[rustfmt::skip]
pub(super) const COLUMNS: [&str; 11] = [
    "theorem", "nodes", "size", "degree", "weight",
    "steps", "normal_nodes", "normal_size", "nodes_made", "seconds", "status",
];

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
    pub(super) fn shorten<'s>(
        &mut self,
        worker: &Worker<'_, 's>,
        proof: Proof<'s>,
    ) -> Result<(), Stop> {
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

    /// The figures as a row, in the order of [`COLUMNS`].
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
