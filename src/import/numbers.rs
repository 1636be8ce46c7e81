//! What a cell holds, given how its file writes numbers.

use crate::text::parse_plain;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecimalMark {
    Point,
    Comma,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value {
    Number(f64),
    /// Empty, or a word such as NA.
    Missing,
    Text,
}

impl Value {
    pub fn number(self) -> Option<f64> {
        if let Self::Number(number) = self { Some(number) } else { None }
    }
}

const MISSING: [&str; 12] = ["", "na", "n/a", "nan", "null", "#n/a", "<na>", ".", "?", "-", "–", "—"];

/// Reads `cell` with this decimal mark. The other mark, a space or an apostrophe may group thousands.
pub fn read_with(cell: &str, mark: DecimalMark) -> Option<f64> {
    let (decimal, other) = if mark == DecimalMark::Point { ('.', ',') } else { (',', '.') };
    if !cell.bytes().any(|byte| byte == b',' || byte == b' ' || byte == b'\'' || byte == other as u8) {
        return parse_plain(cell);
    }
    let (whole, fraction) = cell.split_once(decimal).unwrap_or((cell, ""));
    let mut groups = whole.split([other, ' ', '\'']);
    let lead = groups.next()?.trim_start_matches(['-', '+', '−', '–']);
    let is_grouped = whole.contains([other, ' ', '\'']);
    let fits =
        (1..=3).contains(&lead.len()) && !lead.starts_with('0') && groups.all(|group| group.len() == 3);
    let plain = whole.replace([other, ' ', '\''], "") + if fraction.is_empty() { "" } else { "." } + fraction;
    if (is_grouped && !fits) || cell.ends_with(',') { None } else { parse_plain(&plain) }
}

/// Up to 15 digits, perhaps with `mark` between two of them. They and their power of ten are exact in a double,
/// so one division rounds as a full parser does (Clinger 1990).
#[inline(always)]
pub fn short_number(bytes: &[u8], mark: DecimalMark) -> Option<f64> {
    let mark = if mark == DecimalMark::Point { b'.' } else { b',' };
    if bytes.len() > 15 || !bytes.first()?.is_ascii_digit() || !bytes.last()?.is_ascii_digit() {
        return None;
    }
    let (mut digits, mut scale) = (0_i64, 0_i64);
    for &byte in bytes {
        match byte {
            b'0'..=b'9' => (digits, scale) = (10 * digits + i64::from(byte - b'0'), 10 * scale),
            _ if byte == mark && scale == 0 => scale = 1,
            _ => return None,
        }
    }
    Some(digits as f64 / scale.max(1) as f64)
}

/// Reads `cell` with `mark` first. A cell that only the other mark fits is not in doubt, and is read too.
pub fn read(cell: &str, mark: DecimalMark) -> Value {
    // Most cells of a large file are names or short numbers, and need no more than a glance.
    if matches!(cell.as_bytes(), [first, _, _, _, _, ..] if first.is_ascii_alphabetic()) {
        return Value::Text;
    } else if let Some(number) = short_number(cell.as_bytes(), mark) {
        return Value::Number(number);
    }
    let other = if mark == DecimalMark::Point { DecimalMark::Comma } else { DecimalMark::Point };
    match read_with(cell, mark).or_else(|| cell.contains(['.', ',']).then(|| read_with(cell, other))?) {
        Some(number) => Value::Number(number),
        None if cell.len() <= 4 && MISSING.iter().any(|word| word.eq_ignore_ascii_case(cell)) => {
            Value::Missing
        }
        None => percentage(cell, mark).map_or(Value::Text, Value::Number),
    }
}

/// 12% is 12.
fn percentage(cell: &str, mark: DecimalMark) -> Option<f64> {
    let number = cell.strip_suffix('%')?.trim_end();
    read_with(number, mark).or_else(|| parse_plain(number))
}

/// Cells that only one mark fits outvote this many times fewer of the other, which are then slips.
const OUTVOTES: usize = 20;
const ENOUGH_POINTS: usize = 500;

/// What a file's cells show of its decimal mark.
pub struct MarkEvidence<'a> {
    any_commas: bool,
    /// Whether true numbers have a point whatever the mark, so that only cells with a comma count.
    is_stored: bool,
    /// How many cells can be read only with this mark.
    points: usize,
    commas: usize,
    /// The first cell that either mark fits: such as 1.234, and such as 1,234.
    open_point: Option<&'a str>,
    open_comma: Option<&'a str>,
}

impl<'a> MarkEvidence<'a> {
    pub fn new(any_commas: bool, is_stored: bool) -> Self {
        Self { any_commas, is_stored, points: 0, commas: 0, open_point: None, open_comma: None }
    }

    #[inline(always)]
    pub fn may_learn_from(&self, cell: &[u8]) -> bool {
        // Once points are certain, a further one tells nothing unless it could group thousands.
        let point_matters =
            self.points < ENOUGH_POINTS || (matches!(cell, [.., b'.', _, _, _]) && self.open_point.is_none());
        (point_matters && !self.is_stored && cell.contains(&b'.'))
            || (self.any_commas && cell.contains(&b','))
    }

    pub fn add(&mut self, cell: &'a str) {
        match [DecimalMark::Point, DecimalMark::Comma].map(|mark| read_with(cell, mark).is_some()) {
            [true, true] if cell.contains(',') => self.open_comma = self.open_comma.or(Some(cell)),
            [true, true] => self.open_point = self.open_point.or(Some(cell)),
            [point, comma] => {
                self.points += usize::from(point);
                self.commas += usize::from(comma);
            }
        }
    }

    /// Or else a cell that leaves it in doubt. `has_hundreds` tells whether some column with points also has whole
    /// numbers such as 876, beside which 1.314 may well be over a thousand.
    pub fn mark(&self, semicolons: bool, has_hundreds: impl Fn() -> bool) -> Result<DecimalMark, &'a str> {
        let has_commas =
            self.commas > 0 && (self.points < OUTVOTES * self.commas || self.open_comma.is_some());
        match (self.points > 0, has_commas, self.open_point, self.open_comma) {
            (true, true, Some(cell), _) | (true, true, _, Some(cell)) => Err(cell),
            (false, true, ..) => Ok(DecimalMark::Comma),
            // Semicolons are what spreadsheets write where the comma is the decimal mark.
            (false, false, None, Some(_)) if semicolons => Ok(DecimalMark::Comma),
            (false, false, _, Some(cell)) => Err(cell),
            (false, false, Some(cell), None) if semicolons || has_hundreds() => Err(cell),
            _ => Ok(DecimalMark::Point),
        }
    }
}
