//! ZIP archives, and what must be known of a zipped workbook before calamine is let loose on it.

use std::{
    io::{self, BufReader, Cursor, Read},
    ops::{Range, RangeInclusive},
};

use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use super::{hidden::Hidden, sheet_text::check_reach};
use crate::{
    Error,
    import::{limits::too_large, progress},
};

/// The XML of 500,000 rows of 20 columns comes to about half of this.
const LARGEST_UNPACKED: u64 = 1536 * 1024 * 1024;
/// Sheets shrink 5 to 50 times. A large part that shrinks by more than this is no table.
const HIGHEST_RATIO: u64 = 200;
const MOST_FILES: usize = 200;
const MOST_SHEETS: usize = 1000;

pub fn damaged() -> Error {
    Error::new(tr!("The file is damaged: it is cut short, or fails its checksum. Save or download it again."))
}

pub fn protected() -> Error {
    Error::new(tr!("The file is protected by a password. Save a copy without one."))
}

pub fn check_sheets(count: usize) -> Result<(), Error> {
    if count <= MOST_SHEETS {
        return Ok(());
    }
    Err(Error::new(tr!("The workbook has more than the limit of {most} sheets.", most = MOST_SHEETS)))
}

fn bottomless() -> Error {
    Error::new(tr!("The archive unpacks to far more than any table holds, past the limit for its size."))
}

/// All that `reader` gives, unless that is more than `limit`.
pub fn read_within(reader: &mut dyn Read, limit: usize) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    reader.take(limit as u64 + 1).read_to_end(&mut bytes).map_err(|_| damaged())?;
    if bytes.len() > limit { Err(too_large(limit)) } else { Ok(bytes) }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum WorkbookKind {
    Xlsx,
    Xlsb,
    Ods,
}

/// What calamine does not tell.
#[derive(Default)]
pub struct Inspection {
    /// For each part, where it lies in the file and what it hides.
    hidden_by_part: Vec<(RangeInclusive<u64>, Hidden)>,
    /// For each sheet of an OpenDocument file, which keeps them all in one part.
    pub hidden_by_sheet: Vec<Hidden>,
    /// Whether the writer asks for every formula to be calculated on opening, since it could not.
    pub needs_calculation: bool,
}

impl Inspection {
    /// What is hidden in the part that lies at `offset` in the file.
    pub fn hidden_at(&self, offset: u64) -> Hidden {
        let part = self.hidden_by_part.iter().find(|(bytes, _)| bytes.contains(&offset));
        part.map(|(_, hidden)| hidden.clone()).unwrap_or_default()
    }

    /// The record of the current OpenDocument sheet, if `tag` is of hidden rows or columns.
    fn hiding(&mut self, tag: &BytesStart) -> Option<&mut Hidden> {
        attribute(tag, "table:visibility").filter(|state| state != "visible")?;
        self.hidden_by_sheet.last_mut()
    }

    /// Reads one XML part, and returns what it hides. Bad XML is left for calamine to judge.
    fn scan(&mut self, part: &mut dyn Read) -> Result<Hidden, Error> {
        let mut reader = quick_xml::Reader::from_reader(BufReader::new(part));
        let mut buffer = Vec::new();
        let mut hidden = Hidden::default();
        let mut walk = OdsWalk::default();
        loop {
            buffer.clear();
            let tag = match reader.read_event_into(&mut buffer) {
                Ok(Event::Start(tag) | Event::Empty(tag)) => tag,
                Err(quick_xml::Error::Io(_)) => return Err(damaged()),
                Ok(Event::Eof) | Err(_) => return Ok(hidden),
                Ok(_) => continue,
            };
            match tag.local_name().as_ref() {
                "row" => hidden.rows += usize::from(is_true(&tag, "hidden")),
                "col" if is_true(&tag, "hidden") => {
                    let [first, last] = ["min", "max"].map(|end| attribute(&tag, end)?.parse::<usize>().ok());
                    hidden.add_columns(first.unwrap_or(1).saturating_sub(1)..last.unwrap_or(0));
                }
                "calcPr" => self.needs_calculation |= is_true(&tag, "fullCalcOnLoad"),
                "table" => {
                    check_sheets(self.hidden_by_sheet.len() + 1)?;
                    walk = OdsWalk::default();
                    self.hidden_by_sheet.push(Hidden::default());
                }
                "table-column" => {
                    let columns = walk.declare_columns(&tag);
                    if let Some(hidden) = self.hiding(&tag) {
                        hidden.add_columns(columns);
                    }
                }
                "table-row" => {
                    let rows = walk.start_row(&tag);
                    if let Some(hidden) = self.hiding(&tag) {
                        hidden.rows = hidden.rows.saturating_add(rows);
                    }
                }
                "table-cell" | "covered-table-cell" => walk.add_cell(&tag)?,
                _ => {}
            }
        }
    }
}

fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    Some(tag.try_get_attribute(name).ok()??.value.into_owned())
}

fn is_true(tag: &BytesStart, name: &str) -> bool {
    attribute(tag, name).is_some_and(|value| value == "1" || value == "true")
}

