//! The WebAssembly module that unpacks every file but plain UTF-8.

use ecostab::{
    import::{
        format::{self, Book},
        progress,
    },
    text,
};
use wasm_bindgen::prelude::*;

fn main() {}

#[wasm_bindgen]
extern "C" {
    /// Set by www/compute/reading.js.
    #[wasm_bindgen(js_name = ecostabReading)]
    fn on_reading(share: f64);
}

#[wasm_bindgen(js_name = addTranslation)]
pub fn add_translation(english: String, translation: String) {
    text::add_translation(english, translation);
}

/// The file as the jobs module takes it.
#[wasm_bindgen]
pub fn unpack(bytes: Vec<u8>, encoding: &str) -> Vec<u8> {
    progress::listen(on_reading);
    let book = format::open(&bytes, encoding);
    drop(bytes);
    Book::packed(book)
}
