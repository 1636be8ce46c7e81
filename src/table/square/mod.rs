//! Finds the square matrix in a file's cells, or says why that takes the user's choice.

mod blocks;
mod labelled;

use super::{Cells, Value, cells::parse_address, column_letters, edge_list, label_key};
use crate::{
    Error,
    numeric::dense::Matrix,
    text::{exact, parse_number, quoted},
};

pub const MOST_SPECIES: usize = 500;
/// Products of larger entries could overflow.
const LARGEST_ENTRY: f64 = 1e50;

/// A matrix as text, so that a bad cell can be shown where it stands.
#[derive(Clone, Debug)]
pub struct Square {
    pub names: Vec<String>,
    /// Row by row.
    pub entries: Vec<String>,
    /// What was done to read it.
    pub notes: Vec<String>,
    /// What may be a mistake in the file.
    pub warning: Option<String>,
}

/// Why no matrix was taken, and the blocks of cells that could be.
#[derive(Debug)]
pub struct Doubt {
    pub error: Error,
    pub blocks: Vec<String>,
}

impl From<Error> for Doubt {
    fn from(error: Error) -> Self {
        Self { error, blocks: Vec::new() }
    }
}

impl Doubt {
    fn new(cause: String, mut blocks: Vec<String>) -> Self {
        blocks.dedup();
        blocks.truncate(12);
        let choice = tr!(
            "Choose the block of numbers to use, such as {block}.",
            block = blocks.first().map_or("B2:D4", String::as_str)
        );
        Self { error: Error::at("block", format!("{cause} {choice}")), blocks }
    }
}

pub fn check_size(size: usize) -> Result<(), Error> {
    match size {
        0 | 1 => Err(Error::new(tr!("A matrix needs at least 2 species."))),
        2..=MOST_SPECIES => Ok(()),
        _ => {
            Err(Error::new(tr!("The matrix has more than the limit of {most} species.", most = MOST_SPECIES)))
        }
    }
}

/// A cell with its number, if it has one, in the one notation that links use.
pub(super) fn plain(cells: &Cells, row: usize, column: usize) -> String {
    if let Value::Number(number) = cells.value(row, column) {
        exact(number)
    } else {
        cells.get(row, column).into()
    }
}

/// The address of the square with `size` cells a side, whose rows are `rows`.
fn address(cells: &Cells, rows: &[usize], column: usize) -> String {
    let [top, bottom] = [rows[0], rows[rows.len() - 1]].map(|row| cells.line(row));
    format!("{}{top}:{}{bottom}", column_letters(column), column_letters(column + rows.len() - 1))
}

impl Square {
    /// The cells at `rows` and `columns`. Species without `names` are numbered.
    fn cut(
        cells: &Cells,
        rows: &[usize],
        columns: &[usize],
        names: Option<Vec<String>>,
    ) -> Result<Self, Error> {
        check_size(rows.len())?;
        let entries = rows
            .iter()
            .flat_map(|&row| columns.iter().map(move |&column| plain(cells, row, column)))
            .collect();
        // R's [1,] and [,1] are only numbering.
        let names = names
            .filter(|names| !matches!(names[0].as_str(), "[1,]" | "[,1]"))
            .unwrap_or_else(|| (1..=rows.len()).map(|number| number.to_string()).collect());
        let skipped =
            (0..rows[0]).filter(|&row| row + 1 < rows[0] || cells.width(row) < columns.len()).count()
                + cells.rows()
                - 1
                - rows[rows.len() - 1];
        let mut notes = vec![tr!(
            "Cells {block}.",
            block = address(cells, rows, columns.iter().fold(usize::MAX, |a, &b| a.min(b)))
        )];
        notes.extend(
            (skipped > 0).then(|| tr!("Lines left out above or below the table: {skipped}.", skipped)),
        );
        Ok(Self { names, entries, notes, warning: None })
    }

    /// The matrix in `cells`: the one at the address `block`, or without that, the only one there is.
    pub fn read(cells: &Cells, block: &str) -> Result<Self, Doubt> {
        check_printout(cells)?;
        if !block.is_empty() {
            return Ok(Self::chosen(cells, block)?);
        }
        edge_list::read(cells)
            .map(|square| Ok(square?))
            .or_else(|| labelled::read(cells))
            .unwrap_or_else(|| blocks::read(cells))
    }

