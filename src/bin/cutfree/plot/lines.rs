//! Charts of lines or points on a logarithmic scale.

use std::cmp::Reverse;
use std::collections::HashSet;

use plotters::element::DashedPathElement;
use plotters::prelude::*;

use super::chart::{Area, Chart, Drawn, FONT, WIDTH, label};

/// One chart of a plot, with its legend.
pub(crate) struct Panel {
    pub(crate) title: String,
    pub(crate) axis: Axis,
    pub(crate) series: Vec<Series>,
    /// Where on the x axis a limit was hit.
    pub(crate) stops: Vec<f64>,
}

/// What the x axis holds, with its label.
#[derive(Clone)]
pub(crate) enum Axis {
    /// Places along one family or run, so points are joined.
    Sequence(String),
    /// The logarithms of the sizes of unrelated proofs, so points stand alone.
    Sizes(String),
}

/// One line or cloud of points in a chart.
pub(crate) struct Series {
    pub(crate) label: String,
    /// A second line for the legend.
    pub(crate) remark: Option<String>,
    pub(crate) pen: Pen,
    /// Each point's x, and the logarithm of its value.
    pub(crate) points: Vec<(f64, f64)>,
}

/// How a series is drawn. No two pens have one width and the wider is drawn first, so a line shows
/// on both sides of any that lie on it.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Pen {
    pub(super) colour: RGBColor,
    width: u32,
}

// From Okabe and Ito's palette, which colour-blind readers can tell apart. The bands are tints.
impl Pen {
    pub(crate) const WIDE_BAND: Pen = Pen { colour: RGBColor(247, 212, 140), width: 13 };
    pub(crate) const BAND: Pen = Pen { colour: RGBColor(160, 212, 243), width: 8 };
    pub(crate) const TREE: Pen = Pen { colour: RGBColor(213, 94, 0), width: 5 };
    pub(crate) const PEAK: Pen = Pen { colour: RGBColor(0, 158, 115), width: 3 };
    pub(crate) const DAG: Pen = Pen { colour: RGBColor(0, 114, 178), width: 2 };
    pub(crate) const DASHES: Pen = Pen { colour: BLACK, width: 1 };

    /// The pen for the family at this place, in a chart that compares families.
    pub(crate) fn of_family(place: usize) -> Pen {
        let purple = Pen { colour: RGBColor(204, 121, 167), width: 7 };
        [Pen::TREE, Pen::DAG, purple, Pen::PEAK, Pen::DASHES, Pen::BAND, Pen::WIDE_BAND][place % 7]
    }

    fn line(self) -> ShapeStyle {
        self.colour.stroke_width(self.width)
    }

    /// The radius and style of a point. Those of the solid lines are rings, which hide less.
    fn mark(self) -> (u32, ShapeStyle) {
        match self {
            Pen::WIDE_BAND | Pen::BAND => (self.width / 2 + 2, self.colour.filled()),
            Pen::DASHES => (2, self.colour.filled()),
            _ => (self.width / 2 + 3, self.colour.stroke_width(1)),
        }
    }
}

const HEIGHT: u32 = 400;
const LEGEND: u32 = 250;

/// A line with more points than this does not show them.
const MARKED: usize = 12;

impl Chart for Panel {
    /// It grows if the legend needs that.
    fn height(&self) -> u32 {
        HEIGHT.max(90 + 43 * self.series.len() as u32)
    }

    fn draw(&self, area: &Area<'_>) -> Drawn {
        let (chart, legend) = area.split_horizontally(WIDTH - LEGEND);
        self.draw_chart(&chart)?;
        self.draw_legend(&legend)
    }
}

impl Panel {
    fn is_joined(&self) -> bool {
        matches!(self.axis, Axis::Sequence(_))
    }

