//! Bounds on memory and time, cancellation, and the meter that enforces them.

mod bounds;
mod control;
mod in_force;
mod meter;
mod stop;

pub use bounds::Limits;
pub use control::Control;
pub use stop::Stop;

pub(crate) use in_force::InForce;
pub(crate) use meter::{Meter, Spared};
