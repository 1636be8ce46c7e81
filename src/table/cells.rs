//! A file as rows of text cells. The matrix and field-data labs both start here.

use super::{
    LARGEST_FILE, MOST_ROWS,
    decode::decode,
    delimiter::{self, Delimiter},
    numbers::{self, DecimalMark, Value},
    workbook,
};
use crate::{
    Error,
    text::{quoted, shortened},
};

pub const MOST_COLUMNS: usize = 16_384;
const LONGEST_CELL: usize = 5000;

/// A file opened as far as its sheets. A text file has one, without a name.
#[derive(Debug)]
pub struct Book {
    sheets: Vec<(String, String)>,
    delimiter: Option<Delimiter>,
    encoding: Option<&'static str>,
}

impl Book {
    pub fn open(bytes: &[u8]) -> Result<Self, Error> {
        if bytes.len() > LARGEST_FILE {
            return Err(Error::new(tr!("The file is larger than the limit of 20 MB.")));
        } else if let [b'P', b'K', 0..8, ..] = bytes {
            return Ok(Self {
                sheets: workbook::sheets(bytes)?,
                delimiter: Some(Delimiter::Byte(b',')),
                encoding: None,
            });
        }
        let (text, encoding) = decode(bytes)?;
        let (text, delimiter) = delimiter::unwrapped(text);
        Ok(Self { sheets: vec![(String::new(), text)], delimiter, encoding })
    }

    /// The names of a workbook's sheets.
    pub fn sheet_names(&self) -> Vec<&str> {
        self.sheets.iter().map(|(name, _)| name.as_str()).filter(|name| !name.is_empty()).collect()
    }

    /// The sheet with this name or number, or when none is asked for, the only one that holds a table.
    fn sheet(&self, wanted: &str) -> Result<&(String, String), Error> {
        let names = shortened(&self.sheet_names().join(", "), 300);
        if names.is_empty() || (wanted.is_empty() && self.sheets.len() == 1) {
            return Ok(&self.sheets[0]);
        } else if !wanted.is_empty() {
            let numbered = || self.sheets.get(wanted.parse::<usize>().ok()?.checked_sub(1)?);
            let found = self.sheets.iter().find(|(name, _)| name == wanted).or_else(numbered);
            return found.ok_or_else(|| {
                Error::at(
                    "sheet",
                    tr!("{given} is not one of: {known}.", given = quoted(wanted), known = names),
                )
            });
        }
        let has_numbers = |(_, csv): &&(String, String)| {
            csv.split('"').filter(|cell| cell.parse::<f64>().is_ok()).nth(3).is_some()
        };
        match self.sheets.iter().filter(has_numbers).collect::<Vec<_>>()[..] {
            [only] => Ok(only),
            _ => Err(Error::at(
                "sheet",
                tr!("the workbook has several sheets. Choose one of: {names}.", names),
            )),
        }
    }

    /// The cells of a sheet. Without `mark`, the decimal mark is worked out from them.
    pub fn cells(&self, sheet: &str, mark: Option<DecimalMark>) -> Result<Cells, Error> {
        let (name, text) = self.sheet(sheet)?;
        let delimiter = self.delimiter.unwrap_or_else(|| delimiter::detect(text));
        let mut cells = Cells {
            sheet: name.clone(),
            is_spaced: matches!(delimiter, Delimiter::Spaces(_)),
            ..Cells::default()
        };
        delimiter.split(text, &mut |line, record| cells.push(line, record))?;
        if cells.rows() == 0 {
            return Err(Error::new(tr!("There is no table here: the file or sheet is empty.")));
        }
        let all = (0..cells.ends.len() - 1).map(|index| cells.at(index)).filter(|cell| cells.is_typed(cell));
        let detected = mark.map_or_else(|| numbers::detect(all, delimiter == Delimiter::Byte(b';')), Ok);
        cells.mark = detected.map_err(|cell| {
            Error::at(
                "decimal",
                tr!(
                    "{cell} could be a decimal or thousands. Choose the file's decimal mark.",
                    cell = quoted(cell)
                ),
            )
        })?;
        let mut format =
            vec![if name.is_empty() { delimiter.name() } else { tr!("sheet {name}", name = quoted(name)) }];
        format.extend(self.encoding.map(String::from));
        format.extend((cells.mark == DecimalMark::Comma).then(|| tr!("decimal commas")));
        cells.format = format.join(", ");
        Ok(cells)
    }
}

