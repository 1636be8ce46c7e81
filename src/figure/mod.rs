//! Draws a [`Plot`](crate::report::Plot) on any plotters backend, and says what lies under a pointer.
//!
//! Lengths are CSS pixels throughout.

mod axes;
mod frame;
mod geometry;
mod heatmap;
mod layers;
mod pen;
pub mod probe;
mod sheet;
mod theme;

pub use frame::Frame;
pub use pen::{FINE, Pen, Surface};
pub use sheet::{Sheet, qr_code};
pub use theme::Theme;

use crate::report::Plot;

/// Draws `plot` in `frame`, which must have been laid out for it.
pub fn draw(surface: &mut dyn Surface, plot: &Plot, frame: &Frame, theme: &Theme) {
    if let Some(field) = &plot.field {
        heatmap::draw(surface, field, frame, theme);
    }
    axes::draw(surface, plot, frame, theme);
    for layer in &plot.layers {
        layers::draw(surface, layer, frame, theme);
    }
    if let Some(field) = &plot.field {
        heatmap::name_regions(surface.pen(), field, frame, theme);
    }
    layers::draw_legend(surface, plot, frame, theme);
}
