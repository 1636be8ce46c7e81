//! Matrices that are not written with names and numbers alone, made so.

use super::words::{MARKS, is_among};
use crate::import::{Value, format::Cells};

/// No matrix within the limits is larger.
const MOST_ROWS: usize = 700;

type Rows<'a> = Vec<(usize, Vec<&'a str>)>;

/// With 1 in place of each x or tick, if those are what the table holds.
fn with_numbers(mut rows: Rows) -> Option<Rows> {
    let inner = || {
        rows.iter()
            .skip(1)
            .flat_map(|(_, cells)| cells.iter().skip(1))
            .filter(|cell| !["", "-", ".", "0"].contains(cell))
    };
    let is_marked =
        rows.first()?.1.len() > 2 && inner().next().is_some() && inner().all(|cell| is_among(MARKS, cell));
    for cell in rows.iter_mut().skip(1).flat_map(|(_, cells)| cells.iter_mut().skip(1)) {
        *cell = if is_among(MARKS, cell) { "1" } else { "0" };
    }
    is_marked.then_some(rows)
}

/// Ecopath's table, whose rows have a number and a name, and whose columns have only the number.
fn with_names<'a>(cells: &Cells, mut rows: Rows<'a>) -> Option<Rows<'a>> {
    let is_number = |cell: &str| matches!(cells.parse(cell), Value::Number(_));
    let is_heading = |(_, row): &(usize, Vec<&str>)| {
        row.len() > 3
            && !is_number(row[0])
            && !is_number(row[1])
            && row[2..].iter().all(|cell| is_number(cell))
    };
    rows.drain(..rows.iter().take(10).position(is_heading)?);
    let name_of = |number: &str| {
        rows[1..]
            .iter()
            .find(|(_, row)| row.len() > 1 && row[0] == number && !is_number(row[1]))
            .map(|(_, row)| row[1])
    };
    let names: Vec<&str> = rows[0].1[2..].iter().map(|number| name_of(number)).collect::<Option<_>>()?;
    rows[0].1.splice(2.., names);
    for (_, row) in rows.iter_mut().filter(|(_, row)| row.len() > 1) {
        row.remove(0);
    }
    Some(rows)
}

/// `None` if the cells are neither of those.
pub fn as_plain_matrix(cells: &Cells) -> Option<Cells> {
    if cells.rows() > MOST_ROWS || cells.count() > MOST_ROWS * MOST_ROWS {
        return None;
    }
    let rows = Vec::from_iter((0..cells.rows()).map(|row| (cells.line(row), Vec::from_iter(cells.row(row)))));
    cells.rewritten(&with_numbers(rows.clone()).or_else(|| with_names(cells, rows))?).ok()
}