/// The rows that are not blank, without their trailing empty cells. All the text lies in one string.
#[derive(Debug)]
pub struct Cells {
    text: String,
    /// Where each cell ends in `text`, after a leading zero.
    ends: Vec<u32>,
    /// Each row's line in the file, and the index of its first cell.
    starts: Vec<(u32, u32)>,
    mark: DecimalMark,
    /// Whether spaces divide the cells, so that a name may be spread over several.
    pub is_spaced: bool,
    pub sheet: String,
    /// How the file was read, in words.
    pub format: String,
}

impl Default for Cells {
    fn default() -> Self {
        let (text, starts, sheet, format) = Default::default();
        Self { text, ends: vec![0], starts, mark: DecimalMark::Point, is_spaced: false, sheet, format }
    }
}

impl Cells {
    fn push(&mut self, line: usize, record: &[&str]) -> Result<(), Error> {
        let Some(last) = record.iter().rposition(|cell| !cell.is_empty()) else { return Ok(()) };
        // The margin is for titles and the header.
        if self.rows() == MOST_ROWS + 100 {
            return Err(too_many_rows());
        } else if record.len() > MOST_COLUMNS {
            return Err(Error::new(tr!(
                "Line {line} has more than {most} columns.",
                line,
                most = MOST_COLUMNS
            )));
        }
        self.starts.push((line as u32, self.ends.len() as u32 - 1));
        for cell in &record[..=last] {
            if cell.len() > LONGEST_CELL || cell.bytes().filter(|&byte| byte == b'\n').count() > 3 {
                return Err(Error::new(tr!(
                    "Line {line} has a very long cell, or a quotation mark that is never closed.",
                    line
                )));
            }
            self.text += cell;
            self.ends.push(self.text.len() as u32);
        }
        Ok(())
    }

    fn at(&self, index: usize) -> &str {
        &self.text[self.ends[index] as usize..self.ends[index + 1] as usize]
    }

    pub fn rows(&self) -> usize {
        self.starts.len()
    }

    /// The line of the file, or row of the sheet, counted from 1.
    pub fn line(&self, row: usize) -> usize {
        self.starts[row].0 as usize
    }

    pub fn width(&self, row: usize) -> usize {
        let start = |row: usize| self.starts.get(row).map_or(self.ends.len() - 1, |start| start.1 as usize);
        start(row + 1) - start(row)
    }

    /// A cell's text; empty beyond the table.
    pub fn get(&self, row: usize, column: usize) -> &str {
        if column < self.width(row) { self.at(self.starts[row].1 as usize + column) } else { "" }
    }

    pub fn row(&self, row: usize) -> impl Iterator<Item = &str> {
        (0..self.width(row)).map(move |column| self.get(row, column))
    }

    pub fn value(&self, row: usize, column: usize) -> Value {
        let cell = self.get(row, column);
        numbers::read(cell, if self.is_typed(cell) { self.mark } else { DecimalMark::Point })
    }

    /// Whether a number here is as someone wrote it. A workbook stores true numbers with a point.
    fn is_typed(&self, cell: &str) -> bool {
        self.sheet.is_empty() || cell.contains(',')
    }

    pub fn is_number(&self, row: usize, column: usize) -> bool {
        matches!(self.value(row, column), Value::Number(_))
    }

    /// How many of a row's cells are numbers.
    pub fn numbers_in(&self, row: usize) -> usize {
        (0..self.width(row)).filter(|&column| self.is_number(row, column)).count()
    }
}

pub fn too_many_rows() -> Error {
    Error::new(tr!("The table has more than the limit of {most} rows.", most = MOST_ROWS))
}

/// A spreadsheet's name for a column counted from 0: A, B, …, AA.
pub fn column_letters(column: usize) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    if column < 26 { last.into() } else { format!("{}{last}", column_letters(column / 26 - 1)) }
}

/// The line (from 1) and column (from 0) of an address such as B3.
pub fn parse_address(address: &str) -> Option<[usize; 2]> {
    let (letters, line) = address.split_at(address.find(|letter: char| !letter.is_ascii_alphabetic())?);
    let digits = letters.bytes().take(3).map(|letter| usize::from(letter.to_ascii_uppercase() - b'A') + 1);
    let column =
        digits.fold(0, |sum, digit| 26 * sum + digit).checked_sub(1).filter(|_| letters.len() <= 3)?;
    Some([line.parse::<u32>().ok().filter(|&line| line < 1 << 30)? as usize, column])
}
