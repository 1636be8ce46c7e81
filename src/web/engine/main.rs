//! The WebAssembly module behind the page and `run`: it plans work, gathers results and draws.

mod canvas;
#[path = "../convert.rs"]
mod convert;
#[path = "../driving.rs"]
mod driving;
mod export;
mod gestures;
mod page;
mod session;
mod unpacking;

use convert::to_js;
use ecostab::{Column, Table, figure, labs, scenario::common, text};
use session::Session;
use wasm_bindgen::prelude::*;

fn main() {}

/// Every lab's declaration, and the parameters that they share.
#[wasm_bindgen]
pub fn describe() -> JsValue {
    to_js(&(labs::LABS.all, [common::CHANCE, common::PAGE].concat()))
}

#[wasm_bindgen(js_name = addTranslation)]
pub fn add_translation(english: String, translation: String) {
    text::add_translation(english, translation);
}

/// A new seed from the system's randomness, short enough to read out in a lecture.
#[wasm_bindgen(js_name = freshSeed)]
pub fn fresh_seed() -> Result<u32, JsError> {
    Ok(getrandom::u32().map_err(|error| JsError::new(&error.to_string()))? % 1_000_000)
}

#[wasm_bindgen(js_name = simdIsSound)]
pub fn simd_is_sound() -> bool {
    ecostab::numeric::lanes::are_sound()
}

/// A number as the page writes it.
#[wasm_bindgen(js_name = asShown)]
pub fn as_shown(value: f64) -> String {
    text::Readable::readable(&value)
}

/// The side and SVG path of a QR code, or `undefined` if `text` is too long for one.
#[wasm_bindgen(js_name = qrCode)]
pub fn qr_code(text: &str) -> JsValue {
    to_js(&figure::qr_code(text))
}

/// Writes CSV from columns that are built one at a time.
#[wasm_bindgen]
#[derive(Default)]
pub struct CsvWriter(Table);

#[wasm_bindgen]
impl CsvWriter {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    pub fn numbers(&mut self, name: &str, values: Vec<f64>) {
        self.0 = std::mem::take(&mut self.0).with(name, Column::Numbers(values));
    }

    pub fn text(&mut self, name: &str, values: Vec<String>) {
        self.0 = std::mem::take(&mut self.0).with(name, Column::Text(values));
    }

    pub fn finish(self) -> String {
        self.0.to_csv()
    }
}
