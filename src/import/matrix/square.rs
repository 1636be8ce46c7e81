//! A matrix as it was read, and what its readers share.

use crate::{
    Doubt, Error,
    ecology::matrix::Entries,
    import::{
        DecimalMark, Value,
        format::{Cells, column_letters},
        numbers,
    },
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
    pub doubts: Vec<Doubt>,
}

/// Why no matrix was taken.
#[derive(Debug)]
pub enum Refusal {
    Error(Error),
    /// The cause, and the blocks of cells that could be the matrix.
    WhichBlock(String, Vec<String>),
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self::Error(error)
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
pub fn plain(cells: &Cells, row: usize, column: usize) -> String {
    if let Value::Number(number) = cells.value(row, column) {
        exact(number)
    } else {
        cells.get(row, column).into()
    }
}

/// Turns a matrix of bare signs into numbers, and tells whether it was one. Without a plus, a dash is an empty cell.
fn read_signs(entries: &mut [String]) -> bool {
    let number = |entry: &str| match entry.trim() {
        "+" => Some("1"),
        "-" | "−" | "–" => Some("-1"),
        "0" => Some("0"),
        "" => Some(""),
        _ => None,
    };
    let is_signs = entries.iter().any(|entry| entry.trim() == "+")
        && entries.iter().all(|entry| number(entry).is_some());
    for entry in entries.iter_mut().filter(|_| is_signs) {
        *entry = number(entry).unwrap_or_default().into();
    }
    is_signs
}

/// The address of the square with `size` cells a side, whose rows are `rows`.
pub fn address(cells: &Cells, rows: &[usize], column: usize) -> String {
    let [top, bottom] = [rows[0], rows[rows.len() - 1]].map(|row| cells.line(row));
    format!("{}{top}:{}{bottom}", column_letters(column), column_letters(column + rows.len() - 1))
}

impl Square {
    pub fn new(names: Vec<String>, entries: Vec<String>, notes: Vec<String>) -> Self {
        Self { names, entries, notes, warning: None, doubts: Vec::new() }
    }

    /// The cells at `rows` and `columns`. Species without `names` are numbered.
    pub fn cut(
        cells: &Cells,
        rows: &[usize],
        columns: &[usize],
        names: Option<Vec<String>>,
    ) -> Result<Self, Error> {
        check_size(rows.len())?;
        let mut entries: Vec<String> = rows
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
        notes.extend(read_signs(&mut entries).then(|| tr!("+ and − were read as 1 and −1.")));
        Ok(Self::new(names, entries, notes))
    }

    pub fn size(&self) -> usize {
        self.names.len()
    }

    pub fn transpose(&mut self) {
        let size = self.size();
        (0..size).for_each(|i| (0..i).for_each(|j| self.entries.swap(i * size + j, j * size + i)));
    }

    /// Copies each link into the opposite cell, if that is empty or 0.
    pub fn mirror(&mut self) {
        let size = self.size();
        for cell in 0..size * size {
            let opposite = cell % size * size + cell / size;
            if ["", "0"].contains(&self.entries[cell].as_str()) && !self.entries[opposite].is_empty() {
                self.entries[cell] = self.entries[opposite].clone();
            }
        }
    }

    pub fn zero_missing(&mut self) {
        for entry in self.entries.iter_mut().filter(|entry| Self::is_unknown(entry)) {
            *entry = "0".into();
        }
    }

    pub fn negate(&mut self) {
        for entry in &mut self.entries {
            if let Some(number) = parse_number(entry) {
                *entry = exact(0.0 - number);
            }
        }
    }

    fn value(entry: &str) -> Result<Option<f64>, String> {
        match parse_number(entry) {
            Some(number) if number.abs() <= LARGEST_ENTRY => Ok(Some(number)),
            Some(_) => Err(tr!("{given} is larger than the limit of 1e50.", given = quoted(entry))),
            None if numbers::read(entry.trim(), DecimalMark::Point) == Value::Missing => Ok(None),
            None => Err(tr!("{given} is not a number.", given = quoted(entry))),
        }
    }

    pub fn is_unknown(entry: &str) -> bool {
        Self::value(entry) == Ok(None)
    }

    pub fn is_bad(entry: &str) -> bool {
        Self::value(entry).is_err()
    }

    /// An empty or NA cell is unknown.
    pub fn values(&self) -> Result<Entries, Error> {
        let size = self.size();
        let mut values = Vec::new();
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
            values.push(Self::value(entry).map_err(bad)?);
        }
        Ok(Entries::new(size, values))
    }
}

pub fn reordered() -> String {
    tr!("The columns were put in the order of the rows, by name.")
}

/// These cells as names, if none is empty and they are not all numbers.
pub fn labels<'a>(cells: impl Iterator<Item = &'a str>) -> Option<Vec<String>> {
    let names: Vec<String> = cells.map(String::from).collect();
    let words = names.iter().filter(|name| parse_number(name).is_none()).count();
    (2 * words > names.len() && names.iter().all(|name| !name.is_empty())).then_some(names)
}
