//! The WebAssembly module that unpacks every file but plain UTF-8, and packs results into a ZIP.

mod host;

use std::io::{Cursor, Write};

use ecostab::import::format::{self, Book};
use wasm_bindgen::prelude::*;
use zip::{ZipWriter, write::SimpleFileOptions};

fn main() {}

/// The file as the jobs module takes it.
#[wasm_bindgen]
pub fn unpack(bytes: Vec<u8>, encoding: &str) -> Vec<u8> {
    host::report_progress();
    let book = format::open(&bytes, encoding);
    drop(bytes);
    Book::packed(book)
}

/// A ZIP of text files.
#[wasm_bindgen]
pub fn zipped(names: Vec<String>, texts: Vec<String>) -> Result<Vec<u8>, JsError> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in names.iter().zip(texts) {
        archive.start_file(name, SimpleFileOptions::default())?;
        archive.write_all(text.as_bytes())?;
    }
    Ok(archive.finish()?.into_inner())
}
