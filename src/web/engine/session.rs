//! A study as JavaScript drives it: its scenario, its jobs and its results.

use ecostab::{
    figure::Frame,
    labs::LABS,
    report::Panel,
    study::{LONGEST_RUN_SECONDS, Study},
};
use wasm_bindgen::prelude::*;

use crate::{
    canvas::Backdrop,
    convert::{from_js, results_to_js, throw, to_js},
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

#[wasm_bindgen]
impl Session {
    /// A session for the page, on the default scenario until [`Session::open`] is called.
    #[wasm_bindgen(constructor)]
    #[allow(clippy::new_without_default)]
    pub fn new() -> Self {
        Self {
            study: Study::for_page(&LABS, LABS.read_gently("").0),
            shown: Vec::new(),
            doubts: String::new(),
        }
    }

    /// A session for `run`, which refuses a bad link or more than `seconds` of work.
    #[wasm_bindgen(js_name = forResults)]
    pub fn for_results(link: &str, has_data: bool, seconds: Option<f64>) -> Result<Session, JsValue> {
        let scenario = if has_data { LABS.read_with_data(link) } else { LABS.read(link) }.map_err(throw)?;
        let study = Study::for_results(&LABS, scenario, seconds.unwrap_or(LONGEST_RUN_SECONDS));
        Ok(Self {
            study: study.map_err(throw)?.with_data(has_data),
            shown: Vec::new(),
            doubts: String::new(),
        })
    }

    /// Moves to `link`, and returns a message for each value that could not be used.
    pub fn open(&mut self, link: &str) -> Vec<String> {
        let (scenario, errors) = LABS.read_gently(link);
        self.study.change(scenario);
        errors.iter().map(ToString::to_string).collect()
    }

    /// Sets the keys in `changes`, or throws and changes nothing.
    pub fn edit(&mut self, changes: &str) -> Result<(), JsValue> {
        self.study.edit(changes).map_err(throw)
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

    pub fn link(&self) -> String {
        self.study.scenario().link()
    }

    pub fn lab(&self) -> String {
        self.study.scenario().lab().into()
    }

    pub fn encoding(&self) -> String {
        self.study.scenario().encoding().into()
    }

    /// Every key with the value in force.
    pub fn values(&self) -> JsValue {
        to_js(&Vec::from_iter(self.study.scenario().values()))
    }

    #[wasm_bindgen(js_name = setDrafting)]
    pub fn set_drafting(&mut self, is_drafting: bool) {
        self.study.set_drafting(is_drafting);
    }

    #[wasm_bindgen(js_name = startOver)]
    pub fn start_over(&mut self) {
        self.study.start_over();
    }

    #[wasm_bindgen(js_name = nextJob)]
    pub fn next_job(&mut self) -> JsValue {
        to_js(&self.study.next_job())
    }

    pub fn wants(&self, ticket: JsValue) -> bool {
        self.study.wants(&from_js(ticket))
    }

    #[wasm_bindgen(js_name = putBack)]
    pub fn put_back(&mut self, ticket: JsValue) {
        self.study.put_back(&from_js(ticket));
    }

    pub fn accept(&mut self, ticket: JsValue, output: &[u8]) {
        self.study.accept(&from_js(ticket), output);
    }

    /// The estimated seconds of work done, and in all.
    pub fn progress(&self) -> Vec<f64> {
        self.study.progress().into()
    }

    #[wasm_bindgen(js_name = isFinished)]
    pub fn is_finished(&self) -> bool {
        self.study.is_finished()
    }

    #[wasm_bindgen(js_name = includeResults)]
    pub fn include_results(&mut self) {
        self.study.include_results();
    }

    pub fn results(&self) -> Result<JsValue, JsValue> {
        Ok(results_to_js(&self.study.results().map_err(throw)?))
    }
}
