//! From a scenario to the ensembles that it describes, and the counting of their verdicts.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::params::{Described, Design, Family, View, key};
use crate::{
    Error,
    ecology::coexistence::{Distribution, Ensemble, Structure, Verdict, can_blow_up, classify, equilibrium},
    scenario::{Choose, Part, Scenario, Seed, link},
    study::{
        checks::{check_curves, check_range},
        idle::{Idle, idle_if},
    },
    text::{exact, significant},
};

const MOST_CURVES: usize = 32;

part! {
    /// How coefficients are drawn, whatever their interval and structure.
    Coefficients { dist, connectance, symmetry }
}

part! {
    /// The ensembles that get a curve each.
    Lists { design, given, lo, hi, mean, variance, structure, coefficients: Coefficients }
}

part! {
    /// The one community on show.
    One { size, replicate, one_lo, one_hi, one_structure, example, horizon, coefficients: Coefficients, seed: Seed }
}

part! { Settings { view, lists: Lists, one: One } }

impl Coefficients {
    pub fn ensemble(&self, structure: Structure, interval: [f64; 2]) -> Ensemble {
        let distribution = match self.dist {
            Family::Normal => Distribution::Normal,
            Family::Sparse => Distribution::Sparse { connectance: self.connectance },
            Family::Uniform => Distribution::Uniform,
        };
        Ensemble { distribution, symmetry: self.symmetry, interval, structure }
    }
}

/// One line of the figure.
pub struct Curve {
    pub name: String,
    pub ensemble: Ensemble,
    /// The mean and variance that were asked for, if no interval can give them. The ensemble's own then means nothing.
    pub impossible: Option<[f64; 2]>,
}

impl Curve {
    fn new(name: String, ensemble: Ensemble) -> Self {
        Self { name, ensemble, impossible: None }
    }

    fn from_interval(coefficients: &Coefficients, structure: Structure, [lo, hi]: [f64; 2]) -> Self {
        let name = tr!("α from {lo} to {hi}", lo = significant(lo, 3), hi = significant(hi, 3));
        Self::new(name, coefficients.ensemble(structure, [lo, hi]))
    }

    fn from_moments(coefficients: &Coefficients, structure: Structure, [mean, variance]: [f64; 2]) -> Self {
        let name = format!("μ = {}, σ² = {}", significant(mean, 3), significant(variance, 3));
        let blank = coefficients.ensemble(structure, [0.0; 2]);
        let matched = blank.with_moments(mean, variance);
        Self {
            name,
            ensemble: matched.unwrap_or(blank),
            impossible: matched.is_none().then_some([mean, variance]),
        }
    }

    /// Why there is no such curve.
    pub fn objection(&self) -> Option<String> {
        let [mean, variance] = self.impossible?;
        let least = self.ensemble.least_variance(mean);
        Some(tr!(
            "with this many zeros, a mean of {mean} needs a variance of at least {least}, so {variance} is impossible.",
            mean,
            least,
            variance
        ))
    }
}

fn figure_4(coefficients: &Coefficients) -> Vec<Curve> {
    // The paper prints √5/2, but only √5/4 gives its stated variance of 5/48.
    let reach = 5.0_f64.sqrt() / 4.0;
    vec![
        Curve::new(tr!("I: random, variance 1/48"), coefficients.ensemble(Structure::Random, [0.0, 0.5])),
        Curve::new(tr!("II: hierarchy, 5/48"), coefficients.ensemble(Structure::Hierarchy, [0.0, 1.0])),
        Curve::new(
            tr!("III: random, 5/48"),
            coefficients.ensemble(Structure::Random, [0.25 - reach, 0.25 + reach]),
        ),
        Curve::new(tr!("IV: II shuffled"), coefficients.ensemble(Structure::Shuffled, [0.0, 1.0])),
    ]
}

pub fn curves(s: &Lists) -> Result<Vec<Curve>, Error> {
    if s.design == Design::Figure4 {
        return Ok(figure_4(&s.coefficients));
    }
    let (first, second, key) = match s.given {
        Described::Moments => (&s.mean[..], &s.variance, key!(variance)),
        Described::Interval => (std::slice::from_ref(&s.lo), &s.hi, key!(hi)),
    };
    check_curves(key, [first.len(), second.len(), s.structure.len()], MOST_CURVES)?;
    let described = if s.given == Described::Moments { Curve::from_moments } else { Curve::from_interval };
    let mut curves = Vec::new();
    for &structure in &s.structure {
        for &a in first {
            for &b in second {
                let mut curve = described(&s.coefficients, structure, [a, b]);
                if curve.ensemble.structure == Structure::TradeOff {
                    curve.name = structure.label();
                } else if s.structure != [Structure::Random] {
                    curve.name = format!("{} {}", structure.label(), curve.name);
                }
                curves.push(curve);
            }
        }
    }
    Ok(curves)
}

