//! The WebAssembly module that does jobs, in a worker or between frames.

mod convert;
mod driving;
mod host;
mod whole_labs;

use ecostab::{import::format::Book, labs::LABS, study};
use wasm_bindgen::prelude::*;
use whole_labs::Session;

fn main() {}

#[wasm_bindgen]
pub struct Workbench(study::Workbench);

#[wasm_bindgen]
impl Workbench {
    #[wasm_bindgen(constructor)]
    #[allow(clippy::new_without_default)]
    pub fn new() -> Self {
        host::report_progress();
        Self(study::Workbench::new(&LABS))
    }

    #[wasm_bindgen(js_name = setData)]
    pub fn set_data(&mut self, bytes: Option<Vec<u8>>) {
        // A new workbench, since the last plan may remember what it found in the last file.
        self.0 = study::Workbench::new(&LABS);
        self.0.data = study::Data::new(&LABS, bytes.map(Book::received));
    }

    pub fn work(
        &mut self,
        link: &str,
        recipe: usize,
        job: usize,
        so_far: &[u32],
    ) -> Result<Vec<u8>, JsError> {
        Ok(self.0.work(link, recipe, job, so_far)?)
    }
}
