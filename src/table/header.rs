//! Finds a survey table's column names, and where its records start.

use std::collections::BTreeSet;

use super::{Cells, MOST_ROWS, Value, cells::too_many_rows, dates, label_key, roles::is_role_name};
use crate::{
    Error,
    text::{quoted, shortened},
};

/// Rows that may stand above the records.
const TOP: usize = 100;
/// The word that says that no column has a role.
pub const NONE: &str = "none";

#[derive(Clone, Debug)]
pub struct Header {
    /// A column without a name of its own is called by its number, as in `#1`.
    pub names: Vec<String>,
    pub first_row: usize,
    /// Rows above the records, other than the header.
    pub skipped: usize,
}

fn filled(cells: &Cells, row: usize) -> usize {
    cells.row(row).filter(|cell| !cell.is_empty()).count()
}

fn is_measured(cells: &Cells, row: usize, column: usize) -> bool {
    cells.is_number(row, column) || dates::is_date(cells.get(row, column))
}

/// The row that names the most roles, among titles, group names and units.
fn header_row(cells: &Cells, width: usize) -> Option<usize> {
    let top = 0..cells.rows().min(TOP);
    let has_numbers = |row: usize| cells.numbers_in(row) > 0;
    let is_full = |row: usize| has_numbers(row) && 4 * cells.width(row) > 3 * width;
    let data = top.clone().find(|&row| is_full(row) && is_full(row + 1)).unwrap_or(top.end);
    let is_header = |&row: &usize| match (0..cells.width(row)).any(|column| is_measured(cells, row, column)) {
        false => row < data && (row + 1..top.end).any(has_numbers),
        // Species may be numbered. Then the corner is empty, or a role's name stands over its values.
        true => {
            let heads =
                |(column, cell): (usize, &str)| is_role_name(cell) && is_measured(cells, row + 1, column);
            let is_first = (0..row).all(|above| 2 * filled(cells, above) < width);
            row <= data
                && ((is_first && cells.get(row, 0).is_empty() && !cells.get(row + 1, 0).is_empty())
                    || cells.row(row).enumerate().any(heads))
        }
    };
    let rank = |&row: &usize| {
        let roles = cells.row(row).filter(|cell| is_role_name(cell)).count();
        (roles, filled(cells, row), if roles > 0 { TOP - row } else { row })
    };
    top.clone()
        .filter(is_header)
        .filter(|&row| 2 * filled(cells, row) >= width.min(2 * filled(cells, row + 1)))
        .max_by_key(rank)
}

impl Header {
    pub fn find(cells: &Cells) -> Result<Self, Error> {
        let sample = 0..cells.rows().min(500);
        let widest = sample.clone().map(|row| cells.width(row)).max().unwrap_or(0);
        let header = header_row(cells, widest);
        // A row of units has no number, date or NA.
        let is_record = |&row: &usize| {
            let is_gap = |column: usize| {
                header.is_some()
                    && !cells.get(row, column).is_empty()
                    && cells.value(row, column) == Value::Missing
            };
            (0..cells.width(row)).any(|column| is_measured(cells, row, column) || is_gap(column))
                && (header.is_some() || 2 * cells.width(row) > widest)
        };
        let no_data =
            || Error::new(tr!("No rows of numbers were found (read as: {format}).", format = cells.format));
        let first_row =
            (header.map_or(0, |row| row + 1)..cells.rows()).take(TOP).find(is_record).ok_or_else(no_data)?;
        if cells.rows() - first_row > MOST_ROWS {
            return Err(too_many_rows());
        }
        // R writes a header that is one field short.
        let is_short =
            |row: usize| (first_row..sample.end).all(|below| cells.width(below) == cells.width(row) + 1);
        let shift = usize::from(header.is_some_and(is_short));
        let width = header.map_or(widest, |row| cells.width(row) + shift);
        if let Some(row) = (first_row..cells.rows())
            .find(|&row| (width..cells.width(row)).any(|column| cells.is_number(row, column)))
        {
            return Err(Error::new(tr!(
                "Line {line} has more cells than the table has columns.",
                line = cells.line(row)
            )));
        }
        let mut seen = BTreeSet::new();
        let name = |column: usize| {
            let given =
                header.zip(column.checked_sub(shift)).map_or("", |(row, column)| cells.get(row, column));
            if given.is_empty() || !seen.insert(given) {
                format!("{given}#{}", column + 1)
            } else {
                given.into()
            }
        };
        let names: Vec<String> = (0..width).map(name).collect();
        let is_year =
            |name: &&String| label_key(name).parse().is_ok_and(|year: u32| (1800..2100).contains(&year));
        if names.iter().filter(is_year).count() > (width / 2).max(2) && !cells.is_number(first_row, 0) {
            return Err(Error::new(tr!(
                "The years run across this table. Transpose it, so that each census is a row."
            )));
        }
        Ok(Self { names, first_row, skipped: first_row - usize::from(header.is_some()) })
    }

    /// The column that `key` names. `Ok(None)` is no column, by choice.
    pub(super) fn named(&self, key: &str, name: &str) -> Result<Option<usize>, Error> {
        let exact = self.names.iter().position(|each| each == name);
        match exact.or_else(|| self.names.iter().position(|each| label_key(each) == label_key(name))) {
            None if name != NONE => {
                let known = shortened(&self.names.join(", "), 300);
                Err(Error::at(key, tr!("{given} is not one of: {known}.", given = quoted(name), known)))
            }
            found => Ok(found),
        }
    }

    /// Whether the first column holds the row names that R and pandas write.
    pub(super) fn has_row_names(&self) -> bool {
        self.names.len() > 1
            && !self.names[1].starts_with('#')
            && ["#1", "X", "...1", "Unnamed: 0", "index", "id", "ID"].contains(&self.names[0].as_str())
    }
}
