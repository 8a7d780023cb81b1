//! `blowup`: the figures of a family at several sizes.

use cutfree::Store;
use cutfree::batch::{Halt, Worker};
use cutfree::generate::Seed;

use super::curves::Curves;
use super::figures::{COLUMNS, Figures};
use crate::args::{Blowup, GeneratorKind};
use crate::plot::{self, Axis};
use crate::progress::Progress;
use crate::report::Failure;
use crate::rows;
use crate::session::Session;
use crate::{allocator, signals};

pub(super) fn run(session: &Session, args: &Blowup) -> Result<(), Failure> {
    let (generator, logic) = (&args.generator, args.generator.logic(session)?);
    let output = session.output()?;
    let plot_output = session.plot_output(args.plot.as_deref())?;
    let calculus = session.flags.calculus.unwrap_or_default();
    session.will_normalize(calculus, false);
    signals::begin_work();
    let names = Vec::from_iter(args.sizes.iter().map(|sizes| generator.name(*sizes.end())));
    let mut curves = Curves::new();
    rows::stream(output, (args.format, &COLUMNS), &names, |rows| {
        let total = args
            .sizes
            .iter()
            .fold(0, |total: u64, sizes| total.saturating_add(sizes.end() - sizes.start() + 1));
        let progress = Progress::show("measuring", Some(total), &session.control);
        // One at a time and each in a new store, so that the times and the nodes made are its own.
        for (index, n) in args.sizes.iter().cloned().flatten().enumerate() {
            let (name, mut figures) = (generator.name(n), Figures::default());
            let halt = Store::scope_in(logic, calculus, |store| {
                Halt::watch(store, &session.limits(), || {
                    let proof = generator.build(store, n, &mut Seed::new(generator.seed))?;
                    figures.measure(store, proof)?;
                    figures.normalize(&mut Worker::new(store, session.flags.graft), proof)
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
            allocator::release();
            // If the rows alone fill the memory, no later size has a chance.
            if session.control.is_cancelled() || cutfree::resident_bytes() > session.max_memory {
                break;
            }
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
