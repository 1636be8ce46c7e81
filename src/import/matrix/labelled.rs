//! A table whose rows and columns carry the same labels, in any order.

use std::collections::BTreeMap;

use super::{
    blocks,
    square::{MOST_SPECIES, Refusal, Square, address, reordered},
};
use crate::{
    import::{
        format::{Cells, column_letters},
        labels::{is_total, label_key},
    },
    text::{quoted, shortened},
};

/// Rows that carry the header's labels, and the column of each.
struct Match {
    header: usize,
    label_column: usize,
    rows: Vec<usize>,
    columns: Vec<usize>,
}

fn find(cells: &Cells, header: usize, label_column: usize, shift: usize) -> Option<Match> {
    // A number in the corner makes the row data, however much it looks like numbered labels.
    if shift == 0 && cells.is_number(header, label_column) {
        return None;
    }
    let mut unused = BTreeMap::new();
    for (label, column) in cells
        .row(header)
        .zip(shift..)
        .filter(|&(label, column)| !label.is_empty() && column != label_column && !is_total(label))
    {
        // With a label twice, names cannot say which column is which.
        if unused.insert(label_key(label), column).is_some() && !cells.is_number(header, column - shift) {
            return None;
        }
    }
    let (mut rows, mut columns) = (Vec::new(), Vec::new());
    for row in (header + 1..cells.rows()).take(MOST_SPECIES + 3) {
        match unused.remove(&label_key(cells.get(row, label_column))) {
            Some(column) => {
                rows.push(row);
                columns.push(column);
            }
            // A row of units may follow the header.
            None if rows.is_empty() && row == header + 1 && cells.numbers_in(row) == 0 => {}
            None => break,
        }
    }
    // Numbers match by chance, so numbered labels must be whole and all be used.
    let is_numbered = rows.iter().any(|&row| cells.is_number(row, label_column));
    let is_sound =
        unused.is_empty() && rows.iter().all(|&row| !cells.get(row, label_column).contains(['.', ',', '-']));
    let has_room = rows.iter().any(|&row| cells.width(row) > rows.len()) || (shift == 0 && !is_numbered);
    (rows.len() >= 2 && has_room && (is_sound || !is_numbered)).then_some(Match {
        header,
        label_column,
        rows,
        columns,
    })
}

/// The matrix, if some header's labels also name the rows under it.
pub fn read(cells: &Cells) -> Option<Result<Square, Refusal>> {
    let candidates = (0..cells.rows().min(40)).flat_map(|header| {
        let (own, next) =
            (cells.width(header), (1..4).map(|below| cells.width(header + below)).max().unwrap_or(0));
        // A row of units may follow the header.
        let below = header
            + if cells.numbers_in(header + 1) == 0 && cells.get(header + 1, 0).is_empty() { 2 } else { 1 };
        let first = cells.row(below).position(|cell| !cell.is_empty()).unwrap_or(0);
        // R writes a header that is one field short.
        let short = (own < next && !cells.get(header, 0).is_empty()).then_some((0, 1));
        short
            .into_iter()
            .chain([(first, 0), (next.saturating_sub(1), 0)])
            .filter_map(move |(column, shift)| find(cells, header, column, shift))
    });
    let Match { header, label_column, rows, columns } =
        candidates.reduce(|best, next| if next.rows.len() > best.rows.len() { next } else { best })?;
    let names = rows.iter().map(|&row| cells.get(row, label_column).to_owned()).collect();
    let mut square = match Square::cut(cells, &rows, &columns, Some(names)) {
        Ok(square) => square,
        Err(error) => return Some(Err(error.into())),
    };
    let widest = rows.iter().map(|&row| cells.width(row)).max().unwrap_or(0);
    if let Some(error) = blocks::uneven_row(cells, &rows, widest) {
        return Some(Err(error.into()));
    }
    let left = columns.iter().fold(usize::MAX, |a, &b| a.min(b));
    let doubt = |cause: String| {
        let is_solid = columns.iter().all(|column| *column < left + rows.len());
        let own = is_solid.then(|| address(cells, &rows, left));
        let others = blocks::addresses(cells).into_iter().filter(|other| Some(other) != own.as_ref());
        Some(Err(Refusal::WhichBlock(cause, own.clone().into_iter().chain(others).collect())))
    };

    let mut outside = (0..header).chain(rows[rows.len() - 1] + 1..cells.rows());
    if let Some(row) =
        outside.find(|&row| cells.numbers_in(row) >= 2 && !is_total(cells.get(row, label_column)))
    {
        let (line, label) = (cells.line(row), quoted(cells.get(row, label_column)));
        return doubt(tr!(
            "line {line} ({label}) holds numbers outside the named matrix: an extra row, or a second block.",
            line,
            label
        ));
    }
    let extra: Vec<usize> = (0..widest)
        .filter(|column| {
            *column != label_column
                && !columns.contains(column)
                && rows.iter().any(|&row| !cells.get(row, *column).is_empty())
        })
        .collect();
    let which = shortened(&Vec::from_iter(extra.iter().map(|&column| column_letters(column))).join(", "), 60);
    if extra.iter().any(|&column| {
        rows.iter().any(|&row| cells.is_number(row, column)) && !is_total(cells.get(header, column))
    }) {
        return doubt(tr!("there are extra columns ({which}) that match no row's name.", which));
    }
    square.notes.extend((!extra.is_empty()).then(|| tr!("Columns left out: {which}.", which)));
    square.notes.extend((!columns.is_sorted()).then(reordered));
    Some(Ok(square))
}