    fn chosen(cells: &Cells, block: &str) -> Result<Self, Error> {
        let corners = block
            .split_once(':')
            .and_then(|(from, to)| Some([parse_address(from.trim())?, parse_address(to.trim())?]));
        let [[top, left], [bottom, right]] = corners.ok_or_else(|| {
            Error::at("block", tr!("{given} is not a range such as B2:D4.", given = quoted(block)))
        })?;
        let rows: Vec<usize> =
            (0..cells.rows()).filter(|&row| (top..=bottom).contains(&cells.line(row))).collect();
        let columns: Vec<usize> = (left..=right).collect();
        if rows.len() != columns.len() || rows.is_empty() {
            let problem = tr!(
                "{block} has {rows} rows and {columns} columns, so it is not square.",
                block = quoted(block),
                rows = rows.len(),
                columns = columns.len()
            );
            return Err(Error::at("block", problem));
        }
        check_size(rows.len())?;
        let across = |row: Option<usize>| {
            labels(columns.iter().map(|&column| row.map_or("", |row| cells.get(row, column))))
        };
        let heads = across(rows[0].checked_sub(1)).or_else(|| across(Some(rows[rows.len() - 1] + 1)));
        let sides =
            labels(rows.iter().map(|&row| left.checked_sub(1).map_or("", |column| cells.get(row, column))));
        let order = sides.as_ref().zip(heads.as_ref()).and_then(|(sides, heads)| {
            let keys: Vec<String> = heads.iter().map(|head| label_key(head)).collect();
            let order: Option<Vec<usize>> = sides
                .iter()
                .map(|side| label_key(side))
                .map(|side| Some(left + keys.iter().position(|key| *key == side)?))
                .collect();
            order.filter(|order| columns.iter().all(|column| order.contains(column)))
        });
        let mut square = Self::cut(cells, &rows, order.as_ref().unwrap_or(&columns), sides.or(heads))?;
        square.notes.extend(order.filter(|order| *order != columns).map(|_| reordered()));
        Ok(square)
    }

    pub fn size(&self) -> usize {
        self.names.len()
    }

    pub fn transpose(&mut self) {
        let size = self.size();
        (0..size).for_each(|i| (0..i).for_each(|j| self.entries.swap(i * size + j, j * size + i)));
    }

    pub fn negate(&mut self) {
        for entry in &mut self.entries {
            if let Some(number) = parse_number(entry) {
                *entry = exact(0.0 - number);
            }
        }
    }

    fn value(entry: &str) -> Result<f64, String> {
        match parse_number(entry) {
            Some(number) if number.abs() <= LARGEST_ENTRY => Ok(number),
            Some(_) => Err(tr!("{given} is larger than the limit of 1e50.", given = quoted(entry))),
            None if super::numbers::read(entry.trim(), super::DecimalMark::Point) == Value::Missing => {
                Ok(f64::NAN)
            }
            None => Err(tr!("{given} is not a number.", given = quoted(entry))),
        }
    }

    pub fn is_bad(entry: &str) -> bool {
        Self::value(entry).is_err()
    }

    /// The numbers, with NaN for an empty or NA cell.
    pub fn values(&self) -> Result<Matrix, Error> {
        let size = self.size();
        let mut values = Matrix::zeros(size, size);
        for (cell, entry) in self.entries.iter().enumerate() {
            let (i, j) = (cell / size, cell % size);
            let bad = |problem: String| {
                let [on, of] = [i, j].map(|species| quoted(&self.names[species]));
                Error::new(tr!(
                    "Row {row}, column {column} (the effect of {of} on {on}): {problem}",
                    row = i + 1,
                    column = j + 1,
                    of,
                    on,
                    problem
                ))
            };
            values[(i, j)] = Self::value(entry).map_err(bad)?;
        }
        Ok(values)
    }
}

/// Refuses what R and MATLAB print for a wide or a finely scaled matrix, where no block is the matrix.
fn check_printout(cells: &Cells) -> Result<(), Error> {
    for row in 0..cells.rows() {
        let (first, line) = (cells.get(row, 0), cells.line(row));
        let is_factor = cells.width(row) <= 2
            && cells.row(row).any(|cell| cell.ends_with('*'))
            && parse_number(first.trim_end_matches('*')).is_some();
        let is_continued = (first.starts_with("[,") && !first.starts_with("[,1]"))
            || (first.starts_with("Columns") && cells.row(row).any(|cell| cell.contains("through")));
        if is_factor {
            return Err(Error::new(tr!(
                "Line {line} is MATLAB's common factor. Print the matrix with mat2str, so that each entry is whole.",
                line
            )));
        } else if is_continued {
            return Err(Error::new(tr!(
                "Line {line} shows that the matrix was printed in several parts. Save it as CSV, or print it wider.",
                line
            )));
        }
    }
    Ok(())
}

fn reordered() -> String {
    tr!("The columns were put in the order of the rows, by name.")
}

/// These cells as names, if none is empty and they are not all numbers.
fn labels<'a>(cells: impl Iterator<Item = &'a str>) -> Option<Vec<String>> {
    let names: Vec<String> = cells.map(String::from).collect();
    let words = names.iter().filter(|name| parse_number(name).is_none()).count();
    (2 * words > names.len() && names.iter().all(|name| !name.is_empty())).then_some(names)
}
