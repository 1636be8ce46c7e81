//! Figures that several labs draw.

use std::f64::consts::TAU;

use crate::{
    ecology::{
        matrix::{Linear, Stability, Time},
        pair::{Pair, Regime},
    },
    numeric::{
        dense::Matrix,
        spaced,
        statistics::{Bins, extent},
    },
    report::{Axis, Dash, Field, Ink, Layer, Mark, Plot, Scale, Shape},
};

/// More lines than this get no legend, and are drawn thin.
const MOST_NAMED_LINES: usize = 6;

/// Eigenvalues in the complex plane, with the edge of stability.
pub fn spectrum(system: &Linear) -> Plot {
    let is_discrete = system.time == Time::Discrete;
    let edge = if is_discrete {
        let circle = spaced(0.0, TAU, 97).map(|angle| [libm::cos(angle), libm::sin(angle)]);
        Layer::line(tr!("Edge of stability"), Ink::Muted, circle.collect()).dash(Dash::Dashed).width(1.25)
    } else {
        Layer::upright(tr!("Edge of stability"), Ink::Muted, 0.0)
    };
    let radius = if system.size() > 40 { 2.0 } else { 3.75 };
    let mut layers = vec![edge];
    for (stability, name, ink, shape) in [
        (Stability::Stable, tr!("Decays"), 0, Shape::Dot),
        (Stability::Unstable, tr!("Grows"), 1, Shape::Triangle),
        (Stability::Neutral, tr!("On the edge"), 3, Shape::Square),
        (Stability::Undecidable, tr!("Cannot tell"), 3, Shape::Ring),
    ] {
        let modes = system.modes.iter().filter(|mode| system.stability_of(mode) == stability);
        let points = Vec::from_iter(modes.map(|mode| mode.value));
        if !points.is_empty() {
            layers.push(
                Layer::points(name, Ink::Series(ink), shape, points).marker(shape, radius).opacity(0.8),
            );
        }
    }
    let values = system.eigenvalues();
    let reach = extent(values.as_flattened().iter().map(|part| part.abs())).map_or(1.0, |[_, most]| most);
    let real = Axis::new(tr!("Real part of λ")).including(if is_discrete { 0.0 } else { 0.08 * reach });
    let mut plot = Plot::new(real, Axis::new(tr!("Imaginary part")), layers).true_shape();
    let height = plot.extent(1).map_or(0.0, |[_, most]| most).max(0.1 * reach);
    plot.y.range = Some([-1.1 * height, 1.1 * height]);
    plot
}

/// A matrix as a heatmap, with its first row at the top.
pub fn matrix_heatmap(matrix: &Matrix, names: &[String], label: String) -> Plot {
    let size = matrix.nrows();
    let values: Vec<f64> =
        (0..size * size).map(|cell| matrix[(size - 1 - cell / size, cell % size)]).collect();
    let scale = Scale::about_zero(label, &values);
    let (x, y) =
        (Axis::named(tr!("Effect of"), names.into()), Axis::named(tr!("Effect on"), names.into()).flipped());
    Plot::new(x, y, Vec::new()).field(Field::new(size, values, scale)).true_shape()
}

/// One line for each species. `value(species, index)` is its value at `times[index]`.
pub fn species_lines(names: &[String], times: &[f64], value: &dyn Fn(usize, usize) -> f64) -> Vec<Layer> {
    let few = names.len() <= MOST_NAMED_LINES;
    let names = if few { crate::text::stubs(names, 24) } else { names.into() };
    let line = |(species, name): (usize, &String)| {
        let points = times.iter().enumerate().map(|(index, &time)| [time, value(species, index)]).collect();
        let layer = Layer::line(name.clone(), Ink::Series(species), points).in_legend(few);
        // Dashing hundreds of lines on every frame is slow, and no help in telling them apart.
        if few { layer.dash(Dash::nth(species)).width(1.5) } else { layer.width(1.0).opacity(0.8) }
    };
    names.iter().enumerate().map(line).collect()
}

/// The distribution of the finite `values`.
pub fn histogram(values: &[f64], label: String) -> Plot {
    let [lo, hi] = extent(values.iter().copied()).unwrap_or([0.0, 1.0]);
    let margin = if hi - lo > 1e-9 * hi.abs() { 0.0 } else { 0.01 * hi.abs().max(1e-6) };
    let bins = Bins { range: [lo - margin, hi + margin], count: 25 };
    let mut counts = vec![0; bins.count];
    values.iter().filter(|value| value.is_finite()).for_each(|&value| counts[bins.index(value)] += 1);
    let bars =
        Layer::new(label.clone(), Mark::Bars(0.9 * bins.width()), Ink::Series(2), bins.density(&counts));
    Plot::new(Axis::new(label), Axis::new(tr!("Density")).including(0.0), vec![bars.in_legend(false)])
}

/// "1", "2", …, for species without names.
pub fn numbered(count: usize) -> Vec<String> {
    (1..=count).map(|number| number.to_string()).collect()
}

/// "N₁", "N₂", …
pub fn abundance_names(count: usize) -> Vec<String> {
    (1..=count).map(|number| format!("N{}", crate::text::subscript(number))).collect()
}

choices! { ColourScale {
    Valley = "valley" => "Bring out the valley",
    Log = "log" => "Logarithmic",
    Linear = "linear" => "Linear",
} }

/// Variance diverges at the edges, so colours stop at this quantile.
pub const COLOUR_CAP: f64 = 0.92;

/// The region of a cell whose species should coexist, but whose run lost one.
pub const DIED_OUT: u8 = 7;

/// The region of a pair's cell: 0 for coexistence, else one more than an index into `region_names`.
pub fn region(pair: &Pair) -> u8 {
    match pair.regime() {
        Regime::Coexistence => 0,
        Regime::Exclusion { winner } => 1 + winner as u8,
        Regime::FounderControl => 3,
        Regime::Overcompensation => 4,
        Regime::UnboundedGrowth => 5,
        Regime::Neutral => 6,
    }
}

pub fn region_names() -> Vec<String> {
    let wins = |species: usize| tr!("Species {species} wins", species);
    vec![
        wins(1),
        wins(2),
        tr!("Founder control"),
        tr!("Overcompensation"),
        tr!("Unbounded growth"),
        tr!("Neutral competition"),
        tr!("Extinction"),
    ]
}
