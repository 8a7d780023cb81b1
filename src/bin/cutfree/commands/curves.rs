//! The figures of many theorems side by side: their plot, and how they grow along a family.

use std::collections::BTreeMap;

use cutfree::{Growth, Natural};

use super::figures::Figures;
use crate::plot::{Axis, Panel, Pen, Series};
use crate::report;
use crate::rows::Cell;

/// One figure, such as the size of the normal form, across many theorems.
struct Curve {
    label: &'static str,
    pen: Pen,
    figure: fn(&Figures) -> &Cell,
    /// How a sentence about its growth begins, if there is one.
    subject: Option<&'static str>,
    points: Vec<(f64, f64)>,
    /// Its values at the largest sizes that it reached.
    largest: BTreeMap<u64, Natural>,
}

/// The curves that `stats` and `blowup` plot, and whose growth `blowup` reports.
pub(super) struct Curves {
    /// The three trees, the steps and the two DAGs.
    curves: [Curve; 6],
    stops: Vec<f64>,
}

impl Curves {
    pub(super) fn new() -> Self {
        let curve = |label, pen, figure, subject| Curve {
            label,
            pen,
            figure,
            subject,
            points: Vec::new(),
            largest: BTreeMap::new(),
        };
        #[rustfmt::skip]
        let curves = [
            curve("peak, as a tree", Pen::PEAK, |it| &it.peak_size, Some("the peak looks")),
            curve("normal form, as a tree", Pen::TREE, |it| &it.normal_size, Some("the normal tree looks")),
            curve("input, as a tree", Pen::WIDE_BAND, |it| &it.size, None),
            curve("steps", Pen::DASHES, |it| &it.steps, Some("the steps look")),
            curve("normal form, as a DAG", Pen::DAG, |it| &it.normal_nodes, Some("the normal DAG looks")),
            curve("input, as a DAG", Pen::BAND, |it| &it.nodes, None),
        ];
        Curves { curves, stops: Vec::new() }
    }

    /// Takes the member of a family for `n` into the judgement of growth.
    pub(super) fn judge(&mut self, n: u64, figures: &Figures) {
        for curve in &mut self.curves {
            if let Some(value) = (curve.figure)(figures).number() {
                curve.largest.insert(n, value);
            }
            if curve.largest.len() > Growth::SIZES {
                curve.largest.pop_first();
            }
        }
    }

    /// Adds a theorem to the plot.
    pub(super) fn add(&mut self, x: f64, figures: &Figures, is_stopped: bool) {
        for curve in &mut self.curves {
            if let Some(y) = (curve.figure)(figures).log10() {
                curve.points.push((x, y));
            }
        }
        if is_stopped {
            self.stops.push(x);
        }
    }

    /// Says on standard error how the normal form, the steps and the peak grow, as far as can be told. Each
    /// note begins with `before`.
    pub(super) fn report_growth(&self, before: &str) {
        let [peak, tree, _, steps, dag, _] = &self.curves;
        for curve in [tree, dag, steps, peak] {
            if let (Some(subject), Some(growth), Some(n)) =
                (curve.subject, curve.growth(), curve.largest.keys().last())
            {
                report::note(&format!("{before}up to N = {n}, {subject} {growth}"));
            }
        }
    }

    /// The charts of the plot: one for all curves, and a second for the DAGs if the trees dwarf
    /// them.
    pub(super) fn panels(&self, name: &str, axis: &Axis) -> Vec<Panel> {
        let panel = |title, curves: &[Curve]| Panel {
            title: format!("{name}: {title}"),
            axis: axis.clone(),
            series: curves.iter().map(Curve::series).collect(),
            stops: self.stops.clone(),
        };
        let top = |curves: &[Curve]| {
            curves.iter().flat_map(|curve| &curve.points).fold(1.0, |top, point| point.1.max(top))
        };
        let (all, dags) = (&self.curves, &self.curves[4..]);
        let mut panels = vec![panel("tree size against DAG size", all)];
        if top(all) > 8.0 * top(dags) {
            panels.push(panel("the DAGs alone", dags));
        }
        panels
    }
}

/// The charts for some families, each with its name. Several share a chart for each figure.
pub(super) fn of_families(families: &[(&str, Curves)]) -> Vec<Panel> {
    let axis = Axis::Sequence("N".into());
    let first = match families {
        [] => return Vec::new(),
        [(name, only)] => return only.panels(name, &axis),
        [(_, first), ..] => first,
    };
    let stops = Vec::from_iter(families.iter().flat_map(|(_, it)| &it.stops).copied());
    let panels = first.curves.iter().enumerate().map(|(figure, curve)| {
        let series = families.iter().enumerate().map(|(place, &(name, ref it))| Series {
            label: name.into(),
            pen: Pen::of_family(place),
            ..it.curves[figure].series()
        });
        let (title, axis, stops) = (curve.label.into(), axis.clone(), stops.clone());
        Panel { title, axis, series: series.collect(), stops }
    });
    panels.filter(|panel| panel.series.iter().any(|series| !series.points.is_empty())).collect()
}

impl Curve {
    fn growth(&self) -> Option<Growth> {
        self.subject.and_then(|_| Growth::of(&Vec::from_iter(self.largest.clone())))
    }

    fn series(&self) -> Series {
        let remark = self.growth().map(|growth| growth.to_string());
        Series { label: self.label.into(), remark, pen: self.pen, points: self.points.clone() }
    }
}
