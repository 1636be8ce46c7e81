//! The page's side of a session: panels, drawing, gestures and export. Figures stay in Rust, and
//! JavaScript refers to them by slot.

use std::rc::Rc;

use ecostab::{
    Choice, Column, Table,
    figure::{self, Frame, Sheet, Theme, probe},
    report::{Body, Fact, Gesture, Grid, Panel, Picker, Plot, RoleTable},
    study::Animation,
    text::Readable,
};
use serde::Serialize;
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

use crate::{
    canvas::Canvas,
    convert::to_js,
    session::{Session, Shown},
};

/// A table on the page stops here. Its CSV has every row.
const MOST_ROWS_SHOWN: usize = 500;

#[derive(Serialize)]
struct TableView {
    /// Each column's name, whether it holds numbers, and its cells as text.
    columns: Vec<(String, bool, Vec<String>)>,
    rows: usize,
}

impl TableView {
    fn new(table: &Table) -> Self {
        let column = |(name, column): (&str, &Column)| match column {
            Column::Numbers(values) => {
                (name.into(), true, values.iter().take(MOST_ROWS_SHOWN).map(f64::readable).collect())
            }
            Column::Text(values) => {
                (name.into(), false, values.iter().take(MOST_ROWS_SHOWN).cloned().collect())
            }
            _ => (name.into(), false, Vec::new()),
        };
        Self { columns: table.columns().map(column).collect(), rows: table.rows() }
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct PanelView<'a> {
    id: &'a str,
    title: &'a str,
    caption: &'a str,
    actions: &'a [Choice],
    /// `marker`, `displace`, `pick` or empty.
    gesture: &'static str,
    has_plot: bool,
    is_new_plot: bool,
    table: Option<TableView>,
    facts: Option<&'a [Fact]>,
    grid: Option<&'a Grid>,
    roles: Option<&'a RoleTable>,
    pickers: &'a [Picker],
}

fn plot_of(panel: &Panel) -> Option<&Rc<Plot>> {
    if let Body::Plot(plot) = &panel.body { Some(plot) } else { None }
}

fn view<'a>(panel: &'a Panel, earlier: Option<&Shown>) -> PanelView<'a> {
    let plot = plot_of(panel);
    let has_links = |plot: &Rc<Plot>| {
        plot.layers.iter().any(|layer| !layer.links.is_empty())
            || plot.field.iter().any(|field| !field.links.is_empty())
    };
    PanelView {
        id: &panel.id,
        title: &panel.title,
        caption: &panel.caption,
        actions: &panel.actions,
        gesture: match panel.gesture {
            Gesture::Marker { .. } => "marker",
            Gesture::Displace => "displace",
            Gesture::None if plot.is_some_and(has_links) => "pick",
            Gesture::None => "",
        },
        has_plot: plot.is_some(),
        is_new_plot: plot.map(Rc::as_ptr) != earlier.and_then(|shown| plot_of(&shown.panel)).map(Rc::as_ptr),
        table: if let Body::Table(table) = &panel.body { Some(TableView::new(table)) } else { None },
        facts: if let Body::Facts(facts) = &panel.body { Some(facts) } else { None },
        grid: if let Body::Grid(grid) = &panel.body { Some(grid) } else { None },
        roles: if let Body::Roles(roles) = &panel.body { Some(roles) } else { None },
        pickers: &panel.pickers,
    }
}

impl Session {
    fn find(&self, id: &str) -> Option<&Shown> {
        self.shown.iter().find(|shown| shown.panel.id == id)
    }

    fn drawn(&self, id: &str) -> Option<(&Plot, &Frame)> {
        let shown = self.find(id)?;
        Some((plot_of(&shown.panel)?, shown.frame.as_ref()?))
    }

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

    fn animate(&mut self, mut act: impl FnMut(&mut dyn Animation)) {
        self.study.animate(&mut |animation| {
            act(animation);
            true
        });
    }
}

#[wasm_bindgen]
impl Session {
    /// The panels that have changed, the current notices and doubts, and the error if there is one.
    pub fn news(&mut self, partial: bool) -> JsValue {
        let report = self.study.news(partial);
        let views: Vec<PanelView> =
            report.panels.iter().map(|panel| view(panel, self.find(&panel.id))).collect();
        let news = to_js(&(views, &report.notices, &report.doubts, &report.error));
        self.doubts = Vec::from_iter(report.doubts.iter().map(|doubt| doubt.message.as_str())).join(" ");
        for panel in report.panels {
            match self.shown.iter_mut().find(|shown| shown.panel.id == panel.id) {
                Some(shown) => shown.panel = panel,
                None => self.shown.push(Shown { panel, frame: None }),
            }
        }
        news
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

    pub fn draw(
        &mut self,
        id: &str,
        canvas: HtmlCanvasElement,
        width: f64,
        height: f64,
        ratio: f64,
        dark: bool,
    ) {
        let Some(mut canvas) = Canvas::new(canvas, [width, height], ratio) else { return };
        let Some(shown) = self.shown.iter_mut().find(|shown| shown.panel.id == id) else { return };
        if let Some(plot) = plot_of(&shown.panel) {
            let frame = shown.frame.insert(Frame::new(plot, [0.0; 2], [width, height]));
            figure::draw(&mut canvas, plot, frame, if dark { &Theme::DARK } else { &Theme::LIGHT });
        }
    }

    /// What lies under a pixel of a figure.
    pub fn read(&self, id: &str, x: f64, y: f64) -> JsValue {
        to_js(&self.drawn(id).and_then(|(plot, frame)| probe::read(plot, frame, [x, y])))
    }

    /// Everything in a figure that can be opened.
    pub fn targets(&self, id: &str) -> JsValue {
        to_js(&self.drawn(id).map_or(Vec::new(), |(plot, frame)| probe::targets(plot, frame)))
    }

    /// The corners of a figure's plotting box: left, top, right and bottom.
    pub fn corners(&self, id: &str) -> Option<Vec<f64>> {
        Some(self.drawn(id)?.1.corners().concat())
    }

    /// The pixel of a figure's marker.
    pub fn marker(&self, id: &str) -> Option<Vec<f64>> {
        let Gesture::Marker { at, .. } = self.find(id)?.panel.gesture else { return None };
        Some(self.drawn(id)?.1.pixel(at).into())
    }

    /// The changes that bring a figure's marker to a pixel.
    #[wasm_bindgen(js_name = markerTo)]
    pub fn marker_to(&self, id: &str, x: f64, y: f64) -> Option<String> {
        probe::move_marker(&self.find(id)?.panel.gesture, self.drawn(id)?.1.value([x, y]), [0.0; 2])
    }

    /// The changes that move a figure's marker by so many stops.
    #[wasm_bindgen(js_name = markerBy)]
    pub fn marker_by(&self, id: &str, right: f64, up: f64) -> Option<String> {
        let gesture = &self.find(id)?.panel.gesture;
        let Gesture::Marker { keys, .. } = gesture else { return None };
        // From the scenario, because key presses can outrun the drawing.
        probe::move_marker(gesture, keys.each_ref().map(|key| self.study.scenario().number(key)), [right, up])
    }

    /// Moves the animated community to a pixel of a figure.
    pub fn displace(&mut self, id: &str, x: f64, y: f64) {
        if let Some(to) =
            self.drawn(id).filter(|(_, frame)| frame.contains([x, y])).map(|(_, frame)| frame.value([x, y]))
        {
            self.animate(|animation| animation.displace(to));
        }
    }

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
