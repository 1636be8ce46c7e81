//! Ditto marks: a lone quotation mark, which stands for the cell above. CSV's rules would take it to open a
//! quotation, and join every line up to the next one.

use crate::import::{DecimalMark, limits::LARGEST_BOOK, numbers::read};

/// As typed, and as a spreadsheet exports it.
const MARKS: [&str; 2] = ["\"", "\"\"\"\""];

/// A line's cells as they are written, if none goes on to the next line. A lone mark is taken for a cell.
fn cells_of(line: &str, delimiter: char) -> Option<Vec<&str>> {
    let (mut cells, mut start, mut end, mut is_open) = (Vec::new(), 0, 0, false);
    for piece in line.split(delimiter) {
        end += piece.len();
        let cell = &line[start..end];
        is_open ^= cell.starts_with('"') && cell != MARKS[0] && piece.matches('"').count() % 2 == 1;
        end += 1;
        if !is_open {
            cells.push(cell);
            start = end;
        }
    }
    (!is_open).then_some(cells)
}

fn may_have_marks(text: &str, delimiter: u8) -> bool {
    let signs: [&[u8]; 4] = [
        &[delimiter, b'"', delimiter],
        &[delimiter, b'"', b'\n'],
        &[b'\n', b'"', delimiter],
        MARKS[1].as_bytes(),
    ];
    let has = |sign: &[u8]| memchr::memmem::find(text.as_bytes(), sign).is_some();
    has(b"\"") && (text.as_bytes().ends_with(&[delimiter, b'"']) || signs.into_iter().any(has))
}

/// The text with each ditto mark replaced, if it has any. A line has them only if it is then as wide as the record
/// above, and its last mark does not open a note.
pub fn filled(text: &str, delimiter: u8) -> Option<String> {
    if !may_have_marks(text, delimiter) {
        return None;
    }
    let delimiter = char::from(delimiter);
    let has_number = |cells: &[&str]| {
        cells.iter().any(|cell| read(cell.trim_matches(['"', ' ']), DecimalMark::Point).number().is_some())
    };
    let (mut result, mut above) = (String::with_capacity(text.len()), Vec::new());
    let (mut is_changed, mut is_in_note) = (false, false);
    let mut lines = text.split('\n').peekable();
    while let Some(line) = lines.next() {
        let mut cells = cells_of(line, delimiter).filter(|_| !is_in_note).unwrap_or_default();
        let is_record = |next: &&str| {
            next.is_empty() || cells_of(next, delimiter).is_some_and(|next| next.len() == cells.len())
        };
        let has_marks = cells.iter().any(|cell| MARKS.contains(cell))
            && cells.len() == above.len()
            && has_number(&above)
            && (cells.last() != Some(&"\"") || lines.peek().is_none_or(is_record));
        if has_marks {
            cells
                .iter_mut()
                .zip(&above)
                .filter(|(cell, _)| MARKS.contains(cell))
                .for_each(|(cell, over)| *cell = over);
            result += &cells.join(delimiter.encode_utf8(&mut [0; 4]));
            is_changed = true;
        } else {
            result += line;
            let may_open = is_in_note || cells.is_empty() || cells.contains(&"\"");
            is_in_note ^= may_open && line.matches('"').count() % 2 == 1;
        }
        result.push('\n');
        if result.len() > LARGEST_BOOK {
            return None;
        } else if !line.is_empty() {
            above = cells;
        }
    }
    is_changed.then_some(result)
}
