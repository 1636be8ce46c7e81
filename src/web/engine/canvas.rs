//! An HTML canvas as a surface for figures.

use ecostab::{
    figure::{FINE, Pen, Surface},
    report::Point,
};
use plotters::style::RGBAColor;
use plotters_canvas::CanvasBackend;
use wasm_bindgen::{Clamped, JsCast};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, ImageData};

pub struct Canvas {
    backend: CanvasBackend,
    context: CanvasRenderingContext2d,
    size: Point,
    ratio: f64,
}

fn css(RGBAColor(r, g, b, alpha): RGBAColor) -> String {
    format!("#{:08x}", u32::from_be_bytes([r, g, b, (255.0 * alpha) as u8]))
}

fn context_of(canvas: &HtmlCanvasElement) -> Option<CanvasRenderingContext2d> {
    canvas.get_context("2d").ok()??.dyn_into().ok()
}

fn blank() -> Option<HtmlCanvasElement> {
    web_sys::window()?.document()?.create_element("canvas").ok()?.dyn_into().ok()
}

/// A figure's axes and legend, kept from one frame to the next.
#[derive(Default)]
pub struct Backdrop {
    /// What the last frame's was drawn from.
    key: Vec<u8>,
    /// Only once two frames have had the same.
    picture: Option<HtmlCanvasElement>,
}

impl Backdrop {
    /// Puts the backdrop with this `key` on `canvas`, calling `draw` only if it is not at hand.
    pub fn paint(&mut self, canvas: &mut Canvas, key: Vec<u8>, draw: impl Fn(&mut Canvas)) -> Option<()> {
        if key != self.key {
            *self = Self { key, picture: None };
            draw(canvas);
            return Some(());
        }
        if self.picture.is_none() {
            let picture = blank()?;
            draw(&mut Canvas::new(picture.clone(), canvas.size, canvas.ratio)?);
            self.picture = Some(picture);
        }
        let picture = self.picture.as_ref()?;
        let [width, height] =
            [picture.width(), picture.height()].map(|pixels| f64::from(pixels) * FINE / canvas.ratio);
        canvas.context.set_image_smoothing_enabled(false);
        canvas
            .context
            .draw_image_with_html_canvas_element_and_dw_and_dh(picture, 0.0, 0.0, width, height)
            .ok()
    }
}

impl Canvas {
    /// Clears `canvas` for a figure of `size` CSS pixels, at `ratio` device pixels to each.
    pub fn new(canvas: HtmlCanvasElement, size: Point, ratio: f64) -> Option<Self> {
        let [width, height] = size.map(|length| (length * ratio).round() as u32);
        if [canvas.width(), canvas.height()] != [width, height] {
            canvas.set_width(width);
            canvas.set_height(height);
        }
        let context = context_of(&canvas)?;
        context.set_transform(ratio / FINE, 0.0, 0.0, ratio / FINE, 0.0, 0.0).ok()?;
        context.clear_rect(0.0, 0.0, (size[0] + 1.0) * FINE, (size[1] + 1.0) * FINE);
        context.set_line_join("bevel");
        Some(Self { backend: CanvasBackend::with_canvas_object(canvas)?, context, size, ratio })
    }

    /// plotters-canvas would fill one rectangle for each cell, so the cells go through an image.
    fn stretch(&self, from: Point, to: Point, columns: usize, colours: &[[u8; 4]]) -> Option<()> {
        let image =
            ImageData::new_with_u8_clamped_array(Clamped(colours.as_flattened()), columns as u32).ok()?;
        let scratch = blank()?;
        scratch.set_width(image.width());
        scratch.set_height(image.height());
        context_of(&scratch)?.put_image_data(&image, 0.0, 0.0).ok()?;
        // Large cells keep their edges. Cells near the size of a pixel are blended, against moiré.
        self.context.set_image_smoothing_enabled(to[0] - from[0] < 2.0 * columns as f64);
        let [x, y, width, height] =
            [from[0], from[1], to[0] - from[0], to[1] - from[1]].map(|length| length * FINE);
        self.context.draw_image_with_html_canvas_element_and_dw_and_dh(&scratch, x, y, width, height).ok()
    }
}

impl Surface for Canvas {
    fn pen(&mut self) -> &mut dyn Pen {
        &mut self.backend
    }

    fn cells(&mut self, from: Point, to: Point, columns: usize, colours: &[[u8; 4]]) {
        self.stretch(from, to, columns, colours);
    }

    fn paths(&mut self, paths: &[Vec<Point>], colour: RGBAColor, width: f64) {
        self.context.set_stroke_style_str(&css(colour));
        self.context.set_line_width(width * FINE);
        self.context.begin_path();
        for ([x, y], rest) in paths.iter().filter_map(|path| path.split_first()) {
            self.context.move_to(x * FINE, y * FINE);
            rest.iter().for_each(|[x, y]| self.context.line_to(x * FINE, y * FINE));
        }
        self.context.stroke();
    }

    fn specks(&mut self, centres: &[Point], radius: f64, colour: RGBAColor) {
        self.context.set_fill_style_str(&css(colour));
        let side = 1.8 * radius * FINE;
        for [x, y] in centres {
            self.context.fill_rect(x * FINE - side / 2.0, y * FINE - side / 2.0, side, side);
        }
    }
}
