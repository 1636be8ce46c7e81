//! From bytes to cells. Knows no ecology.
//!
//! Plain UTF-8 needs nothing more. Everything else is first unpacked into a [`Book`] of UTF-8 sheets,
//! by the code behind the `formats` feature.

mod address;
mod book;
mod cells;
mod delimiter;
mod dittos;
mod stacked;
mod store;
mod text;
mod tidy;
#[cfg(feature = "formats")]
mod unpack;

pub use address::{cell_address, column_letters, parse_address};
pub use book::Book;
pub use cells::Cells;
pub use text::Library;
#[cfg(feature = "formats")]
pub use unpack::open;

/// Without the formats, only plain text can be opened.
#[cfg(not(feature = "formats"))]
pub fn open(bytes: &[u8], _encoding: &str) -> Result<Book, crate::Error> {
    Book::received(bytes.to_vec())
}
