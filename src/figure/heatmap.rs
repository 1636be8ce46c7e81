//! A field's cells, contours, colour bar and named regions.

use plotters::style::{BLACK, Color, WHITE, text_anchor::HPos};

use super::{
    Frame, Pen, Surface, Theme,
    frame::SMALL,
    geometry::{bands, contours},
    layers::tag,
    pen::{Lettering, wrap},
    theme::{opaque, shade},
};
use crate::{
    report::{Field, Ink, Palette, Point, Scale},
    text::significant,
};

/// Steps of colour. An odd number gives a diverging scale a neutral middle.
const SHADES: usize = 127;

fn shades(scale: &Scale) -> Vec<[u8; 4]> {
    (0..SHADES).map(|step| shade(scale.palette, step as f64 / (SHADES - 1) as f64)).collect()
}

/// The pixel at a (column, row) position, where whole numbers are the middles of cells.
fn pixel(field: &Field, frame: &Frame, [column, row]: Point) -> Point {
    let along = |[from, to]: [f64; 2], at: f64, count: usize| from + (to - from) * (at + 0.5) / count as f64;
    [along(frame.x.pixels, column, field.columns), along(frame.y.pixels, row, field.rows())]
}

pub fn draw(surface: &mut dyn Surface, field: &Field, frame: &Frame, theme: &Theme) {
    let shades = shades(&field.scale);
    // Searching these thresholds spares a logarithm for each cell.
    let thresholds: Vec<f64> =
        (1..SHADES).map(|step| field.scale.value(step as f64 / SHADES as f64)).collect();
    let (bands, mut colours) = (bands(&field.values, &thresholds), vec![[0; 4]; field.values.len()]);
    for (line, row) in colours.chunks_mut(field.columns).rev().zip((0..).step_by(field.columns)) {
        for (colour, cell) in line.iter_mut().zip(row..) {
            if !field.values[cell].is_nan() {
                *colour = shades[usize::from(bands[cell])];
            } else if field.region(cell) > 0 {
                *colour = if field.has_values() {
                    theme.region(field.region(cell))
                } else {
                    theme.tint(field.region(cell))
                };
            }
        }
    }
    let [from, to] = frame.corners();
    surface.cells(from, to, field.columns, &colours);
    let ink =
        if field.scale.palette == Palette::Diverging { Theme::LIGHT.text.mix(0.35) } else { WHITE.mix(0.55) };
    // Just above each level, so that rounding on a plateau at that very level draws no contours.
    let levels = Vec::from_iter(field.contours.iter().map(|level| level + 1e-9 * level.abs()));
    for (&level, lines) in field.contours.iter().zip(contours(&field.values, field.columns, &levels)) {
        let in_pixels =
            |line: Vec<Point>| Vec::from_iter(line.into_iter().map(|position| pixel(field, frame, position)));
        let lines = Vec::from_iter(lines.into_iter().map(in_pixels));
        if field.labels_contours {
            surface.paths(&lines, BLACK.mix(0.55), 3.0);
        }
        surface.paths(
            &lines,
            if field.labels_contours { WHITE.mix(0.9) } else { ink },
            if field.labels_contours { 1.5 } else { 0.875 },
        );
        if let Some(longest) = lines.iter().max_by_key(|line| line.len()).filter(|_| field.labels_contours) {
            tag(surface.pen(), &[significant(level, 7)], longest[longest.len() / 2], frame, theme, Ink::Text);
        }
    }
    if field.has_values() {
        draw_colour_bar(surface, &field.scale, shades, frame, theme);
    }
}

fn draw_colour_bar(
    surface: &mut dyn Surface,
    scale: &Scale,
    mut shades: Vec<[u8; 4]>,
    frame: &Frame,
    theme: &Theme,
) {
    let [[_, top], [edge, bottom]] = frame.corners();
    let (left, right, head) = (edge + 7.0, edge + 17.0, if scale.is_capped { top + 9.0 } else { top });
    shades.reverse();
    surface.cells([left, head], [right, bottom], 1, &shades);
    let pen = surface.pen();
    if scale.is_capped {
        pen.polygon(&[[left, head], [left + 5.0, top], [right, head]], opaque(shades[0]));
    }
    for level in scale.levels() {
        let y = bottom - scale.position(level) * (bottom - head);
        pen.path(&[[right, y], [right + 3.0, y]], theme.muted.to_rgba(), 1.0);
        pen.text(
            &significant(level, 7),
            [right + 4.0, y],
            Lettering::new(SMALL - 1.0, theme.muted, HPos::Left),
        );
    }
    let title = Lettering::new(SMALL, theme.text, HPos::Center).upright();
    pen.text(&scale.label, [edge + 65.0, (top + bottom) / 2.0], title);
}

/// Writes each region's name at the point that lies deepest within it.
pub fn name_regions(pen: &mut dyn Pen, field: &Field, frame: &Frame, theme: &Theme) {
    let (columns, rows) = (field.columns, field.rows());
    for (name, region) in field
        .region_names
        .iter()
        .zip(1..)
        .filter(|(_, region)| *region != field.unlabelled && field.regions.contains(region))
    {
        // Two sweeps give each cell its city-block distance from the region's edge.
        let mut depth: Vec<u16> = field.regions.iter().map(|&of| u16::from(of == region)).collect();
        let inner = (columns..depth.len().saturating_sub(columns)).filter(|cell| (cell + 1) % columns > 1);
        let inside: Vec<usize> = inner.filter(|&cell| depth[cell] > 0).collect();
        for &cell in &inside {
            depth[cell] = 1 + depth[cell - 1].min(depth[cell - columns]);
        }
        for &cell in inside.iter().rev() {
            depth[cell] = depth[cell].min(1 + depth[cell + 1].min(depth[cell + columns]));
        }
        let deepest = depth.iter().copied().max().unwrap_or(0);
        let best: Vec<usize> = (0..columns * rows).filter(|&cell| depth[cell] == deepest).collect();
        let cell = best[best.len() / 2];
        let at = pixel(field, frame, [(cell % columns) as f64, (cell / columns) as f64]);
        tag(pen, &wrap(name, SMALL - 1.0, 0.27 * frame.x.length()), at, frame, theme, Ink::Text);
    }
}
