//! Rows of figures, as a table, CSV or JSON.

use std::io::{self, Write};

use cutfree::{Natural, visible};
use unicode_width::UnicodeWidthStr;

#[derive(Clone, Copy, Default, clap::ValueEnum)]
pub(crate) enum Format {
    #[default]
    Table,
    Csv,
    Json,
}

#[derive(Default)]
pub(crate) enum Cell {
    /// A figure that was not reached.
    #[default]
    Empty,
    Text(String),
    /// A number that fits in any JSON reader.
    Count(u64),
    /// One that may not.
    Exact(Natural),
    Seconds(f64),
}

pub(crate) type Row = Vec<Cell>;

impl Cell {
    pub(crate) fn text(text: impl ToString) -> Cell {
        Cell::Text(text.to_string())
    }

    /// The logarithm of a number above 0.
    pub(crate) fn log10(&self) -> Option<f64> {
        let log = match self {
            Cell::Count(count) => (*count as f64).log10(),
            Cell::Exact(number) => number.log10(),
            _ => return None,
        };
        log.is_finite().then_some(log)
    }

    fn plain(&self) -> String {
        match self {
            Cell::Empty => String::new(),
            Cell::Text(text) => visible(text),
            Cell::Count(count) => count.to_string(),
            Cell::Exact(number) => number.to_string(),
            Cell::Seconds(seconds) => format!("{seconds:.6}"),
        }
    }

    fn in_table(&self) -> String {
        match self {
            Cell::Exact(number) => number.abbreviated(),
            _ => self.plain(),
        }
    }

    /// A spreadsheet takes what follows an apostrophe as text.
    fn in_csv(&self) -> String {
        let text = self.plain();
        if text.trim_start().starts_with(['=', '+', '-', '@']) { format!("'{text}") } else { text }
    }

    fn in_json(&self) -> String {
        match self {
            Cell::Empty => "null".into(),
            Cell::Text(text) => json_string(text),
            Cell::Exact(number) => format!("\"{number}\""),
            Cell::Count(_) | Cell::Seconds(_) => self.plain(),
        }
    }
}

/// JSON itself only asks for the first 32 control characters to be escaped.
fn json_string(text: &str) -> String {
    let escaped = |c: char| match c.to_string() {
        text if visible(&text) == text => text,
        _ => format!("\\u{:04x}", u32::from(c)),
    };
    let json = serde_json::Value::from(text).to_string();
    if visible(&json) == json { json } else { json.chars().map(escaped).collect() }
}

pub(crate) fn write(
    format: Format,
    columns: &[&str],
    rows: &[Row],
    out: &mut dyn Write,
) -> io::Result<()> {
    match format {
        Format::Table => table(columns, rows, out),
        Format::Csv => csv(columns, rows, out),
        Format::Json => json(columns, rows, out),
    }
}

/// One long name or position does not widen its column beyond this.
const WIDEST: usize = 40;

fn table(columns: &[&str], rows: &[Row], out: &mut dyn Write) -> io::Result<()> {
    let header = columns.iter().map(Cell::text).collect();
    let layout = Vec::from_iter(columns.iter().enumerate().map(|(at, name)| {
        let width = rows.iter().map(|row| row[at].in_table().width()).max().unwrap_or(0);
        let is_text = rows.iter().any(|row| matches!(row[at], Cell::Text(_)));
        (width.min(WIDEST).max(name.len()), is_text)
    }));
    for row in [&header].into_iter().chain(rows) {
        let mut line = String::new();
        for (cell, &(width, is_text)) in row.iter().zip(&layout) {
            let text = cell.in_table();
            let padding = " ".repeat(width.saturating_sub(text.width()));
            line.extend(if is_text { [&text, &padding, "  "] } else { [&padding, &text, "  "] });
        }
        writeln!(out, "{}", line.trim_end())?;
    }
    Ok(())
}

fn csv(columns: &[&str], rows: &[Row], out: &mut dyn Write) -> io::Result<()> {
    // The crate's own conversion would hide a closed pipe.
    let cause = |error: csv::Error| match error.into_kind() {
        csv::ErrorKind::Io(error) => error,
        other => io::Error::other(format!("{other:?}")),
    };
    let mut csv = csv::Writer::from_writer(out);
    csv.write_record(columns).map_err(cause)?;
    for row in rows {
        csv.write_record(row.iter().map(Cell::in_csv)).map_err(cause)?;
    }
    csv.flush()
}

fn json(columns: &[&str], rows: &[Row], out: &mut dyn Write) -> io::Result<()> {
    write!(out, "[")?;
    for (index, row) in rows.iter().enumerate() {
        let fields =
            columns.iter().zip(row).map(|(name, cell)| format!("\"{name}\": {}", cell.in_json()));
        let comma = if index == 0 { "" } else { "," };
        write!(out, "{comma}\n  {{{}}}", fields.collect::<Vec<_>>().join(", "))?;
    }
    writeln!(out, "\n]")
}
