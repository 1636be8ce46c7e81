//! The page's session and its scenario.

use ecostab::{figure::Frame, labs::LABS, report::Panel, study::Study};
use wasm_bindgen::prelude::*;

use crate::{
    canvas::Backdrop,
    convert::{throw, to_js},
};

/// A panel that is on the page.
pub struct Shown {
    pub panel: Panel,
    /// Where the figure was last drawn.
    pub frame: Option<Frame>,
    /// While a grip is dragged, the axes stay as they are.
    pub is_held: bool,
    pub backdrop: Backdrop,
}

#[wasm_bindgen]
pub struct Session {
    pub(crate) study: Study,
    pub(crate) shown: Vec<Shown>,
    /// The open doubts in words, which every export carries.
    pub(crate) doubts: String,
}

impl Session {
    pub(crate) fn of(study: Study) -> Self {
        Self { study, shown: Vec::new(), doubts: String::new() }
    }
}

#[wasm_bindgen]
impl Session {
    /// A session for the page, on the default scenario until [`Session::open`] is called.
    #[wasm_bindgen(constructor)]
    #[allow(clippy::new_without_default)]
    pub fn new() -> Self {
        Self::of(Study::for_page(&LABS, LABS.read_gently("").0))
    }

    /// Moves to `link`, and returns a message for each value that could not be used.
    pub fn open(&mut self, link: &str) -> Vec<String> {
        let (scenario, errors) = LABS.read_gently(link);
        self.study.change(scenario);
        errors.iter().map(ToString::to_string).collect()
    }

    /// As [`Session::link_with`], but stating this student's own values, and so without the name.
    #[wasm_bindgen(js_name = settledLinkWith)]
    pub fn settled_link_with(&self, changes: &str) -> Result<String, JsValue> {
        Ok(LABS.edited(&self.study.scenario().settled(), changes).map_err(throw)?.link())
    }

    /// The link that [`Session::edit`] would lead to.
    #[wasm_bindgen(js_name = linkWith)]
    pub fn link_with(&self, changes: &str) -> Result<String, JsValue> {
        Ok(LABS.edited(self.study.scenario(), changes).map_err(throw)?.link())
    }

    pub fn lab(&self) -> String {
        self.study.scenario().lab().into()
    }

    /// Every key with the value in force.
    pub fn values(&self) -> JsValue {
        to_js(&Vec::from_iter(self.study.scenario().values()))
    }

    #[wasm_bindgen(js_name = setDrafting)]
    pub fn set_drafting(&mut self, is_drafting: bool) {
        self.study.set_drafting(is_drafting);
    }
}
