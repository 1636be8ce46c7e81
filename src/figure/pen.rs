//! The few drawing operations that figures need, on top of a plotters backend.

use plotters::{
    prelude::DrawingBackend,
    style::{
        Color, FontDesc, FontFamily, FontStyle, FontTransform, RGBAColor, RGBColor, TextStyle,
        text_anchor::{HPos, Pos, VPos},
    },
};

use super::theme::opaque;
use crate::report::Point;

/// Backend units to a CSS pixel. plotters takes whole coordinates, which would make curves wobble,
/// so a backend is given finer ones and scales them down.
pub const FINE: f64 = 8.0;

const FONT: &str = "system-ui, 'Segoe UI', Helvetica, Arial, sans-serif";

#[derive(Clone, Copy)]
pub struct Lettering {
    pub size: f64,
    pub colour: RGBColor,
    pub align: HPos,
    /// Reads from bottom to top.
    pub upright: bool,
}

impl Lettering {
    pub fn new(size: f64, colour: RGBColor, align: HPos) -> Self {
        Self { size, colour, align, upright: false }
    }

    pub fn upright(self) -> Self {
        Self { upright: true, ..self }
    }
}

/// A generous guess at the width of `text`. Measuring would force the page to lay itself out.
pub fn text_width(text: &str, size: f64) -> f64 {
    let em = |letter: char| match letter {
        ' ' | 'i' | 'l' | 'j' | 't' | 'f' | 'r' | '.' | ',' | '(' | ')' | '/' | '|' => 0.36,
        '₀'..='₉' | '²' | 'ᵢ' | 'ⱼ' => 0.42,
        'A'..='Z' | '=' | '+' | '−' => 0.74,
        'm' | 'w' | '%' | '\u{2e80}'.. => 0.98,
        _ => 0.62,
    };
    size * text.chars().map(em).sum::<f64>()
}

/// Breaks `text` into lines no wider than `width`, at spaces where it can.
pub fn wrap(text: &str, size: f64, width: f64) -> Vec<String> {
    let mut lines = vec![String::new()];
    // A table in a link has no spaces, and is broken after its cells.
    let pieces = |word| {
        str::split_inclusive(word, if text_width(word, size) > width { [',', ';'] } else { [' ', '&'] })
    };
    for word in text.split_inclusive([' ', '&']).flat_map(pieces) {
        let last = lines.len() - 1;
        if !lines[last].is_empty()
            && text_width(&lines[last], size) + text_width(word.trim_end(), size) > width
        {
            lines.push(word.into());
        } else {
            lines[last] += word;
        }
    }
    lines.iter().map(|line| line.trim_end().to_owned()).collect()
}

pub trait Pen {
    fn path(&mut self, points: &[Point], colour: RGBAColor, width: f64);
    fn polygon(&mut self, points: &[Point], colour: RGBAColor);
    fn rectangle(&mut self, from: Point, to: Point, colour: RGBAColor);
    /// A disc, or a ring if `outline` gives a width.
    fn circle(&mut self, centre: Point, radius: f64, colour: RGBAColor, outline: Option<f64>);
    /// Text centred vertically on `at`.
    fn text(&mut self, text: &str, at: Point, lettering: Lettering);
}

fn fine(point: &Point) -> (i32, i32) {
    ((point[0] * FINE).round() as i32, (point[1] * FINE).round() as i32)
}

// A backend fails only when its canvas is gone, and then nobody is left to tell.
impl<B: DrawingBackend> Pen for B {
    fn path(&mut self, points: &[Point], colour: RGBAColor, width: f64) {
        self.draw_path(points.iter().map(fine), &colour.stroke_width((width * FINE) as u32)).ok();
    }

    fn polygon(&mut self, points: &[Point], colour: RGBAColor) {
        self.fill_polygon(points.iter().map(fine), &colour.filled()).ok();
    }

    fn rectangle(&mut self, [x0, y0]: Point, [x1, y1]: Point, colour: RGBAColor) {
        let corners = [[x0.min(x1), y0.min(y1)], [x0.max(x1), y0.max(y1)]];
        self.draw_rect(fine(&corners[0]), fine(&corners[1]), &colour.filled(), true).ok();
    }

    fn circle(&mut self, centre: Point, radius: f64, colour: RGBAColor, outline: Option<f64>) {
        let style = outline.map_or(colour.filled(), |width| colour.stroke_width((width * FINE) as u32));
        self.draw_circle(fine(&centre), (radius * FINE) as u32, &style, outline.is_none()).ok();
    }

    fn text(&mut self, text: &str, at: Point, lettering: Lettering) {
        let font = FontDesc::new(FontFamily::Name(FONT), lettering.size * FINE, FontStyle::Normal)
            .transform(if lettering.upright { FontTransform::Rotate270 } else { FontTransform::None });
        let colour = lettering.colour.to_backend_color();
        let style = TextStyle { font, color: colour, pos: Pos::new(lettering.align, VPos::Center) };
        // XML has no way to write a control character.
        self.draw_text(
            &text.replace(|c: char| c.is_control() || c == '\u{fffe}' || c == '\u{ffff}', " "),
            &style,
            fine(&at),
        )
        .ok();
    }
}

/// Something to draw on. The bulk operations have defaults that a canvas can better.
pub trait Surface {
    fn pen(&mut self) -> &mut dyn Pen;

    /// Fills a rectangle with a grid of RGBA colours, given row by row from the top.
    fn cells(&mut self, from: Point, to: Point, columns: usize, colours: &[[u8; 4]]) {
        let rows = colours.len() / columns;
        let corner = |column: usize, row: usize| {
            let along = |i: usize, index: usize, count: usize| {
                from[i] + (to[i] - from[i]) * index as f64 / count as f64
            };
            [along(0, column, columns), along(1, row, rows)]
        };
        for (row, line) in colours.chunks(columns).enumerate() {
            let mut column = 0;
            for run in line.chunk_by(|a, b| a == b) {
                if run[0][3] > 0 {
                    self.pen().rectangle(
                        corner(column, row),
                        corner(column + run.len(), row + 1),
                        opaque(run[0]),
                    );
                }
                column += run.len();
            }
        }
    }

    /// Many paths in one style, such as the dashes of a line.
    fn paths(&mut self, paths: &[Vec<Point>], colour: RGBAColor, width: f64) {
        paths.iter().for_each(|path| self.pen().path(path, colour, width));
    }

    /// Many tiny marks of one colour.
    fn specks(&mut self, centres: &[Point], radius: f64, colour: RGBAColor) {
        for &centre in centres {
            self.pen().circle(centre, radius, colour, None);
        }
    }
}
