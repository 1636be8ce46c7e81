//! What a job has besides its link: the user's file, and the other labs.

use std::{cell::RefCell, rc::Rc};

use super::{file_keys::Mark, hand_off::Origins};
use crate::{
    Choice, Doubt, Error, Table,
    import::{
        DecimalMark,
        format::{Book, Cells, Library, column_letters},
        survey::{Options, Reading},
    },
    report::{Picker, Report},
    scenario::{Choose, Scenario, link},
    text::{quoted, shortened},
};

struct KeptReading {
    /// The sheet and the decimal mark.
    cells: [String; 2],
    options: Options,
    reading: Rc<Reading>,
}

/// Keeps what it has parsed, so that a change of settings does not read a large file again.
pub struct Data {
    pub origins: &'static dyn Origins,
    library: Option<Result<RefCell<Library>, Error>>,
    survey: RefCell<Option<KeptReading>>,
}

impl Data {
    pub fn new(origins: &'static dyn Origins, file: Option<Result<Book, Error>>) -> Self {
        let library = file.map(|book| Ok(RefCell::new(Library::new(book?))));
        Self { origins, library, survey: RefCell::default() }
    }

    /// The cells of the user's file, if there is one. `pickers` gains the choices that reading it offers.
    pub fn cells(
        &self,
        s: &Scenario,
        pickers: &mut Vec<Picker>,
        report: &mut Report,
    ) -> Result<Option<Cells>, Error> {
        let Some(library) = &self.library else { return Ok(None) };
        let mut library = library.as_ref().map_err(Clone::clone)?.borrow_mut();
        let sheet = library.find(s.text("sheet"));
        if library.names().len() > 1 {
            let chosen = sheet.as_ref().map_or("", |&sheet| library.name(sheet));
            pickers.push(Picker::menu(
                tr!("Sheet"),
                "sheet",
                library.names().into_iter().map(|name| (name, name.into())),
                chosen,
            ));
        }
        if s.is_set("decimal") {
            let marks = Mark::ALL.iter().map(|mark| (mark.value(), mark.label()));
            pickers.push(Picker::menu(tr!("Decimal mark"), "decimal", marks, s.text("decimal")));
        }
        let sheet = sheet?;
        let (notices, doubts) = library.remarks(sheet);
        report.notices.extend(notices);
        raise(s, doubts, report);
        library.cells(sheet, decimal_mark(s)).map(Some)
    }

    /// The survey in `cells`, which must be those of the user's file under `s`.
    pub fn reading(&self, s: &Scenario, cells: &Cells, options: Options) -> Rc<Reading> {
        let settings = ["sheet", "decimal"].map(|key| s.text(key).to_owned());
        let mut kept = self.survey.borrow_mut();
        kept.take_if(|kept| kept.cells != settings || kept.options != options);
        let fresh =
            || KeptReading { cells: settings, reading: Rc::new(Reading::new(cells, &options)), options };
        kept.get_or_insert_with(fresh).reading.clone()
    }
}

pub fn decimal_mark(s: &Scenario) -> Option<DecimalMark> {
    match s.choice("decimal") {
        Mark::Auto => None,
        Mark::Point => Some(DecimalMark::Point),
        Mark::Comma => Some(DecimalMark::Comma),
    }
}

/// Adds doubts to a report, each with the choice that accepts it. One that is accepted is only a notice.
pub fn raise(s: &Scenario, doubts: impl IntoIterator<Item = Doubt>, report: &mut Report) {
    let accepted = s.list("accept");
    for doubt in doubts {
        if accepted.contains(&doubt.topic) {
            report.notices.push(doubt.message);
        } else {
            let topics = link::join_list(&[&accepted[..], std::slice::from_ref(&doubt.topic)].concat());
            let label = if doubt.choices.is_empty() { tr!("Understood") } else { tr!("This is right") };
            report.doubt(doubt.choices([Choice::new(label, &[("accept", &topics)])]));
        }
    }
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
    let name = quoted(s.text("file"));
    if s.is_set("dataset") || s.is_set("packed") {
        return Error::at(
            "file",
            tr!("the link's own data, {name}, has not been loaded. Give it as a file.", name),
        );
    }
    Error::at(
        "file",
        tr!("this link was made with {name}, and files do not travel in links. Open it here.", name),
    )
}

pub fn how_read(s: &Scenario, cells: &Cells) -> String {
    tr!("Read from {name} ({format}).", name = quoted(s.text("file")), format = cells.format)
}
