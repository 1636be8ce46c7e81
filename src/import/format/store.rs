//! A sheet's cells, as offsets into one string.

use std::ops::Range;

use csv::StringRecord;

use super::{
    delimiter::{Delimiter, LONGEST_CELL},
    tidy::{is_tidy, tidied},
};
use crate::{
    Error,
    import::limits::{MOST_COLUMNS, MOST_ROWS, too_many_rows},
};

/// The margin is for titles and the header.
const MOST_KEPT: usize = MOST_ROWS + 100;

/// Twice the offset at which a cell starts, and one more if it is in quotes.
#[derive(Clone, Copy, Debug)]
struct Start(u32);

impl Start {
    #[inline(always)]
    fn new(offset: usize, is_quoted: bool) -> Self {
        Self(2 * offset as u32 + u32::from(is_quoted))
    }

    /// The cell without its quotes, if it ends `gap` bytes before the `next`.
    #[inline(always)]
    fn span(self, next: Self, gap: u32) -> Range<usize> {
        let quote = self.0 % 2;
        (self.0 / 2 + quote) as usize..(next.0 / 2 - gap - quote) as usize
    }
}

/// Whether a cell of tidy text surely has no spaces or quotes around it.
#[inline(always)]
fn has_bare_ends(cell: &[u8]) -> bool {
    cell.first().is_none_or(|&byte| byte > b'"') && cell.last().is_none_or(|&byte| byte > b'"')
}

/// The rows that are not blank, without their trailing empty cells.
#[derive(Debug)]
pub struct Store {
    text: String,
    /// The bytes between one cell and the next: a delimiter's, or none.
    gap: u32,
    /// Whether a cell that lies in place holds the delimiter.
    has_quoted_delimiters: bool,
    /// For each row, where each cell starts in `text`, and where one more would.
    starts: Vec<Start>,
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
            has_quoted_delimiters: false,
            starts: Vec::with_capacity(delimiters + 2 * lines),
            lines: Vec::with_capacity(lines),
            rows,
        }
    }

    /// Takes `text` as it lies, if no cell of it needs more than the quotes around it taken off. Else gives it back.
    pub fn in_place(text: String, delimiter: u8, delimiters: usize, lines: usize) -> Result<Self, String> {
        if !is_tidy(&text) {
            return Err(text);
        }
        let mut store = Self { gap: 1, ..Self::with_room(0, delimiters, lines) };
        match store.index(text.as_bytes(), delimiter) {
            Some(()) => Ok(Self { text, ..store }),
            None => Err(text),
        }
    }

    fn index(&mut self, text: &[u8], delimiter: u8) -> Option<()> {
        let mut quotes_left = memchr::memchr_iter(b'"', text).count();
        let (mut start, mut line) = (0, 1);
        for end in memchr::memchr2_iter(delimiter, b'\n', text).chain([text.len()]) {
            let ends_line = text.get(end) != Some(&delimiter);
            let (cell, is_quoted) = match &text[start..end] {
                [b'"', inside @ .., b'"'] => (inside, true),
                [b'"', ..] if !ends_line => {
                    self.has_quoted_delimiters = true;
                    continue;
                }
                cell => (cell, false),
            };
            if !has_bare_ends(cell) || cell.len() > LONGEST_CELL {
                return None;
            }
            quotes_left -= 2 * usize::from(is_quoted);
            self.starts.push(Start::new(start, is_quoted));
            start = end + 1;
            if ends_line {
                self.starts.push(Start::new(start, false));
                self.close_row(line).ok()?;
                line += 1;
            }
        }
        // Any other quote is within a cell, and takes CSV's full rules.
        (quotes_left == 0).then_some(())
    }

    pub fn push(&mut self, line: usize, record: &StringRecord) -> Result<(), Error> {
        let (start, cells) = (self.text.len(), 0..record.len());
        self.starts.push(Start::new(start, false));
        if record.as_slice().is_ascii() {
            let ends = cells.map(|cell| start + record.range(cell).map_or(0, |range| range.end));
            self.starts.extend(ends.map(|end| Start::new(end, false)));
            self.text.push_str(record.as_slice());
        } else {
            for cell in cells {
                self.text.push_str(tidied(&record[cell]).trim());
                self.starts.push(Start::new(self.text.len(), false));
            }
        }
        self.close_row(line)
    }

    /// Makes a row of the latest `starts`, unless all its cells are empty.
    #[inline(always)]
    fn close_row(&mut self, line: usize) -> Result<(), Error> {
        let first = self.rows[self.lines.len()] as usize;
        while matches!(self.starts[first..], [.., start, next] if start.span(next, self.gap).is_empty()) {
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
    fn starts_of(&self, row: usize) -> &[Start] {
        match self.rows.get(row..) {
            Some(&[first, next, ..]) => &self.starts[first as usize..next as usize],
            _ => &[Start(0)],
        }
    }

    #[inline(always)]
    pub fn width(&self, row: usize) -> usize {
        self.starts_of(row).len() - 1
    }

    #[inline(always)]
    fn span(&self, row: usize, column: usize) -> Range<usize> {
        match self.starts_of(row).get(column..) {
            Some(&[start, next, ..]) => start.span(next, self.gap),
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
        (self.gap == 0 || self.has_quoted_delimiters || delimiter != Delimiter::Byte(b','))
            && memchr::memchr(b',', self.text.as_bytes()).is_some()
    }
}

fn too_many_columns(line: usize) -> Error {
    Error::new(tr!("Line {line} has more than {most} columns.", line, most = MOST_COLUMNS))
}
