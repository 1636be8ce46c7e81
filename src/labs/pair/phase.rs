//! The phase plane.

use std::f64::consts::TAU;

use super::{
    history::History,
    model::{Model, Pinned},
    params::{Guide, Zoom, key},
};
use crate::{
    ecology::{
        matrix::Time,
        pair::{Moments, Pair},
    },
    numeric::statistics::extent,
    report::{Axis, Dash, GAP, Gesture, Ink, Layer, Mark, Panel, Plot, Point, Shape},
    text::{significant, subscript},
};

part! { Look { zoom, layers, pinned: Pinned } }

/// The square of the plane that is in view.
#[derive(Clone, Copy)]
struct Window {
    centre: Point,
    reach: f64,
}

impl Window {
    fn near(model: &Model, predicted: &Moments) -> Self {
        // Sized by an isolated species under the same shocks, and widened only in coarse steps.
        // Fitting the ellipse itself would hide that it changes as α is dragged.
        let alone = Pair { alpha: [0.0; 2], r: [1.0; 2], ..model.pair }.predict(&model.noise);
        let sd = |moments: &Moments| moments.variance[0].max(moments.variance[1]).sqrt();
        let mut reach = Some(6.0 * alone.map_or(0.0, |alone| sd(&alone))).filter(|&reach| reach > 0.0);
        let reach = reach.get_or_insert(0.2 * predicted.mean[0].max(predicted.mean[1]));
        let doublings = libm::log2(3.0 * sd(predicted) / *reach).ceil().max(0.0);
        Self { centre: predicted.mean, reach: *reach * libm::exp2(doublings) }
    }

    fn whole(model: &Model, history: &History) -> Self {
        let start = model.start.map(|n| n.unwrap_or(0.0) / 1.25);
        let landmarks = [model.pair.k, model.pair.start(), start, history.run.abundances().map(|n| n / 1.25)];
        let reach = 0.65 * extent(landmarks.into_iter().flatten()).map_or(1.0, |[_, most]| most);
        Self { centre: [reach; 2], reach }
    }

    fn holds(&self, point: Point) -> bool {
        (0..2).all(|i| (point[i] - self.centre[i]).abs() <= 2.0 * self.reach)
    }

    fn range(&self, i: usize) -> [f64; 2] {
        let from = (self.centre[i] - self.reach).max(0.0);
        [from, from + 2.0 * self.reach]
    }

    /// A line through `point`, long enough to cross the view.
    fn line(&self, point: Point, along: Point) -> [Point; 2] {
        let away = libm::hypot(point[0] - self.centre[0], point[1] - self.centre[1]);
        let length = (away + 8.0 * self.reach) / libm::hypot(along[0], along[1]);
        [-length, length].map(|length| offset(point, along, length))
    }
}

pub fn isocline_name(pair: &Pair, species: usize) -> String {
    match pair.time {
        Time::Discrete => format!("ΔN{} = 0", subscript(species + 1)),
        Time::Continuous => format!("dN{}/dt = 0", subscript(species + 1)),
    }
}

fn offset(point: Point, along: Point, length: f64) -> Point {
    [point[0] + length * along[0], point[1] + length * along[1]]
}

fn biomass_isoclines(model: &Model, window: Window) -> Layer {
    let [w1, w2] = model.weights;
    let across = window.reach / 2.0 / libm::hypot(w1, w2);
    let through = |index: i32| offset(window.centre, model.weights, across * f64::from(index));
    let lines = (-6..=6).flat_map(|index| window.line(through(index), [w2, -w1]).into_iter().chain([GAP]));
    Layer::line(tr!("Equal biomass"), Ink::Muted, lines.collect()).width(0.875).opacity(0.45)
}

fn unperturbed_paths(model: &Model, window: Window) -> Layer {
    let start = |index: u8| {
        let (sin, cos) = libm::sincos(TAU * (f64::from(index) + 0.5) / 8.0);
        offset(window.centre, [cos, sin], window.reach * 0.92 / cos.abs().max(sin.abs()))
    };
    let starts = (0..8).map(start).filter(|start| start[0] > 0.0 && start[1] > 0.0);
    let paths = starts.flat_map(|start| model.pair.trajectory(start, 30).into_iter().chain([GAP]));
    Layer::line(tr!("No shocks"), Ink::Muted, paths.collect()).width(1.0).dash(Dash::Dotted).opacity(0.85)
}

