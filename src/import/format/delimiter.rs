//! How a text divides into cells.

use csv::StringRecord;

use super::tidy::tidied;
use crate::{
    Error,
    import::{DecimalMark, Value, limits::MOST_COLUMNS, numbers::read},
};

/// Longer than any note, and soon reached by a quotation mark that is never closed.
pub const LONGEST_CELL: usize = 200_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Delimiter {
    /// One character, with CSV's quoting.
    Byte(u8),
    /// A run of at least this many spaces, or a tab.
    Spaces(usize),
}

type Taker<'a> = &'a mut dyn FnMut(usize, &StringRecord) -> Result<(), Error>;

impl Delimiter {
    pub fn name(self) -> String {
        match self {
            Self::Byte(b',') => tr!("commas"),
            Self::Byte(b';') => tr!("semicolons"),
            Self::Byte(b'\t') => tr!("tabs"),
            Self::Byte(_) => tr!("bars"),
            Self::Spaces(_) => tr!("spaces"),
        }
    }

    /// At least as many as divide cells in `text`.
    pub fn count_in(self, text: &str) -> usize {
        match self {
            Self::Byte(byte) => memchr::memchr_iter(byte, text.as_bytes()).count(),
            Self::Spaces(_) => text.split_ascii_whitespace().count(),
        }
    }

    /// Calls `take` with each record's line number and cells, until it gives an error.
    pub fn split(self, text: &str, take: Taker) -> Result<(), Error> {
        let byte = match self {
            Self::Byte(byte) => byte,
            Self::Spaces(least) => {
                return text
                    .lines()
                    .zip(1..)
                    .try_for_each(|(line, number)| take(number, &StringRecord::from(words(line, least))));
            }
        };
        let mut reader = csv::ReaderBuilder::new()
            .has_headers(false)
            .flexible(true)
            .delimiter(byte)
            .from_reader(text.as_bytes());
        let (mut record, mut width) = (StringRecord::new(), 0);
        loop {
            let before = reader.position().clone();
            if !reader.read_record(&mut record).unwrap_or(false) {
                break;
            }
            // The reader's own count stops short of the blank lines that it skips.
            let blanks = text.as_bytes()[before.byte() as usize..].iter().take_while(|&&byte| byte == b'\n');
            let line = before.line() as usize + blanks.count();
            let is_last = reader.position().byte() as usize >= text.len();
            let is_one_short_line = !is_last
                && reader.position().line() as usize == line + 1
                && record.as_slice().len() <= LONGEST_CELL;
            if !is_one_short_line
                && is_runaway(&record, byte, is_last && !text.trim_end().ends_with('"'), width)
            {
                return Err(Error::new(tr!(
                    "Line {line} has a quotation mark that is never closed, or a huge cell.",
                    line
                )));
            }
            width = record.len();
            if record.as_byte_record().iter().all(is_bare) {
                take(line, &record)?;
            } else {
                take(line, &record.iter().map(|cell| unquoted(cell.trim())).collect())?;
            }
        }
        Ok(())
    }
}

/// Whether a quotation mark has swallowed later records of `width` cells. A note may hold any
/// number of lines, but they do not look like records.
fn is_runaway(record: &StringRecord, delimiter: u8, ends_file_unquoted: bool, width: usize) -> bool {
    if record.as_slice().len() <= LONGEST_CELL && !record.as_slice().contains('\n') {
        return false;
    }
    let is_record = |line: &&str| {
        let cells = || line.split(char::from(delimiter));
        cells().count() == width.max(2)
            && cells().any(|cell| read(cell.trim(), DecimalMark::Point).number().is_some())
    };
    let swallows = |cell: &str| {
        // What lies between two stray marks, each a cell of its own.
        let is_between_marks =
            cell.contains('\n') && [cell.bytes().next(), cell.bytes().last()] == [Some(delimiter); 2];
        cell.len() > LONGEST_CELL
            || is_between_marks
            || 2 * cell.lines().skip(1).filter(is_record).count() >= cell.lines().count().max(3) - 1
    };
    record.iter().any(swallows)
        || (ends_file_unquoted && record.iter().next_back().is_some_and(|cell| cell.contains('\n')))
}

/// Whether a cell surely has no spaces or quotes around it.
#[inline(always)]
fn is_bare(cell: &[u8]) -> bool {
    let is_plain = |byte: Option<&u8>| byte.is_none_or(|byte| (b'#'..=b'~').contains(byte));
    is_plain(cell.first()) && is_plain(cell.last())
}

/// Quotes after a space are not CSV's, but people write them.
fn unquoted(cell: &str) -> &str {
    cell.strip_prefix('"').and_then(|cell| cell.strip_suffix('"')).map_or(cell, str::trim)
}

fn words(line: &str, least_gap: usize) -> Vec<&str> {
    let (mut words, mut rest) = (Vec::new(), line.trim());
    while !rest.is_empty() && words.len() <= MOST_COLUMNS {
        let quote = rest.strip_prefix('"').and_then(|inside| inside.find('"')).map(|at| at + 2);
        let is_gap = |at: &usize| {
            rest.as_bytes()[*at] == b'\t' || rest.as_bytes()[*at..].starts_with(&b"  "[..least_gap])
        };
        let (word, after) =
            rest.split_at(quote.or_else(|| (0..rest.len()).find(is_gap)).unwrap_or(rest.len()));
        words.push(unquoted(word.trim()));
        rest = after.trim_start();
    }
    words
}

/// How well a delimiter suits a sample.
#[derive(Default)]
struct Fit {
    /// Digits that end up in numbers, in rows of several cells.
    digits: usize,
    rows: usize,
    /// Rows with several numbers.
    numeric: usize,
    /// Rows with a cell that is numbers run together, such as `5 2`.
    garbled: usize,
}

