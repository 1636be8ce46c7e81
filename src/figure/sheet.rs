//! A figure that stands on its own, for export: title, plot, caption and the link that makes it.

use plotters::{
    prelude::SVGBackend,
    style::{Color, text_anchor::HPos},
};
use qrcodegen::{QrCode, QrCodeEcc};

use super::{
    FINE, Frame, Pen, Surface, Theme, layers,
    pen::{Lettering, wrap},
};
use crate::{
    report::{Body, Gesture, Ink, Layer, Panel, Plot, Point, Shape},
    text::shortened,
};

/// A CSS pixel is a 96th of an inch.
const PIXELS_A_MM: f64 = 96.0 / 25.4;
const MARGIN: f64 = 10.0;
/// A longer link is cut in the picture. An SVG still holds all of it in its description.
const LONGEST_PRINTED_LINK: usize = 600;

/// The size of an export, and what it carries.
#[derive(Clone, Copy, Debug, serde::Deserialize)]
pub struct Format {
    /// Of the plot alone, in mm.
    pub width: f64,
    pub height: f64,
    pub title: bool,
    pub caption: bool,
    pub link: bool,
}

impl Format {
    /// Two columns of a journal, with everything.
    pub const FULL: Self = Self { width: 169.3, height: 115.0, title: true, caption: true, link: true };
}

/// A line of text, and its font size.
type Line = (String, f64);

pub struct Sheet<'a> {
    panel: &'a Panel,
    plot: &'a Plot,
    address: &'a str,
    /// The size of the plot with its margins, in pixels.
    size: Point,
    header: Vec<Line>,
    footer: Vec<Line>,
}

fn height_of(lines: &[Line]) -> f64 {
    lines.iter().map(|(_, size)| size + 4.0).sum()
}

impl<'a> Sheet<'a> {
    /// The sheet for `panel`, if that is a figure. `address` reproduces it. Open `doubts` are printed whatever the format.
    pub fn new(panel: &'a Panel, address: &'a str, doubts: &str, format: Format) -> Option<Self> {
        let Body::Plot(plot) = &panel.body else { return None };
        let size = [format.width, format.height].map(|mm| (mm.clamp(40.0, 400.0) * PIXELS_A_MM).round());
        let lines = |is_wanted: bool, text: &str, font: f64| {
            let lines = if is_wanted { wrap(text, font, size[0] - 2.0 * MARGIN) } else { Vec::new() };
            Vec::from_iter(lines.into_iter().map(|line| (line, font)))
        };
        let footer = [
            lines(format.caption, &panel.caption, 11.0),
            lines(!doubts.is_empty(), &tr!("In doubt: {doubts}", doubts), 11.0),
            lines(format.link, &shortened(address, LONGEST_PRINTED_LINK), 9.0),
        ];
        Some(Self {
            panel,
            plot,
            address,
            size,
            header: lines(format.title, &panel.title, 14.0),
            footer: footer.concat(),
        })
    }

    pub fn size(&self) -> Point {
        [self.size[0], height_of(&self.header) + self.size[1] + height_of(&self.footer)]
    }

    /// Always light, because exports end up on paper and in slides.
    pub fn draw(&self, surface: &mut dyn Surface) {
        let (theme, top) = (&Theme::LIGHT, MARGIN + height_of(&self.header));
        let inner = self.size.map(|length| length - 2.0 * MARGIN);
        surface.pen().rectangle([0.0; 2], self.size(), theme.paper.to_rgba());
        let frame = Frame::new(self.plot, [MARGIN, top], inner);
        super::draw(surface, self.plot, &frame, theme);
        if let Gesture::Marker { at, .. } = self.panel.gesture {
            let marker =
                Layer::points(String::new(), Ink::Overlay, Shape::Ring, vec![at]).marker(Shape::Ring, 5.0);
            layers::draw(surface, &marker, &frame, theme);
        }
        for (lines, from, colour) in
            [(&self.header, MARGIN - 2.0, theme.text), (&self.footer, top + inner[1] + 6.0, theme.muted)]
        {
            for (index, (line, size)) in lines.iter().enumerate() {
                let at = [MARGIN, from + height_of(&lines[..index]) + size / 2.0];
                surface.pen().text(line, at, Lettering::new(*size, colour, HPos::Left));
            }
        }
    }

    pub fn svg(&self) -> String {
        let [width, height] = self.size();
        let (mut body, fine) = (String::new(), ((width * FINE) as u32, (height * FINE) as u32));
        self.draw(&mut Svg(SVGBackend::with_string(&mut body, fine)));
        let escaped =
            |text: &str| text.replace('&', "&amp;").replace('<', "&lt;").replace(char::is_control, " ");
        // plotters sizes the picture in fine units, so its opening tag is replaced.
        let shapes = body.split_once('>').map_or("", |(_, shapes)| shapes);
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{:.1}mm\" height=\"{:.1}mm\" viewBox=\"0 0 {} {}\">\n\
             <title>{}</title>\n<desc>{}</desc>\n\
             <style>rect{{shape-rendering:crispEdges}}polyline{{stroke-linejoin:round}}</style>{shapes}",
            width / PIXELS_A_MM,
            height / PIXELS_A_MM,
            fine.0,
            fine.1,
            escaped(&self.panel.title),
            escaped(self.address),
        )
    }
}

struct Svg<'a>(SVGBackend<'a>);

impl Surface for Svg<'_> {
    fn pen(&mut self) -> &mut dyn Pen {
        &mut self.0
    }
}

/// The side of a QR code for `text`, and its dark modules as an SVG path. `None` if it is too long.
pub fn qr_code(text: &str) -> Option<(i32, String)> {
    let code = QrCode::encode_binary(text.as_bytes(), QrCodeEcc::Low).ok()?;
    let modules = (0..code.size()).flat_map(|y| (0..code.size()).map(move |x| (x, y)));
    let dark = modules.filter(|&(x, y)| code.get_module(x, y));
    Some((code.size(), dark.map(|(x, y)| format!("M{x} {y}h1v1h-1z")).collect()))
}
