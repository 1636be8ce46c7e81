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

const WIDTH: f64 = 640.0;
const PLOT_HEIGHT: f64 = 440.0;
const MARGIN: f64 = 16.0;
/// A longer link is cut in the picture. An SVG still holds all of it in its description.
const LONGEST_PRINTED_LINK: usize = 600;

pub struct Sheet<'a> {
    panel: &'a Panel,
    plot: &'a Plot,
    address: &'a str,
    /// The lines under the plot, each with its font size.
    footer: Vec<(String, f64)>,
}

impl<'a> Sheet<'a> {
    /// The sheet for `panel`, if that is a figure. `address` reproduces it.
    pub fn new(panel: &'a Panel, address: &'a str) -> Option<Self> {
        let Body::Plot(plot) = &panel.body else { return None };
        let lines = |text: &str, size: f64| {
            wrap(text, size, WIDTH - 2.0 * MARGIN).into_iter().map(move |line| (line, size))
        };
        let footer = lines(&panel.caption, 12.0)
            .chain(lines(&shortened(address, LONGEST_PRINTED_LINK), 9.0))
            .collect();
        Some(Self { panel, plot, address, footer })
    }

    pub fn size(&self) -> Point {
        [WIDTH, 40.0 + PLOT_HEIGHT + 16.0 * self.footer.len() as f64 + MARGIN]
    }

    /// Always light, because exports end up on paper and in slides.
    pub fn draw(&self, surface: &mut dyn Surface) {
        let theme = &Theme::LIGHT;
        surface.pen().rectangle([0.0; 2], self.size(), theme.paper.to_rgba());
        surface.pen().text(&self.panel.title, [MARGIN, 22.0], Lettering::new(15.0, theme.text, HPos::Left));
        let frame = Frame::new(self.plot, [MARGIN, 40.0], [WIDTH - 2.0 * MARGIN, PLOT_HEIGHT]);
        super::draw(surface, self.plot, &frame, theme);
        if let Gesture::Marker { at, .. } = self.panel.gesture {
            let marker =
                Layer::points(String::new(), Ink::Overlay, Shape::Ring, vec![at]).marker(Shape::Ring, 5.0);
            layers::draw(surface, &marker, &frame, theme);
        }
        for (index, (line, size)) in self.footer.iter().enumerate() {
            let at = [MARGIN, 52.0 + PLOT_HEIGHT + 16.0 * index as f64];
            surface.pen().text(line, at, Lettering::new(*size, theme.muted, HPos::Left));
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
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {} {}\">\n\
             <title>{}</title>\n<desc>{}</desc>\n\
             <style>rect{{shape-rendering:crispEdges}}polyline{{stroke-linejoin:round}}</style>{shapes}",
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
