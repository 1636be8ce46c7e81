//! A study as JavaScript drives it: its jobs, its animation and its results. Both modules' sessions have this.

use ecostab::{
    labs::LABS,
    study::{Animation, LONGEST_RUN_SECONDS, Study},
};
use wasm_bindgen::prelude::*;

use crate::{
    Session,
    convert::{from_js, results_to_js, throw, to_js},
};

impl Session {
    pub(crate) fn animate(&mut self, mut act: impl FnMut(&mut dyn Animation)) {
        self.study.animate(&mut |animation| {
            act(animation);
            true
        });
    }
}

#[wasm_bindgen]
impl Session {
    /// A session for `run`, which refuses a bad link or more than `seconds` of work.
    #[wasm_bindgen(js_name = forResults)]
    pub fn for_results(link: &str, has_data: bool, seconds: Option<f64>) -> Result<Session, JsValue> {
        let scenario = if has_data { LABS.read_with_data(link) } else { LABS.read(link) }.map_err(throw)?;
        let study = Study::for_results(&LABS, scenario, seconds.unwrap_or(LONGEST_RUN_SECONDS));
        Ok(Self::of(study.map_err(throw)?.with_data(has_data)))
    }

    /// Sets the keys in `changes`, or throws and changes nothing.
    pub fn edit(&mut self, changes: &str) -> Result<(), JsValue> {
        self.study.edit(changes).map_err(throw)
    }

    pub fn link(&self) -> String {
        self.study.scenario().link()
    }

    pub fn encoding(&self) -> String {
        self.study.scenario().encoding().into()
    }

    /// The animation's steps taken and steps in all, if the view has one.
    pub fn clock(&mut self) -> Option<Vec<usize>> {
        self.study.animate(&mut |_| false).map(Vec::from)
    }

    pub fn advance(&mut self, steps: usize) {
        self.animate(|animation| animation.advance(steps));
    }

    pub fn restart(&mut self) {
        self.animate(|animation| animation.restart());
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
