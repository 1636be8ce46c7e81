//! Draws a [`Network`], and says where its parts are.

use std::f64::consts::TAU;

use plotters::style::{Color, RGBAColor, text_anchor::HPos};
use serde::Serialize;

use super::{
    Frame, Pen, Surface, Theme,
    frame::{NORMAL, SMALL},
    geometry::{between, dashes, distance},
    pen::{Lettering, text_width},
};
use crate::{
    report::{Dash, Network, Point, Tie, TieKind},
    text::{significant, stubs},
};

/// A larger network has straight, faint ties, and names only where it is lit.
const MOST_NAMED: usize = 30;
/// How far a tie may bow to pass other discs, in radii.
const BOWS: [f64; 9] = [0.0, 1.0, -1.0, 2.0, -2.0, 3.0, -3.0, 4.0, -4.0];
const CURVE_POINTS: usize = 24;

/// Where everything is, in pixels. It does not change as a run plays.
#[derive(Serialize)]
pub struct Places {
    /// That of the largest disc.
    pub radius: f64,
    pub nodes: Vec<Point>,
    /// Each tie's path, from the middle of one disc to that of the other.
    pub ties: Vec<Vec<Point>>,
}

/// A parabola whose middle is `bow` pixels to one side of the straight line.
fn curve(from: Point, to: Point, bow: f64) -> Vec<Point> {
    let length = distance(from, to).max(1.0);
    let side = [(from[1] - to[1]) / length, (to[0] - from[0]) / length];
    let point = |index: usize| {
        let share = index as f64 / CURVE_POINTS as f64;
        let ([x, y], away) = (between(from, to, share), 4.0 * bow * share * (1.0 - share));
        [x + away * side[0], y + away * side[1]]
    };
    (0..=CURVE_POINTS).map(point).collect()
}

/// A cannibal's tie.
fn ring([x, y]: Point, radius: f64) -> Vec<Point> {
    let point = |index: usize| {
        let angle = TAU * index as f64 / CURVE_POINTS as f64;
        [x - 0.95 * radius * (1.0 - libm::cos(angle)), y - 0.6 * radius * libm::sin(angle)]
    };
    (0..=CURVE_POINTS).map(point).collect()
}

impl Places {
    pub fn new(network: &Network, frame: &Frame) -> Self {
        let nodes = Vec::from_iter(network.nodes.iter().map(|node| frame.pixel(node.at)));
        let room = frame.x.length() * frame.y.length() / nodes.len().max(1) as f64;
        let radius = (if nodes.len() > 8 { 0.15 } else { 0.24 } * room.sqrt()).clamp(3.0, 24.0);
        // Close discs would leave their arrows no room.
        let gaps = nodes
            .iter()
            .enumerate()
            .flat_map(|(index, &at)| nodes[..index].iter().map(move |&other| distance(at, other)));
        let radius = radius.min((0.31 * gaps.fold(f64::INFINITY, f64::min)).max(11.0));
        let mut places = Self { radius, nodes, ties: Vec::new() };
        for (index, tie) in network.ties.iter().enumerate() {
            let path = match (places.nodes[tie.from], places.nodes[tie.to]) {
                (at, _) if tie.from == tie.to => ring(at, radius),
                (from, to) if network.nodes.len() > MOST_NAMED || network.ties.len() > 40 => vec![from, to],
                _ => places.clear_path(network, index),
            };
            places.ties.push(path);
        }
        places
    }

    /// The straightest path for a tie that misses the other discs, and the middles of the ties before it.
    fn clear_path(&self, network: &Network, index: usize) -> Vec<Point> {
        let Tie { from, to, .. } = network.ties[index];
        let is_answered = network.ties.iter().any(|other| (other.from, other.to) == (to, from));
        let path = |bow: f64| {
            curve(self.nodes[from], self.nodes[to], (bow + if is_answered { 0.6 } else { 0.0 }) * self.radius)
        };
        let is_clear = |path: &Vec<Point>| {
            let mut others = (0..self.nodes.len()).filter(|&node| node != from && node != to);
            let is_apart = |earlier: &Vec<Point>| {
                distance(earlier[CURVE_POINTS / 2], path[CURVE_POINTS / 2]) > 0.9 * self.radius
            };
            others.all(|node| path.iter().all(|&at| distance(at, self.nodes[node]) > 1.4 * self.radius))
                && self.ties.iter().all(is_apart)
        };
        BOWS.into_iter().map(path).find(is_clear).unwrap_or_else(|| path(0.0))
    }

    fn disc(&self, network: &Network, node: usize) -> f64 {
        self.radius * (0.3 + 0.7 * network.nodes[node].fullness.sqrt())
    }
}

/// `path` from where it has left a disc of `radius` about its first point.
fn beyond(path: &[Point], radius: f64) -> Vec<Point> {
    let Some(outside) = path.iter().position(|&at| distance(at, path[0]) > radius) else { return Vec::new() };
    let [near, far] = [outside - 1, outside].map(|index| distance(path[index], path[0]));
    [&[between(path[outside - 1], path[outside], (radius - near) / (far - near))], &path[outside..]].concat()
}

