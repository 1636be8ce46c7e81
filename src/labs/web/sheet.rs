//! A small table of text, as a link spells it and as people type or paste it.

use super::columns::{Column, written};
use crate::{
    scenario::link::{join_list, split_list},
    text::quoted,
};

#[derive(Default)]
pub struct Sheet {
    /// In lower case.
    headings: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

impl Sheet {
    fn of_lines(lines: impl Iterator<Item = Vec<String>>) -> Self {
        let mut lines = lines.filter(|cells| cells.iter().any(|cell| !cell.is_empty()));
        let mut headings = Vec::from_iter(
            lines.next().unwrap_or_default().iter().map(|heading| heading.to_ascii_lowercase()),
        );
        // A table of species may well call its names so. One of events has a kind.
        if !headings.iter().any(|heading| heading == "kind" || heading == "name" || heading == "size") {
            headings
                .iter_mut()
                .filter(|heading| *heading == "species")
                .for_each(|heading| *heading = "name".into());
        }
        Self { headings, rows: lines.collect() }
    }

    /// Rows divided by semicolons, and cells by commas.
    pub fn from_link(text: &str) -> Self {
        Self::of_lines(text.split(';').map(split_list))
    }

    /// Lines whose cells are divided by tabs, semicolons or commas, whichever the first line has.
    pub fn from_typed(text: &str) -> Self {
        let first = text.lines().find(|line| !line.trim().is_empty()).unwrap_or_default();
        let divider = ['\t', ';'].into_iter().find(|&divider| first.contains(divider)).unwrap_or(',');
        Self::of_lines(text.lines().map(|line| typed_cells(line, divider)))
    }

    /// With the columns of `names`, and those `numbers` in which some row differs from `blank`.
    pub fn of_rows<Row: Copy>(
        names: &[&str],
        numbers: &[Column<Row>],
        blank: Option<Row>,
        rows: impl Iterator<Item = (Vec<String>, Row)>,
    ) -> Self {
        let rows = Vec::from_iter(rows);
        let is_blank =
            |column: &Column<Row>, row: Row| blank.is_some_and(|blank| column.get(blank) == column.get(row));
        let used = Vec::from_iter(
            numbers.iter().filter(|column| rows.iter().any(|(_, row)| !is_blank(column, *row))),
        );
        let headings = names.iter().copied().chain(used.iter().map(|column| column.about.heading));
        let cells = |(mut cells, row): (Vec<String>, Row)| {
            // A 1 is written though it could be left out, since an empty cell reads as 0.
            let is_empty = |column: &Column<Row>| is_blank(column, row) && column.get(row) != 1.0;
            cells.extend(
                used.iter()
                    .map(|column| if is_empty(column) { String::new() } else { written(column.get(row)) }),
            );
            cells
        };
        Self { headings: headings.map(String::from).collect(), rows: rows.into_iter().map(cells).collect() }
    }

    pub fn new(headings: &[&str], rows: Vec<Vec<String>>) -> Self {
        Self { headings: headings.iter().map(|&heading| heading.into()).collect(), rows }
    }

    pub fn to_link(&self) -> String {
        Vec::from_iter([&self.headings].into_iter().chain(&self.rows).map(|cells| join_list(cells))).join(";")
    }

    /// Lines of cells divided by commas, in even columns, with every one of `wanted` among them.
    pub fn to_typed(&self, wanted: &[&str]) -> String {
        let mut headings = Vec::from_iter(wanted.iter().copied());
        headings.extend(self.headings.iter().map(String::as_str).filter(|heading| !wanted.contains(heading)));
        let guarded = |cell: &str| {
            if cell.contains([',', '"']) { format!("\"{}\"", cell.replace('"', "\"\"")) } else { cell.into() }
        };
        let mut lines = vec![Vec::from_iter(headings.iter().map(|heading| guarded(heading)))];
        for (index, row) in self.rows.iter().enumerate() {
            let surplus = row.iter().skip(self.headings.len()).map(String::as_str);
            lines.push(
                headings
                    .iter()
                    .map(|heading| self.cell(index, heading))
                    .chain(surplus)
                    .map(guarded)
                    .collect(),
            );
        }
        let width = |column: usize| {
            lines.iter().filter_map(|cells| Some(cells.get(column)?.chars().count())).max().unwrap_or(0)
        };
        let widths = Vec::from_iter((0..headings.len()).map(width));
        let line = |cells: &Vec<String>| {
            let padded = cells.iter().enumerate().map(|(column, cell)| {
                format!(
                    "{cell},{}",
                    " ".repeat(1 + widths.get(column).map_or(0, |width| width - cell.chars().count()))
                )
            });
            String::from_iter(padded).trim_end_matches([' ', ',']).to_owned()
        };
        Vec::from_iter(lines.iter().map(line)).join("\n")
    }

    /// Empty if the row, or the table, lacks that column.
    pub fn cell(&self, row: usize, heading: &str) -> &str {
        let column = self.headings.iter().position(|own| own == heading);
        column.and_then(|column| self.rows[row].get(column)).map_or("", String::as_str)
    }

    /// Refuses headings that are not among `known`, lack one of its first `needed`, or are too few for a row.
    pub fn check(&self, known: &[&str], needed: usize) -> Result<(), String> {
        for (index, heading) in self.headings.iter().enumerate() {
            if !known.contains(&heading.as_str()) {
                return Err(tr!(
                    "the first row must hold headings, and {given} is not one of: {known}.",
                    given = quoted(heading),
                    known = known.join(", ")
                ));
            } else if self.headings[..index].contains(heading) {
                return Err(tr!("the heading {given} is there twice.", given = quoted(heading)));
            }
        }
        let is_missing =
            |wanted: &&&str| !self.rows.is_empty() && !self.headings.iter().any(|own| own == **wanted);
        if let Some(missing) = known[..needed].iter().find(is_missing) {
            return Err(tr!("the heading {missing} is needed.", missing = quoted(missing)));
        }
        match self.rows.iter().find(|row| row.iter().skip(self.headings.len()).any(|cell| !cell.is_empty())) {
            Some(row) => Err(tr!(
                "the row of {first} has more cells than there are headings.",
                first = quoted(&row[0])
            )),
            None => Ok(()),
        }
    }
}

/// One line's cells. A cell in quotation marks may hold the divider.
fn typed_cells(line: &str, divider: char) -> Vec<String> {
    let (mut cells, mut cell, mut is_quoted) = (Vec::new(), String::new(), false);
    let mut letters = line.chars().peekable();
    while let Some(letter) = letters.next() {
        match letter {
            '"' if is_quoted && letters.next_if_eq(&'"').is_some() => cell.push('"'),
            '"' if is_quoted || cell.trim().is_empty() => is_quoted = !is_quoted,
            _ if letter == divider && !is_quoted => cells.push(std::mem::take(&mut cell)),
            _ => cell.push(letter),
        }
    }
    cells.push(cell);
    cells.iter().map(|cell| cell.trim().to_owned()).collect()
}
