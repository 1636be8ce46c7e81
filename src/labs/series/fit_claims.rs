//! What the fit of interactions allows one to say, and what that assumes.

use super::source::FEWEST_CENSUSES;
use crate::{
    ecology::series::{
        Fluctuations, SIGNIFICANCE, Trend,
        autoregression::{Fit, Transitions},
    },
    numeric::dense::Matrix,
    report::Fact,
    text::{sentences, significant},
};

/// Coverage is measured to about a point either way, so only less than this counts as short of 95%.
const ENOUGH_COVERAGE: f64 = 0.925;
/// Fitted to n steps of a random walk, 1 − λ is below this over n in 95% of long series (Dickey and Fuller 1979).
const RANDOM_WALK: f64 = 14.1;

pub struct Claims<'a> {
    pub fit: &'a Fit,
    /// The lower and upper ends for B.
    pub intervals: [&'a Matrix; 2],
    pub pairs: usize,
    /// In series simulated from the fit, where that was measured.
    pub coverage: Option<f64>,
    /// The largest |λ| of B.
    pub largest: Option<f64>,
}

pub fn trend_notices(trend: Trend, times: &[f64], series: &[&[f64]]) -> impl Iterator<Item = String> + use<> {
    let ignored = match trend {
        Trend::Kept => None,
        Trend::Line => Some(tr!(
            "“Remove linear trends” (detrend) has no effect on the fit, which takes the counts as they are."
        )),
        Trend::Local => Some(tr!(
            "“Remove smooth trends” (t3) has no effect on the fit, which takes the counts as they are."
        )),
    };
    let has_trends =
        times.len() >= FEWEST_CENSUSES && Fluctuations::new(times, series, Trend::Kept).has_trends();
    let trending =
        has_trends.then(|| tr!("These species have trends, which the fit takes for effects on one another."));
    ignored.into_iter().chain(trending)
}

impl Claims<'_> {
    fn size(&self) -> usize {
        self.fit.interactions.nrows()
    }

    /// The effects between species whose interval excludes zero; `None` without intervals.
    fn clear_effects(&self) -> Option<usize> {
        let [lower, upper] = self.intervals;
        let is_clear =
            |cell: &usize| !cell.is_multiple_of(self.size() + 1) && lower[*cell] * upper[*cell] > 0.0;
        lower[0].is_finite().then(|| (0..lower.len()).filter(is_clear).count())
    }

    fn shortfall(&self) -> Option<String> {
        let share = (100.0 * self.coverage.filter(|&share| share < ENOUGH_COVERAGE)?).round();
        Some(tr!(
            "These “95%” intervals are too narrow: even with exact counts, in series like this one they hold the true value only about {share}% of the time.",
            share
        ))
    }

    pub fn notices(&self) -> impl Iterator<Item = String> + use<> {
        let counting = tr!(
            "The fit, its intervals and their coverage all take counts as exact. Counting error makes absent effects look real, the more surely the longer the series, and makes species seem to recover faster than they do."
        );
        [counting].into_iter().chain(self.shortfall())
    }

    /// For the figure of the effects.
    pub fn caption(&self) -> String {
        let Some(clear) = self.clear_effects() else {
            return tr!("There are no bootstrap replicates, and so no intervals.");
        };
        let all = self.size() * (self.size() - 1);
        sentences([
            (all > 0).then(|| {
                tr!("Effects between species whose interval excludes zero: {clear} of {all}.", clear, all)
            }),
            (clear > 0).then(|| {
                let expected = SIGNIFICANCE.max(1.0 - self.coverage.unwrap_or(1.0)) * all as f64;
                tr!(
                    "Chance would give about {expected}, and counting error can give many more.",
                    expected = significant(expected, 1)
                )
            }),
            self.shortfall(),
        ])
    }

    fn asymmetry(&self) -> Fact {
        let meaning = match self.clear_effects() {
            _ if self.size() == 1 => tr!("This needs two species."),
            Some(0) => tr!("No effect between species is clear, so this may be mere noise."),
            _ => tr!(
                "0 if effects are mutual and equal, 1 if opposite. One-way effects give 0.5, and so does noise."
            ),
        };
        Fact::new(tr!("Asymmetry"), &self.fit.asymmetry(), meaning)
    }

    fn recovery(&self) -> Fact {
        let meaning = match self.largest {
            Some(largest) if largest >= 1.0 => tr!("Not below 1, so the fitted community does not return."),
            Some(largest) if (1.0 - largest) * self.pairs as f64 > RANDOM_WALK => {
                tr!("Below 1, so the community returns, if counts are exact. Counting error lowers it.")
            }
            Some(_) => {
                tr!("Below 1, but a community that never returns could give as little in so few censuses.")
            }
            None => tr!("The eigenvalues could not be found."),
        };
        Fact::new(tr!("Largest |λ|"), &self.largest, meaning)
    }

    pub fn facts(&self) -> Vec<Fact> {
        let (size, needed) = (self.size(), Transitions::needed(self.size()));
        let pairs = Fact::new(
            tr!("Pairs of censuses"),
            &self.pairs,
            tr!("{size} species need at least {needed}.", size, needed),
        );
        let coverage = self.coverage.map(|share| {
            let meaning =
                tr!("How often the intervals hold the truth, if counts are exact and the model is right.");
            Fact::new(tr!("Coverage"), &format!("{}%", (100.0 * share).round()), meaning)
        });
        [pairs, self.asymmetry(), self.recovery()].into_iter().chain(coverage).collect()
    }
}
