//! Writes stored cells as CSV, with each on its own line and column.

use crate::{
    Error,
    import::{
        format::cell_address,
        limits::{LARGEST_BOOK, MOST_CELLS, too_large},
    },
};

/// Refuses a cell that stretches a sheet of `widest` columns past the limit.
pub fn check_reach(line: usize, column: usize, widest: usize) -> Result<(), Error> {
    if line.saturating_mul(widest) <= MOST_CELLS {
        return Ok(());
    }
    Err(Error::new(tr!(
        "Cell {address} stretches the sheet past the limit of {most} cells. If it is a stray, delete it.",
        address = cell_address(line, column),
        most = MOST_CELLS
    )))
}

pub struct SheetText {
    csv: String,
    /// Where the last cell went: its line from 1, and its column from 0.
    last: Option<(usize, usize)>,
    widest: usize,
    /// The bytes that the book may still take. A much-used string could otherwise fill the memory.
    room: usize,
}

impl SheetText {
    pub fn new(used: usize) -> Self {
        Self { csv: String::new(), last: None, widest: 0, room: LARGEST_BOOK.saturating_sub(used) }
    }

    /// Cells must come in reading order.
    pub fn add(&mut self, line: usize, column: usize, text: &str) -> Result<(), Error> {
        if text.is_empty() {
            return Ok(());
        } else if self.last >= Some((line, column)) {
            let address = cell_address(line, column);
            return Err(Error::new(tr!("The sheet is damaged: cell {address} is out of order.", address)));
        }
        self.widest = self.widest.max(column.saturating_add(1));
        check_reach(line, column, self.widest)?;
        let (last_line, last_column) = self.last.replace((line, column)).unwrap_or((1, 0));
        let commas = if line > last_line { column } else { column - last_column };
        self.csv.extend(std::iter::repeat_n('\n', line - last_line).chain(std::iter::repeat_n(',', commas)));
        if text.contains([',', '"', '\n', '\r']) {
            self.csv.extend(["\"", &text.replace('"', "\"\"").replace(['\n', '\r'], " "), "\""]);
        } else {
            self.csv += text;
        }
        if self.csv.len() > self.room { Err(too_large(LARGEST_BOOK)) } else { Ok(()) }
    }

    pub fn finish(self) -> String {
        self.csv
    }
}
