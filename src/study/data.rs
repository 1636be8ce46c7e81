//! The file that a user brought, and the parameters and pickers that both data labs use to read it.

use std::{
    cell::{OnceCell, RefCell},
    rc::Rc,
};

use super::hand_off::Origins;
use crate::{
    Error, Table,
    report::{Action, Picker},
    scenario::{Scenario, link},
    table::{Book, Cells, DecimalMark, column_letters},
    text::{quoted, shortened},
};

/// Keeps what it has parsed, so that a change of settings does not read 20 MB again.
pub struct Data {
    pub origins: &'static dyn Origins,
    bytes: Option<Vec<u8>>,
    book: OnceCell<Result<Book, Error>>,
    cells: RefCell<Option<(String, Rc<Cells>)>>,
}

impl Data {
    pub fn new(origins: &'static dyn Origins, bytes: Option<Vec<u8>>) -> Self {
        Self { origins, bytes, book: OnceCell::new(), cells: RefCell::default() }
    }

    /// The cells of the user's file, if there is one. `pickers` gains the choices that reading it offers.
    pub fn cells(&self, s: &Scenario, pickers: &mut Vec<Picker>) -> Result<Option<Rc<Cells>>, Error> {
        let Some(bytes) = &self.bytes else { return Ok(None) };
        let book = self.book.get_or_init(|| Book::open(bytes)).as_ref().map_err(Clone::clone)?;
        let settings = format!("{} {}", s.text("decimal"), s.text("sheet"));
        let cached = self.cells.take().filter(|(read_with, _)| *read_with == settings);
        let mark = s
            .is_set("decimal")
            .then(|| if s.text("decimal") == "comma" { DecimalMark::Comma } else { DecimalMark::Point });
        let cells =
            cached.map_or_else(|| book.cells(s.text("sheet"), mark).map(Rc::new), |(_, cells)| Ok(cells));
        if book.sheet_names().len() > 1 {
            let chosen = cells.as_ref().map_or(s.text("sheet"), |cells| &cells.sheet);
            pickers.push(picker(
                tr!("Sheet"),
                "sheet",
                book.sheet_names().into_iter().map(|name| (name, name.into())),
                chosen,
            ));
        }
        pickers.extend(doubt_picker(
            s,
            "decimal",
            ["point", "comma"],
            tr!("Decimal mark"),
            cells.as_ref().err(),
        ));
        self.cells.replace(Some((settings, cells.clone()?)));
        cells.map(Some)
    }
}

/// A menu that sets `key` to one of the values, each given with its label.
pub fn picker<'a>(
    label: String,
    key: &str,
    options: impl Iterator<Item = (&'a str, String)>,
    chosen: &str,
) -> Picker {
    let option = |(value, label): (&str, String)| {
        (Action { label: shortened(&label, 60), link: link::encode(&[(key, value)]) }, value == chosen)
    };
    Picker { label, several: false, options: options.take(1000).map(option).collect() }
}

/// The menu for a choice that matters only once `error` has raised it.
pub fn doubt_picker(
    s: &Scenario,
    key: &str,
    values: [&str; 2],
    label: String,
    error: Option<&Error>,
) -> Option<Picker> {
    let is_raised = s.is_set(key) || error.is_some_and(|error| error.key() == Some(key));
    is_raised.then(|| {
        picker(label, key, values.into_iter().map(|value| (value, s.label(key, value))), s.text(key))
    })
}

/// The top left of the cells, with a spreadsheet's letters and line numbers.
pub fn preview(cells: &Cells, rows: usize) -> Table {
    let rows = 0..cells.rows().min(rows);
    let width = rows.clone().map(|row| cells.width(row)).max().unwrap_or(0).min(40);
    let lines = Table::default().number(&tr!("Line"), rows.clone().map(|row| cells.line(row) as f64));
    (0..width).fold(lines, |table, column| {
        table.text(&column_letters(column), rows.clone().map(|row| shortened(cells.get(row, column), 20)))
    })
}

/// For a link that was made with a file which is not here.
pub fn absent_file(s: &Scenario) -> Error {
    Error::at(
        "file",
        tr!(
            "this link was made with {name}, and files do not travel in links. Open it here.",
            name = quoted(s.text("file"))
        ),
    )
}

pub fn how_read(s: &Scenario, cells: &Cells) -> String {
    tr!("Read from {name} ({format}).", name = quoted(s.text("file")), format = cells.format)
}
