//! Tables: from a file's bytes to a matrix or a series, and out again as CSV.

mod columns;

pub use columns::{Column, Table};

/// The most bytes that a file may hold, packed or unpacked.
pub const LARGEST_FILE: usize = 20 * 1024 * 1024;
