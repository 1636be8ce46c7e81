//! The page's side of the food-web lab, which lives wholly in the jobs module so that the first download does not
//! carry it. The engine keeps the scenario, and draws what this sends.

use std::rc::Rc;

use ecostab::{
    labs::{
        LABS,
        web::editor::{self, Edit, Item},
    },
    report::{Body, Plot},
    study::{Study, task::pack},
};
use wasm_bindgen::prelude::*;

use crate::convert::{from_js, throw, to_js};

/// Far above the engine's, so that the page can tell whose a ticket is.
const FIRST_SERIAL: u32 = 1 << 30;

#[wasm_bindgen]
pub struct Session {
    pub(crate) study: Study,
    /// The plot that the engine has in each slot.
    sent: Vec<(String, Rc<Plot>)>,
}

impl Session {
    pub(crate) fn of(study: Study) -> Self {
        Self { study, sent: Vec::new() }
    }
}

#[wasm_bindgen]
impl Session {
    #[wasm_bindgen(constructor)]
    pub fn new(link: &str) -> Self {
        Self::of(Study::for_page(&LABS, LABS.read_gently(link).0).numbered_from(FIRST_SERIAL))
    }

    /// Moves to `link`. `is_return` says that another lab has had the page since.
    pub fn open(&mut self, link: &str, is_return: bool) {
        self.study.change(LABS.read_gently(link).0);
        if is_return {
            self.sent.clear();
            self.study.start_over();
        }
    }

    /// The study's news for the engine, and the panels whose plots it has already.
    #[wasm_bindgen(js_name = packedNews)]
    pub fn packed_news(&mut self, partial: bool) -> Vec<u8> {
        let (mut report, mut unchanged) = (self.study.news(partial), Vec::new());
        for panel in &mut report.panels {
            let earlier = self
                .sent
                .iter()
                .position(|(id, _)| *id == panel.id)
                .map(|place| self.sent.swap_remove(place).1);
            let Body::Plot(plot) = panel.body.clone() else { continue };
            if earlier.is_some_and(|earlier| Rc::ptr_eq(&earlier, &plot)) {
                unchanged.push(panel.id.clone());
                panel.body = Body::Empty;
            }
            self.sent.push((panel.id.clone(), plot));
        }
        pack(&(report, unchanged))
    }

    /// Everything in the web that can be selected.
    #[wasm_bindgen(js_name = webOutline)]
    pub fn web_outline(&mut self) -> JsValue {
        to_js(&editor::with(&mut self.study, |editor| editor.outline()))
    }

    #[wasm_bindgen(js_name = inspectWeb)]
    pub fn inspect_web(&mut self, item: JsValue) -> JsValue {
        let item: Item = from_js(item);
        to_js(&editor::with(&mut self.study, |editor| editor.inspect(item)).flatten())
    }

    /// The links that could be made between two species.
    #[wasm_bindgen(js_name = webOffers)]
    pub fn web_offers(&mut self, first: usize, second: usize) -> JsValue {
        to_js(&editor::with(&mut self.study, |editor| editor.offers(first, second)).unwrap_or_default())
    }

    /// The numbers of the web that an assignment can vary.
    #[wasm_bindgen(js_name = webValues)]
    pub fn web_values(&mut self) -> JsValue {
        to_js(&editor::with(&mut self.study, |editor| editor.values()))
    }

    /// The web's four tables, as text to edit.
    #[wasm_bindgen(js_name = webTables)]
    pub fn web_tables(&mut self) -> JsValue {
        to_js(&editor::with(&mut self.study, |editor| editor.tables()))
    }

    /// The changes to the link that make an edit, or an error that says why it cannot be made.
    #[wasm_bindgen(js_name = planWebEdit)]
    pub fn plan_web_edit(&mut self, edit: JsValue) -> Result<JsValue, JsValue> {
        let edit: Edit = from_js(edit);
        Ok(to_js(&editor::with(&mut self.study, |editor| editor.plan(&edit)).transpose().map_err(throw)?))
    }
}
