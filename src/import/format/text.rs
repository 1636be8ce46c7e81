//! Chooses a book's sheet, and divides its text into cells.

use std::rc::Rc;

use super::{
    Book, Cells,
    book::{Sheet, Standing},
    delimiter::{self, Delimiter},
    dittos, stacked,
    store::Store,
    tidy::{tidied, with_plain_line_ends},
};
use crate::{
    Choice, Doubt, Error,
    import::{DecimalMark, numbers::MarkEvidence, progress},
    text::{quoted, shortened},
};

/// A sheet's cells, before the user has had a say about their decimal mark.
struct Divided {
    store: Rc<Store>,
    delimiter: Delimiter,
    has_dittos: bool,
    /// Or else a cell that leaves it in doubt.
    mark: Result<DecimalMark, String>,
}

fn stored(mut text: String, delimiter: Delimiter) -> Result<Store, Error> {
    let lines = memchr::memchr_iter(b'\n', text.as_bytes()).count() + 1;
    let delimiters = delimiter.count_in(&text);
    if let Delimiter::Byte(byte) = delimiter {
        match Store::in_place(text, byte, delimiters, lines) {
            Ok(store) => return Ok(store),
            Err(unsuited) => text = unsuited,
        }
    }
    let mut store = Store::with_room(text.len(), delimiters, lines);
    delimiter.split(&text, &mut |line, record| {
        if line % 1024 == 0 {
            progress::report([0.0, 0.4], line, lines);
        }
        store.push(line, record)
    })?;
    Ok(store)
}

fn has_hundreds_among_points(store: &Store) -> bool {
    let rows = || 0..store.rows().min(500);
    let has = |column: usize, test: fn(&[u8]) -> bool| rows().any(|row| test(store.bytes(row, column)));
    (0..rows().map(|row| store.width(row)).max().unwrap_or(0)).any(|column| {
        has(column, |cell| matches!(cell, [b'1'..=b'9', b'0'..=b'9', b'0'..=b'9']))
            && has(column, |cell| matches!(cell, [b'0'..=b'9', .., b'.', _, _, b'0'..=b'9']))
    })
}

fn divided(text: String, is_stored: bool) -> Result<Divided, Error> {
    if text.starts_with("%PDF") {
        return Err(Error::new(tr!("This is a PDF. Copy the table from it, and paste it here.")));
    }
    let (mut text, declared) = match is_stored {
        true => (text, Some(Delimiter::Byte(b','))),
        false => delimiter::unwrapped(with_plain_line_ends(text)),
    };
    let (delimiter, is_disguised) = declared.map_or_else(|| delimiter::detect(&text), |given| (given, false));
    if !text.is_ascii() && (is_disguised || matches!(delimiter, Delimiter::Spaces(_))) {
        text = tidied(&text);
    }
    let filled = if let Delimiter::Byte(byte) = delimiter { dittos::filled(&text, byte) } else { None };
    let has_dittos = filled.is_some();
    let store = stored(filled.unwrap_or(text), delimiter)?;
    if store.rows() == 0 {
        return Err(Error::new(tr!("There is no table here: the file or sheet is empty.")));
    }
    let mut evidence = MarkEvidence::new(store.has_commas(delimiter), is_stored);
    for row in 0..store.rows() {
        for column in 0..store.width(row) {
            if evidence.may_learn_from(store.bytes(row, column)) {
                evidence.add(store.text(row, column));
            }
        }
    }
    let mark = evidence
        .mark(delimiter == Delimiter::Byte(b';'), || has_hundreds_among_points(&store))
        .map_err(String::from);
    Ok(Divided { store: Rc::new(store), delimiter, has_dittos, mark })
}

struct Shelved {
    /// Gives up its text once that is divided.
    sheet: Sheet,
    has_numbers: bool,
    divided: Option<Result<Divided, Error>>,
}

/// A book whose sheets are each divided once, when first asked for.
pub struct Library {
    shelves: Vec<Shelved>,
}

fn has_numbers(sheet: &Sheet) -> bool {
    let gaps: &[char] = if sheet.is_stored { &[',', '\n'] } else { &[',', ';', '\t', '\n', '\r'] };
    let is_table =
        |text: &String| text.split(gaps).filter(|cell| cell.parse::<f64>().is_ok()).nth(3).is_some();
    sheet.text.as_ref().map_or(true, is_table)
}

impl Library {
    pub fn new(book: Book) -> Self {
        let shelve = |sheet: Sheet| Shelved { has_numbers: has_numbers(&sheet), sheet, divided: None };
        let together = stacked::of(&book.sheets);
        Self { shelves: book.sheets.into_iter().chain(together).map(shelve).collect() }
    }

