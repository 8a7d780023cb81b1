//! What the tests, the fuzz targets and the benchmarks have in common. Each uses a part of it.
#![allow(dead_code, unreachable_pub)]

pub mod compare;
pub mod ladder;
pub mod lemmas;
pub mod named;
pub mod reference;
pub mod round_trip;
pub mod runs;
pub mod shapes;
pub mod sharing;
pub mod short;
pub mod unfold;
pub mod variables;
pub mod whole;
