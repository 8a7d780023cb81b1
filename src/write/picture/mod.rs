//! Proofs as pictures. The three that draw trees share one layout, the figure.

pub(super) mod dot;
mod draft;
mod figure;
mod heading;
pub(super) mod html;
mod labels;
pub(super) mod latex;
mod line;
mod size;
pub(super) mod tree;

pub use labels::Labels;
pub(super) use size::is_drawable;
