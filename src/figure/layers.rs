//! Lines, markers, bands and the legend.

use plotters::style::{BLACK, Color, RGBAColor, text_anchor::HPos};

use super::{
    Frame, Pen, Surface, Theme,
    frame::{SMALL, SWATCH},
    geometry::{between, clip, dashes, distance, straightened},
    pen::{Lettering, text_width},
};
use crate::report::{Ink, Layer, Mark, Plot, Point, Shape};

/// A bend of so many pixels cannot be seen, even in print.
const UNSEEN: f64 = 0.08;

pub fn draw(surface: &mut dyn Surface, layer: &Layer, frame: &Frame, theme: &Theme) {
    let colour = theme.ink(layer.ink).mix(layer.opacity);
    let pixels: Vec<Point> = layer.points.iter().map(|&point| frame.pixel(point)).collect();
    let pen = surface.pen();
    draw_intervals(pen, layer, &pixels, frame, colour);
    let on_floor = |[x, _]: Point| frame.nearest([x, frame.y.pixel(0.0)]);
    match &layer.mark {
        Mark::Points => {}
        Mark::Line => stroke(surface, clip(&pixels, frame.corners()), layer, colour),
        Mark::Area => {
            let mut outline: Vec<Point> = known(&pixels).map(|pixel| frame.nearest(pixel)).collect();
            if let (Some(&first), Some(&last)) = (outline.first(), outline.last()) {
                outline.extend([on_floor(last), on_floor(first)]);
                pen.polygon(&outline, colour);
            }
        }
        Mark::Region => {
            pen.polygon(&Vec::from_iter(known(&pixels).map(|pixel| frame.nearest(pixel))), colour)
        }
        Mark::Bars(width) => {
            for [x, y] in known(&layer.points) {
                let (top, foot) = (frame.pixel([x - width / 2.0, y]), frame.pixel([x + width / 2.0, y]));
                pen.rectangle(frame.nearest(top), on_floor(foot), colour);
            }
        }
        Mark::Arrows => {
            for part in pixels.chunks(2).flat_map(|ends| clip(ends, frame.corners())) {
                arrow(pen, part[0], part[1], layer.width, colour);
            }
        }
        Mark::Words(words) => {
            for (word, &at) in words.iter().zip(&pixels).filter(|(_, at)| frame.contains(**at)) {
                tag(pen, std::slice::from_ref(word), at, frame, theme, layer.ink);
            }
        }
    }
    let visible: Vec<Point> = pixels.into_iter().filter(|&pixel| frame.contains(pixel)).collect();
    match layer.marker {
        Some((Shape::Speck, radius)) => surface.specks(&visible, radius, colour),
        Some(_) => visible.into_iter().for_each(|at| marker(surface.pen(), at, layer, colour)),
        None => {}
    }
}

fn known(points: &[Point]) -> impl Iterator<Item = Point> {
    points.iter().copied().filter(|point| !(point[0] + point[1]).is_nan())
}

fn draw_intervals(pen: &mut dyn Pen, layer: &Layer, pixels: &[Point], frame: &Frame, colour: RGBAColor) {
    let ends = pixels.iter().zip(&layer.intervals).map(|(&[x, y], interval)| {
        interval.map(|end| if layer.is_sideways { [frame.x.pixel(end), y] } else { [x, frame.y.pixel(end)] })
    });
    let spans: Vec<[Point; 2]> = ends.filter(|span| known(span).count() == 2).collect();
    if matches!(layer.mark, Mark::Line) && spans.len() > 1 {
        let outline = spans.iter().map(|span| span[0]).chain(spans.iter().rev().map(|span| span[1]));
        pen.polygon(&outline.map(|pixel| frame.nearest(pixel)).collect::<Vec<_>>(), colour.mix(0.15));
    } else {
        for part in spans.iter().flat_map(|span| clip(span, frame.corners())) {
            pen.path(&part, colour, layer.width.clamp(1.25, 2.0) - 0.25);
        }
    }
}

fn stroke(surface: &mut dyn Surface, paths: Vec<Vec<Point>>, layer: &Layer, colour: RGBAColor) {
    let pieces = dashes(paths.iter().map(|path| straightened(path, UNSEEN)).collect(), layer.dash);
    if layer.ink == Ink::Overlay {
        surface.paths(&pieces, BLACK.mix(0.4), layer.width + 1.5);
    }
    surface.paths(&pieces, colour, layer.width);
}