pub fn idle(scenario: &Scenario) -> Vec<Idle> {
    let Settings { view, lists, one } = Settings::read(scenario);
    let is_figure_4 = lists.design == Design::Figure4 && matches!(view, View::Curves | View::Kinds);
    let structures = match view {
        View::Community if one.example => vec![Structure::TradeOff],
        View::Community => vec![one.one_structure],
        View::Map => vec![lists.structure[0]],
        _ if is_figure_4 => vec![Structure::Random],
        View::Curves | View::Kinds => lists.structure,
    };
    let only_trade_off = structures.iter().all(|&structure| structure == Structure::TradeOff);
    let own = || tr!("the trade-off makes its own coefficients");
    let found = [
        idle_if(only_trade_off, keys![dist, connectance, symmetry], own()),
        idle_if(only_trade_off && view == View::Community, keys![one_lo, one_hi], own()),
        idle_if(only_trade_off && view != View::Community, keys![lo, hi, mean, variance], own()),
        idle_if(
            !structures.contains(&Structure::Random),
            keys![symmetry],
            tr!("it applies only to the random structure"),
        ),
        idle_if(is_figure_4, keys![structure], tr!("each of the four cases has its own structure")),
    ];
    found.into_iter().flatten().collect()
}

pub fn check(scenario: &Scenario) -> Result<(), Error> {
    let Settings { lists, one, .. } = Settings::read(scenario);
    lists.hi.iter().try_for_each(|&hi| check_range(scenario, *keys![lo, hi], [lists.lo, hi]))?;
    check_range(scenario, *keys![one_lo, one_hi], [one.one_lo, one.one_hi])?;
    if one.coefficients.dist == Family::Sparse && one.coefficients.symmetry < 0.0 {
        return Err(Error::at(
            key!(symmetry),
            tr!("a sparse distribution has no mirror image, so this cannot be negative."),
        ));
    }
    curves(&lists).map(drop)
}

/// The changes that open the first community of a point.
pub fn community_link(ensemble: &Ensemble, size: usize) -> String {
    let [lo, hi] = ensemble.interval.map(|end| exact(end.clamp(-100.0, 100.0)));
    let pairs = [
        (key!(view), "community"),
        (key!(one_lo), &lo),
        (key!(one_hi), &hi),
        (key!(one_structure), ensemble.structure.value()),
    ];
    format!("{}&size={size}&replicate=&example=", link::encode(&pairs))
}

/// Estimated seconds to draw and classify one matrix.
pub fn cost(ensemble: &Ensemble, size: usize, in_full: bool) -> f64 {
    let (m, [mean, variance]) = (size as f64, ensemble.moments());
    let drawing = 6e-7 + m * m * if ensemble.distribution == Distribution::Uniform { 8e-9 } else { 2e-8 };
    if matches!(ensemble.structure, Structure::Hierarchy | Structure::TradeOff) {
        return drawing;
    }
    // Eigenvalues are needed where α + αᵀ is indefinite, if the equilibrium is feasible or asked for.
    let is_indefinite = mean + (2.0 * m * variance * (1.0 + ensemble.symmetry)).sqrt() > 1.0;
    let is_feasible = m * variance < 0.3 * (1.0 - mean) * (1.0 - mean);
    let eigenvalues =
        if is_indefinite && (in_full || is_feasible) { 1e-5 + m * m * (2e-7 + 8e-9 * m) } else { 0.0 };
    drawing + 1.5e-10 * m * m * m + eigenvalues
}

/// How many matrices got each verdict.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Counts {
    verdicts: [u32; Verdict::COUNT],
    pub can_blow_up: u32,
}

impl Counts {
    pub fn measure(
        ensemble: &Ensemble,
        size: usize,
        seed: u64,
        replicates: Range<usize>,
        in_full: bool,
    ) -> Self {
        let mut counts = Self::default();
        for replicate in replicates {
            let alpha = ensemble.draw(size, seed, replicate);
            let n = equilibrium(&alpha);
            counts.verdicts[classify(&alpha, n.as_deref(), in_full) as usize] += 1;
            counts.can_blow_up += u32::from(ensemble.has_negatives() && can_blow_up(&alpha, n.as_deref()));
        }
        counts
    }

    pub fn add(&mut self, other: &Self) {
        self.verdicts.iter_mut().zip(other.verdicts).for_each(|(sum, more)| *sum += more);
        self.can_blow_up += other.can_blow_up;
    }

    pub fn of(&self, verdict: Verdict) -> usize {
        self.verdicts[verdict as usize] as usize
    }

    pub fn total(&self) -> usize {
        self.verdicts.iter().sum::<u32>() as usize
    }

    pub fn share(&self, verdict: Verdict) -> f64 {
        self.of(verdict) as f64 / self.total() as f64
    }

    /// Reports the matrices that needed special handling.
    pub fn notices(&self) -> Vec<String> {
        let (singular, undecided, blown) =
            (self.of(Verdict::Singular), self.of(Verdict::Undecided), self.can_blow_up as usize);
        let notices = [
            (singular > 0).then(|| tr!("{singular} matrices were singular, with no single equilibrium, as under neutral competition. They count as not coexisting.", singular)),
            (undecided > 0).then(|| tr!("The eigenvalue solver gave up on {undecided} matrices. They count as not coexisting.", undecided)),
            (blown > 0).then(|| tr!("In at least {blown} matrices, negative coefficients let some species grow without bound.", blown)),
        ];
        notices.into_iter().flatten().collect()
    }
}
