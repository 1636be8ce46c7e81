//! A panel as a table, a CSV file or a picture.

use ecostab::{
    Column, Table,
    figure::Sheet,
    report::{Body, Panel},
};
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

use crate::{canvas::Canvas, convert::to_js, page::TableView, session::Session};

impl Session {
    fn table(&self, id: &str) -> Option<Table> {
        match self.find(id)?.panel.complete().body {
            Body::Plot(plot) => Some(plot.table()),
            Body::Table(table) => Some(table),
            _ => None,
        }
    }

    /// A whole panel, with the open doubts in its caption.
    fn exported(&self, id: &str) -> Option<Panel> {
        let mut panel = self.find(id)?.panel.complete();
        if !self.doubts.is_empty() {
            panel.caption = panel.caption_in_doubt(&self.doubts);
        }
        Some(panel)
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

    pub fn svg(&self, id: &str, address: &str) -> Option<String> {
        Some(Sheet::new(&self.exported(id)?, address)?.svg())
    }

    /// Draws a figure for export onto `canvas`, which is resized to hold it.
    #[wasm_bindgen(js_name = drawSheet)]
    pub fn draw_sheet(&self, id: &str, address: &str, canvas: HtmlCanvasElement, ratio: f64) {
        let panel = self.exported(id);
        let Some(sheet) = panel.as_ref().and_then(|panel| Sheet::new(panel, address)) else { return };
        if let Some(mut canvas) = Canvas::new(canvas, sheet.size(), ratio) {
            sheet.draw(&mut canvas);
        }
    }
}
