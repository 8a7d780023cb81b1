//! `stats`: one row of figures for each theorem.

use cutfree::read::Input;

use super::curves::Curves;
use super::figures::{COLUMNS, Figures};
use crate::args::Stats;
use crate::plot::{self, Axis};
use crate::report::Failure;
use crate::rows;
use crate::session::Session;

/// How many of the [`COLUMNS`] need no normalizing.
const PLAIN: usize = 5;

pub(super) fn run(session: &Session, args: &Stats, input: &Input<'_, '_>) -> Result<(), Failure> {
    let output = session.output()?;
    let plot_output = session.plot_output(args.plot.as_deref())?;
    if args.normalize && !args.shrink {
        session.will_normalize(input.store().calculus(), true);
    }
    let columns = if args.normalize || args.shrink { &COLUMNS } else { &COLUMNS[..PLAIN] };
    rows::stream(session, output, (args.format, columns), &input.names(), |rows| {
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
                let (halt, figures) = (outcome.halt(), outcome.value);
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
