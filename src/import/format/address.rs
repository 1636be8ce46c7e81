//! Cells by a spreadsheet's names for them.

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

/// The address of a line counted from 1 and a column counted from 0.
pub fn cell_address(line: usize, column: usize) -> String {
    format!("{}{line}", column_letters(column))
}
