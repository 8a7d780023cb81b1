//! Plots in SVG.

mod lines;

pub(crate) use lines::{Axis, Panel, Pen, Series, write};
