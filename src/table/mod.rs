//! Tables: from a file's bytes to a matrix or a series, and out again as CSV.

mod archive;
mod cells;
mod clock;
mod columns;
mod dates;
mod decode;
mod delimiter;
mod edge_list;
mod numbers;
pub mod roles;
pub mod square;
pub mod survey;
mod workbook;

pub use cells::{Book, Cells, column_letters};
pub(crate) use columns::Measure;
pub use columns::{Column, Table};
pub use dates::DateOrder;
pub use numbers::{DecimalMark, Value};

/// The most bytes that a file may hold, packed or unpacked.
pub const LARGEST_FILE: usize = 20 * 1024 * 1024;
/// The most rows of data that a file may hold.
pub const MOST_ROWS: usize = 500_000;

/// A label with case, spacing and punctuation taken out, so that R's `Poa.annua` is `Poa annua`.
pub fn label_key(label: &str) -> String {
    let key: String =
        label.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect();
    // R writes X1 or V1 for a column called 1.
    match key.strip_prefix(['x', 'v']) {
        Some(digits) if !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()) => {
            digits.into()
        }
        _ if key.is_empty() => label.into(),
        _ => key,
    }
}