fn fit(delimiter: Delimiter, sample: &str) -> Fit {
    let mut fit = Fit::default();
    let is_number = |cell: &&&str| matches!(read(cell, DecimalMark::Point), Value::Number(_));
    let is_garbled =
        |cell: &&str| cell.contains([' ', '\t']) && cell.split_whitespace().all(|word| is_number(&&word));
    // The sample may end within a quoted cell. The rows before an error are evidence enough.
    let _ = delimiter.split(sample, &mut |_, cells| {
        let cells = Vec::from_iter(cells.iter().map(tidied));
        let cells = Vec::from_iter(cells.iter().map(String::as_str));
        if cells.iter().filter(|cell| !cell.is_empty()).count() > 1 {
            fit.digits += cells
                .iter()
                .filter(is_number)
                .flat_map(|cell| cell.bytes())
                .filter(u8::is_ascii_digit)
                .count();
            fit.rows += 1;
            fit.numeric += usize::from(cells.iter().filter(is_number).count() > 1);
            fit.garbled += usize::from(cells.iter().any(is_garbled));
        }
        Ok(())
    });
    fit
}

/// The delimiter, and whether it shows only once full-width characters are folded.
pub fn detect(text: &str) -> (Delimiter, bool) {
    let sample = &text[..text.floor_char_boundary(200_000)];
    let folded = tidied(sample);
    let delimiter = likeliest(&folded);
    let is_disguised =
        folded != sample && 3 * fit(delimiter, sample).digits < 2 * fit(delimiter, &folded).digits;
    (delimiter, is_disguised)
}

/// The delimiter that leaves the most digits in well-formed numbers.
fn likeliest(sample: &str) -> Delimiter {
    let spaces = || {
        let [narrow, wide] = [1, 2].map(|gap| fit(Delimiter::Spaces(gap), sample));
        // Wide gaps keep names of two words whole.
        Delimiter::Spaces(
            if wide.digits > 0
                && wide.digits * 10 >= narrow.digits * 7
                && wide.garbled == 0
                && is_even(sample)
            {
                2
            } else {
                1
            },
        )
    };
    // R prints [1,] and [,1] as labels.
    if sample.contains("[,1]") || sample.contains("[1,]") {
        return Delimiter::Spaces(1);
    }
    let fits = b",|;\t".map(|byte| (byte, fit(Delimiter::Byte(byte), sample)));
    // A table of names alone may have a number in a name or a title, as in "Navicula sp. 2".
    let is_of_names = |best: &Fit| {
        let spaced = fit(Delimiter::Spaces(1), sample);
        let lines = sample.lines().filter(|line| !line.trim().is_empty()).count();
        spaced.digits == 0 || (best.rows >= 3 && 5 * best.rows >= 4 * lines && 2 * spaced.numeric < lines)
    };
    match fits.iter().max_by_key(|(_, fit)| (fit.digits, fit.rows)) {
        Some((b',', fit)) if 2 * fit.garbled >= fit.rows => spaces(),
        Some((byte, best)) if best.digits > 0 || (best.rows > 0 && is_of_names(best)) => {
            Delimiter::Byte(*byte)
        }
        _ => spaces(),
    }
}

/// Whether wide gaps give every row of several cells the same number of them, but for a short header.
fn is_even(sample: &str) -> bool {
    let widths = || sample.lines().take(100).map(|line| words(line, 2).len()).filter(|&width| width > 1);
    let most = widths().max().unwrap_or(0);
    widths().enumerate().all(|(row, width)| width == most || (row == 0 && width + 1 == most))
}

/// Takes off what surrounds a table copied from code, and gives the delimiter that this implies.
pub fn unwrapped(text: String) -> (String, Option<Delimiter>) {
    // Lines are emptied rather than removed, so that messages count them as an editor does.
    let is_dressing = |line: &str| {
        line.starts_with("```") || (line.bytes().all(|byte| b"|-:+ ".contains(&byte)) && line.contains("--"))
    };
    let starts = std::iter::once(0).chain(memchr::memchr_iter(b'\n', text.as_bytes()).map(|end| end + 1));
    let may_be_dressed =
        |start: usize| matches!(text.as_bytes().get(start), Some(b'`' | b'|' | b'-' | b':' | b'+' | b' '));
    let text = match starts.into_iter().any(may_be_dressed) && text.lines().any(is_dressing) {
        true => Vec::from_iter(text.lines().map(|line| if is_dressing(line) { "" } else { line })).join("\n"),
        false => text,
    };
    if let [b's', b'e', b'p', b'=', byte @ (b',' | b';' | b'\t' | b'|'), b'\n', ..] = *text.as_bytes() {
        return (text[5..].into(), Some(Delimiter::Byte(byte)));
    }
    // MATLAB's A = [1 2; 3 4] and NumPy's array([[1, 2], [3, 4]]).
    let literal = Some(&text)
        .filter(|text| text.len() < 20_000_000)
        .and_then(|text| text.split_once('['))
        .filter(|(before, _)| before.trim().is_empty() || before.trim_end().ends_with(['=', '(']));
    let inside = literal.and_then(|(_, rest)| rest.trim_end_matches([';', ')', ' ', '\n']).strip_suffix(']'));
    match inside {
        Some(rows) if rows.trim_start().starts_with('[') => {
            (rows.replace(['\n', '[', ','], " ").replace(']', "\n"), Some(Delimiter::Spaces(1)))
        }
        Some(rows) => {
            (rows.replace("...\n", " ").replace(',', " ").replace(';', "\n"), Some(Delimiter::Spaces(1)))
        }
        None => (text, None),
    }
}
