//! A panel as a table, a CSV file or a picture.

use ecostab::{Column, Table, figure::Sheet, report::Body};
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

use crate::{
    canvas::Canvas,
    convert::{from_js, to_js},
    page::TableView,
    session::Session,
};

impl Session {
    fn table(&self, id: &str) -> Option<Table> {
        match self.find(id)?.panel.complete().body {
            Body::Plot(plot) => Some(plot.table()),
            Body::Table(table) => Some(table),
            _ => None,
        }
    }
}

#[wasm_bindgen]
impl Session {
    #[wasm_bindgen(js_name = dataTable)]
    pub fn data_table(&self, id: &str) -> JsValue {
        to_js(&self.table(id).map(|table| TableView::new(&table)))
    }

    /// A panel's data, with `address` in the first row of a last column.
    pub fn csv(&self, id: &str, address: &str) -> Option<String> {
        let mut table = self.table(id)?;
        let rows = table.rows();
        let first_row = |text: &str| {
            Column::Text((0..rows).map(|row| if row == 0 { text.into() } else { String::new() }).collect())
        };
        if !self.doubts.is_empty() {
            table = table.with("doubts", first_row(&self.doubts));
        }
        Some(table.with("link", first_row(address)).to_csv())
    }

    pub fn svg(&self, id: &str, address: &str, format: JsValue) -> Option<String> {
        Some(Sheet::new(&self.find(id)?.panel.complete(), address, &self.doubts, from_js(format))?.svg())
    }

    /// Draws a figure for export onto `canvas`, which is resized to hold it.
    #[wasm_bindgen(js_name = drawSheet)]
    pub fn draw_sheet(
        &self,
        id: &str,
        address: &str,
        format: JsValue,
        canvas: HtmlCanvasElement,
        ratio: f64,
    ) {
        let panel = self.find(id).map(|shown| shown.panel.complete());
        let Some(sheet) =
            panel.as_ref().and_then(|panel| Sheet::new(panel, address, &self.doubts, from_js(format)))
        else {
            return;
        };
        if let Some(mut canvas) = Canvas::new(canvas, sheet.size(), ratio) {
            sheet.draw(&mut canvas);
        }
    }

    pub fn version(&self) -> String {
        env!("CARGO_PKG_VERSION").into()
    }

    /// What the lab computes, and after whom.
    pub fn methods(&self) -> String {
        self.study.methods()
    }
}
