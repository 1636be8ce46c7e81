//! The WebAssembly module that unpacks every file but plain UTF-8, and reads and writes ZIPs.

mod host;

use std::io::{Cursor, Read, Write};

use ecostab::import::format::{self, Book};
use wasm_bindgen::prelude::*;
use zip::{ZipArchive, ZipWriter, write::SimpleFileOptions};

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

/// A ZIP whose files are read one at a time, such as a class's hand-ins.
#[wasm_bindgen]
pub struct Archive(ZipArchive<Cursor<Vec<u8>>>);

#[wasm_bindgen]
impl Archive {
    #[wasm_bindgen(constructor)]
    pub fn new(bytes: Vec<u8>) -> Result<Self, JsError> {
        Ok(Self(ZipArchive::new(Cursor::new(bytes))?))
    }

    pub fn names(&self) -> Vec<String> {
        let name = |index: usize| Some(self.0.name_for_index(index)?.ok()?.into_owned());
        (0..self.0.len()).map(|index| name(index).unwrap_or_default()).collect()
    }

    /// A file's first `most` bytes, whatever size the archive claims for it.
    pub fn file(&mut self, index: usize, most: usize) -> Result<Vec<u8>, JsError> {
        let mut bytes = Vec::new();
        self.0.by_index(index)?.take(most as u64).read_to_end(&mut bytes)?;
        Ok(bytes)
    }
}