/// `path` less `radius` at its end.
fn short_of(mut path: Vec<Point>, radius: f64) -> Vec<Point> {
    path.reverse();
    beyond(&path, radius).into_iter().rev().collect()
}

fn draw_tie(surface: &mut dyn Surface, path: Vec<Point>, kind: TieKind, width: f64, colour: RGBAColor) {
    let head = if kind == TieKind::Feeds { 6.0 + 1.6 * width } else { 6.0 };
    let shaft = short_of(path.clone(), head);
    let (Some(&tip), Some(&neck)) = (path.last(), shaft.last()) else { return };
    let beside =
        |at: Point, share: f64| [at[0] + share * (tip[1] - neck[1]), at[1] + share * (neck[0] - tip[0])];
    match kind {
        TieKind::Feeds => {
            surface.pen().path(&shaft, colour, width);
            surface.pen().polygon(&[tip, beside(neck, 0.5), beside(neck, -0.5)], colour);
        }
        TieKind::Harms => {
            surface.paths(&dashes(vec![path], Dash::Dashed), colour, width);
            surface.pen().path(&[beside(tip, 1.1), beside(tip, -1.1)], colour, 2.5);
        }
        TieKind::Helps => {
            surface.paths(&dashes(vec![shaft], Dash::Dotted), colour, width);
            surface.pen().circle(between(neck, tip, 0.3), 4.0, colour, None);
        }
    }
}

/// The corners of a label.
type Patch = [Point; 2];

fn overlaps([from, to]: Patch, [other_from, other_to]: Patch) -> bool {
    (0..2).all(|i| from[i] < other_to[i] && other_from[i] < to[i])
}

/// The spot beside a node where a label of `size` covers the least, and nothing that is `taken`, if there is one.
fn label_patch(places: &Places, node: usize, size: Point, frame: &Frame, taken: &[Patch]) -> Option<Patch> {
    let ([x, y], gap) = (places.nodes[node], 1.25 * places.radius);
    let [from, to] = frame.corners();
    let held = |left: f64| left.min(to[0] + frame.margins[0] - size[0]).max(from[0] - frame.margins[0]);
    // Beside a disc, a name could be taken for its neighbour's, unless that is far off.
    let is_alone = places.nodes.iter().all(|&[other_x, other_y]| {
        other_x == x || (other_y - y).abs() > gap || (other_x - x).abs() > size[0] + 3.0 * gap
    });
    let beside = [[x + gap + 2.0, y - size[1] / 2.0], [x - gap - 2.0 - size[0], y - size[1] / 2.0]];
    let mut corners = if is_alone { beside.to_vec() } else { Vec::new() };
    for row in 0..if places.nodes.len() > MOST_NAMED { 4 } else { 1 } {
        let further = places.radius + 1.0 + row as f64 * size[1];
        corners.extend([y + further, y - further - size[1]].map(|top| [held(x - size[0] / 2.0), top]));
    }
    let fits = |[left, top]: &Point| {
        held(*left) == *left
            && *top >= from[1] - frame.margins[1] + 10.0
            && top + size[1] <= to[1] + frame.margins[1] + 12.0
    };
    let patches = corners.into_iter().filter(fits).map(|at| [at, [at[0] + size[0], at[1] + size[1]]]);
    let free = patches.filter(|&patch| !taken.iter().any(|&other| overlaps(patch, other)));
    let ties = if places.nodes.len() > 8 { &[] } else { places.ties.as_slice() };
    free.min_by_key(|&patch| ties.iter().flatten().filter(|&&at| overlaps(patch, [at; 2])).count())
}

fn draw_labels(
    pen: &mut dyn Pen,
    network: &Network,
    places: &Places,
    named: &[usize],
    frame: &Frame,
    theme: &Theme,
) {
    let whole = Vec::from_iter(network.nodes.iter().map(|node| node.name.clone()));
    let forms = [24, 16, 11, 7, 4].map(|longest| stubs(&whole, longest));
    let around =
        |&node: &usize| [-1.0, 1.0].map(|way| places.nodes[node].map(|middle| middle + way * places.radius));
    let is_roomy = network.nodes.len() <= 8 && frame.y.length() > 125.0;
    let font = if is_roomy { NORMAL + 0.5 } else { SMALL - 0.5 };
    // The longest form in which every name finds room, so that they all read alike.
    let arranged = |names: &Vec<String>| {
        let mut taken = Vec::from_iter(named.iter().map(around));
        let place = |&node: &usize| {
            let width = text_width(&names[node], font);
            let sizes = [[width.max(40.0), 28.0], [width, 13.0]];
            let patch = sizes[usize::from(!is_roomy)..]
                .iter()
                .find_map(|&size| label_patch(places, node, size, frame, &taken))?;
            taken.push(patch);
            Some(patch)
        };
        Vec::from_iter(named.iter().map(place))
    };
    let shortest = if network.nodes.len() > MOST_NAMED { 2 } else { forms.len() - 1 };
    let fitting = forms[..shortest]
        .iter()
        .map(|names| (names, arranged(names)))
        .find(|(_, patches)| !patches.contains(&None));
    let (names, patches) = fitting.unwrap_or_else(|| (&forms[shortest], arranged(&forms[shortest])));
    for (&node, [from, to]) in named.iter().zip(patches).filter_map(|(node, patch)| Some((node, patch?))) {
        let (x, align) = match places.nodes[node][0] {
            own if own < from[0] => (from[0], HPos::Left),
            own if own > to[0] => (to[0], HPos::Right),
            _ => ((from[0] + to[0]) / 2.0, HPos::Center),
        };
        pen.rectangle(from, to, theme.paper.mix(0.7));
        pen.text(&names[node], [x, from[1] + 7.0], Lettering::new(font, theme.text, align));
        if to[1] - from[1] > 20.0 {
            let abundance = significant(network.nodes[node].abundance, 3);
            pen.text(&abundance, [x, from[1] + 21.0], Lettering::new(SMALL, theme.muted, align));
        }
    }
}

