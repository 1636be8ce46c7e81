//! Every format but plain UTF-8.

mod archive;
mod encoding;
mod formulas;
mod hidden;
mod r_data;
mod recognise;
mod sheet_text;
mod workbook;

pub use recognise::open;
