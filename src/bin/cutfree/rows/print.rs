//! The text of rows, one at a time.

use unicode_width::UnicodeWidthStr;

use super::cell::{Cell, Row, RowFormat, bytes_of};

/// One long name or position does not widen the first or the last column beyond this.
const WIDEST: usize = 40;

/// A table that grows leaves this much room for figures that it has not seen yet.
const ROOM: usize = 7;

/// A table waits for its last row only until those before it take this many bytes.
const MOST_HELD: usize = 4 << 20;

/// A formatter that turns rows into the text of a table, of CSV or of JSON, one at a time.
#[derive(Default)]
pub(super) struct RowPrinter<'a> {
    format: RowFormat,
    columns: &'a [&'a str],
    /// The longest name of a theorem.
    name_width: usize,
    is_terminal: bool,
    /// What is ready to be written.
    pub(super) text: String,
    has_begun: bool,
    /// The rows of a table whose widths are not settled.
    held: Vec<Row>,
    held_bytes: usize,
    /// Those widths, if they were settled before the last row.
    widths: Option<Vec<usize>>,
}

impl<'a> RowPrinter<'a> {
    pub(super) fn new(
        format: RowFormat,
        columns: &'a [&'a str],
        name_width: usize,
        is_terminal: bool,
    ) -> Self {
        RowPrinter { format, columns, name_width, is_terminal, ..RowPrinter::default() }
    }

    pub(super) fn row(&mut self, row: Row) {
        let is_first = self.begin();
        match self.format {
            RowFormat::Table => match &self.widths {
                Some(widths) => table_line(&mut self.text, &row, widths, true),
                None => {
                    self.held_bytes += bytes_of(&row);
                    self.held.push(row);
                    if self.held_bytes > MOST_HELD {
                        self.stop_waiting();
                    }
                }
            },
            RowFormat::Csv => csv_line(&mut self.text, row.iter().map(Cell::in_csv)),
            RowFormat::Json => {
                let field = |(name, cell): (_, &Cell)| format!("\"{name}\": {}", cell.in_json());
                let fields = Vec::from_iter(self.columns.iter().zip(&row).map(field)).join(", ");
                // Nobody knows yet whether a comma follows, and a terminal needs whole lines.
                self.text += &if self.is_terminal {
                    format!("{} {{{fields}}}\n", if is_first { ' ' } else { ',' })
                } else {
                    format!("{}  {{{fields}}}", if is_first { "" } else { ",\n" })
                };
            }
        }
    }

    /// Writes what comes before the first row, unless it has been written. Returns whether it did.
    fn begin(&mut self) -> bool {
        match self.format {
            _ if self.has_begun => return false,
            RowFormat::Table => {}
            RowFormat::Csv => csv_line(&mut self.text, self.columns),
            RowFormat::Json => self.text += "[\n",
        }
        self.has_begun = true;
        true
    }

    /// Prints the table so far, and lets it grow from there.
    pub(super) fn stop_waiting(&mut self) {
        if !self.held.is_empty() {
            let least = |at| if at == 0 { self.name_width } else { ROOM };
            let widths = Vec::from_iter((0..self.columns.len()).map(least));
            self.widths = Some(self.table(widths, true));
        }
    }

    pub(super) fn finish(&mut self) {
        let is_empty = self.begin();
        match self.format {
            RowFormat::Table if self.widths.is_none() => {
                drop(self.table(vec![0; self.columns.len()], false))
            }
            RowFormat::Json if is_empty || self.is_terminal => self.text += "]\n",
            RowFormat::Json => self.text += "\n]\n",
            _ => {}
        }
    }

    /// Prints the header and the held rows. Returns the `widths`, widened to fit them.
    fn table(&mut self, mut widths: Vec<usize>, grows: bool) -> Vec<usize> {
        let mut header = Vec::new();
        for (at, (name, width)) in self.columns.iter().zip(&mut widths).enumerate() {
            let cells = || self.held.iter().map(|row| &row[at]);
            let widest = cells().map(|cell| cell.in_table().width()).fold(*width, usize::max);
            let is_outer = at == 0 || at == self.columns.len() - 1;
            *width = if is_outer { widest.min(WIDEST) } else { widest }.max(name.len());
            header.push(if cells().any(|cell| matches!(cell, Cell::Text(_))) {
                Cell::text(name)
            } else {
                Cell::text(format!("{name:>width$}", width = *width))
            });
        }
        for row in [header].into_iter().chain(self.held.drain(..)) {
            table_line(&mut self.text, &row, &widths, grows);
        }
        widths
    }
}

/// Adds a row to a table's text. In a table that `grows`, a cell that is too wide takes its room
/// from the padding after it.
fn table_line(text: &mut String, row: &Row, widths: &[usize], grows: bool) {
    let (mut line, mut overrun) = (String::new(), 0);
    for (cell, &width) in row.iter().zip(widths) {
        let shown = cell.in_table();
        let taken = shown.width() + if grows { overrun } else { 0 };
        let padding = " ".repeat(width.saturating_sub(taken));
        overrun = taken.saturating_sub(width);
        line.extend(match cell {
            Cell::Text(_) => [&shown, &padding, "  "],
            _ => [&padding, &shown, "  "],
        });
    }
    text.extend([line.trim_end(), "\n"]);
}

fn csv_line(text: &mut String, fields: impl IntoIterator<Item: AsRef<[u8]>>) {
    let mut csv = csv::WriterBuilder::new().buffer_capacity(128).from_writer(Vec::new());
    csv.write_record(fields).expect("a vector takes it");
    *text += &String::from_utf8_lossy(&csv.into_inner().expect("a vector takes it"));
}
