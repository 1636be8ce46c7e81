//! A species alone in discrete time, as a rare invader meets it.
//!
//! Above r = 2 a resident never rests at its K. An invader's numbers are then multiplied by a different
//! factor at each step, and their geometric mean decides.

/// Above this r a species alone cycles or is chaotic.
pub const CYCLES_ABOVE: f64 = 2.0;
/// Above this r it sooner or later overshoots below zero.
pub const CRASHES_ABOVE: f64 = 3.0;

const SETTLING_STEPS: usize = 1 << 14;
const MOST_STEPS: usize = 1 << 16;
const MOST_PASSES: usize = 100;
/// So many factors can be multiplied without overflow, which spares most logarithms.
const FACTORS_A_LOGARITHM: usize = 16;

/// The values of N/K that a resident visits, each as often as it does in the long run.
pub struct Attractor(Vec<f64>);

impl Attractor {
    /// For r above [`CYCLES_ABOVE`], and up to [`CRASHES_ABOVE`].
    pub fn new(r: f64) -> Self {
        // The two-cycle is known exactly, and near its birth a run would take for ever to reach it.
        if r * r <= 6.0 {
            let swing = (r * r - 4.0).sqrt();
            return Self(vec![(r + 2.0 - swing) / (2.0 * r), (r + 2.0 + swing) / (2.0 * r)]);
        }
        let step = |n: f64| n * (1.0 + r * (1.0 - n));
        let first = (0..SETTLING_STEPS).fold(0.7, |n, _| step(n));
        let (mut visited, mut next) = (vec![first], step(first));
        while visited.len() < MOST_STEPS && (next - first).abs() > 1e-12 {
            visited.push(next);
            next = step(next);
        }
        if visited.len() == MOST_STEPS {
            // Chaos is cut where it comes closest to its start, so that the resident's own growth averages 0.
            let gap = |at: &usize| (visited[*at] - first).abs().to_bits();
            visited.truncate((3 * MOST_STEPS / 4..MOST_STEPS).min_by_key(gap).unwrap_or(MOST_STEPS));
        }
        Self(visited)
    }

    /// The geometric mean of the factors 1 + r (1 − `pressure` N/K), where `pressure` is αᵢⱼKⱼ/Kᵢ.
    /// It is 0 if some step takes the invader below zero.
    pub fn mean_factor(&self, r: f64, pressure: f64) -> f64 {
        let mut sum = 0.0;
        for steps in self.0.chunks(FACTORS_A_LOGARITHM) {
            let mut product = 1.0;
            for n in steps {
                let factor = 1.0 + r * (1.0 - pressure * n);
                if factor <= 0.0 {
                    return 0.0;
                }
                product *= factor;
            }
            sum += libm::log(product);
        }
        libm::exp(sum / self.0.len() as f64)
    }

    /// The pressure at which an invader with this r just holds its own. By secants, which take a handful of
    /// passes, and by halving where they stray.
    pub fn greatest_pressure(&self, r: f64) -> f64 {
        // N/K is never above 4/3, and its mean is never below 1/2.
        let [mut borne, mut too_much] = [0.75, 2.0];
        let (mut last, mut last_gain, mut pressure) = (0.0, r, 1.0);
        for _ in 0..MOST_PASSES {
            let gain = self.mean_factor(r, pressure) - 1.0;
            if gain > 0.0 {
                borne = pressure;
            } else {
                too_much = pressure;
            }
            if gain.abs() < 1e-10 * r || too_much - borne < 1e-9 {
                break;
            }
            let secant = pressure - gain * (pressure - last) / (gain - last_gain);
            (last, last_gain) = (pressure, gain);
            pressure = if secant > borne && secant < too_much { secant } else { (borne + too_much) / 2.0 };
        }
        pressure
    }
}
