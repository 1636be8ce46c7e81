//! The card that shows the counts, and takes typed ones.

use crate::{
    import::format::Cells,
    report::{Body, Grid},
    study::data::preview,
};

/// A larger table is shown, and not edited. It would not fit in a link.
const MOST_CELLS_EDITED: usize = 1200;
const MOST_COLUMNS_EDITED: usize = 8;

fn grid(mut rows: Vec<Vec<String>>) -> Body {
    let width = rows.iter().map(Vec::len).max().unwrap_or(0);
    rows.iter_mut().for_each(|row| row.resize(width, String::new()));
    let names = if rows.is_empty() { Vec::new() } else { rows.remove(0) };
    Body::Grid(Grid { size: rows.len(), names, rows, bad: Vec::new(), keys: String::new() })
}

pub fn of_cells(cells: &Cells) -> Body {
    let width = (0..cells.rows()).map(|row| cells.width(row)).max().unwrap_or(0);
    if width > MOST_COLUMNS_EDITED || width * cells.rows() > MOST_CELLS_EDITED {
        return Body::Table(preview(cells, 30));
    }
    grid((0..cells.rows()).map(|row| cells.row(row).map(String::from).collect()).collect())
}

/// With its empty rows, and even if it cannot be read.
pub fn as_typed(rows: Vec<Vec<String>>) -> Option<Body> {
    (rows.len() * rows.iter().map(Vec::len).max().unwrap_or(0) <= 2 * MOST_CELLS_EDITED).then(|| grid(rows))
}