fn backdrop(look: &Look, model: &Model, predicted: Option<Moments>, window: Window) -> Vec<Layer> {
    let (Pair { alpha, k, .. }, mut layers) = (model.pair, Vec::new());
    let wanted = |guide: Guide| look.layers.contains(&guide);
    layers.extend(wanted(Guide::Biomass).then(|| biomass_isoclines(model, window)));
    layers.extend(wanted(Guide::Paths).then(|| unperturbed_paths(model, window)));
    if wanted(Guide::Isoclines) {
        let [first, second] =
            [window.line([k[0], 0.0], [-alpha[0], 1.0]), window.line([0.0, k[1]], [1.0, -alpha[1]])];
        layers.push(Layer::line(isocline_name(&model.pair, 0), Ink::Series(0), first.into()).width(1.5));
        layers.push(
            Layer::line(isocline_name(&model.pair, 1), Ink::Series(1), second.into())
                .width(1.5)
                .dash(Dash::Dashed),
        );
    }
    if wanted(Guide::Modes) {
        let (at, modes) = (model.pair.start(), model.pair.modes());
        let tips = modes
            .iter()
            .flat_map(|mode| [-0.8, 0.8].map(|way| offset(at, mode.direction, way * window.reach)));
        let arrows = tips.flat_map(|tip| [at, tip]).collect();
        layers.push(Layer::new(tr!("Eigenvectors"), Mark::Arrows, Ink::Series(3), arrows).width(1.25));
    }
    if wanted(Guide::Ellipse) {
        let outline = predicted.map_or(Vec::new(), |moments| moments.ellipse(0.95));
        layers.push(Layer::line(tr!("95%"), Ink::Text, outline).width(1.5));
    }
    if let Some(moments) = look.pinned.and_then(|pin| pin.pair.predict(&pin.noise)) {
        // Drawn about this scenario's equilibrium, since its own may lie far out of view.
        let outline = Moments { mean: model.pair.start(), ..moments }.ellipse(0.95);
        layers
            .push(Layer::line(tr!("Pinned, recentred"), Ink::Series(4), outline).dash(Dash::Long).width(2.0));
    }
    layers.into_iter().map(Layer::guide).collect()
}

pub fn panel(look: &Look, model: &Model, history: &History) -> Panel {
    let predicted = model.pair.predict(&model.noise);
    let window = match predicted {
        Some(moments) if look.zoom == Zoom::Near && !history.run.fate().any_extinct() => {
            Some(Window::near(model, &moments)).filter(|window| window.holds(model.run().abundances()))
        }
        _ => None,
    };
    let window = window.unwrap_or_else(|| Window::whole(model, history));
    let cloud =
        Layer::points(tr!("Run"), Ink::Series(2), Shape::Speck, history.recent.iter().copied().collect());
    let mut layers = vec![cloud.marker(Shape::Speck, 1.25).opacity(0.45).in_legend(false)];
    layers.extend(backdrop(look, model, predicted, window));
    let trail = history.last(9);
    for (age, ends) in trail.windows(2).rev().enumerate() {
        let fading = 1.0 - age as f64 / 8.0;
        layers.push(
            Layer::line(String::new(), Ink::Series(2), ends.into())
                .width(0.75 + 1.5 * fading)
                .opacity(fading)
                .guide(),
        );
    }
    for (ink, radius) in [(Ink::Text, 5.25), (Ink::Series(2), 4.0)] {
        layers
            .push(Layer::points(String::new(), ink, Shape::Dot, history.last(1)).marker(Shape::Dot, radius));
    }
    let plot =
        Plot::new(Axis::new("N₁").range(window.range(0)), Axis::new("N₂").range(window.range(1)), layers);
    let [n1, n2] = model.pair.start().map(|n| significant(n, 3));
    let eigenvalues: Vec<String> =
        model.pair.modes().iter().map(|mode| significant(crate::text::tidy(mode.eigenvalue), 2)).collect();
    let caption = match (predicted, &eigenvalues[..]) {
        (None, _) => tr!("No stable equilibrium holds both species."),
        (_, [slow, fast]) => tr!("Equilibrium ({n1}, {n2}), λ = {slow} and {fast}.", n1, n2, slow, fast),
        _ => tr!("Equilibrium ({n1}, {n2}), reached in a spiral.", n1, n2),
    };
    Panel::plot("phase", tr!("Phase plane"), caption, plot.true_shape()).gesture(Gesture::Displace)
}
