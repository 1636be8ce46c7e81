//! One plot's measures and its test, and what they allow one to say.

use super::{measure::Measure, settings::Measuring, source::fluctuations};
use crate::{
    ecology::series::{Covariation, Fluctuations, Metrics, ShiftTest},
    import::survey::Survey,
    numeric::random::Stream,
    report::{Panel, Report},
    text::{query, significant},
};

/// Additions that the cyclic shifts may take in all: a second or two.
const SHIFT_BUDGET: usize = 1_000_000_000;
/// With fewer random shifts than this, no result could be significant.
const FEWEST_SHIFTS: usize = 39;

pub struct Measured {
    pub name: String,
    pub censuses: usize,
    /// `None` if the plot has too few censuses.
    pub metrics: Option<Metrics>,
    pub turnover: Option<f64>,
    /// Whether its one series is a total, which says nothing of species.
    pub is_total_alone: bool,
    pub test: ShiftTest,
    /// The random shifts that the test was allowed.
    shifts: usize,
    /// Whether trends make the test unreliable.
    pub has_trends: bool,
}

impl Measured {
    pub fn new(s: &Measuring, survey: &Survey, index: usize, shifts: usize) -> Self {
        let plot = &survey.plots[index];
        let fluctuations = fluctuations(s.trend, plot);
        let shifts = if survey.is_totals { 0 } else { shifts };
        let mut stream = Stream::new(s.seed, &[0, index]);
        Self {
            name: plot.name.clone(),
            censuses: plot.times.len(),
            metrics: fluctuations.as_ref().map(Fluctuations::metrics),
            turnover: plot.counts().turnover(),
            is_total_alone: survey.is_totals,
            test: fluctuations
                .as_ref()
                .map_or(ShiftTest::NONE, |each| ShiftTest::new(each, shifts, &mut stream)),
            shifts,
            has_trends: fluctuations.is_some_and(|each| each.has_trends()),
        }
    }

    pub fn get(&self, measure: Measure) -> Option<f64> {
        measure
            .of(self.metrics.as_ref()?, self.turnover)
            .filter(|_| measure.is_of_total() || !self.is_total_alone)
    }

    /// What the variance ratio shows.
    pub fn verdict(&self) -> String {
        let [p, least] =
            [self.test.p, self.test.least_p].map(|p| p.map_or(String::new(), |p| significant(p, 2)));
        match self.test.verdict {
            Covariation::NoTest if self.get(Measure::Gross).is_none() => {
                tr!("No test: it needs two species that vary, and some cyclic shifts.")
            }
            Covariation::NoTest => tr!("Not tested, since there are no cyclic shifts."),
            Covariation::TooFewShifts if self.shifts < FEWEST_SHIFTS => {
                tr!(
                    "Not tested, since a verdict needs at least {fewest} cyclic shifts.",
                    fewest = FEWEST_SHIFTS
                )
            }
            Covariation::TooFewShifts => tr!(
                "The species are too few, or their series too short, to test: p = {p}, and no ratio could give less than {least}.",
                p,
                least
            ),
            Covariation::LikeIndependent => tr!("Cannot be told from independent species (p = {p}).", p),
            Covariation::Compensation => {
                tr!("Lower than chance would give (p = {p}): species compensate.", p)
            }
            Covariation::Synchrony => {
                tr!("Higher than chance would give (p = {p}): species move together.", p)
            }
        }
    }
}

/// The link that opens the plot called `name`.
pub fn plot_link(name: &str) -> String {
    query(&[("view", "plot"), ("plot", name)])
}

/// The cyclic shifts for each plot, with a notice if the table is too large for those asked for.
pub fn shifts(s: &Measuring, survey: &Survey, report: &mut Report) -> usize {
    let work = survey.plots.iter().map(|plot| (plot.species.len() + 2) * (plot.times.len() + 12));
    let shifts = s.nulls.min((SHIFT_BUDGET / work.sum::<usize>()).max(FEWEST_SHIFTS));
    if shifts < s.nulls {
        report.notices.push(tr!("The table is large, so the tests rest on {shifts} shifts.", shifts));
    }
    shifts
}

/// Adds the button that takes trends out, if there are any.
pub fn with_detrending(panel: Panel, has_trends: bool) -> Panel {
    if has_trends { panel.action(tr!("Remove linear trends"), "detrend=1".into()) } else { panel }
}
