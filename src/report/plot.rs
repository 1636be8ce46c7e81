//! A figure as a description: axes and layers in data coordinates.

use serde::{Deserialize, Serialize};

use super::{Axis, Field, Ink, Network, Point};
use crate::numeric::statistics::extent;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Dash {
    Solid,
    Dashed,
    Dotted,
    Long,
}

impl Dash {
    /// A pattern for the `index`th series, so that colour is never the only difference.
    pub fn nth(index: usize) -> Self {
        [Self::Solid, Self::Dashed, Self::Dotted, Self::Long][index % 4]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Shape {
    Dot,
    Square,
    Triangle,
    Diamond,
    Ring,
    Cross,
    /// Tiny and quick to draw, for clouds of thousands.
    Speck,
}

impl Shape {
    /// A marker for the `index`th series.
    pub fn nth(index: usize) -> Self {
        [Self::Dot, Self::Square, Self::Triangle, Self::Diamond, Self::Ring, Self::Cross][index % 6]
    }
}

/// How a layer's points are drawn. A point that is not finite leaves a gap.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Mark {
    Line,
    /// Only the layer's markers and intervals.
    Points,
    /// Bars up from zero, this wide.
    Bars(f64),
    /// Filled down to zero.
    Area,
    /// The inside of the outline.
    Region,
    /// An arrow from each even point to the next.
    Arrows,
    /// A word at each point.
    Words(Vec<String>),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Layer {
    /// Its name in the legend, the readout and the data table.
    pub name: String,
    pub mark: Mark,
    pub points: Vec<Point>,
    /// A lower and an upper y for each point: a band around a line, or whiskers on points.
    pub intervals: Vec<[f64; 2]>,
    /// Whether the intervals are of x instead.
    pub is_sideways: bool,
    /// For each point, what the readout and the data table call it. May be empty.
    pub labels: Vec<String>,
    /// For each point, the replicates behind it, for the data table. May be empty.
    pub counts: Vec<usize>,
    /// For each point, the link that a click on it applies.
    pub links: Vec<String>,
    pub ink: Ink,
    pub dash: Dash,
    pub width: f64,
    /// A marker at each point, and its radius.
    pub marker: Option<(Shape, f64)>,
    pub opacity: f64,
    pub in_legend: bool,
    /// A guide is left out of fitted ranges, readouts and playback.
    pub is_guide: bool,
}

impl Layer {
    pub fn new(name: String, mark: Mark, ink: Ink, points: Vec<Point>) -> Self {
        let (intervals, links, in_legend) = (Vec::new(), Vec::new(), !name.is_empty());
        let (dash, width, marker, opacity) = (Dash::Solid, 1.75, None, 1.0);
        Self {
            name,
            mark,
            points,
            intervals,
            is_sideways: false,
            labels: Vec::new(),
            counts: Vec::new(),
            links,
            ink,
            dash,
            width,
            marker,
            opacity,
            in_legend,
            is_guide: false,
        }
    }

    pub fn line(name: String, ink: Ink, points: Vec<Point>) -> Self {
        Self::new(name, Mark::Line, ink, points)
    }

    pub fn points(name: String, ink: Ink, shape: Shape, points: Vec<Point>) -> Self {
        Self::new(name, Mark::Points, ink, points).marker(shape, 3.2)
    }

    /// A dashed guide along the whole plot at height `y`.
    pub fn level(name: String, ink: Ink, y: f64) -> Self {
        Self::line(name, ink, vec![[f64::MIN, y], [f64::MAX, y]]).dash(Dash::Dashed).width(1.25).guide()
    }

    /// A dashed guide up the whole plot at `x`.
    pub fn upright(name: String, ink: Ink, x: f64) -> Self {
        Self { points: vec![[x, f64::MIN], [x, f64::MAX]], ..Self::level(name, ink, 0.0) }
    }

    pub fn dash(self, dash: Dash) -> Self {
        Self { dash, ..self }
    }

    pub fn width(self, width: f64) -> Self {
        Self { width, ..self }
    }

    pub fn marker(self, shape: Shape, radius: f64) -> Self {
        Self { marker: Some((shape, radius)), ..self }
    }

    pub fn opacity(self, opacity: f64) -> Self {
        Self { opacity, ..self }
    }

    pub fn intervals(self, intervals: Vec<[f64; 2]>) -> Self {
        Self { intervals, ..self }
    }

    pub fn sideways(self, intervals: Vec<[f64; 2]>) -> Self {
        Self { intervals, is_sideways: true, ..self }
    }

    pub fn labels(self, labels: Vec<String>) -> Self {
        Self { labels, ..self }
    }

    pub fn counts(self, counts: Vec<usize>) -> Self {
        Self { counts, ..self }
    }

    pub fn links(self, links: Vec<String>) -> Self {
        Self { links, ..self }
    }

    pub fn in_legend(self, in_legend: bool) -> Self {
        Self { in_legend, ..self }
    }

    pub fn guide(self) -> Self {
        Self { is_guide: true, ..self }
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Plot {
    pub x: Axis,
    pub y: Axis,
    /// A heatmap under the layers, filling both ranges.
    pub field: Option<Field>,
    /// Drawn in place of the axes, which must both run from 0 to 1. The layers then only fill the legend.
    pub network: Option<Network>,
    pub layers: Vec<Layer>,
    /// Widens one range until a unit is equally long on both axes.
    pub true_shape: bool,
    /// Pixels between the axes and their ticks' labels, beyond the usual, for grips that lie on the axes.
    pub clearance: f64,
}

impl Plot {
    pub fn new(x: Axis, y: Axis, layers: Vec<Layer>) -> Self {
        Self { x, y, layers, ..Self::default() }
    }

    pub fn field(self, field: Field) -> Self {
        Self { field: Some(field), ..self }
    }

    pub fn true_shape(self) -> Self {
        Self { true_shape: true, ..self }
    }

    /// Whether its coordinates mean something to a reader. A diagram's axes have no titles, and are not drawn.
    pub fn has_axes(&self) -> bool {
        !self.x.label.is_empty() || !self.y.label.is_empty()
    }

    /// The titles of its axes, and its legend.
    pub fn lettering(&self) -> String {
        let legend = self.layers.iter().filter(|layer| layer.in_legend).map(|layer| layer.name.as_str());
        Vec::from_iter([self.x.label.as_str(), &self.y.label].into_iter().chain(legend)).join("; ")
    }

    /// The span of the data along the x (0) or y (1) axis.
    pub fn extent(&self, dimension: usize) -> Option<[f64; 2]> {
        let axis = [&self.x, &self.y][dimension];
        let mut values = Vec::from_iter(axis.include);
        for layer in self.layers.iter().filter(|layer| !layer.is_guide) {
            let margin =
                if let (Mark::Bars(width), 0) = (&layer.mark, dimension) { width / 2.0 } else { 0.0 };
            let shown = layer.points.iter().map(|point| point[dimension]).filter(|&v| !axis.log || v > 0.0);
            values.extend(extent(shown).iter().flat_map(|[lo, hi]| [lo - margin, hi + margin]));
            if dimension == usize::from(!layer.is_sideways) {
                values.extend(layer.intervals.as_flattened());
            }
        }
        extent(values.into_iter().filter(|&value| !axis.log || value > 0.0))
    }

    /// The plot with its data cut off at `share` of the x range. Both ranges must be given.
    pub(super) fn revealed(&self, share: f64, window: Option<f64>) -> Self {
        let [from, to] = self.x.range.unwrap_or([0.0, 1.0]);
        let now = if self.x.log { from * libm::pow(to / from, share) } else { from + share * (to - from) };
        let start = window.map_or(from, |window| (now - window).max(from));
        let mut plot = self.clone();
        plot.x.range = Some([start, window.map_or(to, |window| (start + window).min(to))]);
        if window.is_none() {
            // What is still to come shows faintly, so that the figure is never an empty box.
            let lines =
                self.layers.iter().filter(|layer| !layer.is_guide && matches!(layer.mark, Mark::Line));
            plot.layers.splice(
                0..0,
                lines.map(|layer| layer.clone().dash(Dash::Solid).opacity(0.18).in_legend(false).guide()),
            );
        }
        for layer in plot.layers.iter_mut().filter(|layer| !layer.is_guide) {
            layer.points.retain(|point| (start - 1.0..=now + 1e-12 * now.abs()).contains(&point[0]));
        }
        plot
    }
}
