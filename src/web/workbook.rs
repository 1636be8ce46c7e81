//! The WebAssembly module that opens XLSX files. It is apart from the engine because it is large
//! and most visitors never need it.

use wasm_bindgen::prelude::*;

fn main() {}

/// See [`ecostab::table::workbook::unpack`].
#[wasm_bindgen]
pub fn unpack(bytes: &[u8]) -> Vec<u8> {
    ecostab::table::workbook::unpack(bytes)
}
