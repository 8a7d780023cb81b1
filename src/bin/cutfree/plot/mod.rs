//! Plots in SVG. They are drawn from logarithms, so no number is too large for them.

mod bars;
mod chart;
mod lines;

pub(crate) use bars::{Bar, Bars};
pub(crate) use chart::{MOST_THEOREMS, label, note_left_out, write};
pub(crate) use lines::{Axis, Panel, Pen, Series};
