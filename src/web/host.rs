//! What the jobs and formats modules both take from the page.

use ecostab::{import::progress, text};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// Set by www/compute/reading.js.
    #[wasm_bindgen(js_name = ecostabReading)]
    fn on_reading(share: f64);
}

pub fn report_progress() {
    progress::listen(on_reading);
}

#[wasm_bindgen(js_name = addTranslation)]
pub fn add_translation(english: String, translation: String) {
    text::add_translation(english, translation);
}