/// Follows an OpenDocument sheet's cells, since calamine would allocate the whole rectangle that they span.
#[derive(Default)]
struct OdsWalk {
    line: usize,
    column: usize,
    widest: usize,
    declared_columns: usize,
}

impl OdsWalk {
    fn repeats(tag: &BytesStart, name: &str) -> usize {
        attribute(tag, name).and_then(|count| count.parse().ok()).unwrap_or(1).min(1 << 21)
    }

    fn declare_columns(&mut self, tag: &BytesStart) -> Range<usize> {
        let first = self.declared_columns;
        self.declared_columns = first.saturating_add(Self::repeats(tag, "table:number-columns-repeated"));
        first..self.declared_columns
    }

    fn start_row(&mut self, tag: &BytesStart) -> usize {
        let rows = Self::repeats(tag, "table:number-rows-repeated");
        (self.line, self.column) = (self.line.saturating_add(rows), 0);
        rows
    }

    fn add_cell(&mut self, tag: &BytesStart) -> Result<(), Error> {
        self.column = self.column.saturating_add(Self::repeats(tag, "table:number-columns-repeated"));
        if attribute(tag, "office:value-type").or_else(|| attribute(tag, "table:formula")).is_none() {
            return Ok(());
        }
        self.widest = self.widest.max(self.column);
        check_reach(self.line, self.column.saturating_sub(1), self.widest)
    }
}

/// Reports progress as an archive's bytes are read.
struct Reporting<R> {
    inner: R,
    done: usize,
    all: usize,
}

impl<R: Read> Read for Reporting<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.inner.read(buffer)?;
        self.done += count;
        progress::report([0.0, 0.3], self.done, self.all);
        Ok(count)
    }
}

pub struct Archive<'a> {
    zip: ZipArchive<Cursor<&'a [u8]>>,
    names: Vec<String>,
    unpacked_size: u64,
}

impl<'a> Archive<'a> {
    /// Refuses at once an archive that says it is too large. One that lies is caught as it is read.
    pub fn new(bytes: &'a [u8]) -> Result<Self, Error> {
        let mut zip = ZipArchive::new(Cursor::new(bytes)).map_err(|_| damaged())?;
        let mut names = Vec::new();
        let mut unpacked_size = 0_u64;
        for index in 0..zip.len() {
            let part = zip.by_index_raw(index).map_err(|_| damaged())?;
            if part.encrypted() {
                return Err(protected());
            }
            names.push(part.name().map_err(|_| damaged())?.replace('\\', "/"));
            unpacked_size = unpacked_size.saturating_add(part.size());
        }
        if unpacked_size > LARGEST_UNPACKED.min((HIGHEST_RATIO * bytes.len() as u64).max(50_000_000)) {
            return Err(bottomless());
        }
        Ok(Self { zip, names, unpacked_size })
    }

    pub fn workbook_kind(&self) -> Option<WorkbookKind> {
        let has = |ending: &str| self.names.iter().any(|name| name.to_lowercase().ends_with(ending));
        if has("workbook.bin") {
            Some(WorkbookKind::Xlsb)
        } else if has("[content_types].xml") || has("workbook.xml") {
            Some(WorkbookKind::Xlsx)
        } else {
            (has("content.xml") && has("mimetype")).then_some(WorkbookKind::Ods)
        }
    }

    /// Reads every part to its end, which checks its checksum. calamine stops short of that.
    pub fn inspect(&mut self) -> Result<Inspection, Error> {
        let mut inspection = Inspection::default();
        let mut done = 0;
        for (index, name) in self.names.iter().enumerate() {
            let part = self.zip.by_index(index).map_err(|_| damaged())?;
            let (size, start) = (part.size(), part.data_start().unwrap_or(0));
            let bytes = start + 1..=start + part.compressed_size();
            let mut reader = Reporting { inner: part.take(size + 1), done, all: self.unpacked_size as usize };
            if name.to_lowercase().ends_with(".xml") && !name.ends_with("styles.xml") {
                let hidden = inspection.scan(&mut reader)?;
                inspection.hidden_by_part.push((bytes, hidden));
            }
            io::copy(&mut reader, &mut io::sink()).map_err(|_| damaged())?;
            if reader.inner.limit() == 0 {
                return Err(bottomless());
            }
            done = reader.done;
        }
        Ok(inspection)
    }

    /// The name and content of each file that is wanted, up to `limit` bytes in all.
    pub fn files(
        &mut self,
        is_wanted: &dyn Fn(&str) -> bool,
        limit: usize,
    ) -> Result<Vec<(String, Vec<u8>)>, Error> {
        let mut files = Vec::new();
        let mut room = limit;
        for (index, name) in self.names.iter().enumerate().filter(|(_, name)| is_wanted(name)) {
            let content = read_within(&mut self.zip.by_index(index).map_err(|_| damaged())?, limit)?;
            room = room.checked_sub(content.len()).ok_or_else(|| too_large(limit))?;
            files.push((name.clone(), content));
            if files.len() > MOST_FILES {
                return Err(Error::new(tr!(
                    "The archive holds more than the limit of {most} tables.",
                    most = MOST_FILES
                )));
            }
        }
        Ok(files)
    }
}
