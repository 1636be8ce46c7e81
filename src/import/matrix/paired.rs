//! The rows that are named like columns, wherever they stand among others.

use std::collections::{BTreeMap, BTreeSet};

use super::{
    Square, check_size,
    square::{MOST_SPECIES, plain, reordered},
};
use crate::{
    Error,
    import::{
        Value,
        format::Cells,
        labels::{is_total, label_key},
    },
    text::{listed, quoted},
};

/// Rows in which the header may stand.
const TOP: usize = 40;
/// Columns in which the rows' names may stand, besides the last.
const SIDE: usize = 8;
/// Rows that are searched for names, which is enough for ten matrices of the largest size.
const SAMPLE: usize = 5000;

/// A header, and a column that holds some of its names.
pub struct Pairing<'a> {
    cells: &'a Cells,
    pub header: usize,
    pub label_column: usize,
    /// How far the header stands to the left of its columns. R writes one that is a field short.
    shift: usize,
    /// The column of each species that also has a row, by the key of its name.
    pub columns: BTreeMap<String, usize>,
}

/// For each name in a column, the last row that has it.
fn last_rows(cells: &Cells, column: usize) -> BTreeMap<String, usize> {
    let is_name = |&row: &usize| cells.value(row, column) == Value::Text && !is_total(cells.get(row, column));
    (0..cells.rows().min(SAMPLE))
        .filter(is_name)
        .map(|row| (label_key(cells.get(row, column)), row))
        .collect()
}

impl<'a> Pairing<'a> {
    /// The header and the column that share the most names, if that is two or more.
    pub fn find(cells: &'a Cells) -> Option<Self> {
        let top = 0..cells.rows().min(TOP);
        let last = top.clone().map(|row| cells.width(row)).max()?.checked_sub(1)?;
        let sides = Vec::from_iter(
            (0..last.min(SIDE)).chain([last]).map(|column| (column, last_rows(cells, column))),
        );
        let headers = top.filter(|&row| cells.numbers_in(row) == 0);
        let pairings = headers.flat_map(|header| {
            sides.iter().filter_map(move |(column, names)| Self::at(cells, header, *column, names))
        });
        pairings.rev().max_by_key(|pairing| pairing.columns.len())
    }

    fn at(
        cells: &'a Cells,
        header: usize,
        label_column: usize,
        last_rows: &BTreeMap<String, usize>,
    ) -> Option<Self> {
        let has_row = |name: &str| last_rows.get(&label_key(name)).is_some_and(|&row| row > header);
        let width = cells.width(header);
        let mut below = (header + 1..cells.rows()).take(TOP);
        let is_short = below.clone().any(|row| cells.width(row) > width)
            && (has_row(cells.get(header, 0)) || below.all(|row| cells.is_number(row, width)));
        let shift = usize::from(label_column == 0 && is_short && !cells.get(header, 0).is_empty());
        let mut columns = BTreeMap::new();
        for (name, column) in cells.row(header).zip(shift..) {
            // With a name twice, names cannot say which column is which.
            if column != label_column && has_row(name) && columns.insert(label_key(name), column).is_some() {
                return None;
            }
        }
        let has_numbers = |(key, &column): (&String, &usize)| {
            let row = last_rows[key];
            cells.value(row, column) != Value::Text && cells.width(row) > 1
        };
        let is_matrix = columns.len() >= 2
            && 2 * columns.iter().filter(|&each| has_numbers(each)).count() >= columns.len();
        is_matrix.then_some(Self { cells, header, label_column, shift, columns })
    }

    pub fn has_species(&self, name: &str) -> bool {
        self.columns.contains_key(&label_key(name))
    }

    fn label(&self, row: usize) -> &'a str {
        self.cells.get(row, self.label_column)
    }

    /// The names of rows of numbers that have no column.
    pub fn lone_rows(&self) -> Vec<&'a str> {
        let rows =
            (self.header + 1..self.cells.rows()).take(SAMPLE).filter(|&row| self.cells.numbers_in(row) > 0);
        rows.map(|row| self.label(row)).filter(|name| !self.has_species(name) && !is_total(name)).collect()
    }

    /// The names of columns of numbers that have no row.
    pub fn lone_columns(&self) -> Vec<&'a str> {
        let body = (self.header + 1..self.cells.rows()).take(MOST_SPECIES);
        let is_lone = |&(name, column): &(&str, usize)| {
            column != self.label_column
                && !name.is_empty()
                && !is_total(name)
                && !self.has_species(name)
                && body.clone().any(|row| self.cells.is_number(row, column))
        };
        self.cells.row(self.header).zip(self.shift..).filter(is_lone).map(|(name, _)| name).collect()
    }

    /// The matrix of the species that have both a row and a column.
    pub fn square(&self) -> Result<Square, Error> {
        check_size(self.columns.len())?;
        let (mut rows, mut columns, mut seen) = (Vec::new(), Vec::new(), BTreeSet::new());
        for row in self.header + 1..self.cells.rows() {
            let Some(&column) = self.columns.get(&label_key(self.label(row))) else { continue };
            if !seen.insert(column) {
                let problem = tr!(
                    "line {line} is a second row for {name}, so names cannot pick the matrix.",
                    line = self.cells.line(row),
                    name = quoted(self.label(row))
                );
                return Err(Error::at("layout", problem).choice(tr!("Work it out"), &[("layout", "")]));
            }
            rows.push(row);
            columns.push(column);
        }
        let widest = rows.iter().map(|&row| self.cells.width(row)).max().unwrap_or(0);
        if let Some(error) = super::blocks::uneven_row(self.cells, &rows, widest) {
            return Err(error);
        }
        let entries =
            rows.iter().flat_map(|&row| columns.iter().map(move |&column| plain(self.cells, row, column)));
        let (lone_rows, lone_columns) = (self.lone_rows(), self.lone_columns());
        let notes = [
            (!lone_rows.is_empty()).then(|| tr!("Rows left out: {which}.", which = listed(lone_rows))),
            (!lone_columns.is_empty())
                .then(|| tr!("Columns left out: {which}.", which = listed(lone_columns))),
            (!columns.is_sorted()).then(reordered),
        ];
        let names = rows.iter().map(|&row| self.label(row).into()).collect();
        Ok(Square::new(names, entries.collect(), notes.into_iter().flatten().collect()))
    }
}
