//! From a user's file to a survey or a matrix.
//!
//! bytes → cells ([`format`]) → what each column holds ([`profile`]) → [`survey`] or [`matrix`]

pub(crate) mod dates;
pub mod format;
mod labels;
pub mod limits;
pub mod matrix;
mod numbers;
pub mod profile;
pub mod progress;
pub mod survey;

pub use dates::DateOrder;
pub use numbers::{DecimalMark, Value};
