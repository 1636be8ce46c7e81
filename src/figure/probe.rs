//! What a pointer or the arrow keys find in a figure.

use serde::Serialize;

use super::{Frame, geometry::distance};
use crate::{
    report::{Axis, Field, Gesture, Layer, Plot, Point},
    scenario::link,
    text::{Readable, exact, rounded, tidy},
};

/// How near a point must be, in pixels, to be the one meant. A fingertip is about this wide.
const REACH: f64 = 22.0;

#[derive(Clone, Debug, Serialize)]
pub struct Reading {
    pub pixel: Point,
    pub lines: Vec<String>,
    /// What a click here applies, or nothing.
    pub link: String,
}

fn stated(axis: &Axis, value: f64) -> String {
    let name = axis.name_at(value);
    format!("{}: {}", axis.label, name.cloned().unwrap_or_else(|| axis.value(value).readable()))
}

fn read_cell(plot: &Plot, field: &Field, frame: &Frame, cell: usize) -> Reading {
    let (at, value) = (field.centre(cell, &plot.x, &plot.y), field.values[cell]);
    let mut lines = vec![stated(&plot.x, at[0]), stated(&plot.y, at[1])];
    lines.extend(value.is_finite().then(|| format!("{}: {}", field.scale.label, value.readable())));
    lines.extend(field.region_name(cell).map(String::from));
    Reading { pixel: frame.pixel(at), lines, link: field.links.get(cell).cloned().unwrap_or_default() }
}

fn read_point(plot: &Plot, layer: &Layer, frame: &Frame, index: usize) -> Reading {
    let at = layer.points[index];
    let mut lines = Vec::from_iter(Some(layer.name.clone()).filter(|name| !name.is_empty()));
    lines.extend(layer.labels.get(index).cloned());
    if plot.has_axes() {
        lines.extend([stated(&plot.x, at[0]), stated(&plot.y, at[1])]);
    }
    if let Some(&[lo, hi]) = layer.intervals.get(index).filter(|interval| interval[0].is_finite()) {
        lines.push(tr!("Interval: {lo} to {hi}", lo, hi));
    }
    Reading { pixel: frame.pixel(at), lines, link: layer.links.get(index).cloned().unwrap_or_default() }
}

/// The cell under `pixel`, or the nearest point within reach. Points with links come first.
pub fn read(plot: &Plot, frame: &Frame, pixel: Point) -> Option<Reading> {
    if let Some(field) = &plot.field {
        let index = |share: f64, count: usize| ((share * count as f64) as usize).min(count - 1);
        let (column, row) =
            (index(frame.x.share(pixel[0]), field.columns), index(frame.y.share(pixel[1]), field.rows()));
        return frame.contains(pixel).then(|| read_cell(plot, field, frame, row * field.columns + column));
    }
    let mut best = (f64::INFINITY, None);
    for layer in plot.layers.iter().filter(|layer| !layer.is_guide) {
        for (index, at) in layer.points.iter().map(|&point| frame.pixel(point)).enumerate() {
            let away = distance(at, pixel);
            let rank = if layer.links.is_empty() { away + REACH } else { away };
            if away < REACH && rank < best.0 && frame.contains(at) {
                best = (rank, Some((layer, index)));
            }
        }
    }
    best.1.map(|(layer, index)| read_point(plot, layer, frame, index))
}

/// Every point or cell that has a link, for the keyboard to step through.
pub fn targets(plot: &Plot, frame: &Frame) -> Vec<Reading> {
    let mut found = Vec::new();
    if let Some(field) = &plot.field {
        found.extend((0..field.links.len()).map(|cell| read_cell(plot, field, frame, cell)));
    }
    for layer in &plot.layers {
        found.extend((0..layer.links.len()).map(|index| read_point(plot, layer, frame, index)));
    }
    found.retain(|reading| !reading.link.is_empty() && frame.contains(reading.pixel));
    found
}

/// The link that moves a marker to the stop nearest `to`, and on `by` so many stops.
pub fn move_marker(gesture: &Gesture, to: Point, by: Point) -> Option<String> {
    let Gesture::Marker { keys, origin, step, limits, also, .. } = gesture else { return None };
    let values = [0, 1].map(|i| {
        let stop = ((to[i] - origin[i]) / step[i]).round() + by[i];
        let value = (origin[i] + stop * step[i]).clamp(limits[i][0], limits[i][1]);
        exact(if step[i] > 1e-6 { rounded(tidy(value), 13) } else { rounded(value, 13) })
    });
    let pairs = [0, 1].map(|i| (keys[i].as_str(), values[i].as_str()));
    Some(link::encode(&pairs[..if keys[1].is_empty() { 1 } else { 2 }]) + also)
}

/// The link that marks the span between the stops nearest to `ends`, each moved on `by` so many stops.
pub fn mark_span(gesture: &Gesture, ends: [f64; 2], by: [isize; 2]) -> Option<String> {
    let Gesture::Span { keys, stops, .. } = gesture else { return None };
    let last = stops.len().checked_sub(1)?;
    let [from, to] = [0, 1].map(|end| {
        let above = stops.partition_point(|(stop, _)| *stop < ends[end]).min(last);
        let below = above.saturating_sub(1);
        let nearest = if ends[end] - stops[below].0 < stops[above].0 - ends[end] { below } else { above };
        nearest.saturating_add_signed(by[end]).min(last)
    });
    let end = if from == to { "" } else { &stops[from.max(to)].1 };
    Some(link::encode(&[(&keys[0], &stops[from.min(to)].1), (&keys[1], end)]))
}

/// The link that slides a grip to `pixel`, though never on to the origin.
pub fn slide_grip(gesture: &Gesture, frame: &Frame, grip: usize, pixel: Point) -> Option<String> {
    let Gesture::Grips { grips, .. } = gesture else { return None };
    let grip = grips.get(grip)?;
    let ruler = [frame.x, frame.y][grip.axis];
    let share = ruler.share(pixel[grip.axis]).clamp(0.02, 1.0);
    Some(grip.moved_to(ruler.value(ruler.pixels[0] + share * (ruler.pixels[1] - ruler.pixels[0]))))
}

/// The link that a click at `pixel` applies, on a figure with grips.
pub fn click(gesture: &Gesture, frame: &Frame, pixel: Point) -> Option<String> {
    let Gesture::Grips { keys, also, .. } = gesture else { return None };
    let [x, y] = frame.value(pixel).map(|value| exact(rounded(value.max(0.0), 3)));
    frame.contains(pixel).then(|| link::encode(&[(&keys[0], &x), (&keys[1], &y)]) + also)
}
