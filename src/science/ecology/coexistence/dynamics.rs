//! The competition equations through time.
//!
//! They are solved for ln N, so that no density can turn negative, by the adaptive Runge–Kutta pair
//! of Bogacki and Shampine (1989).

use crate::numeric::dense::{Matrix, apply, largest};

/// The error allowed in ln N at each step.
const TOLERANCE: f64 = 1e-6;
/// Multiplications before the solver gives up: a few seconds' worth.
const BUDGET: usize = 2_000_000_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ending {
    Complete,
    /// A density passed a million at this time.
    BlewUp(f64),
    /// The steps became too many at this time.
    GaveUp(f64),
}

pub struct Trajectory {
    /// The densities at each of the requested times that was reached.
    pub states: Vec<Vec<f64>>,
    pub ending: Ending,
}

/// The densities at each of the ascending `times`, from positive densities `start` at time zero.
pub fn integrate(alpha: &Matrix, start: &[f64], times: &[f64]) -> Trajectory {
    let densities = |logs: &[f64]| Vec::from_iter(logs.iter().map(|&log| libm::exp(log)));
    let slope = |logs: &[f64]| {
        Vec::from_iter(apply(alpha, &densities(logs)).into_iter().map(|crowding| 1.0 - crowding))
    };
    let mut logs: Vec<f64> = start.iter().map(|&density| libm::log(density)).collect();
    let (mut now, mut step, mut k1, mut states) = (0.0, 0.01_f64, slope(&logs), Vec::new());
    let mut steps_left = (BUDGET / (3 * alpha.len() + 100 * start.len())).min(200_000);
    for &time in times {
        while now < time {
            if logs.iter().any(|&log| log > 6.0 * std::f64::consts::LN_10) {
                return Trajectory { states, ending: Ending::BlewUp(now) };
            } else if steps_left == 0 {
                return Trajectory { states, ending: Ending::GaveUp(now) };
            }
            steps_left -= 1;
            let h = step.min(time - now);
            let moved =
                |rate: &dyn Fn(usize) -> f64| Vec::from_iter((0..logs.len()).map(|i| logs[i] + h * rate(i)));
            let k2 = slope(&moved(&|i| 0.5 * k1[i]));
            let k3 = slope(&moved(&|i| 0.75 * k2[i]));
            let next = moved(&|i| (2.0 * k1[i] + 3.0 * k2[i] + 4.0 * k3[i]) / 9.0);
            let k4 = slope(&next);
            let errors =
                (0..logs.len()).map(|i| h * (-5.0 * k1[i] + 6.0 * k2[i] + 8.0 * k3[i] - 9.0 * k4[i]) / 72.0);
            let error = largest(&Vec::from_iter(errors)) / TOLERANCE;
            if error <= 1.0 {
                (logs, k1, now) = (next, k4, if h < step { time } else { now + h });
            }
            step = h * if error.is_nan() { 0.2 } else { (0.9 / libm::cbrt(error)).clamp(0.2, 5.0) };
        }
        states.push(densities(&logs));
    }
    Trajectory { states, ending: Ending::Complete }
}
