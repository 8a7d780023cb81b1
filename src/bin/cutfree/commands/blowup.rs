//! `blowup`: the figures of families at several sizes.

use std::cell::Cell;

use cutfree::internal::{watch, worker};
use cutfree::{Calculus, Stop, Store};

use super::curves::{self, Curves};
use super::families::{self, Family};
use super::figures::{Figures, Measures};
use crate::args::Blowup;
use crate::plot;
use crate::progress::Progress;
use crate::report::{self, Failure};
use crate::rows::{self, Row};
use crate::session::Session;
use crate::signals;

pub(super) fn run(session: &Session, args: &Blowup) -> Result<(), Failure> {
    let families = families::gather(session, args)?;
    let (mut names, mut total) = (Vec::new(), 0u64);
    for family in &families {
        for sizes in &family.sizes {
            // Wrong usage is found before any work.
            Measures::of_run(session, family.system(*sizes.end()).1, args.peak)?;
            names.push(format!("{}_{}", family.name, sizes.end()));
            total = total.saturating_add(sizes.end() - sizes.start() + 1);
        }
    }
    let columns = Measures::of_run(session, Calculus::Paper, args.peak)?.columns();
    let output = session.output()?;
    let plot_output = session.plot_output(args.plot.as_deref())?;
    signals::begin_work();
    let mut measured = Vec::new();
    rows::stream(session, output, (args.format, columns), &names, |rows| {
        let (progress, mut index) = (Progress::show("measuring", Some(total), &session.control), 0);
        for family in families.iter().take_while(|_| !session.control.is_cancelled()) {
            let curves = measure(session, args, family, |row| {
                progress.advance();
                index += 1;
                let written = rows.only(index - 1, row);
                // A plot is still wanted when the rows no longer are.
                if plot_output.is_some() { Ok(()) } else { written }
            })?;
            measured.push((family.name.as_str(), curves));
        }
        drop(progress);
        if let Some(plot_output) = plot_output {
            plot::write(session, &curves::of_families(&measured), plot_output);
        }
        Ok(())
    })?;
    for (name, curves) in &measured {
        curves.report_growth(&if families.len() > 1 { format!("{name}: ") } else { String::new() });
    }
    Ok(())
}

/// Measures the members of a family, and gives their rows to `write`. They are taken one at a time and
/// each in a new store, so that the times and the nodes made are its own.
fn measure(
    session: &Session,
    args: &Blowup,
    family: &Family,
    mut write: impl FnMut(Row) -> Result<(), Failure>,
) -> Result<Curves, Failure> {
    let (mut curves, least_stopped) = (Curves::new(), Cell::new(u64::MAX));
    let is_worth_trying = |n: &u64| *n <= least_stopped.get();
    for n in family.sizes.iter().flat_map(|sizes| sizes.clone().take_while(is_worth_trying)) {
        let ((logic, calculus), name) = (family.system(n), format!("{}_{n}", family.name));
        let (measures, mut figures) =
            (Measures::of_run(session, calculus, args.peak)?, Figures::default());
        measures.advise(session, calculus, false);
        let halt = Store::scope_in(logic, calculus, |store| {
            watch(store, &session.limits(), || {
                figures.measure(
                    &mut worker(store, &session.batch()),
                    family.build(store, n)?,
                    measures,
                )
            })
        })
        .err();
        if !family.is_random() {
            curves.judge(n, &figures);
        }
        if args.plot.is_some() {
            curves.add(n as f64, &figures, halt.is_some());
        }
        write(figures.row(&name, halt, measures))?;
        let Some(halt) = halt else { continue };
        session.report_halt(&name, halt);
        if halt.stop != Stop::Endless {
            least_stopped.set(n);
        }
        if session.control.is_cancelled() {
            break;
        }
    }
    if family.sizes.iter().any(|sizes| !is_worth_trying(sizes.end())) {
        report::note(&format!("no size above {} was tried after that", least_stopped.get()));
    }
    Ok(curves)
}
