//! Finds a survey table's column names, and where its records start.

use std::collections::BTreeSet;

use super::words::is_role_name;
use crate::{
    Error,
    import::{
        Value, dates,
        format::Cells,
        limits::{MOST_ROWS, too_many_rows},
    },
};

/// Rows that may stand above the records.
const TOP: usize = 100;

#[derive(Clone, Debug)]
pub struct Header {
    /// A column without a name of its own is called by its number, as in `#1`.
    pub names: Vec<String>,
    /// The row of the names, if they have one.
    pub row: Option<usize>,
    pub first_row: usize,
    /// The row after the last record.
    pub end: usize,
    /// Rows above the records, other than the header.
    pub skipped: usize,
    /// 1 if the row of names lacks its corner, as R writes it.
    pub shift: usize,
}

fn filled(cells: &Cells, row: usize) -> usize {
    cells.row(row).filter(|cell| !cell.is_empty()).count()
}

pub(super) fn is_measured(cells: &Cells, row: usize, column: usize) -> bool {
    let text = cells.get(row, column);
    cells.is_number(row, column) || dates::is_date(text) || dates::clock_hours(text).is_some()
}

/// The row that names the most roles, among titles, group names and units.
fn header_row(cells: &Cells, width: usize) -> Option<usize> {
    let top = 0..cells.rows().min(TOP);
    let has_numbers = |row: usize| (0..cells.width(row)).any(|column| is_measured(cells, row, column));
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
    /// `line` is that of the names, if the user has said, or 0 if there are none.
    pub fn find(cells: &Cells, line: Option<usize>) -> Result<Self, Error> {
        let sample = 0..cells.rows().min(500);
        let widest = sample.clone().map(|row| cells.width(row)).max().unwrap_or(0);
        let header = match line {
            Some(0) => None,
            Some(line) => Some(row_at(cells, line)?),
            None => header_row(cells, widest),
        };
        // A row of units has no number or date, and has a word where the next row has one.
        let is_record = |&row: &usize| {
            let any = |test: &dyn Fn(usize) -> bool| (0..cells.width(row)).any(test);
            let is_gap =
                |column| !cells.get(row, column).is_empty() && cells.value(row, column) == Value::Missing;
            let is_unit =
                |column| cells.value(row, column) == Value::Text && is_measured(cells, row + 1, column);
            (any(&|column| is_measured(cells, row, column))
                || (header.is_some() && any(&is_gap) && !any(&is_unit)))
                && (header.is_some() || 2 * cells.width(row) > widest)
        };
        let no_data =
            || Error::new(tr!("No rows of numbers were found (read as: {format}).", format = cells.format));
        let first_row =
            (header.map_or(0, |row| row + 1)..cells.rows()).take(TOP).find(is_record).ok_or_else(no_data)?;
        if cells.rows() - first_row > MOST_ROWS {
            return Err(too_many_rows());
        }
        Ok(Self::at(cells, header, first_row))
    }

    /// The row at which something else begins: after an empty line, a title or other headings.
    pub fn next_section(&self, cells: &Cells) -> Option<usize> {
        let last = cells.rows() - 1;
        let has_gaps = cells.line(last) - cells.line(self.first_row) > last - self.first_row;
        let is_start = |&row: &usize| {
            let is_worded = || {
                is_measured(cells, self.first_row, 0)
                    && !is_measured(cells, row, 0)
                    && cells.value(row, 0) == Value::Text
            };
            cells.line(row) > cells.line(row - 1) + 1
                && (is_worded() || !(0..cells.width(row)).any(|column| is_measured(cells, row, column)))
                && self.row.is_none_or(|names| !cells.row(row).eq(cells.row(names)))
        };
        // In a table of words alone, such a row is one more record.
        (self.first_row + 3..=last)
            .filter(|_| has_gaps && cells.numbers_in(self.first_row) > 0)
            .find(is_start)
    }

    /// With its names in `row`, and records from `first_row` on.
    pub fn at(cells: &Cells, row: Option<usize>, first_row: usize) -> Self {
        let widths = || (first_row..cells.rows()).take(500).map(|below| cells.width(below));
        // R writes a header that is one field short.
        let shift = usize::from(row.is_some_and(|row| widths().all(|width| width == cells.width(row) + 1)));
        let width = row.map_or(widths().max().unwrap_or(0), |row| cells.width(row) + shift);
        let given =
            |column: usize| row.zip(column.checked_sub(shift)).map_or("", |(row, at)| cells.get(row, at));
        let names = distinct_names((0..width).map(given));
        Self {
            names,
            row,
            first_row,
            end: cells.rows(),
            shift,
            skipped: first_row - usize::from(row.is_some()),
        }
    }
}

/// The first row at or below a line of the file.
pub(super) fn row_at(cells: &Cells, line: usize) -> Result<usize, Error> {
    (0..cells.rows()).find(|&row| cells.line(row) >= line).ok_or_else(|| {
        Error::at("header", tr!("the table has no line {line}.", line))
            .choice(tr!("Work it out"), &[("header", "")])
    })
}

/// An empty or repeated name gets its column's number, as in `#1`.
pub(super) fn distinct_names<'a>(given: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut seen = BTreeSet::new();
    let name = |(given, number): (&'a str, usize)| {
        if given.is_empty() || !seen.insert(given) { format!("{given}#{number}") } else { given.into() }
    };
    given.zip(1..).map(name).collect()
}