    /// The names of the sheets that are not hidden.
    pub fn names(&self) -> Vec<&str> {
        let shown =
            self.shelves.iter().filter(|shelf| !shelf.sheet.is_hidden() && !shelf.sheet.name.is_empty());
        shown.map(|shelf| shelf.sheet.name.as_str()).collect()
    }

    /// The sheet with this name or number, or when none is asked for, the only one in view that holds a table.
    pub fn find(&self, wanted: &str) -> Result<usize, Error> {
        let places = || 0..self.shelves.len();
        let name = |place: usize| self.shelves[place].sheet.name.as_str();
        let shown = Vec::from_iter(places().filter(|&place| !self.shelves[place].sheet.is_hidden()));
        let mut tables =
            Vec::from_iter(shown.iter().copied().filter(|&place| self.shelves[place].has_numbers));
        let is_main = |place: &usize| self.shelves[*place].sheet.standing == Standing::Main;
        if tables.iter().any(is_main) {
            tables.retain(is_main);
        }
        let numbered = wanted.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
        let found = match (wanted, &shown[..], &tables[..]) {
            _ if name(0).is_empty() => Some(0),
            ("", [only], _) | ("", _, [only]) => Some(*only),
            ("", ..) => None,
            _ => places()
                .find(|&place| name(place) == wanted)
                .or(numbered.filter(|place| places().contains(place))),
        };
        found.ok_or_else(|| {
            let names = shortened(&self.names().join(", "), 300);
            let problem = match wanted {
                "" => tr!("the file has several sheets or tables. Choose one of: {names}.", names),
                _ => tr!("{given} is not one of: {known}.", given = quoted(wanted), known = names),
            };
            let offered = if tables.is_empty() { &shown } else { &tables };
            let choice = |&place: &usize| Choice::new(shortened(name(place), 40), &[("sheet", name(place))]);
            let joined = Vec::from_iter(
                places().filter(|&place| self.shelves[place].sheet.standing == Standing::Joined),
            );
            Error::at("sheet", problem).offering(
                offered.iter().filter(|place| !joined.contains(place)).take(24).chain(&joined).map(choice),
            )
        })
    }

    pub fn name(&self, place: usize) -> &str {
        &self.shelves[place].sheet.name
    }

    /// What a user should know of a sheet, whether or not its cells can be read.
    pub fn remarks(&self, place: usize) -> (Vec<String>, Vec<Doubt>) {
        let sheet = &self.shelves[place].sheet;
        let hidden = self.shelves.iter().filter(|shelf| shelf.sheet.is_hidden()).count();
        let skipped =
            (hidden > 0 && !sheet.is_hidden()).then(|| tr!("Hidden sheets, left out: {hidden}.", hidden));
        (sheet.notices.iter().cloned().chain(skipped).collect(), sheet.doubts.clone())
    }

    /// The cells of a sheet. Without `mark`, the decimal mark is worked out from them.
    pub fn cells(&mut self, place: usize, mark: Option<DecimalMark>) -> Result<Cells, Error> {
        let Shelved { sheet, divided: slot, .. } = &mut self.shelves[place];
        let divide = || divided(std::mem::replace(&mut sheet.text, Ok(String::new()))?, sheet.is_stored);
        let found = slot.get_or_insert_with(divide).as_ref().map_err(Clone::clone)?;
        let mark = mark.map_or_else(|| found.mark.clone(), Ok).map_err(|cell| {
            let problem = tr!(
                "{cell} could be a decimal or thousands. Choose the file's decimal mark.",
                cell = quoted(&cell)
            );
            Error::at("decimal", problem)
                .choice(tr!("A point, as in 1,234.5"), &[("decimal", "point")])
                .choice(tr!("A comma, as in 1.234,5"), &[("decimal", "comma")])
        })?;
        let format = [
            (!sheet.name.is_empty()).then(|| tr!("sheet {name}", name = quoted(&sheet.name))),
            (!sheet.is_stored).then(|| found.delimiter.name()),
            sheet.encoding.clone(),
            (mark == DecimalMark::Comma).then(|| tr!("decimal commas")),
            found.has_dittos.then(|| tr!("ditto marks as the cell above")),
        ];
        Ok(Cells {
            store: found.store.clone(),
            mark,
            is_stored: sheet.is_stored,
            described: sheet.described,
            is_spaced: matches!(found.delimiter, Delimiter::Spaces(_)),
            format: Vec::from_iter(format.into_iter().flatten()).join(", "),
        })
    }
}
