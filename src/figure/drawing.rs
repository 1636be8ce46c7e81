//! A whole plot, in the order its parts are painted.

use super::{Frame, Surface, Theme, axes, heatmap, layers, network};
use crate::report::Plot;

/// Draws `plot` in `frame`, which must have been laid out for it.
pub fn draw(surface: &mut dyn Surface, plot: &Plot, frame: &Frame, theme: &Theme) {
    draw_backdrop(surface, plot, frame, theme);
    draw_data(surface, plot, frame, theme);
}

/// The heatmap, the axes and the legend.
pub fn draw_backdrop(surface: &mut dyn Surface, plot: &Plot, frame: &Frame, theme: &Theme) {
    if let Some(field) = &plot.field {
        heatmap::draw(surface, field, frame, theme);
    }
    if plot.has_axes() {
        axes::draw(surface, plot, frame, theme);
    }
    layers::draw_legend(surface, plot, frame, theme);
}

/// What goes over the backdrop.
pub fn draw_data(surface: &mut dyn Surface, plot: &Plot, frame: &Frame, theme: &Theme) {
    if let Some(web) = &plot.network {
        network::draw(surface, web, frame, theme);
    }
    for layer in &plot.layers {
        layers::draw(surface, layer, frame, theme);
    }
    if let Some(field) = plot.field.as_ref().filter(|field| field.has_values()) {
        heatmap::name_regions(surface.pen(), field, frame, theme);
    }
}

/// The same for any two plots without a heatmap that have the same backdrop.
pub fn backdrop_key(plot: &Plot, frame: &Frame) -> Vec<u8> {
    let legend = plot.layers.iter().filter(|layer| layer.in_legend);
    let legend = Vec::from_iter(
        legend.map(|layer| (&layer.name, layer.ink, layer.dash, layer.marker, layer.width, layer.opacity)),
    );
    let corners = frame.corners();
    postcard::to_allocvec(&(&plot.x, &plot.y, legend, corners, corners.map(|corner| frame.value(corner))))
        .unwrap_or_default()
}
