//! `blowup`: the figures of a family at several sizes.

use std::cell::Cell;

use cutfree::Store;
use cutfree::generate::Seed;
use cutfree::internal::{watch, worker};

use super::curves::Curves;
use super::figures::{COLUMNS, Figures};
use crate::args::{Blowup, GeneratorKind};
use crate::plot::{self, Axis};
use crate::progress::Progress;
use crate::report::{self, Failure};
use crate::rows;
use crate::session::Session;
use crate::signals;

pub(super) fn run(session: &Session, args: &Blowup) -> Result<(), Failure> {
    let (generator, logic) = (&args.generator, args.generator.logic(session)?);
    let output = session.output()?;
    let plot_output = session.plot_output(args.plot.as_deref())?;
    let calculus = session.flags.calculus.unwrap_or_default();
    session.will_normalize(calculus, false);
    signals::begin_work();
    let names = Vec::from_iter(args.sizes.iter().map(|sizes| generator.name(*sizes.end())));
    let mut curves = Curves::new();
    rows::stream(session, output, (args.format, &COLUMNS), &names, |rows| {
        let total = args
            .sizes
            .iter()
            .fold(0, |total: u64, sizes| total.saturating_add(sizes.end() - sizes.start() + 1));
        let progress = Progress::show("measuring", Some(total), &session.control);
        let least_stopped = Cell::new(u64::MAX);
        let is_worth_trying = |n: &u64| *n <= least_stopped.get();
        let sizes = args.sizes.iter().flat_map(|sizes| sizes.clone().take_while(is_worth_trying));
        // One at a time and each in a new store, so that the times and the nodes made are its own.
        for (index, n) in sizes.enumerate() {
            let (name, mut figures) = (generator.name(n), Figures::default());
            let halt = Store::scope_in(logic, calculus, |store| {
                watch(store, &session.limits(), || {
                    let proof = generator.build(store, n, &mut Seed::new(generator.seed))?;
                    figures.measure(store, proof)?;
                    figures.normalize(&mut worker(store, &session.batch()), proof)
                })
            })
            .err();
            progress.advance();
            // Random proofs follow no curve, and a few of them can seem to follow any.
            if matches!(generator.kind, GeneratorKind::Family(_)) {
                curves.judge(n, &figures);
            }
            if plot_output.is_some() {
                curves.add(n as f64, &figures, halt.is_some());
            }
            // A plot is still wanted when the rows no longer are.
            let written = rows.only(index, figures.row(&name, halt));
            if plot_output.is_none() {
                written?;
            }
            let Some(halt) = halt else { continue };
            session.report_halt(&name, halt);
            least_stopped.set(n);
            if session.control.is_cancelled() {
                break;
            }
        }
        if args.sizes.iter().any(|sizes| !is_worth_trying(sizes.end())) {
            report::note(&format!("no size above {} was tried after that", least_stopped.get()));
        }
        drop(progress);
        if let Some(plot_output) = plot_output {
            plot::write(
                &curves.panels(generator.kind.name(), &Axis::Sequence("N".into())),
                plot_output,
            )
            .unwrap_or_else(|failure| session.report(failure));
        }
        Ok(())
    })?;
    curves.report_growth();
    Ok(())
}
