//! Every format but plain UTF-8, through other people's libraries.

mod archive;
mod encoding;
mod formulas;
mod r_data;
mod recognise;
mod sheet_text;
mod workbook;

pub use recognise::open;
