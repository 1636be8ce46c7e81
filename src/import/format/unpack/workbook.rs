//! XLSX, XLSM, XLSB, XLS and ODS, by calamine.

use std::{
    borrow::Cow,
    cell::Cell,
    io::{self, Cursor, Read, Seek, SeekFrom},
};

use calamine::{
    Data, DataRef, ExcelDateTime, ExcelDateTimeType, Ods, Range, Reader, SheetVisible, Xls, XlsError, Xlsb,
    Xlsx,
};

use super::{
    archive::{Inspection, WorkbookKind, check_sheets, protected},
    formulas::Formulas,
    hidden::Hidden,
    sheet_text::SheetText,
};
use crate::{
    Error,
    import::{
        dates,
        format::book::{Sheet, Standing},
        progress,
    },
    text::{exact, shortened},
};

fn unreadable(cause: impl std::fmt::Display) -> Error {
    Error::new(tr!(
        "The file is a damaged workbook, or no workbook ({cause}).",
        cause = shortened(&cause.to_string(), 80)
    ))
}

/// The file's bytes, with how far calamine has read them.
struct Followed<'a> {
    bytes: Cursor<&'a [u8]>,
    offset: &'a Cell<u64>,
    read_so_far: usize,
}

impl Read for Followed<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.bytes.read(buffer)?;
        let all = self.bytes.get_ref().len();
        self.offset.set(self.bytes.position());
        self.read_so_far = (self.read_so_far + count).min(all);
        progress::report([0.3, 1.0], self.read_so_far, all);
        Ok(count)
    }
}

impl Seek for Followed<'_> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.bytes.seek(to)
    }
}

fn date_text(date: &ExcelDateTime) -> String {
    let serial = date.as_f64();
    let counts_from_1904 = *date == ExcelDateTime::new(serial, ExcelDateTimeType::DateTime, true);
    let days = serial - if counts_from_1904 { 24_107.0 } else { 25_569.0 };
    // Spreadsheets keep a duration, or a time of day without a date, as a number of days.
    let is_span = !date.is_datetime() || serial < 61.0;
    match is_span {
        true if (0.0..2000.0).contains(&serial) => dates::written_span(serial * 86_400.0),
        true => exact(serial),
        false => dates::written(days).unwrap_or_else(|| exact(serial)),
    }
}

fn text_of<'a>(value: &'a DataRef) -> Cow<'a, str> {
    match value {
        DataRef::Empty => "".into(),
        DataRef::SharedString(text) => (*text).into(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => text.into(),
        DataRef::Int(number) => number.to_string().into(),
        DataRef::Float(number) => exact(*number).into(),
        DataRef::Bool(truth) => truth.to_string().into(),
        DataRef::DateTime(date) => date_text(date).into(),
        DataRef::Error(error) => error.to_string().into(),
    }
}

/// One sheet as it is read.
struct Draft {
    text: SheetText,
    formulas: Formulas,
    hidden: Hidden,
}

impl Draft {
    fn new(used: usize) -> Self {
        Self { text: SheetText::new(used), formulas: Formulas::default(), hidden: Hidden::default() }
    }

    fn add(&mut self, (row, column): (u32, u32), value: &DataRef, is_formula: bool) -> Result<(), Error> {
        let (line, column) = ((row as usize).saturating_add(1), column as usize);
        if is_formula {
            self.formulas.note(line, column, value);
        }
        let text = text_of(value);
        self.hidden.note(column, &text);
        self.text.add(line, column, &text)
    }

    fn into_sheet(self, name: &str) -> Sheet {
        Sheet {
            notices: Vec::from_iter(self.hidden.notice()),
            doubts: self.formulas.doubt().into_iter().chain(self.hidden.doubt()).collect(),
            ..Sheet::new(name, Ok(self.text.finish()))
        }
    }
}

/// Reads each sheet with `read`, which gets its place, its name and the bytes used so far.
fn each_sheet(
    listed: Vec<calamine::Sheet>,
    read: &mut dyn FnMut(usize, &str, usize) -> Result<Draft, Error>,
) -> Result<Vec<Sheet>, Error> {
    check_sheets(listed.len())?;
    let mut sheets = Vec::new();
    let mut used = 0;
    for (place, about) in listed.iter().enumerate() {
        let is_cells = about.typ == calamine::SheetType::WorkSheet;
        let draft = if is_cells { read(place, &about.name, used) } else { Ok(Draft::new(used)) };
        let sheet = match draft {
            Ok(draft) => draft.into_sheet(&about.name),
            Err(error) if listed.len() == 1 => return Err(error),
            Err(error) => Sheet::new(&about.name, Err(error)),
        };
        used += sheet.text.as_ref().map_or(0, String::len);
        let standing = if about.visible == SheetVisible::Visible { Standing::Main } else { Standing::Hidden };
        sheets.push(Sheet { is_stored: true, standing, ..sheet });
    }
    Ok(sheets)
}