fn arrow(pen: &mut dyn Pen, from: Point, to: Point, width: f64, colour: RGBAColor) {
    let head = (4.0 + 2.0 * width).min(distance(from, to));
    if head > 0.0 {
        let neck = between(to, from, head / distance(from, to));
        let side = [0.45 * (to[1] - neck[1]), 0.45 * (neck[0] - to[0])];
        pen.path(&[from, neck], colour, width);
        pen.polygon(
            &[to, [neck[0] + side[0], neck[1] + side[1]], [neck[0] - side[0], neck[1] - side[1]]],
            colour,
        );
    }
}

fn marker(pen: &mut dyn Pen, [x, y]: Point, layer: &Layer, colour: RGBAColor) {
    let Some((shape, r)) = layer.marker else { return };
    if layer.ink == Ink::Overlay {
        pen.circle([x, y], r + 2.5, BLACK.mix(0.6), None);
    }
    let at = |dx: f64, dy: f64| [x + r * dx, y + r * dy];
    match shape {
        Shape::Dot | Shape::Speck => pen.circle([x, y], r, colour, None),
        Shape::Ring => pen.circle([x, y], r, colour, Some(1.5)),
        Shape::Square => pen.rectangle(at(-0.9, -0.9), at(0.9, 0.9), colour),
        Shape::Triangle => pen.polygon(&[at(0.0, -1.3), at(1.2, 0.9), at(-1.2, 0.9)], colour),
        Shape::Diamond => pen.polygon(&[at(0.0, -1.3), at(1.3, 0.0), at(0.0, 1.3), at(-1.3, 0.0)], colour),
        Shape::Cross => {
            [1.0, -1.0].iter().for_each(|&dy| pen.path(&[at(-1.0, dy), at(1.0, -dy)], colour, 1.5))
        }
    }
}

/// Lines of text on a patch of paper, moved as little as keeps them inside the box.
pub fn tag(pen: &mut dyn Pen, lines: &[String], at: Point, frame: &Frame, theme: &Theme, ink: Ink) {
    let widest = lines.iter().map(|line| text_width(line, SMALL - 1.0)).fold(0.0, f64::max);
    let half = [widest / 2.0 + 2.0, 6.0 * lines.len() as f64 + 1.0];
    let [from, to] = frame.corners();
    let [x, y] = [0, 1].map(|i| at[i].min(to[i] - half[i]).max(from[i] + half[i]));
    pen.rectangle([x - half[0], y - half[1]], [x + half[0], y + half[1]], theme.paper.mix(0.72));
    for (index, line) in lines.iter().enumerate() {
        let lettering = Lettering::new(SMALL - 1.0, theme.ink(ink), HPos::Center);
        pen.text(line, [x, y - half[1] + 7.5 + 12.0 * index as f64], lettering);
    }
}

pub fn draw_legend(surface: &mut dyn Surface, plot: &Plot, frame: &Frame, theme: &Theme) {
    for &(index, [x, y]) in &frame.legend {
        let layer = &plot.layers[index];
        let colour = theme.ink(layer.ink).mix(layer.opacity.max(if matches!(layer.mark, Mark::Region) {
            0.25
        } else {
            0.5
        }));
        let (from, to) = ([x, y], [x + SWATCH, y]);
        match layer.mark {
            Mark::Line => stroke(surface, vec![vec![from, to]], layer, colour),
            Mark::Arrows => arrow(surface.pen(), from, to, layer.width, colour),
            Mark::Area | Mark::Region | Mark::Bars(_) => {
                surface.pen().rectangle([x + 4.0, y - 5.0], [x + SWATCH, y + 5.0], colour)
            }
            Mark::Points | Mark::Words(_) => {}
        }
        let pen = surface.pen();
        marker(
            pen,
            between(from, to, if matches!(layer.mark, Mark::Line) { 0.5 } else { 0.7 }),
            layer,
            colour,
        );
        pen.text(&layer.name, [x + SWATCH + 4.0, y], Lettering::new(SMALL, theme.text, HPos::Left));
    }
}
