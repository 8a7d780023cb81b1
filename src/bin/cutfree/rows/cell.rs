//! One figure of a row, and its spelling in each format.

use std::sync::Arc;

use cutfree::Natural;
use cutfree::internal::visible;

/// The formats that `--format` offers for rows.
#[derive(Clone, Copy, Default, clap::ValueEnum)]
pub(crate) enum RowFormat {
    #[default]
    Table,
    Csv,
    Json,
}

/// One value in a row of figures.
#[derive(Clone, Default)]
pub(crate) enum Cell {
    /// A figure that was not reached.
    #[default]
    Empty,
    /// Shared, since a theorem's name stands in each row of its trace.
    Text(Arc<str>),
    /// A number that fits in any JSON reader.
    Count(u64),
    /// A number of any size, which JSON has as a string.
    Exact(Natural),
    Seconds(f64),
}

/// One row of figures, with a cell for each column.
pub(crate) type Row = Vec<Cell>;

/// About the bytes that a row takes, in memory or as text.
pub(super) fn bytes_of(row: &Row) -> usize {
    let own = |cell: &Cell| match cell {
        Cell::Text(text) => text.len(),
        Cell::Exact(number) if !number.is_zero() => number.log10() as usize,
        _ => 0,
    };
    row.iter().map(|cell| size_of::<Cell>() + own(cell)).sum()
}

impl Cell {
    pub(crate) fn text(text: impl ToString) -> Cell {
        Cell::Text(text.to_string().into())
    }

    pub(crate) fn number(&self) -> Option<Natural> {
        match self {
            Cell::Count(count) => Some((*count).into()),
            Cell::Exact(number) => Some(number.clone()),
            _ => None,
        }
    }

    /// The logarithm of a number above 0.
    pub(crate) fn log10(&self) -> Option<f64> {
        self.number().filter(|number| !number.is_zero()).map(|number| number.log10())
    }

    pub(super) fn plain(&self) -> String {
        match self {
            Cell::Empty => String::new(),
            Cell::Text(text) => visible(text),
            Cell::Count(count) => count.to_string(),
            Cell::Exact(number) => number.to_string(),
            Cell::Seconds(seconds) => format!("{seconds:.6}"),
        }
    }

    pub(crate) fn in_table(&self) -> String {
        match self {
            Cell::Exact(number) => number.abbreviated(),
            _ => self.plain(),
        }
    }

    /// The cell's text in CSV. One that a spreadsheet would take for a formula gets an apostrophe
    /// before it.
    pub(super) fn in_csv(&self) -> String {
        let text = self.plain();
        if text.trim_start().starts_with(['=', '+', '-', '@']) { format!("'{text}") } else { text }
    }

    pub(super) fn in_json(&self) -> String {
        match self {
            Cell::Empty => "null".into(),
            Cell::Text(text) => json_string(text),
            Cell::Exact(number) => format!("\"{number}\""),
            Cell::Count(_) | Cell::Seconds(_) => self.plain(),
        }
    }
}

/// A JSON string in which every hidden character is escaped. JSON itself only asks that of the
/// first 32.
pub(super) fn json_string(text: &str) -> String {
    let escaped = |c: char| match c.to_string() {
        text if visible(&text) == text => text,
        _ => format!("\\u{:04x}", u32::from(c)),
    };
    let json = serde_json::Value::from(text).to_string();
    if visible(&json) == json { json } else { json.chars().map(escaped).collect() }
}
