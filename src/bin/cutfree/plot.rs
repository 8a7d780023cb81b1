//! Plots in SVG. They are drawn from logarithms, so no number is too large for them.

use std::io;

use cutfree::visible;
use plotters::coord::Shift;
use plotters::prelude::*;

use crate::output::Output;
use crate::report::Failure;

pub(crate) struct Panel {
    pub(crate) title: String,
    pub(crate) x_label: String,
    pub(crate) series: Vec<Series>,
    /// Where on the x axis a limit was hit.
    pub(crate) stops: Vec<f64>,
}

#[derive(Clone)]
pub(crate) struct Series {
    pub(crate) label: &'static str,
    pub(crate) colour: RGBColor,
    pub(crate) is_dashed: bool,
    /// Each with the logarithm of its value.
    pub(crate) points: Vec<(f64, f64)>,
}

// From Okabe and Ito's palette, which colour-blind readers can tell apart.
pub(crate) const TREE: RGBColor = RGBColor(213, 94, 0);
pub(crate) const DAG: RGBColor = RGBColor(0, 114, 178);
pub(crate) const STEPS: RGBColor = RGBColor(0, 158, 115);
pub(crate) const DEGREE: RGBColor = RGBColor(204, 121, 167);

const WIDTH: u32 = 860;
const HEIGHT: u32 = 400;
const LEGEND: u32 = 210;
const FONT: &str = "sans-serif";

/// A series with more points than this gets no dots.
const DOTTED: usize = 40;

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Drawn = Result<(), DrawingAreaErrorKind<io::Error>>;

/// Draws the panels one below the other.
pub(crate) fn write(panels: &[Panel], output: Output) -> Result<(), Failure> {
    let mut svg = String::new();
    let drawn = draw(panels, &mut svg).map_err(io::Error::other);
    output.write(|out| drawn.and_then(|()| out.write_all(svg.as_bytes())))
}

fn draw(panels: &[Panel], svg: &mut String) -> Drawn {
    let count = panels.len().max(1);
    let page = SVGBackend::with_string(svg, (WIDTH, HEIGHT * count as u32)).into_drawing_area();
    page.fill(&WHITE)?;
    for (panel, area) in panels.iter().zip(page.split_evenly((count, 1))) {
        let (chart, legend) = area.split_horizontally(WIDTH - LEGEND);
        panel.draw_chart(&chart)?;
        panel.draw_legend(&legend)?;
    }
    page.present()
}

impl Panel {
    fn draw_chart(&self, area: &Area<'_>) -> Drawn {
        let points = || self.series.iter().flat_map(|series| &series.points);
        let xs = || points().map(|point| point.0).chain(self.stops.iter().copied());
        let left = xs().reduce(f64::min).unwrap_or(0.0);
        let right = xs().fold(left + 1.0, f64::max);
        let top = (points().fold(1.0, |top, point| point.1.max(top)) * 1.02).ceil();
        let title: String = visible(&self.title).chars().take(70).collect();
        let mut chart = ChartBuilder::on(area)
            .caption(title, (FONT, 20))
            .margin(14)
            .margin_right(28)
            .x_label_area_size(44)
            .y_label_area_size(76)
            .build_cartesian_2d(left..right, 0.0..top)?;
        chart
            .configure_mesh()
            .max_light_lines(0)
            .bold_line_style(BLACK.mix(0.1))
            .label_style((FONT, 15))
            .x_labels(((right - left) as usize).min(9) + 1)
            .y_labels((top as usize).min(9) + 1)
            .x_label_formatter(&|x| format!("{x:.0}"))
            .y_label_formatter(&|&exponent| power_of_ten(exponent.round() as u64))
            .x_desc(&self.x_label)
            .y_desc("log scale")
            .draw()?;
        for series in &self.series {
            let (points, style) = (series.points.iter().copied(), series.colour.stroke_width(2));
            if series.points.len() <= DOTTED {
                chart.draw_series(points.clone().map(|at| Circle::new(at, 2, style.filled())))?;
            }
            match series.is_dashed {
                true => chart.draw_series(DashedLineSeries::new(points, 5, 4, style))?,
                false => chart.draw_series(LineSeries::new(points, style))?,
            };
        }
        chart.draw_series(
            self.stops.iter().map(|&x| Cross::new((x, top), 5, BLACK.stroke_width(2))),
        )?;
        Ok(())
    }

    fn draw_legend(&self, area: &Area<'_>) -> Drawn {
        let label = |text, y| area.draw(&Text::new(text, (34, y - 6), (FONT, 15)));
        let mut y = 64;
        for series in &self.series {
            let (line, style) = ([(0, y), (25, y)], series.colour.stroke_width(2));
            match series.is_dashed {
                true => area.draw(&plotters::element::DashedPathElement::new(line, 5, 4, style))?,
                false => area.draw(&PathElement::new(line, style))?,
            }
            label(series.label, y)?;
            y += 24;
        }
        if !self.stops.is_empty() {
            area.draw(&Cross::new((12, y), 5, BLACK.stroke_width(2)))?;
            label("stopped by a limit", y)?;
        }
        Ok(())
    }
}

fn power_of_ten(exponent: u64) -> String {
    const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    match exponent {
        0..=3 => 10u64.pow(exponent as u32).to_string(),
        _ => {
            let digits = exponent.to_string();
            "10".chars()
                .chain(digits.bytes().map(|digit| RAISED[usize::from(digit - b'0')]))
                .collect()
        }
    }
}
