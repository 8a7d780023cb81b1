//! What all charts have in common, and the file that holds them.

use std::io;

use cutfree::internal::visible;
use plotters::coord::Shift;
use plotters::prelude::*;

use crate::output::Output;
use crate::report;
use crate::session::Session;

/// A plot that has a chart for each theorem shows this many.
pub(crate) const MOST_THEOREMS: usize = 12;

pub(super) const WIDTH: u32 = 900;
pub(super) const FONT: &str = "sans-serif";

/// A rectangle of the SVG to draw in.
pub(super) type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
/// The result of drawing in an [`Area`].
pub(super) type Drawn = Result<(), DrawingAreaErrorKind<io::Error>>;

/// One chart of a plot, as wide as the plot.
pub(crate) trait Chart {
    /// The height in pixels.
    fn height(&self) -> u32;

    fn draw(&self, area: &Area<'_>) -> Drawn;
}

/// Draws the charts one below the other, and reports a failure to write them.
pub(crate) fn write(session: &Session, charts: &[impl Chart], output: Output) {
    let mut svg = String::new();
    let drawn = draw(charts, &mut svg).map_err(io::Error::other);
    let written = output.write(|out| drawn.and_then(|()| out.write_all(svg.as_bytes())));
    written.unwrap_or_else(|failure| session.report(failure));
}

/// Says so if there are more `theorems` than a plot has charts for.
pub(crate) fn note_left_out(theorems: usize) {
    if theorems > MOST_THEOREMS {
        report::note(&format!(
            "the plot shows the first {MOST_THEOREMS} theorems; choose others with --theorem"
        ));
    }
}

fn draw(charts: &[impl Chart], svg: &mut String) -> Drawn {
    let height = charts.iter().map(Chart::height).sum::<u32>().max(1);
    let page = SVGBackend::with_string(svg, (WIDTH, height)).into_drawing_area();
    page.fill(&WHITE)?;
    charts.iter().try_fold(page.clone(), |rest, chart| {
        let (area, rest) = rest.split_vertically(chart.height());
        chart.draw(&area).map(|()| rest)
    })?;
    page.present()
}

/// A user's text as a label of at most so many characters.
pub(crate) fn label(text: &str, most: usize) -> String {
    let text = visible(text);
    match text.chars().nth(most) {
        Some(_) => text.chars().take(most - 1).chain(['…']).collect(),
        None => text,
    }
}
