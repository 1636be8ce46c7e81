//! A whole plot, in the order its parts are painted.

use super::{Frame, Surface, Theme, axes, heatmap, layers};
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
