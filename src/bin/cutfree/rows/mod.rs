//! Rows of figures, as a table, CSV or JSON.

mod cell;
mod print;
mod stream;

pub(crate) use cell::{Cell, Row, RowFormat};
pub(crate) use stream::stream;
