//! How much a file may hold. docs/data.md states these to users.

use crate::Error;

const MB: usize = 1024 * 1024;
/// A workbook or other packed file, as saved. www/compute/files.js checks both sizes first.
pub const LARGEST_FILE: usize = 250 * MB;
/// Text, as saved or once unpacked.
pub const LARGEST_TEXT: usize = 100 * MB;
/// The cells of all of a workbook's sheets, as text. 500,000 rows of 20 long numbers fit.
pub const LARGEST_BOOK: usize = 300 * MB;
pub const MOST_ROWS: usize = 2_000_000;
pub const MOST_COLUMNS: usize = 16_384;
/// The rectangle from a sheet's first cell to its furthest.
pub const MOST_CELLS: usize = 25_000_000;

pub fn too_large(limit: usize) -> Error {
    Error::new(tr!("The file holds more than the limit of {megabytes} MB.", megabytes = limit / MB))
}

pub fn too_many_rows() -> Error {
    Error::new(tr!("The table has more than the limit of {most} rows.", most = MOST_ROWS))
}
