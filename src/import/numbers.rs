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

/// Reads `cell` with `mark` first. A cell that only the other mark fits is not in doubt, and is read too.
pub fn read(cell: &str, mark: DecimalMark) -> Value {
    // Most cells of a large file are names or small counts, and need no more than a glance.
    match cell.as_bytes() {
        [first, _, _, _, _, ..] if first.is_ascii_alphabetic() => return Value::Text,
        digits @ [_, ..] if digits.len() < 10 && digits.iter().all(u8::is_ascii_digit) => {
            return Value::Number(
                digits.iter().fold(0, |sum, digit| 10 * sum + u32::from(digit - b'0')).into(),
            );
        }
        _ => {}
    }
    let other = if mark == DecimalMark::Point { DecimalMark::Comma } else { DecimalMark::Point };
    match read_with(cell, mark).or_else(|| cell.contains(['.', ',']).then(|| read_with(cell, other))?) {
        Some(number) => Value::Number(number),
        None if cell.len() <= 4 && MISSING.iter().any(|word| word.eq_ignore_ascii_case(cell)) => {
            Value::Missing
        }
        None => Value::Text,
    }
}

/// The mark that the cells show, or else a cell such as 1,234 that they leave in doubt.
pub fn detect<'a>(cells: impl Iterator<Item = &'a str>, semicolons: bool) -> Result<DecimalMark, &'a str> {
    let (mut points, mut commas, mut doubts) = (false, false, [None; 2]);
    for cell in cells.filter(|cell| cell.bytes().any(|byte| byte == b'.' || byte == b',')) {
        // Once points are certain, a further one tells nothing unless it could group thousands.
        if points && !cell.contains(',') && (doubts[0].is_some() || cell.bytes().rev().nth(3) != Some(b'.')) {
            continue;
        }
        match [DecimalMark::Point, DecimalMark::Comma].map(|mark| read_with(cell, mark).is_some()) {
            [true, true] => drop(doubts[usize::from(cell.contains(','))].get_or_insert(cell)),
            [point, comma] => (points, commas) = (points || point, commas || comma),
        }
    }
    match (points, commas, doubts) {
        (true, true, [Some(cell), _] | [_, Some(cell)]) => Err(cell),
        (false, true, _) => Ok(DecimalMark::Comma),
        // Semicolons are what spreadsheets write where the comma is the decimal mark.
        (false, false, [None, Some(_)]) if semicolons => Ok(DecimalMark::Comma),
        (false, false, [_, Some(cell)]) => Err(cell),
        (false, false, [Some(cell), None]) if semicolons => Err(cell),
        _ => Ok(DecimalMark::Point),
    }
}
