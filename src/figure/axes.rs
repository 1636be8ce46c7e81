//! Grid lines, ticks and axis titles.

use plotters::style::{Color, text_anchor::HPos};

use super::{
    Frame, Surface, Theme,
    frame::{NORMAL, ROW_GAP, Ruler, SMALL, tick_label},
    pen::{Lettering, text_width, wrap},
};
use crate::{
    report::{Axis, Plot},
    text::stubs,
};

const LINE: f64 = 12.0;

/// Each tick's pixel and label. Names are cut to `room`, and thinned out when they would collide.
fn ticks(axis: &Axis, ruler: &Ruler, gap: f64, room: f64) -> Vec<(f64, String)> {
    if let Some(facets) = &axis.facets {
        let one =
            Ruler::over(facets.range, 0.9 * ruler.length() / facets.titles.len() as f64).ticks(gap, false);
        let of_facet =
            |facet| one.iter().map(move |&tick| (ruler.pixel(facets.place(facet, tick)), tick_label(tick)));
        return (0..facets.titles.len()).flat_map(of_facet).collect();
    }
    if axis.names.is_empty() {
        return ruler
            .ticks(gap, axis.whole)
            .into_iter()
            .map(|tick| (ruler.pixel(tick), tick_label(tick)))
            .collect();
    }
    // Level names take the width of a number, and upright ones the height of a line.
    let stride =
        (if room.is_finite() { 13.0 } else { 22.0 } * axis.names.len() as f64 / ruler.length()) as usize + 1;
    let numbered = names_within(&axis.names, room, ruler.length() / axis.names.len() as f64)
        .into_iter()
        .enumerate()
        .step_by(stride);
    numbered.map(|(index, name)| (ruler.pixel(index as f64 + 1.0), name)).collect()
}

/// Names no wider than `room`: on two lines if they lie `pitch` apart and that is enough, and else shortened.
fn names_within(names: &[String], room: f64, pitch: f64) -> Vec<String> {
    let fits = |line: &String| text_width(line, SMALL) <= room;
    let wrapped = Vec::from_iter(names.iter().map(|name| wrap(name, SMALL, room)));
    let most_lines = (pitch / LINE).clamp(1.0, 3.0) as usize;
    if wrapped.iter().all(|lines| lines.len() <= most_lines && lines.iter().all(fits)) {
        return wrapped.iter().map(|lines| lines.join("\n")).collect();
    }
    let likely = (room / (0.5 * SMALL)).min(60.0) as usize;
    (4..=likely)
        .rev()
        .map(|longest| stubs(names, longest))
        .find(|stubs| stubs.iter().all(fits))
        .unwrap_or_else(|| stubs(names, 4))
}

/// Each line of a label, and how far it stands from the middle one.
fn lines(label: &str) -> impl Iterator<Item = (&str, f64)> {
    let middle = (label.lines().count() as f64 - 1.0) / 2.0;
    label.lines().enumerate().map(move |(index, line)| (line, LINE * (index as f64 - middle)))
}

pub fn draw(surface: &mut dyn Surface, plot: &Plot, frame: &Frame, theme: &Theme) {
    let [[left, top], [right, bottom]] = frame.corners();
    let (pen, mut grid, mut rules) = (surface.pen(), Vec::new(), Vec::new());
    let small = |align: HPos| Lettering::new(SMALL, theme.muted, align);
    let crisp = |pixel: f64| pixel.floor() + 0.5;
    let turned = frame.margins[1] - plot.clearance > 40.0;
    for (x, label) in ticks(
        &plot.x,
        &frame.x,
        if plot.field.is_some() { 38.0 } else { 46.0 },
        if turned { frame.margins[1] - 27.0 } else { f64::INFINITY },
    ) {
        let x = crisp(x);
        if plot.field.is_none() {
            grid.push(vec![[x, top], [x, bottom]]);
        }
        rules.push(vec![[x, bottom], [x, bottom + 4.0]]);
        if turned {
            lines(&label).for_each(|(line, offset)| {
                pen.text(line, [x + offset, bottom + 7.0], small(HPos::Right).upright())
            });
        } else {
            let overhang = (x + text_width(&label, SMALL) / 2.0 - right - 13.0).max(0.0);
            pen.text(&label, [x - overhang, bottom + 13.0 + plot.clearance], small(HPos::Center));
        }
    }
    for (y, label) in ticks(&plot.y, &frame.y, ROW_GAP, frame.margins[0] - 27.0) {
        let y = crisp(y);
        if plot.field.is_none() {
            grid.push(vec![[left, y], [right, y]]);
        }
        rules.push(vec![[left - 4.0, y], [left, y]]);
        lines(&label).for_each(|(line, offset)| {
            pen.text(line, [left - 6.0 - plot.clearance, y + offset], small(HPos::Right))
        });
    }
    rules.push(vec![[crisp(left - 1.0), top], [crisp(left - 1.0), crisp(bottom)], [right, crisp(bottom)]]);
    let titles = plot.x.facets.as_ref().map_or(&[][..], |facets| &facets.titles);
    for (facet, title) in titles.iter().enumerate() {
        let [from, to] = [0.0, 1.0].map(|side| frame.x.pixel(facet as f64 + side));
        let lines = wrap(title, SMALL, to - from);
        let line = if lines.len() > 1 { format!("{}…", lines[0]) } else { title.clone() };
        pen.text(&line, [(from + to) / 2.0, top - 8.0], Lettering::new(SMALL, theme.text, HPos::Center));
        rules.extend((facet > 0).then(|| vec![[crisp(from), top], [crisp(from), bottom]]));
    }
    // A long title shrinks to fit rather than run off a small figure.
    let title = |text: &str, room: f64| {
        Lettering::new((room / text_width(text, 1.0)).floor().clamp(9.0, NORMAL), theme.text, HPos::Center)
    };
    let below = [(left + right) / 2.0, bottom + frame.margins[1] - 9.0];
    pen.text(&plot.x.label, below, title(&plot.x.label, right - left + 30.0));
    let beside = [left - frame.margins[0] + 8.0, (top + bottom) / 2.0];
    pen.text(&plot.y.label, beside, title(&plot.y.label, bottom - top + 30.0).upright());
    surface.paths(&grid, theme.grid.to_rgba(), 1.0);
    surface.paths(&rules, theme.muted.mix(0.8), 1.0);
}
