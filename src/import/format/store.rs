//! A sheet's cells, as offsets into one string.

use csv::StringRecord;

use super::{
    delimiter::{Delimiter, LONGEST_CELL, is_bare},
    tidy::tidied,
};
use crate::{
    Error,
    import::limits::{MOST_COLUMNS, MOST_ROWS, too_many_rows},
};

/// The margin is for titles and the header.
const MOST_KEPT: usize = MOST_ROWS + 100;

/// The rows that are not blank, without their trailing empty cells.
#[derive(Debug)]
pub struct Store {
    text: String,
    /// The bytes between one cell and the next: a delimiter's, or none.
    gap: u32,
    /// For each row, where each cell starts in `text`, and where one more would.
    starts: Vec<u32>,
    /// Where each row begins in `starts`, and where one more would.
    rows: Vec<u32>,
    /// Each row's in the file or sheet, counted from 1.
    lines: Vec<u32>,
}

impl Store {
    /// Sized in advance, since a vector that doubles would waste as much again as a large file takes.
    pub fn with_room(bytes: usize, delimiters: usize, lines: usize) -> Self {
        let lines = lines.min(MOST_KEPT);
        let mut rows = Vec::with_capacity(lines + 1);
        rows.push(0);
        Self {
            text: String::with_capacity(bytes),
            gap: 0,
            starts: Vec::with_capacity(delimiters + 2 * lines),
            lines: Vec::with_capacity(lines),
            rows,
        }
    }

    /// Takes `text` as it lies, if no cell of it needs unquoting, trimming or tidying. Else gives it back.
    pub fn in_place(text: String, delimiter: u8, delimiters: usize, lines: usize) -> Result<Self, String> {
        if !text.is_ascii() || memchr::memchr(b'"', text.as_bytes()).is_some() {
            return Err(text);
        }
        let mut store = Self { gap: 1, ..Self::with_room(0, delimiters, lines) };
        match store.index(text.as_bytes(), delimiter) {
            Some(()) => Ok(Self { text, ..store }),
            None => Err(text),
        }
    }

    fn index(&mut self, text: &[u8], delimiter: u8) -> Option<()> {
        let (mut start, mut line) = (0, 1);
        for end in memchr::memchr2_iter(delimiter, b'\n', text).chain([text.len()]) {
            let is_plain = is_bare(&text[start..end]) && end - start <= LONGEST_CELL;
            self.starts.push(is_plain.then_some(start as u32)?);
            start = end + 1;
            if text.get(end) != Some(&delimiter) {
                self.starts.push(start as u32);
                self.close_row(line).ok()?;
                line += 1;
            }
        }
        Some(())
    }

    pub fn push(&mut self, line: usize, record: &StringRecord) -> Result<(), Error> {
        let (start, cells) = (self.text.len(), 0..record.len());
        self.starts.push(start as u32);
        if record.as_slice().is_ascii() {
            self.starts
                .extend(cells.map(|cell| (start + record.range(cell).map_or(0, |range| range.end)) as u32));
            self.text.push_str(record.as_slice());
        } else {
            for cell in cells {
                self.text.push_str(tidied(&record[cell]).trim());
                self.starts.push(self.text.len() as u32);
            }
        }
        self.close_row(line)
    }

    /// Makes a row of the latest `starts`, unless all its cells are empty.
    #[inline(always)]
    fn close_row(&mut self, line: usize) -> Result<(), Error> {
        let first = self.rows[self.lines.len()] as usize;
        while matches!(self.starts[first..], [.., start, next] if start + self.gap == next) {
            self.starts.pop();
        }
        match self.starts.len() - first - 1 {
            0 => self.starts.truncate(first),
            _ if self.lines.len() == MOST_KEPT => return Err(too_many_rows()),
            1..=MOST_COLUMNS => {
                self.rows.push(self.starts.len() as u32);
                self.lines.push(line as u32);
            }
            _ => return Err(too_many_columns(line)),
        }
        Ok(())
    }

    pub fn rows(&self) -> usize {
        self.lines.len()
    }

    pub fn cells(&self) -> usize {
        self.starts.len() - self.rows()
    }

    pub fn line(&self, row: usize) -> usize {
        self.lines[row] as usize
    }

    #[inline(always)]
    fn starts_of(&self, row: usize) -> &[u32] {
        match self.rows.get(row..) {
            Some(&[first, next, ..]) => &self.starts[first as usize..next as usize],
            _ => &[0],
        }
    }

    #[inline(always)]
    pub fn width(&self, row: usize) -> usize {
        self.starts_of(row).len() - 1
    }

    #[inline(always)]
    fn span(&self, row: usize, column: usize) -> std::ops::Range<usize> {
        match self.starts_of(row).get(column..) {
            Some(&[start, next, ..]) => start as usize..(next - self.gap) as usize,
            _ => 0..0,
        }
    }

    pub fn text(&self, row: usize, column: usize) -> &str {
        &self.text[self.span(row, column)]
    }

    /// Quicker than [`Store::text`], for passes over every row.
    #[inline(always)]
    pub fn bytes(&self, row: usize, column: usize) -> &[u8] {
        &self.text.as_bytes()[self.span(row, column)]
    }

    /// Whether some cell may hold a comma.
    pub fn has_commas(&self, delimiter: Delimiter) -> bool {
        (self.gap == 0 || delimiter != Delimiter::Byte(b','))
            && memchr::memchr(b',', self.text.as_bytes()).is_some()
    }
}

fn too_many_columns(line: usize) -> Error {
    Error::new(tr!("Line {line} has more than {most} columns.", line, most = MOST_COLUMNS))
}
