//! `stats`: one row of figures for each theorem.

use cutfree::read::Input;

use super::curves::Curves;
use super::figures::{Figures, Measures};
use crate::args::Stats;
use crate::plot::{self, Axis};
use crate::report::Failure;
use crate::rows;
use crate::session::Session;

pub(super) fn run(session: &Session, args: &Stats, input: &Input<'_, '_>) -> Result<(), Failure> {
    let calculus = input.store().calculus();
    let measures = if args.shrink {
        Measures::Short
    } else if args.normalize || args.peak || session.strategy.get().is_some() {
        Measures::of_run(session, calculus, args.peak)
            .inspect(|it| it.advise(session, calculus, true))?
    } else {
        Measures::Input
    };
    let output = session.output()?;
    let plot_output = session.plot_output(args.plot.as_deref())?;
    rows::stream(session, output, (args.format, measures.columns()), &input.names(), |rows| {
        let mut curves = Curves::new();
        session.each(
            input,
            "measuring",
            |worker, theorem, figures: &mut Figures| {
                figures.measure(worker, theorem.proof(), measures).map(|()| None)
            },
            |name, outcome| {
                let (halt, figures) = (outcome.halt(), outcome.value);
                // A theorem that was not even measured has no place on the axis.
                if let Some(x) = figures.size.log10().filter(|_| plot_output.is_some()) {
                    curves.add(x, &figures, halt.is_some());
                }
                // A plot is still wanted when the rows no longer are.
                let written = rows.only(outcome.index, figures.row(name, halt, measures));
                if plot_output.is_some() { Ok(()) } else { written }
            },
        )?;
        if let Some(plot_output) = plot_output {
            let file = args.source.file.file_name().filter(|&name| name != "-");
            let name = file.map_or("standard input".into(), |name| name.to_string_lossy());
            let axis = Axis::Sizes("size of the input, as a tree".into());
            plot::write(session, &curves.panels(&name, &axis), plot_output);
        }
        Ok(())
    })
}
