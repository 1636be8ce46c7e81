//! What a job has besides its link: the user's file, and the other labs.

use std::{cell::RefCell, rc::Rc};

use super::{
    file_keys::{FileKeys, Mark, key},
    hand_off::Origins,
};
use crate::{
    Choice, Doubt, Error, Table,
    import::{
        DecimalMark,
        format::{Book, Cells, Library, column_letters},
        survey::{Options, Reading},
    },
    report::{Picker, Report},
    scenario::{Choose, link},
    text::{quoted, shortened},
};

struct KeptReading {
    /// The sheet and the decimal mark.
    cells: (String, Mark),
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

    /// The names of the file's sheets or tables.
    pub fn sheets(&self) -> Vec<String> {
        let library = self.library.iter().flatten().map(RefCell::borrow);
        library.flat_map(|library| Vec::from_iter(library.names().into_iter().map(String::from))).collect()
    }

    /// The cells of the user's file, if there is one. `pickers` gains the choices that reading it offers.
    pub fn cells(
        &self,
        keys: &FileKeys,
        pickers: &mut Vec<Picker>,
        report: &mut Report,
    ) -> Result<Option<Cells>, Error> {
        let Some(library) = &self.library else { return Ok(None) };
        let mut library = library.as_ref().map_err(Clone::clone)?.borrow_mut();
        let sheet = library.find(&keys.sheet);
        if library.names().len() > 1 {
            let chosen = sheet.as_ref().map_or("", |&sheet| library.name(sheet));
            pickers.push(Picker::menu(
                tr!("Sheet"),
                key!(sheet),
                library.names().into_iter().map(|name| (name, name.into())),
                chosen,
            ));
        }
        if keys.decimal != Mark::Auto {
            let marks = Mark::ALL.iter().map(|mark| (mark.value(), mark.label()));
            pickers.push(Picker::menu(tr!("Decimal mark"), key!(decimal), marks, keys.decimal.value()));
        }
        let sheet = sheet?;
        let (notices, doubts) = library.remarks(sheet);
        report.notices.extend(notices);
        raise(keys, doubts, report);
        library.cells(sheet, decimal_mark(keys)).map(Some)
    }

    /// The survey in `cells`, which must be those of the user's file under `keys`.
    pub fn reading(&self, keys: &FileKeys, cells: &Cells, options: Options) -> Rc<Reading> {
        let settings = (keys.sheet.clone(), keys.decimal);
        let mut kept = self.survey.borrow_mut();
        kept.take_if(|kept| kept.cells != settings || kept.options != options);
        let fresh =
            || KeptReading { cells: settings, reading: Rc::new(Reading::new(cells, &options)), options };
        kept.get_or_insert_with(fresh).reading.clone()
    }
}

pub fn decimal_mark(keys: &FileKeys) -> Option<DecimalMark> {
    match keys.decimal {
        Mark::Auto => None,
        Mark::Point => Some(DecimalMark::Point),
        Mark::Comma => Some(DecimalMark::Comma),
    }
}

/// Adds doubts to a report, each with the choice that accepts it. One that is accepted is only a notice.
pub fn raise(keys: &FileKeys, doubts: impl IntoIterator<Item = Doubt>, report: &mut Report) {
    let accepted = &keys.accept;
    for doubt in doubts {
        if accepted.contains(&doubt.topic) {
            report.notices.push(doubt.message);
        } else {
            let topics = link::join_list(&[&accepted[..], std::slice::from_ref(&doubt.topic)].concat());
            let label = if doubt.choices.is_empty() { tr!("Understood") } else { tr!("This is right") };
            report.doubt(doubt.choices([Choice::new(label, &[(key!(accept), &topics)])]));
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
pub fn absent_file(keys: &FileKeys) -> Error {
    let name = quoted(keys.file.as_deref().unwrap_or_default());
    if keys.dataset.is_some() || keys.packed.is_some() {
        return Error::at(
            key!(file),
            tr!("the link's own data, {name}, has not been loaded. Give it as a file.", name),
        );
    }
    Error::at(
        key!(file),
        tr!("this link was made with {name}, and files do not travel in links. Open it here.", name),
    )
}

pub fn how_read(keys: &FileKeys, cells: &Cells) -> String {
    tr!(
        "Read from {name} ({format}).",
        name = quoted(keys.file.as_deref().unwrap_or_default()),
        format = cells.format
    )
}
