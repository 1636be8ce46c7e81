//! The experiment done again on the computer, to see how much its fit could have differed.

use super::{
    Coefficients, Errors, Fit, Rates, Spread,
    fit::REPLICATE,
    jars::Differences,
    scatter::{ByCount, Leftover},
};
use crate::numeric::random::Stream;

pub struct Bootstrap {
    pub fit: Fit,
    /// What is left of each count once the differences between jars are allowed for.
    pub(super) leftovers: ByCount<Leftover>,
    /// The standard deviation of each count's error.
    errors: ByCount<f64>,
    differences: Option<Differences>,
    /// For each culture, whether it is the only one of its kind.
    is_alone: Vec<bool>,
    /// For each culture, the logarithms of the numbers that a new jar like it starts from.
    starts: Vec<Vec<f64>>,
}

impl Bootstrap {
    pub fn new(fit: Fit) -> Self {
        let mut is_alone = vec![false; fit.levels.len()];
        fit.experiment.kinds().iter().for_each(|jars| is_alone[jars[0]] = jars.len() == 1);
        let is_replicated = is_alone.contains(&false);
        let jars =
            Vec::from_iter((0..is_alone.len()).filter(|_| is_replicated).map(|index| fit.own_curves(index)));
        let mut starts = fit.solution.parameters.own.clone();
        jars.iter().enumerate().for_each(|(index, own)| starts[index] = fit.own_start(index, own));
        let leftovers = fit.leftovers_within(&jars).unwrap_or_else(|| fit.leftovers());
        let errors = if is_replicated || fit.experiment.errors == Errors::Counts {
            fit.spreads_by_level(&leftovers)
        } else {
            fit.spreads_by_neighbours(&leftovers)
        };
        Self {
            differences: Differences::measure(&fit, &jars, &errors),
            fit,
            leftovers,
            errors,
            is_alone,
            starts,
        }
    }

    /// Whether some culture is the only one of its kind.
    pub fn has_lone_jar(&self) -> bool {
        self.is_alone.contains(&true)
    }

    pub fn lone_jars(&self) -> impl Iterator<Item = usize> {
        (0..self.is_alone.len()).filter(|&culture| self.is_alone[culture])
    }

    pub fn is_replicated(&self) -> bool {
        self.is_alone.contains(&false)
    }

    /// The spread between replicate jars that the truth is below with probability `share`, if there are any.
    pub fn spread(&self, share: f64) -> Option<Spread> {
        self.differences.as_ref().map(|differences| differences.quantile(share))
    }

    /// The fit to new counts from new jars. These differ as the replicates do, and a jar that is alone of its
    /// kind by at least `supposed`.
    pub fn replicate(&self, supposed: f64, stream: &mut Stream) -> Coefficients {
        let Fit { experiment, solution, .. } = &self.fit;
        let measured =
            self.differences.as_ref().map_or(Spread::default(), |differences| differences.draw(stream));
        let mut repeated = experiment.clone();
        for (index, targets) in repeated.targets.iter_mut().enumerate() {
            let least = if self.is_alone[index] { supposed } else { 0.0 };
            let spread = Spread { k: measured.k.max(least), r: measured.r.max(least) };
            if spread.k > 0.0 || experiment.errors == Errors::Counts {
                self.recount(index, &self.new_jar(index, spread, stream), targets, stream);
            } else {
                // The same jar, whose fitted values are at hand.
                let errors = solution.groups[index].residuals.iter().zip(&self.errors[index]);
                for (target, (residual, error)) in targets.iter_mut().zip(errors) {
                    *target += residual + error * stream.normal();
                }
            }
        }
        let refitted = repeated.descend(solution.parameters.clone(), REPLICATE);
        repeated.coefficients(&refitted.as_ref().unwrap_or(solution).parameters.shared)
    }

    /// The logarithms of what grows in a jar like culture `index`, but with an r and a K of its own.
    fn new_jar(&self, index: usize, spread: Spread, stream: &mut Stream) -> Vec<f64> {
        let (culture, rates) = (&self.fit.experiment.cultures[index], self.fit.rates());
        let factors = |_| [spread.k, spread.r].map(|spread| libm::exp(spread * stream.normal()));
        let (values, start) = (self.fit.rates_times(&culture.present, factors), &self.starts[index]);
        let grown = Rates { values: &values, ..rates }.logs(&culture.present, start, &culture.times);
        // Species that help each other may grow without bound in the new jar.
        grown.unwrap_or_else(|| self.fit.levels[index].iter().copied().map(libm::log).collect())
    }

    fn recount(&self, index: usize, logs: &[f64], targets: &mut [f64], stream: &mut Stream) {
        let experiment = &self.fit.experiment;
        let species = experiment.cultures[index].present.iter().cycle();
        for (at, (target, &species)) in targets.iter_mut().zip(species).enumerate() {
            if !target.is_nan() {
                *target = experiment.errors.draw(
                    logs[at],
                    experiment.weight(species),
                    self.errors[index][at],
                    stream,
                );
            }
        }
    }
}
