//! From a user's file to a survey, a matrix or a food web.
//!
//! bytes → cells ([`format`]) → what each column holds ([`profile`]) → [`survey`], [`matrix`] or [`web`]

pub(crate) mod dates;
pub mod format;
mod labels;
pub mod limits;
pub mod matrix;
mod numbers;
pub mod profile;
pub mod progress;
pub mod survey;
pub mod web;

pub use dates::DateOrder;
pub use numbers::{DecimalMark, Value};