fn xlsx(file: Followed, inspection: &Inspection) -> Result<Vec<Sheet>, Error> {
    let offset = file.offset;
    let mut book = Xlsx::new(file).map_err(unreadable)?;
    each_sheet(book.sheets_metadata().to_vec(), &mut |_, name, used| {
        let mut read = |trusts_formulas: bool| {
            let mut cells = book.worksheet_cells_reader(name).map_err(unreadable)?;
            // calamine does not say which part a sheet is, but it has just begun to read that one.
            let mut draft = Draft { hidden: inspection.hidden_at(offset.get()), ..Draft::new(used) };
            while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(unreadable)? {
                let is_formula = cell.formula.is_some();
                let value = if is_formula && !trusts_formulas { &DataRef::Empty } else { &cell.value };
                draft.add(cell.pos, value, is_formula)?;
            }
            Ok::<_, Error>(draft)
        };
        let draft = read(true)?;
        if draft.formulas.are_all_zero() && inspection.needs_calculation { read(false) } else { Ok(draft) }
    })
}

fn xlsb(file: Followed) -> Result<Vec<Sheet>, Error> {
    let mut book = Xlsb::new(file).map_err(unreadable)?;
    each_sheet(book.sheets_metadata().to_vec(), &mut |_, name, used| {
        let mut cells = book.worksheet_cells_reader(name).map_err(unreadable)?;
        let mut draft = Draft::new(used);
        while let Some(cell) = cells.next_cell().map_err(unreadable)? {
            draft.add(cell.get_position(), cell.get_value(), false)?;
        }
        Ok(draft)
    })
}

fn borrowed(value: &Data) -> DataRef<'_> {
    match value {
        Data::Empty => DataRef::Empty,
        Data::String(text) if text.is_empty() => DataRef::String(String::new()),
        Data::String(text) | Data::DateTimeIso(text) | Data::DurationIso(text) => DataRef::SharedString(text),
        Data::Int(number) => DataRef::Int(*number),
        Data::Float(number) => DataRef::Float(*number),
        Data::Bool(truth) => DataRef::Bool(*truth),
        Data::DateTime(date) => DataRef::DateTime(*date),
        Data::Error(error) => DataRef::Error(error.clone()),
    }
}

/// The cells of a range that are not empty, with their places in the sheet.
fn placed<T: calamine::CellType>(range: &Range<T>) -> impl Iterator<Item = ((u32, u32), &T)> {
    let (top, left) = range.start().unwrap_or((0, 0));
    range.used_cells().map(move |(row, column, value)| ((top + row as u32, left + column as u32), value))
}

/// For the formats that calamine reads whole.
fn in_ranges<F: Read + Seek, B: Reader<F>>(mut book: B, hidden: &[Hidden]) -> Result<Vec<Sheet>, Error>
where
    B::Error: std::fmt::Display,
{
    each_sheet(book.sheets_metadata().to_vec(), &mut |place, name, used| {
        let values = book.worksheet_range(name).map_err(unreadable)?;
        let mut draft = Draft { hidden: hidden.get(place).cloned().unwrap_or_default(), ..Draft::new(used) };
        for (at, value) in placed(&values) {
            draft.add(at, &borrowed(value), false)?;
        }
        for (at, _) in placed(&book.worksheet_formula(name).unwrap_or_default()) {
            let value = values.get_value(at).map_or(DataRef::Empty, borrowed);
            draft.formulas.note(at.0 as usize + 1, at.1 as usize, &value);
        }
        Ok(draft)
    })
}

pub fn zipped(bytes: &[u8], kind: WorkbookKind, inspection: &Inspection) -> Result<Vec<Sheet>, Error> {
    let offset = Cell::new(0);
    let file = Followed { bytes: Cursor::new(bytes), offset: &offset, read_so_far: 0 };
    match kind {
        WorkbookKind::Xlsx => xlsx(file, inspection),
        WorkbookKind::Xlsb => xlsb(file),
        WorkbookKind::Ods => in_ranges(Ods::new(file).map_err(unreadable)?, &inspection.hidden_by_sheet),
    }
}

/// An XLS file. Excel also puts a protected XLSX in such a container.
pub fn old_excel(bytes: &[u8]) -> Result<Vec<Sheet>, Error> {
    let name = Vec::from_iter("EncryptedPackage".encode_utf16().flat_map(u16::to_le_bytes));
    match Xls::new(Cursor::new(bytes)) {
        Ok(book) => in_ranges(book, &[]),
        Err(XlsError::Password) => Err(protected()),
        Err(_) if memchr::memmem::find(bytes, &name).is_some() => Err(protected()),
        Err(cause) => Err(unreadable(cause)),
    }
}
