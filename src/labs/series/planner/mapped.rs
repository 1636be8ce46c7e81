//! The power of every design, as far as it is known.

use crate::{
    ecology::series::power::{Designs, FEWEST_CENSUSES, FEWEST_PLOTS, Truth},
    labs::series::params::key,
    numeric::{inference::student_quantile, square, statistics::Z_95},
    text::rounded,
};

/// The power that a study usually aims for.
pub const ENOUGH: f64 = 0.8;

part! { Look { plan_plots, plan_censuses } }

impl Look {
    pub fn design(&self) -> [usize; 2] {
        [self.plan_plots, self.plan_censuses]
    }
}

pub struct Mapped {
    pub truth: Truth,
    pub designs: Designs,
    /// The trials that are wanted, and those that are done.
    pub trials: usize,
    pub done: usize,
    /// For each design.
    pub successes: Vec<u32>,
}

impl Mapped {
    pub fn power(&self, plots: usize, censuses: usize) -> f64 {
        f64::from(self.successes[self.designs.cell(plots, censuses)]) / self.done as f64
    }

    pub fn powers(&self) -> Vec<f64> {
        self.successes.iter().map(|&count| f64::from(count) / self.done as f64).collect()
    }

    /// The standard error of the power, from the number of trials.
    pub fn error(&self, plots: usize, censuses: usize) -> f64 {
        let power = self.power(plots, censuses);
        (power * (1.0 - power) / self.done as f64).sqrt()
    }

    /// The fewest on the map that give enough power.
    pub fn plots_needed(&self, censuses: usize) -> Option<usize> {
        (FEWEST_PLOTS..=self.designs.plots).find(|&plots| self.power(plots, censuses) >= ENOUGH)
    }

    /// Beyond the map: the effect's z-score grows as the root of the plots. `None` if it is too faint to tell.
    pub fn plots_guessed(&self, censuses: usize) -> Option<usize> {
        let power = self.power(self.designs.plots, censuses);
        let score = |power: f64| Z_95 + student_quantile(power.max(1.0 - power), 1e6).copysign(power - 0.5);
        let guess = || self.designs.plots as f64 * square(score(ENOUGH) / score(power));
        (0.12..ENOUGH).contains(&power).then(|| rounded(guess(), 2).ceil() as usize)
    }

    pub fn censuses_needed(&self, plots: usize) -> Option<usize> {
        (FEWEST_CENSUSES..=self.designs.censuses).find(|&censuses| self.power(plots, censuses) >= ENOUGH)
    }
}
