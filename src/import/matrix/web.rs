//! A table of prey by predators, or plants by pollinators, made square by its names.

use std::collections::BTreeMap;

use super::square::{MOST_SPECIES, Square, check_size, plain};
use crate::{
    Error,
    import::{
        Value,
        format::Cells,
        labels::{is_total, label_key},
    },
    text::quoted,
};

/// The named rows and columns of such a table.
pub struct Web<'a> {
    cells: &'a Cells,
    rows: Vec<(&'a str, usize)>,
    columns: Vec<(&'a str, usize)>,
}

impl<'a> Web<'a> {
    pub fn find(cells: &'a Cells) -> Option<Self> {
        let is_name = |row: usize, column: usize| cells.value(row, column) == Value::Text;
        let is_header = |&row: &usize| {
            cells.numbers_in(row) == 0
                && cells.width(row) >= 2
                && cells.numbers_in(row + 1) + cells.numbers_in(row + 2) > 0
        };
        let header = (0..cells.rows().min(40)).filter(is_header).rev().max_by_key(|&row| cells.width(row))?;
        let body = header + 1..cells.rows().min(header + 2000);
        let has_numbers_after = |&column: &usize| {
            body.clone().any(|row| (column..cells.width(row)).any(|at| cells.is_number(row, at)))
        };
        let side = (0..4)
            .rev()
            .filter(has_numbers_after)
            .find(|&column| 2 * body.clone().filter(|&row| is_name(row, column)).count() > body.len())?;
        // R writes a header that is one field short.
        let shift = usize::from(body.clone().all(|row| cells.width(row) == cells.width(header) + 1));
        let is_species = |(name, _): &(&str, usize)| !name.is_empty() && !is_total(name);
        let is_footnote = |row: usize| cells.width(row) == 1 && cells.get(row, 0).contains(':');
        let rows = body
            .filter(|&row| is_name(row, side) && !is_footnote(row))
            .map(|row| (cells.get(row, side), row));
        let is_remarks = |column: usize| {
            let mut below = (header + 1..cells.rows()).take(MOST_SPECIES);
            below.clone().any(|row| is_name(row, column)) && !below.any(|row| cells.is_number(row, column))
        };
        let columns =
            cells.row(header).zip(shift..).filter(|&(_, column)| column > side && !is_remarks(column));
        let web = Self {
            cells,
            rows: rows.filter(is_species).collect(),
            columns: columns.filter(is_species).collect(),
        };
        (!web.rows.is_empty() && !web.columns.is_empty()).then_some(web)
    }

    /// Whether some species has both a row and a column.
    pub fn overlaps(&self) -> bool {
        let mut sides = std::collections::BTreeSet::new();
        sides.extend(self.rows.iter().map(|(name, _)| label_key(name)));
        self.columns.iter().any(|(name, _)| sides.contains(&label_key(name)))
    }

    /// Every name gets a row and a column, with zeros where the table has none.
    pub fn squared(&self) -> Result<Square, Error> {
        let mut names: Vec<String> = Vec::new();
        let mut places = BTreeMap::new();
        let mut place_all = |named: &[(&str, usize)]| {
            let mut found = Vec::new();
            for (name, _) in named {
                let place = *places.entry(label_key(name)).or_insert_with(|| {
                    names.push((*name).into());
                    names.len() - 1
                });
                check_size(names.len().max(2))?;
                if found.contains(&place) {
                    return Err(Error::new(tr!(
                        "{name} is there twice, so names cannot square the table.",
                        name = quoted(name)
                    )));
                }
                found.push(place);
            }
            Ok(found)
        };
        let (rows, columns) = (place_all(&self.rows)?, place_all(&self.columns)?);
        let size = names.len();
        check_size(size)?;
        let mut entries = vec!["0".to_owned(); size * size];
        for (i, (_, row)) in rows.iter().zip(&self.rows) {
            for (j, (_, column)) in columns.iter().zip(&self.columns) {
                entries[i * size + j] = plain(self.cells, *row, *column);
            }
        }
        let note = tr!(
            "{rows} rows and {columns} columns, squared by name. A species without a row or a column has zeros there.",
            rows = rows.len(),
            columns = columns.len()
        );
        Ok(Square::new(names, entries, vec![note]))
    }
}
