//! The fitted coefficients with their bootstrap intervals, as numbers and as a table.

use super::fitting::Fitted;
use crate::{
    Table,
    ecology::growth::{Coefficients, Footing},
    labs::series::examples::CULTURED,
    numeric::{inference::Interval, statistics::quantiles},
    report::{Body, Panel, Report},
    scenario::Scenario,
    text::{sentences, significant, subscript},
};

/// With fewer replicates, a 95% interval would rest on the most extreme one.
const FEWEST_REPLICATES: usize = 39;

pub struct Estimates<'a> {
    pub fitted: &'a Fitted,
    pub replicates: Vec<&'a Coefficients>,
}

/// Whether the counts are the built-in ones, and the visitor has asked what they were made with.
pub fn is_revealed(s: &Scenario) -> bool {
    s.flag("reveal") && !["file", "counts", "from", "keep", "omit"].iter().any(|key| s.is_set(key))
}

impl Estimates<'_> {
    pub fn size(&self) -> usize {
        self.fitted.species.len()
    }

    /// NaN where the data fix nothing, or an end of the interval is unbounded.
    fn interval(&self, footing: Footing, of: &dyn Fn(&Coefficients) -> f64) -> Interval {
        let values = Vec::from_iter(self.replicates.iter().map(|each| of(each)));
        let finite =
            |end: f64| if end.is_finite() && values.len() >= FEWEST_REPLICATES { end } else { f64::NAN };
        let [lower, upper] = quantiles(&values, [0.025, 0.975]).map(finite);
        let estimate = of(&self.fitted.coefficients);
        if footing.has_value() { Interval { estimate, lower, upper } } else { Interval::UNDEFINED }
    }

    fn r(&self, species: usize) -> Interval {
        self.interval(self.fitted.standing.r[species], &|each| each.r[species])
    }

    fn k(&self, species: usize) -> Interval {
        self.interval(self.fitted.standing.k[species], &|each| each.k[species])
    }

    fn alpha(&self, [on, of]: [usize; 2]) -> Interval {
        self.interval(self.fitted.standing.alpha[on * self.size() + of], &|each| each.alpha(on, of))
    }

    fn pairs(&self) -> Vec<[usize; 2]> {
        (0..self.size())
            .flat_map(|on| (0..self.size()).map(move |of| [on, of]))
            .filter(|[on, of]| on != of)
            .collect()
    }

    /// Whether every coefficient has a value.
    pub fn is_whole(&self) -> bool {
        let standing = &self.fitted.standing;
        standing.r.iter().chain(&standing.k).chain(&standing.alpha).all(|footing| footing.has_value())
    }

    /// The share of replicates in which all species coexist.
    pub fn coexist_share(&self) -> f64 {
        let coexisting = self.replicates.iter().filter(|each| each.coexist).count();
        if self.size() > 1 && self.is_whole() {
            coexisting as f64 / self.replicates.len() as f64
        } else {
            f64::NAN
        }
    }

    pub fn add_numbers(&self, report: &mut Report) {
        let (names, pairs) = (&self.fitted.species, self.pairs());
        let each = |of: fn(&Self, usize) -> Interval| {
            Vec::from_iter((0..self.size()).map(|species| of(self, species)))
        };
        let growth = Table::default().text("species", names.iter().cloned());
        report.table("growth", growth.intervals("r", &each(Self::r)).intervals("k", &each(Self::k)));
        let named = |end: usize| pairs.iter().map(move |pair| names[pair[end]].clone());
        let alphas = Vec::from_iter(pairs.iter().map(|&pair| self.alpha(pair)));
        let competition = Table::default()
            .text("on", named(0))
            .text("of", named(1))
            .number("alpha", alphas.iter().map(|each| each.estimate))
            .number("lower", alphas.iter().map(|each| each.lower))
            .number("upper", alphas.iter().map(|each| each.upper));
        report.table("competition", competition);
        report
            .numbers(&[("growth_rss", self.fitted.sum_of_squares), ("coexist_share", self.coexist_share())]);
    }

    pub fn panel(&self, s: &Scenario) -> Panel {
        let names = &self.fitted.species;
        let mut rows = Vec::new();
        for (index, name) in names.iter().enumerate() {
            rows.push((format!("r{}, {name}", subscript(index + 1)), self.r(index), CULTURED.r[index % 2]));
            rows.push((format!("K{}, {name}", subscript(index + 1)), self.k(index), CULTURED.k[index % 2]));
        }
        for [on, of] in self.pairs() {
            let symbol = format!("α{}{}", subscript(on + 1), subscript(of + 1));
            let label = tr!("{symbol}, {of} on {on}", symbol, of = names[of], on = names[on]);
            rows.push((label, self.alpha([on, of]), CULTURED.alpha[on % 2]));
        }
        let has_intervals = self.replicates.len() >= FEWEST_REPLICATES;
        let range = |Interval { estimate, lower, upper }: Interval| {
            let end = |end: f64| if end.is_nan() { tr!("no limit") } else { significant(end, 3) };
            match estimate.is_nan() {
                true => tr!("not fixed by the data"),
                false if has_intervals => tr!("{lower} to {upper}", lower = end(lower), upper = end(upper)),
                false => "–".into(),
            }
        };
        let mut table = Table::default()
            .text(&tr!("Parameter"), rows.iter().map(|row| row.0.clone()))
            .number(&tr!("Estimate"), rows.iter().map(|row| row.1.estimate))
            .text(&tr!("95% interval"), rows.iter().map(|row| range(row.1)));
        if is_revealed(s) && self.size() == 2 {
            table = table.number(&tr!("True"), rows.iter().map(|row| row.2));
        }
        let basis = has_intervals
            .then(|| tr!("Intervals from {count} bootstrap replicates.", count = self.replicates.len()));
        let caption = sentences(self.fitted.warnings.iter().cloned().map(Some).chain([basis]));
        Panel::new("estimates", tr!("What the counts say"), caption, Body::Table(table))
    }
}
