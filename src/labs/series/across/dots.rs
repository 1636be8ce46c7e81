//! How plots and replicates are drawn.

use super::design::Design;
use crate::{
    ecology::series::experiment::Replicate,
    report::{Ink, Layer, Point, Shape},
};

/// Figures show no more plots than this. The table has them all.
pub const MOST_PLOTS_DRAWN: usize = 2000;

pub fn radius(plots: usize) -> f64 {
    if plots > 100 { 2.0 } else { 3.6 }
}

/// A replicate in a figure.
pub struct Dot<'a> {
    pub replicate: &'a Replicate,
    pub point: Point,
    /// Where each of its plots lies.
    pub plots: Vec<Point>,
}

/// The plots of one group, each of which opens on a click. With units, they lie faintly behind their averages.
pub fn layers(design: &Design, name: String, series: usize, dots: &[Dot]) -> Vec<Layer> {
    let (ink, shape, most) =
        (Ink::Series(series), Shape::nth(series), MOST_PLOTS_DRAWN / design.levels.len());
    let plots = || dots.iter().flat_map(|dot| dot.replicate.plots.iter().zip(&dot.plots)).take(most);
    let names = Vec::from_iter(plots().map(|(&plot, _)| design.survey.plots[plot].name.clone()));
    let layer = Layer::points(name.clone(), ink, shape, plots().map(|(_, &point)| point).collect())
        .links(names.iter().map(|name| design.plot_link(name)).collect())
        .labels(names);
    let size = radius(design.groups.replicates.len());
    let Some(unit) = &design.columns.unit else { return vec![layer.marker(shape, size).opacity(0.8)] };
    let dots = &dots[..dots.len().min(most)];
    let averages = Layer::points(name, ink, shape, dots.iter().map(|dot| dot.point).collect())
        .labels(dots.iter().map(|dot| unit.labels[dot.replicate.plots[0]].clone()).collect());
    let subplots = Layer { name: tr!("Subplot"), ..layer };
    vec![subplots.marker(shape, 2.0).opacity(0.3).in_legend(false), averages.marker(shape, size + 0.6)]
}
