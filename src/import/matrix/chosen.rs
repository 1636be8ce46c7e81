//! The block of cells that the user has named.

use super::square::{Square, check_size, labels, reordered};
use crate::{
    Doubt, Error,
    import::{
        format::{Cells, parse_address},
        labels::label_key,
    },
    text::quoted,
};

/// The rows and columns of a square range such as B2:D4.
fn range(cells: &Cells, block: &str) -> Result<(Vec<usize>, Vec<usize>), Error> {
    let refuse = |problem: String| Error::at("block", problem).choice(tr!("Work it out"), &[("block", "")]);
    let corners = block
        .split_once(':')
        .and_then(|(from, to)| Some([parse_address(from.trim())?, parse_address(to.trim())?]));
    let [[top, left], [bottom, right]] =
        corners.ok_or_else(|| refuse(tr!("{given} is not a range such as B2:D4.", given = quoted(block))))?;
    let rows: Vec<usize> =
        (0..cells.rows()).filter(|&row| (top..=bottom).contains(&cells.line(row))).collect();
    let columns: Vec<usize> = (left..=right).collect();
    if rows.len() != columns.len() || rows.is_empty() {
        return Err(refuse(tr!(
            "{block} has {rows} rows and {columns} columns, so it is not square.",
            block = quoted(block),
            rows = rows.len(),
            columns = columns.len()
        )));
    }
    check_size(rows.len())?;
    Ok((rows, columns))
}

/// Its doubt, if it has one, is that rows and columns are of different species.
pub fn read(cells: &Cells, block: &str) -> Result<Square, Error> {
    let (rows, columns) = range(cells, block)?;
    let across = |row: usize| labels(columns.iter().map(|&column| cells.get(row, column)));
    let beside = rows[0].checked_sub(1).and_then(across).or_else(|| across(rows[rows.len() - 1] + 1));
    let heads = beside.clone().or_else(|| (0..rows[0]).rev().take(1000).find_map(across));
    let sides =
        labels(rows.iter().map(|&row| columns[0].checked_sub(1).map_or("", |column| cells.get(row, column))));
    let keys =
        |names: &Option<Vec<String>>| Vec::from_iter(names.iter().flatten().map(|name| label_key(name)));
    let (side_keys, head_keys) = (keys(&sides), keys(&heads));
    let places = Vec::from_iter(side_keys.iter().map(|side| head_keys.iter().position(|head| head == side)));
    let order: Option<Vec<usize>> = places.iter().map(|place| Some(columns[(*place)?])).collect();
    let order = order.filter(|order| columns.iter().all(|column| order.contains(column)));
    let is_crossed = |&i: &usize| order.is_none() && places[i].is_some_and(|place| place != i);
    let clash = (0..places.len()).find(is_crossed).zip(sides.clone().zip(heads)).map(|(i, (sides, heads))| {
        let message = tr!(
            "This block pairs the row of {side} with the column of {head}, so it is not the matrix of these species.",
            side = quoted(&sides[i]),
            head = quoted(&heads[i])
        );
        Doubt::new("names", message).choice(tr!("Square the whole table by name"), &[("layout", "web"), ("block", "")])
    });
    let mut square = Square::cut(cells, &rows, order.as_ref().unwrap_or(&columns), sides.or(beside))?;
    square.notes.extend(order.filter(|order| *order != columns).map(|_| reordered()));
    square.doubts.extend(clash);
    Ok(square)
}
