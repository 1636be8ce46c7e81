//! Rows of text cells. The matrix and field-data labs both start here.

use std::rc::Rc;

use super::store::Store;
use crate::{
    Error,
    import::{DecimalMark, Value, numbers},
};

/// Cheap to clone.
#[derive(Clone, Debug)]
pub struct Cells {
    pub(super) store: Rc<Store>,
    pub(super) mark: DecimalMark,
    /// Whether true numbers have a point whatever `mark` is, as in a workbook.
    pub(super) is_stored: bool,
    /// Whether spaces divide the cells, so that a name may be spread over several.
    pub is_spaced: bool,
    /// How many of the first columns are known to be no species.
    pub described: usize,
    /// How the file was read, in words.
    pub format: String,
}

impl Cells {
    pub fn rows(&self) -> usize {
        self.store.rows()
    }

    pub fn count(&self) -> usize {
        self.store.cells()
    }

    /// The line of the file, or row of the sheet, counted from 1.
    pub fn line(&self, row: usize) -> usize {
        self.store.line(row)
    }

    pub fn width(&self, row: usize) -> usize {
        self.store.width(row)
    }

    /// A cell's text; empty beyond the table.
    pub fn get(&self, row: usize, column: usize) -> &str {
        self.store.text(row, column)
    }

    /// The same, and quicker, for passes over every row.
    #[inline(always)]
    pub fn bytes(&self, row: usize, column: usize) -> &[u8] {
        self.store.bytes(row, column)
    }

    pub fn row(&self, row: usize) -> impl Iterator<Item = &str> {
        (0..self.width(row)).map(move |column| self.get(row, column))
    }

    /// Other cells in the same notation. Each row comes with its line.
    pub(crate) fn rewritten(&self, rows: &[(usize, Vec<&str>)]) -> Result<Self, Error> {
        let mut store = Store::with_room(0, 0, rows.len());
        for (line, cells) in rows {
            store.push(*line, &cells.iter().collect())?;
        }
        Ok(Self { store: Rc::new(store), ..self.clone() })
    }

    /// What a cell of this file with this text holds.
    pub fn parse(&self, cell: &str) -> Value {
        let is_typed = !self.is_stored || cell.contains(',');
        numbers::read(cell, if is_typed { self.mark } else { DecimalMark::Point })
    }

    /// What a cell with these bytes holds, if that is a short, plain number.
    #[inline(always)]
    pub fn glance(&self, cell: &[u8]) -> Option<f64> {
        numbers::short_number(cell, if self.is_stored { DecimalMark::Point } else { self.mark })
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
