//! Estimates with their 95% intervals. An undefined result is NaN.

use statrs::distribution::{ContinuousCDF, StudentsT};

use super::{
    square,
    statistics::{Z_95, covariance, mean, quantiles, sort_pairs, variance},
};

/// The value that Student's t stays below with this `probability`.
pub fn student_quantile(probability: f64, degrees_of_freedom: f64) -> f64 {
    StudentsT::new(0.0, 1.0, degrees_of_freedom).map_or(f64::NAN, |t| t.inverse_cdf(probability))
}

/// An estimate, and the ends of its 95% interval.
#[derive(Clone, Copy, Debug)]
pub struct Interval {
    pub estimate: f64,
    pub lower: f64,
    pub upper: f64,
}

impl Interval {
    pub const UNDEFINED: Self = Self { estimate: f64::NAN, lower: f64::NAN, upper: f64::NAN };

    /// Student's interval.
    pub fn student(estimate: f64, standard_error: f64, degrees_of_freedom: f64) -> Self {
        let reach = standard_error * student_quantile(0.975, degrees_of_freedom);
        Self { estimate, lower: estimate - reach, upper: estimate + reach }
    }

    /// The mean, with Student's interval. One value has none.
    pub fn mean(values: &[f64]) -> Self {
        let count = values.len() as f64;
        Self::student(mean(values), (variance(values) / count).sqrt(), count - 1.0)
    }

    pub fn map(self, rising: fn(f64) -> f64) -> Self {
        Self { estimate: rising(self.estimate), lower: rising(self.lower), upper: rising(self.upper) }
    }

    /// The median of the values that are not NaN. The interval lies between order statistics, and
    /// so assumes no distribution; fewer than six values have none.
    pub fn median(values: &[f64]) -> Self {
        let count = values.iter().filter(|value| !value.is_nan()).count() as f64;
        // The rank of the lower end, from 1, by the normal approximation to the binomial.
        let rank = (count + 1.0 - Z_95 * count.sqrt()) / 2.0;
        let share = ((rank - 1.0) / (count - 1.0)).clamp(0.0, 0.5);
        if count < 6.0 {
            return Self { estimate: quantiles(values, [0.5])[0], ..Self::UNDEFINED };
        }
        let [lower, estimate, upper] = quantiles(values, [share, 0.5, 1.0 - share]);
        Self { estimate, lower, upper }
    }

    /// The difference from an independent, earlier estimate (Zou and Donner 2008).
    pub fn change_from(&self, earlier: &Self) -> Self {
        let estimate = self.estimate - earlier.estimate;
        Self {
            estimate,
            lower: estimate - libm::hypot(self.estimate - self.lower, earlier.upper - earlier.estimate),
            upper: estimate + libm::hypot(self.upper - self.estimate, earlier.estimate - earlier.lower),
        }
    }

    pub fn excludes_zero(&self) -> bool {
        self.lower > 0.0 || self.upper < 0.0
    }
}

/// An estimate whose error follows Student's distribution.
#[derive(Clone, Copy, Debug)]
pub struct Estimate {
    pub value: f64,
    pub standard_error: f64,
    pub degrees_of_freedom: f64,
}

impl Estimate {
    /// The mean of `values` less that of `control`, after Welch (1947).
    pub fn welch(values: &[f64], control: &[f64]) -> Self {
        let squared_error = |values: &[f64]| variance(values) / values.len() as f64;
        let share = |values: &[f64]| square(squared_error(values)) / (values.len() as f64 - 1.0);
        let both = squared_error(values) + squared_error(control);
        Self {
            value: mean(values) - mean(control),
            standard_error: both.sqrt(),
            degrees_of_freedom: square(both) / (share(values) + share(control)),
        }
    }

    pub fn interval(&self) -> Interval {
        Interval::student(self.value, self.standard_error, self.degrees_of_freedom)
    }

    /// Two-sided, against a true value of zero.
    pub fn p(&self) -> Option<f64> {
        let distribution = StudentsT::new(0.0, 1.0, self.degrees_of_freedom).ok()?;
        let t = self.value.abs() / self.standard_error;
        t.is_finite().then(|| 2.0 * distribution.cdf(-t))
    }
}

/// Holm's (1979) adjustment, over the tests that could be made. If no effect is real, the chance
/// that any adjusted value is at most α is at most α.
pub fn holm(p: &[Option<f64>]) -> Vec<Option<f64>> {
    let mut ranked = Vec::from_iter(p.iter().zip(0..).filter_map(|(&p, index)| Some((p?, index))));
    sort_pairs(&mut ranked);
    let (mut adjusted, mut highest) = (vec![None; p.len()], 0.0_f64);
    for (rank, &(p, index)) in ranked.iter().enumerate() {
        highest = highest.max(p * (ranked.len() - rank) as f64).min(1.0);
        adjusted[index] = Some(highest);
    }
    adjusted
}

/// A least-squares line.
#[derive(Clone, Copy, Debug)]
pub struct Line {
    pub slope: Interval,
    pub correlation: f64,
    /// The means of x and y, through which it passes.
    centre: [f64; 2],
}

impl Line {
    /// The interval and the correlation need three points.
    pub fn fit(x: &[f64], y: &[f64]) -> Self {
        Self::with_intercepts(x, y, 1)
    }

    /// For points from which the gaps between so many intercepts have been taken out already.
    pub(super) fn with_intercepts(x: &[f64], y: &[f64], intercepts: usize) -> Self {
        // Values of x that differ only by rounding have no slope.
        let is_spread = variance(x) > 1e-26 * square(mean(x));
        let slope = if is_spread { covariance(x, y) / variance(x) } else { f64::NAN };
        let freedom = x.len() as f64 - intercepts as f64 - 1.0;
        let correlation = if freedom > 0.0 { slope * (variance(x) / variance(y)).sqrt() } else { f64::NAN };
        let unexplained = (variance(y) / variance(x) - slope * slope).max(0.0);
        let slope = Interval::student(slope, (unexplained / freedom).sqrt(), freedom);
        Self { slope, correlation, centre: [mean(x), mean(y)] }
    }

    pub fn at(&self, x: f64) -> f64 {
        self.centre[1] + self.slope.estimate * (x - self.centre[0])
    }
}
