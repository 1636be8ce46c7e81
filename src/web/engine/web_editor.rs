//! What the food-web editor asks of a session.

use ecostab::{
    figure::network::Places,
    labs::web::editor::{self, Edit, Item},
};
use wasm_bindgen::prelude::*;

use crate::{
    convert::{from_js, throw, to_js},
    session::Session,
};

#[wasm_bindgen]
impl Session {
    /// The pixels of a network's discs and ties, as it was last drawn.
    #[wasm_bindgen(js_name = networkPlaces)]
    pub fn network_places(&self, id: &str) -> JsValue {
        to_js(&self.drawn(id).and_then(|(plot, frame)| Some(Places::new(plot.network.as_ref()?, frame))))
    }

    /// The coordinates of the point of a figure that is nearest to a pixel.
    pub fn coordinates(&self, id: &str, x: f64, y: f64) -> Option<Vec<f64>> {
        let frame = self.drawn(id)?.1;
        Some(frame.value(frame.nearest([x, y])).into())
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
