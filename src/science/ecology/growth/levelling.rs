//! Whether a curve has begun to level off. Until it has, its K is a guess from the noise in the last counts.

use super::Fit;
use crate::numeric::{
    inference::{Interval, Line},
    square,
};

/// Shares of a species' growth rate that crowding has taken: at the steepest point, and on the plateau.
const TURNING: f64 = 0.5;
const PLATEAU: f64 = 0.9;
/// Below this share of a culture's highest, logarithms hold more of a lag or a blank than of the curve's bend.
const FOOT: f64 = 0.04;

/// A regression of ln N on time squared, with a line of its own taken out of each culture.
#[derive(Default)]
struct Bend {
    squares: f64,
    products: f64,
    log_squares: f64,
    freedom: f64,
}

fn about_line(x: &[f64], y: &[f64]) -> Vec<f64> {
    let line = Line::fit(x, y);
    x.iter().zip(y).map(|(&x, y)| y - line.at(x)).collect()
}

impl Bend {
    fn add(&mut self, times: &[f64], logs: &[f64]) {
        if times.len() < 3 {
            return;
        }
        let curvature = about_line(times, &Vec::from_iter(times.iter().copied().map(square)));
        for (x, y) in curvature.into_iter().zip(about_line(times, logs)) {
            self.squares += x * x;
            self.products += x * y;
            self.log_squares += y * y;
        }
        self.freedom += times.len() as f64 - 2.0;
    }

    /// A test on one side, at about 5%.
    fn is_downward(&self) -> bool {
        let (slope, freedom) = (self.products / self.squares, self.freedom - 1.0);
        let error = ((self.log_squares - slope * self.products).max(0.0) / freedom / self.squares).sqrt();
        Interval::student(slope, 0.8 * error, freedom).upper < 0.0
    }
}

impl Fit {
    /// It has, if its curve stays on a plateau, or has passed its steepest point and the logarithms of its counts
    /// bend too. Noise of one size fakes the second and noise in proportion the first, but seldom both.
    pub(super) fn has_levelled(&self, species: usize) -> bool {
        let (rates, mut bend) = (self.rates(), Bend::default());
        for (culture, levels) in self.experiment.cultures.iter().zip(&self.levels) {
            let Some(own) = culture.place_of(species) else { continue };
            let stride = culture.present.len();
            let crowding =
                Vec::from_iter(levels.chunks(stride).map(|census| {
                    1.0 - rates.growth(species, &culture.present, census) / rates.values[species]
                }));
            if crowding.iter().filter(|&&share| share >= PLATEAU).count() >= 3 {
                return true;
            } else if crowding.iter().any(|&share| share >= TURNING) {
                let places = (own..levels.len()).step_by(stride);
                let highest = places.clone().map(|at| levels[at]).fold(0.0, f64::max);
                let upper = places.filter(|&at| levels[at] >= FOOT * highest && culture.counts[at] > 0.0);
                let (times, logs): (Vec<f64>, Vec<f64>) =
                    upper.map(|at| (culture.times[at / stride], libm::log(culture.counts[at]))).unzip();
                bend.add(&times, &logs);
            }
        }
        bend.is_downward()
    }
}
