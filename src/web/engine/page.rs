//! The page's side of a session: panels and drawing. Figures stay in Rust, and JavaScript refers to
//! them by slot.

use std::rc::Rc;

use ecostab::{
    Choice, Column, Table,
    figure::{self, Frame, Theme, network::Places},
    report::{Body, Equation, Fact, Gesture, Grid, Overview, Panel, Picker, Plot, Report, RoleTable},
    study::task::unpack,
    text::Readable,
};
use serde::Serialize;
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

use crate::{
    canvas::{Backdrop, Canvas},
    convert::to_js,
    session::{Session, Shown},
};

/// A table on the page stops here. Its CSV has every row.
const MOST_ROWS_SHOWN: usize = 500;

#[derive(Serialize)]
pub(crate) struct TableView {
    /// Each column's name, whether it holds numbers, and its cells as text.
    columns: Vec<(String, bool, Vec<String>)>,
    rows: usize,
}

impl TableView {
    pub(crate) fn new(table: &Table) -> Self {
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
    /// `marker`, `span`, `displace`, `grips`, `pick` or empty.
    gesture: &'static str,
    /// A figure's axis titles and legend, for finding the terms that it uses.
    lettering: String,
    has_plot: bool,
    is_new_plot: bool,
    table: Option<TableView>,
    facts: Option<&'a [Fact]>,
    grid: Option<&'a Grid>,
    roles: Option<&'a RoleTable>,
    overview: Option<&'a Overview>,
    equations: Option<&'a [Equation]>,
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
            Gesture::Span { .. } => "span",
            Gesture::Displace => "displace",
            Gesture::Grips { .. } => "grips",
            Gesture::None if plot.is_some_and(has_links) => "pick",
            Gesture::None => "",
        },
        lettering: plot.map_or(String::new(), |plot| plot.lettering()),
        has_plot: plot.is_some(),
        is_new_plot: plot.map(Rc::as_ptr) != earlier.and_then(|shown| plot_of(&shown.panel)).map(Rc::as_ptr),
        table: if let Body::Table(table) = &panel.body { Some(TableView::new(table)) } else { None },
        facts: if let Body::Facts(facts) = &panel.body { Some(facts) } else { None },
        grid: if let Body::Grid(grid) = &panel.body { Some(grid) } else { None },
        roles: if let Body::Roles(roles) = &panel.body { Some(roles) } else { None },
        overview: if let Body::Overview(overview) = &panel.body { Some(overview) } else { None },
        equations: if let Body::Equations(equations) = &panel.body { Some(equations) } else { None },
        pickers: &panel.pickers,
    }
}

impl Session {
    pub(crate) fn find(&self, id: &str) -> Option<&Shown> {
        self.shown.iter().find(|shown| shown.panel.id == id)
    }

    pub(crate) fn drawn(&self, id: &str) -> Option<(&Plot, &Frame)> {
        let shown = self.find(id)?;
        Some((plot_of(&shown.panel)?, shown.frame.as_ref()?))
    }
}

#[wasm_bindgen]
impl Session {
    /// The panels that have changed, the current notices and doubts, and the error if there is one.
    pub fn news(&mut self, partial: bool) -> JsValue {
        let report = self.study.news(partial);
        self.show(report)
    }

    /// The same from a whole lab's session, which names the panels whose plots are as they were. Nothing while that loads.
    #[wasm_bindgen(js_name = takeNews)]
    pub fn take_news(&mut self, packed: Option<Vec<u8>>) -> JsValue {
        let (mut report, unchanged): (Report, Vec<String>) =
            packed.map(|bytes| unpack(&bytes)).unwrap_or_default();
        for panel in report.panels.iter_mut().filter(|panel| unchanged.contains(&panel.id)) {
            panel.body = self.find(&panel.id).map_or(Body::Empty, |shown| shown.panel.body.clone());
        }
        self.show(report)
    }

    fn show(&mut self, report: Report) -> JsValue {
        let views: Vec<PanelView> =
            report.panels.iter().map(|panel| view(panel, self.find(&panel.id))).collect();
        let news = to_js(&(views, &report.notices, &report.doubts, &report.error));
        self.doubts = Vec::from_iter(report.doubts.iter().map(|doubt| doubt.message.as_str())).join(" ");
        for panel in report.panels {
            match self.shown.iter_mut().find(|shown| shown.panel.id == panel.id) {
                Some(shown) => shown.panel = panel,
                None => self.shown.push(Shown {
                    panel,
                    frame: None,
                    is_held: false,
                    backdrop: Backdrop::default(),
                }),
            }
        }
        news
    }

    /// The pixels of a network's discs and ties, as it was last drawn.
    #[wasm_bindgen(js_name = networkPlaces)]
    pub fn network_places(&self, id: &str) -> JsValue {
        to_js(&self.drawn(id).and_then(|(plot, frame)| Some(Places::new(plot.network.as_ref()?, frame))))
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
            let mut frame = Frame::new(plot, [0.0; 2], [width, height]);
            if let Some(held) = shown.frame.as_ref().filter(|_| shown.is_held) {
                (frame.x, frame.y) = (held.x, held.y);
            }
            let frame = shown.frame.insert(frame);
            let theme = if dark { &Theme::DARK } else { &Theme::LIGHT };
            if plot.field.is_some() {
                return figure::draw(&mut canvas, plot, frame, theme);
            }
            let manner = [width, height, ratio, f64::from(u8::from(dark))].map(f64::to_le_bytes);
            let key = [&figure::backdrop_key(plot, frame), manner.as_flattened()].concat();
            shown
                .backdrop
                .paint(&mut canvas, key, |canvas| figure::draw_backdrop(canvas, plot, frame, theme));
            figure::draw_data(&mut canvas, plot, frame, theme);
        }
    }
}
