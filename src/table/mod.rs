//! Tables: from a file's bytes to a matrix or a series, and out again as CSV.

mod archive;
mod cells;
mod clock;
mod columns;
mod dates;
mod decode;
mod delimiter;
mod edge_list;
pub mod header;
mod numbers;
pub mod roles;
pub mod square;
pub mod survey;
mod workbook;

use std::collections::BTreeMap;

pub use cells::{Book, Cells, column_letters};
pub(crate) use columns::Measure;
pub use columns::{Column, Table};
pub use dates::DateOrder;
pub use numbers::{DecimalMark, Value};

use crate::text::quoted;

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

/// Whether `label` heads a margin of sums, and no species.
fn is_total(label: &str) -> bool {
    let mut words = label.split([' ', '_', '.', ':']).take(2);
    label.eq_ignore_ascii_case("sum")
        || words.any(|word| word.eq_ignore_ascii_case("total") || word.eq_ignore_ascii_case("totals"))
}

/// Points out two labels that may be one, mistyped.
fn near_twins(names: &[String]) -> Option<String> {
    let mut seen = BTreeMap::new();
    let (a, b) =
        names.iter().take(20_000).find_map(|name| Some((seen.insert(label_key(name), name)?, name)))?;
    Some(tr!(
        "{a} and {b} differ only in case or punctuation, and are kept apart.",
        a = quoted(a),
        b = quoted(b)
    ))
}