pub(super) fn draw(surface: &mut dyn Surface, network: &Network, frame: &Frame, theme: &Theme) {
    let (places, is_large) = (Places::new(network, frame), network.nodes.len() > MOST_NAMED);
    let is_lit = |tie: &Tie| network.lit.is_some_and(|lit| tie.from == lit || tie.to == lit);
    let mut named = Vec::from_iter(network.lit);
    let mut faint = Vec::new();
    for (tie, path) in network.ties.iter().zip(&places.ties).filter(|(tie, _)| is_large && !is_lit(tie)) {
        faint.extend((tie.from != tie.to).then(|| path.clone()));
    }
    let haze = (8.0 / (faint.len() as f64).sqrt()).min(0.5) * if network.lit.is_some() { 0.3 } else { 1.0 };
    surface.paths(&faint, theme.muted.mix(haze), 0.75);
    for (tie, path) in network.ties.iter().zip(&places.ties).filter(|(tie, _)| !is_large || is_lit(tie)) {
        let [start, end] = [tie.from, tie.to].map(|node| places.disc(network, node) + 3.0);
        let path = if tie.from == tie.to {
            beyond(&short_of(path.clone(), end), start)
        } else {
            short_of(beyond(path, start), end)
        };
        let widest = if tie.kind == TieKind::Feeds { 0.25 * places.radius } else { 1.5 };
        let colour = if is_large {
            theme.ink(Network::LIT_INKS[usize::from(tie.from == named[0])])
        } else {
            theme.muted
        };
        let opacity = if network.ties.len() > 25 && !is_large { 0.55 } else { 1.0 };
        draw_tie(surface, path, tie.kind, 1.0 + widest * tie.weight, colour.mix(opacity));
        for node in [tie.from, tie.to] {
            if is_large && !named.contains(&node) {
                named.push(node);
            }
        }
    }
    let pen = surface.pen();
    for (index, (node, &at)) in network.nodes.iter().zip(&places.nodes).enumerate() {
        let (radius, colour) = (places.disc(network, index), theme.ink(node.ink));
        let is_dim = if network.lit.is_some() { !named.contains(&index) } else { node.fullness < 1e-4 };
        let fill = if is_dim {
            0.0
        } else if node.icon.is_empty() {
            0.75
        } else {
            0.18
        };
        pen.circle(at, radius, theme.paper.to_rgba(), None);
        pen.circle(at, radius, colour.mix(fill), None);
        pen.circle(
            at,
            radius,
            colour.mix(if is_dim { 0.45 } else { 1.0 }),
            Some(if is_large { 1.0 } else { 2.25 }),
        );
        if !is_dim && !node.icon.is_empty() {
            // A browser takes a millisecond to set up each new size of a font, so there are only a few.
            let size = 3.0 * (1.1 * radius / 3.0).round().max(1.0);
            pen.text(
                &node.icon,
                [at[0], at[1] + 0.08 * radius],
                Lettering::new(size, theme.text, HPos::Center),
            );
        }
    }
    if !is_large {
        named = (0..network.nodes.len()).collect();
    } else if named.is_empty() {
        // Those in the shortest rows, which are mostly the producers and the top consumers.
        let row = |node: usize| {
            network.nodes.iter().filter(|other| other.at[1] == network.nodes[node].at[1]).count()
        };
        named =
            (0..network.nodes.len()).filter(|&node| row(node) as f64 * 130.0 < frame.x.length()).collect();
    }
    for (words, height) in &network.rows {
        let at = [frame.corners()[0][0] - frame.margins[0] + 4.0, frame.y.pixel(*height)];
        pen.text(words, at, Lettering::new(SMALL, theme.muted, HPos::Left));
    }
    draw_labels(pen, network, &places, &named, frame, theme);
}
