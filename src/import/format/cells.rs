//! Rows of text cells. The matrix and field-data labs both start here.

use std::rc::Rc;

use super::tidy::push_tidied;
use crate::{
    Error,
    import::{
        DecimalMark, Value,
        limits::{MOST_COLUMNS, MOST_ROWS, too_many_rows},
        numbers,
    },
};

#[derive(Debug)]
struct Row {
    /// In the file or sheet, counted from 1.
    line: u32,
    first_cell: u32,
}

/// The rows that are not blank, without their trailing empty cells. All the text lies in one string.
#[derive(Debug)]
pub(super) struct Store {
    text: String,
    /// Where each cell ends in `text`, after a leading zero.
    ends: Vec<u32>,
    rows: Vec<Row>,
}

impl Store {
    /// Sized in advance, since a vector that doubles would waste as much again as a large file takes.
    pub fn with_room(bytes: usize, cells: usize, rows: usize) -> Self {
        let mut ends = Vec::with_capacity(cells + 1);
        ends.push(0);
        Self { text: String::with_capacity(bytes), ends, rows: Vec::with_capacity(rows.min(MOST_ROWS + 100)) }
    }

    pub fn push(&mut self, line: usize, record: &[&str]) -> Result<(), Error> {
        let Some(last) = record.iter().rposition(|cell| !cell.is_empty()) else { return Ok(()) };
        // The margin is for titles and the header.
        if self.rows.len() == MOST_ROWS + 100 {
            return Err(too_many_rows());
        } else if last >= MOST_COLUMNS {
            return Err(Error::new(tr!(
                "Line {line} has more than {most} columns.",
                line,
                most = MOST_COLUMNS
            )));
        }
        self.rows.push(Row { line: line as u32, first_cell: self.ends.len() as u32 - 1 });
        for cell in &record[..=last] {
            push_tidied(&mut self.text, cell);
            self.ends.push(self.text.len() as u32);
        }
        Ok(())
    }

    fn at(&self, index: usize) -> &str {
        &self.text[self.ends[index] as usize..self.ends[index + 1] as usize]
    }

    pub fn all(&self) -> impl Iterator<Item = &str> {
        (0..self.ends.len() - 1).map(|index| self.at(index))
    }
}

/// Cheap to clone.
#[derive(Clone, Debug)]
pub struct Cells {
    pub(super) store: Rc<Store>,
    pub(super) mark: DecimalMark,
    /// Whether true numbers have a point whatever `mark` is, as in a workbook.
    pub(super) is_stored: bool,
    /// Whether spaces divide the cells, so that a name may be spread over several.
    pub is_spaced: bool,
    /// How the file was read, in words.
    pub format: String,
}

impl Cells {
    pub fn rows(&self) -> usize {
        self.store.rows.len()
    }

    pub fn count(&self) -> usize {
        self.store.ends.len() - 1
    }

    /// The line of the file, or row of the sheet, counted from 1.
    pub fn line(&self, row: usize) -> usize {
        self.store.rows[row].line as usize
    }

    fn first_cell(&self, row: usize) -> usize {
        self.store.rows.get(row).map_or(self.count(), |row| row.first_cell as usize)
    }

    pub fn width(&self, row: usize) -> usize {
        self.first_cell(row + 1) - self.first_cell(row)
    }

    /// A cell's text; empty beyond the table.
    pub fn get(&self, row: usize, column: usize) -> &str {
        if column < self.width(row) { self.store.at(self.first_cell(row) + column) } else { "" }
    }

    pub fn row(&self, row: usize) -> impl Iterator<Item = &str> {
        (0..self.width(row)).map(move |column| self.get(row, column))
    }

    /// What a cell of this file with this text holds.
    pub fn parse(&self, cell: &str) -> Value {
        let is_typed = !self.is_stored || cell.contains(',');
        numbers::read(cell, if is_typed { self.mark } else { DecimalMark::Point })
    }

    pub fn value(&self, row: usize, column: usize) -> Value {
        self.parse(self.get(row, column))
    }

    pub fn is_number(&self, row: usize, column: usize) -> bool {
        self.value(row, column).number().is_some()
    }

    /// How many of a row's cells are numbers.
    pub fn numbers_in(&self, row: usize) -> usize {
        (0..self.width(row)).filter(|&column| self.is_number(row, column)).count()
    }
}
