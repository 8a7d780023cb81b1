//! Guided reading.

mod learnt;
mod pending;
mod ready;
mod scope;