    fn draw_chart(&self, area: &Area<'_>) -> Drawn {
        let points = || self.series.iter().flat_map(|series| &series.points);
        let xs = || points().map(|point| point.0).chain(self.stops.iter().copied());
        let left = xs().reduce(f64::min).unwrap_or(0.0).floor();
        let right = xs().fold(left + 1.0, f64::max);
        let right = if self.is_joined() { right } else { right.ceil() };
        let top = (points().fold(1.0, |top, point| point.1.max(top)) * 1.02).ceil();
        let (Axis::Sequence(x_label) | Axis::Sizes(x_label)) = &self.axis;
        let mut chart = ChartBuilder::on(area)
            .caption(label(&self.title, 70), (FONT, 20))
            .margin(14)
            .margin_right(28)
            .x_label_area_size(44)
            .y_label_area_size(76)
            // A line of ones would be lost on the axis.
            .build_cartesian_2d(left..right, -0.03 * top..top)?;
        chart
            .configure_mesh()
            .max_light_lines(0)
            .bold_line_style(BLACK.mix(0.1))
            .label_style((FONT, 15))
            .x_labels(((right - left) as usize).min(9) + 1)
            .y_labels((top as usize).min(9) + 1)
            .x_label_formatter(&|&x| {
                if self.is_joined() { format!("{x:.0}") } else { power_of_ten(x) }
            })
            .y_label_formatter(&|&y| power_of_ten(y))
            .x_desc(x_label)
            .y_desc("log scale")
            .draw()?;
        let mut layers = Vec::from_iter(&self.series);
        layers.sort_by_key(|series| Reverse(series.pen.width));
        for &Series { pen, ref points, .. } in layers {
            // One point to a pixel keeps the file small, however many theorems there are.
            let (mut points, mut taken) = (points.clone(), HashSet::new());
            points.sort_by(|a, b| a.0.total_cmp(&b.0));
            points.retain(|at| taken.insert(chart.backend_coord(at)));
            if !self.is_joined() || points.len() <= MARKED {
                let (radius, style) = pen.mark();
                chart.draw_series(points.iter().map(|&at| Circle::new(at, radius, style)))?;
            }
            if self.is_joined() {
                match pen {
                    Pen::DASHES => {
                        chart.draw_series(DashedLineSeries::new(points, 5, 4, pen.line()))?
                    }
                    _ => chart.draw_series(LineSeries::new(points, pen.line()))?,
                };
            }
        }
        chart.draw_series(
            self.stops.iter().map(|&x| Cross::new((x, top), 5, BLACK.stroke_width(2))),
        )?;
        Ok(())
    }

    fn draw_legend(&self, area: &Area<'_>) -> Drawn {
        let label =
            |text, y, size| area.draw(&Text::new(label(text, 34), (34, y - 6), (FONT, size)));
        let mut y = 64;
        for series in self.series.iter().filter(|series| !series.points.is_empty()) {
            let (pen, line) = (series.pen, [(0, y), (25, y)]);
            match pen {
                _ if !self.is_joined() => {
                    area.draw(&Circle::new((12, y), pen.mark().0, pen.mark().1))?
                }
                Pen::DASHES => area.draw(&DashedPathElement::new(line, 5, 4, pen.line()))?,
                _ => area.draw(&PathElement::new(line, pen.line()))?,
            }
            label(&series.label, y, 15)?;
            if let Some(remark) = &series.remark {
                y += 17;
                label(remark, y, 13)?;
            }
            y += 26;
        }
        if !self.stops.is_empty() {
            area.draw(&Cross::new((12, y), 5, BLACK.stroke_width(2)))?;
            label("stopped by a limit", y, 15)?;
        }
        Ok(())
    }
}

fn power_of_ten(exponent: f64) -> String {
    const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    match exponent.round() as u64 {
        exponent @ 0..=3 => 10u64.pow(exponent as u32).to_string(),
        exponent => {
            let digits = exponent.to_string();
            "10".chars()
                .chain(digits.bytes().map(|digit| RAISED[usize::from(digit - b'0')]))
                .collect()
        }
    }
}
